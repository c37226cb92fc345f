//! A basis that is part of the way to its order, and how two such bases join.

use gf::Field;
use polymat::PolyMatrix;

pub(crate) struct Progress<E> {
    pub(crate) basis: PolyMatrix<E>,
    /// `basis` · F is divisible by Z^`order`.
    pub(crate) order: usize,
    /// The number of times that a row gained an order without being multiplied by Z. The sum of the
    /// row degrees, less the order, falls by one each time.
    pub(crate) fall: usize,
    /// Whether the residual's constant terms are in echelon form. From then on, every order would
    /// only multiply the basis by Z.
    pub(crate) settled: bool,
    pub(crate) reductions: u64,
}

impl<E: Copy> Progress<E> {
    /// `basis` · `series` / Z^`order`, to `terms` terms.
    pub(crate) fn residual<F: Field<Elem = E>>(
        &self,
        field: &F,
        series: &PolyMatrix<E>,
        terms: usize,
    ) -> PolyMatrix<E> {
        let window = self.order..self.order + terms;
        self.basis.mul_window(field, series, window).expect("the basis has a column for each row")
    }

    /// This progress, followed by the progress `next` that was made on its residual.
    pub(crate) fn then<F: Field<Elem = E>>(self, field: &F, next: Self) -> Self {
        Self {
            basis: next.basis.mul(field, &self.basis).expect("both are square, of one size"),
            order: self.order + next.order,
            fall: self.fall + next.fall,
            settled: next.settled,
            reductions: self.reductions + next.reductions,
        }
    }
}
