//! From a line to its cells, brackets and separators.

use super::literal;
use super::paste::{content, spreadsheet_error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A number, a name, or a whole expression with its spaces.
    Cell(&'a str),
    /// What stood between quotes.
    Quoted(&'a str),
    /// What stood between the quotes of `b'…'`.
    Bytes(&'a str),
    /// A name and its opening parenthesis.
    Call(&'a str),
    /// An opening bracket, given as the bracket that closes it.
    Open(u8),
    Close(u8),
    /// One of `,` `;` `:` `=`, or a tab.
    Mark(u8),
}

/// The tokens of a line, up to a comment.
#[derive(Clone)]
pub(crate) struct Scanner<'a>(&'a str);

/// Parentheses in an expression nest no deeper, which keeps the search for their end linear.
const MAX_GROUPS: usize = 8;
const OPERATORS: [char; 6] = ['+', '-', '−', '*', '^', '|'];

/// Whether this is white space other than a tab, or an invisible mark that pasting or an old editor leaves.
pub(crate) fn is_space(c: char) -> bool {
    c != '\t'
        && (c.is_whitespace()
            || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}'))
}

fn ends_cell(c: char) -> bool {
    matches!(c, ',' | ';' | ':' | '=' | '\t' | '#' | '[' | ']' | '{' | '}' | '(' | ')')
        || is_space(c)
}

/// The length of the `(…)` that `text` starts with, if it holds no list.
fn group_len(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (offset, mark) in text.strip_prefix('(')?.match_indices([')', '(', '[', ',']) {
        match mark {
            ")" if depth == 0 => return Some(offset + 2),
            ")" => depth -= 1,
            "(" if depth < MAX_GROUPS => depth += 1,
            _ => break,
        }
    }
    None
}

/// Whether a group that no operator asks for is a factor, and not a list or a call's argument.
/// The group stands between `before`, which is the cell so far, and `after`.
fn is_factor(before: &str, group: &str, after: &str) -> bool {
    let is_sum = group.contains(['+', '-', '−']) && group.contains(char::is_alphabetic);
    if before.is_empty() {
        let spaced = after.trim_start_matches(is_space);
        return after.starts_with('x')
            || spaced.starts_with(['*', '^'])
            || is_sum && after.starts_with('(');
    }
    is_sum && (before == "x" || !before.starts_with(char::is_alphabetic) || before.contains('^'))
}

/// The length of the cell that `text` starts with. An operator joins what follows it. After a space it
/// joins what precedes it too, unless it is the sign of a new cell: `a - 1` is one cell, and `1 -1` is two.
fn cell_len(text: &str) -> usize {
    let mut end = 0;
    loop {
        let (cell, rest) = text.split_at(end);
        let wants_more = cell.ends_with(OPERATORS);
        let next = rest.trim_start_matches(is_space);
        let skipped = rest.len() - next.len();
        let word = next.find(ends_cell).unwrap_or(next.len());
        let is_sign =
            next.starts_with(['+', '-', '−']) && next.chars().nth(1).is_some_and(|c| !is_space(c));
        let joins = match group_len(next) {
            Some(len) if wants_more => len,
            Some(len) if skipped == 0 && is_factor(cell, &next[..len], &next[len..]) => len,
            _ if skipped == 0 || wants_more || (next.starts_with(OPERATORS) && !is_sign) => word,
            _ => 0,
        };
        if joins == 0 {
            return end;
        }
        end += skipped + joins;
    }
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(line: &'a str) -> Self {
        Self(content(line))
    }

    fn advance(&mut self, len: usize, token: Token<'a>) -> Option<Token<'a>> {
        self.0 = &self.0[len..];
        Some(token)
    }

    /// The length of the next cell, if it is of the commonest kind: digits before a separator, or before a space and another digit.
    fn plain_digits(&self) -> Option<usize> {
        let bytes = self.0.as_bytes();
        let len = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (len > 0 && matches!(bytes[len..], [] | [b',' | b']', ..] | [b' ', b'0'..=b'9', ..]))
            .then_some(len)
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.0 = self.0.trim_start_matches(is_space);
        let text = self.0;
        if let Some(len) = self.plain_digits() {
            return self.advance(len, Token::Cell(&text[..len]));
        }
        let first = text.chars().next()?;
        match first {
            '#' => {
                return spreadsheet_error(text)
                    .and_then(|cell| self.advance(cell.len(), Token::Cell(cell)));
            }
            ',' | ';' | ':' | '=' | '\t' => return self.advance(1, Token::Mark(first as u8)),
            ']' | '}' | ')' => return self.advance(1, Token::Close(first as u8)),
            '[' => return self.advance(1, Token::Open(b']')),
            '{' => return self.advance(1, Token::Open(b'}')),
            '"' | '\'' => {
                if let Some((inside, _)) = text[1..].split_once(first) {
                    return self.advance(inside.len() + 2, Token::Quoted(inside.trim()));
                }
            }
            'b' => {
                if let Some(inside) = literal::inside(text) {
                    return self.advance(inside.len() + 3, Token::Bytes(inside));
                }
            }
            _ => {}
        }
        let (cell, rest) = text.split_at(cell_len(text));
        if cell.is_empty() {
            return self.advance(1, Token::Open(b')'));
        }
        if !rest.starts_with('(') {
            return self.advance(cell.len(), Token::Cell(cell));
        }
        // NumPy prints the members of a list as `np.int64(3)`.
        let is_scalar =
            cell.starts_with("np.int") || cell.starts_with("np.uint") || cell == "np.float64";
        match group_len(rest).filter(|_| is_scalar) {
            Some(len) => self.advance(cell.len() + len, Token::Cell(rest[1..len - 1].trim())),
            None => self.advance(cell.len() + 1, Token::Call(cell)),
        }
    }
}

/// Whether a call of this name leaves the list inside it as it is.
pub(crate) fn is_wrapper(name: &str) -> bool {
    let known = [
        "array",
        "asarray",
        "bytearray",
        "bytes",
        "fieldarray",
        "gf",
        "list",
        "matrix",
        "tensor",
        "tuple",
        "vector",
    ];
    name.rsplit('.')
        .next()
        .is_some_and(|name| known.iter().any(|known| known.eq_ignore_ascii_case(name)))
}
