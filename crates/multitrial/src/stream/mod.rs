//! Decoding a stream of frames, a piece at a time.
//!
//! `cutter.rs` turns what is pushed into the bodies of frames, with the erasures and alternatives that
//! `marks.rs` keeps. `driver.rs` hands the bodies to the `workers.rs` on the threads of `pool.rs`, and `summary.rs`
//! counts what lay between them. `whole.rs` collects the results of a stream that fits in memory.

mod cutter;
mod driver;
mod marks;
mod pool;
mod summary;
mod whole;
mod workers;

pub use driver::StreamDecoder;
pub use summary::{Incidents, StreamSummary};
pub use whole::DecodedStream;
