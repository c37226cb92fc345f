//! Frames against their definition, and streams that are damaged in each way.

use multitrial::gf::{Binary8, Binary16, FiniteField};
use multitrial::grs::{Deframer, FrameFormat, Piece};
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ASM: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

fn bytes(rng: &mut ChaCha8Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.random()).collect()
}

/// One frame, a symbol at a time, with a code of its own for each word.
fn plain_body<F: FiniteField>(
    field: &F,
    roots: &Cyclic,
    parity: usize,
    depth: usize,
    data: &[u64],
) -> Vec<u64> {
    let word = |index: usize| {
        let message: Vec<_> = data
            .iter()
            .skip(index)
            .step_by(depth)
            .map(|&a| field.element_u64(a).unwrap())
            .collect();
        let code = CodeBuilder::cyclic(
            field.clone(),
            message.len() + parity,
            message.len(),
            roots.clone(),
        )
        .build();
        code.map_or(vec![field.zero(); parity], |code| code.encode(&message).unwrap())
    };
    let words: Vec<_> = (0..depth).map(word).collect();
    (0..data.len() + depth * parity)
        .map(|j| field.number_u64(words[j % depth][j / depth]))
        .collect()
}

fn check_every_length<F: FiniteField>(field: F, width: usize, rng: &mut ChaCha8Rng) {
    let (dimension, parity, depth) =
        (rng.random_range(1..6), rng.random_range(0..7), rng.random_range(1..7));
    let roots = Cyclic::new(rng.random_range(0..9)).lowest_first(rng.random());
    let code = CodeBuilder::cyclic(field.clone(), dimension + parity, dimension, roots.clone())
        .build()
        .unwrap();
    let decoder = Decoder::new(code).unwrap();
    let [marker, mask] = [5, 4].map(|most| {
        let len = rng.random_range(0..most);
        bytes(rng, len)
    });
    let little = rng.random();
    let framing = Framing::new()
        .interleave(depth)
        .sync(&marker)
        .mask(&mask)
        .short_last(true)
        .little_endian(little);
    let written = |symbols: &[u64]| -> Vec<u8> {
        let byte = |a: u64, i: usize| (a >> (8 * if little { i } else { width - 1 - i })) as u8;
        symbols.iter().flat_map(|&a| (0..width).map(move |i| byte(a, i))).collect()
    };
    let order = field.order().to_u64().unwrap();
    for len in 0..=2 * depth * dimension {
        let data: Vec<u64> = (0..len).map(|_| rng.random_range(0..order)).collect();
        let mut expected = Vec::<u8>::new();
        for block in data.chunks(depth * dimension) {
            let body = written(&plain_body(&field, &roots, parity, depth, block));
            expected.extend(&marker);
            expected.extend(
                body.iter().zip(mask.iter().cycle().chain([0].iter().cycle())).map(|(a, b)| a ^ b),
            );
        }
        let mut stream = decoder.code().encode_frames(&framing, &written(&data)).unwrap();
        assert_eq!(stream, expected, "{framing:?}");
        if parity >= 2 && len > 0 {
            *stream.last_mut().unwrap() ^= 1;
        }
        let found = decoder.decode_frames(&framing, &stream, &[]).unwrap();
        assert!(found.is_recovered() && found.skipped() == 0, "{framing:?}");
        assert_eq!((found.data(), found.repaired()), (&written(&data)[..], &expected[..]));
    }
}

#[test]
fn frames_follow_their_definition_and_decode_again() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..30 {
        check_every_length(Binary8::new(8).unwrap(), 1, &mut rng);
        check_every_length(Binary8::new(4).unwrap(), 1, &mut rng);
        check_every_length(Binary16::new(10).unwrap(), 2, &mut rng);
    }
}

/// The pieces of `stream`, pushed `size` bytes at a time.
fn pieces(
    decoder: &Decoder<Binary8>,
    framing: &Framing,
    stream: &[u8],
    size: usize,
) -> Vec<(u64, u64, Option<bool>)> {
    let (mut worker, mut frame) = (decoder.frame_worker(framing).unwrap(), DecodedFrame::default());
    let (mut deframer, mut pieces) = (Deframer::new(worker.format().clone()), Vec::new());
    let mut chance = |_, body: &[u8]| {
        worker.decode_into(body, &[], &mut frame, None).unwrap();
        frame.log10_chance()
    };
    for chunk in stream.chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => deframer.push(chunk),
            None => deframer.end(),
        }
        while let Some(piece) = deframer.next_piece(&mut chance).unwrap() {
            pieces.push(match piece {
                Piece::Frame { offset, body, .. } => (offset, body.len() as u64, None),
                Piece::Skipped { offset, len, cut, .. } => (offset, len, Some(cut)),
            });
        }
    }
    pieces
}

