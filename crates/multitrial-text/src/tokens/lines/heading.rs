//! Titles and headers above the data.

use crate::bytes::Notes;
use crate::error::{Result, fail};
use crate::fault::quote;
use crate::place::Place;
use crate::tokens::scanner::{Scanner, Token, is_wrapper};

const MAX_HEADINGS: usize = 16;

/// The lines above the data. Each is named in a note when the data starts, so that none is
/// dropped in silence.
pub(crate) struct Headings {
    notes: Notes,
    /// The cells in a row of data, if that is fixed.
    row_len: Option<usize>,
    lines: Vec<(u64, String)>,
    ended: bool,
}

impl Headings {
    pub(crate) fn new(notes: Notes, row_len: Option<usize>) -> Self {
        Self { notes, row_len, lines: Vec::new(), ended: false }
    }

    /// Takes the line if it is a heading. `is_data` says whether the reader could use a cell.
    pub(crate) fn take(&mut self, number: u64, line: &str, is_data: &dyn Fn(&str) -> bool) -> bool {
        if self.ended {
            return false;
        }
        if self.lines.len() < MAX_HEADINGS
            && !opens_data(line)
            && is_heading(line, self.row_len, is_data)
        {
            self.lines.push((number, quote(line)));
            return true;
        }
        if !is_blank(line) {
            self.end();
        }
        false
    }

    /// What follows is data, whatever it looks like.
    pub(crate) fn end(&mut self) {
        self.ended = true;
        for (number, text) in self.lines.drain(..) {
            (self.notes)(&format!("line {number}, {text}, is taken as a heading"));
        }
    }

    pub(crate) fn finish(&self) -> Result<()> {
        match self.lines.first() {
            Some((number, text)) => fail!(
                Place::Line(*number) => "{text} is not data, and none follows; for bare hexadecimal use --from hex"
            ),
            None => Ok(()),
        }
    }
}

/// Whether a line holds only separators, empty cells and a comment.
pub(crate) fn is_blank(line: &str) -> bool {
    Scanner::new(line).all(|token| matches!(token, Token::Mark(_) | Token::Quoted("")))
}

/// Whether a line before the first data is text. A heading needs a real word. It must not look like a
/// row with mistakes in it, because such a row is to be reported and keep its place.
fn is_heading(line: &str, row_len: Option<usize>, is_data: &dyn Fn(&str) -> bool) -> bool {
    let is_table = line.contains([',', ';', '\t']);
    let cells = Scanner::new(line).filter_map(|token| match token {
        Token::Cell(cell) | Token::Quoted(cell) | Token::Call(cell) => {
            Some(cell).filter(|cell| !cell.is_empty())
        }
        _ => None,
    });
    let first = cells.clone().next().unwrap_or_default();
    let is_word = |cell: &str| {
        let digits = cell.bytes().filter(u8::is_ascii_digit).count();
        // `c0,c1,c2` and `a,b,c` are headers, but `ff,d8,e0` is hexadecimal.
        let is_numbered = cell.get(..1) == first.get(..1) && digits + 1 == cell.len();
        let is_hex = cell.bytes().all(|byte| byte.is_ascii_hexdigit())
            && !(is_table && (cell.len() == 1 || is_numbered));
        cell.starts_with(char::is_alphabetic)
            && !cell.contains(['^', '+'])
            && !is_hex
            && digits <= 4
    };
    let mut data = 0;
    let mut other = 0;
    let mut has_word = false;
    for cell in cells {
        if is_data(cell) {
            data += 1;
        } else {
            other += 1;
            has_word |= is_word(cell);
        }
    }
    let columns = line.split([',', ';', '\t']).filter(|column| !column.trim().is_empty()).count();
    let is_row = match row_len {
        Some(len) if is_table => columns == len,
        Some(len) => data + other == len && len > 2,
        None => is_table && columns == data + other,
    };
    let most_data = if is_row {
        0
    } else if is_table {
        1
    } else {
        other
    };
    // A first cell that is data counts twice, since titles seldom start with a number.
    has_word && data + usize::from(is_data(first)) <= most_data.min(other)
}

/// Whether the line's first bracket opens data: at its start, after `=`, or as a known call.
fn opens_data(line: &str) -> bool {
    let mut tokens = Scanner::new(line).filter(|&token| token != Token::Mark(b'\t'));
    match [tokens.next(), tokens.next(), tokens.next()] {
        [Some(Token::Open(_) | Token::Bytes(_)), ..]
        | [
            Some(Token::Cell(_)),
            Some(Token::Mark(b'=')),
            Some(Token::Open(_) | Token::Call(_) | Token::Bytes(_)),
        ] => true,
        [Some(Token::Call(name)), ..] => is_wrapper(name),
        _ => false,
    }
}
