//! The stream decoder: every kind of word in frames, pieces of any size, and damage near markers.

use multitrial::gf::{Binary8, Binary16, FiniteField};
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ASM: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

fn random_bytes(rng: &mut ChaCha8Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.random()).collect()
}

/// The ratios of a clean signal with these bytes.
fn ratios_of(bytes: &[u8]) -> Vec<f32> {
    let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
    bits.map(|bit| if bit == 0 { 8.0 } else { -8.0 }).collect()
}

fn finish(mut stream: StreamDecoder<'_>) -> DecodedStream {
    let mut found = DecodedStream::default();
    stream.end();
    stream.decode_ready(&mut found).unwrap();
    found
}

/// Pushes the input `size` items at a time, and decodes after each piece.
fn in_pieces<T>(
    mut stream: StreamDecoder<'static>,
    input: &[T],
    size: usize,
    push: fn(&mut StreamDecoder<'static>, &[T]) -> Result<(), Error>,
) -> DecodedStream {
    let mut found = DecodedStream::default();
    for piece in input.chunks(size) {
        push(&mut stream, piece).unwrap();
        stream.decode_ready(&mut found).unwrap();
    }
    stream.end();
    stream.decode_ready(&mut found).unwrap();
    found
}

/// A link of CCSDS frames, and five frames of random data on it.
struct Link {
    decoder: Decoder<Binary8>,
    framing: Framing,
    data: Vec<u8>,
    sent: Vec<u8>,
    frame_len: usize,
}

impl Link {
    fn new(depth: usize, is_masked: bool, seed: u64) -> Self {
        let decoder = Decoder::new(Standard::CcsdsDual.byte_code(None, None).unwrap()).unwrap();
        let mask = if is_masked { &Framing::CCSDS_MASK[..] } else { &[] };
        let framing = Framing::new().interleave(depth).sync(&ASM).mask(mask);
        let data = random_bytes(&mut ChaCha8Rng::seed_from_u64(seed), 5 * 223 * depth);
        let sent = decoder.code().encode_frames(&framing, &data).unwrap();
        Self { decoder, framing, data, sent, frame_len: 4 + 255 * depth }
    }

    fn stream(&self) -> StreamDecoder<'static> {
        self.decoder.stream(&self.framing).unwrap()
    }

    /// Decodes what was sent, with the bytes in `range` replaced.
    fn decode(&self, range: std::ops::Range<usize>, with: &[u8]) -> DecodedStream {
        let mut received = self.sent.clone();
        received.splice(range, with.iter().copied());
        let whole = self.decoder.decode_frames(&self.framing, &received, &[]).unwrap();
        assert_eq!(whole, in_pieces(self.stream(), &received, 97, StreamDecoder::push_bytes));
        whole
    }

    fn is_exact(&self, found: &DecodedStream) -> bool {
        found.data() == self.data && found.is_recovered()
    }
}

#[test]
fn bytes_inserted_near_either_end_of_a_frame_cost_nothing() {
    for (depth, is_masked) in [(1, false), (1, true), (4, true), (5, false)] {
        let link = Link::new(depth, is_masked, 1);
        for frame in [0, 2, 4] {
            let start = frame * link.frame_len;
            let near_end = [link.frame_len - 3, link.frame_len];
            // A marker that is broken in the last frame has no later one to vouch for it.
            let first = if frame == 4 { 4 } else { 0 };
            for offset in (first..9).chain(near_end) {
                for inserted in [&[0x5a][..], &[1, 2, 3, 4, 5, 6, 7]] {
                    let found = link.decode(start + offset..start + offset, inserted);
                    assert!(link.is_exact(&found), "{depth}: {inserted:?} at {offset} of {frame}");
                }
            }
        }
    }
}

#[test]
fn a_frame_survives_the_loss_of_its_marker() {
    let link = Link::new(2, true, 2);
    let marker = 2 * link.frame_len;
    for lost in 1..=4 {
        for start in marker..=marker + 4 - lost {
            let found = link.decode(start..start + lost, &[]);
            assert!(link.is_exact(&found) && !found.is_doubtful(), "{lost} bytes at {start}");
        }
    }
    // Junk and a ruined marker come together, and so do two ruined markers.
    assert!(link.is_exact(&link.decode(marker..marker + 4, &[0x33; 50])));
    let mut two = link.sent[marker..marker + link.frame_len + 4].to_vec();
    two[..4].fill(0x33);
    two[link.frame_len..].fill(0x33);
    assert!(link.is_exact(&link.decode(marker..marker + two.len(), &two)));
}

