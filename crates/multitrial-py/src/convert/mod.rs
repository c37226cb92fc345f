//! Between Python's objects and the library's numbers. Nothing is truncated or wrapped.

mod array;
mod container;
mod field;
mod integer;
mod table;

pub(crate) use container::Container;
pub(crate) use field::{galois_field, open_field};
pub(crate) use integer::{Count, integer, number_object};
pub(crate) use table::Table;
