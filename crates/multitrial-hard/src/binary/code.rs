//! A binary code as part of a Goppa code: its words c have Σ cᵢ / (X − yᵢ) = 0 modulo a square g².
//!
//! The parent's checks are Σ cᵢ uᵢ αᵢ^j = 0. They are those of a Goppa code on the points αᵢ if the uᵢ are
//! the values of 1/g². They are those of a BCH code if the uᵢ are the αᵢ, or all 1. A BCH code for t errors
//! is the Goppa code of g = X^t on the points 1/αᵢ.

use std::sync::OnceLock;

use gf::{Binary16, Field, FiniteField};
use grs::Code;

use super::sector::Sector;

/// The degree of the largest field that [`Binary16`] holds.
const MAX_DEGREE: u32 = 16;

#[derive(Debug)]
pub(crate) struct BinaryCode {
    pub(super) field: Binary16,
    /// The yᵢ.
    pub(super) points: Vec<u16>,
    /// The squares of the points.
    pub(super) squares: Vec<u16>,
    /// The monic polynomial g², with its constant first.
    pub(super) modulus: Vec<u16>,
    /// For a narrow-sense BCH code whose words start with their highest coefficient, the root α.
    root: Option<u16>,
    sector: OnceLock<Option<Sector>>,
}

impl BinaryCode {
    /// The Goppa code that holds `code`, if there is one that corrects as many errors, over a field of 2 to
    /// 16 bits.
    pub(crate) fn recognise<F: FiniteField>(code: &Code<F>) -> Option<Self> {
        let field = code.field();
        let degree = field.order().bits() as u32 - 1;
        if !code.is_binary() || !(2..=MAX_DEGREE).contains(&degree) {
            return None;
        }
        let numbers =
            |list: &[F::Elem]| Vec::from_iter(list.iter().map(|&a| field.number_u64(a) as u16));
        let x = field.element_u64(0b10)?;
        let powers = Vec::from_iter((0..=degree).map(|power| field.pow(x, power.into())));

        let points = code.points();
        let mut inverse_weights = points.weights().to_vec();
        field.inv_slice(&mut inverse_weights, points.weights());
        field.mul_slice(&mut inverse_weights, code.multipliers());
        let mut interpolate = || {
            let mut coefficients = vec![field.zero(); code.length()];
            points.interpolate(field, &mut coefficients, &inverse_weights);
            numbers(&coefficients)
        };
        Self::from_checks(
            same_field(&numbers(&powers))?,
            numbers(points.as_slice()),
            &numbers(&inverse_weights),
            code.minimum_distance() - 1,
            &mut interpolate,
        )
    }

    /// Recognises a parent with so many `checks`. `interpolate` gives the polynomial whose values are the
    /// `inverse_weights` 1/uᵢ.
    fn from_checks(
        field: Binary16,
        mut points: Vec<u16>,
        inverse_weights: &[u16],
        checks: usize,
        interpolate: &mut dyn FnMut() -> Vec<u16>,
    ) -> Option<Self> {
        let is_constant = |list: &[u16]| list.iter().all(|&value| value == list[0]);
        let mut products = points.clone();
        field.mul_slice(&mut products, inverse_weights);
        let is_narrow_sense = is_constant(&products);
        let mut root = None;
        let mut modulus;
        if (is_narrow_sense || is_constant(inverse_weights)) && !points.contains(&0) {
            // The sum for an even power is the square of an earlier sum, so only the odd powers count.
            let last_power = if is_narrow_sense { checks } else { checks.checked_sub(1)? };
            modulus = vec![0; last_power.next_multiple_of(2)];
            modulus.push(1);
            if let [.., ratio, 1] = points[..]
                && is_narrow_sense
                && checks.is_multiple_of(2)
                && points.windows(2).all(|pair| pair[0] == field.mul(pair[1], ratio))
            {
                root = Some(ratio);
            }
            let original = points.clone();
            field.inv_slice(&mut points, &original);
        } else {
            modulus = interpolate();
            while modulus.pop_if(|&mut coefficient| coefficient == 0).is_some() {}
            let is_square = modulus.iter().skip(1).step_by(2).all(|&coefficient| coefficient == 0);
            if modulus.len() != checks + 1 || !is_square {
                return None;
            }
            let inverse = field.inv(modulus[checks])?;
            field.scale(&mut modulus, inverse);
        }
        let mut squares = points.clone();
        field.mul_slice(&mut squares, &points);
        (modulus.len() > 1).then(|| Self {
            field,
            points,
            squares,
            modulus,
            root,
            sector: OnceLock::new(),
        })
    }

    /// The degree t of g.
    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() / 2
    }

    /// The first trial from packed bytes, if the code has one. Its tables are made at the first call.
    pub(crate) fn sector(&self) -> Option<&Sector> {
        let prepare = || Sector::new(&self.field, self.root?, self.points.len(), self.degree());
        self.sector.get_or_init(prepare).as_ref()
    }

    /// The values of a polynomial at these `points`.
    pub(super) fn evaluate(&self, coefficients: &[u16], points: &[u16]) -> Vec<u16> {
        let mut values = vec![0; points.len()];
        for &coefficient in coefficients.iter().rev() {
            self.field.mul_slice(&mut values, points);
            values.iter_mut().for_each(|value| *value ^= coefficient);
        }
        values
    }
}

/// The field in which X⁰ to X^m have these numbers, unless those are numbers in another basis.
fn same_field(powers: &[u16]) -> Option<Binary16> {
    let (&last, basis) = powers.split_last()?;
    let is_polynomial_basis = basis.iter().enumerate().all(|(power, &number)| number == 1 << power);
    Binary16::with_modulus(1 << basis.len() | u32::from(last)).ok().filter(|_| is_polynomial_basis)
}
