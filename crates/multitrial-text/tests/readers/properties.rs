//! Seeded properties of the readers.

use multitrial_dyn::{Field, ShareFormat, Symbols};
use multitrial_text::{
    Coefficients, InputFormat, Lengths, Source, Spelling, WordReader, parse_modulus, read_matrix,
    read_points, read_shares, read_symbol_list,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::collect::{field, in_chunks, joined_bytes, words};

const MAX_LINE: usize = 200;

fn reader(field: &Field, spelling: Spelling) -> WordReader<'_> {
    let reader = WordReader::new(field, 3).spelling(spelling);
    reader.polynomials(Coefficients::ConstantLast).alternatives(true)
}

fn spelling(format: InputFormat, [signed, little_endian, wrap]: [bool; 3]) -> Spelling {
    let mut spelling = Spelling::from(format);
    spelling.signed = signed;
    spelling.little_endian = little_endian;
    spelling.wrap = wrap;
    spelling
}

/// Text made of the pieces that the readers give a meaning.
fn soup() -> impl Strategy<Value = String> {
    let pieces = "0 1 2 8 17 0x 0x1f .0 e+ E+18 a x z2 α − ^ * + - .. ? None [ ] ( ) { } , ; : = \" ' “ ” # | \
        b' b\" \\x0 \\ 0b1 0o7 AQID == \"x\": \"y\": vector( Zmod( modulus= a^2 (x+1) Poly( \
        Column Columns through Column\t1\n ``` GF( array( np.int64( order= \"matrix\": 00000000: Out[1]: []byte{ vec![ (byte) // /* */ u8 #NV 99999999999999999999 é \u{feff} \n \r \t";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "; 8]).chain(["GF(9) array.\n"]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..24).prop_map(|pieces| pieces.concat())
}

/// Lines made of the pieces of share files. No message may hold `c0ffee`.
fn share_soup() -> impl Strategy<Value = String> {
    let pieces = "c0ffee01 c0ffee02 c0ffee c0ffee== 1- 2- 99999999999999999999- - – Key : # \" = 0x é \n \n \n \r";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..12).prop_map(|pieces| pieces.concat())
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_gives_elements_or_a_message(
        text in soup(),
        order in prop::sample::select(vec![9, 17, 1031]),
        flags in any::<[bool; 3]>(),
    ) {
        let field = field(&order.to_string());
        let source = || Source::from_bytes(&text).max_line(MAX_LINE);
        let in_field = |symbols: &Symbols| symbols.iter().all(|number| number < order.into());
        for &format in InputFormat::ALL {
            let spelling = spelling(format, flags);
            let read = words(reader(&field, spelling), source()).items;
            for word in read.into_iter().filter_map(|(_, word)| word.ok()) {
                prop_assert!(word.symbols.len() == 3 && in_field(&word.symbols));
            }
            if let Ok(points) = read_points(source(), &field, spelling, flags[0], 100) {
                prop_assert_eq!(points.xs.len(), points.ys.len());
                prop_assert!(in_field(&points.xs) && in_field(&points.ys));
            }
        }
        if let Ok(matrix) = read_matrix(source(), &field, 50, 1 << 20) {
            prop_assert!(matrix.rows().iter().all(|row| row.len() == matrix.column_count()));
            let mut entries = matrix.rows().iter().flatten();
            prop_assert!(entries.all(|entry| entry.len() <= 51 && in_field(entry)));
        }
        if let Ok(list) = read_symbol_list(source(), &field, 100) {
            prop_assert!(list.len() <= 100 && in_field(&list));
        }
        if let Err(error) = parse_modulus(&text, field.spec()) {
            prop_assert!(!error.to_string().is_empty());
        }
    }

    #[test]
    fn it_does_not_matter_how_the_bytes_arrive(
        text in soup(),
        [utf16, wrap] in any::<[bool; 2]>(),
        size in 1..6usize,
        format in prop::sample::select(vec![InputFormat::Text, InputFormat::Octal, InputFormat::Base64]),
    ) {
        let first = if format == InputFormat::Base64 { "AQID" } else { "1 2 3" };
        let text = format!("\u{feff}{first}\r\n{text}");
        let bytes = match utf16 {
            true => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            false => text.clone().into_bytes(),
        };
        let field = field("17");
        let reader = reader(&field, spelling(format, [false, false, wrap]));
        let whole = words(reader, Source::from_bytes(&text).max_line(MAX_LINE));
        let pieces = words(reader, in_chunks(&bytes, size).max_line(MAX_LINE));
        prop_assert_eq!(&whole.items[0].1.as_ref().unwrap().symbols, &Symbols::from([1, 2, 3]));
        prop_assert_eq!(whole, pieces);
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_text_gives_shares_or_a_message_without_them(
        text in prop_oneof![share_soup(), soup()],
        size in 1..9usize,
    ) {
        for &format in ShareFormat::ALL {
            let [whole, pieces] = [usize::MAX, size].map(|size| {
                let source = in_chunks(text.as_bytes(), size).max_line(MAX_LINE);
                read_shares(source, format, 100).map_err(|error| error.to_string())
            });
            let shown = format!("{whole:?}");
            prop_assert!(!shown.contains("c0ffee"));
            prop_assert_eq!(whole, pieces);
        }
    }

    #[test]
    fn streams_and_short_words_do_not_depend_on_how_the_bytes_arrive(
        bytes in prop::collection::vec(prop::sample::select(b"0101 ?|\n".to_vec()), 0..60),
        format in prop::sample::select(InputFormat::ALL),
        wrap in any::<bool>(),
        size in 1..6usize,
    ) {
        let field = field("256");
        let reader = reader(&field, spelling(format, [false, false, wrap]));
        let [whole, pieces] = [usize::MAX, size].map(|size| {
            let short = Lengths::ShortLast { shortest: 2, step: 1 };
            let stream = joined_bytes(reader.lengths(Lengths::Any), in_chunks(&bytes, size));
            (stream, words(reader.lengths(short), in_chunks(&bytes, size)))
        });
        let mut lengths = whole.1.items.iter().rev().map(|(_, word)| {
            word.as_ref().map_or(3, |word| word.symbols.len())
        });
        prop_assert!(lengths.next().is_none_or(|last| last == 2 || last == 3));
        prop_assert!(lengths.all(|len| len == 3));
        prop_assert_eq!(whole, pieces);
    }
}
