//! Titles and headers above the data.

use anyhow::{Result, bail};

use super::fault::quote;
use super::scanner::{Scanner, Token, is_wrapper, unquoted};
use super::source::Notes;

const MAX_HEADINGS: usize = 16;

/// The lines above the data. Each is named on standard error when the data starts, so that none is
/// dropped in silence.
pub(super) struct Headings {
    notes: Notes,
    lines: Vec<(u64, String)>,
    ended: bool,
}

impl Headings {
    pub(super) fn new(notes: Notes) -> Self {
        Self { notes, lines: Vec::new(), ended: false }
    }

    /// Takes the line if it is one. `is_data` says whether the reader could use a cell.
    pub(super) fn take(&mut self, number: u64, line: &str, is_data: &dyn Fn(&str) -> bool) -> bool {
        if self.ended {
            return false;
        }
        if self.lines.len() < MAX_HEADINGS && is_heading(line, is_data) {
            self.lines.push((number, quote(line)));
            return true;
        }
        self.ended = !is_blank(line);
        for (number, text) in self.lines.iter().filter(|_| self.ended) {
            (self.notes)(format_args!("note: line {number}, {text}, is taken as a heading"));
        }
        false
    }

    pub(super) fn finish(&self) -> Result<()> {
        match self.lines.first().filter(|_| !self.ended) {
            Some((number, text)) => bail!(
                "line {number}: {text} is not data, and none follows; for bare hexadecimal use --from hex"
            ),
            None => Ok(()),
        }
    }
}

/// Whether a line holds only separators, empty cells and a comment.
pub(super) fn is_blank(line: &str) -> bool {
    Scanner(line).all(|token| matches!(token, Token::Mark(_) | Token::Quoted("")))
}

/// Whether a line before the first data is text. It needs a real word, and most of it must not
/// look like data, so that a first word with a typing mistake is still reported.
fn is_heading(line: &str, is_data: &dyn Fn(&str) -> bool) -> bool {
    let (mut data, mut other, mut words, mut starts_with_data) = (0, 0, 0, None);
    let is_table = line.contains([',', ';', '\t']);
    for token in Scanner(unquoted(line)) {
        match token {
            Token::Cell(cell) | Token::Quoted(cell) if !cell.is_empty() => {
                let fits = is_data(cell);
                starts_with_data.get_or_insert(fits);
                let is_hex = cell.chars().all(|c| c.is_ascii_hexdigit());
                let is_word = !cell.starts_with(|c: char| c.is_ascii_digit() || c == '-')
                    && (is_table || !is_hex);
                (data, other) = (data + usize::from(fits), other + usize::from(!fits));
                words += usize::from(!fits && is_word && !cell.contains(['^', '+']));
            }
            Token::Call(_) => (other, words) = (other + 1, words + 1),
            _ => {}
        }
    }
    !opens_data(line) && words > 0 && data + usize::from(starts_with_data == Some(true)) <= other
}

/// Whether the line's first bracket opens data: at its start, after `=`, or as a known call.
fn opens_data(line: &str) -> bool {
    let mut tokens = Scanner(line).filter(|&token| token != Token::Mark(b'\t'));
    match [tokens.next(), tokens.next(), tokens.next()] {
        [Some(Token::Open(_)), ..]
        | [Some(Token::Cell(_)), Some(Token::Mark(b'=')), Some(Token::Open(_) | Token::Call(_))] => {
            true
        }
        [Some(Token::Call(name)), ..] => is_wrapper(name),
        _ => false,
    }
}
