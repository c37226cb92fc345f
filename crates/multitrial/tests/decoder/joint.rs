//! Joint decoding against a search of all sets of columns, and against the words alone.

use multitrial::gf::{Binary8, FiniteField, Prime16};
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Words<F> = Vec<Vec<<F as gf::Field>::Elem>>;

fn codewords<F: FiniteField>(code: &Code<F>, depth: usize, channel: &mut Channel) -> Words<F> {
    let mut message = || Vec::from_iter(channel.symbols(code.field()).take(code.dimension()));
    (0..depth).map(|_| code.encode(&message()).unwrap()).collect()
}

fn result<E: Copy>(found: &JointDecoding<E>) -> Option<Vec<Vec<E>>> {
    Some(found.unique()?.iter().map(|word| word.codeword().to_vec()).collect())
}

/// How many of so many frames with this many wrong columns are not recovered.
fn losses<F: FiniteField>(decoder: &Decoder<F>, [depth, columns, frames]: [usize; 3]) -> usize {
    let (code, mut channel) = (decoder.code(), Channel::new(columns as u64));
    let is_lost = |_: &usize| {
        let sent = codewords(code, depth, &mut channel);
        let mut words = sent.clone();
        channel.add_column_errors(code.field(), &mut words, columns).unwrap();
        result(&decoder.decode_joint(&words, &[]).unwrap()) != Some(sent)
    };
    (0..frames).filter(is_lost).count()
}

fn ccsds(options: Options) -> Decoder<Binary8> {
    Decoder::with_options(Standard::CcsdsDual.byte_code(None, None).unwrap(), &options).unwrap()
}

/// The least number of columns without which all the words are codewords, by trying every set.
fn fewest_columns(code: &Code<Prime16>, words: &Words<Prime16>, most: usize) -> Option<usize> {
    let mut sets =
        Vec::from_iter((0u32..1 << code.length()).filter(|set| set.count_ones() as usize <= most));
    sets.sort_by_key(|set| set.count_ones());
    let explains = |set: &u32| {
        let (dropped, kept): (Vec<_>, Vec<_>) = (0..code.length()).partition(|i| set >> i & 1 == 1);
        let rest = code.puncture(&dropped).unwrap();
        words.iter().all(|word| rest.contains(&Vec::from_iter(kept.iter().map(|&i| word[i]))))
    };
    sets.into_iter().find(explains).map(|set| set.count_ones() as usize)
}

#[test]
fn it_finds_the_fewest_columns_that_a_search_does() {
    // Zero is among the points.
    let (field, mut channel) = (Prime16::new(101).unwrap(), Channel::new(1));
    let code = CodeBuilder::with_points(field.clone(), (0..8).collect(), 3).build().unwrap();
    let (decoder, mut joint) = (Decoder::new(code.clone()).unwrap(), 0);
    for round in 0..60 {
        let mut words = codewords(&code, 4 + round % 3, &mut channel);
        channel.add_column_errors(&field, &mut words, 3 + round % 4).unwrap();
        let found = decoder.decode_joint(&words, &[]).unwrap();
        let together = found.together().iter().flatten().next();
        match together {
            None if found.unique().is_some() => {}
            _ => assert_eq!(together.map(Together::columns), fewest_columns(&code, &words, 4)),
        }
        joint += usize::from(together.is_some());
    }
    assert!(joint >= 12, "{joint}");
}

