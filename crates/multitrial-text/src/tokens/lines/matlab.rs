//! MATLAB and Octave show a wide array in blocks of columns. This module joins its rows again.

use crate::error::{Result, fail};
use crate::place::Place;

type Take<'a> = &'a mut dyn FnMut(u64, &str) -> Result<()>;

pub(crate) struct Display {
    /// The cells in a row of data, if that is fixed.
    row_len: Option<usize>,
    max_bytes: usize,
    is_open: bool,
    /// The rows so far, each with the line that it starts on.
    rows: Vec<(u64, String)>,
    /// The columns that the block headings have announced.
    columns: usize,
    /// The rows that the last block has had so far.
    filled: usize,
    /// The memory that `rows` takes.
    bytes: usize,
}

/// The first and the last column in `Columns 1 through 14`, `Columns 15 and 16:` or `Column 17`.
fn block_heading(line: &str) -> Option<(usize, usize)> {
    if !line.starts_with("Column") {
        return None;
    }
    match Vec::from_iter(line.trim_end_matches(':').split_whitespace())[..] {
        ["Column", only] => only.parse().ok().map(|only| (only, only)),
        ["Columns", first, "through" | "and", last] => first.parse().ok().zip(last.parse().ok()),
        _ => None,
    }
}

/// Whether the line is `Array elements =`, a name and its `=`, or a size such as `1×26 uint32 row vector`.
fn is_caption(line: &str) -> bool {
    line.ends_with('=') || line.ends_with("vector") || line.ends_with("matrix")
}

impl Display {
    pub(crate) fn new(row_len: Option<usize>, max_bytes: usize) -> Self {
        Self {
            row_len,
            max_bytes,
            is_open: false,
            rows: Vec::new(),
            columns: 0,
            filled: 0,
            bytes: 0,
        }
    }

    /// Hands on the line, or holds it back while it is part of a display.
    pub(crate) fn read(&mut self, number: u64, line: &str, take: Take<'_>) -> Result<()> {
        let text = line.trim();
        let is_numbers =
            || text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b' ' | b'\t' | b'-'));
        if !self.is_open && text.starts_with(|c: char| c.is_ascii_digit()) {
            return take(number, line);
        }
        if let Some((first, last)) = block_heading(text) {
            if first == 1 {
                self.close(take)?;
            }
            if first.checked_sub(1) != Some(self.columns) || self.filled != self.rows.len() {
                fail!(
                    Place::Line(number) =>
                    "the display lacks some columns or rows before this block; paste all of it"
                );
            }
            self.is_open = true;
            self.columns = last;
            self.filled = 0;
        } else if text.contains("GF(") && text.contains(") array.") {
            self.close(take)?;
            self.is_open = true;
        } else if !self.is_open {
            return take(number, line);
        } else if text.is_empty() {
            // Only a block's heading says that more columns follow.
            if self.columns == 0 && !self.rows.is_empty() {
                self.close(take)?;
            }
        } else if is_numbers() {
            self.add_row(number, text)?;
        } else if is_caption(text) {
            if !self.rows.is_empty() {
                self.close(take)?;
            }
        } else {
            self.close(take)?;
            return take(number, line);
        }
        Ok(())
    }

    fn add_row(&mut self, number: u64, text: &str) -> Result<()> {
        self.bytes += text.len() + size_of::<(u64, String)>();
        if self.bytes > self.max_bytes {
            let most = self.max_bytes;
            fail!(Place::Line(number) => "the display holds over {most} bytes; raise --max-line");
        }
        match self.rows.get_mut(self.filled) {
            Some((_, row)) => row.extend([" ", text]),
            None => self.rows.push((number, text.to_owned())),
        }
        self.filled += 1;
        Ok(())
    }

    /// Hands on the rows. A column as long as a word is one word.
    pub(crate) fn close(&mut self, take: Take<'_>) -> Result<()> {
        let rows = std::mem::replace(self, Self::new(self.row_len, self.max_bytes)).rows;
        let is_column = rows.iter().all(|(_, row)| !row.contains([' ', '\t']));
        match rows.first() {
            Some(&(line, _)) if is_column && self.row_len == Some(rows.len()) => {
                take(line, &Vec::from_iter(rows.into_iter().map(|(_, cell)| cell)).join(" "))
            }
            _ => rows.iter().try_for_each(|(line, row)| take(*line, row)),
        }
    }
}
