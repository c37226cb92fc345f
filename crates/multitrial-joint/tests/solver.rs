//! The solver under errors that are alike, against the words that were sent, and under bad input.

use gf::{Binary8, Field};
use grs::{Code, CodeError, Standard};
use gs_interp::Dimensions;
use multitrial_hard::{ListDecoder, TrialError};
use multitrial_joint::{JointSolver, log10_chance_of_errors};
use multitrial_plan::Request;
use multitrial_word::{Decoding, Reliabilities, Word};
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Words = Vec<Vec<u8>>;

/// A code over GF(2^8) with its decoders.
struct Link {
    code: Code<Binary8>,
    alone: ListDecoder<Binary8>,
    rng: ChaCha8Rng,
}

impl Link {
    fn new(length: usize, parity: usize) -> Self {
        Self::of(Code::new(Binary8::new(8).unwrap(), length, length - parity).unwrap())
    }

    fn of(code: Code<Binary8>) -> Self {
        let request = Request::new().with_radius((code.minimum_distance() - 1) / 2);
        let alone = ListDecoder::new(code.clone(), &request).unwrap();
        Self { code, alone, rng: ChaCha8Rng::seed_from_u64(1) }
    }

    fn codewords(&mut self, depth: usize) -> Words {
        let mut message = || Vec::from_iter((0..self.code.dimension()).map(|_| self.rng.random()));
        (0..depth).map(|_| self.code.encode(&message()).unwrap()).collect()
    }

    /// Decodes each word alone, and then all together. A word may be shortened.
    fn decode(&self, words: &Words, erased: &[Vec<usize>]) -> Vec<Decoding<u8>> {
        let mut words = Vec::from_iter(words.iter().map(|symbols| Word::new(symbols)));
        for (word, erased) in words.iter_mut().zip(erased) {
            *word = word.with_erasures(erased);
        }
        let mut results = vec![Decoding::default(); words.len()];
        for (&word, result) in words.iter().zip(&mut results) {
            if word.len() == self.code.length() {
                self.alone.worker().decode_into(word, result, None).unwrap();
            }
        }
        let mut solver = JointSolver::new(&self.code, &Request::new(), words.len()).unwrap();
        solver.solve(&words, &mut results).unwrap();
        results
    }
}

/// The chances of the joint results that differ from what was sent.
fn wrong_chances(results: &[Decoding<u8>], sent: &Words) -> Vec<f64> {
    let wrong = results.iter().zip(sent).filter(|(result, sent)| {
        result.answer().is_some_and(|answer| answer.codeword() != &sent[..])
    });
    wrong.filter_map(|(result, _)| Some(result.outcome().together()?.log10_chance())).collect()
}

/// The ways in which a burst can give the words errors that are alike.
#[derive(Clone, Copy, Debug)]
enum Damage {
    Inverted,
    OneBit,
    /// Each word's errors are a multiple of one pattern.
    Multiples,
    /// Each word's errors are a combination of two patterns.
    RankTwo,
    /// All the words are equal, and are overwritten with a constant.
    Overwritten,
    /// All the words are equal, and have one bit stuck.
    Stuck,
    /// The burst is inverted, and each word has an erasure in it.
    Erased,
    /// The burst is inverted, and the words are shortened.
    Shortened,
}

