#![doc = include_str!("../README.md")]
// Without a vector back end, nothing calls the vector kernels.
#![cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused))]

mod adapter;
mod backend;
mod coefficients;
mod counting;
mod digits;
mod error;
mod field;
mod fields;
mod finite;
mod heap_table;
mod integer;
#[allow(unsafe_code)]
mod kernels;
pub mod laws;
mod plain;
mod primes;
mod spec;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "serde")]
mod stored_element;
mod transform;

pub use adapter::{Adapter, ExtensionAdapter, Operators, PrimeAdapter, RingOperators};
pub use backend::Backend;
pub use coefficients::Coefficients;
pub use counting::Counting;
pub use digits::Digits;
pub use error::FieldError;
pub use field::{Field, Routine, Transform};
pub use fields::{
    BigPrime, Binary8, Binary16, Binary64, Extension, OddExtension, Prime16, Prime32, Prime64,
    Prime256, Prime576, Residue, Wide,
};
pub use finite::FiniteField;
pub use integer::{Integer, ParseIntegerError};
pub use kernels::BitKernels;
pub use primes::prime_factors;
pub use spec::{FieldSpec, FieldVisitor};
#[cfg(feature = "serde")]
#[doc(hidden)] // For the stored forms of `polymat` and `multitrial`.
pub use stored_element::StoredElement;
