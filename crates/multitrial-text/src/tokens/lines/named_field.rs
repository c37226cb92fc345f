//! Text that says which field it is over. That field must be the reader's.

use std::cell::OnceCell;

use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{Field, Notation};

use crate::error::{ReadError, Result, fail};
use crate::fault::{Fault, quote};
use crate::place::Place;

/// The texts that stand before an order, in lower case and without spaces. Each comes with whether it
/// names the integers modulo that order, which are a field only for a prime.
const BEFORE_ORDER: [(&str, bool); 11] = [
    ("order=", false),
    ("gf(", false),
    ("finitefield(", false),
    ("galoisfield(", false),
    ("ofsize", false),
    ("zmod(", true),
    ("integers(", true),
    ("integermodring(", true),
    ("residueclassring(", true),
    ("zz.quotient(", true),
    ("integersmodulo", true),
];
const BEFORE_MODULUS: [&str; 3] = ["modulus=", "irreducible_poly=", "primitivepolynomial="];
/// SageMath's calls that take a field as their first argument.
const SAGE_ARGUMENTS: [&str; 2] = ["(gf(", "(finitefield("];
/// The further ways in which SageMath and `galois` name a field under the Conway polynomial, which may
/// also be under a modulus that they do not print.
const USUALLY_CONWAY: [&str; 4] = ["=gf(", "=finitefield(", "finitefieldin", "order="];

pub(crate) struct NamedField<'a> {
    field: &'a Field,
    has_default_modulus: OnceCell<bool>,
}

impl<'a> NamedField<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        Self { field, has_default_modulus: OnceCell::new() }
    }

    pub(crate) fn check(&self, number: u64, line: &str) -> Result<()> {
        // Every name of a field has a character from each set. Most lines are digits alone, and have none.
        if !has_any(line, *b"fogi") || !has_any(line, *b"(=o") {
            return Ok(());
        }
        let code = [line.find('#'), line.find("b'"), line.find("b\"")].into_iter().flatten().min();
        let code = code
            .filter(|&end| !line[..end].ends_with(['\'', '"']))
            .map_or(line, |end| &line[..end]);
        let text: String = code.split_whitespace().collect::<String>().to_lowercase();
        let other_field = |reason| ReadError::OtherField { line: number, reason };
        self.check_orders(&text).map_err(other_field)?;
        let mut is_modulus_stated = false;
        for rest in BEFORE_MODULUS.iter().flat_map(|mark| after(&text, mark)) {
            self.check_modulus(rest).map_err(other_field)?;
            is_modulus_stated = true;
        }
        // SageMath and `galois` take the Conway polynomial, unless they are told another.
        let has_any_of = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
        let is_sage = has_any_of(&SAGE_ARGUMENTS);
        if is_modulus_stated {
            return Ok(());
        }
        if self.is_past_conway()
            && (is_sage || has_any_of(&USUALLY_CONWAY) && self.has_default_modulus())
        {
            fail!(
                Place::Line(number) =>
                "SageMath and galois take the Conway polynomial as the modulus, and above 2^64, or \
                 2^16 for an odd order, this program does not know it; give their field's modulus \
                 with --modulus, and paste the list alone, with `a` for the generator"
            );
        }
        if is_sage && !self.has_conway_modulus() {
            let reason = "the data is over the Conway polynomial, and the field has another modulus; \
                leave out --modulus, or paste the list alone";
            return Err(other_field(reason.into()).into());
        }
        Ok(())
    }

    fn check_orders(&self, text: &str) -> Result<(), Fault> {
        let order = self.field.order();
        let is_prime = self.field.spec().degree() == 1;
        let named = BEFORE_ORDER.iter().flat_map(|&(mark, is_ring)| {
            after(text, mark).filter_map(leading_order).map(move |stated| (stated, is_ring))
        });
        let (right, wrong): (Vec<_>, Vec<_>) =
            named.partition(|&(stated, is_ring)| stated == order && (is_prime || !is_ring));
        match wrong.first() {
            // A title may mention a subfield too.
            Some(_) if !right.is_empty() && !text.contains('[') => Ok(()),
            Some((stated, _)) if *stated == order => Err(format!(
                "the data is over the integers modulo {stated}, which are not the field of that order"
            )),
            Some((stated, _)) => Err(format!(
                "the data is over order {stated}, but the field has {order} elements; change --field"
            )),
            None => Ok(()),
        }
    }

    fn check_modulus(&self, rest: &str) -> Result<(), Fault> {
        let Some(own) = self.field.modulus() else { return Ok(()) };
        let written = rest.trim_start_matches(['"', '\'']).split([',', '(', ')', '"', '\'']).next();
        let written = written.unwrap_or_default();
        // MATLAB calls the variable D.
        match Notation::modulus(&written.replace("d^", "x^").replace("+d", "+x"), self.field.spec())
        {
            Ok(stated) if stated == own => Ok(()),
            Err(_) if written == "conway" && self.has_conway_modulus() => Ok(()),
            Ok(stated) => Err(format!(
                "the data has the modulus {stated:#x}, but the field has {own:#x}; change --modulus"
            )),
            Err(_) => Err(format!(
                "the modulus {} cannot be compared with the field's; paste the list alone",
                quote(written)
            )),
        }
    }

    fn has_default_modulus(&self) -> bool {
        let default =
            || FieldSpec::new(self.field.order()).ok().and_then(|spec| Field::new(spec).ok());
        *self.has_default_modulus.get_or_init(|| default().as_ref() == Some(self.field))
    }

    /// Whether the field is an extension too large for its Conway polynomial to be known.
    fn is_past_conway(&self) -> bool {
        self.field.spec().degree() > 1 && !self.field.spec().defaults_to_conway()
    }

    fn has_conway_modulus(&self) -> bool {
        !self.is_past_conway() && self.has_default_modulus()
    }
}

