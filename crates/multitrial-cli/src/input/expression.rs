//! Sums of products, as SageMath and `galois` print elements and polynomials.

use super::fault::{Fault, quote};
use super::number::parse_number;
use super::scanner::is_space;
use crate::engine::{AnyField, Number, Operation, SparsePoly};

/// Reads expressions over one field, with at most one variable besides its generator.
pub(super) struct Algebra<'a> {
    field: &'a AnyField,
    /// The highest power of the variable; `None` if there is to be none.
    max_degree: Option<u32>,
    variable: Option<String>,
}

impl<'a> Algebra<'a> {
    pub(super) fn new(field: &'a AnyField, max_degree: Option<u32>) -> Self {
        Self { field, max_degree, variable: None }
    }

    pub(super) fn polynomial(&mut self, cell: &str) -> Result<SparsePoly, Fault> {
        let mut rest = cell;
        let terms = self.sum(&mut rest, false).map_err(|cure| format!("{} {cure}", quote(cell)))?;
        if rest.is_empty() { Ok(terms) } else { Err(format!("{} {}", quote(cell), unreadable())) }
    }

    /// The value of an expression without a variable.
    pub(super) fn constant(&mut self, cell: &str) -> Result<Number, Fault> {
        self.polynomial(cell).map(|terms| self.total(&terms))
    }

    fn total(&self, terms: &SparsePoly) -> Number {
        terms
            .iter()
            .fold(Number::Small(0), |sum, (_, term)| self.field.compute(Operation::Add(&sum, term)))
    }

    fn sum(&mut self, text: &mut &str, grouped: bool) -> Result<SparsePoly, Fault> {
        let mut terms = SparsePoly::new();
        loop {
            let negative = eat(text, "-") || eat(text, "−");
            if !negative && !eat(text, "+") && !terms.is_empty() {
                return Ok(terms);
            }
            let (power, coefficient) = self.product(text, grouped)?;
            terms.push((
                power,
                if negative {
                    self.field.compute(Operation::Neg(&coefficient))
                } else {
                    coefficient
                },
            ));
        }
    }

    fn product(&mut self, text: &mut &str, grouped: bool) -> Result<(u32, Number), Fault> {
        let (mut power, mut coefficient) = (0u64, Number::Small(1));
        loop {
            let factor = if !grouped && eat(text, "(") {
                let inner = self.sum(text, true)?;
                if !eat(text, ")") || inner.iter().any(|term| term.0 > 0) {
                    return Err("has more than a coefficient in parentheses; expand it".into());
                }
                self.total(&inner)
            } else if text.starts_with(|c: char| c.is_ascii_digit()) {
                self.number(text)?
            } else {
                let name = if eat(text, "α") { "α" } else { take(text, char::is_alphanumeric) };
                let exponent = if eat(text, "^") || eat(text, "**") {
                    take(text, |c| c.is_ascii_digit())
                } else {
                    "1"
                };
                if exponent.is_empty() {
                    return Err(unreadable());
                }
                let exponent = exponent
                    .parse()
                    .map_err(|_| "has an exponent past the limit of 2^64; reduce it")?;
                match self.generator(name)? {
                    Some(generator) => self.field.compute(Operation::Pow(&generator, exponent)),
                    None => {
                        power = power.saturating_add(exponent);
                        Number::Small(1)
                    }
                }
            };
            coefficient = self.field.compute(Operation::Mul(&coefficient, &factor));
            // `galois` writes 2α and (α + 1)x without the star.
            if !eat(text, "*") && !text.starts_with(char::is_alphabetic) {
                let most = self.max_degree.unwrap_or(0);
                let power = u32::try_from(power).ok().filter(|&power| power <= most);
                return Ok((
                    power.ok_or_else(|| {
                        format!("has a degree past the limit of {most}; see --max-degree")
                    })?,
                    coefficient,
                ));
            }
        }
    }

    fn number(&self, text: &mut &str) -> Result<Number, Fault> {
        let prefix = if text.starts_with("0x") { 2 } else { 0 };
        let len = prefix
            + text[prefix..]
                .chars()
                .take_while(|c| c.is_digit(if prefix == 0 { 10 } else { 16 }))
                .count();
        let (digits, rest) = text.split_at(len);
        *text = rest;
        let number =
            parse_number(digits).and_then(Result::ok).filter(|number| self.field.contains(number));
        number.ok_or_else(|| {
            format!(
                "has a coefficient outside the field; use numbers below {}",
                self.field.spec().order()
            )
        })
    }

    /// The element that `name` stands for, or `None` if it is the variable.
    fn generator(&mut self, name: &str) -> Result<Option<Number>, Fault> {
        let spec = self.field.spec();
        // SageMath names the generator of GF(p^m) `zm`.
        let degree = name.strip_prefix('z').and_then(|degree| degree.parse::<u32>().ok());
        let is_generator = matches!(name, "a" | "α" | "alpha")
            || degree.is_some()
            || (name == "x" && self.max_degree.is_none());
        if is_generator && spec.degree() == 1 {
            return Err(
                "names a generator, and a prime field has none; check --field, or use --from hex"
                    .into(),
            );
        }
        if let Some(degree) = degree.filter(|&degree| degree != spec.degree()) {
            return Err(format!(
                "is in an extension of degree {degree}, but the field's is {}; change --field",
                spec.degree()
            ));
        }
        if is_generator {
            return Ok(Some(spec.characteristic().into()));
        }
        if self.max_degree.is_none()
            || name.chars().count() != 1
            || name.starts_with(char::is_numeric)
        {
            return Err(unreadable());
        }
        match self.variable.get_or_insert_with(|| name.to_owned()) {
            variable if variable == name => Ok(None),
            variable => Err(format!(
                "has a second variable besides {variable}; write the field's generator as `a`"
            )),
        }
    }
}

fn unreadable() -> Fault {
    "cannot be read; write an integer, or a sum of terms such as a^3 + 1 or 2*x^2".into()
}

/// Skips `prefix` and the spaces around it, if it is there.
fn eat(text: &mut &str, prefix: &str) -> bool {
    let rest = text.trim_start_matches(is_space).strip_prefix(prefix);
    rest.map(|rest| *text = rest.trim_start_matches(is_space)).is_some()
}

fn take<'a>(text: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    let (taken, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    *text = rest;
    taken
}
