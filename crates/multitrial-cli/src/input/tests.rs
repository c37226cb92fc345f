//! Seeded properties of the readers. The forms that they take are tested through the command.

use clap::ValueEnum;
use multitrial_dyn::gf::FieldSpec;
use multitrial_dyn::{Code, Field, Framing, ShareFormat, Symbols};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

struct Collect(Batch);

impl Sink for Collect {
    fn batch(&mut self) -> &mut Batch {
        &mut self.0
    }

    fn added(&mut self) -> anyhow::Result<()> {
        Ok(())
    }

    fn paused(&mut self) -> anyhow::Result<()> {
        Ok(())
    }
}

fn field(order: u64) -> Field {
    Field::new(FieldSpec::new(order.into()).unwrap()).unwrap()
}

fn reader(field: &Field, spelling: Spelling) -> WordReader<'_> {
    WordReader {
        field,
        spelling,
        len: 3,
        lengths: Lengths::Exact { may_shorten: false },
        noun: "word",
        coefficients: Some(Coefficients::ConstantLast),
        alternatives: true,
        max_line: 200,
    }
}

fn words(field: &Field, spelling: Spelling, chunks: &[&[u8]]) -> (Batch, Option<String>) {
    collect(|sink| reader(field, spelling).read(Source::from_chunks(chunks), sink))
}

fn collect(read: impl FnOnce(&mut dyn Sink) -> anyhow::Result<()>) -> (Batch, Option<String>) {
    let mut sink = Collect(Batch { symbols: Symbols::new(), entries: Vec::new() });
    let error = read(&mut sink).err();
    (sink.0, error.map(|error| error.to_string()))
}

/// Text made of the pieces that the readers give a meaning.
fn soup() -> impl Strategy<Value = String> {
    let pieces = "0 1 2 8 17 0x 0x1f .0 e+ E+18 a x z2 α − ^ * + - .. ? None [ ] ( ) { } , ; : = \" ' “ ” # | \
        b' b\" \\x0 \\ 0b1 0o7 AQID == \"x\": \"y\": vector( Zmod( modulus= a^2 (x+1) Poly( \
        Column Columns through Column\t1\n ``` GF( array( np.int64( order= \"matrix\": 00000000: Out[1]: #NV 99999999999999999999 é \u{feff} \n \r \t";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "; 8]).chain(["GF(9) array.\n"]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..24).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_elements_or_a_message(text in soup(), order in prop::sample::select(vec![9, 17, 1031]), flags in any::<[bool; 3]>()) {
        let (field, source) = (field(order), || Source::from_chunks(&[text.as_bytes()]));
        let in_field = |symbols: &Symbols| symbols.iter().all(|number| number < order.into());
        for &format in InputFormat::value_variants() {
            let format = Spelling { format, signed: flags[0], little_endian: flags[1], wrap: flags[2] };
            let (batch, _) = words(&field, format, &[text.as_bytes()]);
            prop_assert_eq!(batch.symbols.len(), 3 * batch.entries.len());
            let mut read = batch.entries.iter().enumerate().filter(|(_, entry)| entry.erased.is_ok());
            prop_assert!(read.all(|(index, _)| in_field(&batch.word(index, 3).into())));
            if let Ok(points) = read_points(source(), &field, format, flags[0], 100, 200) {
                prop_assert!(points.xs.len() == points.ys.len() && in_field(&points.xs) && in_field(&points.ys));
            }
        }
        if let Ok(matrix) = read_matrix(source(), &field, 50, 200, 1 << 20) {
            prop_assert!(matrix.rows().iter().all(|row| row.len() == matrix.column_count()));
            prop_assert!(matrix.rows().iter().flatten().all(|entry| entry.len() <= 51 && in_field(entry)));
        }
        prop_assert!(read_symbol_list(&text, &field, 100, 200).iter().all(|list| list.len() <= 100 && in_field(list)));
        prop_assert!(parse_modulus(&text, field.spec()).err().is_none_or(|error| !error.to_string().is_empty()));
    }

    #[test]
    fn it_does_not_matter_how_the_bytes_arrive(text in soup(), utf16 in any::<bool>(), size in 1..6usize, format in prop::sample::select(vec![InputFormat::Text, InputFormat::Octal, InputFormat::Base64]), wrap in any::<bool>()) {
        let first = if format == InputFormat::Base64 { "AQID" } else { "1 2 3" };
        let (text, spelling) = (format!("\u{feff}{first}\r\n{text}"), Spelling { format, wrap, ..Spelling::default() });
        let bytes = if utf16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.clone().into_bytes() };
        let field = field(17);
        let whole = words(&field, spelling, &[text.as_bytes()]);
        let pieces = words(&field, spelling, &bytes.chunks(size).collect::<Vec<_>>());
        prop_assert_eq!(whole.0.symbols.as_slice().slice(0..3), (&[1, 2, 3]).into());
        prop_assert_eq!((whole.0.symbols, whole.0.entries, whole.1), (pieces.0.symbols, pieces.0.entries, pieces.1));
    }
}

/// Lines made of the pieces of share files. No message may hold `c0ffee`.
fn share_soup() -> impl Strategy<Value = String> {
    let pieces = "c0ffee01 c0ffee02 c0ffee c0ffee== 1- 2- 99999999999999999999- - – Key : # \" = 0x é \n \n \n \r";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_shares_or_a_message_without_them(text in prop_oneof![share_soup(), soup()], size in 1..9usize) {
        for &format in ShareFormat::ALL {
            let read = |size| read_shares(Source::from_chunks(&Vec::from_iter(text.as_bytes().chunks(size))), format, 100, 200);
            let [whole, pieces] = [usize::MAX, size].map(|size| read(size).map_err(|error| format!("{error:#}")));
            let shown = format!("{whole:?}");
            prop_assert!(!shown.contains("c0ffee"));
            prop_assert_eq!(whole, pieces);
        }
    }

    #[test]
    fn frames_do_not_depend_on_how_the_bytes_arrive(
        bytes in prop::collection::vec(prop::sample::select(b"0101 ?\n".to_vec()), 0..60),
        marker in prop::sample::select(vec![&b"0"[..], b"01", b"010", b"\x01", b"\0\0\0"]),
        format in prop::sample::select(InputFormat::value_variants()),
        [short_last, wrap] in any::<[bool; 2]>(),
        size in 1..6usize,
    ) {
        let field = field(256);
        let code = multitrial_dyn::CodeBuilder::new(&field).length(3).dimension(2).systematic(true);
        let layout = Code::frame_format(&code.build().unwrap(), &Framing::new().sync(marker).short_last(short_last)).unwrap();
        let reader = reader(&field, Spelling { format, wrap, ..Spelling::default() });
        let [whole, pieces] = [usize::MAX, size].map(|size| {
            let source = || Source::from_chunks(&Vec::from_iter(bytes.chunks(size)));
            let mut chance = |_, body: &[u8], _: &[usize]| -f64::from(body[0] % 5);
            let marked = collect(|sink| MarkedReader { bytes: reader, format: &layout, chance: &mut chance }.read(source(), sink).map(drop));
            let short = collect(|sink| WordReader { lengths: Lengths::ShortLast { shortest: 2, step: 1 }, ..reader }.read(source(), sink));
            [marked, short].map(|(batch, error)| (batch.symbols, batch.entries, error))
        });
        for (symbols, entries, _) in &whole {
            prop_assert!(3 * entries.len() - symbols.len() <= 1);
        }
        prop_assert_eq!(whole, pieces);
    }
}
