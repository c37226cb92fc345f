//! Conversions between Python's objects and the library's numbers. Nothing is truncated or wrapped.

mod array;
mod buffer;
mod container;
mod erasures;
mod field;
mod foreign;
mod integer;
mod polynomials;
mod table;

pub(crate) use buffer::{iterable, read_bytes};
pub(crate) use container::Container;
pub(crate) use erasures::{read_erasures, read_row_mask};
pub(crate) use field::{galois_field, open_field};
pub(crate) use foreign::foreign;
pub(crate) use integer::{Count, count, integer, number_object};
pub(crate) use polynomials::{
    PolynomialReader, Rows, field_numbers, for_each_item, polynomial_lists,
};
pub(crate) use table::Table;
