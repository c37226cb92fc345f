//! What a receiver does to a stream in mid-pass. `DAMAGE_ROUNDS` repeats these tests with other seeds.

use multitrial::Options;
use rand::RngExt;

use super::station::{CODED, Link, MARKER, Station};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Damage {
    /// So many values are zeros, or noise.
    Silence(usize),
    Fade(usize),
    /// The phase turns by half a circle, or by a quarter.
    HalfTurn,
    QuarterTurn,
    /// A fade of so many values, after which the phase has turned by half a circle.
    FadeAndHalfTurn(usize),
    Drop(usize),
    Repeat(usize),
    Gain(f32),
}

impl Damage {
    /// Returns how many values from `at` on were touched.
    fn apply(self, values: &mut Vec<f32>, at: usize, station: &mut Station) -> usize {
        match self {
            Self::Silence(len) => values[at..at + len].fill(0.0),
            Self::Fade(len) => values[at..at + len].copy_from_slice(&station.noise(len, 0.7)),
            Self::HalfTurn => values[at..].iter_mut().for_each(|value| *value = -*value),
            Self::QuarterTurn => {
                for pair in values[at / 2 * 2..].as_chunks_mut::<2>().0 {
                    *pair = [pair[1], -pair[0]];
                }
            }
            Self::FadeAndHalfTurn(len) => {
                Self::Fade(len).apply(values, at, station);
                Self::HalfTurn.apply(values, at, station);
            }
            Self::Drop(len) => drop(values.drain(at..at + len)),
            Self::Repeat(len) => drop(values.splice(at..at, values[at..at + len].to_vec())),
            Self::Gain(factor) => values[at..].iter_mut().for_each(|value| *value *= factor),
        }
        match self {
            Self::Silence(len) | Self::Fade(len) | Self::FadeAndHalfTurn(len) | Self::Drop(len) => {
                len
            }
            _ => 1,
        }
    }
}

/// Damages the middle of a stream of five frames, at places near a marker and far from one.
fn check(link: Link, decibels: f32) {
    let byte = link.values_per_byte();
    let marker = byte * MARKER.len();
    let frame = link.frame_len();
    let damages = [
        Damage::Silence(5 * byte),
        Damage::Silence(frame),
        Damage::Fade(6 * byte),
        Damage::Fade(frame + 100),
        Damage::HalfTurn,
        Damage::QuarterTurn,
        Damage::FadeAndHalfTurn(5 * byte),
        Damage::Drop(1),
        Damage::Drop(2),
        Damage::Drop(2 * byte),
        Damage::Repeat(1),
        Damage::Repeat(byte),
        Damage::Gain(25.0),
        Damage::Gain(0.04),
    ];
    let rounds = std::env::var("DAMAGE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut doubted = 0;
    let mut failures = Vec::new();
    let mut cases = 0;
    for seed in 0..rounds {
        let mut station = Station::new(link, &Options::new().effort(1), seed);
        let sent = station.send(5, decibels);
        let zones =
            [0..marker, marker..marker + 12 * byte, marker..frame, frame - 12 * byte..frame];
        for damage in
            damages.into_iter().filter(|&damage| link.has_inner || damage != Damage::QuarterTurn)
        {
            for zone in zones.clone() {
                let at = frame + station.rng.random_range(zone);
                let mut values = sent.clone();
                let len = damage.apply(&mut values, at, &mut station);
                // Whole bytes that are dropped just after a frame cannot always be told from bytes dropped inside it.
                let tail =
                    if link.has_inner && damage == Damage::Drop(2 * byte) { 2 * byte } else { 0 };
                let touched = if matches!(damage, Damage::Gain(_)) {
                    0..0
                } else {
                    (at - tail) / frame..(at + len - 1) / frame + 1
                };
                let found = station.receive(&values);
                let indices = station.indices(&found);
                let case = format!("seed {seed}, {damage:?} at {}: {indices:?}", at - frame);

                let is_missing = |index: &usize| !indices.contains(&Some(*index));
                let has_wrong = indices.contains(&None);
                let holds = (0..5).filter(is_missing).all(|index| touched.contains(&index))
                    && indices.iter().flatten().is_sorted_by(|a, b| a < b)
                    && (!has_wrong || found.is_doubtful())
                    && (indices.len() >= 5 || !found.is_recovered() || found.is_doubtful());
                failures.extend((!holds).then_some(case));
                doubted += usize::from(has_wrong);
                cases += 1;
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
    // Only a slip right at the end of a marker leaves the polarity open.
    assert!(100 * doubted <= cases, "{doubted} of {cases}");
}

#[test]
fn damage_under_the_inner_code_costs_only_the_frames_that_it_touches() {
    check(CODED, 4.0);
}

#[test]
fn damage_under_the_inner_code_and_nrzm_costs_only_the_frames_that_it_touches() {
    check(Link { depth: 2, is_nrzm: true, ..CODED }, 4.0);
}

#[test]
fn damage_to_plain_ratios_costs_only_the_frames_that_it_touches() {
    check(Link { has_inner: false, ..CODED }, 8.0);
}

#[test]
fn damage_under_nrzm_costs_only_the_frames_that_it_touches() {
    check(Link { has_inner: false, is_nrzm: true, ..CODED }, 8.0);
}

#[test]
fn a_lone_packet_that_slips_early_is_mended_or_doubted() {
    let mut station = Station::new(CODED, &Options::new().effort(1), 1);
    let sent = station.send(1, 5.0);
    for (damage, is_mended) in
        [(Damage::HalfTurn, true), (Damage::Drop(16), false), (Damage::Repeat(32), false)]
    {
        let mut values = [sent.clone(), station.noise(3000, 1.0)].concat();
        damage.apply(&mut values, 200, &mut station);
        let found = station.receive(&values);
        assert_eq!(station.indices(&found) == [Some(0)], is_mended, "{damage:?}");
        assert!(is_mended || found.is_doubtful(), "{damage:?}");
    }
}

#[test]
fn a_slip_before_a_damaged_marker_gives_no_wrong_frame() {
    let link = Link { has_inner: false, ..CODED };
    let mut station = Station::new(link, &Options::new().effort(1), 2);
    let mut sent = station.send(3, 12.0);
    sent[link.frame_len() + 9] *= -1.0;
    for (at, len) in [(90, 16), (2000, 16), (90, 1), (2030, 3)] {
        let mut values = sent.clone();
        values.drain(at..at + len);
        let found = station.receive(&values);
        let indices = station.indices(&found);
        assert!(
            !indices.contains(&None) && indices.ends_with(&[Some(1), Some(2)]),
            "{at} {len}: {indices:?}"
        );
        let hasty = station.receive_pieces(&values, link.frame_len(), true);
        assert!(!station.indices(&hasty).contains(&None) || hasty.is_doubtful(), "{at} {len}");
    }
}
