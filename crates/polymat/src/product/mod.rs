//! Products of polynomials: each algorithm under its name, behind one chooser.

mod chooser;
mod factors;
mod fourier;
mod karatsuba;
mod multi_prime;
mod plan;
mod word_primes;

pub use chooser::Product;
pub(crate) use factors::Factors;
