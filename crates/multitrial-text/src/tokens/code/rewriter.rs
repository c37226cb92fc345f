//! From the lines of an array in source code to those of a plain list.

use std::fmt::Write as _;

use super::literal::{Literal, string_len};
use super::prefix::{declaration, type_prefix};
use super::types::signed_bits;
use crate::error::{ReadError, Result, fail};
use crate::fault::{Fault, quote};
use crate::place::Place;
use crate::tokens::grammar::Grammar;

/// What may follow an array and leaves its value as it is.
const CONVERSIONS: [&str; 4] = [".to_vec()", ".into()", "as const", ".as_slice()"];

pub(crate) struct Rewriter<'a> {
    grammar: Grammar<'a>,
    /// The brackets of source code that are open.
    depth: usize,
    /// The line of a declaration that has ended with `=`, until its value starts.
    declaration_line: Option<u64>,
    /// The line of a `/*` that has not been closed.
    comment_line: Option<u64>,
    /// The bits of the array's type, if that is a signed integer.
    signed_bits: Option<u32>,
    /// The line at hand, as far as it has been rewritten.
    plain: String,
}

impl<'a> Rewriter<'a> {
    pub(crate) fn new(grammar: Grammar<'a>) -> Self {
        Self {
            grammar,
            depth: 0,
            declaration_line: None,
            comment_line: None,
            signed_bits: None,
            plain: String::new(),
        }
    }

    /// The line as part of a plain list. A line that is not source code stays as it is.
    pub(crate) fn rewrite<'l>(&'l mut self, number: u64, line: &'l str) -> Result<&'l str> {
        let goes_on =
            self.depth > 0 || self.declaration_line.is_some() || self.comment_line.is_some();
        if !goes_on && !may_start_code(line) {
            return Ok(line);
        }
        self.plain.clear();
        let text = line.trim();
        let code = if goes_on { Some(text) } else { self.start(number, text) };
        let Some(code) = code else { return Ok(line) };
        self.add(number, code).map_err(|fault| ReadError::at_line(number, fault))?;
        Ok(&self.plain)
    }

    pub(crate) fn finish(&self) -> Result<()> {
        if let Some(line) = self.comment_line {
            fail!(Place::Line(line) => "the comment is not closed; add `*/`");
        }
        if let Some(line) = self.declaration_line {
            fail!(Place::Line(line) => "no array follows the declaration; paste all of it");
        }
        Ok(())
    }

