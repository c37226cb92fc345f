//! Interleaving: between symbols dealt out in turn, and words back to back.

use std::ops::Range;

/// Where each of `depth` words lies among `len` bytes, with `width` bytes a symbol.
pub(super) fn word_ranges(
    len: usize,
    depth: usize,
    width: usize,
) -> impl Iterator<Item = Range<usize>> {
    let (each, longer) = (len / width / depth, len / width % depth);
    let start = move |word: usize| (word * each + word.min(longer)) * width;
    (0..depth).map(move |word| start(word)..start(word + 1))
}

/// The two slices have one length.
pub(super) fn split(woven: &[u8], words: &mut [u8], depth: usize, width: usize) {
    match (width, depth, woven.len() % depth) {
        (_, 1, _) => words.copy_from_slice(woven),
        (1, 2, 0) => split_bytes::<2>(woven, words),
        (1, 4, 0) => split_bytes::<4>(woven, words),
        (1, 5, 0) => split_bytes::<5>(woven, words),
        _ => for_each_byte(woven.len(), depth, width, |there, here| words[here] = woven[there]),
    }
}

/// The inverse of [`split`].
pub(super) fn weave(words: &[u8], woven: &mut [u8], depth: usize, width: usize) {
    match (width, depth, words.len() % depth) {
        (_, 1, _) => woven.copy_from_slice(words),
        (1, 2, 0) => weave_bytes::<2>(words, woven),
        (1, 4, 0) => weave_bytes::<4>(words, woven),
        (1, 5, 0) => weave_bytes::<5>(words, woven),
        _ => for_each_byte(words.len(), depth, width, |there, here| woven[there] = words[here]),
    }
}

/// Gives each byte's index when woven, and its index in the words.
fn for_each_byte(len: usize, depth: usize, width: usize, mut copy: impl FnMut(usize, usize)) {
    for (word, range) in word_ranges(len, depth, width).enumerate() {
        for byte in 0..width {
            for symbol in 0..range.len() / width {
                copy((symbol * depth + word) * width + byte, range.start + symbol * width + byte);
            }
        }
    }
}

/// With the depth a constant, the usual ones compile to vector shuffles.
fn split_bytes<const DEPTH: usize>(woven: &[u8], words: &mut [u8]) {
    let columns = woven.as_chunks::<DEPTH>().0;
    for (index, word) in words.chunks_exact_mut(columns.len().max(1)).enumerate() {
        for (byte, column) in word.iter_mut().zip(columns) {
            *byte = match *column.as_slice() {
                [a, b] => (u16::from_le_bytes([a, b]) >> (8 * index)) as u8,
                [a, b, c, d] => (u32::from_le_bytes([a, b, c, d]) >> (8 * index)) as u8,
                _ => column[index],
            };
        }
    }
}

fn weave_bytes<const DEPTH: usize>(words: &[u8], woven: &mut [u8]) {
    let columns = woven.as_chunks_mut::<DEPTH>().0;
    let len = columns.len();
    let words: [&[u8]; DEPTH] = std::array::from_fn(|index| &words[index * len..][..len]);
    for position in 0..len {
        columns[position] = std::array::from_fn(|index| words[index][position]);
    }
}
