//! Ratios, as streams and as words.

use multitrial_dyn::Reliabilities;
use multitrial_text::{HARD_BIT_RATIO, InputFormat, ReadError, SoftForm, SoftReader, Source};

use crate::collect::{field, in_chunks, ratios, soft_words};

const RATIOS: [f32; 12] = [3.0, -1.0, 0.0, 127.0, -127.0, 8.0, 2.0, -5.0, -6.0, 7.0, 1.0, -9.0];

fn npy(dictionary: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let start = [b"\x93NUMPY\x01\x00", &[dictionary.len() as u8, 0][..], dictionary.as_bytes()];
    start.concat().into_iter().chain(data).collect()
}

fn array(kind: &str, order: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    npy(&format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': {shape}, }}\n"), data)
}

fn floats(numbers: impl IntoIterator<Item = f32>) -> Vec<u8> {
    numbers.into_iter().flat_map(f32::to_le_bytes).collect()
}

#[test]
fn every_format_gives_the_same_stream_and_the_same_words() {
    // Element [i][j][k] of the shape (2, 3, 2) is stored at i + 2j + 6k.
    let by_columns = [0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11].map(|index| RATIOS[index]);
    let halves: [u16; 12] =
        [0x4200, 0xbc00, 0, 0x57f0, 0xd7f0, 0x4800, 0x4000, 0xc500, 0xc600, 0x4700, 0x3c00, 0xc880];
    let column = "3\n(1)\n0\n127\n\"(127.0)\"\n8\n2\n( 5 )\n(-6)\n7\n1\n−9";
    let inputs = [
        (InputFormat::Text, column.into()),
        (InputFormat::Text, "llr\n3,(1),0,127,(127),8\n[2, -5]\n(-6, 7)\n1 -9".into()),
        (InputFormat::F32, floats(RATIOS)),
        (InputFormat::I8, RATIOS.map(|ratio| (ratio as i8).cast_unsigned()).into()),
        (InputFormat::U8, RATIOS.map(|ratio| (128.0 - ratio) as u8).into()),
        (InputFormat::Npy, array("<f4", "True", "(2, 3, 2)", floats(by_columns))),
        (InputFormat::Npy, array("<f4", "True", "(12,)", floats(RATIOS))),
        (InputFormat::Npy, array("<f2", "False", "(2, 6)", halves.map(u16::to_le_bytes).concat())),
        (InputFormat::Npy, array(">f2", "False", "(12,)", halves.map(u16::to_be_bytes).concat())),
        (
            InputFormat::Npy,
            npy("{\"shape\":(2L,6L),\"descr\":\"<f4\",\"fortran_order\":False}", floats(RATIOS)),
        ),
    ];
    let field = field("4");
    let expected = RATIOS.chunks(6).map(|word| Reliabilities::bits(&4.into(), word).unwrap());
    let expected = Vec::from_iter(expected);
    for (index, (format, input)) in inputs.into_iter().enumerate() {
        let input: Vec<u8> = input;
        for size in [1, 5, 999] {
            assert_eq!(
                ratios(format, in_chunks(&input, size)),
                (RATIOS.into(), Ok(false)),
                "{index}"
            );
            let reader = SoftReader::new(&field, SoftForm::Bits, 3).spelling(format);
            assert_eq!(soft_words(reader, in_chunks(&input, size)).all().as_ref(), Ok(&expected));
        }
    }
}

#[test]
fn extreme_values_keep_their_meaning() {
    let halves = [0x0001, 0x8400, 0x7bff, 0xfc00].map(u16::to_le_bytes).concat();
    let (read, _) =
        ratios(InputFormat::Npy, Source::from_bytes(array("<f2", "False", "(4,)", halves)));
    assert_eq!(read, [2f32.powi(-24), -(2f32.powi(-14)), 65504.0, f32::NEG_INFINITY]);
    let (read, _) = ratios(InputFormat::Text, Source::from_bytes("1e300 -1e-300 -inf"));
    assert!(read[0] == f32::MAX && read[1] < 0.0 && read[2] == f32::NEG_INFINITY);
}

#[test]
fn plain_bits_are_equally_reliable() {
    let expected = [1, -1, 0, -1, 0, 0, 1, 1].map(|sign| sign as f32 * HARD_BIT_RATIO);
    let field = field("4");
    let word = Reliabilities::bits(&4.into(), &expected).unwrap();
    for text in ["01?1??00", "0 1 ? 1 ? ? 0 0", "Bits\n01\n?1\n??\n00", "0\n1\n?\n1\n?\n?\n0\n0"] {
        assert_eq!(
            ratios(InputFormat::Bits, Source::from_bytes(text)),
            (expected.into(), Ok(false))
        );
        let reader = SoftReader::new(&field, SoftForm::Bits, 4).spelling(InputFormat::Bits);
        assert_eq!(soft_words(reader, Source::from_bytes(text)).all(), Ok(vec![word.clone()]));
    }
    let reader = SoftReader::new(&field, SoftForm::Bits, 4).spelling(InputFormat::Bits);
    let read = soft_words(reader, Source::from_bytes("01 ?1 ? 00\n0121??00\n01?1??0\n01?1??00"));
    let read = Vec::from_iter(read.items.into_iter().map(|(_, word)| word.ok()));
    assert_eq!(read, [Some(word.clone()), None, None, Some(word)]);
    assert!((f64::from(HARD_BIT_RATIO).exp() - 999.0).abs() < 0.01);
}

#[test]
fn unsigned_ratios_are_refused_or_reported() {
    let field = field("4");
    let unsigned = || Source::from_bytes(array("|u1", "False", "(4,)", [9, 200, 3, 1]));
    assert!(ratios(InputFormat::Npy, unsigned()).1.unwrap_err().contains("unsigned"));
    let reader = |form| SoftReader::new(&field, form, 1).spelling(InputFormat::Npy);
    assert!(soft_words(reader(SoftForm::Bits), unsigned()).all().unwrap_err().contains("unsigned"));
    assert_eq!(soft_words(reader(SoftForm::Symbols), unsigned()).all().unwrap().len(), 1);

    for (format, input, looks_unsigned) in [
        (InputFormat::Text, &b"9 200\n0 -0"[..], true),
        (InputFormat::Text, b"9 200\n0 -1", false),
        (InputFormat::Text, b"", false),
        (InputFormat::I8, &[0, 1, 1, 0], true),
        (InputFormat::U8, &[0, 1, 129, 0], false),
        (InputFormat::Bits, b"00", false),
    ] {
        assert_eq!(ratios(format, Source::from_bytes(input)).1, Ok(looks_unsigned));
        let reader = SoftReader::new(&field, SoftForm::Bits, 1).spelling(format);
        let summary = reader.read(Source::from_bytes(input), |_| Ok::<_, ReadError>(()));
        assert_eq!(summary.unwrap().looks_unsigned(), looks_unsigned);
    }
}

#[test]
fn a_stream_ends_at_its_first_fault() {
    let two = || floats([1.0, -2.0]);
    for (format, input, before, cause) in [
        (InputFormat::Text, "1 -2\n3 x 4".into(), 3, "line 2: `x`"),
        (InputFormat::Text, "1 -2 NaN 4".into(), 2, "ratio 2"),
        (InputFormat::Text, "-0,25\n1,5".into(), 0, "decimal comma"),
        (InputFormat::Text, "1,05 -3,5".into(), 0, "decimal comma"),
        (InputFormat::Text, "1,5;-2,5".into(), 0, "decimal point"),
        (InputFormat::Text, "llr\nn/a\n1".into(), 0, "line 2: `n/a`"),
        (InputFormat::Bits, "01\n02".into(), 3, "not bits"),
        (InputFormat::F32, floats([1.0, f32::NAN, 2.0]), 1, "ratio 1"),
        (InputFormat::F32, two()[..7].into(), 1, "byte 4: the input is cut off"),
        (InputFormat::U8, array("|u1", "False", "(1,)", [0]), 0, "--from npy"),
        (InputFormat::Npy, array("<f4", "False", "(3,)", two()), 2, "cut off"),
        (InputFormat::Npy, array("<f4", "False", "(1,)", two()), 1, "goes on"),
        (InputFormat::Npy, array("<f4", "True", "(2, 2)", two()), 0, "cut off"),
        (InputFormat::Npy, array("<f4", "True", "(99999, 99999)", two()), 0, "--max-line"),
        (InputFormat::Hex, "00".into(), 0, "change --from"),
    ] {
        let input: Vec<u8> = input;
        for size in [1, 999] {
            let (read, ending) = ratios(format, in_chunks(&input, size));
            assert!(
                read.len() == before && ending.as_ref().is_err_and(|fault| fault.contains(cause)),
                "{cause}: {read:?}, {ending:?}"
            );
        }
    }
}
