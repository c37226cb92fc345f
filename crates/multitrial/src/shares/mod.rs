//! Secrets from shares, of which some may be wrong.
//!
//! Each symbol of a secret has a polynomial of its own, and a share holds the values of all at its x.
//! So the shares are the positions of many interleaved words.

mod error;
mod fit;
mod format;
mod joint;
mod line;
mod list;
mod secrets;
mod table;

pub use error::ShareError;
pub use fit::fit_shares;
pub use format::ShareFormat;
pub use list::Shares;
pub use secrets::{Secret, Secrets};
