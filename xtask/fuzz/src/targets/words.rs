//! Words and streams of bytes, in every format and text encoding.

use multitrial_dyn::Symbols;
use multitrial_text::{Coefficients, Lengths, Packing, Source, WordReader};

use crate::input::{Input, assert_elements, comparable, keep};

const LEN: usize = 4;

/// The settings are the field, the format, the flags and the lengths.
pub(crate) const SEEDS: &[&[u8]] = &[
    b"0000Title\r\n1 2 ? 4 # note\r\n[0x1f, None, a^3 + 1, 3|7]\r\n",
    b"1000vector(GF(17), [1, -2, 3.0, 4])\nOut[3]: array([[1, 2, 3, 4]], dtype=int)\n3*x^2 + 1",
    b"0000bytearray(b'a\\x00\\n\\310')\n{\"codeword\":[1,2,3,4]}\n\"1\";\"2\";#N/A;4",
    b"0000r = GF(2^8) array. Primitive polynomial = D^8+D^4+D^3+D^2+1\n\n Columns 1 through 3\n 1 2 3\n Column 4\n 4\n",
    b"0000static const byte d[4] = { /* x */ (byte) 0xc8, -5, 1u, 0 }; // y\nlet w: &[i8] = vec![1_i8,\n-2, 3, 4];",
    b"0000[]byte{1, 2, 3, 4}\nnew Uint8Array([1, 2, 3, 4])\nInt8Array(4) [ 1, 2, 3, -4 ]\n<Buffer 01 02 03 04>",
    b"6000GF([1, 2, z80, 4], order=2^80, irreducible_poly='x^80+x^9+x^4+x^2+1')",
    b"0031\xff\xfe1\x00 \x00-\x002\x00\n\x003\x00",
    b"01000a:ff:??:7\n00000000: 0aff 417c 0020  ..A|. \n00000006",
    b"41120102??0\n3 3|207",
    b"4241\x01\x02\x03\x00\xff\x03\x00\x00\x01\x00\x02\x00",
    b"23100101 ? 0?11\n111100",
    b"0400047 134 12 310",
    b"0502-----BEGIN X-----\nJ1wKyA==\nb'QQD_Iw'",
];

pub(crate) fn run(data: &[u8]) {
    let mut input = Input(data);
    let field = input.field();
    let spelling = input.spelling();
    let short = Lengths::ShortLast { shortest: 2, step: 1 };
    let lengths = input.one_of(&[Lengths::Exact { may_shorten: true }, short, Lengths::Any]);
    let reader = WordReader::new(field, LEN).spelling(spelling).lengths(lengths);
    let reader = reader.alternatives(true).polynomials(Coefficients::ConstantLast);

    let words = |source: Source| {
        let mut words = Vec::new();
        let ending = reader.read(source, |arrival| {
            keep(&mut words, arrival, |word| {
                let len = word.symbols.len();
                assert_elements(field, word.symbols);
                assert!(word.erased.is_sorted() && word.erased.iter().all(|&at| at < len));
                assert!(word.alternatives.iter().all(|(at, own)| *at < len && field.contains(own)));
                (Symbols::from(word.symbols), word.erased, word.alternatives)
            })
        });
        (words, comparable(ending))
    };
    let whole = words(input.whole());
    assert_eq!(whole, words(input.chunked()));
    let (words, ending) = whole;
    for (index, (_, word)) in words.iter().enumerate() {
        let may_differ = lengths == Lengths::Any || (lengths == short && index + 1 == words.len());
        assert!(may_differ || word.iter().all(|(symbols, ..)| symbols.len() == LEN));
    }

    // Where every word can be read, the stream of bytes holds the same symbols.
    if ending.is_err() || words.iter().any(|(_, word)| word.is_err()) {
        return;
    }
    let packing = Packing::new(field, spelling.little_endian && spelling.format.is_binary());
    let mut expected = Vec::new();
    for (symbols, ..) in words.iter().flat_map(|(_, word)| word) {
        packing.write(&mut expected, symbols.as_slice());
    }
    let mut bytes = Vec::new();
    let ending = reader.read_bytes(input.chunked(), |arrival| {
        keep(&mut Vec::new(), arrival, |piece| bytes.extend_from_slice(piece.bytes))
    });
    assert_eq!((bytes, comparable(ending)), (expected, Ok(())));
}