#[test]
fn errors_that_are_alike_never_make_a_wrong_result_sure() {
    use Damage::*;
    for damage in [Inverted, OneBit, Multiples, RankTwo, Overwritten, Stuck, Erased, Shortened] {
        // With so little parity, the locator of such a burst often has all its roots.
        let dimension = if matches!(damage, RankTwo) { 222 } else { 224 };
        let code = Standard::Reedsolo.byte_code(Some(230), Some(dimension)).unwrap();
        let mut link = Link::of(code.clone());
        let field = code.field();
        let mut doubted = 0;
        for round in 0..400 {
            let depth = [4, 5, 8][round % 3];
            let mut sent = link.codewords(depth);
            if matches!(damage, Overwritten | Stuck) {
                sent = vec![sent[0].clone(); depth];
            }
            if matches!(damage, Shortened) {
                let short = code.shorten(20).unwrap();
                sent = sent
                    .iter()
                    .map(|word| short.encode(&word[..dimension - 20]).unwrap())
                    .collect();
            }
            let rng = &mut link.rng;
            let mut random = |len| Vec::from_iter((0..len).map(|_| rng.random_range(1..=255u8)));
            let [first, second, by_first, by_second] = [230, 230, depth, depth].map(&mut random);
            let start = rng.random_range(0..100 * depth);
            let len = rng.random_range(8 * depth..20 * depth);
            let mut words = sent.clone();
            for offset in start..start + len {
                let (column, word) = (offset / depth, offset % depth);
                let symbol = &mut words[word][column];
                let multiple = field.mul(first[column], by_first[word]);
                *symbol = match damage {
                    Inverted | Erased | Shortened => !*symbol,
                    OneBit => *symbol ^ 0x80,
                    Multiples => *symbol ^ multiple,
                    RankTwo => *symbol ^ multiple ^ field.mul(second[column], by_second[word]),
                    Overwritten => 0x55,
                    Stuck => *symbol | 0x0f,
                };
            }
            let mut erased = Vec::new();
            if matches!(damage, Erased) {
                erased.extend((0..depth).map(|word| vec![start / depth + word % 2]));
            }
            for chance in wrong_chances(&link.decode(&words, &erased), &sent) {
                assert!(chance > -4.0, "{damage:?} in round {round}: {chance}");
                doubted += 1;
            }
        }
        assert!(doubted > 0, "{damage:?} never misled the locator");
    }
}

#[test]
fn repeated_words_prove_no_more_than_one() {
    let mut link = Link::new(60, 12);
    let sent = link.codewords(2);
    let mut words = sent.clone();
    // No two columns are proportional.
    link.code.field().add_slice(&mut words[0], &[1; 8]);
    link.code.field().add_slice(&mut words[1], &[30, 60, 90, 120, 150, 180, 210, 240]);
    let chance = |words: &Words| link.decode(words, &[])[0].outcome().log10_chance().unwrap();
    let repeated = Vec::from_iter(words.iter().cycle().take(10).cloned());
    // Two words have 8 checks to spare, and there are C(60, 8) sets of columns.
    let expected = (2_558_620_845.0 / 256f64.powi(8)).log10();
    assert!((chance(&words) - expected).abs() < 0.1 && (chance(&repeated) - expected).abs() < 0.1);
}

#[test]
fn a_dual_basis_hides_no_multiples() {
    let mut link = Link::of(Standard::CcsdsDual.byte_code(None, None).unwrap());
    let code = link.code.clone();
    let mut words = link.codewords(4);
    let patterns = [vec![1; 20], Vec::from_iter((1..=20).map(|column| 11 * column))];
    for (index, word) in words.iter_mut().enumerate() {
        code.symbols_to_values(word);
        code.field().axpy(word, 3 + index as u8, &patterns[index % 2]);
        code.values_to_symbols(word);
    }
    // C(255, 20) is 10^29.4, and two independent words have 12 checks each to spare.
    let chance = link.decode(&words, &[])[0].outcome().log10_chance().unwrap();
    assert!((chance - (29.4 - 24.0 * 256f64.log10())).abs() < 0.2, "{chance}");
}

#[test]
fn independent_errors_keep_their_reach_and_stay_sure() {
    for (parity, depth, columns) in [(10, 2, 6), (10, 8, 8), (16, 4, 12), (16, 20, 15)] {
        let mut link = Link::new(100, parity);
        for round in 0..30 {
            let sent = link.codewords(depth);
            let mut words = sent.clone();
            for column in sample(&mut link.rng, 100, columns) {
                words.iter_mut().for_each(|word| word[column] ^= link.rng.random_range(1..=255));
            }
            for (result, sent) in link.decode(&words, &[]).iter().zip(&sent) {
                assert_eq!(result.answer().unwrap().codeword(), sent, "{depth} words, {round}");
                assert!(!result.outcome().is_doubtful(), "{:?}", result.outcome());
            }
        }
    }
}

