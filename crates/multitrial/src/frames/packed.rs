//! The frames of a binary code. Such a frame is made of bytes, while its words are made of bits.

use gf::{FiniteField, Integer};
use grs::Code;
use multitrial_word::{Reliabilities, SoftError};

use super::parts::Part;

/// A value of a byte that is less likely than this counts only through the total of such values.
const LEAST_LISTED: f64 = 1e-6;
/// The values that are not listed have at least this total, so that rounding makes no bit certain.
const LEAST_REST: f64 = 1e-9;

/// The number of values that a symbol of the code's frames can have.
pub(crate) fn frame_order<F: FiniteField>(code: &Code<F>) -> Integer {
    if code.is_binary() { 256.into() } else { code.symbol_order() }
}

/// What is known of a binary word's bits, besides their values.
#[derive(Debug, Default)]
pub(super) struct BitPart {
    /// The erased positions, rising and without repeats.
    pub(super) erasures: Vec<usize>,
    pub(super) reliabilities: Option<Reliabilities>,
}

impl BitPart {
    /// Takes what `part` says of the `bytes` of a word of `length` bits. A bit is erased if its byte is, or if
    /// an alternative for its byte differs there.
    pub(super) fn set(
        &mut self,
        part: &Part,
        bytes: &[u8],
        length: usize,
    ) -> Result<(), SoftError> {
        let erased = part.erasures.iter().map(|&offset| (offset, u8::MAX));
        let differing = part.alternatives.iter().map(|(offset, readings)| {
            (*offset, readings.iter().fold(0, |mask, reading| mask | reading ^ bytes[*offset]))
        });
        self.erasures.clear();
        erased
            .chain(differing)
            .for_each(|(offset, mask)| self.erasures.extend(bit_positions(offset, mask)));
        self.erasures.retain(|&position| position < length);
        self.erasures.sort_unstable();
        self.erasures.dedup();
        self.reliabilities = None;
        if let Some(of_bytes) = &part.reliabilities {
            let ratios = bit_ratios(of_bytes.as_ref().map_err(Clone::clone)?);
            self.reliabilities = Some(Reliabilities::bits(&2.into(), &ratios[..length])?);
        }
        Ok(())
    }
}

/// The positions in a word of the bits that `mask` has set in the byte at `offset`.
pub(super) fn bit_positions(offset: usize, mask: u8) -> impl Iterator<Item = usize> {
    (0..8).filter(move |bit| mask << bit & 0x80 != 0).map(move |bit| 8 * offset + bit)
}

/// The ratio of each bit, from the reliabilities of whole bytes.
fn bit_ratios(bytes: &Reliabilities) -> Vec<f32> {
    let mut ratios = Vec::with_capacity(8 * bytes.len());
    let mut choices = Vec::new();
    for (offset, hard) in bytes.hard_numbers().enumerate() {
        let is_one = |byte: u64, bit: usize| byte << bit & 0x80 != 0;
        if let Some(sizes) = bytes.ratio_sizes() {
            let sign = |bit: usize| if is_one(hard.words()[0], bit) { -1.0 } else { 1.0 };
            ratios.extend((0..8).map(|bit| sign(bit) * sizes[8 * offset + bit]));
            continue;
        }
        choices.clear();
        bytes.choices(offset, LEAST_LISTED, &mut choices);
        let rest = (1.0 - choices.iter().map(|choice| choice.1).sum::<f64>()).max(LEAST_REST);
        ratios.extend((0..8).map(|bit| {
            let mut totals = [rest / 2.0; 2];
            choices.iter().for_each(|&(byte, probability)| {
                totals[usize::from(is_one(byte, bit))] += probability
            });
            (totals[0] / totals[1]).ln() as f32
        }));
    }
    ratios
}

/// Appends the symbols that a subcode's `word` has at the message's `positions`. A symbol takes `width` bytes,
/// or one bit if the word `is_packed`.
pub(super) fn gather_message(
    word: &[u8],
    positions: &[usize],
    width: usize,
    is_packed: bool,
    message: &mut Vec<u8>,
) {
    if !is_packed {
        positions.iter().for_each(|position| message.extend(&word[position * width..][..width]));
        return;
    }
    // The positions rise, so they are the word's first bits if the last is where those would end.
    if positions.last().is_some_and(|last| last + 1 == positions.len()) {
        message.extend_from_slice(&word[..positions.len().div_ceil(8)]);
        clear_padding(message, positions.len());
        return;
    }
    let bit =
        |(place, position): (usize, &usize)| (word[position / 8] << (position % 8) & 0x80) >> place;
    message.extend(positions.chunks(8).map(|eight| eight.iter().enumerate().map(bit).sum::<u8>()));
}

/// Clears the padding in the last of the `bytes`, which end with a packed list of this many `bits`.
pub(super) fn clear_padding(bytes: &mut [u8], bits: usize) {
    if let Some(last) = bytes.last_mut() {
        *last &= u8::MAX << (bits.next_multiple_of(8) - bits);
    }
}
