//! The driver of frame streams, on bytes and on ratios. The input is a list of edits, which send frames
//! and damage them, since a fuzzer would seldom find a codeword by itself.

use std::ops::Range;
use std::sync::LazyLock;

use multitrial::gf::{Binary16, FiniteField};
use multitrial::{
    CodeBuilder, Cyclic, Decoder, Framing, InnerCode, Options, Spread, StreamDecoder, StreamSummary,
};

use crate::input::Input;

/// The most bits in a stream, which keeps an input's time in milliseconds.
const MAX_BITS: usize = 4000;
const MARKERS: [&[u8]; 5] = [b"", b"\x1a\xcf\xfc\x1d", b"\x47", b"\0\0", b"\x55\x55\x55"];
const MASKS: [&[u8]; 3] = [b"", b"\xff\x48\x0e", b"\xff"];
const SIZES: [f32; 8] = [0.0, 0.4, 3.0, 1e-40, 200.0, f32::MAX, f32::INFINITY, f32::NAN];

/// Short cyclic codes whose symbols are a byte, part of a byte and two bytes, and one for joint decoding.
static DECODERS: LazyLock<[Decoder<Binary16>; 4]> = LazyLock::new(|| {
    [(8, 9, false), (4, 15, false), (10, 6, false), (8, 9, true)].map(|(degree, length, joint)| {
        let field = Binary16::new(degree).unwrap();
        let code = CodeBuilder::cyclic(field, length, length / 3, Cyclic::new(1));
        let options = Options::new().radius(length / 3 + usize::from(joint)).joint(joint);
        let options = options.effort(1).spread(Spread::Never);
        Decoder::with_options(code.build().unwrap(), &options).unwrap()
    })
});

/// The settings are the code, the marker, the mask, the depth, `short_last`, 0 for bytes or 1 for ratios,
/// and a number whose bits choose grouped parity, unaligned frames, NRZ-M and the inner code.
/// Each edit is a digit for its kind, and one byte more.
pub(crate) const SEEDS: &[&[u8]] = &[
    b"01000000a0b90340c",
    b"01110000a920b25240c100d4h0e91",
    b"00011000a0b5470800c22",
    b"32020000a0b37383:9@0c",
    b"23011000a0b70810c",
    b"01100101x0a630b5193330c66670d",
    b"10001100a610b7364240c",
    b"24000100a2@0b0c9Z",
    b"01110180a0b2P0c31920d",
    b"031111<1x0a0b:P0c7@0d",
    b"21110030a0b230c93",
    b"01000140a0b5A0c",
];

/// A stream, with offsets that count its bits.
#[derive(Default)]
struct Sent {
    ratios: Vec<f32>,
    erased: Vec<Range<usize>>,
    alternatives: Vec<(usize, u8)>,
    /// The lengths of the pieces, which repeat.
    piece_lens: Vec<usize>,
}

pub(crate) fn run(data: &[u8]) {
    let mut input = Input(data);
    let decoder = &DECODERS[input.below(DECODERS.len())];
    let marker = input.one_of(&MARKERS);
    let mask = input.one_of(&MASKS);
    let framing = Framing::new().sync(marker).mask(mask).interleave(1 + input.below(3));
    let framing = framing.short_last(input.below(2) == 1);
    let is_soft = input.below(2) == 1;
    let link = input.below(16);
let framing = framing.grouped_parity(link & 1 != 0).unaligned(link & 2 != 0).nrzm(link & 4 != 0);
let framing = framing.inner((link & 8 != 0).then_some(InnerCode::Ccsds));
let Ok(stream) = decoder.stream(&framing) else { return };
    let data_len = stream.format().data_len();
    let symbol_len = stream.format().symbol_len();
    // Without a marker or a mask, the ratios of a symbol are only those of its own bits.
    let is_packed = is_soft && marker.is_empty() && mask.is_empty() && !stream.format().has_line_code();
    let spare_bits =
        if is_packed { 8 * symbol_len - (decoder.code().field().order().bits() - 1) } else { 0 };

    let frame = |seed: u8| {
        let byte = |index: usize| seed.wrapping_mul(index as u8 | 1) >> (index % 3);
        let is_high_byte = |index: usize| symbol_len == 2 && index.is_multiple_of(2);
        let data = (0..data_len).map(|at| byte(at) % if is_high_byte(at) { 4 } else { 16 });
        let bytes = decoder.code().encode_frames(&framing, &Vec::from_iter(data)).unwrap();
        let bits = bytes.into_iter().flat_map(ratios_of).enumerate();
        bits.filter(|(index, _)| index % (8 * symbol_len) >= spare_bits).map(|own| own.1).collect()
    };
    let sent = follow_edits(input, &frame, if is_soft { 1 } else { 8 });

    let whole = receive(stream, &sent, is_soft, &[usize::MAX]);
    let mut stream = decoder.stream(&framing).unwrap();
    stream.limit_batch(1 + sent.piece_lens.len() % 3);
    assert_eq!(whole, receive(stream, &sent, is_soft, &sent.piece_lens));
}

