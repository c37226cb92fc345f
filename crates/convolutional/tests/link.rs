//! The decoders against exhaustive search, and on simulated links.

use convolutional::{Code, Convention, ForwardBackward, Synchroniser, Viterbi};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

const MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

fn bits(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1)).collect()
}

/// The standard's two sums, written out, as levels. The first six `levels` fill the register.
fn convolve(levels: &[bool]) -> Vec<f32> {
    let level = |bit: bool| if bit { -1.0 } else { 1.0 };
    let pair = |register: &[bool]| {
        let sum = |ages: [usize; 5]| ages.iter().fold(false, |sum, age| sum ^ register[6 - age]);
        [level(sum([0, 1, 2, 3, 6])), level(!sum([0, 2, 3, 5, 6]))]
    };
    levels.windows(7).flat_map(pair).collect()
}

fn transmit(code: Code, data: &[u8]) -> Vec<f32> {
    let mut levels = vec![false; 6];
    for bit in bits(data) {
        levels.push(bit ^ (code.is_differential() && levels[levels.len() - 1]));
    }
    convolve(&levels)
}

fn add_noise(values: &mut [f32], deviation: f32, rng: &mut ChaCha8Rng) {
    values.iter_mut().for_each(|value| *value += deviation * rng.sample::<f32, _>(StandardNormal));
}

fn random_bytes(len: usize, rng: &mut ChaCha8Rng) -> Vec<u8> {
    (0..len).map(|_| rng.random()).collect()
}

fn both_codes() -> [Code; 2] {
    [Code::CCSDS, Code::CCSDS.differential(true)]
}

/// For each data byte, the agreements with `values` of the paths from all 64 states that carry it.
fn all_paths(code: Code, values: &[f32]) -> Vec<Vec<f64>> {
    let mut paths = vec![Vec::new(); 256];
    for path in 0..1usize << 14 {
        let levels = Vec::from_iter((0..14).rev().map(|bit| path >> bit & 1 == 1));
        let byte = if code.is_differential() { path ^ path >> 1 } else { path } & 0xff;
        let agreement: f32 = convolve(&levels).iter().zip(values).map(|(a, b)| a * b).sum();
        paths[byte].push(agreement.into());
    }
    paths
}

fn random_pins(rng: &mut ChaCha8Rng) -> Vec<Option<bool>> {
    (0..8).map(|_| rng.random_bool(0.2).then(|| rng.random())).collect()
}

fn obeys(byte: usize, pins: &[Option<bool>]) -> bool {
    bits(&[byte as u8]).iter().zip(pins).all(|(&bit, pin)| pin.is_none_or(|pin| pin == bit))
}

#[test]
fn the_encoder_follows_the_standard_across_pieces() {
    let data = random_bytes(50, &mut ChaCha8Rng::seed_from_u64(1));
    for code in both_codes() {
        let mut encoder = code.encoder();
        let mut coded = Vec::new();
        data.chunks(7).for_each(|piece| encoder.encode(piece, &mut coded));
        assert_eq!(bits(&coded), Vec::from_iter(transmit(code, &data).iter().map(|&x| x < 0.0)));
    }
    // The standard's marker has this well-known code, but for its first twelve bits.
    let mut coded = Vec::new();
    Code::CCSDS.encoder().encode(&MARKER, &mut coded);
    assert_eq!(coded[2..], [0x1c, 0x97, 0x1a, 0xa7, 0x3d, 0x3e]);
}

#[test]
fn viterbi_finds_the_best_path_that_obeys_the_pins() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for code in both_codes().repeat(6) {
        // Hard bits and zeros are not changed by rounding.
        let values = Vec::from_iter((0..16).map(|_| rng.random_range(-1..=1) as f32));
        let pins = random_pins(rng);
        let best = Vec::from_iter(
            all_paths(code, &values).iter().map(|own| own.iter().copied().fold(f64::MIN, f64::max)),
        );
        let mut data = Vec::new();
        Viterbi::new(code).decode(&values, &pins, &mut data);
        let found = usize::from(data[0]);
        assert!(obeys(found, &pins));
        assert!((0..256).all(|byte| !obeys(byte, &pins) || best[byte] <= best[found]));
    }
}

#[test]
fn the_probabilities_are_the_sums_over_all_paths() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for code in both_codes().repeat(4) {
        let mut ratios = transmit(code, &random_bytes(1, rng));
        add_noise(&mut ratios, 1.5, rng);
        let pins = random_pins(rng);
        let weight = |(byte, own): (usize, &Vec<f64>)| match obeys(byte, &pins) {
            true => own.iter().map(|agreement| (agreement / 2.0).exp()).sum(),
            false => 0.0,
        };
        let weights: Vec<f64> = all_paths(code, &ratios).iter().enumerate().map(weight).collect();
        let total: f64 = weights.iter().sum();

        // Bytes of which nothing is known, on either side, change nothing.
        let mut pass = ForwardBackward::new(code);
        pass.run(&[&[0.0; 16], &ratios[..], &[0.0; 7]].concat(), &[&[None; 8], &pins[..]].concat());
        assert_eq!(pass.bytes(), 3);
        for (found, weight) in pass.byte_probabilities(1).iter().zip(&weights) {
            assert!((f64::from(*found) - weight / total).abs() <= 1e-3 * weight / total + 1e-9);
        }
        for (bit, found) in pass.bit_ratios(1).into_iter().enumerate() {
            let is_zero = |byte: &usize| byte >> (7 - bit) & 1 == 0;
            let zeros: f64 = (0..256).filter(is_zero).map(|byte| weights[byte]).sum();
            assert!((1.0 / (1.0 + f64::from(-found).exp()) - zeros / total).abs() < 1e-3);
        }
    }
}

