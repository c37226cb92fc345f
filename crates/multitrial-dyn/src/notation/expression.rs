//! A recursive-descent parser for sums of products of powers.

use multitrial::gf::Integer;

use super::NotationError;
use super::terms::{Algebra, Sum, Terms, term};
use crate::{Field, Number};

/// How deeply parentheses may nest. The limit keeps the recursion within the stack.
const MAX_DEPTH: usize = 32;
/// The limit on a polynomial's degree, unless [`Notation::max_degree`] sets another.
const DEFAULT_MAX_DEGREE: u32 = 1 << 20;

/// Reads expressions over one field.
///
/// An integer stands for the element with that number. The x of an extension field is written `a`.
/// If x is primitive, it may also be written `α` or `alpha`. Under the Conway polynomial, which is
/// known for orders up to 2^64 (2^16 if odd), it may have SageMath's name, such as `z8` in GF(p^8).
/// Any other letter is the variable, which must be the same in every text that one reader reads.
///
/// ```
/// use multitrial_dyn::{Field, Notation};
///
/// let field: Field = "16".parse()?;
/// let mut notation = Notation::new(&field);
/// assert_eq!(notation.element("α^7")?, 11.into());
/// assert_eq!(notation.polynomial("(x + a)^2")?, [(0, 4.into()), (2, 1.into())]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Notation<'a> {
    algebra: Algebra<'a>,
    variable: Option<char>,
    /// Whether the current text is read as a polynomial. An element may not have a variable.
    allows_variable: bool,
}

impl<'a> Notation<'a> {
    /// A reader of polynomials up to degree 2^20.
    pub fn new(field: &'a Field) -> Self {
        Self {
            algebra: Algebra::new(field, DEFAULT_MAX_DEGREE),
            variable: None,
            allows_variable: false,
        }
    }

    /// Sets the limit on the degree.
    #[must_use]
    pub fn max_degree(mut self, max_degree: u32) -> Self {
        self.algebra.max_degree = max_degree;
        self
    }

    /// The value of an expression without a variable. Here `x` is another name for the field's x.
    ///
    /// # Errors
    /// If the text is not such an expression, or its numbers or names belong to another field.
    pub fn element(&mut self, text: &str) -> Result<Number, NotationError> {
        Ok(self.read_whole(text, false)?.pop().map_or(Number::ZERO, |term| term.1))
    }

    /// The non-zero terms of a polynomial, each as its power and its coefficient, by rising power.
    ///
    /// # Errors
    /// If the text is not a polynomial in the reader's variable, its numbers or names belong to
    /// another field, or the degree or the work is past its limit.
    pub fn polynomial(&mut self, text: &str) -> Result<Vec<(u32, Number)>, NotationError> {
        Ok(self.read_whole(text, true)?.into_vec())
    }

    fn read_whole(&mut self, text: &str, allows_variable: bool) -> Result<Terms, NotationError> {
        self.allows_variable = allows_variable;
        let mut rest = text.trim_matches(is_space);
        let terms = self.sum(&mut rest, 0)?;
        if rest.is_empty() { Ok(terms) } else { Err(NotationError::Malformed) }
    }

    fn sum(&mut self, text: &mut &str, depth: usize) -> Result<Terms, NotationError> {
        let mut sum = Sum::default();
        let mut is_first = true;
        loop {
            let negative = eat(text, "-") || eat(text, "−");
            if !negative && !eat(text, "+") && !is_first {
                return Ok(sum.into_terms());
            }
            for (power, coefficient) in self.product(text, depth)? {
                self.algebra.add_term(&mut sum, power, coefficient, negative);
            }
            is_first = false;
        }
    }

    fn product(&mut self, text: &mut &str, depth: usize) -> Result<Terms, NotationError> {
        let mut product = self.power(text, depth)?;
        // `galois` writes 2α and (α + 1)x without the star.
        while eat(text, "*") || text.starts_with(|c: char| c.is_alphabetic() || c == '(') {
            let factor = self.power(text, depth)?;
            product = self.algebra.mul(&product, &factor)?;
        }
        Ok(product)
    }

