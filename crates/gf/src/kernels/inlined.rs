//! The field that [`Field::run`] passes to a [`Routine`](crate::Routine).

use super::{Lanes, slices};
use crate::Field;

/// A field whose `axpy` is compiled into its caller, for one instruction set.
pub(crate) struct Inlined<'a, F, L>(pub(crate) &'a F, pub(crate) L);

macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline(always)]
        fn $name(&self, $($argument: $kind),*) $(-> $output)? {
            self.0.$name($($argument),*)
        }
    )*};
}

impl<F: Field, L: Lanes<Elem = F::Elem>> Field for Inlined<'_, F, L> {
    type Elem = F::Elem;

    #[inline(always)]
    fn lanes(&self) -> usize {
        L::LEN
    }

    #[inline(always)]
    fn axpy(&self, dst: &mut [F::Elem], c: F::Elem, src: &[F::Elem]) {
        slices::axpy(self.1, dst, c, src);
    }

    #[inline(always)]
    fn axpy_product(&self, dst: &mut [F::Elem], [a, b]: [F::Elem; 2], src: &[F::Elem]) {
        match self.1.prepare_product(a, b) {
            Some(product) => slices::add_multiple(self.1, dst, product, src),
            None => self.axpy(dst, self.mul(a, b), src),
        }
    }

    forward! {
        fn zero() -> F::Elem;
        fn one() -> F::Elem;
        fn add(a: F::Elem, b: F::Elem) -> F::Elem;
        fn sub(a: F::Elem, b: F::Elem) -> F::Elem;
        fn mul(a: F::Elem, b: F::Elem) -> F::Elem;
        fn inv(a: F::Elem) -> Option<F::Elem>;
        fn contains(a: F::Elem) -> bool;
        fn lift(a: F::Elem) -> Option<u64>;
        fn transform() -> Option<&dyn crate::Transform<F::Elem>>;
        fn digits() -> Option<&dyn crate::Digits<F::Elem>>;
    }
}
