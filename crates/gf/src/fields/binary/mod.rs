//! Fields of characteristic two, by the size of an element.

mod binary16;
mod binary64;
mod binary8;
mod long;
mod modulus;

pub use binary8::Binary8;
pub use binary16::Binary16;
pub use binary64::Binary64;
pub(super) use long::LongBinary;
pub(crate) use long::least_pentanomial;
