//! From lines to rows of cells. A row is a line, or an innermost bracket.

use std::iter::Peekable;

use multitrial_dyn::Field;

use super::brackets::{Bracket, Brackets, Kind};
use super::object::PointObject;
use super::row::Row;
use super::separators::Separators;
use crate::error::{Result, fail};
use crate::fault::quote;
use crate::place::Place;
use crate::tokens::grammar::Grammar;
use crate::tokens::lines::reduced_by_sage;
use crate::tokens::literal::unescape;
use crate::tokens::scanner::{Scanner, Token, is_wrapper};

const MAX_DEPTH: usize = 32;

pub(crate) struct Rows<'a> {
    grammar: Grammar<'a>,
    brackets: Brackets,
    separators: Separators,
    object: PointObject,
    row: Row,
    /// Whether a lone number has been a row without brackets, and whether one has stood in parentheses.
    has_bare_number: bool,
    has_enclosed_number: bool,
}

type Take<'a> = &'a mut dyn FnMut(&Row) -> Result<()>;

impl<'a> Rows<'a> {
    pub(crate) fn new(grammar: Grammar<'a>) -> Self {
        Self {
            grammar,
            brackets: Brackets::default(),
            separators: Separators::new(grammar.has_floats),
            object: PointObject::default(),
            row: Row::default(),
            has_bare_number: false,
            has_enclosed_number: false,
        }
    }

    pub(crate) fn read(&mut self, number: u64, line: &str, take: Take<'_>) -> Result<()> {
        let mut tokens = Scanner::new(line).peekable();
        if self.brackets.is_flat() && self.starts_another_row(tokens.peek()) {
            self.close_all(take)?;
        }
        while let Some(token) = tokens.next() {
            if self.row.is_unused() {
                self.row.line = number;
            }
            // An object's first key may stand on the line below its brace.
            if self.row.is_unused()
                && is_key(Some(&token))
                && tokens.peek() == Some(&Token::Mark(b':'))
            {
                self.brackets.become_object();
            }
            match token {
                Token::Cell(name) | Token::Quoted(name) if self.is_label(name, tokens.peek()) => {
                    if self.brackets.in_wrapper() {
                        self.brackets.name_argument(name);
                        self.object.key(if self.is_point() { name } else { "" });
                    }
                    tokens.next();
                }
                Token::Cell(cell) | Token::Quoted(cell) => self.cell(number, cell),
                Token::Bytes(digits) if self.grammar.bare_digits => self.cell(number, digits),
                Token::Bytes(inside) => {
                    let ends_row = tokens.peek() == Some(&Token::Mark(b','));
                    self.bytes(number, inside, ends_row, take)?;
                }
                Token::Mark(b';') if self.semicolon_ends_row() => self.end_row(take)?,
                Token::Mark(mark) => {
                    if mark == b',' {
                        self.brackets.end_argument();
                    }
                    self.separators.push(mark);
                }
                Token::Open(closer) => {
                    if let Some(size) = enclosed_number(closer, &tokens) {
                        if self.grammar.has_floats {
                            self.cell(number, &format!("-{size}"));
                            tokens.nth(1);
                            continue;
                        }
                        self.has_enclosed_number |= self.brackets.len() == 0;
                    }
                    let is_object = closer == b'}' && is_key(tokens.peek());
                    self.open(number, closer, if is_object { Kind::Wrapper } else { Kind::List })?;
                }
                Token::Call(name) => {
                    if !is_wrapper(name) && !self.brackets.in_wrapper() {
                        let call = quote(&format!("{name}(…)"));
                        self.row.complain(|| {
                            format!("{call} is not a list of symbols; paste its value")
                        });
                    }
                    self.brackets.note_argument(name);
                    self.open(number, b')', Kind::Wrapper)?;
                    self.brackets.name_call(name);
                }
                Token::Close(closer) => self.close(closer, take)?,
            }
        }
        let most = self.grammar.max_bytes;
        if self.row.bytes() > most {
            let place = Place::Line(self.row.line);
            fail!(place => "the bracket holds over {most} bytes; close it, or raise --max-line");
        }
        self.separators.end_line();
        if self.brackets.len() == 0 { self.end_row(take) } else { Ok(()) }
    }

