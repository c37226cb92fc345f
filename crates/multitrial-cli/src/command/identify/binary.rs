//! The ways in which the input may hold the words of a binary code.

use multitrial_dyn::{BitLayout, CodeBuilder, Field, Slice, bch_field};

use super::words::Input;
use crate::input::InputFormat;
use crate::output::LARGEST_IDENTIFIED_ORDER;

/// The words under one reading of the input.
pub(super) struct Reading {
    pub(super) layout: BitLayout,
    pub(super) words: Vec<Vec<u8>>,
}

impl Reading {
    fn new(layout: BitLayout, words: &[Vec<u16>]) -> Self {
        let bytes = |word: &Vec<u16>| word.iter().map(|&symbol| symbol as u8).collect();
        Self { layout, words: words.iter().map(bytes).collect() }
    }
}

/// The input as single bits, if it is text that has nothing else.
pub(super) fn bits(input: &Input<'_>) -> Option<Reading> {
    let format = input.args.stream.spelling().format;
    if !matches!(format, InputFormat::Text | InputFormat::Bits) || input.args.frames.is_given() {
        return None;
    }
    let words = input.rows(&"2".parse().ok()?, input.args.length.map(usize::from)).ok()?;
    Some(Reading::new(BitLayout::Unpacked, &words))
}

/// The readings of the input as packed bytes. `decode` takes a length in bits, but people know a
/// sector's length in bytes, so `-n` is tried as both.
pub(super) fn packed<'a>(input: &'a Input<'_>) -> impl Iterator<Item = Reading> + 'a {
    let length = input.args.length.map(usize::from);
    let lengths = [Some(length), length.map(|bytes| Some(8 * bytes))];
    lengths.into_iter().flatten().filter_map(|bits| packed_with(input, bits))
}

/// The input as packed words of this many `bits`. A whole number of bytes may include padding.
fn packed_with(input: &Input<'_>, bits: Option<usize>) -> Option<Reading> {
    let Some(bits) = bits else {
        return Some(Reading::new(
            BitLayout::Packed,
            &input.rows(&"256".parse().ok()?, None).ok()?,
        ));
    };
    if bits as u64 > LARGEST_IDENTIFIED_ORDER {
        return None;
    }
    // Any binary code of this length has the same frames.
    let field = Field::new(bch_field(bits, None).ok()?).ok()?;
    let code = CodeBuilder::new(&field).bch(1).length(bits).build().ok()?;
    let Reading { layout, words } = Reading::new(BitLayout::Packed, &input.frames(&code).ok()?);
    if bits.is_multiple_of(8) {
        return Some(Reading { layout, words });
    }
    let unpack = |word: &Vec<u8>| Slice::from(&word[..]).unpack_bits(bits).as_slice().to_vec();
    Some(Reading { layout: BitLayout::Unpacked, words: words.iter().filter_map(unpack).collect() })
}
