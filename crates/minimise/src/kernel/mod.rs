//! The left kernel: each algorithm under its name, behind one chooser.

mod chooser;
mod zhou_labahn_storjohann;

pub use chooser::left_kernel;
