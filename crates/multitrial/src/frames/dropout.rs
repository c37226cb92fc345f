//! Telling a frame from a stretch in which the signal has dropped out.
//!
//! A receiver without a signal often writes one byte over and over. Zeros are a codeword of every
//! code. At full length so is any constant, and so is the CCSDS randomiser. Such a stretch therefore
//! decodes without errors.

use grs::FrameFormat;

/// A masked body of fewer bytes is too often constant by chance.
const TELLING_BODY: usize = 6;

/// Whether the frame of these repaired `words` is a dropout: it would have been sent as one repeated
/// byte, and either it has lost its marker or its mask is there to prevent that.
pub(super) fn is_dropout(format: &FrameFormat, words: &[u8], is_unmarked: bool) -> bool {
    let mask = format.mask();
    if !is_unmarked && (mask.is_empty() || words.len() < TELLING_BODY) {
        return false;
    }
    let width = format.symbol_len();
    let layout = format.layout();
    let sent = |offset: usize| {
        let (word, position) = layout.locate(offset / width, words.len() / width);
        let start = layout.word_ranges(words.len(), width).nth(word).map_or(0, |range| range.start);
        let flips = if mask.is_empty() { 0 } else { mask[offset % mask.len()] };
        words[start + position * width + offset % width] ^ flips
    };
    // The first bytes settle nearly every frame, without its being put together.
    if (1..words.len().min(TELLING_BODY)).any(|offset| sent(offset) != sent(0)) {
        return false;
    }
    let mut frame = Vec::new();
    format.write_frame(words, &mut frame);
    is_constant(&frame[format.marker().len()..]) && (is_unmarked || !is_constant(mask))
}

fn is_constant(bytes: &[u8]) -> bool {
    bytes.windows(2).all(|pair| pair[0] == pair[1])
}
