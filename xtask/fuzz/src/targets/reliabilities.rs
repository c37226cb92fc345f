//! Ratios, weights and listed symbols: as text, as bare numbers and in NumPy files.

use multitrial_dyn::Reliabilities;
use multitrial_text::{SoftForm, SoftReader, Source, read_ratios};

use crate::input::{Input, comparable, keep};

const LEN: usize = 2;

/// The settings are the field, the format, the flags and the form.
pub(crate) const SEEDS: &[&[u8]] = &[
    b"2000llr\n1.5 -2 inf 0\n[(1.67), 3e-2, -0, 4]",
    b"7010float r[] = {1.5f,\n-.25, 3,\n4};\n-0,25",
    b"30011 0 0 2 0 0 0 0 1e-300\n1 1 1 1 1 1 1 1 1",
    b"10029:0.6|7: 0.3 ?\n1|2 0x3",
    b"6102ff:0.5|1000000000000000000:.25 ?",
    b"23000101 ?\n01?1\n0b0000",
    b"7600\x00\x00\x80\x3f\x00\x00\x80\xff",
    b"2800\x01\xff\x80\x7f\x00\x01\x02\x03",
    b"2900\x01\xff\x80\x7f\x00\x01\x02\x03",
    b"7700\x93NUMPY\x01\x00\x33\x00{'descr':'<f2','fortran_order':True,'shape':(2,2)}\n\x00\x48\x00\xc8\x01\x00\x00\x7c",
    b"7701\x93NUMPY\x02\x00\x37\x00\x00\x00{\"shape\":(1,2,2L),\"descr\":\">u2\",\"fortran_order\":False}\n\x00\x01\x00\x02\x00\x03\x00\x00",
];

pub(crate) fn run(data: &[u8]) {
    let mut input = Input(data);
    let field = input.field();
    let spelling = input.spelling();
    let form = input.one_of(SoftForm::ALL);
    let reader = SoftReader::new(field, form, LEN).spelling(spelling);

    let words = |source: Source| {
        let mut words = Vec::new();
        let ending = reader.read(source, |arrival| keep(&mut words, arrival, |word| word));
        assert!(words.iter().flat_map(|(_, word)| word).all(|word| word.len() == LEN));
        (words, comparable(ending))
    };
    let whole = words(input.whole());
    assert_eq!(whole, words(input.chunked()));
    if form != SoftForm::Bits {
        return;
    }

    let stream = |source: Source| {
        let mut ratios = Vec::new();
        let ending = read_ratios(source, spelling.format, |arrival| {
            keep(&mut Vec::new(), arrival, |piece| ratios.extend_from_slice(piece))
        });
        (ratios, comparable(ending))
    };
    let (ratios, stream_ending) = stream(input.whole());
    assert_eq!((ratios.clone(), stream_ending.clone()), stream(input.chunked()));

    // Where both readers take the input, the words are the stream cut up. Only a lone `?` among groups of
    // bits depends on the length of a symbol.
    let (words, ending) = whole;
    let words = words.into_iter().map(|(_, word)| word).collect::<Result<Vec<_>, _>>();
    if let (Ok(words), Ok(summary), Ok(stream_summary)) = (words, ending, stream_ending)
        && (spelling.format != multitrial_text::InputFormat::Bits || field.bits() == 8)
    {
        let cut = ratios.chunks(LEN * field.bits());
        let cut = cut.map(|word| Reliabilities::bits(&field.order(), word).unwrap());
        assert_eq!((words, summary), (cut.collect(), stream_summary));
    }
}
