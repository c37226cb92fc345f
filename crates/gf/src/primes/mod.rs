//! Primality and factoring, for the orders of fields and of their multiplicative groups.

mod baillie_psw;
mod miller_rabin;
mod order;
mod pollard_rho;

pub(crate) use order::{extension_order, prime_power, require_odd_prime, require_prime};
pub use pollard_rho::prime_factors;