#[test]
fn a_word_that_decodes_alone_vouches_for_its_columns() {
    let mut link = Link::new(255, 10);
    let sent = link.codewords(2);
    let mut words = sent.clone();
    words[0][..5].iter_mut().for_each(|symbol| *symbol ^= 0xff);
    words[1][..6].iter_mut().for_each(|symbol| *symbol ^= 0xff);
    let results = link.decode(&words, &[]);
    assert_eq!(results[1].answer().unwrap().codeword(), sent[1]);
    // The second word repeats the first one's errors, and so adds nothing to their evidence.
    let [first, second] = [0, 1].map(|word| results[word].outcome().log10_chance().unwrap());
    assert!((first - second).abs() < 0.1, "{first} {second}");

    // Two words decode alone. The others add two columns, which leaves only one check together.
    let mut link = Link::new(200, 6);
    let sent = link.codewords(8);
    let mut words = sent.clone();
    for (word, burst) in words.iter_mut().zip([1..4, 1..4, 0..4, 0..4, 0..4, 1..5, 1..5, 1..5]) {
        word[burst].iter_mut().for_each(|symbol| *symbol ^= 0xff);
    }
    for (result, sent) in link.decode(&words, &[]).iter().zip(&sent) {
        assert_eq!(result.answer().unwrap().codeword(), sent);
        assert!(result.outcome().log10_chance() > Some(-1.2));
    }
}

#[test]
fn columns_of_low_rank_are_found_among_others() {
    let field = Binary8::new(8).unwrap();
    let code = Dimensions::new(200, 188).unwrap();
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    // Each case has the C(190 + size, size) ways to choose its weak columns.
    for (rank, size, choices) in [(1, 2, 18_336.0), (1, 3, 1_179_616.0), (2, 6, 72_887_293_024.0)] {
        for _ in 0..50 {
            let mut random = || [(); 4].map(|()| rng.random_range(1..=255u8));
            let mut columns = Vec::from_iter((0..10).map(|_| random()));
            let basis = [random(), random()];
            for place in sample(&mut rng, 10, size) {
                columns[place] = [0; 4];
                for vector in &basis[..rank] {
                    field.axpy(&mut columns[place], rng.random_range(1..=255), vector);
                }
            }
            let by_word = (0..4).flat_map(|word| columns.iter().map(move |column| column[word]));
            let chance = log10_chance_of_errors(&field, code, &Vec::from_iter(by_word), 10);
            let expected = (choices / 256f64.powi(2 * rank as i32)).log10();
            assert!(chance > expected - 0.01, "rank {rank}: {chance} for {expected}");
        }
    }
    assert_eq!(log10_chance_of_errors(&field, code, &[], 0), f64::NEG_INFINITY);
    assert!(log10_chance_of_errors(&field, code, &[1; 500], 300) >= 0.0);
}

#[test]
fn bad_input_gets_a_typed_error() {
    let code = Standard::Reedsolo.byte_code(Some(20), Some(14)).unwrap();
    let mut solver = JointSolver::new(&code, &Request::new(), 2).unwrap();
    let good = Word::new(&[1; 20]);
    let mut refusal =
        |word| solver.solve(&[good, word], &mut vec![Decoding::default(); 2]).unwrap_err();
    for len in [0, 6, 21] {
        let error = refusal(Word::new(&[1; 21][..len]));
        assert!(matches!(error, TrialError::Code(CodeError::Length { .. })), "{error:?}");
    }
    let short = Word::new(&[1; 15]);
    for word in [
        good.with_erasures(&[20]),
        good.with_alternatives(&[(20, 1)]),
        short.with_erasures(&[15]),
        short.with_erasures(&[usize::MAX]),
    ] {
        assert!(matches!(refusal(word), TrialError::Code(CodeError::Position { .. })));
    }
    let ratios = |order: u64, count| Reliabilities::bits(&order.into(), &vec![1.0; count]).unwrap();
    let [long, narrow, fitting] = [ratios(256, 168), ratios(16, 80), ratios(256, 160)];
    for word in
        [Word::soft(&long), Word::soft(&narrow), Word::soft(&fitting).with_alternatives(&[(0, 1)])]
    {
        assert!(matches!(refusal(word), TrialError::Soft(_)));
    }
    assert_eq!(
        solver.solve(&[good; 2], &mut [Decoding::default()]),
        Err(TrialError::ResultCount { results: 1, words: 2 })
    );

    let small = Code::new(Binary8::new(4).unwrap(), 10, 4).unwrap();
    let mut solver = JointSolver::new(&small, &Request::new(), 1).unwrap();
    let error = solver.solve(&[Word::new(&[16; 10])], &mut [Decoding::default()]).unwrap_err();
    assert!(matches!(error, TrialError::Code(CodeError::NotAnElement { .. })));
}