#[test]
fn a_damaged_marker_counts_after_a_gap_if_its_frame_decodes() {
    let link = Link::new(1, true, 3);
    let last = 4 * link.frame_len;
    let found = link.decode(last..last + 1, &[9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 0x1a ^ 0x07]);
    assert!(link.is_exact(&found) && found.skipped() == 12);
    let noise = random_bytes(&mut ChaCha8Rng::seed_from_u64(3), 300);
    let found = link.decode(last..last, &[&[0x55, 0x1b, 0xcf, 0xfc, 0x1d], &noise[..]].concat());
    assert!(link.is_exact(&found) && found.skipped() == 305);
}

#[test]
fn a_gap_as_long_as_frames_is_a_loss() {
    let link = Link::new(1, false, 4);
    let start = link.frame_len;
    let noise = random_bytes(&mut ChaCha8Rng::seed_from_u64(4), 3 * link.frame_len);
    for frames in [1, 2] {
        let len = frames * link.frame_len;
        let found = link.decode(start..start + len, &noise[..len]);
        let lost = found.summary().lost();
        assert_eq!((lost.count(), lost.first()), (frames as u64, Some(start as u64)));
        assert!(!found.is_recovered());
        for (excess, is_doubtful) in [(8, true), (9, false)] {
            let found = link.decode(start..start, &noise[..len + excess]);
            assert!(link.is_exact(&found) && found.is_doubtful() == is_doubtful);
        }
    }
    // The frame that lost its start is known to have been there, since the rest of it decodes.
    let found = link.decode(start..start + 14, &[]);
    assert!(found.is_doubtful() && found.summary().frames() == 4);
}

#[test]
fn a_dropout_is_no_frame() {
    for (depth, is_masked, byte) in [(1, true, 0), (4, true, 0xff), (1, false, 0), (5, false, 0xff)]
    {
        let link = Link::new(depth, is_masked, 5);
        // The dropout may spare the marker only where there is a mask.
        for spared in if is_masked { 0..9 } else { 0..4 } {
            let range = link.frame_len + spared..2 * link.frame_len;
            let found = link.decode(range.clone(), &vec![byte; range.len()]);
            let summary = found.summary();
            assert!(!found.is_recovered(), "{depth}, {is_masked}, {spared}");
            assert_eq!(summary.dropouts().count() + summary.lost().count(), 1);
        }
    }
    // Frames of zeros are sound if their markers are, and a constant mask only inverts them.
    let link = Link::new(1, false, 5);
    for framing in [link.framing.clone(), link.framing.clone().mask(&[0xff])] {
        let idle = link.decoder.code().encode_frames(&framing, &[0; 3 * 223]).unwrap();
        assert!(link.decoder.decode_frames(&framing, &idle, &[]).unwrap().is_recovered());
    }
}

#[test]
fn a_wrong_choice_of_the_randomiser_is_suspected() {
    let bare = Link::new(4, false, 6);
    let masked = Link::new(4, true, 6);
    let text = b"battery 7.4 V, panel 21 C, all is well\n".repeat(23);
    for (sender, reader) in [(&bare, &masked), (&masked, &bare), (&bare, &bare), (&masked, &masked)]
    {
        let sent = sender.decoder.code().encode_frames(&sender.framing, &text[..892]).unwrap();
        let found = reader.decoder.decode_frames(&reader.framing, &sent, &[]).unwrap();
        assert!(found.is_recovered());
        assert_eq!(found.summary().suspects_mask(), found.data() != &text[..892]);
        let repeated = sender.sent[..sender.frame_len].repeat(30);
        assert!(
            !sender.decoder.decode_frames(&sender.framing, &repeated, &[]).unwrap().is_doubtful()
        );
    }
}

#[test]
fn a_pause_releases_a_frame_and_a_slip_in_it_is_told_later() {
    let link = Link::new(1, false, 7);
    let mut received = link.sent.clone();
    received.insert(4, 0x5a);
    for (input, is_doubtful) in [(&link.sent, false), (&received, true)] {
        let mut stream = link.stream();
        stream.push_bytes(&input[..link.frame_len]).unwrap();
        assert!(!stream.decode_next().unwrap());
        stream.pause();
        assert!(stream.decode_next().unwrap() && stream.frames().len() == 1);
        stream.push_bytes(&input[link.frame_len..]).unwrap();
        let found = finish(stream);
        assert_eq!((found.data(), found.is_doubtful()), (&link.data[223..], is_doubtful));
    }
}

