//! From lines to rows of cells. A row is a line, or an innermost bracket.

use anyhow::{Result, bail, ensure};
use multitrial::gf::Integer;

use super::fault::{Fault, quote};
use super::row::Row;
use super::scanner::{Scanner, Token, is_wrapper, unquoted};

const MAX_DEPTH: usize = 32;

/// What the reader knows of the data that it expects.
pub(super) struct Grammar {
    /// The cells in a row, if that is fixed.
    pub(super) row_len: Option<usize>,
    /// The field's order, which a pasted `order=` or `GF(q)` must match.
    pub(super) order: Option<Integer>,
    pub(super) max_bytes: usize,
}

/// An open bracket.
#[derive(Clone, Copy)]
struct Frame {
    closer: u8,
    kind: Kind,
    /// Whether it has held a list or a row.
    filled: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    List,
    /// A call, or a JSON object: only the list inside it counts.
    Wrapper,
    /// Another argument of a wrapper.
    Ignored,
}

pub(super) struct Rows {
    grammar: Grammar,
    frames: Vec<Frame>,
    row: Row,
    groups: u64,
    /// The separators between the row's cells, and those since its last.
    used: Vec<u8>,
    pending: Vec<u8>,
    /// A name in a wrapper has said that the next list is not the data.
    skip_next: bool,
}

type Take<'a> = &'a mut dyn FnMut(&Row) -> Result<()>;

impl Rows {
    pub(super) fn new(grammar: Grammar) -> Self {
        let (frames, row, groups, used, pending, skip_next) = Default::default();
        Self { grammar, frames, row, groups, used, pending, skip_next }
    }

    pub(super) fn read(&mut self, number: u64, line: &str, take: Take<'_>) -> Result<()> {
        self.check_order(number, line)?;
        let mut tokens = Scanner(unquoted(line)).peekable();
        if let ([Frame { kind: Kind::List, filled: false, .. }], Some(first)) =
            (&self.frames[..], tokens.peek())
        {
            // A missing bracket must not swallow the words that follow.
            let is_full = self.grammar.row_len.is_some_and(|len| self.row.len() >= len)
                && self.row.colons == 0;
            if (is_full && matches!(first, Token::Cell(_)))
                || (self.row.len() > 0 && matches!(first, Token::Open(_)))
            {
                self.close_all(take)?;
            }
        }
        while let Some(token) = tokens.next() {
            if self.row.len() == 0 && self.row.fault.is_none() {
                self.row.line = number;
            }
            match token {
                Token::Cell(name) | Token::Quoted(name) if self.is_label(name, tokens.peek()) => {
                    _ = tokens.next()
                }
                Token::Cell(cell) | Token::Quoted(cell) => self.cell(number, cell),
                Token::Mark(b';') if self.semicolon_ends_row() => self.end_row(take)?,
                Token::Mark(mark) => {
                    self.skip_next &= mark != b',';
                    self.pending.push(mark);
                }
                Token::Open(closer) => {
                    let is_object = closer == b'}'
                        && matches!(tokens.peek(), Some(Token::Quoted(key)) if key.starts_with(char::is_alphabetic));
                    self.open(closer, if is_object { Kind::Wrapper } else { Kind::List });
                }
                Token::Call(name) => {
                    if !is_wrapper(name) && !self.in_wrapper() {
                        self.complain(|| {
                            format!(
                                "{} is not a list of symbols; paste its value",
                                quote(&format!("{name}(…)"))
                            )
                        });
                    }
                    self.open(b')', Kind::Wrapper);
                }
                Token::Close(closer) => self.close(closer, take)?,
            }
            ensure!(
                self.frames.len() <= MAX_DEPTH,
                "line {number}: brackets nest more than {MAX_DEPTH} deep; close them"
            );
        }
        let (first, most) = (self.row.line, self.grammar.max_bytes);
        ensure!(
            self.row.bytes() <= most,
            "line {first}: the bracket holds over {most} bytes; close it, or raise --max-line"
        );
        self.pending.retain(|&mark| mark != b'\t');
        self.pending.truncate(2);
        if self.frames.is_empty() { self.end_row(take) } else { Ok(()) }
    }

    fn check_order(&self, number: u64, line: &str) -> Result<()> {
        let code = line.split('#').next().unwrap_or_default();
        let after =
            |mark| code.split_once(mark)?.1.split([',', ')']).next()?.parse::<Integer>().ok();
        let stated = after("order=").or_else(|| after("GF("));
        match stated.zip(self.grammar.order) {
            Some((stated, order)) if stated != order => bail!(
                "line {number}: the data is over order {stated}, but the field has {order} elements; change --field"
            ),
            _ => Ok(()),
        }
    }

    fn in_wrapper(&self) -> bool {
        self.frames.last().is_some_and(|frame| frame.kind != Kind::List)
    }

    /// `r =` before a word, and the keys and keywords in a wrapper.
    fn is_label(&mut self, name: &str, next: Option<&Token<'_>>) -> bool {
        if self.in_wrapper() && matches!(next, Some(Token::Mark(b'=' | b':'))) {
            self.skip_next = !["codeword", "matrix"].contains(&name);
            return true;
        }
        next == Some(&Token::Mark(b'='))
            && self.frames.is_empty()
            && self.row.len() == 0
            && name.starts_with(char::is_alphabetic)
    }

    fn complain(&mut self, fault: impl FnOnce() -> Fault) {
        self.row.fault.get_or_insert_with(fault);
    }

