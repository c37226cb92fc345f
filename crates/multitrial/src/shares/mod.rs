//! Secrets from shares, of which some may be wrong.
//!
//! Each symbol of a secret has a polynomial of its own, and a share holds the values of all these
//! polynomials at its x. So the shares are the positions of many interleaved words.

mod chance;
mod fit;
mod joint;
mod list;
mod secrets;
mod table;

pub use fit::fit_shares;
pub use list::Shares;
pub use multitrial_share_files::{ShareError, ShareFormat};
pub use secrets::{Secret, Secrets};
