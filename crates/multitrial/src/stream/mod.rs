//! Decoding a stream of frames, a piece at a time.
//!
//! `cut/` turns what is pushed into the bodies of frames. `driver.rs` hands the bodies to `receive/`, on the
//! threads of `pool.rs`. `summary.rs` counts what lay between them, and `misreading.rs` seeks the reason for a
//! stream without frames. `whole.rs` collects the results of a stream that fits in memory.

mod cut;
mod driver;
mod misreading;
mod pool;
mod receive;
mod summary;
mod whole;

pub use driver::StreamDecoder;
pub use misreading::Misreading;
pub use summary::{Incidents, StreamSummary};
pub use whole::DecodedStream;