#[test]
fn results_are_codewords_within_the_radius_and_lose_nothing() {
    let (mut rng, mut channel, mut gained) = (ChaCha8Rng::seed_from_u64(2), Channel::new(2), 0);
    let fields = [5, 8].map(|bits| Binary8::new(bits).unwrap());
    for field in fields.iter().cycle().take(1000) {
        let (length, depth) = (rng.random_range(2..32), rng.random_range(1..10));
        let code = Code::new(field.clone(), length, rng.random_range(1..=length)).unwrap();
        let limits = Limits::new().max_multiplications(100_000);
        let radius =
            [Radius::Default, Radius::Max, rng.random_range(0..code.minimum_distance()).into()];
        let options = Options::new().limits(limits).radius(radius[rng.random_range(0..3)]);
        let mut words = codewords(&code, depth, &mut channel);
        let columns =
            rng.random_range(code.minimum_distance() / 2..=code.minimum_distance() * 5 / 6);
        channel.add_column_errors(field, &mut words, columns).unwrap();
        channel.add_errors(field, &mut words[0], rng.random_range(0..2)).unwrap();
        let mut erased = || {
            (0..rng.random_range(0..5usize).saturating_sub(2))
                .map(|_| rng.random_range(0..length))
                .collect()
        };
        let erased: Vec<Vec<usize>> = (0..depth).map(|_| erased()).collect();
        let erased = Vec::from_iter(erased.iter().map(Vec::as_slice));

        let decoder = Decoder::with_options(code.clone(), &options.clone().joint(true)).unwrap();
        let found = match decoder.decode_joint(&words, &erased) {
            Err(Error::PastJointReach { radius, largest, .. }) if largest < radius => continue,
            found => found.unwrap(),
        };
        for (index, word) in words.iter().enumerate() {
            let Some(only) = found.words()[index].unique() else { continue };
            let differs = |i: &usize| word[*i] != only.codeword()[*i] && !erased[index].contains(i);
            assert_eq!(only.errors(), Vec::from_iter((0..length).filter(differs)));
            assert_eq!(code.encode(only.message()).unwrap(), only.codeword());
            let bound = found.together()[index].map(|together| together.columns());
            assert!(bound <= Some(found.radius()));
            assert!(Some(only.distance()) <= bound.xor(found.words()[index].radius()));
        }
        gained += usize::from(found.together().iter().any(Option::is_some));

        let plain = Decoder::with_options(code.clone(), &Options::new().limits(limits)).unwrap();
        let alone = words.iter().zip(&erased).map(|(word, erased)| {
            Some(plain.decode_with_erasures(word, erased).unwrap().unique()?.codeword().to_vec())
        });
        let alone: Option<Vec<_>> = alone.collect();
        if alone.is_some() && decoder.plan() == plain.plan() {
            assert_eq!(result(&found), alone);
        }
    }
    assert!(gained > 100, "{gained}");
}

#[test]
fn failures_keep_to_the_bound() {
    let code = Code::new(Binary8::new(5).unwrap(), 31, 16).unwrap();
    let decoder = Decoder::with_options(code, &Options::new().radius(10).joint(true)).unwrap();
    // The bounds are 1/31 and 1/(31 · 32³).
    assert!((10..=45).contains(&losses(&decoder, [2, 10, 1000])));
    assert_eq!(losses(&decoder, [2, 9, 300]), 0);
}

#[test]
fn depth_gives_reach_up_to_the_parity_and_noise_gives_nothing() {
    let (decoder, mut channel) = (ccsds(Options::new()), Channel::new(3));
    for (depth, columns) in [(1, 16), (2, 21), (5, 26), (8, 28), (40, 31), (300, 31)] {
        assert_eq!(losses(&decoder, [depth, columns, 3]), 0);
        assert_eq!(losses(&decoder, [depth, columns + 1, 3]), 3);
        let mut noise = vec![vec![0; 255]; depth];
        channel.add_column_errors(decoder.code().field(), &mut noise, 255).unwrap();
        let found = decoder.decode_joint(&noise, &[]).unwrap();
        assert_eq!(found.radius(), columns);
        assert!(found.words().iter().all(|word| word.candidates().is_empty()));
    }
    assert_eq!(losses(&ccsds(Options::new().radius(20).joint(true)), [5, 21, 3]), 3);
}

