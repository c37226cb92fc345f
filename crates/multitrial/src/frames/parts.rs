//! Dealing out what is known of a frame to its words. Nothing here depends on the field's type.

use gf::Integer;
use grs::FrameFormat;
use multitrial_word::{Reliabilities, SoftError};

use super::body::{Body, SymbolBits};

/// Alternatives for several bytes of one symbol multiply. A symbol with more than this many readings
/// is erased.
const MAX_READINGS: usize = 256;

/// What is known of one word of a frame, besides its bytes.
#[derive(Debug, Default)]
pub(super) struct Part {
    /// The erased positions, rising and without repeats.
    pub(super) erasures: Vec<usize>,
    /// Each position that has further symbols, and the bytes of those symbols back to back.
    pub(super) alternatives: Vec<(usize, Vec<u8>)>,
    pub(super) reliabilities: Option<Result<Reliabilities, SoftError>>,
}

/// Sets `parts` to those of the words of an unmasked `body`, over a field of this `order`.
pub(super) fn deal(format: &FrameFormat, order: &Integer, body: &Body, parts: &mut Vec<Part>) {
    let layout = format.layout();
    let symbols = body.bytes.len() / format.symbol_len();
    parts.resize_with(layout.words(), Part::default);
    for part in &mut *parts {
        part.erasures.clear();
        part.alternatives.clear();
        part.reliabilities = None;
    }
    if !body.erasures.is_empty() || !body.alternatives.is_empty() {
        for &position in &body.erasures {
            let (word, position) = layout.locate(position, symbols);
            parts[word].erasures.push(position);
        }
        deal_alternatives(format, body, parts);
        for part in &mut *parts {
            part.erasures.sort_unstable();
            part.erasures.dedup();
        }
    }
    if let Some(reliabilities) = &body.reliabilities {
        let mut positions = vec![None; symbols];
        layout.split(&Vec::from_iter((0..symbols).map(Some)), 1, &mut positions);
        for (part, range) in parts.iter_mut().zip(layout.word_ranges(symbols, 1)) {
            part.reliabilities = Some(Ok(reliabilities.select(positions[range].iter().copied())));
        }
    } else if !body.ratios.is_empty() {
        let width = SymbolBits::new(format, order).own;
        let mut ratios = vec![0.0; body.ratios.len()];
        layout.split(&body.ratios, width, &mut ratios);
        for (part, range) in parts.iter_mut().zip(layout.word_ranges(ratios.len(), width)) {
            part.reliabilities = Some(Reliabilities::bits(order, &ratios[range]));
        }
    }
}

fn deal_alternatives(format: &FrameFormat, body: &Body, parts: &mut [Part]) {
    let width = format.symbol_len();
    for of_symbol in body.alternatives.chunk_by(|a, b| a.0 / width == b.0 / width) {
        let symbol = of_symbol[0].0 / width;
        let (word, position) = format.layout().locate(symbol, body.bytes.len() / width);
        match further_readings(&body.bytes[symbol * width..][..width], of_symbol) {
            Some(readings) => parts[word].alternatives.push((position, readings)),
            None => parts[word].erasures.push(position),
        }
    }
}

/// The other symbols that the `received` one may be, back to back, unless they are too many.
fn further_readings(received: &[u8], alternatives: &[(usize, Vec<u8>)]) -> Option<Vec<u8>> {
    let width = received.len();
    let mut readings = received.to_vec();
    for at_one_offset in alternatives.chunk_by(|a, b| a.0 == b.0) {
        let earlier = readings.clone();
        if earlier.len() > width && (at_one_offset.len() + 1) * earlier.len() > MAX_READINGS * width
        {
            return None;
        }
        for (offset, bytes) in at_one_offset {
            let start = readings.len();
            readings.extend(&earlier);
            for reading in readings[start..].chunks_exact_mut(width) {
                reading[offset % width..].iter_mut().zip(bytes).for_each(|(old, &new)| *old = new);
            }
        }
    }
    Some(readings.split_off(width))
}