fn ratios_of(byte: u8) -> impl Iterator<Item = f32> {
    (0..8).rev().map(move |bit| if byte >> bit & 1 == 0 { 4.0 } else { -4.0 })
}

/// An edit counts back from the end of the stream so far, in steps of `unit` bits.
fn follow_edits(mut input: Input<'_>, frame: &dyn Fn(u8) -> Vec<f32>, unit: usize) -> Sent {
    let mut sent = Sent { piece_lens: vec![1], ..Sent::default() };
    while !input.0.is_empty() && sent.ratios.len() < MAX_BITS {
        let kind = input.below(11);
        let amount = input.below(256);
        let ratios = &mut sent.ratios;
        let len = ratios.len();
        let at = len.saturating_sub(unit * amount);
        let next_byte = at..len.min(at + 8);
        match kind {
            0 => ratios.extend(frame(amount as u8)),
            1 => ratios.extend(ratios_of(amount as u8)),
            2 => _ = ratios.drain(at..len.min(at + unit)),
            3 => ratios[next_byte].iter_mut().step_by(3).for_each(|ratio| *ratio = -*ratio),
            4 => ratios[at..].fill(4.0),
            5 => _ = ratios.splice(at..at, vec![-4.0; unit]),
            6 => {
                let size = SIZES[amount % SIZES.len()];
                ratios[next_byte].iter_mut().for_each(|ratio| *ratio = size.copysign(*ratio));
            }
            7 => sent.erased.push(at..at + unit * (1 + amount % 4)),
            8 => sent.alternatives.push((at, amount as u8 % 16)),
            9 => sent.piece_lens.push(1 + amount),
_ => ratios[at..].iter_mut().for_each(|ratio| *ratio = -*ratio),
        }
    }
    sent
}

/// Each frame in the form that `Debug` gives its public parts, the summary, and any error.
fn receive(
    mut stream: StreamDecoder<'_>,
    sent: &Sent,
    is_soft: bool,
    piece_lens: &[usize],
) -> (Vec<String>, Result<StreamSummary, String>) {
    let unit = if is_soft { 1 } else { 8 };
    let byte = |bits: &[f32]| bits.iter().fold(0, |high, &bit| high << 1 | u8::from(bit < 0.0));
    let bytes = Vec::from_iter(sent.ratios.chunks_exact(8).map(byte));
    let len = sent.ratios.len() / unit;
    let mut frames = Vec::new();
    let mut start = 0usize;
    for &piece_len in piece_lens.iter().cycle() {
        let piece = start..len.min(start.saturating_add(piece_len));
        for erased in sent.erased.iter().filter(|own| piece.contains(&(own.start / unit))) {
            stream.erase((erased.start / unit) as u64..(erased.end / unit) as u64);
        }
        for &(at, other) in sent.alternatives.iter().filter(|own| piece.contains(&(own.0 / unit))) {
            if !is_soft {
                stream.add_alternative((at / unit) as u64, &[other]);
            }
        }
        match is_soft {
            _ if piece.is_empty() => stream.end(),
            true => stream.push_ratios(&sent.ratios[piece.clone()]).unwrap(),
            false => stream.push_bytes(&bytes[piece.clone()]).unwrap(),
        }
        loop {
            match stream.decode_next() {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => return (frames, Err(error.to_string())),
            }
            for frame in stream.frames() {
                assert!(frame.index() == frames.len() as u64 && frame.offset() <= sent.ratios.len() as u64);
                let parts = (frame.offset(), frame.words(), frame.messages(), frame.outcomes());
                frames.push(format!("{parts:?}"));
            }
        }
        if piece.is_empty() {
            break;
        }
        start = piece.end;
    }
    (frames, Ok(stream.summary().clone()))
}