#[test]
fn powers_reach_what_the_count_of_unknowns_says() {
    fn check<F: FiniteField>(code: Code<F>, depth: usize) {
        let options =
            Options::new().limits(Limits::new().max_multiplications(30_000_000)).joint(true);
        let plans =
            options.joint_plans(Dimensions::new(code.length(), code.dimension()).unwrap(), depth);
        assert!(plans.len() > 2, "{plans:?}");
        for plan in &plans[1..] {
            let decoder =
                Decoder::with_options(code.clone(), &options.clone().radius(plan.radius()))
                    .unwrap();
            assert!(losses(&decoder, [depth, plan.radius(), 4]) <= 1, "{plan:?}");
            assert_eq!(losses(&decoder, [depth, plan.radius() + 1, 1]), 1, "{plan:?}");
        }
    }
    check(Code::new(Prime16::new(101).unwrap(), 60, 8).unwrap(), 2);
    check(Code::new(Binary8::new(8).unwrap(), 64, 12).unwrap(), 2);
    check(Code::new(Binary8::new(8).unwrap(), 64, 5).unwrap(), 3);

    // Below the rows' mean degree, the plain count would promise these columns to (2, 3).
    let code = Code::new(Binary8::new(8).unwrap(), 21, 8).unwrap();
    let decoder = Decoder::with_options(code, &Options::new().radius(10).joint(true)).unwrap();
    assert!(losses(&decoder, [3, 10, 20]) <= 1);
}

#[test]
fn words_help_each_other_despite_strays_and_erasures() {
    let (decoder, mut channel) = (ccsds(Options::new()), Channel::new(4));
    let (field, sent) = (decoder.code().field(), codewords(decoder.code(), 4, &mut channel));
    let mut check = |bursts: [&[(usize, usize)]; 4], erased: &[&[usize]], together: [bool; 4]| {
        let mut words = sent.clone();
        for (word, bursts) in words.iter_mut().zip(bursts) {
            for &(start, len) in bursts {
                channel.add_burst(field, &mut word[start..start + len], len).unwrap();
            }
        }
        let found = decoder.decode_joint(&words, erased).unwrap();
        assert_eq!(result(&found).as_ref(), Some(&sent));
        assert_eq!(Vec::from_iter(found.together().iter().map(Option::is_some)), together);
    };
    // One word shows the burst, and each other has strays of its own.
    check(
        [&[(0, 14)], &[(0, 20)], &[(0, 14), (50, 6)], &[(0, 14), (90, 6)]],
        &[],
        [false, true, true, true],
    );
    check([&[(0, 16)], &[(0, 22)], &[], &[]], &[], [false, true, false, false]);
    // The words that decode have their errors elsewhere.
    check([&[(100, 16)], &[(0, 21)], &[(0, 21)], &[(200, 16)]], &[], [false, true, true, false]);
    let erased = Vec::from_iter(20..26);
    check([&[(0, 22)]; 4], &[&erased, &[], &[3, 3], &[254]], [true; 4]);
}

#[test]
fn powers_take_erasures() {
    let (code, mut channel) =
        (Code::new(Prime16::new(101).unwrap(), 60, 8).unwrap(), Channel::new(5));
    let sent = codewords(&code, 2, &mut channel);
    let mut words = sent.clone();
    let wrong = channel.add_column_errors(code.field(), &mut words, 39).unwrap();
    let right = (0..60).find(|i| !wrong.contains(i)).unwrap();
    words[1][right] = u16::MAX;
    let decoder = Decoder::with_options(code, &Options::new().radius(41).joint(true)).unwrap();
    assert_eq!(
        result(&decoder.decode_joint(&words, &[&wrong[..2], &[right]]).unwrap()),
        Some(sent)
    );
}

#[test]
fn a_given_radius_still_holds_for_each_word_alone() {
    let (decoder, mut channel) = (ccsds(Options::new().radius(17).joint(true)), Channel::new(6));
    let framing = Framing::new().interleave(3).short_last(true);
    for len in [669, 300] {
        let mut stream = decoder.code().encode_frames(&framing, &vec![9; len]).unwrap();
        for word in 0..3 {
            (0..17).for_each(|i| {
                stream[3 * (20 * word + i) + word] ^=
                    1 + channel.symbols(decoder.code().field()).next().unwrap() % 200
            });
        }
        let found = decoder.decode_frames(&framing, &stream, &[]).unwrap();
        assert!(found.is_recovered() && found.data() == vec![9; len]);
        assert!(
            found
                .outcomes()
                .iter()
                .all(|word| word.radius() == Some(17) && word.log10_chance() < Some(-9.0))
        );
    }
}

