//! One word's way through the modules. `state` holds the word and its bases, each kind of step has
//! a file of its own, and every step ends in `unreduced`.

mod construct;
mod factors;
mod interpolant;
mod memory;
mod micro_step;
mod product_step;
mod rational;
mod room;
mod roots;
mod state;
mod unreduced;

pub use state::Interpolator;
pub use unreduced::Unreduced;
