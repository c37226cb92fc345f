//! Subfield subcodes: the words of a GRS code that lie in the prime field.

use gf::FiniteField;
use polymat::{Interrupt, Poly};

use crate::code::check_list;
use crate::subfield::Subfield;
use crate::{Code, CodeBuilder, CodeError, Cyclic};

impl<F: FiniteField> Code<F> {
    /// The narrow-sense BCH code for so many `errors`, shortened to this length. Its roots are X to
    /// X^(2t) in `field`. A word starts with its highest coefficient, and so with its message.
    ///
    /// ```
    /// let code = grs::Code::bch(gf::Binary8::with_modulus(0x13)?, 15, 3)?;
    /// assert_eq!(code.dimension(), 5);
    /// assert_eq!(code.encode(&[0, 1, 1, 1, 0])?, [0, 1, 1, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the order of X is below n, or as for [`subfield_subcode`](Self::subfield_subcode).
    pub fn bch(field: F, length: usize, errors: usize) -> Result<Self, CodeError> {
        let dimension = dimension_after(length, errors.saturating_mul(2))?;
        CodeBuilder::cyclic(field, length, dimension, Cyclic::new(1)).build()?.subfield_subcode()
    }

    /// The Goppa code on these points, for the `polynomial` g with its constant first. Its words c lie
    /// in the prime field, and have Σ cᵢ / (X − αᵢ) = 0 modulo g.
    ///
    /// A binary code stays the same if g is replaced by the least square that g divides. Its parent is
    /// the GRS code of that square, so a g without repeated roots corrects deg g errors. Neither
    /// encoding nor decoding takes constant time.
    ///
    /// # Errors
    /// If the points are not distinct elements, a coefficient is outside the field, g has a root among
    /// the points, or as for [`subfield_subcode`](Self::subfield_subcode).
    pub fn goppa(
        field: F,
        points: Vec<F::Elem>,
        polynomial: &[F::Elem],
    ) -> Result<Self, CodeError> {
        check_list(&field, "Goppa polynomial", polynomial, polynomial.len())?;
        let length = points.len();
        let mut polynomial = Poly::new(&field, polynomial.to_vec());
        let plain = CodeBuilder::with_points(field.clone(), points, 1).build()?;
        let points = plain.points();
        let mut multipliers = vec![field.zero(); length];
        points.evaluate(&field, &mut multipliers, polynomial.coefficients());
        if let Some(position) = multipliers.iter().position(|&value| field.is_zero(value)) {
            let point = Box::new(field.number(points.as_slice()[position]));
            return Err(CodeError::GoppaRoot { position, point });
        }
        if field.characteristic() == 2.into() && polynomial.degree() < Some(length) {
            polynomial = least_square_multiple(&field, &polynomial);
            points.evaluate(&field, &mut multipliers, polynomial.coefficients());
        }
        field.mul_slice(&mut multipliers, points.weights());
        let mut layout = plain.layout;
        layout.dimension = dimension_after(length, polynomial.degree().unwrap_or(0))?;
        Self::from_parts(field, points.clone(), multipliers, layout)?.subfield_subcode()
    }

    /// The code of this code's words that lie in the prime field. It is systematic, with its message at
    /// the [earliest positions](Subfield::message_positions) that determine a codeword.
    ///
    /// Finding its r checks takes about r²n operations, of which a binary code does 64 at once.
    ///
    /// # Errors
    /// If only the zero word lies in the prime field, the field has 2^64 elements or more, the symbols
    /// are in a dual basis, or the checks would take over 1 GiB or 10^12 operations.
    pub fn subfield_subcode(&self) -> Result<Self, CodeError> {
        let field = self.field();
        let (Some(order), Some(prime)) = (field.order().to_u64(), field.characteristic().to_u64())
        else {
            return Err(CodeError::Subcode {
                requirement: "needs a field of fewer than 2^64 elements",
            });
        };
        if self.has_dual_basis() {
            let requirement = "needs symbols in the field's own basis, and not in the dual basis";
            return Err(CodeError::Subcode { requirement });
        }
        let mut check = self.checks().weights.clone();
        let mut next_check = |numbers: &mut [u64]| {
            numbers.iter_mut().zip(&check).for_each(|(number, &a)| *number = field.number_u64(a));
            field.mul_slice(&mut check, self.points().as_slice());
        };
        let checks = self.minimum_distance() - 1;
        let subfield =
            Subfield::new(prime, order.ilog(prime), self.length(), checks, &mut next_check)?;
        Ok(self.restricted(subfield))
    }
}

/// The dimension of a parent code with so many checks.
fn dimension_after(length: usize, checks: usize) -> Result<usize, CodeError> {
    if checks < length { Ok(length - checks) } else { Err(CodeError::NoMessage { length }) }
}

/// The least square that a non-zero `polynomial` g divides, in characteristic 2. That is g² divided by
/// gcd(g, g′), since the gcd is the greatest square that divides g.
fn least_square_multiple<F: FiniteField>(field: &F, polynomial: &Poly<F::Elem>) -> Poly<F::Elem> {
    let mut divisor = polynomial.clone();
    let mut remainder = polynomial.clone();
    remainder.differentiate(field);
    while let Some((_, next)) = divisor.div_rem(field, &remainder) {
        Interrupt::checkpoint();
        divisor = std::mem::replace(&mut remainder, next);
    }
    let (odd_part, _) = polynomial.div_rem(field, &divisor).expect("the gcd is not zero");
    polynomial.mul(field, &odd_part)
}
