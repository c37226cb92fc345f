//! The paper's word, observers, batches, one more error on deployed codes, and refusals.

use multitrial::gf::{Binary8, Counting, Prime16};
use multitrial::*;

pub(crate) const WORD: [u16; 16] = [1, 15, 12, 13, 4, 7, 4, 10, 1, 0, 1, 10, 2, 11, 11, 10];

pub(crate) fn paper_code() -> Code<Prime16> {
    Code::new(Prime16::new(17).unwrap(), 16, 4).unwrap()
}

/// A codeword, and the same with errors.
pub(crate) fn transmit<F: gf::FiniteField>(
    code: &Code<F>,
    channel: &mut Channel,
    errors: usize,
) -> [Vec<F::Elem>; 2] {
    let message: Vec<_> = channel.symbols(code.field()).take(code.dimension()).collect();
    let sent = code.encode(&message).unwrap();
    let mut word = sent.clone();
    channel.add_errors(code.field(), &mut word, errors).unwrap();
    [sent, word]
}

#[test]
fn the_papers_word_takes_the_papers_steps() {
    let (decoder, mut decoding, mut log) = (
        Decoder::with_options(paper_code(), &Options::new().shortcuts(false)).unwrap(),
        Decoding::default(),
        Vec::new(),
    );
    let observe = |event: Event<'_, u16>| match event {
        Event::Constructed { basis, .. } => log.push(format!("defect {}", basis.defect())),
        Event::Minimised { basis, .. } => {
            log.push(format!("({}, {})", basis.multiplicity(), basis.list_size()))
        }
        Event::Trial { radius, found, .. } => log.push(format!("{found} within {radius}")),
        _ => {}
    };
    decoder.worker().decode_observed(&WORD, &[], &mut decoding, observe).unwrap();
    let expected = "defect 12; (1, 1); 0 within 6; defect 12; (1, 2); 0 within 7; defect 36; (2, 3); defect 24; (2, 4); 1 within 8";
    assert_eq!(log.join("; "), expected);
    let found = decoding.unique().unwrap();
    assert_eq!(
        (found.message(), found.errors()),
        (&[6, 10, 2, 0][..], &[1, 2, 3, 5, 8, 11, 12, 15][..])
    );
}

#[test]
fn few_errors_cost_little_in_both_modes() {
    let field = Counting::new(Prime16::new(17).unwrap());
    let code = Code::new(field.clone(), 16, 4).unwrap();
    let cost = |mode, errors| {
        let decoder = Decoder::with_options(code.clone(), &Options::new().mode(mode)).unwrap();
        let [_, word] = transmit(&code, &mut Channel::new(1), errors);
        decoder.decode(&word).unwrap();
        let before = field.multiplications();
        decoder.decode(&word).unwrap();
        field.multiplications() - before
    };
    assert!(5 * cost(Mode::Closest, 6) < cost(Mode::Closest, 8));
    assert!(5 * cost(Mode::All, 4) < cost(Mode::All, 5));
}

#[cfg(feature = "rayon")]
#[test]
fn a_batch_keeps_its_order_and_its_bad_words() {
    let (decoder, mut channel) = (Decoder::new(paper_code()).unwrap(), Channel::new(2));
    let mut words: Vec<_> =
        (0..300).map(|i| transmit(decoder.code(), &mut channel, i % 11)[1].clone()).collect();
    words[7].pop();
    let results = decoder.decode_batch(&words);
    assert!(
        results[7].is_err()
            && results.into_iter().eq(words.iter().map(|word| decoder.decode(word)))
    );
}

/// With nine errors and more, the search for lines goes by groups, which small codes never reach.
#[test]
fn one_more_error_agrees_with_guessing_an_erasure_pair() {
    let field = Prime16::new(41).unwrap();
    let mut channel = Channel::new(3);
    for (n, k) in [(40, 24), (41, 17), (40, 23), (37, 5)] {
        let code = Code::new(field.clone(), n, k).unwrap();
        let radius = (n - k) / 2 + 1;
        let decoder = Decoder::with_options(
            code.clone(),
            &Options::new().steps([Step::OneMore]).mode(Mode::All),
        )
        .unwrap();
        let unique =
            Decoder::with_options(code.clone(), &Options::new().radius(radius - 2)).unwrap();
        for round in 0..8 {
            let [sent, mut word] = transmit(&code, &mut channel, radius - round % 2);
            if round >= 4 {
                // Halfway to a codeword at the minimum distance.
                let other = polymat::Poly::from_roots(&field, &code.points().as_slice()[..k - 1]);
                let difference = code.encode(other.coefficients()).unwrap();
                word.clone_from(&sent);
                gf::Field::add_slice(
                    &field,
                    &mut word[k - 1..][..radius - round % 2],
                    &difference[k - 1..],
                );
            }
            let pairs = (0..n).flat_map(|i| (0..i).map(move |j| [i, j]));
            let lists = pairs.map(|pair| unique.decode_with_erasures(&word, &pair).unwrap());
            let mut expected: Vec<_> =
                lists.filter_map(|list| Some(list.unique()?.codeword().to_vec())).collect();
            let distance =
                |codeword: &Vec<u16>| codeword.iter().zip(&word).filter(|(a, b)| a != b).count();
            expected.sort_by_key(|codeword| (distance(codeword), codeword.clone()));
            expected.dedup();
            assert!(expected.contains(&sent));
            assert!(
                decoder
                    .decode(&word)
                    .unwrap()
                    .candidates()
                    .iter()
                    .map(Candidate::codeword)
                    .eq(&expected),
                "({n}, {k}) {round}"
            );
        }
    }
}

