//! Products of polynomials: each algorithm under its name, behind one chooser.

mod chooser;
mod factors;
mod fourier;
mod interleaved;
mod karatsuba;
mod matrix_chooser;
mod multi_prime;
mod pieces;
mod plan;
mod shape;
mod word_primes;
mod wrapped;

pub use chooser::Product;
pub(crate) use factors::Factors;
pub(crate) use matrix_chooser::multiply_matrices;
