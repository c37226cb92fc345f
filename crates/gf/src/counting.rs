//! A field that counts its multiplications.

use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Field, FiniteField, Integer};

/// Non-zero elements are counted in runs of this length, so that a run's count fits a byte.
const ELEMENTS_PER_BYTE_COUNT: usize = 128;

/// Wraps a field, and counts the multiplications that scalar code would do.
///
/// An inversion counts as one multiplication. As in the plain [`Field::axpy`], a slice's zeros
/// are not multiplied, so padding is free. The wrapper has one lane and no transform: counts do
/// not depend on the processor. Clones share the count.
///
/// ```
/// use gf::{Counting, Field, Prime16};
///
/// let field = Counting::new(Prime16::new(17)?);
/// field.axpy(&mut [0; 3], 5, &[1, 0, 2]);
/// assert_eq!(field.multiplications(), 2);
/// # Ok::<(), gf::FieldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Counting<F> {
    inner: F,
    count: Arc<AtomicU64>,
}

impl<F> Counting<F> {
    /// Starts counting at zero.
    pub fn new(inner: F) -> Self {
        Self { inner, count: Arc::default() }
    }

    /// The count so far.
    pub fn multiplications(&self) -> u64 {
        self.count.load(Relaxed)
    }

    fn record(&self, multiplications: usize) {
        self.count.fetch_add(multiplications as u64, Relaxed);
    }
}

impl<F: Field> Field for Counting<F> {
    type Elem = F::Elem;

    fn zero(&self) -> F::Elem {
        self.inner.zero()
    }

    fn one(&self) -> F::Elem {
        self.inner.one()
    }

    fn contains(&self, a: F::Elem) -> bool {
        self.inner.contains(a)
    }

    fn add(&self, a: F::Elem, b: F::Elem) -> F::Elem {
        self.inner.add(a, b)
    }

    fn sub(&self, a: F::Elem, b: F::Elem) -> F::Elem {
        self.inner.sub(a, b)
    }

    fn mul(&self, a: F::Elem, b: F::Elem) -> F::Elem {
        self.record(1);
        self.inner.mul(a, b)
    }

    fn inv(&self, a: F::Elem) -> Option<F::Elem> {
        self.record(1);
        self.inner.inv(a)
    }

    fn axpy(&self, dst: &mut [F::Elem], c: F::Elem, src: &[F::Elem]) {
        if !self.is_zero(c) {
            // Counting in bytes lets the compiler use its widest vectors.
            let non_zero = |run: &[F::Elem]| run.iter().map(|&s| u8::from(!self.is_zero(s))).sum();
            let runs = src[..src.len().min(dst.len())].chunks(ELEMENTS_PER_BYTE_COUNT);
            self.record(runs.map(non_zero).map(|count: u8| usize::from(count)).sum());
            self.inner.axpy(dst, c, src);
        }
    }
}

impl<F: FiniteField> FiniteField for Counting<F> {
    fn order(&self) -> Integer {
        self.inner.order()
    }

    fn characteristic(&self) -> Integer {
        self.inner.characteristic()
    }

    fn element(&self, number: &Integer) -> Option<F::Elem> {
        self.inner.element(number)
    }

    fn number(&self, a: F::Elem) -> Integer {
        self.inner.number(a)
    }

    fn element_u64(&self, number: u64) -> Option<F::Elem> {
        self.inner.element_u64(number)
    }

    fn number_u64(&self, a: F::Elem) -> u64 {
        self.inner.number_u64(a)
    }

    fn compare(&self, a: F::Elem, b: F::Elem) -> Ordering {
        self.inner.compare(a, b)
    }
}
