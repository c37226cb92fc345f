#![doc = include_str!("../README.md")]

mod basis;
mod conditions;
mod error;
mod generators;
mod interpolator;
mod layout;
mod limits;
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