    fn power(&mut self, text: &mut &str, depth: usize) -> Result<Terms, NotationError> {
        let base = if eat(text, "(") {
            if depth == MAX_DEPTH {
                return Err(NotationError::TooMuchWork);
            }
            let inner = self.sum(text, depth + 1)?;
            eat(text, ")").then_some(inner).ok_or(NotationError::Malformed)?
        } else if text.starts_with(|c: char| c.is_ascii_digit()) {
            // A number takes no exponent, since 2^3 could mean the number 8 or the cube of element
            // 2.
            return self.number(text).map(|number| term(0, number));
        } else {
            self.name(if eat(text, "α") { "α" } else { take(text, char::is_alphanumeric) })?
        };
        if !(eat(text, "^") || eat(text, "**")) {
            return self.algebra.pow(base, 1);
        }
        match take(text, |c| c.is_ascii_digit()) {
            "" => Err(NotationError::Malformed),
            digits => self.algebra.pow(base, digits.parse().map_err(|_| NotationError::Exponent)?),
        }
    }

    fn number(&self, text: &mut &str) -> Result<Number, NotationError> {
        let (prefix, radix) = if text.starts_with("0x") { (2, 16) } else { (0, 10) };
        let len = prefix + text[prefix..].chars().take_while(|c| c.is_digit(radix)).count();
        let digits = take_bytes(text, len);
        let field = self.algebra.field;
        let number = u64::from_str_radix(&digits[prefix..], radix).map(Number::from).ok();
        number
            .or_else(|| digits.parse::<Integer>().ok().map(Number::from))
            .filter(|number| field.contains(number))
            .ok_or_else(|| NotationError::NotAnElement { order: Box::new(field.order()) })
    }

    /// The value of a name, which is either the field's generator or the variable.
    fn name(&mut self, name: &str) -> Result<Terms, NotationError> {
        let field = self.algebra.field;
        let spec = field.spec();
        let named_degree = name.strip_prefix('z').and_then(|degree| degree.parse::<u32>().ok());
        let names_primitive = matches!(name, "α" | "alpha");
        if names_primitive
            || named_degree.is_some()
            || name == "a"
            || (name == "x" && !self.allows_variable)
        {
            return match named_degree {
                _ if spec.degree() == 1 => Err(NotationError::NoGenerator),
                Some(named) if named != spec.degree() => {
                    Err(NotationError::OtherDegree { named, degree: spec.degree() })
                }
                Some(_) if !field.has_conway_modulus() => Err(NotationError::OtherModulus),
                None if names_primitive && !field.x_is_primitive() => {
                    Err(NotationError::NotPrimitive)
                }
                _ => Ok(term(0, spec.characteristic().into())),
            };
        }
        let letter =
            name.parse::<char>().ok().filter(|c| self.allows_variable && c.is_alphabetic());
        let letter = letter.ok_or(NotationError::Malformed)?;
        match *self.variable.get_or_insert(letter) {
            variable if variable == letter => Ok(term(1, Number::ONE)),
            variable => Err(NotationError::SecondVariable { variable }),
        }
    }
}

/// Whether `c` is white space, or one of the invisible marks that pasted text may carry.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

/// If the text starts with `prefix`, skips it and the spaces around it, and returns `true`.
#[inline(always)]
fn eat(text: &mut &str, prefix: &str) -> bool {
    skip_spaces(text).strip_prefix(prefix).map(|rest| *text = skip_spaces(rest)).is_some()
}

#[inline]
fn skip_spaces(text: &str) -> &str {
    match text.as_bytes() {
        [] | [b'!'..=b'~', ..] => text,
        [b' ', b'!'..=b'~', ..] => &text[1..],
        _ => text.trim_start_matches(is_space),
    }
}

/// Removes and returns the longest prefix whose characters all satisfy `belongs`.
fn take<'a>(text: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    take_bytes(text, text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

fn take_bytes<'a>(text: &mut &'a str, len: usize) -> &'a str {
    let (taken, rest) = text.split_at(len);
    *text = rest;
    taken
}
