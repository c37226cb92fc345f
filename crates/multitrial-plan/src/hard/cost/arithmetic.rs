//! What the estimates need to know of a field, and the times of its basic operations.
//!
//! To measure a time of this file again, time `Field::axpy` or `Field::mul` on the field's type.

use gf::{FiniteField, Integer};
use polymat::Product;

use super::slowdowns::Slowdowns;

/// The nanoseconds of a multiplication in a long `axpy`, for elements of one byte.
const VECTOR_NS_1_BYTE: f64 = 0.012;
/// The same time for elements of two bytes.
const VECTOR_NS_2_BYTES: f64 = 0.04;
/// The same time for elements of four bytes.
pub(super) const VECTOR_NS_4_BYTES: f64 = 0.12;
/// Wider elements are taken to multiply by the schoolbook rule, at this many products of two bytes
/// in a nanosecond. That gives 1.6 ns for 64 bits, and 26 ns for 256 bits.
const BYTE_PRODUCTS_PER_NS: f64 = 40.0;

/// Elements of at most this many bytes are taken to multiply and invert through tables.
pub(super) const TABLE_BYTES: usize = 2;
/// The nanoseconds of a single multiplication through tables.
const SCALAR_NS_BY_TABLE: f64 = 1.0;
/// The least nanoseconds of a single multiplication without tables.
const SCALAR_NS_COMPUTED: f64 = 2.0;

/// The nanoseconds that a row reduction spends outside arithmetic, as in finding its pivot.
const REDUCTION_NS: f64 = 8.0;
/// The factor of a row reduction is priced as this many single multiplications.
const REDUCTION_SCALARS: f64 = 3.0;

/// What the estimates need to know of a field.
#[derive(Clone, Debug)]
pub struct Arithmetic {
    pub(super) element_bytes: usize,
    /// Whether long polynomials over the field multiply in quasi-linear time.
    pub(super) quasi_linear: bool,
    pub(super) order: Integer,
    /// The longest product that the field's own transform takes, or 0 if it has no transform.
    pub(super) transform_len: usize,
    pub(super) slowdowns: Slowdowns,
}

impl Arithmetic {
    /// A field of 31 bits that has fast products, for a caller who has no field in mind.
    pub fn typical() -> Self {
        let order = (1 << 31).into();
        let element_bytes = size_of::<u32>();
        let slowdowns = Slowdowns::of(&order, &order, element_bytes);
        Self { element_bytes, quasi_linear: true, order, transform_len: usize::MAX, slowdowns }
    }

    /// The properties of `field`.
    pub fn of<F: FiniteField>(field: &F) -> Self {
        let element_bytes = size_of::<F::Elem>();
        let order = field.order();
        Self {
            element_bytes,
            slowdowns: Slowdowns::of(&order, &field.characteristic(), element_bytes),
            quasi_linear: Product::is_quasi_linear(field),
            order,
            transform_len: field.transform().map_or(0, |transform| transform.max_len()),
        }
    }

    /// The size of an element.
    pub(in crate::hard) fn element_bytes(&self) -> usize {
        self.element_bytes
    }

    /// The time of one reduction of a row that has `len` elements.
    pub(super) fn reduction(&self, len: f64) -> f64 {
        REDUCTION_NS + REDUCTION_SCALARS * self.scalar() + len * self.vector()
    }

    /// The time of one multiplication in a slice kernel.
    pub(super) fn vector(&self) -> f64 {
        match self.element_bytes {
            1 => VECTOR_NS_1_BYTE,
            2 => VECTOR_NS_2_BYTES,
            4 => VECTOR_NS_4_BYTES,
            bytes => (bytes * bytes) as f64 / BYTE_PRODUCTS_PER_NS,
        }
    }

    /// The time of one multiplication outside any kernel.
    pub(super) fn scalar(&self) -> f64 {
        let has_tables = self.element_bytes <= TABLE_BYTES;
        self.vector().max(if has_tables { SCALAR_NS_BY_TABLE } else { SCALAR_NS_COMPUTED })
    }
}
