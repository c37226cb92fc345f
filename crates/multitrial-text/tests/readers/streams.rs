//! Streams of bytes, and errors of the caller's.

use multitrial_dyn::Symbols;
use multitrial_text::{InputFormat, ReadError, Source, Spelling, WordReader, read_offsets};

use crate::collect::{Word, field, in_chunks, joined_bytes, words};

fn wrapped(format: InputFormat) -> Spelling {
    let mut spelling = Spelling::from(format);
    spelling.wrap = true;
    spelling
}

#[test]
fn every_format_gives_the_same_bytes_however_they_arrive() {
    let field = field("256");
    for (spelling, input) in [
        (InputFormat::Raw.into(), &b"\x1a\xcf\x00\xfc\x1d"[..]),
        (InputFormat::Base64.into(), b"Gs8A\n/B0="),
        (InputFormat::Text.into(), b"Bytes\n26 207\n[0, 0xfc,\n 29]"),
        (InputFormat::Hex.into(), b"1acf\n00 fc1d"),
        (InputFormat::Hex.into(), b"00000000: 1acf 00fc 1d  ....."),
        (wrapped(InputFormat::Hex), b"1acf00f\nc1d"),
        (InputFormat::Octal.into(), b"032 317 0\n374 35"),
        (wrapped(InputFormat::Bits), b"000110101100\n1111000000001111110000011101"),
    ] {
        for size in [1, 3, 99] {
            let reader = WordReader::stream(&field).spelling(spelling);
            let read = joined_bytes(reader, in_chunks(input, size)).unwrap();
            assert_eq!(read.symbols, Symbols::from([0x1a, 0xcf, 0, 0xfc, 0x1d]), "{spelling:?}");
        }
    }
}

#[test]
fn erasures_and_alternatives_have_the_offset_of_their_symbol() {
    let field = field("2^10");
    let expected = || Word {
        symbols: Symbols::from([1, 2, 0, 0, 0, 3, 0, 9]),
        erased: vec![2],
        alternatives: vec![(4, 0x207.into())],
    };
    for (spelling, text) in [
        (InputFormat::Text.into(), "258 ?\n519|3 9"),
        (wrapped(InputFormat::Text), "258\n? 3|519\n9"),
        (InputFormat::Hex.into(), "0102???? 3|207 9"),
        (InputFormat::Bits.into(), "0100000010 ? 1000000111|0000000011 0000001001"),
    ] {
        let reader = WordReader::stream(&field).spelling(spelling).alternatives(true);
        assert_eq!(joined_bytes(reader, Source::from_bytes(text)), Ok(expected()), "{text}");
    }
    let refused = joined_bytes(WordReader::stream(&field), Source::from_bytes("1 3|519"));
    assert!(refused.unwrap_err().contains("alternatives"));
}

#[test]
fn wrapped_words_keep_their_own_alternatives() {
    let field = field("17");
    let reader = WordReader::new(&field, 2).spelling(wrapped(InputFormat::Text)).alternatives(true);
    let read = words(reader, Source::from_bytes("1\n2|3 4|5|6 7")).all().unwrap();
    assert_eq!(read[0].alternatives, [(1, 3.into())]);
    assert_eq!(read[1].alternatives, [(0, 5.into()), (0, 6.into())]);
}

#[test]
fn parentheses_in_a_column_of_integers_are_not_dropped() {
    let prime = field("17");
    let reader = WordReader::new(&prime, 3).spelling(wrapped(InputFormat::Text));
    for text in ["1\n(2)\n3", "(1)\n2\n3"] {
        assert!(words(reader, Source::from_bytes(text)).all().unwrap_err().contains("negative"));
    }
    assert_eq!(read_offsets(Source::from_bytes("(5)"), 9).unwrap(), [5]);
}

#[test]
fn the_callers_error_ends_the_reading_and_comes_back() {
    #[derive(Debug, PartialEq)]
    enum Own {
        Enough(usize),
        Read,
    }
    impl From<ReadError> for Own {
        fn from(_: ReadError) -> Self {
            Self::Read
        }
    }
    let field = field("17");
    let mut count = 0;
    let read = WordReader::new(&field, 1).read(Source::from_bytes("1\n2\n3"), |_| {
        count += 1;
        if count < 2 { Ok(()) } else { Err(Own::Enough(count)) }
    });
    assert_eq!((read, count), (Err(Own::Enough(2)), 2));
    let unreadable = WordReader::new(&field, 1).read(Source::from_bytes("title"), |_| Ok(()));
    assert_eq!(unreadable, Err(Own::Read));
}

#[test]
fn utf16_without_a_mark_may_start_with_a_short_line() {
    let field = field("17");
    for text in ["\n5\n6", "5\n6"] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes = Vec::from_iter(text.encode_utf16().flat_map(unit));
            let read = joined_bytes(WordReader::stream(&field), in_chunks(&bytes, 1));
            assert_eq!(read.unwrap().symbols, Symbols::from([5, 6]));
        }
    }
}
