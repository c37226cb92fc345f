//! A received word, the result of decoding it, and the evidence for that result.

mod chance;

pub use chance::{Chances, ln_sum, log10_chance_codewords};
