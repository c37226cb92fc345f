//! How the model's times compare with measured times, for each kind of field.
//!
//! The model knows only the bytes of an element. It takes GF(2^128) for as slow as a prime field of
//! 1024 bits, and GF(3^10) for as fast as GF(2^16). Its times cannot be corrected, because they choose
//! the released plans. So these factors correct only [`Plan::estimated_time`](crate::Plan::estimated_time).
//!
//! Each factor is near the geometric mean of measured time over modelled time. The README gives the
//! fields, the processor and the command.

use gf::Integer;

/// The factors by which real work is slower than the model says. A factor below 1 means faster.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slowdowns {
    /// For building and minimising bases, and for finding their roots.
    pub(super) interpolation: f64,
    /// For counting equal ratios.
    pub(super) counting: f64,
    /// For a recursive minimiser, against a model of one scalar multiplication for each that is counted.
    pub(super) recursion: f64,
}

/// Binary and prime fields whose elements have up to four bytes.
const NARROW: Slowdowns = Slowdowns { interpolation: 1.2, counting: 1.5, recursion: 0.8 };
/// Odd extensions of up to 2^16 elements, which have no vector kernels. The factor for recursion is a lower bound.
const ODD_EXTENSION: Slowdowns = Slowdowns { interpolation: 140.0, counting: 7.5, recursion: 40.0 };
/// Binary and prime fields whose elements have eight bytes.
const ONE_WORD: Slowdowns = Slowdowns { interpolation: 0.5, counting: 1.5, recursion: 1.5 };
/// GF(2^65) to GF(2^256).
const BINARY_256: Slowdowns = Slowdowns { interpolation: 0.16, counting: 0.16, recursion: 0.22 };
/// GF(2^257) to GF(2^512).
const BINARY_512: Slowdowns = Slowdowns { interpolation: 0.38, counting: 0.21, recursion: 0.4 };
/// Prime fields whose elements have several words. The model already follows their width.
const LONG_PRIME: Slowdowns = Slowdowns { interpolation: 0.55, counting: 0.55, recursion: 0.65 };

/// Extensions of large primes whose coefficients lie side by side in 32 bytes.
const PACKED_EXTENSION: Slowdowns =
    Slowdowns { interpolation: 0.25, counting: 0.4, recursion: 0.15 };

impl Slowdowns {
    /// The factors for the field of this order and characteristic, whose elements take `element_bytes`.
    pub(super) fn of(order: &Integer, characteristic: &Integer, element_bytes: usize) -> Self {
        let is_binary = characteristic.to_u64() == Some(2);
        match element_bytes {
            ..=4 if !is_binary && order != characteristic => ODD_EXTENSION,
            ..=4 => NARROW,
            5..=8 => ONE_WORD,
            9..=32 if !is_binary && order != characteristic => PACKED_EXTENSION,
            _ if !is_binary => LONG_PRIME,
            _ if order.log2() <= 256.0 => BINARY_256,
            _ => BINARY_512,
        }
    }
}