#[test]
fn calibrated_probabilities_foresee_the_errors() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for code in both_codes() {
        let sent = random_bytes(4000, rng);
        let mut values = transmit(code, &sent);
        add_noise(&mut values, 0.85, rng);
        // The gain drifts over four orders of magnitude.
        for (index, value) in values.iter_mut().enumerate() {
            *value *= 10f32.powf(2.0 * (index as f32 / 9000.0).sin());
        }
        let mut data = Vec::new();
        let mut ratios = Vec::new();
        Viterbi::new(code).decode(&values, &[], &mut data);
        code.calibrate(&values, &data, &mut ratios);
        let mut pass = ForwardBackward::new(code);
        pass.run(&ratios, &[]);
        let doubt =
            |(index, &byte): (usize, &u8)| 1.0 - pass.byte_probabilities(index)[byte as usize];
        let foreseen: f32 = data.iter().enumerate().map(doubt).sum();
        let wrong = data.iter().zip(&sent).filter(|(a, b)| a != b).count() as f32;
        assert!((100.0..260.0).contains(&wrong), "{wrong}");
        assert!((0.75..1.33).contains(&(foreseen / wrong)), "{foreseen} for {wrong}");
    }
}

#[test]
fn extreme_values_and_contradicting_pins_do_no_harm() {
    let rng = &mut ChaCha8Rng::seed_from_u64(5);
    let sent = random_bytes(100, rng);
    let mut viterbi = Viterbi::new(Code::CCSDS);
    let mut pass = ForwardBackward::new(Code::CCSDS);
    let mut data = Vec::new();
    for scale in [1e-37, 1e-10, 1.0, 127.0, 1e30, f32::MAX, f32::INFINITY] {
        let mut values = Vec::from_iter(transmit(Code::CCSDS, &sent).iter().map(|x| x * scale));
        values[300] = f32::NAN;
        values[600] = -values[600].signum() * f32::INFINITY;
        viterbi.decode(&values, &[], &mut data);
        assert_eq!(data, sent, "{scale}");

        let other = random_bytes(100, rng);
        let pins = Vec::from_iter(bits(&other).into_iter().map(Some));
        viterbi.decode(&values, &pins, &mut data);
        assert_eq!(data, other);
        pass.run(&values, &pins);
        assert!((0..100).all(|at| pass.byte_probabilities(at)[usize::from(other[at])] == 1.0));
    }
    for len in 0..40 {
        viterbi.decode(&vec![0.0; len], &[], &mut data);
        assert_eq!(data.len(), (len / 2).div_ceil(8));
        assert_eq!(viterbi.significance(&vec![0.0; len]), 0.0);
    }
}

#[test]
fn significance_tells_a_weak_signal_from_noise() {
    let rng = &mut ChaCha8Rng::seed_from_u64(6);
    let mut viterbi = Viterbi::new(Code::CCSDS);
    let mut squares = 0.0;
    for _ in 0..60 {
        let mut noise = vec![0.0; 1024];
        add_noise(&mut noise, 3.0, rng);
        squares += viterbi.significance(&noise).powi(2);
    }
    assert!((0.4..1.0).contains(&(squares / 60.0)), "{}", squares / 60.0);
    let mut signal = transmit(Code::CCSDS, &random_bytes(255, rng));
    add_noise(&mut signal, 0.85, rng);
    assert!(viterbi.significance(&signal) > 10.0, "{}", viterbi.significance(&signal));
    assert!(viterbi.significance(&signal[1..]) < 4.0);
}

#[test]
fn the_marker_is_found_in_every_convention() {
    let rng = &mut ChaCha8Rng::seed_from_u64(7);
    for (index, code) in both_codes().repeat(16).into_iter().enumerate() {
        let before = random_bytes(5 + index, rng);
        let sent = [&before[..], &MARKER, b"payload"].concat();
        let mut values = transmit(code, &sent);
        add_noise(&mut values, 0.5, rng);
        let [swaps, negates_first, negates_second, skips] =
            [2, 4, 8, 16].map(|bit| index & bit != 0);
        for pair in values.as_chunks_mut::<2>().0 {
            pair[0] *= if negates_first { -9.0 } else { 9.0 };
            pair[1] *= if negates_second { -9.0 } else { 9.0 };
            pair.rotate_left(usize::from(swaps));
        }
        let values = &mut values[usize::from(skips)..];

        let found = Synchroniser::new(code, &MARKER).find(values, 17.0);
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].start, 16 * before.len() - usize::from(skips));
        let frame = &mut values[found[0].start..];
        found[0].convention.standardise(frame);
        let mut data = Vec::new();
        Viterbi::new(code).decode(frame, &[], &mut data);
        assert_eq!(data[4..10], *b"payloa");
    }
}

#[test]
fn noise_reaches_odds_no_more_often_than_they_say() {
    let rng = &mut ChaCha8Rng::seed_from_u64(8);
    let mut synchroniser = Synchroniser::new(Code::CCSDS, &MARKER[..1]);
    let mut reached = 0;
    for _ in 0..2000 {
        let mut noise = vec![0.0; synchroniser.span()];
        add_noise(&mut noise, 1.0, rng);
        reached += usize::from(synchroniser.ln_odds(&noise, Convention::default()) > 20f64.ln());
    }
    assert!((1..100).contains(&reached), "{reached}");
    let mut synchroniser = Synchroniser::new(Code::CCSDS, &MARKER);
    for constant in [0.0, 1.0, f32::NEG_INFINITY] {
        assert!(synchroniser.find(&[constant; 1000], 0.0).is_empty());
    }
}
