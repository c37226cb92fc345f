//! The remainder of a packed word modulo a binary polynomial g, by tables that take 64 bits at a step.
//!
//! The register has w machine words, with the highest first. It holds remainders modulo the multiple of g by
//! the power of X that gives the degree 64w. A word that is padded to whole machine words gets the factor
//! X^(64w), as in a CRC. So the register ends as zero exactly if g divides the word.

/// The most machine words in the register.
pub(super) const MAX_WIDTH: usize = 16;

#[derive(Debug)]
pub(super) struct RemainderTables {
    /// w, which is a power of two.
    width: usize,
    /// For each of a machine word's bytes from the lowest, and each value of that byte, its term in the
    /// next register.
    entries: Vec<u64>,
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
        let mut entries = vec![0; 8 * 256 * width];
        let mut power = tail.clone();
        for table in entries.chunks_exact_mut(256 * width) {
            for bit in 0..8 {
                let (known, new) = table.split_at_mut(width << bit);
                for ((new, known), term) in new.iter_mut().zip(&*known).zip(power.iter().cycle()) {
                    *new = known ^ term;
                }
                let overflows = power[0] >> 63 == 1;
                for index in 0..width {
                    let shifted =
                        power[index] << 1 | power.get(index + 1).map_or(0, |low| low >> 63);
                    power[index] = if overflows { shifted ^ tail[index] } else { shifted };
                }
            }
        }
        Some(Self { width, entries })
    }

    /// The number of machine words in the register.
    pub(super) fn width(&self) -> usize {
        self.width
    }

    /// Sets the start of `register` to the remainder of the first `bits` ≥ 1 bits of `bytes`.
    pub(super) fn divide(&self, bytes: &[u8], bits: usize, register: &mut [u64; MAX_WIDTH]) {
        let (whole, rest) = bytes.split_at((bits - 1) / 64 * 8);
        let last = rest
            .iter()
            .enumerate()
            .fold(0, |last, (index, &byte)| last | u64::from(byte) << (56 - 8 * index));
        let last = last & u64::MAX << (bits.next_multiple_of(64) - bits);
        let whole = whole.as_chunks().0;
        match self.width {
            1 => self.run::<1>(whole, last, register),
            2 => self.run::<2>(whole, last, register),
            4 => self.run::<4>(whole, last, register),
            8 => self.run::<8>(whole, last, register),
            _ => self.run::<MAX_WIDTH>(whole, last, register),
        }
    }

    fn run<const WIDTH: usize>(&self, whole: &[[u8; 8]], last: u64, output: &mut [u64]) {
        let entries = &self.entries.as_chunks::<WIDTH>().0[..8 * 256];
        let step = |register: [u64; WIDTH], input: u64| {
            let mut next = [0; WIDTH];
            next[..WIDTH - 1].copy_from_slice(&register[1..]);
            for (place, byte) in (register[0] ^ input).to_le_bytes().into_iter().enumerate() {
                let entry = &entries[256 * place + usize::from(byte)];
                next = std::array::from_fn(|index| next[index] ^ entry[index]);
            }
            next
        };
        let register = whole.iter().map(|&bytes| u64::from_be_bytes(bytes)).fold([0; WIDTH], step);
        output[..WIDTH].copy_from_slice(&step(register, last));
    }
}