    /// Whether a line that starts with this token shows that a closing bracket is missing. The open
    /// bracket must not swallow the words that follow.
    fn starts_another_row(&self, first: Option<&Token<'_>>) -> bool {
        match first {
            Some(Token::Cell(_)) => {
                self.row.colons == 0
                    && self.grammar.row_len.is_some_and(|len| self.row.len() >= len)
            }
            Some(Token::Open(_)) => self.row.len() > 0,
            _ => false,
        }
    }

    /// Whether a name is a label: the `r` of `r =` before a word, or a key or a keyword in a wrapper.
    fn is_label(&self, name: &str, next: Option<&Token<'_>>) -> bool {
        match next {
            Some(Token::Mark(b'=' | b':')) if self.brackets.in_wrapper() => true,
            Some(Token::Mark(b'=')) => {
                self.brackets.len() + self.row.len() == 0 && name.starts_with(char::is_alphabetic)
            }
            _ => false,
        }
    }

    fn cell(&mut self, number: u64, cell: &str) {
        if self.is_point() && self.object.take(cell) {
            return;
        }
        if self.brackets.in_wrapper() {
            self.brackets.note_argument(cell);
            // Such a number gives a shape or a field, which would change the meaning of the list.
            if !self.brackets.end_argument()
                && self.brackets.innermost_is(Kind::Wrapper)
                && cell.starts_with(|c: char| c.is_ascii_digit())
            {
                self.row.complain(|| {
                    format!(
                        "the argument {} cannot be honoured; \
                         paste the list alone, with a bracket for each row",
                        quote(cell)
                    )
                });
            }
        } else if !cell.is_empty() {
            self.row.wraps |= number != self.row.line;
            self.separators.before(cell, &mut self.row);
            self.check_coercion(cell);
            self.row.push(cell);
        }
    }

    fn is_point(&self) -> bool {
        let is_object = |bracket: Bracket| bracket.kind == Kind::Wrapper && bracket.closer == b'}';
        self.grammar.has_points && self.brackets.innermost().is_some_and(is_object)
    }

    fn check_coercion(&mut self, cell: &str) {
        let Some(field) = self.grammar.field.filter(|_| self.brackets.has_ring()) else { return };
        if let Some(integer) = reduced_by_sage(cell, field) {
            let integer = quote(integer);
            let prime = field.spec().characteristic();
            self.row.complain(|| {
                format!(
                    "SageMath reduces {integer} modulo {prime} here; paste what it prints, \
                     or the list alone if these are the numbers of elements"
                )
            });
        }
    }

    /// Literals that follow each other are one row, as in Python, unless a comma parts them.
    fn bytes(&mut self, number: u64, inside: &str, ends_row: bool, take: Take<'_>) -> Result<()> {
        let is_argument = self.brackets.in_wrapper();
        if is_argument {
            self.open(number, b')', Kind::List)?;
        }
        match unescape(inside) {
            _ if self.brackets.in_wrapper() => {}
            Ok(bytes) => {
                bytes.into_iter().for_each(|byte| self.row.push(itoa::Buffer::new().format(byte)))
            }
            Err(fault) => self.row.complain(|| fault),
        }
        if is_argument {
            self.close(b')', take)
        } else if ends_row {
            self.end_row(take)
        } else {
            Ok(())
        }
    }

    /// `[2 7; 4 0]` is two rows, but `[1; 2; 3]` is one written as a column.
    fn semicolon_ends_row(&self) -> bool {
        let is_column = (self.row.len() == 1 || self.separators.are_semicolons())
            && self.grammar.row_len.is_some_and(|len| len > 1);
        self.brackets.innermost_is(Kind::List) && !is_column
    }

