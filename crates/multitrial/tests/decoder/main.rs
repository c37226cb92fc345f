//! The decoder's tests. They share one program, so that it is compiled once for each field.

mod allocation;
mod contract;
mod differential;
mod exhaustive;
mod long_codes;
mod plans;
#[cfg(feature = "serde")]
mod stored;
