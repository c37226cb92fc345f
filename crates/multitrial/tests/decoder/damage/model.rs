//! The data that people send, and the damage that real channels do to it. Neither looks like noise.

use std::ops::Range;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Damage near the start of a frame begins within this many bytes of it.
const NEAR_START: usize = 12;

/// The generators of `count` trials for each round. A trial depends only on its number and on `seed`.
pub(super) fn trials(seed: u64, count: u64) -> impl Iterator<Item = ChaCha8Rng> {
    let rounds = std::env::var("DAMAGE_ROUNDS").map_or(1, |text| text.parse().unwrap());
    (0..count * rounds).map(move |trial| ChaCha8Rng::seed_from_u64(seed << 32 | trial))
}

pub(super) fn pick<T: Copy>(rng: &mut ChaCha8Rng, choices: &[T]) -> T {
    *choices.choose(rng).unwrap()
}

pub(super) fn noise(rng: &mut ChaCha8Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.random()).collect()
}

/// Half of all data is random. The rest is constant, repeats a short record, or is mostly zeros.
pub(super) fn data(rng: &mut ChaCha8Rng, len: usize) -> Vec<u8> {
    match rng.random_range(0..6) {
        0 => vec![pick(rng, &[0, 0xff, b' ']); len],
        1 => {
            let record_len = rng.random_range(2..9);
            noise(rng, record_len).into_iter().cycle().take(len).collect()
        }
        2 => (0..len).map(|_| if rng.random_ratio(1, 8) { rng.random() } else { 0 }).collect(),
        _ => noise(rng, len),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// Noise is inserted.
    Insertion,
    Deletion,
    /// The range arrives twice.
    Repeat,
    /// So many bits are lost at the start of the range, and all later bits move up.
    BitSlip(u32),
    /// The range is filled with this byte.
    Dropout(u8),
    StuckHigh(u8),
    StuckLow(u8),
    /// These bits of every byte are flipped.
    Inversion(u8),
    /// The range still holds the bytes of the frame before.
    Stale,
    Noise,
}

/// One stretch of damage to a stream of frames.
#[derive(Clone, Debug)]
pub(super) struct Damage {
    pub(super) kind: Kind,
    pub(super) range: Range<usize>,
    frame_len: usize,
}

impl Damage {
    /// Damage that begins in or just before the `frame` with this range. Its length favours the edges of
    /// what a code can do, which corrects a burst of `reach` bytes.
    pub(super) fn new(rng: &mut ChaCha8Rng, frame: Range<usize>, reach: usize) -> Self {
        let bit = 1 << rng.random_range(0..8);
        let kinds = [
            Kind::Insertion,
            Kind::Deletion,
            Kind::Repeat,
            Kind::BitSlip(rng.random_range(1..8)),
            Kind::Dropout(0),
            Kind::Dropout(pick(rng, &[0xff, 0x55])),
            Kind::StuckHigh(bit),
            Kind::StuckLow(bit),
            Kind::Inversion(0xff),
            Kind::Inversion(pick(rng, &[0xff, bit])),
            Kind::Stale,
            Kind::Noise,
        ];
        let frame_len = frame.len();
        let start = match rng.random() {
            true => (frame.start + rng.random_range(0..2 * NEAR_START)).saturating_sub(NEAR_START),
            false => rng.random_range(frame),
        };
        let lengths = [
            (1, 8),
            (1, reach),
            (reach + 1, 2 * reach),
            (reach + 1, 2 * reach),
            (frame_len.saturating_sub(reach).max(1), frame_len + reach),
            (1, 2 * frame_len),
        ];
        let (shortest, longest) = pick(rng, &lengths);
        let range = start..start + rng.random_range(shortest..=longest);
        Self { kind: pick(rng, &kinds), range, frame_len }
    }

    /// Whether the bytes after the damage have moved.
    pub(super) fn is_slip(&self) -> bool {
        matches!(self.kind, Kind::Insertion | Kind::Deletion | Kind::Repeat | Kind::BitSlip(_))
    }

    /// What arrives of the `sent` stream.
    pub(super) fn apply(&self, rng: &mut ChaCha8Rng, sent: &[u8]) -> Vec<u8> {
        let start = self.range.start.min(sent.len());
        let end = self.range.end.min(sent.len());
        let hit = &sent[start..end];
        let each = |change: &dyn Fn(u8) -> u8| hit.iter().map(|&byte| change(byte)).collect();
        let replacement: Vec<u8> = match self.kind {
            Kind::Insertion => [&noise(rng, hit.len()), hit].concat(),
            Kind::Deletion => Vec::new(),
            Kind::Repeat => hit.repeat(2),
            Kind::BitSlip(bits) => {
                let next = |at: usize| sent.get(at + 1).map_or(0, |byte| byte >> (8 - bits));
                let moved = (start..sent.len()).map(|at| sent[at] << bits | next(at));
                return sent[..start].iter().copied().chain(moved).collect();
            }
            Kind::Dropout(byte) => vec![byte; hit.len()],
            Kind::StuckHigh(bits) => each(&|byte| byte | bits),
            Kind::StuckLow(bits) => each(&|byte| byte & !bits),
            Kind::Inversion(bits) => each(&|byte| byte ^ bits),
            Kind::Stale => {
                let earlier = |at: usize| at.checked_sub(self.frame_len).map_or(0, |at| sent[at]);
                (start..end).map(earlier).collect()
            }
            Kind::Noise => noise(rng, hit.len()),
        };
        [&sent[..start], &replacement, &sent[end..]].concat()
    }

    /// What a receiver gets that reads as many bytes as were sent, whatever has slipped.
    pub(super) fn apply_in_place(&self, rng: &mut ChaCha8Rng, sent: &[u8]) -> Vec<u8> {
        let mut received = self.apply(rng, sent);
        received.resize_with(sent.len(), || rng.random());
        received
    }

    /// Which of `len` received bytes the receiver knows to be lost. It notices a third of all damage
    /// that is no slip, and may notice it late.
    pub(super) fn noticed(&self, rng: &mut ChaCha8Rng, len: usize) -> Vec<bool> {
        let is_noticed = !self.is_slip() && rng.random_ratio(1, 3);
        let noticed = self.range.start + pick(rng, &[0, 0, 1, 3])..self.range.end;
        (0..len).map(|at| is_noticed && noticed.contains(&at)).collect()
    }
}

/// A demodulator's ratios for these bytes, at a scale that it does not know. It is as sure of damage
/// as of data, except that a `lost` byte gets zeros. Half of all demodulators saturate.
pub(super) fn ratios(rng: &mut ChaCha8Rng, bytes: &[u8], lost: &[bool]) -> Vec<f32> {
    let scale = pick(rng, &[0.02, 1.0, 8.0, 127.0, 1e30]);
    let spread = pick(rng, &[0.0, 0.9]);
    let mut ratios = Vec::new();
    for (byte, &is_lost) in bytes.iter().zip(lost) {
        for bit in (0..8).rev() {
            let sign = if byte >> bit & 1 == 0 { 1.0 } else { -1.0 };
            let size = scale * (1.0 + spread * rng.random_range(-1.0..1.0f32));
            ratios.push(if is_lost { 0.0 } else { sign * size });
        }
    }
    ratios
}

/// The word at `index` among `depth` interleaved words.
pub(super) fn deinterleave<T: Copy>(body: &[T], depth: usize, index: usize) -> Vec<T> {
    body.iter().copied().skip(index).step_by(depth).collect()
}