    /// If the line starts source code, returns what follows any declaration.
    fn start<'l>(&mut self, number: u64, text: &'l str) -> Option<&'l str> {
        self.signed_bits = None;
        let declared = declaration(text);
        let value = declared.as_ref().map_or(text, |declared| declared.value);
        let is_code = self.shows_code(value);
        if let Some(bytes) = node_buffer(value) {
            self.plain.push('[');
            bytes.for_each(|byte| self.plain.extend(["0x", byte, " "]));
            self.plain.push(']');
            return Some("");
        }
        // `new int[] {1, 2}` looks like a declaration up to its brace.
        let Some(declared) = declared.filter(|_| type_prefix(text).is_none()) else {
            return (is_code || type_prefix(text).is_some()).then_some(text);
        };
        let is_list = value.starts_with(['{', '[']) || value.starts_with("b\"");
        if declared.is_code && value.is_empty() {
            self.declaration_line = Some(number);
        } else if declared.is_code && is_length(declared.name, value) {
            return Some("");
        } else if !(is_code || declared.is_code && is_list) {
            return None;
        } else if let Some(name) = declared.name {
            // The reader of points needs the name, to tell `x = [1, 2]` from a point.
            self.plain.extend([name, " = "]);
        }
        self.signed_bits = signed_bits(declared.head);
        Some(value)
    }

    /// Whether the text has something that only source code has: a type, a comment, a cast or a suffix.
    fn shows_code(&self, text: &str) -> bool {
        let starts_list = text.starts_with(['{', '[', '(']);
        if !starts_list && !text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            return text.starts_with("//") || text.starts_with("/*") || type_prefix(text).is_some();
        }
        let first = text.trim_start_matches(['{', '[', '(', '-', ' ']);
        let has_suffix = starts_list
            && first.starts_with(|c: char| c.is_ascii_digit())
            && !Literal::read(first, self.grammar.has_floats).suffix.is_empty();
        let before_comment = || text.split('#').next().unwrap_or_default();
        let has_comment = text.contains('/')
            && before_comment().split_once('/').is_some_and(|(before, after)| {
                after.starts_with('*')
                    || after.starts_with('/')
                        && before.trim_end().ends_with([',', ';', '{', '[', '}', ']'])
            });
        let has_cast = text.contains('(') && before_comment().contains("(byte)");
        has_suffix
            || has_comment
            || has_cast
            || type_prefix(text).or_else(|| type_prefix(first)).is_some()
    }

    fn add(&mut self, number: u64, mut code: &str) -> Result<(), Fault> {
        while !code.is_empty() {
            let len = self.add_next(number, code)?;
            code = &code[len..];
        }
        Ok(())
    }

    /// Rewrites the token that `code` starts with, and returns its length.
    fn add_next(&mut self, number: u64, code: &str) -> Result<usize, Fault> {
        if self.comment_line.is_some() {
            let Some(end) = code.find("*/") else { return Ok(code.len()) };
            self.comment_line = None;
            return Ok(end + 2);
        }
        if code.starts_with("//") {
            return Ok(code.len());
        }
        if code.starts_with("/*") {
            self.comment_line = Some(number);
            self.plain.push(' ');
            return Ok(2);
        }
        if !code.starts_with(char::is_whitespace) {
            self.declaration_line = None;
        }
        if code.starts_with(|c: char| c.is_ascii_digit()) {
            return self.add_number(code);
        }
        if let Some(len) = self.skip_type(code) {
            return Ok(len);
        }
        let len = match *code.as_bytes() {
            [b'#', ..] => code.len(),
            [b'b', b'"' | b'\'', ..] => 1 + string_len(&code[1..]),
            [b'"', ..] => string_len(code),
            [b'\'', ..] if self.depth > 0 && !code[string_len(code)..].starts_with(':') => {
                let character = quote(&code[..string_len(code)]);
                return Err(format!("{character} could be a character; write its number"));
            }
            [b'\'', ..] => string_len(code),
            [b';' | b'=', ..] if self.depth > 0 => {
                return Err(format!(
                    "{} repeats or places a value; list every symbol",
                    quote(code)
                ));
            }
            [b'{' | b'[' | b'(', ..] => {
                self.depth += 1;
                1
            }
            [b'}' | b']' | b')', ..] => {
                self.depth = self.depth.saturating_sub(1);
                1
            }
            _ => match code.find(|c: char| !c.is_alphanumeric() && c != '_') {
                Some(0) => code.chars().next().map_or(1, char::len_utf8),
                name_len => name_len.unwrap_or(code.len()),
            },
        };
        self.plain.push_str(&code[..len]);
        Ok(len)
    }

    /// The length of the type, cast or conversion that `code` starts with, if it does.
    fn skip_type(&mut self, code: &str) -> Option<usize> {
        if let Some(conversion) = CONVERSIONS.iter().find(|own| code.starts_with(**own)) {
            return Some(conversion.len());
        }
        let prefix = type_prefix(code)?;
        self.signed_bits = signed_bits(prefix.text).or(self.signed_bits);
        if prefix.wraps_list {
            self.plain.push_str("list");
        }
        Some(prefix.text.len())
    }

    fn add_number(&mut self, code: &str) -> Result<usize, Fault> {
        let literal = Literal::read(code, self.grammar.has_floats);
        let is_fraction = self.plain.ends_with('.');
        if self.grammar.bare_digits && !literal.has_radix_prefix() {
            self.plain.push_str(&code[..literal.len()]);
            return Ok(literal.len());
        }
        if literal.may_be_octal() && !is_fraction {
            let digits = literal.digits.trim_start_matches('0');
            return Err(format!(
                "{} is octal in C, Java and Go, and decimal in Rust; write 0o{digits} or {digits}",
                quote(literal.digits)
            ));
        }
        let is_negative = self.plain.strip_suffix('-').is_some_and(|before| {
            let before = before.trim_end();
            before.is_empty() || before.ends_with([',', '{', '[', '('])
        });
        self.signed_bits = signed_bits(literal.suffix).or(self.signed_bits);
        let stored = self.signed_bits.zip(self.grammar.field).filter(|_| is_negative);
        match stored.and_then(|(bits, field)| literal.negated_in(bits, field)) {
            Some(unsigned) => {
                self.plain.pop();
                _ = write!(self.plain, "{unsigned:#x}");
            }
            None => self.plain.extend(literal.digits.split('_')),
        }
        Ok(literal.len())
    }
}

/// Rules out most lines of data at once. The loop has no early exit, so that it is vectorised.
fn may_start_code(line: &str) -> bool {
    let is_mark = |byte: u8| b"{[(<=/".iter().fold(false, |any, &mark| any | (byte == mark));
    line.bytes().fold(false, |any, byte| any | is_mark(byte))
}

/// The hexadecimal bytes of Node's `<Buffer 65 22>`.
fn node_buffer(text: &str) -> Option<impl Iterator<Item = &str>> {
    Some(text.strip_prefix("<Buffer ")?.strip_suffix('>')?.split_whitespace())
}

/// Whether a declaration is the `unsigned int data_len = 4;` that `xxd -i` ends with.
fn is_length(name: Option<&str>, value: &str) -> bool {
    name.is_some_and(|name| name.to_ascii_lowercase().ends_with("_len"))
        && value.strip_suffix(';').is_some_and(|digits| digits.parse::<u64>().is_ok())
}