#[test]
fn soft_frames_give_what_their_words_give_alone() {
    let code = Standard::Qr.byte_code(Some(30), Some(20)).unwrap();
    let decoder = Decoder::with_options(code, &Options::new().effort(2)).unwrap();
    let (code, field) = (decoder.code(), decoder.code().field());
    let framing = Framing::new().interleave(3).sync(&ASM).mask(&Framing::CCSDS_MASK);
    let data = random_bytes(&mut ChaCha8Rng::seed_from_u64(8), 20 * 60);
    let sent = code.encode_frames(&framing, &data).unwrap();
    let mut ratios = vec![0.5, -0.25, 1.0];
    let mut alone = Vec::new();
    for (frame, seed) in sent.chunks(94).zip(0..) {
        let body = Channel::new(seed).bpsk(field, &frame[4..], 3.2).unwrap();
        ratios.extend(ratios_of(&ASM));
        ratios.extend(&body);
        for word in 0..3 {
            let unmasked = |index: usize| {
                let sign = if Framing::CCSDS_MASK[index / 8] >> (7 - index % 8) & 1 == 1 {
                    -1.0
                } else {
                    1.0
                };
                sign * body[index]
            };
            let own = Vec::from_iter((0..720).filter(|index| index / 8 % 3 == word).map(unmasked));
            let reliabilities = Reliabilities::bits(&field.order(), &own).unwrap();
            alone.push(decoder.decode_word(Word::soft(&reliabilities)).unwrap().outcome());
        }
    }
    assert!(alone.iter().any(|outcome| outcome.distance() > Some(5)));
    for size in [usize::MAX, 333] {
        let found =
            in_pieces(decoder.stream(&framing).unwrap(), &ratios, size, StreamDecoder::push_ratios);
        assert!(found.outcomes().iter().map(WordOutcome::outcome).eq(&alone));
        assert_eq!(found.skipped(), 3);
        for (index, word) in found.outcomes().iter().enumerate() {
            let message = |all: &[u8]| {
                Vec::from_iter(
                    all[index / 3 * 60..][..60].iter().copied().skip(index % 3).step_by(3),
                )
            };
            assert!(!word.outcome().has_answer() || message(found.data()) == message(&data));
        }
    }
}

/// A symbol has ten bits. It is sent as those alone, or padded to two bytes in either order.
#[test]
fn ratios_follow_the_bytes_of_a_frame() {
    let field = Binary16::with_modulus(0x409).unwrap();
    let decoder = Decoder::new(Standard::Kr4.code(field, Some(12), Some(6)).unwrap()).unwrap();
    for (mask, little_endian) in
        [(&[][..], false), (&[], true), (&[0xa5, 3, 0x7e], false), (&[0xa5, 3, 0x7e], true)]
    {
        let framing =
            Framing::new().interleave(2).mask(mask).little_endian(little_endian).short_last(true);
        let bytes =
            |number: u16| if little_endian { number.to_le_bytes() } else { number.to_be_bytes() };
        let data = Vec::from_iter((0..17).flat_map(|index| bytes(index * 61)));
        let sent = decoder.code().encode_frames(&framing, &data).unwrap();
        let mut ratios = ratios_of(&sent);
        if mask.is_empty() {
            let own_bits = |pair: &[u8]| {
                let high_first =
                    if little_endian { [pair[1], pair[0]] } else { [pair[0], pair[1]] };
                ratios_of(&high_first).split_off(6)
            };
            ratios = sent.chunks(2).flat_map(own_bits).collect();
        }
        let mut stream = decoder.stream(&framing).unwrap();
        ratios[20..50].iter_mut().for_each(|ratio| *ratio *= -1000.0);
        stream.erase(20..50);
        stream.push_ratios(&ratios).unwrap();
        let found = finish(stream);
        assert_eq!((found.data(), found.repaired()), (&data[..], &sent[..]));
        assert!(found.outcomes().iter().all(|word| word.evidence() == Evidence::Likely));
    }
}

#[test]
fn alternatives_reach_their_words_under_a_mask() {
    let field = Binary16::with_modulus(0x409).unwrap();
    let decoder = Decoder::new(Standard::Kr4.code(field, Some(8), Some(6)).unwrap()).unwrap();
    let framing = Framing::new().interleave(2).sync(b"abc").mask(&[1, 0x22, 3]);
    let data = [1; 24];
    let sent = decoder.code().encode_frames(&framing, &data).unwrap();
    let mut received = sent.clone();
    let mut stream = decoder.stream(&framing).unwrap();
    // Both bytes of one symbol are in doubt, and each word has two wrong symbols.
    for offset in [3, 4, 6, 8, 14] {
        received[offset] ^= 1;
        stream.add_alternative(offset as u64, &sent[offset..=offset]);
    }
    stream.add_alternative(3, &[0xff]);
    stream.push_bytes(&received).unwrap();
    let found = finish(stream);
    assert_eq!((found.data(), found.repaired()), (&data[..], &sent[..]));
    assert_ne!(decoder.decode_frames(&framing, &received, &[]).unwrap().data(), data);
}

