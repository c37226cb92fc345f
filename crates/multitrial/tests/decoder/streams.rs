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

#[test]
fn a_slip_is_told_though_no_sound_frame_follows() {
    let link = Link::new(1, true, 12);
    let noise = random_bytes(&mut ChaCha8Rng::seed_from_u64(12), 400);
    let start = link.frame_len;
    let frame = &link.sent[start..2 * start];
    let gained = [&frame[..6], &[1, 2], &frame[6..]].concat();
    let shrunk = [&frame[..4], &frame[16..], &ASM].concat();
    for (slipped, is_doubtful) in [(&gained[..], true), (&shrunk, true), (frame, false)] {
        for junk_len in [40, 400] {
            let found = link.decode(start..2 * start, &[slipped, &noise[..junk_len]].concat());
            assert_eq!(found.data() != link.data, is_doubtful);
            assert_eq!(found.is_doubtful(), is_doubtful, "{} and {junk_len}", slipped.len());
        }
    }
}

/// The frame that has slipped has one error too many for the hard decoder, but not for the soft one.
#[test]
fn a_slip_at_the_edge_of_the_radius_is_not_trusted() {
    let link = Link::new(1, true, 13);
    let mut ratios = ratios_of(&link.sent);
    for symbol in 0..16 {
        ratios[8 * (link.frame_len + 20 + 9 * symbol)] *= -0.05;
    }
    let body = 8 * (link.frame_len + 4);
    ratios.splice(body..body, [0.1; 8]);
    let found = in_pieces(link.stream(), &ratios, 4096, StreamDecoder::push_ratios);
    assert!(found.is_recovered() && (found.data() == link.data || found.is_doubtful()));
}

#[test]
fn a_frame_that_may_be_inverted_is_doubtful() {
    let link = Link::new(2, true, 14);
    let start = 2 * link.frame_len;
    for spared in 0..4 {
        let range = start + spared..start + link.frame_len;
        let inverted = Vec::from_iter(link.sent[range.clone()].iter().map(|byte| !byte));
        let found = link.decode(range, &inverted);
        assert_eq!(found.summary().inverted().first(), Some(start as u64 + 4));
        assert!(found.data() != link.data && found.is_doubtful());
    }
    // Among ratios the frame is turned back. But each of the two slips could as well lie a body earlier.
    let mut ratios = ratios_of(&link.sent);
    ratios[8 * start..][..8 * link.frame_len].iter_mut().for_each(|ratio| *ratio = -*ratio);
    let found = in_pieces(link.stream(), &ratios, 4096, StreamDecoder::push_ratios);
    assert!(found.data() == link.data && found.summary().inverted().count() == 2);

    // The complement of a shortened word is far from the code, so its polarity is certain.
    let decoder = Decoder::new(Standard::Dvb.byte_code(None, None).unwrap()).unwrap();
    let mut received = decoder.code().encode_frames(&link.framing, &link.data[..752]).unwrap();
    received[..4].iter_mut().for_each(|byte| *byte = !*byte);
    let found = decoder.decode_frames(&link.framing, &received, &[]).unwrap();
    assert!(found.data() == &link.data[..752] && !found.is_doubtful());
}

#[test]
fn a_short_last_frame_without_its_marker_is_missed() {
    let mut link = Link::new(1, true, 15);
    link.framing = link.framing.short_last(true);
    link.sent = link.decoder.code().encode_frames(&link.framing, &link.data[..300]).unwrap();
    let marker = link.frame_len..link.frame_len + 4;
    for len in [0, 3, 4, 9] {
        assert!(link.decode(marker.clone(), &vec![0x33; len]).is_doubtful(), "{len} bytes");
    }
    // With this much junk after its marker, the short frame looks like a whole one that has slipped.
    let found = link.decode(marker.end..marker.end, &[0; 180]);
    assert!(!found.is_recovered() || found.is_doubtful());
    for junk in [vec![0; 100], random_bytes(&mut ChaCha8Rng::seed_from_u64(0), 100)] {
        assert!(!link.decode(marker.start..link.sent.len(), &junk).is_doubtful());
    }
}

#[test]
fn small_pushes_have_no_body_decoded_again_and_again() {
    let link = Link::new(1, true, 16);
    let mut received = link.sent.clone();
    // One marker is ruined, and another is damaged and has junk on both sides of its frame.
    received[link.frame_len..][..4].fill(0x33);
    received[link.frame_len + 100..][..4].copy_from_slice(&ASM);
    received[3 * link.frame_len] ^= 1;
    for frame in [4, 3] {
        received.splice(frame * link.frame_len..frame * link.frame_len, [0x33; 20]);
    }
    let mut worker = link.decoder.frame_worker(&link.framing).unwrap();
    let [whole, by_byte] = [usize::MAX, 1].map(|size| {
        let mut deframer = grs::Deframer::new(worker.format().clone()).follow_slips(true);
        let mut frame = DecodedFrame::default();
        let mut questions = 0;
        let mut chance = |_, body: &[u8]| {
            questions += 1;
            worker.decode_into(body, &[], &mut frame, None).unwrap();
            frame.log10_chance()
        };
        for piece in received.chunks(size) {
            deframer.push(piece);
            while deframer.next_piece(&mut chance).unwrap().is_some() {}
        }
        questions
    });
    assert!(whole > 0 && by_byte <= 2 * whole, "{by_byte} against {whole}");
}