/// Whether the line has one of the marks, in either case. The loop has no early exit, so that it is vectorised.
fn has_any<const N: usize>(line: &str, marks: [u8; N]) -> bool {
    line.bytes()
        .fold(false, |any, byte| marks.iter().fold(any, |any, &mark| any | (byte | 32 == mark)))
}

/// The text after each occurrence of the mark.
fn after<'t>(text: &'t str, mark: &'t str) -> impl Iterator<Item = &'t str> {
    text.match_indices(mark).map(move |(start, _)| &text[start + mark.len()..])
}

/// The `256`, `2^8`, `(2^31-1)^2` or `2,8` that the text starts with.
fn leading_order(text: &str) -> Option<Integer> {
    let is_hex = text.starts_with("0x");
    let mut open = 0;
    let is_past_end = |c: char| {
        open += i32::from(c == '(') - i32::from(c == ')');
        open < 0 || !(c.is_ascii_digit() || "^*+-()".contains(c) || is_hex && c.is_alphanumeric())
    };
    let (order, rest) = text.split_at(text.find(is_past_end).unwrap_or(text.len()));
    let degree = rest.strip_prefix(',').and_then(|rest| rest.split([',', ')']).next());
    match degree.and_then(|degree| degree.parse::<u32>().ok()) {
        Some(degree) => format!("({order})^{degree}").parse().ok(),
        None => order.parse().ok(),
    }
}

/// The first integer in the cell, exponents aside, that SageMath would reduce where this reader
/// takes it for the number of an element.
pub(crate) fn reduced_by_sage<'c>(cell: &'c str, field: &Field) -> Option<&'c str> {
    let spec = field.spec();
    let mut pieces = cell.split(|c: char| !c.is_alphanumeric() && c != '^');
    let is_large = |piece: &&str| {
        let base = piece.split('^').next().unwrap_or_default();
        base.parse::<Integer>().is_ok_and(|number| number >= spec.characteristic())
    };
    pieces.find(is_large).filter(|_| spec.degree() > 1)
}