#[test]
fn frames_survive_longer_bursts_even_when_short() {
    let [ccsds, rs41] =
        [Standard::CcsdsDual, Standard::Rs41].map(|own| own.byte_code(None, None).unwrap());
    // Only a code that is not cyclic shows at which end a short word lacks its symbols.
    let evaluated =
        CodeBuilder::new(Binary8::new(8).unwrap(), 255, 223).systematic(true).build().unwrap();
    for (code, depth, burst) in [(ccsds, 5, 120), (rs41, 4, 68), (evaluated, 5, 120)] {
        let mut channel = Channel::new(7);
        let framing = Framing::new().interleave(depth).short_last(true).mask(&Framing::CCSDS_MASK);
        let [alone, joint] = [false, true].map(|joint| {
            Decoder::with_options(code.clone(), &Options::new().joint(joint)).unwrap()
        });
        for len in [depth * code.dimension(), 402, 41] {
            let data = Vec::from_iter(channel.symbols(code.field()).take(len));
            let sent = code.encode_frames(&framing, &data).unwrap();
            let mut stream = sent.clone();
            let erased = [channel.add_burst(code.field(), &mut stream, burst).unwrap().start];
            assert!(!alone.decode_frames(&framing, &stream, &erased).unwrap().is_recovered());
            let found = joint.decode_frames(&framing, &stream, &erased).unwrap();
            assert!(found.is_recovered() && found.data() == data && found.repaired() == sent);
            assert!(
                found
                    .outcomes()
                    .iter()
                    .all(|word| word.together().is_some() && word.radius().is_none())
            );
        }
    }
}

#[test]
fn plans_have_the_published_reach_and_refuse_at_once() {
    let code = Dimensions::new(520, 128).unwrap();
    let plans = Options::new().joint_plans(code, 2);
    let shapes = Vec::from_iter(
        plans.iter().map(|plan| (plan.radius(), plan.multiplicity(), plan.list_size())),
    );
    assert!(
        [(261, 1, 1), (288, 2, 3), (303, 5, 8)].iter().all(|shape| shapes.contains(shape)),
        "{shapes:?}"
    );
    let largest = Options::new().radius(Radius::Max).joint_plan(code, 2).unwrap();
    assert_eq!(Some(&largest), plans.last());
    for (radius, is_possible) in [(largest.radius() + 1, true), (392, false), (usize::MAX, false)] {
        let refusal = Options::new().radius(radius).joint_plan(code, 2);
        let Err(Error::PastJointReach { cost, largest: named, .. }) = refusal else {
            panic!("{refusal:?}")
        };
        assert_eq!((cost.is_some(), named), (is_possible, largest.radius()));
    }
    for (depth, radius) in [(0, 0), (usize::MAX, 391)] {
        assert_eq!(
            Options::new().radius(Radius::Max).joint_plan(code, depth).unwrap().radius(),
            radius
        );
    }

    let decoder = ccsds(Options::new().radius(30).joint(true));
    assert!(matches!(
        decoder.frame_worker(&Framing::new().interleave(5)),
        Err(Error::PastJointReach { .. })
    ));
    let decoder = ccsds(Options::new());
    assert!(matches!(
        decoder.decode_joint(&[[0; 255]], &[&[], &[]]),
        Err(Error::ErasureLists { .. })
    ));
    assert!(matches!(decoder.decode_joint(&[[0; 254]], &[]), Err(Error::Code(_))));
}

