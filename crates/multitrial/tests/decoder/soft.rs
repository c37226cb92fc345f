//! Soft decoding against the likelihood of every codeword, and on simulated channels.

use multitrial::gf::{Backend, Binary8, FiniteField, Prime16, Prime256};
use multitrial::*;

use crate::exhaustive::every_codeword;

fn decoder<F: FiniteField>(code: &Code<F>, options: SoftOptions) -> SoftDecoder<F> {
    SoftDecoder::with_options(code.clone(), &options).unwrap()
}

/// A random codeword, and the weights that FSK gives for it.
fn send<F: FiniteField>(
    code: &Code<F>,
    snr: f64,
    channel: &mut Channel,
) -> (Vec<F::Elem>, Vec<f32>) {
    let message = Vec::from_iter(channel.symbols(code.field()).take(code.dimension()));
    let sent = code.encode(&message).unwrap();
    let weights = channel.fsk(code.field(), &sent, snr).unwrap();
    (sent, weights)
}

/// The index of the likeliest codeword, and its exact probability.
fn likeliest(codewords: &[Vec<u8>], weights: &[f32]) -> (usize, f64) {
    let rows = weights.chunks(weights.len() / codewords[0].len());
    let likelihood = |codeword: &Vec<u8>| {
        rows.clone().zip(codeword).map(|(row, &a)| f64::from(row[usize::from(a)])).product()
    };
    let all: Vec<f64> = codewords.iter().map(likelihood).collect();
    let best = (0..all.len()).max_by(|&a, &b| all[a].total_cmp(&all[b])).unwrap();
    (best, all[best] / all.iter().sum::<f64>())
}

#[test]
fn the_highest_effort_gives_the_likeliest_codeword_or_none() {
    let code = CodeBuilder::cyclic(Binary8::new(3).unwrap(), 7, 3, Cyclic::new(1)).build().unwrap();
    let (codewords, soft) = (every_codeword(&code), decoder(&code, SoftOptions::new().effort(9)));
    let (mut channel, mut answers, mut stopped) = (Channel::new(1), 0, 0);
    for round in 0..1000 {
        let (_, weights) = send(&code, f64::from(round % 7), &mut channel);
        let found = soft.decode(&Reliabilities::symbols(&8.into(), &weights).unwrap()).unwrap();
        let (best, probability) = likeliest(&codewords, &weights);
        assert_eq!(
            found.likeliest().map(Candidate::codeword),
            (probability > 0.5).then_some(&codewords[best][..])
        );
        // The estimate stands where it was high enough to stop the search.
        let is_fair =
            |&own: &f64| (own - probability).abs() < 1e-6 || own > 0.9997 && probability > 0.9;
        assert!(found.probabilities().iter().all(is_fair), "{found:?} {probability}");
        answers += found.candidates().len();
        stopped +=
            found.probabilities().iter().filter(|&own| (own - probability).abs() > 1e-6).count();
    }
    assert!(stopped > 0, "a sure candidate must end the search");
    assert!((300..700).contains(&answers), "both outcomes must be common: {answers}");
}

#[test]
fn trials_find_the_likeliest_codeword_and_its_probability_is_calibrated() {
    // At this effort the codewords are too many to try.
    let code =
        CodeBuilder::cyclic(Binary8::new(4).unwrap(), 12, 3, Cyclic::new(1)).build().unwrap();
    let (codewords, soft) = (every_codeword(&code), decoder(&code, SoftOptions::new().effort(2)));
    let (mut channel, [mut answers, mut best, mut sure, mut right]) = (Channel::new(2), [0; 4]);
    let (mut expected, mut all_right) = (0.0, 0.0);
    for _ in 0..800 {
        let (sent, weights) = send(&code, 3.0, &mut channel);
        let found = soft.decode(&Reliabilities::symbols(&16.into(), &weights).unwrap()).unwrap();
        let Some(answer) = found.likeliest() else { continue };
        let (is_right, is_sure) = (answer.codeword() == sent, found.probabilities()[0] >= 0.99);
        answers += 1;
        best += usize::from(answer.codeword() == codewords[likeliest(&codewords, &weights).0]);
        (sure, right) = (sure + usize::from(is_sure), right + usize::from(is_sure && is_right));
        (expected, all_right) =
            (expected + found.probabilities()[0], all_right + f64::from(u8::from(is_right)));
    }
    assert!(answers > 400 && 100 * best >= 98 * answers, "{best} of {answers}");
    assert!(sure > 100 && 100 * right >= 99 * sure, "{right} of {sure}");
    // The estimate for the codewords not met errs on the safe side.
    assert!((0.98..1.1).contains(&(all_right / expected)), "{all_right} for {expected}");
}

