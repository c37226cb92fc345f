//! Text that says which field it is over. That must be the command's.

use std::cell::OnceCell;

use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{Field, Notation};

use crate::input::fault::{Fault, quote};

/// What stands before an order, in lower case and without spaces, and whether it names the
/// integers modulo that, which are a field only for a prime.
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

pub(crate) struct NamedField<'a> {
    field: &'a Field,
    has_default_modulus: OnceCell<bool>,
}

impl<'a> NamedField<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        Self { field, has_default_modulus: OnceCell::new() }
    }

    pub(crate) fn check(&self, line: &str) -> Result<(), Fault> {
        // Every such name has one of each, and most lines are digits alone, maybe hexadecimal.
        if !has_any(line, *b"fogi") || !has_any(line, *b"(=o") {
            return Ok(());
        }
        let code = [line.find('#'), line.find("b'"), line.find("b\"")].into_iter().flatten().min();
        let code = code
            .filter(|&end| !line[..end].ends_with(['\'', '"']))
            .map_or(line, |end| &line[..end]);
        let text: String = code.split_whitespace().collect::<String>().to_lowercase();
        self.check_orders(&text)?;
        let moduli = BEFORE_MODULUS.iter().flat_map(|mark| after(&text, mark));
        let stated = moduli.map(|rest| self.check_modulus(rest)).collect::<Result<Vec<()>, _>>()?;
        // SageMath takes the Conway polynomial, unless it is told another.
        let is_sage = ["(gf(", "(finitefield("].iter().any(|call| text.contains(call));
        if is_sage
            && stated.is_empty()
            && !*self.has_default_modulus.get_or_init(|| self.is_default())
        {
            return Err(
                "the data is over the Conway polynomial, and the field has another modulus; \
                leave out --modulus, or paste the list alone"
                    .into(),
            );
        }
        Ok(())
    }

    fn check_orders(&self, text: &str) -> Result<(), Fault> {
        let (order, is_prime) = (self.field.order(), self.field.spec().degree() == 1);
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
            Err(_) if written == "conway" && self.is_default() => Ok(()),
            Ok(stated) => Err(format!(
                "the data has the modulus {stated:#x}, but the field has {own:#x}; change --modulus"
            )),
            Err(_) => Err(format!(
                "the modulus {} cannot be compared with the field's; paste the list alone",
                quote(written)
            )),
        }
    }

    fn is_default(&self) -> bool {
        let default =
            FieldSpec::new(self.field.order()).ok().and_then(|spec| Field::new(spec).ok());
        default.as_ref() == Some(self.field)
    }
}

/// In either case. It does not stop early, so that it is vectorised.
fn has_any<const N: usize>(line: &str, marks: [u8; N]) -> bool {
    line.bytes()
        .fold(false, |any, byte| marks.iter().fold(any, |any, &mark| any | (byte | 32 == mark)))
}

fn after<'t>(text: &'t str, mark: &'t str) -> impl Iterator<Item = &'t str> {
    text.match_indices(mark).map(move |(start, _)| &text[start + mark.len()..])
}

/// The `256`, `2^8` or `2,8` that the text starts with.
fn leading_order(text: &str) -> Option<Integer> {
    let is_hex = text.starts_with("0x");
    let belongs =
        |c: char| c.is_ascii_digit() || "^*+-".contains(c) || is_hex && c.is_alphanumeric();
    let (order, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    let degree = rest.strip_prefix(',').and_then(|rest| rest.split([',', ')']).next());
    match degree.and_then(|degree| degree.parse::<u32>().ok()) {
        Some(degree) => format!("{order}^{degree}").parse().ok(),
        None => order.parse().ok(),
    }
}

/// The first integer in the cell, exponents aside, that SageMath would reduce where this command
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
