#![doc = include_str!("../README.md")]

mod check;
mod display;
mod division;
mod error;
mod interrupt;
mod inverse_series;
mod matrix;
mod matrix_arithmetic;
mod matrix_product;
mod pivot;
mod points;
mod poly;
mod product;
#[cfg(feature = "serde")]
mod stored;
mod strided;

pub use error::{CoefficientError, InverseError, PointsError, ShapeError};
pub use interrupt::{Interrupt, Interrupted};
pub use matrix::PolyMatrix;
pub use pivot::Pivot;
pub use points::Points;
#[doc(hidden)] // For the parity checks of `grs`.
pub use points::Table;
pub use poly::Poly;
pub use product::Product;
