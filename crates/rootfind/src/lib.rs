#![doc = include_str!("../README.md")]

mod cantor_zassenhaus;
mod divide_and_conquer;
mod error;
mod finder;
mod fractions;
mod rational;
mod roth_ruckenstein;
mod search;
mod simple_root;
mod truncated;
mod univariate;

pub use error::RootError;
pub use finder::{Algorithm, RootFinder, roots};