#[test]
fn bits_without_a_ratio_are_repaired_too() {
    let link = Link::new(1, true, 17);
    let mut ratios = ratios_of(&link.sent);
    ratios[100..140].fill(0.0);
    let found = in_pieces(link.stream(), &ratios, 4096, StreamDecoder::push_ratios);
    assert!(link.is_exact(&found) && found.repaired() == link.sent);
}

#[test]
fn an_interrupted_stream_does_not_go_on_without_its_frames() {
    let link = Link::new(1, true, 18);
    let mut stream = link.stream();
    stream.push_bytes(&link.sent).unwrap();
    assert!(polymat::Interrupt::new(|| true).run(|| stream.decode_next()).is_err());
    assert!(stream.frames().is_empty());
    stream.end();
    assert!(matches!(stream.decode_next(), Err(Error::Stream { .. })));
}

#[test]
fn words_without_a_signal_are_not_taken_for_zeros_together() {
    let link = Link::new(2, false, 19);
    let options = Options::new().effort(1).joint(true);
    let decoder = Decoder::with_options(link.decoder.code().clone(), &options).unwrap();
    for spared in [0, 10] {
        let mut ratios = ratios_of(&link.sent[..link.frame_len]);
        ratios[8 * (4 + spared)..].fill(0.0);
        let stream = decoder.stream(&link.framing).unwrap();
        let found = in_pieces(stream, &ratios, 4096, StreamDecoder::push_ratios);
        assert!(found.outcomes().iter().map(|word| word.outcome().has_answer()).eq([false; 2]));
    }
    // Thirty-one blank symbols leave one check. They are repaired, though they are no errors.
    let mut ratios = ratios_of(&link.sent[..link.frame_len]);
    ratios[8 * 100..][..8 * 2 * 31].fill(0.0);
    let stream = decoder.stream(&link.framing).unwrap();
    let found = in_pieces(stream, &ratios, 4096, StreamDecoder::push_ratios);
    assert!(found.is_recovered() && found.repaired() == &link.sent[..link.frame_len]);
    // Beside eighteen wrong columns, two blank ones count as erasures.
    let mut received = link.sent[..link.frame_len].to_vec();
    received[200..236].copy_from_slice(&random_bytes(&mut ChaCha8Rng::seed_from_u64(19), 36));
    let mut ratios = ratios_of(&received);
    ratios[8 * 100..8 * 104].fill(0.0);
    let stream = decoder.stream(&link.framing).unwrap();
    let found = in_pieces(stream, &ratios, 4096, StreamDecoder::push_ratios);
    assert_eq!(found.data(), &link.data[..2 * 223]);
    assert!(found.outcomes().iter().all(|word| word.together().is_some() && word.erasures() == 2));
    let blank = Reliabilities::symbols(&256.into(), &[1.0f32; 256 * 255]).unwrap();
    let found = decoder.decode_together(&[Word::soft(&blank); 2]).unwrap();
    assert!(found.iter().all(|word| word.answer().is_none()));
}

/// The input is made of markers, parts of frames and constant runs. A frame may be shorter than its
/// marker, and may have no parity.
#[test]
fn tiny_frames_and_periodic_input_do_not_depend_on_the_pieces() {
    let mut rng = ChaCha8Rng::seed_from_u64(20);
    let mut frames = 0;
    for _ in 0..600 {
        let dimension = rng.random_range(1..6);
        let length = dimension + rng.random_range(0..7);
        let field = Binary8::new([4, 8][rng.random_range(0..2)]).unwrap();
        let has_bytes = field.order() == 256.into();
        let code = CodeBuilder::cyclic(field, length, dimension, Cyclic::new(1)).build().unwrap();
        let decoder = Decoder::with_options(code, &Options::new().effort(0)).unwrap();
        let markers = [&ASM[..], &[0], &[0x47], &[7, 7], &[0; 3], &[1, 2, 1, 2, 1], &[0xaa; 12]];
        let marker = markers[rng.random_range(0..markers.len())];
        let depth = rng.random_range(1..4);
        let mask = &[3, 9][..rng.random_range(0..3)];
        let framing =
            Framing::new().interleave(depth).sync(marker).mask(mask).short_last(rng.random());
        let data = Vec::from_iter((0..2 * depth * dimension).map(|_| rng.random_range(0..16)));
        let sent = decoder.code().encode_frames(&framing, &data).unwrap();
        let mut input = vec![marker[0]];
        for _ in 0..rng.random_range(0..8) {
            let cut = rng.random_range(0..sent.len());
            input.extend(match rng.random_range(0..6) {
                0 => marker.repeat(cut % 7),
                1 => vec![[0, 0xff, marker[0] ^ 1][cut % 3]; cut],
                2 => sent[cut..].to_vec(),
                3 => sent[..cut].to_vec(),
                _ => sent.clone(),
            });
        }
        let erased_from = rng.random_range(0..20 * input.len() as u64);
        let stream = || {
            let mut stream = decoder.stream(&framing).unwrap();
            stream.erase(erased_from..u64::MAX);
            stream
        };
        let [whole, by_byte] = [usize::MAX, 1]
            .map(|size| in_pieces(stream(), &input, size, StreamDecoder::push_bytes));
        assert_eq!(whole, by_byte, "{framing:?}: {input:?}");
        frames += whole.summary().frames();
        if has_bytes && rng.random_ratio(1, 4) {
            let [whole, by_bit] = [usize::MAX, 1].map(|size| {
                in_pieces(stream(), &ratios_of(&input), size, StreamDecoder::push_ratios)
            });
            assert_eq!(whole, by_bit, "{framing:?}: {input:?}");
        }
    }
    assert!(frames > 1000);
}
