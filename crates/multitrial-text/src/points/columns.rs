//! Tables whose header names the columns x and y.

use super::totals::is_total_label;
use crate::fault::{Fault, quote};
use crate::tokens::{is_blank, spreadsheet_error};

/// Where a header puts the columns named x and y.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    delimiter: u8,
    places: [usize; 2],
    count: usize,
}

impl Columns {
    /// Reads a header, or returns `None` if the line names neither x nor y as a column.
    pub(super) fn find(header: &str) -> Result<Option<Self>, Fault> {
        for delimiter in *b",;\t :" {
            let names = split(header, delimiter);
            // A title has spaces and colons too, and may mention x or y.
            let is_prose = matches!(delimiter, b' ' | b':');
            let places = match (&named(&names, "x")[..], &named(&names, "y")[..], names.len()) {
                (.., 3..) if is_prose => continue,
                (&[x], &[y], _) => [x, y],
                (&[x], [], 2) if !is_prose => [x, 1 - x],
                ([], &[y], 2) if !is_prose => [1 - y, y],
                ([_, ..], [_, ..], _) => {
                    return Err(format!(
                        "{} has several columns that could be x or y; rename all but one of each",
                        quote(header)
                    ));
                }
                _ => continue,
            };
            return Ok(Some(Self { delimiter, places, count: names.len() }));
        }
        Ok(None)
    }

    /// Whether the table is x and y alone, in that order, as if it had no header.
    pub(super) fn is_plain(self) -> bool {
        self.count == 2 && self.places == [0, 1]
    }

    /// The line's cells x and y, or `None` for a line without cells.
    pub(super) fn pick(self, line: &str) -> Result<Option<[String; 2]>, Fault> {
        let refuse = |cure: &str| Err(format!("{} {cure}", quote(line)));
        let after_hash = line.trim_start().strip_prefix('#');
        if !self.places.contains(&0)
            && after_hash.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            return refuse(
                "could be a numbered row or a comment; remove the #, or put a space after it",
            );
        }
        if is_blank(line) {
            return Ok(None);
        }
        let cells = split(line, self.delimiter);
        if cells.len() > self.count {
            return refuse("has more cells than the header; quote any cell that holds a separator");
        }
        let is_label =
            |&(place, cell): &(usize, &String)| !self.places.contains(&place) && !cell.is_empty();
        if cells.iter().enumerate().find(is_label).is_some_and(|(_, label)| is_total_label(label)) {
            return refuse(
                "looks like a summary of other rows; remove it, or label it otherwise if it is a point",
            );
        }
        Ok(Some(self.places.map(|place| cells.get(place).cloned().unwrap_or_default())))
    }
}

/// The columns called `wanted`. If no column has just that name, `x_i` and `X (index)` name x too, but `f(x)` does not.
fn named(names: &[String], wanted: &str) -> Vec<usize> {
    let up_to = |ends: &[char]| {
        let is_wanted = |name: &str| {
            name.split(ends).next().is_some_and(|word| word.eq_ignore_ascii_case(wanted))
        };
        Vec::from_iter((0..names.len()).filter(|&place| is_wanted(&names[place])))
    };
    let exact = up_to(&[]);
    if exact.is_empty() { up_to(&[' ', '_']) } else { exact }
}

/// The cells of one line of CSV, without the empty cells at its end.
fn split(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .buffer_capacity(256)
        .from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let cells = record
        .iter()
        .map(str::trim)
        .take_while(|cell| !cell.starts_with('#') || spreadsheet_error(cell).is_some());
    let mut cells: Vec<String> =
        cells.filter(|cell| delimiter != b' ' || !cell.is_empty()).map(String::from).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
