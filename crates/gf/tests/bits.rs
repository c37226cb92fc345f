//! The kernels for vectors over GF(2), on every back end, against their definitions.

use gf::{Backend, BitKernels};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn back_ends() -> impl Iterator<Item = BitKernels> {
    Backend::available().map(|backend| BitKernels::new(backend).unwrap())
}

fn random_words(count: usize) -> Vec<u64> {
    let mut rng = ChaCha8Rng::seed_from_u64(count as u64);
    (0..count).map(|_| rng.random()).collect()
}

#[test]
fn a_word_is_added_on_the_common_length() {
    let src = random_words(40);
    for kernels in back_ends() {
        for (start, len) in (0..8).flat_map(|start| (0..45).map(move |len| (start, len))) {
            let mut dst = vec![7; 60];
            kernels.add_word(&mut dst[start..start + len], &src[start..], 0xf0f1 << 40);
            let is_written = |i: usize| (start..src.len().min(start + len)).contains(&i);
            let expected = (0..60).map(|i| if is_written(i) { src[i] ^ 0xf0f1 << 40 } else { 7 });
            assert_eq!(dst, Vec::from_iter(expected), "{kernels:?}");
        }
    }
}

#[test]
fn a_byte_selects_the_generators_at_every_width() {
    let mut table = Vec::new();
    for (kernels, width) in back_ends().flat_map(|own| (0..=19).map(move |width| (own, width))) {
        let generators = random_words(8 * width);
        let before = random_words(37 * width);
        for byte in 0..=8 * width {
            let mut expected = before.clone();
            for (at, word) in expected.iter_mut().enumerate().filter(|_| byte < 8 * width) {
                let selector = before[at - at % width + byte / 8] >> (8 * (byte % 8));
                let selected = (0..8).filter(|bit| selector >> bit & 1 == 1);
                selected.for_each(|bit| *word ^= generators[bit * width + at % width]);
            }
            let mut vectors = before.clone();
            kernels.add_selected(&mut vectors, byte, &generators, &mut table);
            assert_eq!(vectors, expected, "{kernels:?} {width} {byte}");
        }
    }
}

#[test]
fn near_words_are_found_at_every_length_and_distance() {
    for target in [0, u64::MAX, 0x1234_5678_9abc_def0] {
        let mut words = random_words(100);
        for (weight, word) in words.iter_mut().step_by(3).enumerate() {
            *word = target ^ u64::MAX.unbounded_shr(2 * weight as u32);
        }
        for (kernels, len) in back_ends().flat_map(|own| (0..=100).map(move |len| (own, len))) {
            for distance in [0, 1, 2, 13, 24, 32, 63, 64, 200, u32::MAX] {
                let mut near = vec![1000];
                kernels.find_near(&words[..len], target, distance, &mut near);
                let expected = (0..len).filter(|&i| (words[i] ^ target).count_ones() <= distance);
                assert_eq!(near, Vec::from_iter([1000].into_iter().chain(expected)), "{kernels:?}");
            }
        }
    }
}
