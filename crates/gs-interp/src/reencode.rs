//! The re-encoding transformation of Kötter and Vardy.
//!
//! Subtracting a codeword makes the word zero on k points, whose vanishing polynomial L then
//! divides G and R: G = L·Ḡ and R = L·R̄. So L^(s−t) divides column t < s of every basis. The
//! paper's map φ takes Q(X, Y) to Q(X, LY) / L^s, which leaves that factor out, and gives the last
//! ℓ − s columns a power of L that a layout may omit again. Without re-encoding, L = 1 and the
//! same formulas hold.

use gf::Field;
use minimise::{MinimiseError, PadeFinder};
use polymat::{Points, Poly};

use crate::layout::Layout;
use crate::powers::{Powers, set_product};
use crate::{Dimensions, InterpolationError};

/// The part of re-encoding that depends on the points alone.
#[derive(Debug)]
pub(crate) struct Reencoding<E> {
    pub(crate) dimensions: Dimensions,
    /// The roots of L, and then the roots of Ḡ.
    points: Vec<E>,
    /// Whether re-encoding is switched on.
    wanted: bool,
    /// The degree of L: k or 0.
    count: usize,
    /// The powers of Ḡ. The base is zero until it is needed.
    pub(crate) vanishing: Powers<E>,
    /// The powers of L. The base is zero until it is needed, and the first trial does not need it.
    divisor: Powers<E>,
    /// The [`Points`] that were last asked for.
    point_set: Option<Points<E>>,
    pade: PadeFinder<E>,
    cofactor: [Poly<E>; 2],
}

impl<E: Copy> Reencoding<E> {
    pub(crate) fn new(dimensions: Dimensions) -> Self {
        let len = dimensions.length() + 1;
        Self {
            dimensions,
            points: Vec::with_capacity(len),
            wanted: true,
            count: 0,
            vanishing: Powers::new(len),
            divisor: Powers::new(len),
            point_set: None,
            pade: PadeFinder::default(),
            cofactor: Default::default(),
        }
    }

    pub(crate) fn set_points<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        dimensions: Dimensions,
        points: &[E],
    ) {
        // Roots become power series divided by L, so L(0) must not be zero. The point 0 therefore
        // goes last.
        self.points.clear();
        self.points.extend(points.iter().filter(|&&point| !field.is_zero(point)));
        self.points.resize(points.len(), field.zero());
        self.dimensions = dimensions;
        self.split_points(field);
    }

    /// Turns re-encoding on or off, and says whether that is a change.
    pub(crate) fn switch<F: Field<Elem = E>>(&mut self, field: &F, wanted: bool) -> bool {
        let changed = std::mem::replace(&mut self.wanted, wanted) != wanted;
        if changed {
            self.split_points(field);
        }
        changed
    }

    fn split_points<F: Field<Elem = E>>(&mut self, field: &F) {
        let dimension = self.dimensions.dimension();
        let possible = !field.is_zero(self.points[dimension - 1]);
        self.count = if self.wanted && possible { dimension } else { 0 };
        self.vanishing.restart().clear();
        self.divisor.restart().clear();
    }

    pub(crate) fn has_points<F: Field<Elem = E>>(&self, field: &F, points: &[E]) -> bool
    where
        E: Eq,
    {
        let is_non_zero = |point: &&E| !field.is_zero(**point);
        self.points.len() == points.len()
            && self.points.iter().filter(is_non_zero).eq(points.iter().filter(is_non_zero))
    }

    /// The degree of Ḡ.
    pub(crate) fn other_points(&self) -> usize {
        self.points.len() - self.count
    }

    /// The points after the first `skipped`, in the order that has the roots of L first.
    pub(crate) fn point_set<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        skipped: usize,
    ) -> Result<&Points<E>, InterpolationError>
    where
        E: Eq,
    {
        let points = &self.points[skipped..];
        let known = self.point_set.take().filter(|set| set.as_slice() == points);
        let set = known.map_or_else(|| Points::new(field, points.to_vec()), Ok);
        Ok(self.point_set.insert(set.map_err(|_| InterpolationError::OtherPoints)?))
    }

    #[inline]
    pub(crate) fn prepare_vanishing<F: Field<Elem = E>>(&mut self, field: &F, exponent: usize) {
        self.vanishing.prepare_from_roots(field, &self.points[self.count..], exponent);
    }

    #[inline]
    pub(crate) fn prepare_divisor<F: Field<Elem = E>>(&mut self, field: &F, exponent: usize) {
        if exponent > 0 && self.count > 0 {
            self.divisor.prepare_from_roots(field, &self.points[..self.count], exponent);
        }
    }

    /// Sets `whole` to a column of `row`, times the power of L that its layout omits.
    pub(crate) fn read_whole<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        whole: &mut Poly<E>,
        scratch: &mut Poly<E>,
        layout: &Layout,
        row: &Poly<E>,
        column: usize,
    ) {
        let exponent = layout.omitted(column);
        if exponent == 0 {
            layout.read(field, whole, row, column);
            return;
        }
        self.prepare_divisor(field, exponent);
        layout.read(field, scratch, row, column);
        set_product(field, whole, Some(scratch), self.divisor(exponent));
    }

    /// A prepared power of L, where `None` stands for 1.
    pub(crate) fn divisor(&self, exponent: usize) -> Option<&Poly<E>> {
        if self.count == 0 { None } else { self.divisor.get(exponent) }
    }

    /// The layout of the basis A for (s, ℓ).
    pub(crate) fn layout(&self, multiplicity: usize, list_size: usize) -> Layout {
        let dimensions = self.dimensions;
        let reencoded = self.count;
        let stride = list_size + 1;
        Layout {
            dimensions,
            reencoded,
            multiplicity,
            list_size,
            stride,
            divided: true,
            rational: None,
        }
    }

    /// How many terms of the series f/L determine f. In lowest terms, f/L has the errors among the
    /// k points as its poles, so 2τ terms determine it. So do k terms, and one more term lets most
    /// false roots be dropped at once.
    pub(crate) fn series_terms(&self, radius: usize) -> usize {
        if 2 * radius < self.count { 2 * radius.max(1) } else { self.dimensions.dimension() + 1 }
    }

    /// Sets `message` to the f of degree below k for which f/L starts with `series`, and says
    /// whether there is such an f.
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
            self.pade.reserve(dimension);
            let [numerator, denominator] = self.pade.shortest(field, series, 0)?;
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
}