#[test]
fn the_burst_channels_change_exactly_what_they_name() {
    let (field, mut channel) = (Binary8::new(1).unwrap(), Channel::new(8));
    let mut starts = [false; 4];
    for _ in 0..50 {
        let (mut frame, mut words) = ([0; 8], [[0; 8]; 2]);
        let burst = channel.add_burst(&field, &mut frame, 5).unwrap();
        assert!(burst.len() == 5 && (0..8).all(|i| (frame[i] == 1) == burst.contains(&i)));
        starts[burst.start] = true;
        let columns = channel.add_column_errors(&field, &mut words, 5).unwrap();
        let changed = Vec::from_iter((0..8).filter(|&i| words[0][i] + words[1][i] > 0));
        assert!(columns.len() == 5 && columns == changed);
    }
    assert_eq!(starts, [true; 4]);
    assert!(channel.add_burst(&field, &mut [0; 8], 9).is_err());
    assert!(channel.add_column_errors(&field, &mut [[0; 8]; 0], 1).is_err());
}

#[test]
fn words_with_alternatives_or_reliabilities_are_decoded_together() {
    let decoder = ccsds(Options::new().effort(1));
    let mut channel = Channel::new(9);
    let sent = codewords(decoder.code(), 4, &mut channel);
    let mut symbols = sent.clone();
    let wrong = channel.add_column_errors(decoder.code().field(), &mut symbols, 23).unwrap();
    let ratios = |symbols: &[u8]| {
        let bits = symbols.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
        let ratios = Vec::from_iter(bits.map(|bit| if bit == 0 { 4.0 } else { -4.0 }));
        Reliabilities::bits(&256.into(), &ratios).unwrap()
    };
    let soft = ratios(&symbols[0]);
    let idle = [(wrong[0], !sent[1][wrong[0]]), (wrong[1], sent[1][wrong[1]])];
    let helpful = Vec::from_iter(wrong[..12].iter().map(|&column| (column, sent[2][column])));
    let words = [
        Word::soft(&soft).with_erasures(&wrong[..2]),
        Word::new(&symbols[1]).with_alternatives(&idle),
        Word::new(&symbols[2]).with_alternatives(&helpful),
        Word::new(&symbols[3]),
    ];
    let found = decoder.decode_together(&words).unwrap();
    for (found, sent) in found.iter().zip(&sent) {
        assert_eq!(found.answer().unwrap().codeword(), sent);
        assert!(!found.outcome().is_doubtful());
    }
    assert!([0, 1, 3].iter().all(|&word| found[word].outcome().together().is_some()));

    let refusal = |word| decoder.decode_together(&[words[3], word]).unwrap_err();
    let short = ratios(&symbols[0][..254]);
    assert!(matches!(refusal(Word::soft(&short)), Error::Soft(_)));
    assert!(matches!(refusal(Word::soft(&soft).with_alternatives(&idle)), Error::Soft(_)));
    assert!(matches!(refusal(Word::new(&symbols[0][1..])), Error::Code(_)));
    assert!(matches!(refusal(words[3].with_erasures(&[255])), Error::Code(_)));
    assert!(matches!(refusal(words[3].with_alternatives(&[(255, 0)])), Error::Code(_)));
    assert_eq!(decoder.decode_together(&[]), Ok(Vec::new()));
}

#[test]
fn powers_count_a_repeated_word_once() {
    let code = Code::new(Prime16::new(101).unwrap(), 60, 8).unwrap();
    let mut channel = Channel::new(10);
    let mut words = codewords(&code, 2, &mut channel);
    channel.add_column_errors(code.field(), &mut words, 40).unwrap();
    let decoder = Decoder::with_options(code, &Options::new().radius(43).joint(true)).unwrap();
    words.push(words[0].clone());
    let found = decoder.decode_joint(&words, &[]).unwrap();
    // C(60, 40) is 10^15.6, and two independent words have 12 checks each to spare.
    let chance = found.together()[0].unwrap().log10_chance();
    assert!(chance > 15.6 - 24.0 * 101f64.log10() && chance < -6.0, "{chance}");
}
