//! The readers, through the crate's public API. The command's tests have many more forms of text.

mod code;
mod collect;
mod properties;
mod ratios;
mod streams;