#[test]
fn standard_codes_take_one_more_error_and_erasures() {
    let mut channel = Channel::new(4);
    for (standard, radius) in [(Standard::Dvb, 9), (Standard::Ccsds, 17), (Standard::CcsdsDual, 17)]
    {
        let code = standard.byte_code(None, None).unwrap();
        let decoder = Decoder::with_options(code.clone(), &Options::new().radius(radius)).unwrap();
        for _ in 0..30 {
            let [sent, word] = transmit(&code, &mut channel, radius);
            let decoding = decoder.decode(&word).unwrap();
            let found = decoding
                .candidates()
                .iter()
                .find(|candidate| candidate.codeword() == sent)
                .unwrap();
            assert_eq!(found.message(), &sent[..code.dimension()]);
            let wrong = [found.errors(), found.errors()].concat();
            assert_eq!(
                decoder.decode_with_erasures(&word, &wrong).unwrap().unique().unwrap().codeword(),
                sent
            );
        }
    }
}

#[test]
fn erasures_keep_a_given_radius_only_where_it_is_reached() {
    let radius = |options: Options, erasures: usize| {
        let decoder = Decoder::with_options(paper_code(), &options).unwrap();
        decoder.decode_with_erasures(&WORD, &Vec::from_iter(0..erasures)).unwrap().radius()
    };
    assert_eq!(
        [1, 4, 12, 13].map(|erasures| radius(Options::new().radius(8), erasures)),
        [Some(8), Some(5), Some(0), None]
    );
    assert_eq!(
        [1, 4, 11].map(|erasures| radius(Options::new().radius(3), erasures)),
        [Some(3), Some(3), Some(1)]
    );
}

#[test]
fn bad_words_are_refused_and_leave_nothing_behind() {
    let decoder = Decoder::new(paper_code()).unwrap();
    let (mut worker, mut output, mut foreign) = (decoder.worker(), Decoding::default(), WORD);
    foreign[3] = 17;
    worker.decode_into(&foreign, &[3], &mut output).unwrap();
    assert!(output.unique().is_some());
    let mut refusal =
        |word: &[u16], erased: &[usize]| match worker.decode_into(word, erased, &mut output) {
            Err(Error::Code(error)) if output == Decoding::default() => error,
            other => panic!("{other:?}"),
        };
    assert!(matches!(refusal(&foreign, &[]), CodeError::NotAnElement { position: 3, .. }));
    assert!(matches!(refusal(&WORD[1..], &[15]), CodeError::Length { len: 15, .. }));
    assert!(matches!(refusal(&WORD, &[16]), CodeError::Position { position: 16, .. }));
}

#[test]
fn a_list_past_the_max_bytes_is_an_error() {
    let code = Code::new(Binary8::new(8).unwrap(), 255, 251).unwrap();
    let [_, word] = transmit(&code, &mut Channel::new(5), 3);
    let options = Options::new().radius(3).mode(Mode::All);
    let all = Decoder::with_options(code.clone(), &options).unwrap().decode(&word).unwrap();
    let expected =
        10f64.powf(log10_chance_codewords(Dimensions::new(255, 251).unwrap(), &256.into(), 3));
    assert!((all.candidates().len() as f64 / expected - 1.0).abs() < 0.05, "{expected}");
    let tight =
        Decoder::with_options(code, &options.limits(Limits::new().max_bytes(1 << 20))).unwrap();
    assert!(matches!(tight.decode(&word), Err(Error::ListTooLong { .. })));
}

#[test]
fn decoders_cross_threads() {
    let decoder = Decoder::new(paper_code()).unwrap();
    let found = std::thread::scope(|scope| scope.spawn(|| decoder.decode(&WORD)).join().unwrap());
    assert_eq!(found, std::thread::spawn(move || decoder.decode(&WORD)).join().unwrap());
}
