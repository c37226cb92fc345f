//! The kinds of trial. Each takes an amount of work, and reports the codewords that it finds.

mod binary_image;
mod context;
mod exhaustive;
mod flips;
mod guesses;
mod hard_lists;
mod information_sets;
mod koetter_vardy;
mod ordered_bits;

pub(crate) use binary_image::BinaryImage;
pub(crate) use context::Context;
pub(crate) use exhaustive::try_every_codeword;
pub(crate) use flips::Flips;
pub(crate) use hard_lists::HardLists;
pub(crate) use information_sets::InformationSets;
pub(crate) use koetter_vardy::KoetterVardy;
pub(crate) use ordered_bits::OrderedBits;
