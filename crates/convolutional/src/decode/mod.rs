//! From a demodulator's values to data.
//!
//! A *step* takes one data bit and sends two values. A *state* is the register's newest six bits, with the
//! newest as the lowest. The states i and i + 32 both lead to 2i and 2i + 1, and these four branches are a
//! *butterfly*. Two of its branches send one pair of bits, and the other two send the inverse pair.

mod convention;
mod forward_backward;
mod scale;
mod synchroniser;
mod trellis;
mod viterbi;

pub use convention::Convention;
pub use forward_backward::ForwardBackward;
pub use synchroniser::{Sighting, Synchroniser};
pub use viterbi::Viterbi;
