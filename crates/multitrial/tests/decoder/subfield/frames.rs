//! Frames of packed words.

use multitrial::gf::Binary16;
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::codes::{bch, goppa};

/// The data of a stream that `push` gives the decoder, and whether every frame was recovered.
fn receive(
    code: &Code<Binary16>,
    framing: &Framing,
    push: impl FnOnce(&mut StreamDecoder<'_>),
) -> (Vec<u8>, bool) {
    let decoder = Decoder::new(code.clone()).unwrap();
    let mut stream = decoder.stream(framing).unwrap();
    push(&mut stream);
    stream.end();
    let mut data = Vec::new();
    let mut is_recovered = true;
    while stream.decode_next().unwrap() {
        for frame in stream.frames() {
            stream.format().write_data(frame.messages(), &mut data);
            is_recovered &= frame.is_recovered();
        }
    }
    (data, is_recovered)
}

#[test]
fn interleaved_and_short_frames_survive_errors_and_erased_bytes() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let code = bch(316, 7);
    let code = code.shorten(code.dimension() % 8).unwrap();
    let data = Vec::from_iter((0..200).map(|_| rng.random::<u8>()));
    let plain = Framing::new().short_last(true);
    for framing in [
        plain.clone(),
        plain.clone().interleave(3).grouped_parity(true),
        plain.interleave(2).mask(&[0x5a, 3]),
    ] {
        let mut sent = code.encode_frames(&framing, &data).unwrap();
        sent.iter_mut().step_by(17).for_each(|byte| *byte ^= 0x80);
        sent[5] = !sent[5];
        let push = |stream: &mut StreamDecoder<'_>| {
            stream.erase(5..6);
            stream.push_bytes(&sent).unwrap();
        };
        assert_eq!(receive(&code, &framing, push), (data.clone(), true));
    }
}

#[test]
fn ratios_and_inner_codes_reach_the_bits_of_a_word() {
    let code = bch(127, 10);
    let data = Vec::from_iter(1..=32);
    let marked = Framing::new().sync(&[0x1a, 0xcf, 0xfc, 0x1d]).interleave(2);
    for framing in [Framing::new(), marked.clone(), marked.inner(InnerCode::Ccsds)] {
        let sent = code.encode_frames(&framing, &data).unwrap();
        let ratio = |index: usize| {
            let size = if index % 9 == 4 { -0.3 } else { 5.0 };
            if sent[index / 8] << (index % 8) & 0x80 == 0 { size } else { -size }
        };
        let ratios = Vec::from_iter((0..8 * sent.len()).map(ratio));
        assert_eq!(
            receive(&code, &framing, |stream| stream.push_ratios(&ratios).unwrap()),
            (data.clone(), true)
        );
    }
}

#[test]
fn a_word_without_an_answer_gives_its_message_positions() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let skips = |code: &Code<Binary16>| code.message_positions().len() > code.dimension();
    let code = std::iter::repeat_with(|| goppa(rng, 7, 101, 9).unwrap()).find(skips).unwrap();
    let bytes = Vec::from_iter((0..13).map(|_| rng.random::<u8>()));
    let message = code.pack(&code.message(&code.unpack_word(&bytes).unwrap()).unwrap());
    let framing = Framing::new();
    assert_eq!(
        receive(&code, &framing, |stream| stream.push_bytes(&bytes).unwrap()),
        (message.clone(), false)
    );
    let sent = code.encode_frames(&framing, &message).unwrap();
    assert_eq!(sent, code.encode_packed(&message).unwrap());
    assert_eq!(
        receive(&code, &framing, |stream| stream.push_bytes(&sent).unwrap()),
        (message, true)
    );
    assert!(code.encode_frames(&framing.short_last(true), &[]).is_err());
}
