//! What the command adds to the readers of `multitrial-text`: batches of words.

mod batch;

pub(crate) use batch::{Batch, Entry, Extra, Sink, read_soft_words, read_words};
pub(crate) use multitrial_text::{
    Coefficients, InputFormat, Lengths, Place, Sniffer, SoftForm, SoftReader, Source, Spelling,
    WordReader, parse_modulus, read_matrix, read_offsets, read_points, read_shares, read_shift,
    read_symbol, read_symbol_list,
};