#[test]
fn listed_symbols_are_dealt_out_to_their_words() {
    let decoder = Decoder::new(Code::new(gf::Prime16::new(101).unwrap(), 6, 2).unwrap()).unwrap();
    let framing = Framing::new().interleave(2);
    let sent = decoder.code().encode_frames(&framing, &[1, 2, 3, 4]).unwrap();
    let listed = |(position, &symbol): (usize, &u8)| match position {
        0..2 => vec![(0, 1.0)],
        _ => vec![(u64::from(symbol), 0.45), (100 - position as u64 * position as u64 % 17, 0.5)],
    };
    let frame = Reliabilities::listed(&101.into(), sent.iter().enumerate().map(listed)).unwrap();
    let mut stream = decoder.stream(&framing).unwrap();
    stream.keep_candidates(true);
    stream.erase(0..2);
    stream.push_reliabilities(frame).unwrap();
    assert!(stream.decode_next().unwrap());
    let answers =
        stream.frames()[0].decodings().iter().map(|word| word.answer().unwrap().message());
    assert!(answers.eq([[1, 3], [2, 4]]));
}

#[test]
fn words_that_soft_decoding_leaves_are_tried_together() {
    let link = Link::new(5, true, 9);
    let mut received = link.sent[..link.frame_len].to_vec();
    received[100..225].copy_from_slice(&random_bytes(&mut ChaCha8Rng::seed_from_u64(9), 125));
    for (is_joint, evidence) in [(false, Evidence::None), (true, Evidence::Likely)] {
        let options = Options::new().effort(1).joint(is_joint);
        let decoder = Decoder::with_options(link.decoder.code().clone(), &options).unwrap();
        let stream = decoder.stream(&link.framing).unwrap();
        let found = in_pieces(stream, &ratios_of(&received), 4096, StreamDecoder::push_ratios);
        assert!(found.outcomes().iter().map(WordOutcome::evidence).eq([evidence; 5]));
        assert_eq!(found.data() == &link.data[..5 * 223], is_joint);
    }
}

#[test]
fn the_threads_change_nothing() {
    let link = Link::new(4, true, 10);
    let mut received = link.sent.repeat(20);
    Channel::new(10).add_errors(link.decoder.code().field(), &mut received, 5000).unwrap();
    let decode = |spread| {
        let decoder =
            Decoder::with_options(link.decoder.code().clone(), &Options::new().spread(spread));
        decoder.unwrap().decode_frames(&link.framing, &received, &[]).unwrap()
    };
    let alone = decode(Spread::Never);
    assert!(alone.outcomes().len() > 300 && !alone.is_recovered());
    assert_eq!(decode(Spread::AnyPool), alone);
}

#[test]
fn a_stream_refuses_what_it_cannot_hold() {
    let link = Link::new(1, true, 11);
    let blank = |len: usize| Reliabilities::bits(&256.into(), &vec![0.0; 8 * len]).unwrap();
    let mut stream = link.stream();
    assert!(matches!(stream.push_reliabilities(blank(255)), Err(Error::Stream { .. })));
    stream.push_bytes(&link.sent).unwrap();
    assert!(matches!(stream.push_ratios(&[1.0]), Err(Error::Stream { .. })));
    stream.end();
    assert!(matches!(stream.push_bytes(&[1]), Err(Error::Stream { .. })));
    assert!(link.is_exact(&finish(stream)));

    let mut bare = link.decoder.stream(&Framing::new()).unwrap();
    assert!(matches!(bare.push_reliabilities(blank(254)), Err(Error::TruncatedFrame { .. })));
    let mut ratios = vec![9.0; 2 * 2040 + 5];
    ratios[7] = f32::NAN;
    bare.push_ratios(&ratios).unwrap();
    bare.end();
    let mut found = DecodedStream::default();
    assert!(matches!(bare.decode_ready(&mut found), Err(Error::TruncatedFrame { len: 5, .. })));
    assert!(found.outcomes()[0].fault().is_some() && found.outcomes()[1].outcome().has_answer());

    let prime = Decoder::new(Code::new(gf::Prime16::new(7).unwrap(), 3, 1).unwrap()).unwrap();
    assert!(matches!(prime.stream(&Framing::new()).unwrap().push_ratios(&[]), Err(Error::Soft(_))));
}