    fn cell(&mut self, number: u64, cell: &str) {
        if self.in_wrapper() {
            let is_argument = self.frames.last().is_some_and(|frame| frame.kind == Kind::Wrapper);
            // Such a number gives a shape or a field, which would change the meaning of the list.
            if !std::mem::take(&mut self.skip_next)
                && is_argument
                && cell.starts_with(|c: char| c.is_ascii_digit())
            {
                self.complain(|| format!("the argument {} cannot be honoured; paste the list alone, with a bracket for each row", quote(cell)));
            }
            return;
        }
        if cell.is_empty() {
            return;
        }
        self.row.wraps |= number != self.row.line;
        match self.row.len() {
            0 => self.row.indent = self.pending.len(),
            _ => self.row.has_gap |= self.pending.starts_with(b"\t\t"),
        }
        if self.row.len() > 0 && !self.pending.is_empty() {
            self.check_separators(cell);
        }
        self.pending.clear();
        self.row.push(cell);
    }

    fn check_separators(&mut self, cell: &str) {
        let mut marks = self.pending.iter().copied().filter(|&mark| mark != b'\t');
        let mark = match (marks.next(), marks.next()) {
            (Some(_), Some(_)) => {
                return self.complain(|| {
                    format!("a cell is empty before {}; write ? for an erasure", quote(cell))
                });
            }
            (Some(b'='), _) => {
                return self.complain(|| format!("`=` stands before {}; remove it", quote(cell)));
            }
            (Some(b':'), _) => return self.row.colons += 1,
            (mark, _) => mark.unwrap_or(b'\t'),
        };
        if !self.used.contains(&mark) {
            self.used.push(mark);
        }
        if self.used.len() > 1 && self.used.contains(&b',') {
            self.complain(|| format!("commas are mixed with other separators near {}; write whole numbers without a decimal or thousands comma", quote(cell)));
        }
    }

    /// `[2 7; 4 0]` is two rows, but `[1; 2; 3]` is one written as a column.
    fn semicolon_ends_row(&self) -> bool {
        let is_column = (self.row.len() == 1 || self.used == [b';'])
            && self.grammar.row_len.is_some_and(|len| len > 1);
        !self.frames.is_empty() && !self.in_wrapper() && !is_column
    }

    fn open(&mut self, closer: u8, kind: Kind) {
        let is_data = match self.frames.last_mut() {
            None => true,
            Some(Frame { kind: Kind::Ignored, .. }) => false,
            Some(Frame { kind: Kind::List, filled, .. }) => {
                self.groups += u64::from(!std::mem::replace(filled, true));
                true
            }
            Some(Frame { kind: Kind::Wrapper, filled, .. }) => {
                let is_data =
                    !std::mem::take(&mut self.skip_next) && !*filled && kind == Kind::List;
                *filled |= is_data;
                is_data
            }
        };
        if self.row.len() > 0 {
            let before = self.row.quoted();
            self.complain(|| {
                format!("{before} stands outside the bracket that follows; move it in or remove it")
            });
        }
        self.frames.push(Frame {
            closer,
            kind: if is_data { kind } else { Kind::Ignored },
            filled: false,
        });
    }

    fn close(&mut self, closer: u8, take: Take<'_>) -> Result<()> {
        let frame = self.frames.last().copied();
        if frame.map(|frame| frame.closer) != Some(closer) {
            self.complain(|| {
                format!(
                    "`{}` closes no bracket of its kind; match the brackets",
                    char::from(closer)
                )
            });
        }
        match frame {
            Some(Frame { kind: Kind::List, filled, .. }) => {
                // An empty list is a row, but the end of `[1 2;]` is none.
                if !filled && self.row.len() == 0 && self.row.fault.is_none() {
                    self.emit(take)?;
                }
                self.end_row(take)?;
            }
            Some(Frame { kind: Kind::Wrapper, filled: false, .. }) => {
                self.complain(|| {
                    "no list stands inside the call or the object; paste the symbols in brackets"
                        .into()
                });
                self.end_row(take)?;
            }
            Some(Frame { kind: Kind::Wrapper, .. }) => self.end_row(take)?,
            _ => {}
        }
        self.frames.pop();
        // In `GF(7)['x']`, the bracket belongs to the call before it.
        self.skip_next =
            frame.is_some_and(|frame| frame.kind == Kind::Ignored && frame.closer == b')');
        Ok(())
    }

    /// Ends the row and its brackets, as at the end of the input.
    pub(super) fn close_all(&mut self, take: Take<'_>) -> Result<()> {
        if let Some(closer) = self.frames.last().map(|frame| char::from(frame.closer)) {
            self.complain(|| format!("a bracket is not closed; add `{closer}`"));
        }
        self.end_row(take)?;
        self.frames.clear();
        Ok(())
    }

    fn end_row(&mut self, take: Take<'_>) -> Result<()> {
        self.pending.clear();
        if self.row.len() > 0 || self.row.fault.is_some() { self.emit(take) } else { Ok(()) }
    }

    fn emit(&mut self, take: Take<'_>) -> Result<()> {
        self.row.depth = self.frames.iter().filter(|frame| frame.kind == Kind::List).count();
        self.row.group = self.groups;
        self.row.continues = self.frames.last().is_some_and(|frame| frame.filled);
        take(&self.row)?;
        if let Some(frame) = self.frames.last_mut() {
            frame.filled = true;
        }
        self.row.clear();
        self.used.clear();
        Ok(())
    }
}
