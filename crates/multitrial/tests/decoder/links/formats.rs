//! Hard bits, other fields and layouts, and the hints for a stream that is misread.

use multitrial::gf::{Binary16, FiniteField, Prime16};
use multitrial::{
    Code, CodeBuilder, Cyclic, DecodedStream, Decoder, Error, Framing, InnerCode, Misreading,
    Options, Standard,
};

use super::station::{CODED, Link, MARKER, Station, bits_of, finish, levels_of};

fn all_links() -> [Link; 4] {
    [0, 1, 2, 3].map(|case| Link { depth: 2, has_inner: case & 1 == 1, is_nrzm: case & 2 == 2 })
}

fn pack(bits: &[u8]) -> Vec<u8> {
    let byte =
        |bits: &[u8]| bits.iter().zip(0..).fold(0, |byte, (bit, place)| byte | bit << (7 - place));
    bits.chunks(8).map(byte).collect()
}

#[test]
fn the_encoder_writes_the_line_codes_of_the_standards() {
    for link in all_links() {
        let mut station = Station::new(link, &Options::new(), 1);
        let frames = station.frames(2);
        let sent =
            station.decoder.code().encode_frames(&link.framing(), &station.sent.concat()).unwrap();
        assert_eq!(bits_of(&sent), link.line_bits(&frames));
    }
    let mask = bits_of(&Framing::ccsds_long_mask());
    assert_eq!(pack(&mask[..40]), [0x1c, 0x71, 0xb9, 0x1b, 0xa9]);
    let at = |time: usize| mask[time % mask.len()];
    assert!((0..mask.len()).all(|time| at(time + 17) == at(time + 14) ^ at(time)));
}

#[test]
fn hard_bits_are_found_at_any_offset_and_polarity_with_their_erasures() {
    for (shift, link) in (1..).zip(all_links().repeat(2)) {
        let mut station = Station::new(link, &Options::new(), shift as u64);
        let frames = station.frames(2);
        let mut bits = [vec![1; shift], link.line_bits(&frames)].concat();
        bits.iter_mut().for_each(|bit| *bit ^= u8::from(shift > 4));
        // Fifty bytes of a frame of two words can be mended only as erasures.
        let ruined = 800..800 + 50 * link.values_per_byte();
        bits[ruined.clone()].copy_from_slice(&bits_of(&station.random_bytes(ruined.len() / 8)));

        let mut stream = station.stream();
        stream.erase(ruined.start as u64..ruined.end as u64);
        stream.push_bits(&bits).unwrap();
        assert_eq!(
            finish(stream, DecodedStream::default()).data(),
            station.sent.concat(),
            "{link:?}"
        );

        let erased = Vec::from_iter(ruined.start / 8..ruined.end / 8);
        let found = station
            .decoder
            .decode_frames(&link.framing().unaligned(true), &pack(&bits), &erased)
            .unwrap();
        assert_eq!(found.data(), station.sent.concat(), "{link:?}");
        assert!(found.is_recovered() && !found.is_doubtful(), "{link:?}");
        assert_eq!(found.summary().skipped().first(), Some(0));
    }
}

#[test]
fn a_stream_that_is_misread_says_how() {
    let forms = [Misreading::Plain, Misreading::Inner, Misreading::Nrzm, Misreading::InnerNrzm];
    for (link, form) in all_links().into_iter().zip(forms) {
        let mut station = Station::new(link, &Options::new().effort(0), 2);
        let values = station.send(2, 12.0);
        for (other, other_form) in all_links().into_iter().zip(forms) {
            station.link = other;
            let expected = (form != other_form).then_some(form);
            assert_eq!(
                station.receive(&values).summary().misreading(),
                expected,
                "{link:?} as {other:?}"
            );
        }
    }

    let link = all_links()[0];
    let mut station = Station::new(link, &Options::new(), 3);
    let frames = station.frames(4);
    let noise = station.random_bytes(97_000);
    let shifted = pack(&[vec![0; 3], bits_of(&frames)].concat());
    let misreading = |bytes: &[u8]| {
        station.decoder.decode_frames(&link.framing(), bytes, &[]).unwrap().summary().misreading()
    };
    assert_eq!(misreading(&shifted), Some(Misreading::Shifted));
    assert_eq!(misreading(&[&frames[..], &shifted].concat()), Some(Misreading::Shifted));
    assert_eq!(misreading(&[&noise[..], &shifted].concat()), Some(Misreading::Shifted));
    assert_eq!(
        misreading(&Vec::from_iter(frames.iter().map(|byte| !byte))),
        Some(Misreading::Inverted)
    );
    assert_eq!(misreading(&[&noise[..], &frames].concat()), None);
    assert_eq!(misreading(&noise), None);
}

