//! The run-time layer gives what the generic crates give, over every field type, and refuses what
//! they could not have been given.

use multitrial::gf::{FieldSpec, FieldVisitor, FiniteField};
use multitrial::{Channel, Mode};
use multitrial_dyn::minimise::{Form, Reduction};
use multitrial_dyn::*;

/// Words of a (16, 4) code with 0 to 10 errors.
struct Cases;

impl FieldVisitor for Cases {
    type Output = Vec<(Symbols, Symbols, Symbols)>;

    /// A message, its codeword by Horner's rule, and that with as many errors as its index.
    fn visit<F: FiniteField>(self, field: F) -> Self::Output {
        let numbers = |list: &[F::Elem]| list.iter().map(|&a| field.number(a)).collect();
        let mut channel = Channel::new(1);
        let case = |errors| {
            let message: Vec<_> = channel.symbols(&field).take(4).collect();
            let at = |x| {
                let x = field.element_u64(x).unwrap();
                message.iter().rfold(field.zero(), |sum, &c| field.add(field.mul(sum, x), c))
            };
            let codeword: Vec<_> = (1..=16).map(at).collect();
            let mut word = codeword.clone();
            channel.add_errors(&field, &mut word, errors).unwrap();
            (numbers(&message), numbers(&codeword), numbers(&word))
        };
        (0..=10).map(case).collect()
    }
}

#[test]
fn every_field_type_decodes_alone_and_in_batches() {
    let orders = "17 2^8 3^5 257 2^16 65537 2^32 2^61-1 2^64 2^127-1 2^521-1 2^128 2^607-1";
    for order in orders.split(' ') {
        let field: Field = order.parse().unwrap();
        let cases = field.spec().visit(Cases).unwrap();
        let code = Code::new(&field, 16, 4).unwrap();
        let decoder = Decoder::with_options(&code, &Options::new().mode(Mode::All)).unwrap();
        let (mut words, mut alone) = (Symbols::new(), Vec::new());
        for (errors, (message, codeword, word)) in cases.iter().enumerate() {
            assert_eq!(&code.encode(message).unwrap(), codeword);
            let found = decoder.decode(word).unwrap();
            let sent = found.candidates().iter().find(|found| found.message() == message);
            let expected = (errors <= 8).then_some((codeword, errors));
            assert_eq!(sent.map(|sent| (sent.codeword(), sent.distance())), expected, "{order}");
            words.extend_from_slice(word);
            alone.push(found);
        }
        for threads in [1, 3].map(Threads::new) {
            let batch = decoder.decode_batch(&words, &[], threads).unwrap();
            assert!((0..).map_while(|index| batch.get(index)).eq(alone.iter().cloned()));
            assert!(batch.counts().eq(alone.iter().map(|found| found.candidates().len())));
            assert_eq!(batch.messages().as_slice().slice(4..8), cases[1].0.as_slice());
        }
    }
}

#[test]
fn a_batch_keeps_ties_erasures_and_failures() {
    let code = CodeBuilder::new(&"7".parse().unwrap()).cyclic(Cyclic::new(0).generator(3.into()));
    let decoder = Decoder::new(&code.length(2).dimension(1).build().unwrap()).unwrap();
    let words = [1, 2, 99, 99, 3, 3, 99, 4];
    let batch = decoder.decode_batch(&words, &[6, 3, 2], Threads::new(2)).unwrap();
    assert_eq!(Vec::from_iter(batch.counts()), [2, 0, 2, 1]);
    assert_eq!(Vec::from_iter(batch.distances()), [Some(1), None, Some(1), Some(0)]);
    assert_eq!(batch.messages(), &[1, 0, 3, 3].into());
    assert_eq!(batch.get(2).unwrap(), decoder.decode(&[3, 3]).unwrap());
    assert_eq!(batch.get(1).unwrap().radius(), None);
}

#[test]
fn an_erased_position_may_hold_any_number() {
    fn check<T: Copy>(order: &str, stray: T, number: impl Fn(u8) -> T)
    where
        for<'a> &'a Vec<T>: Into<Slice<'a>>,
    {
        let field: Field = order.parse().unwrap();
        let decoder = Decoder::new(&Code::new(&field, 8, 1).unwrap()).unwrap();
        let mut words = [7, 7, 0, 1, 2, 3, 4, 7, 9, 9, 0, 5, 12, 1, 6, 9].map(&number).to_vec();
        (words[2], words[10]) = (stray, stray);
        let (word, xs) = (words[..8].to_vec(), [1, 2, 3, 4, 5, 6, 7, 8].map(&number).to_vec());
        let together = decoder.decode_joint(&words, &[2, 10]).unwrap();
        assert_eq!(together.unique().unwrap()[1].message(), &[9].into(), "{order}");
        let alternatives = [(3, 7.into()), (2, 5.into())];
        for found in [
            decoder.decode_with_alternatives(&word, &[2], &alternatives),
            decoder.decode_with_erasures(&word, &[2, 3, 4]),
            fit(&field, &xs, &word, &[2, 3, 4], 1, &Options::new()),
        ] {
            assert_eq!(found.unwrap().candidates()[0].message(), &[7].into(), "{order}");
        }
    }
    ["2^7", "251"].into_iter().for_each(|order| check(order, u8::MAX, u8::from));
    ["251", "2^12", "3^9"].into_iter().for_each(|order| check(order, u16::MAX, u16::from));
}

