#![doc = include_str!("../README.md")]

mod basis;
mod error;
mod generators;
mod interpolator;
mod layout;
mod parameters;
mod powers;
mod reencode;
#[cfg(feature = "serde")]
mod stored;
mod syndromes;
mod view;
mod zeros;

pub use error::InterpolationError;
pub use interpolator::{Interpolator, Unreduced};
pub use parameters::{Dimensions, Parameters};
pub use syndromes::Syndromes;
pub use view::BasisView;
pub use zeros::{Interpolant, Zeros};