#[test]
fn soft_decoding_loses_far_fewer_words_on_any_back_end() {
    let results = |code: &Code<Binary8>, options, words: &[Reliabilities]| {
        Vec::from_iter(words.iter().map(|word| decoder(code, options).decode(word).unwrap()))
    };
    // The hard decisions fail on about 70% of the first two, and on all of the last.
    for (standard, snr) in
        [(Standard::CcsdsDual, 4.42), (Standard::Rs41, 4.77), (Standard::Jt65, 5.5)]
    {
        let (code, mut channel) = (standard.byte_code(None, None).unwrap(), Channel::new(3));
        let (field, order) = (code.field(), code.field().order());
        let mut transmit = |_| {
            let (sent, weights) = send(&code, snr, &mut channel);
            let word = match standard {
                Standard::Jt65 => Reliabilities::symbols(&order, &weights),
                _ => Reliabilities::bits(&order, &channel.bpsk(field, &sent, snr).unwrap()),
            };
            (sent, word.unwrap())
        };
        let (sent, words): (Vec<_>, Vec<_>) = (0..40).map(&mut transmit).unzip();
        let options = [0, 3].map(|effort| SoftOptions::new().effort(effort));
        let [hard, soft, alone] =
            [options[0], options[1], options[1].method(SoftMethod::KoetterVardy)]
                .map(|own| results(&code, own, &words));
        let right = |all: &[SoftDecoding<u8>]| {
            let answers =
                all.iter().zip(&sent).filter_map(|(found, sent)| Some((found.likeliest()?, sent)));
            answers.inspect(|(answer, sent)| assert_eq!(answer.codeword(), *sent)).count()
        };
        let counts = [&hard, &alone, &soft].map(|all| right(all));
        assert!(
            counts[0] + 3 < counts[1] && counts[0] < 20 && counts[2] >= counts[0] + 10,
            "{standard}: {counts:?}"
        );
        assert!(
            soft.iter()
                .flat_map(SoftDecoding::candidates)
                .all(|own| code.encode(own.message()).unwrap() == own.codeword())
        );

        let portable = standard
            .code(field.clone().with_backend(Backend::Portable).unwrap(), None, None)
            .unwrap();
        assert_eq!(results(&portable, options[1], &words[..6]), soft[..6]);
    }
}

#[test]
fn noise_gives_no_candidate() {
    let (code, mut channel) = (Standard::Jt65.byte_code(None, None).unwrap(), Channel::new(4));
    let soft = decoder(&code, SoftOptions::new().effort(2).mode(Mode::All));
    for _ in 0..100 {
        // A receiver that expects a signal makes noise look its most convincing.
        let (_, weights) = send(&code, 4.5, &mut channel);
        let shuffled =
            weights.chunks(64).zip(Vec::from_iter(channel.symbols(code.field()).take(63)));
        let noise = shuffled
            .flat_map(|(row, shift)| (0..64).map(move |tone| row[tone ^ usize::from(shift)]));
        let found = soft
            .decode(&Reliabilities::symbols(&64.into(), &Vec::from_iter(noise)).unwrap())
            .unwrap();
        assert!(found.likeliest().is_none() && found.probabilities().is_sorted_by(|a, b| a >= b));
        assert!(!found.candidates().is_empty());
    }
}

#[test]
fn the_three_forms_agree() {
    let (code, mut channel) = (Code::new(Binary8::new(3).unwrap(), 7, 2).unwrap(), Channel::new(5));
    let soft = decoder(&code, SoftOptions::new().mode(Mode::All));
    for _ in 0..50 {
        let ratios = channel.bpsk(code.field(), &[0; 7], -6.0).unwrap();
        let probability = |bits: &[f32], symbol: usize| {
            let each = bits.iter().rev().enumerate().map(|(bit, &ratio)| {
                f64::from(if symbol >> bit & 1 == 1 { ratio } else { -ratio })
            });
            each.map(|against| 1.0 / (1.0 + against.exp())).product::<f64>()
        };
        let rows = Vec::from_iter(
            ratios.chunks(3).flat_map(|bits| (0..8).map(move |symbol| probability(bits, symbol))),
        );
        let lists = rows.chunks(8).map(|row| (0..).zip(row[..7].iter().copied()));
        let words = [
            Reliabilities::bits(&8.into(), &ratios),
            Reliabilities::symbols(&8.into(), &rows),
            Reliabilities::listed::<u64>(&8.into(), lists),
        ];
        let [first, others @ ..] = words.map(|word| soft.decode(&word.unwrap()).unwrap());
        for other in others {
            assert_eq!(first.candidates()[0], other.candidates()[0]);
            assert!((first.probabilities()[0] - other.probabilities()[0]).abs() < 1e-3);
        }
    }
}