/// Sends three frames and a short one through noise in which the first pass loses words.
fn check_field<F: FiniteField>(field: F, little_endian: bool) {
    let order = field.order().to_u64().unwrap();
    let code = CodeBuilder::cyclic(field, 60, 40, Cyclic::new(1)).build().unwrap();
    let mut station = Station::new(CODED, &Options::new(), order);
    let mut data = Vec::new();
    for byte in station.random_bytes(3 * 160 + 50) {
        let symbol = ((u64::from(byte) * 37 % order) as u16).to_le_bytes();
        match (order > 256, little_endian) {
            (false, _) => data.push(symbol[0]),
            (true, true) => data.extend(symbol),
            (true, false) => data.extend(symbol.iter().rev()),
        }
    }
    let frames = Framing::new()
        .interleave(4)
        .sync(&MARKER)
        .mask(b"odd")
        .short_last(true)
        .little_endian(little_endian)
        .grouped_parity(true);
    let values = station.transmit(&code.encode_frames(&frames, &data).unwrap(), 1.7);
    let decoder = Decoder::with_options(code, &Options::new().effort(3)).unwrap();
    let mut stream = decoder.stream(&frames.inner(InnerCode::Ccsds)).unwrap();
    stream.push_ratios(&values).unwrap();
    let found = finish(stream, DecodedStream::default());
    assert!(found.data() == data && found.is_recovered(), "{order}");
}

#[test]
fn the_inner_code_takes_any_field_and_a_short_last_frame() {
    check_field(Binary16::new(6).unwrap(), false);
    check_field(Binary16::new(10).unwrap(), false);
    check_field(Binary16::new(10).unwrap(), true);
    check_field(Prime16::new(227).unwrap(), false);
    check_field(Prime16::new(269).unwrap(), false);
}

#[test]
fn grouped_parity_follows_its_definition_at_every_length() {
    let mut station = Station::new(CODED, &Options::new(), 4);
    for standard in [Standard::Rs41, Standard::Dvb] {
        let code = standard.byte_code(Some(9), Some(5)).unwrap();
        let decoder = Decoder::new(code.clone()).unwrap();
        let framing = Framing::new().interleave(3).grouped_parity(true).short_last(true);
        for len in 3..=15 {
            let data = station.random_bytes(len);
            let mut parities = Vec::new();
            for word in 0..3 {
                let message = Vec::from_iter(data[word..].iter().copied().step_by(3));
                let shortened = code.shorten(5 - message.len()).unwrap();
                let mut codeword = shortened.encode(&message).unwrap();
                codeword.drain(shortened.message_positions());
                parities.extend(codeword);
            }
            let parts = if standard == Standard::Rs41 {
                [parities, data.clone()]
            } else {
                [data.clone(), parities]
            };
            let sent = code.encode_frames(&framing, &data).unwrap();
            assert_eq!(sent, parts.concat());

            // Four erasures in a row take all the checks of a word, if they fall into its parity.
            for start in 0..sent.len() - 4 {
                let mut received = sent.clone();
                received[start..start + 4].iter_mut().for_each(|byte| *byte ^= 0x5a);
                let erased = Vec::from_iter(start..start + 4);
                let found = decoder.decode_frames(&framing, &received, &erased).unwrap();
                assert!(found.data() == data && found.repaired() == sent, "{len} {start}");
            }
        }
    }
}

#[test]
fn bits_without_a_marker_follow_each_other_from_the_start() {
    let code =
        CodeBuilder::cyclic(Binary16::new(10).unwrap(), 6, 2, Cyclic::new(0)).build().unwrap();
    let decoder = Decoder::new(code.clone()).unwrap();
    let data = [3, 200, 0, 7, 1, 1, 2, 0];
    let bytes = code.encode_frames(&Framing::new(), &data).unwrap();
    let bits = Vec::from_iter(bits_of(&bytes).chunks(16).flat_map(|symbol| symbol[6..].to_vec()));
    let mut stream = decoder.stream(&Framing::new()).unwrap();
    stream.push_bits(&bits).unwrap();
    assert_eq!(finish(stream, DecodedStream::default()).data(), data);

    let nrzm = Framing::new().nrzm(true);
    let bytes = code.encode_frames(&nrzm, &data).unwrap();
    let found = decoder.decode_frames(&nrzm, &bytes, &[]).unwrap();
    assert!(found.data() == data && found.outcomes().iter().all(|word| word.distance() == Some(0)));
    let mut stream = decoder.stream(&nrzm).unwrap();
    stream.push_ratios(&levels_of(&bits_of(&bytes))).unwrap();
    assert_eq!(finish(stream, DecodedStream::default()).data(), data);
}

#[test]
fn links_that_cannot_be_decoded_are_refused_by_name() {
    let decoder = Station::new(CODED, &Options::new(), 5).decoder;
    let refusal = |framing: Framing| decoder.stream(&framing).unwrap_err().to_string();
    assert!(refusal(Framing::new().unaligned(true)).contains("marker"));
    assert!(refusal(CODED.framing().sync(&[0x47])).contains("two bytes"));
    assert!(refusal(CODED.framing().interleave(300)).contains("65,536"));
    let plain = Decoder::new(Code::new(Prime16::new(17).unwrap(), 6, 2).unwrap()).unwrap();
    assert!(
        plain
            .stream(&Framing::new().grouped_parity(true))
            .unwrap_err()
            .to_string()
            .contains("systematic")
    );

    let mut stream = decoder.stream(&CODED.framing()).unwrap();
    stream.push_bits(&[0]).unwrap();
    assert!(matches!(stream.push_ratios(&[1.0]), Err(Error::Stream { .. })));
}
