//! The trials that only binary BCH and Goppa codes have. They work in `Binary16` whatever type the
//! code's field has, and so are compiled once.
//!
//! | File | Job |
//! |---|---|
//! | `code.rs` | Recognising such a code from its points and multipliers |
//! | `remainder.rs`, `sector.rs` | The first trial of a BCH code, from packed bytes |
//! | `basis.rs` | The two polynomials of which every error locator is made |
//! | `locators.rs` | The locators of one degree, by guesses, counting and interpolation |

mod basis;
mod code;
mod locators;
mod remainder;
mod sector;

pub(crate) use code::BinaryCode;
pub(crate) use locators::ErrorPatterns;
pub(crate) use sector::{Sector, SectorMemory};
