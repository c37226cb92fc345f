//! What a receiver knows of each symbol. There is a file for each form that this knowledge can take,
//! and `table.rs` gives the forms one interface.

mod bits;
mod effort;
mod error;
mod lists;
mod table;
mod weights;

pub use effort::Effort;
pub use error::SoftError;
pub use table::Reliabilities;
