//! The re-encoding transformation of Kötter and Vardy.
//!
//! Subtracting a codeword makes the word zero on k points, whose vanishing polynomial L then
//! divides G and R: G = L·Ḡ and R = L·R̄. So L^(s−t) divides column t < s of every basis, and is
//! left out. That is the paper's map φ with the powers of L divided out of the last ℓ − s columns.
//! Without re-encoding, L = 1 and the same formulas hold.

use gf::Field;
use minimise::{Algorithm, MinimiseError, ReducedBasis};
use polymat::{Poly, PolyMatrix};

use crate::Dimensions;
use crate::powers::{Powers, set_product};

/// What depends on the points alone.
#[derive(Debug)]
pub(crate) struct Reencoding<E> {
    pub(crate) dimensions: Dimensions,
    /// The roots of L, then those of Ḡ.
    points: Vec<E>,
    /// The degree of L: k or 0.
    count: usize,
    pub(crate) vanishing: Powers<E>,
    /// Zero until it is needed, which in the first trial it is not.
    divisor: Powers<E>,
    fraction: ReducedBasis<E>,
    key_equation: PolyMatrix<E>,
    cofactor: [Poly<E>; 2],
}

impl<E: Copy> Reencoding<E> {
    pub(crate) fn new(dimensions: Dimensions) -> Self {
        let len = dimensions.length() + 1;
        Self {
            dimensions,
            points: Vec::with_capacity(len),
            count: 0,
            vanishing: Powers::new(len),
            divisor: Powers::new(len),
            fraction: ReducedBasis::empty(Algorithm::Auto),
            key_equation: PolyMatrix::default(),
            cofactor: Default::default(),
        }
    }

    pub(crate) fn set_points<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        dimensions: Dimensions,
        points: &[E],
        reencode: bool,
    ) {
        // Roots become power series over L, so L(0) must not be zero: that point goes last.
        self.points.clear();
        self.points.extend(points.iter().filter(|&&point| !field.is_zero(point)));
        let possible = self.points.len() >= dimensions.dimension();
        self.points.resize(points.len(), field.zero());
        self.count = if reencode && possible { dimensions.dimension() } else { 0 };
        self.dimensions = dimensions;
        self.vanishing.restart().set_from_roots(field, &self.points[self.count..]);
        self.divisor.restart().clear();
    }

    pub(crate) fn has_points<F: Field<Elem = E>>(&self, field: &F, points: &[E]) -> bool
    where
        E: Eq,
    {
        let is_non_zero = |point: &&E| !field.is_zero(**point);
        self.points.iter().filter(is_non_zero).eq(points.iter().filter(is_non_zero))
    }

    /// The degree of Ḡ.
    pub(crate) fn other_points(&self) -> usize {
        self.points.len() - self.count
    }

    pub(crate) fn prepare_divisor<F: Field<Elem = E>>(&mut self, field: &F, exponent: usize) {
        if exponent > 0 && self.count > 0 {
            if self.divisor.base().is_zero() {
                self.divisor.restart().set_from_roots(field, &self.points[..self.count]);
            }
            self.divisor.prepare(field, exponent);
        }
    }

    /// A prepared power of L; `None` is 1.
    pub(crate) fn divisor(&self, exponent: usize) -> Option<&[E]> {
        if self.count == 0 { None } else { self.divisor.get(exponent) }
    }

    /// The shift that gives a stored entry the weighted degree of the term that it stands for.
    pub(crate) fn shift(&self, multiplicity: usize, column: usize) -> i64 {
        (column * (self.dimensions.dimension() - 1)
            + self.count * multiplicity.saturating_sub(column)) as i64
    }

    /// Sets `q` to φ(Q) for a row of the basis. Its roots are f/L for the roots f of Q.
    pub(crate) fn expand<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        q: &mut [Poly<E>],
        row: &[Poly<E>],
        multiplicity: usize,
    ) {
        self.prepare_divisor(field, row.len().saturating_sub(multiplicity + 1));
        for (column, (term, entry)) in q.iter_mut().zip(row).enumerate() {
            set_product(
                field,
                term,
                Some(entry.coefficients()),
                self.divisor(column.saturating_sub(multiplicity)),
            );
        }
    }

    /// In lowest terms, f/L has the errors among the k points as its poles, so 2τ terms determine
    /// it. So do k terms, and one more lets most false roots be dropped at once.
    pub(crate) fn series_terms(&self, radius: usize) -> usize {
        if 2 * radius < self.count { 2 * radius.max(1) } else { self.dimensions.dimension() + 1 }
    }

    /// Sets `message` to the f of degree below k for which f/L starts with `series`, and says
    /// whether there is one.
    pub(crate) fn message<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        message: &mut Poly<E>,
        series: &[E],
    ) -> Result<bool, MinimiseError> {
        let dimension = self.dimensions.dimension();
        self.prepare_divisor(field, 1);
        message.clear();
        if self.count == 0 {
            message.set(field, series);
        } else if series.len() > dimension {
            message.add_truncated_product(
                field,
                series,
                self.divisor.base().coefficients(),
                dimension + 1,
            );
        } else {
            self.pade(field, series)?;
            let Some([numerator, denominator]) = self.fraction.shortest() else { return Ok(false) };
            let [remainder, cofactor] = &mut self.cofactor;
            remainder.clone_from(self.divisor.base());
            cofactor.reserve(dimension + 1);
            if !remainder.divide(field, denominator, cofactor) || !remainder.is_zero() {
                return Ok(false);
            }
            message.add_product(field, numerator.coefficients(), cofactor.coefficients());
        }
        Ok(message.degree() < Some(dimension))
    }

    /// Reduces the pairs (a, b) with a ≡ b · series. The shortest is the Padé approximant a/b.
    fn pade<F: Field<Elem = E>>(&mut self, field: &F, series: &[E]) -> Result<(), MinimiseError> {
        let (matrix, room) = (&mut self.key_equation, self.dimensions.dimension() + 1);
        matrix.reserve(2, 2, room);
        self.fraction.reserve(2, 2, room);
        matrix.reset(2, 2);
        matrix[0][0].add_multiple(field, field.one(), series.len(), &[field.one()]);
        matrix[1][0].set(field, series);
        matrix[1][1].set(field, &[field.one()]);
        self.fraction.replace(field, matrix, &[1, 0]).map(drop)
    }
}