#[test]
fn damage_to_one_frame_costs_no_other() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    // At full length a cyclic code also decodes a frame that has slipped.
    let code =
        CodeBuilder::cyclic(Binary8::new(4).unwrap(), 15, 5, Cyclic::new(1)).build().unwrap();
    let short = Standard::Qr.byte_code(Some(30), Some(20)).unwrap();
    for (code, marker, largest) in
        [(code, &ASM[..], 15), (short.clone(), &ASM, 255), (short, &[0x47], 255)]
    {
        let decoder = Decoder::with_options(code, &Options::new().radius(5)).unwrap();
        let framing = Framing::new().interleave(2).sync(marker);
        let block = 2 * decoder.code().dimension();
        let frame = 2 * decoder.code().length() + marker.len();
        for (victim, len) in (0..4).flat_map(|victim| (1..frame).map(move |len| (victim, len))) {
            let mut data: Vec<u8> =
                bytes(&mut rng, 4 * block).iter().map(|byte| byte & largest).collect();
            if largest == 255 {
                let at = rng.random_range(0..data.len() - 4);
                data[at..][..marker.len()].copy_from_slice(marker);
            }
            let clean = decoder.code().encode_frames(&framing, &data).unwrap();
            let (start, end) = (victim * frame, (victim + 1) * frame);
            let cut_at = rng.random_range(start + marker.len().min(frame - len)..=end - len);
            let harms = [
                (end - len..end, vec![], false),
                (cut_at..cut_at + len, vec![], false),
                (start..start + marker.len().min(len), vec![], false),
                (start..start + marker.len(), marker.iter().map(|byte| !byte).collect(), true),
                (start..start, bytes(&mut rng, len), true),
            ];
            for (kind, (range, with, survives)) in harms.into_iter().enumerate() {
                let mut stream = clean.clone();
                stream.splice(range, with);
                let found = decoder.decode_frames(&framing, &stream, &[]).unwrap();
                let blocks: Vec<_> = found.data().chunks(block).collect();
                for (index, sent) in data.chunks(block).enumerate() {
                    let needed = survives || index != victim;
                    assert!(
                        !needed || blocks.contains(&sent),
                        "{marker:?}: harm {kind}, {len} bytes of frame {victim}"
                    );
                }
                assert!(
                    !found.is_recovered()
                        || blocks.iter().all(|got| data.chunks(block).any(|sent| sent == *got))
                );
                if len % 7 == 0 {
                    let whole = pieces(&decoder, &framing, &stream, usize::MAX);
                    assert_eq!(whole, pieces(&decoder, &framing, &stream, 1 + victim * victim));
                    let covered = whole
                        .iter()
                        .map(|piece| piece.1 as usize + piece.2.map_or(marker.len(), |_| 0));
                    assert_eq!(covered.sum::<usize>(), stream.len());
                }
            }
        }
    }
}

#[test]
fn a_marker_is_forgiven_only_where_it_is_due() {
    let decoder = Decoder::new(Standard::Dmr.byte_code(None, None).unwrap()).unwrap();
    let framing = Framing::new().sync(&ASM);
    let mut frame = decoder.code().encode_frames(&framing, &[5; 9]).unwrap();
    frame[1] ^= 0x0f;
    assert_eq!(
        pieces(&decoder, &framing, &[&frame[..], &[0]].concat(), 1),
        [(4, 12, None), (16, 1, Some(false))]
    );
    assert_eq!(pieces(&decoder, &framing, &[&[0], &frame[..]].concat(), 1), [(0, 17, Some(false))]);
    assert_eq!(pieces(&decoder, &framing, &frame[..9], 1), [(0, 9, Some(true))]);
    assert!(!decoder.decode_frames(&framing, &[0; 99], &[]).unwrap().is_recovered());
}

#[test]
fn erasures_are_offsets_into_the_stream() {
    let code =
        Standard::Kr4.code(Binary16::with_modulus(0x409).unwrap(), Some(6), Some(4)).unwrap();
    let (decoder, framing) =
        (Decoder::new(code).unwrap(), Framing::new().interleave(2).sync(b"abc"));
    let mut stream = decoder.code().encode_frames(&framing, &[1; 32]).unwrap();
    // The first body starts at an odd byte, so there each offset lies across two symbols.
    [4..8, 32..40].into_iter().for_each(|lost| stream[lost].fill(0xff));
    let found = decoder.decode_frames(&framing, &stream, &[19, 2, 3, 16, 17, 18]).unwrap();
    assert_eq!(found.data(), [1; 32]);
    let checks =
        found.outcomes().iter().map(|word| (word.erasures(), word.log10_chance() == Some(0.0)));
    assert_eq!(checks.collect::<Vec<_>>(), [(2, true), (1, false), (2, true), (2, true)]);
    let unaided = decoder.decode_frames(&framing, &stream, &[]).unwrap();
    assert!(matches!(
        unaided.outcomes()[0].fault(),
        Some(Error::Code(CodeError::NotAnElement { .. }))
    ));
    assert!(matches!(
        decoder.decode_frames(&framing, &stream, &[27]),
        Err(Error::ErasurePastEnd { .. })
    ));
}

#[test]
fn unfit_framings_are_refused() {
    let code = Code::new(Binary8::new(8).unwrap(), 6, 4).unwrap();
    let framing = Framing::new;
    for unfit in [
        framing().interleave(0),
        framing().interleave(usize::MAX),
        framing().sync(&[0; 257]),
        framing().short_last(true),
    ] {
        assert!(matches!(FrameFormat::new(&code, &unfit), Err(CodeError::Framing { .. })));
    }
    assert!(matches!(
        code.encode_frames(&framing(), &[0; 5]),
        Err(CodeError::Block { len: 1, .. })
    ));
    let decoder = Decoder::new(Standard::Dmr.byte_code(None, None).unwrap()).unwrap();
    let cut = decoder.decode_frames(&framing().short_last(true), &[0; 15], &[]).unwrap_err();
    assert_eq!(cut.to_string(), "the last block needs 4 to 12 bytes, but has 3");
}

#[test]
fn chances_count_the_words_near_a_codeword() {
    // Over F_3 with n = 3 and k = 1: 1, 7, 19 and 27 words in a ball, and 9 for each codeword.
    let mut chances = Chances::new(Dimensions::new(3, 1).unwrap(), &3.into());
    for (distance, erasures, words) in
        [(2, 0, 19.), (0, 0, 1.), (1, 1, 15.), (3, 0, 27.), (0, 2, 9.), (1, 0, 7.)]
    {
        assert!((10f64.powf(chances.log10(distance, erasures)) - words / 9.0).abs() < 1e-9);
    }
}
