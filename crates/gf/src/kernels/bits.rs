//! The loops of linear algebra over GF(2), on vectors that are packed into 64-bit words.

use super::{Isa, Simd, dispatch};
use crate::{Backend, FieldError};

/// The number of ones in each nibble.
const NIBBLE_WEIGHTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
/// A search for near words looks closer at a block of this many only if the block holds one.
const BLOCK: usize = 32;
/// The bit that a word's mark has set if the word is too far from the target.
const FAR: u8 = 0x80;

/// Kernels for vectors over GF(2). Bit i of a vector is bit i mod 64 of its word i / 64. All back
/// ends give the same results.
///
/// ```
/// let mut near = Vec::new();
/// gf::BitKernels::best().find_near(&[0b0111, 0b1000, 0b0001], 0b0011, 1, &mut near);
/// assert_eq!(near, [0, 2]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct BitKernels(pub(crate) Isa);

impl BitKernels {
    /// The kernels of this back end.
    ///
    /// # Errors
    /// If this processor cannot run it.
    pub fn new(backend: Backend) -> Result<Self, FieldError> {
        Isa::new(backend).map(Self)
    }

    /// The kernels of the fastest back end.
    pub fn best() -> Self {
        Self(Isa::best())
    }

    /// `dst[i] = src[i] ^ word`, on the slices' common length.
    pub fn add_word(self, dst: &mut [u64], src: &[u64], word: u64) {
        dispatch!(
            words,
            self.0,
            simd => add_word(simd, dst, src, word),
            dst.iter_mut().zip(src).for_each(|(sum, term)| *sum = term ^ word)
        );
    }

    /// Adds to each of the `vectors` the sum of the `generators` that one of its own bytes selects.
    /// That is eight steps of Gaussian elimination at once, by the method of the Four Russians.
    ///
    /// `generators` holds eight vectors, and so gives the length of a vector. Generator i is added
    /// where bit 8 · `byte` + i is set. `table` is working memory, which a caller keeps to spare
    /// allocations. Nothing changes if a vector has no such byte.
    pub fn add_selected(
        self,
        vectors: &mut [u64],
        byte: usize,
        generators: &[u64],
        table: &mut Vec<u64>,
    ) {
        let width = generators.len() / 8;
        if byte / 8 >= width {
            return;
        }
        table.resize(256 * width, 0);
        dispatch!(
            words,
            self.0,
            _simd => add_selected(vectors, byte, generators, table),
            add_selected(vectors, byte, generators, table)
        );
    }

    /// Appends to `near`, in rising order, the index of each word that differs from `target` in at
    /// most `distance` bits.
    pub fn find_near(self, words: &[u64], target: u64, distance: u32, near: &mut Vec<usize>) {
        dispatch!(
            words,
            self.0,
            simd => find_near(simd, words, target, distance.min(u64::BITS) as u8, near),
            near.extend((0..words.len()).filter(|&i| (words[i] ^ target).count_ones() <= distance))
        );
    }
}

#[inline(always)]
fn add_word<S: Simd>(simd: S, dst: &mut [u64], src: &[u64], word: u64) {
    let lanes = S::BYTES / size_of::<u64>();
    let len = dst.len().min(src.len());
    let word = simd.splat64(word);
    let mut sums = dst[..len].chunks_exact_mut(lanes);
    let mut terms = src[..len].chunks_exact(lanes);
    for (sum, term) in sums.by_ref().zip(terms.by_ref()) {
        simd.store(sum, simd.xor(simd.load(term), word));
    }
    simd.store(sums.into_remainder(), simd.xor(simd.load(terms.remainder()), word));
}

/// A short vector has a copy of the loops for its width, in which it fills one or two registers.
#[inline(always)]
fn add_selected(vectors: &mut [u64], byte: usize, generators: &[u64], table: &mut [u64]) {
    match generators.len() / 8 {
        1 => add_selected_short::<1>(vectors, byte, generators, table),
        2 => add_selected_short::<2>(vectors, byte, generators, table),
        3 => add_selected_short::<3>(vectors, byte, generators, table),
        4 => add_selected_short::<4>(vectors, byte, generators, table),
        5 => add_selected_short::<5>(vectors, byte, generators, table),
        6 => add_selected_short::<6>(vectors, byte, generators, table),
        7 => add_selected_short::<7>(vectors, byte, generators, table),
        8 => add_selected_short::<8>(vectors, byte, generators, table),
        _ => add_selected_long(vectors, byte, generators, table),
    }
}