#[test]
fn nothing_is_wrapped_or_cut() {
    let field: Field = "17".parse().unwrap();
    let code = Code::new(&field, 3, 1).unwrap();
    let (decoder, options, one) = (Decoder::new(&code).unwrap(), Options::new(), Threads::new(1));
    let huge = Symbols::from_iter(["1", "2^64+1", "1"].map(|n| n.parse::<gf::Integer>().unwrap()));
    let builder = CodeBuilder::new(&field).dimension(1);
    let matrix = Matrix::new(1, vec![vec![[1].into()], vec![[0, 17].into()]]).unwrap();
    for (error, cause) in [
        (decoder.decode(&[1, 257, 1]).err(), "257 at position 1 of the word"),
        (decoder.decode(&huge).err(), "18446744073709551617 at position 1"),
        (decoder.decode(&[1, 1]).err(), "has 2 symbols"),
        (decoder.decode_with_erasures(&[1, 1, 1], &[3]).err(), "no position 3"),
        (decoder.decode_batch(&[1, 1, 1, 1], &[], one).err(), "row 1: the word has 1"),
        (decoder.decode_batch(&[1, 1, 1], &[3], one).err(), "erased offsets"),
        (code.encode(&[17]).err(), "17 at position 0 of the message"),
        (code.encode_batch(&[1, 17]).err(), "row 1"),
        (builder.build().err(), "its length"),
        (builder.clone().points([1, 18].into()).build().err(), "18 at position 1"),
        (builder.clone().points([1].into()).length(2).build().err(), "1 points, but 2"),
        (builder.clone().points([1].into()).cyclic(Cyclic::new(0)).build().err(), "cannot go"),
        (builder.standard(Standard::Dvb).build().err(), "256 elements"),
        (fit(&field, &[1, 2], &[1], &[], 1, &options).err(), "1 values y"),
        (field.mul(&1.into(), &17.into()).err(), "17 at position 1"),
        (Matrix::new(2, vec![vec![]]).err(), "row 0: there are 0 entries"),
        (reduce(&field, &matrix, &Reduction::new(Form::Popov)).err(), "row 1: 17"),
    ] {
        let error = error.unwrap().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn an_interrupt_stops_every_thread_and_spoils_nothing() {
    let field: Field = "256".parse().unwrap();
    let decoder = Decoder::new(&Code::new(&field, 255, 120).unwrap()).unwrap();
    let words: Vec<u8> =
        (0..4 * 255).map(|i| if i % 255 < 74 { 1 + (i * i % 251) as u8 } else { 0 }).collect();
    for threads in [1, 2].map(Threads::new) {
        let asked = std::sync::atomic::AtomicU32::new(0);
        let later = move || asked.fetch_add(1, std::sync::atomic::Ordering::Relaxed) > 8;
        let decode = || decoder.decode_batch(&words, &[], threads).unwrap();
        assert_eq!(Interrupt::new(later).run(decode), Err(Interrupted));
        assert!(decode().distances().all(|distance| distance == Some(74)));
    }
}

#[test]
fn notation_multiplies_out_and_names_its_limits() {
    let field: Field = "17".parse().unwrap();
    let read = |text: &str| Notation::new(&field).polynomial(text);
    assert_eq!(read("(x + 14)*(x + 13)^2"), read("x^3 + 6*x^2 + 6*x + 3"));
    assert_eq!(read("(t + 1)^17 - 2(t - t)"), read("1 + t^17"));
    assert_eq!(read("(x^1000 + 1)^0"), Ok(vec![(0, Number::ONE)]));
    assert_eq!(read("x^9 + 2*x - x^9 + 0*x^3 - x"), Ok(vec![(1, 1.into())]));
    assert_eq!(read("(x^1000 - x^1000 + x)^2000"), Ok(vec![(2000, 1.into())]));
    assert!(matches!(read("(x^1000 + 1)^2000"), Err(NotationError::Degree { .. })));
    assert_eq!(read(&"(".repeat(99)), Err(NotationError::TooMuchWork));
    let dense = String::from_iter((0..13).map(|i| format!("(x^{} + 1)", 1 << i)));
    assert_eq!(read(&format!("({dense})^2")), Err(NotationError::TooMuchWork));

    let spec = |modulus: u64| FieldSpec::new(256.into())?.with_modulus(modulus.into());
    let [conway, aes, ccsds] = [0x11d, 0x11b, 0x187].map(|m| Field::new(spec(m).unwrap()).unwrap());
    assert_eq!(Notation::new(&conway).element("z8^8 + α"), Ok(0x1f.into()));
    assert_eq!(Notation::new(&aes).element("a^8"), Ok(0x1b.into()));
    assert_eq!(Notation::new(&aes).element("α^25"), Err(NotationError::NotPrimitive));
    assert_eq!(Notation::new(&ccsds).element("z8"), Err(NotationError::OtherModulus));
    assert_eq!("9".parse::<Field>().unwrap().modulus(), Some(17.into()));
}
