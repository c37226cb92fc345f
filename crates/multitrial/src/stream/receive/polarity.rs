//! Checking a decoded frame that lacks an upright marker on one side.
//!
//! A cyclic code at full length also decodes a frame that was inverted, or shifted by whole symbols. If that
//! slip happened just inside the marker by which the frame was found, the result is wrong. Its errors then run
//! without a break from the marker to the slip.

use grs::FrameFormat;

use crate::frames::{DecodedFrame, Marker, Signal};

/// Evidence is a sum of values, in units of their median size. No value counts for more than this.
const MAX_SIZE: f32 = 2.0;

/// Between an upright and an inverted marker there is a slip for certain, and a lead of this much places it.
const CLEAR_LEAD: f32 = 3.0;

/// Next to a lone marker, a run of inverted values raises a doubt from the first of these sizes on, and shows a
/// slip from the second. The run's values must disagree with the frame by this share of their sizes on balance.
/// A burst of random values gives the shorter run once in twenty times, and the longer run once in 10^5.
const DOUBTFUL_RUN: f32 = 6.0;
const CLEAR_RUN: f32 = 32.0;
const RUN_SHARE: f32 = 0.6;

/// A frame may have slipped if so many bytes next to its only marker are all wrong. At an Eb/N0 of 2 dB, noise
/// does that to about one frame in 200.
const WRONG_END: usize = 3;

/// The polarity in which a frame's body was sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Polarity {
    AsGiven,
    Inverted,
    Doubtful,
}

/// Tells which polarity explains the `signal` better. `words` are what it decodes to, as it is or, if
/// `are_inverted`, after its inversion.
pub(super) fn weigh_polarity(
    format: &FrameFormat,
    signal: &Signal,
    words: &[u8],
    are_inverted: bool,
) -> Polarity {
    let as_given = agreements(format, signal, words, are_inverted);
    let marker_len =
        as_given.len() / (words.len() + 2 * format.marker().len()) * format.marker().len();
    match (signal.before, signal.after) {
        (Marker::Missing, Marker::Missing) => Polarity::Doubtful,
        (_, Marker::Missing) => weigh_run(as_given[marker_len..].iter()),
        (Marker::Missing, _) => weigh_run(as_given.iter().rev().skip(marker_len)),
        _ => {
            let inverted = agreements(format, signal, words, !are_inverted);
            match best_with_one_slip(&inverted) - best_with_one_slip(&as_given) {
                CLEAR_LEAD.. => Polarity::Inverted,
                lead if lead <= -CLEAR_LEAD => Polarity::AsGiven,
                _ => Polarity::Doubtful,
            }
        }
    }
}

/// Whether a recovered frame has only one marker, and the bytes next to that marker were all wrong.
pub(super) fn has_wrong_end(format: &FrameFormat, frame: &DecodedFrame) -> bool {
    let sent = frame.repaired_body(format);
    let pairs = sent.iter().zip(&frame.body.bytes);
    let is_wrong = |(sent, received): (&u8, &u8)| sent != received;
    match (frame.body.signal.before, frame.body.signal.after) {
        (_, Marker::Missing) => pairs.take(WRONG_END).all(is_wrong),
        (Marker::Missing, _) => pairs.rev().take(WRONG_END).all(is_wrong),
        _ => false,
    }
}

/// The signal's values, each with the sign that makes it positive if it agrees with the frame of these `words`
/// and the next marker. The frame's body is inverted if `inverts`.
fn agreements(format: &FrameFormat, signal: &Signal, words: &[u8], inverts: bool) -> Vec<f32> {
    let mut frame = Vec::new();
    format.write_frame(words, &mut frame);
    if inverts {
        frame[format.marker().len()..].iter_mut().for_each(|byte| *byte = !*byte);
    }
    frame.extend(format.marker());
    let mut sent = Vec::new();
    format.line_encoder().encode(&frame, &mut sent);

    let unit = median_size(&signal.values);
    let agreement = |(index, value): (usize, &f32)| {
        let size = if value.abs() == unit { 1.0 } else { (value.abs() / unit).min(MAX_SIZE) };
        let is_one = sent[index / 8] >> (7 - index % 8) & 1 == 1;
        if is_one == (*value < 0.0) { size } else { -size }
    };
    signal.values.iter().enumerate().map(agreement).collect()
}

/// The median size of a sample of the values that are not zero.
fn median_size(values: &[f32]) -> f32 {
    const SAMPLE: usize = 256;
    let sample = values.iter().step_by((values.len() / SAMPLE) | 1).map(|value| value.abs());
    let mut sizes = Vec::from_iter(sample.filter(|&size| size > 0.0));
    sizes.sort_unstable_by(f32::total_cmp);
    sizes.get(sizes.len() / 2).copied().unwrap_or(1.0)
}

/// Half the greatest sum of the agreements that is reached by inverting all from some place on.
fn best_with_one_slip(agreements: &[f32]) -> f32 {
    let mut total = 0.0f64;
    let mut best_start = 0.0f64;
    for &agreement in agreements {
        total += f64::from(agreement);
        best_start = best_start.max(total);
    }
    (best_start - total / 2.0) as f32
}

/// Judges the run of inverted values with which these agreements start.
fn weigh_run<'a>(agreements: impl Iterator<Item = &'a f32>) -> Polarity {
    let mut disagreement = 0.0;
    let mut size = 0.0;
    let mut longest = 0.0f32;
    for agreement in agreements {
        disagreement -= agreement;
        size += agreement.abs();
        if disagreement >= RUN_SHARE * size {
            longest = longest.max(disagreement);
        }
    }
    match longest {
        CLEAR_RUN.. => Polarity::Inverted,
        DOUBTFUL_RUN.. => Polarity::Doubtful,
        _ => Polarity::AsGiven,
    }
}