#[inline(always)]
fn add_selected_short<const WIDTH: usize>(
    vectors: &mut [u64],
    byte: usize,
    generators: &[u64],
    table: &mut [u64],
) {
    let sum = |a: [u64; WIDTH], b: [u64; WIDTH]| std::array::from_fn(|i| a[i] ^ b[i]);
    let table = &mut table.as_chunks_mut::<WIDTH>().0[..256];
    table[0] = [0; WIDTH];
    for (bit, &generator) in generators.as_chunks::<WIDTH>().0[..8].iter().enumerate() {
        let (known, new) = table.split_at_mut(1 << bit);
        new.iter_mut().zip(known).for_each(|(new, known)| *new = sum(*known, generator));
    }
    let place = native_place(byte);
    for vector in vectors.as_chunks_mut::<WIDTH>().0 {
        let selector = bytemuck::cast_slice::<u64, u8>(vector)[place];
        *vector = sum(*vector, table[usize::from(selector)]);
    }
}

#[inline(always)]
fn add_selected_long(vectors: &mut [u64], byte: usize, generators: &[u64], table: &mut [u64]) {
    let width = generators.len() / 8;
    let add = |dst: &mut [u64], src: &[u64]| dst.iter_mut().zip(src).for_each(|(a, b)| *a ^= b);
    table[..width].fill(0);
    for (bit, generator) in generators.chunks_exact(width).take(8).enumerate() {
        table.copy_within(..width << bit, width << bit);
        for entry in table[width << bit..].chunks_exact_mut(width).take(1 << bit) {
            add(entry, generator);
        }
    }
    let place = native_place(byte);
    for vector in vectors.chunks_exact_mut(width) {
        let selector = bytemuck::cast_slice::<u64, u8>(vector)[place];
        add(vector, &table[usize::from(selector) * width..]);
    }
}

/// Where in memory a vector has its bits from 8 · `byte` on.
#[inline(always)]
fn native_place(byte: usize) -> usize {
    if cfg!(target_endian = "little") { byte } else { byte ^ 7 }
}

#[inline(always)]
fn find_near<S: Simd>(simd: S, words: &[u64], target: u64, distance: u8, near: &mut Vec<usize>) {
    let lanes = S::BYTES / size_of::<u64>();
    let target = simd.splat64(target);
    // A word's mark is its distance plus this offset, which reaches `FAR` just past the limit.
    let offset = simd.splat8(FAR - 1 - distance);
    let is_near = |mark: u64| mark as u8 & FAR == 0;
    let mut marks = [0; BLOCK];
    let mut common = [0; BLOCK];
    for (index, block) in words.chunks(BLOCK).enumerate() {
        let mut all = simd.splat8(FAR);
        for (part, marks) in block.chunks(lanes).zip(marks.chunks_exact_mut(lanes)) {
            let mark = simd.add8(weights(simd, simd.xor(simd.load(part), target)), offset);
            simd.store(marks, mark);
            all = simd.and(all, mark);
        }
        simd.store(&mut common[..lanes], all);
        if !is_near(common[..lanes].iter().fold(u64::MAX, |all, mark| all & mark)) {
            continue;
        }
        let from_high = marks[..block.len()].iter().rev();
        let mut hits = from_high.fold(0, |high: u64, &mark| high << 1 | u64::from(is_near(mark)));
        while hits != 0 {
            near.push(index * BLOCK + hits.trailing_zeros() as usize);
            hits &= hits - 1;
        }
    }
}

/// The number of ones in each 64-bit lane, in that lane's lowest byte.
#[inline(always)]
fn weights<S: Simd>(simd: S, words: S::Register) -> S::Register {
    let table = simd.splat128(&NIBBLE_WEIGHTS);
    let nibble = simd.splat8(0x0f);
    let low = simd.look_up8(table, simd.and(words, nibble));
    let high = simd.look_up8(table, simd.and(simd.shift_right64(words, 4), nibble));
    let mut sums = simd.add8(low, high);
    for shift in [32, 16, 8] {
        sums = simd.add8(sums, simd.shift_right64(sums, shift));
    }
    sums
}
