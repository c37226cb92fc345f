//! The remainder of a packed word modulo a binary polynomial g, by tables that take 64 bits at a step.
//!
//! A remainder has w machine words, with the highest first. It is taken modulo the multiple of g by the power
//! of X that gives the degree 64w. A word is padded to whole machine words, and gets a further power of X as
//! a factor, as in a CRC. So the remainder is zero exactly if g divides the word.
//!
//! In a register of w words, each step would wait for the table entries of the step before. So the word first
//! passes through a longer register, in which those entries are needed only some steps later. What that
//! register holds in the end is then reduced in a register of w words.

/// The most machine words in a remainder.
pub(super) const MAX_WIDTH: usize = 16;
/// The longer register has this many further machine words.
const SLACK: usize = 2;

#[derive(Debug)]
pub(super) struct RemainderTables {
    /// w, which is a power of two.
    width: usize,
    /// The tables for the longer register, and then for the register of w words. They hold a remainder for
    /// each value of each byte that leaves the register, from the lowest byte on.
    entries: [Vec<u64>; 2],
}

impl RemainderTables {
    /// The tables for the monic g with these `coefficients`, constant first, unless g is too long.
    pub(super) fn new(coefficients: &[u16]) -> Option<Self> {
        let width = (coefficients.len() - 1).div_ceil(64).next_power_of_two();
        if width > MAX_WIDTH {
            return None;
        }
        let mut tail = vec![0; width];
        for (index, &bit) in coefficients.iter().rev().skip(1).enumerate() {
            tail[index / 64] |= u64::from(bit) << (63 - index % 64);
        }
        Some(Self { width, entries: [SLACK, 0].map(|slack| tables(&tail, slack)) })
    }

    /// The number of machine words in a remainder.
    pub(super) fn width(&self) -> usize {
        self.width
    }

    /// For a word of so many `bits`, the highest bit of the remainder stands for X to minus this power.
    pub(super) fn offset(&self, bits: usize) -> usize {
        1 + bits.next_multiple_of(64) - bits + 64 * (self.width + SLACK)
    }

    /// Sets the start of `remainder` to the remainder of the first `bits` ≥ 1 bits of `bytes`.
    pub(super) fn divide(&self, bytes: &[u8], bits: usize, remainder: &mut [u64; MAX_WIDTH]) {
        let (whole, rest) = bytes.split_at((bits - 1) / 64 * 8);
        let last = rest
            .iter()
            .enumerate()
            .fold(0, |last, (index, &byte)| last | u64::from(byte) << (56 - 8 * index));
        let last = last & u64::MAX << (bits.next_multiple_of(64) - bits);
        let whole = whole.as_chunks().0;
        match self.width {
            1 => self.run::<1, { 1 + SLACK }>(whole, last, remainder),
            2 => self.run::<2, { 2 + SLACK }>(whole, last, remainder),
            4 => self.run::<4, { 4 + SLACK }>(whole, last, remainder),
            8 => self.run::<8, { 8 + SLACK }>(whole, last, remainder),
            _ => self.run::<MAX_WIDTH, { MAX_WIDTH + SLACK }>(whole, last, remainder),
        }
    }

    fn run<const WIDTH: usize, const LONGER: usize>(
        &self,
        whole: &[[u8; 8]],
        last: u64,
        output: &mut [u64],
    ) {
        let [for_longer, for_exact] =
            self.entries.each_ref().map(|entries| &entries.as_chunks::<WIDTH>().0[..8 * 256]);
        let mut longer = [0; LONGER];
        for &bytes in whole {
            longer = step(for_longer, longer, u64::from_be_bytes(bytes));
        }
        let mut exact = [0; WIDTH];
        for input in step(for_longer, longer, last) {
            exact = step(for_exact, exact, input);
        }
        output[..WIDTH].copy_from_slice(&exact);
    }
}

/// The next state of a register that takes 64 more bits.
#[inline(always)]
fn step<const WIDTH: usize, const LEN: usize>(
    entries: &[[u64; WIDTH]],
    register: [u64; LEN],
    input: u64,
) -> [u64; LEN] {
    let leaving = register[0] ^ input;
    let mut sum = [0; WIDTH];
    for place in 0..8 {
        let entry = &entries[256 * place + usize::from((leaving >> (8 * place)) as u8)];
        sum.iter_mut().zip(entry).for_each(|(word, term)| *word ^= term);
    }
    let mut next = [0; LEN];
    next[..LEN - 1].copy_from_slice(&register[1..]);
    next[LEN - WIDTH..].iter_mut().zip(sum).for_each(|(word, term)| *word ^= term);
    next
}

/// The tables for a register with `slack` further machine words. `tail` is the modulus without its leading
/// term.
fn tables(tail: &[u64], slack: usize) -> Vec<u64> {
    let width = tail.len();
    let multiply_by_x = |power: &mut [u64]| {
        let overflows = power[0] >> 63 == 1;
        for index in 0..width {
            let shifted = power[index] << 1 | power.get(index + 1).map_or(0, |low| low >> 63);
            power[index] = if overflows { shifted ^ tail[index] } else { shifted };
        }
    };
    let mut power = tail.to_vec();
    (0..64 * slack).for_each(|_| multiply_by_x(&mut power));
    let mut entries = vec![0; 8 * 256 * width];
    for table in entries.chunks_exact_mut(256 * width) {
        for bit in 0..8 {
            let (known, new) = table.split_at_mut(width << bit);
            for ((new, known), term) in new.iter_mut().zip(&*known).zip(power.iter().cycle()) {
                *new = known ^ term;
            }
            multiply_by_x(&mut power);
        }
    }
    entries
}