#[test]
fn lists_and_weights_give_one_estimate_where_codewords_are_too_many_to_try() {
    let code = Code::new(Binary8::new(4).unwrap(), 15, 9).unwrap();
    let (soft, mut channel) = (decoder(&code, SoftOptions::new().effort(1)), Channel::new(8));
    let mut unsure = 0;
    for _ in 0..100 {
        let (_, weights) = send(&code, 7.0, &mut channel);
        let lists = weights.chunks(16).map(|row| {
            let total: f64 = row.iter().copied().map(f64::from).sum();
            (0u64..).zip(row.iter().map(move |&weight| f64::from(weight) / total))
        });
        let [listed, weighed] = [
            Reliabilities::listed(&16.into(), lists),
            Reliabilities::symbols(&16.into(), &weights),
        ]
        .map(|word| soft.decode(&word.unwrap()).unwrap());
        assert_eq!(listed.candidates(), weighed.candidates());
        for (a, b) in listed.probabilities().iter().zip(weighed.probabilities()) {
            assert!((a - b).abs() < 1e-4, "{a} {b}");
            unsure += usize::from(*a < 0.99);
        }
    }
    assert!(unsure > 0);
}

#[test]
fn certainty_and_ignorance() {
    let code = Standard::Ccsds.byte_code(None, None).unwrap();
    let sent = code.encode(&[0x5a; 223]).unwrap();
    let bits = sent.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
    let mut ratios =
        Vec::from_iter(bits.map(|bit| if bit == 1 { f32::NEG_INFINITY } else { f32::INFINITY }));
    let decode = |ratios: &[f32]| {
        decoder(&code, SoftOptions::new().effort(2))
            .decode(&Reliabilities::bits(&256.into(), ratios).unwrap())
            .unwrap()
    };
    assert_eq!(decode(&ratios).probabilities(), [1.0]);
    ratios[..8 * 32].fill(0.0);
    let found = decode(&ratios);
    assert_eq!((found.candidates()[0].codeword(), found.probabilities()), (&sent[..], &[1.0][..]));
    ratios[..8 * 33].fill(0.0);
    assert!(decode(&ratios).candidates().is_empty());
    assert!(decode(&[0.0; 2040]).candidates().is_empty());
    // One bit that is certain and wrong rules the codeword out.
    let mut ratios = [f32::INFINITY; 2040];
    ratios[9] = f32::NEG_INFINITY;
    assert!(decode(&ratios).candidates().is_empty());
}

#[test]
fn listed_symbols_of_a_large_field() {
    let field = Prime256::new("2^127-1".parse().unwrap()).unwrap();
    let (code, mut channel) = (Code::new(field.clone(), 14, 4).unwrap(), Channel::new(6));
    let sent = code.encode(&Vec::from_iter(channel.symbols(&field).take(4))).unwrap();
    // The likeliest symbol is wrong in ten positions, and nothing is known of one more.
    let lists =
        sent.iter().zip(channel.symbols(&field)).enumerate().map(|(position, (&right, wrong))| {
            match position {
                0 => vec![],
                1..=10 => vec![(field.number(wrong), 0.55), (field.number(right), 0.4)],
                _ => vec![(field.number(right), 0.9)],
            }
        });
    let word = Reliabilities::listed(&field.order(), lists).unwrap();
    assert_eq!(
        decoder(&code, SoftOptions::new()).decode(&word).unwrap().likeliest().unwrap().codeword(),
        sent
    );
}

#[test]
fn unfit_reliabilities_name_their_position() {
    let (two, four) = (&2.into(), &4.into());
    let listed = |list: &[(u64, f64)]| Reliabilities::listed(two, [vec![], list.to_vec()]);
    for (word, cause) in [
        (Reliabilities::bits(four, &[1.0, 1.0, 1.0, f64::NAN]), "position 1 has the ratio NaN"),
        (Reliabilities::bits(four, &[1.0, 1.0, 1.0]), "position 1 has 1 numbers"),
        (Reliabilities::bits(&6.into(), &[1.0]), "GF(2^m)"),
        (Reliabilities::symbols(two, &[1.0, 0.0, 1.0, -0.5]), "position 1 has the weight -0.5"),
        (Reliabilities::symbols(two, &[1.0, 0.0, 0.0, 0.0]), "position 1 has only zeros"),
        (Reliabilities::symbols(&u64::MAX.into(), &[1.0]), "2^24"),
        (listed(&[(2, 0.5)]), "position 1 lists 2, which is outside"),
        (listed(&[(1, 0.5), (1, 0.1)]), "position 1 lists 1 twice"),
        (listed(&[(1, f64::NAN)]), "position 1 has the probability NaN"),
        (listed(&[(0, 0.75), (1, 0.75)]), "total probability 1.5"),
        (listed(&[(0, 0.0), (1, 0.0)]), "position 1 has only zeros"),
    ] {
        let error = word.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let code = Code::new(Prime16::new(7).unwrap(), 2, 1).unwrap();
    assert!(matches!(
        decoder(&code, SoftOptions::new()).decode(&listed(&[]).unwrap()),
        Err(Error::Soft(_))
    ));
    assert!(SoftDecoder::with_options(code, &SoftOptions::new().effort(10)).is_err());
}