    fn open(&mut self, number: u64, closer: u8, kind: Kind) -> Result<()> {
        if self.brackets.len() == MAX_DEPTH {
            fail!(Place::Line(number) => "brackets nest more than {MAX_DEPTH} deep; close them");
        }
        if self.row.len() > 0 {
            let before = self.row.quoted();
            self.row.complain(|| {
                format!("{before} stands outside the bracket that follows; move it in or remove it")
            });
        }
        self.brackets.open(closer, kind);
        Ok(())
    }

    fn close(&mut self, closer: u8, take: Take<'_>) -> Result<()> {
        let bracket = self.brackets.innermost();
        if bracket.is_none_or(|bracket| bracket.closer != closer) {
            let closer = char::from(closer);
            self.row.complain(|| {
                format!("`{closer}` closes no bracket of its kind; match the brackets")
            });
        }
        let was_point = self.is_point() && self.object.finish(&mut self.row);
        match bracket {
            _ if was_point => self.emit(take)?,
            None | Some(Bracket { kind: Kind::Ignored, .. }) => {}
            // An empty list is a row, but the end of `[1 2;]` is none.
            Some(Bracket { kind: Kind::List, filled: false, .. }) => self.emit(take)?,
            Some(Bracket { kind: Kind::Wrapper, filled: false, .. }) => {
                self.row.complain(|| {
                    "no list stands inside the call or the object; paste the symbols in brackets".into()
                });
                self.emit(take)?;
            }
            Some(Bracket { filled: true, .. }) => self.end_row(take)?,
        }
        self.brackets.close();
        Ok(())
    }

    /// Ends the row and its brackets, as at the end of the input.
    pub(crate) fn close_all(&mut self, take: Take<'_>) -> Result<()> {
        if let Some(closer) = self.brackets.innermost().map(|bracket| char::from(bracket.closer)) {
            self.row.complain(|| format!("a bracket is not closed; add `{closer}`"));
        }
        self.end_row(take)?;
        self.brackets.close_all();
        Ok(())
    }

    fn end_row(&mut self, take: Take<'_>) -> Result<()> {
        self.separators.end_row();
        if self.row.is_unused() { Ok(()) } else { self.emit(take) }
    }

    /// In a column of integers, a spreadsheet's `(5)` is −5, but anywhere else it is a list. A row whose
    /// length is fixed needs no such check, and a field of characteristic 2 has no use for signs.
    fn check_column(&mut self) {
        if self.row.len() != 1 || self.grammar.row_len.is_some_and(|len| len > 1) {
            return;
        }
        self.has_bare_number |= self.row.nesting.depth == 0;
        let has_signs = |field: &Field| field.spec().characteristic() != 2.into();
        if self.has_bare_number
            && self.has_enclosed_number
            && self.grammar.field.is_none_or(has_signs)
        {
            self.has_enclosed_number = false;
            self.row.complain(|| {
                "a number in parentheses in this column could be negative; write its sign, or drop the parentheses".into()
            });
        }
    }

    fn emit(&mut self, take: Take<'_>) -> Result<()> {
        self.row.nesting = self.brackets.add_row();
        self.check_column();
        take(&self.row)?;
        self.row.clear();
        self.separators.end_row();
        Ok(())
    }
}

/// The number in `(1.67)`, if the bracket that has just been opened holds only one, without a sign.
fn enclosed_number<'t>(closer: u8, tokens: &Peekable<Scanner<'t>>) -> Option<&'t str> {
    if closer != b')' {
        return None;
    }
    let mut ahead = tokens.clone();
    let Token::Cell(cell) = ahead.next()? else { return None };
    let is_unsigned = cell.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    (is_unsigned && ahead.next()? == Token::Close(b')')).then_some(cell)
}

/// A quoted name after `{` makes a JSON object, where a quoted number makes a dictionary of points.
fn is_key(token: Option<&Token<'_>>) -> bool {
    matches!(token, Some(Token::Quoted(key)) if key.starts_with(char::is_alphabetic))
}
