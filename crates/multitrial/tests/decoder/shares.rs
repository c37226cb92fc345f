//! Secrets against the trial of every k shares, and the search for k.

use multitrial::gf::{Binary8, Field, Prime16};
use multitrial::polymat::Poly;
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A secret, and a row for each x from 1.
fn deal(
    field: &Binary8,
    order: u8,
    [count, threshold, len]: [usize; 3],
    rng: &mut ChaCha8Rng,
) -> (Vec<u8>, Vec<Vec<u8>>) {
    let polys: Vec<_> = (0..len)
        .map(|_| Poly::new(field, (0..threshold).map(|_| rng.random_range(0..=order)).collect()))
        .collect();
    let at = |x| polys.iter().map(|poly| poly.evaluate(field, x)).collect();
    (at(0), (1..=count as u8).map(at).collect())
}

fn shares(rows: &[Vec<u8>]) -> Shares {
    let line = |(row, x): (&Vec<u8>, usize)| format!("{x}-{}", hex::encode(row));
    Shares::parse(ShareFormat::Bytes, &rows.iter().zip(1..).map(line).collect::<Vec<_>>()).unwrap()
}

/// Lagrange's formula on the rows in `subset`.
fn through(field: &Binary8, rows: &[Vec<u8>], subset: u32, at: u8) -> Vec<u8> {
    let xs = || (1..=rows.len() as u8).filter(|x| subset >> (x - 1) & 1 == 1);
    let mut sum = vec![0; rows[0].len()];
    for x in xs() {
        let factors = xs()
            .filter(|&other| other != x)
            .map(|other| field.mul(at ^ other, field.inv(x ^ other).unwrap()));
        field.axpy(&mut sum, factors.fold(1, |a, b| field.mul(a, b)), &rows[usize::from(x) - 1]);
    }
    sum
}

#[test]
fn the_list_is_that_of_trying_every_k_shares() {
    let (field, mut rng, mut ties) = (Binary8::new(4).unwrap(), ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..400 {
        let (count, threshold, len) =
            (rng.random_range(3..10), rng.random_range(1..4), rng.random_range(1..4));
        let [mut rows, rival] =
            [(); 2].map(|()| deal(&field, 15, [count, threshold, len], &mut rng).1);
        for _ in 0..rng.random_range(0..count) {
            let (row, column) = (rng.random_range(0..count), rng.random_range(0..len));
            match rng.random() {
                true => rows[row] = rival[row].clone(),
                false => rows[row][column] = rng.random_range(0..16),
            }
        }
        let (at, mode) =
            (rng.random_range(0..16), [Mode::All, Mode::Closest][rng.random_range(0..2)]);
        let found = fit_shares(
            field.clone(),
            &shares(&rows),
            Some(threshold),
            at,
            &Options::new().mode(mode),
        )
        .unwrap();
        let subsets = (0u32..1 << count).filter(|subset| subset.count_ones() as usize == threshold);
        let mut expected: Vec<_> = subsets
            .map(|subset| {
                let errors: Vec<_> = (0..count)
                    .filter(|&i| through(&field, &rows, subset, i as u8 + 1) != rows[i])
                    .collect();
                (errors.len(), through(&field, &rows, subset, at), errors)
            })
            .filter(|one| Some(one.0) <= found.radius())
            .collect();
        expected.sort();
        expected.dedup();
        let least = expected.first().map(|first| first.0);
        expected.retain(|one| mode == Mode::All || Some(one.0) == least);
        let listed =
            found.candidates().iter().filter(|_| !found.is_by_symbol() && !found.is_joint());
        let listed: Vec<_> = listed
            .map(|one| (one.errors().len(), one.value().to_vec(), one.errors().to_vec()))
            .collect();
        assert_eq!(listed, expected);
        ties += usize::from(listed.len() > 1);
    }
    assert!(ties > 20, "{ties}");
}

#[test]
fn long_shares_may_each_have_a_wrong_byte() {
    let (field, mut rng) = (Binary8::with_modulus(0x11b).unwrap(), ChaCha8Rng::seed_from_u64(2));
    let (secret, mut rows) = deal(&field, 255, [9, 3, 5000], &mut rng);
    let fitted = |rows: &[Vec<u8>], threshold| {
        fit_shares(field.clone(), &shares(rows), threshold, 0, &Options::new()).unwrap()
    };
    rows[0].iter_mut().for_each(|byte| *byte = rng.random());
    rows[5][4999] ^= 1;
    let found = fitted(&rows, None);
    assert_eq!((found.dimension(), found.is_by_symbol()), (Some(3), false));
    assert_eq!(
        (found.candidates()[0].value(), found.candidates()[0].errors()),
        (&secret[..], &[0, 5][..])
    );

    (1..8).for_each(|row| rows[row][row * 600] ^= 1);
    let found = fitted(&rows, Some(3));
    assert!(found.is_by_symbol() && found.candidates()[0].value() == secret);
    assert_eq!(found.candidates()[0].errors(), Vec::from_iter(0..8));

    rows[1..6].iter_mut().flatten().for_each(|byte| *byte = rng.random());
    assert!(
        fitted(&rows, Some(3)).candidates().is_empty() && fitted(&rows, None).dimension().is_none()
    );
}

#[test]
fn one_good_share_past_the_threshold_is_enough() {
    let (field, mut rng) = (Binary8::with_modulus(0x11b).unwrap(), ChaCha8Rng::seed_from_u64(4));
    for (count, threshold, len, wrong) in [(10, 3, 32, 6), (20, 5, 5000, 14), (20, 5, 8, 13)] {
        let (secret, mut rows) = deal(&field, 255, [count, threshold, len], &mut rng);
        // The last wrong share shows it only in its last byte.
        rows[1..wrong].iter_mut().flatten().for_each(|byte| *byte = rng.random());
        let start = if len > 8 { len - 1 } else { 0 };
        rows[wrong][start..].iter_mut().for_each(|byte| *byte ^= rng.random_range(1..=255));
        let fitted = |rows: &[Vec<u8>], threshold, radius: Radius| {
            fit_shares(field.clone(), &shares(rows), threshold, 0, &Options::new().radius(radius))
        };
        for (threshold, radius) in [(Some(threshold), wrong.into()), (None, Radius::Default)] {
            let found = fitted(&rows, threshold, radius).unwrap();
            assert!(found.is_joint() && found.candidates()[0].value() == secret);
            assert_eq!(found.candidates()[0].errors(), Vec::from_iter(1..=wrong));
        }
        assert!(
            fitted(&rows, Some(threshold), (wrong - 1).into()).unwrap().candidates().is_empty()
        );
        let refusal = fitted(&rows, Some(threshold), (count - threshold).into());
        assert!(matches!(refusal, Err(Error::PastJointReach { .. })));
        rows[0].iter_mut().for_each(|byte| *byte = rng.random());
        assert!(fitted(&rows, Some(threshold), Radius::Default).unwrap().candidates().is_empty());
    }
}

#[test]
fn lines_are_read_or_refused_by_number() {
    use ShareError::*;
    use ShareFormat::*;
    let plain = Shares::parse(Vault, &["", "", "00112233aabb01", "ffeeddccbbaa02"]).unwrap();
    let pasted = ["# keys", "", "Unseal Key 1: ABEiM6q7AQ==", " - \"FFEE DDCC BBAA 02\", # mine"];
    assert_eq!(Shares::parse(Vault, &pasted).unwrap(), plain);
    let titled =
        Shares::parse(Vault, &["Keys", "ABEiM6q7AQ", "Initial Root Token: hvs.x9Y8z7"]).unwrap();
    assert_eq!((titled.lines(), titled.ignored()), (&[2][..], &[1, 3][..]));
    assert_eq!(
        Shares::parse(Ssss, &["my-safe#2-07–AB"]),
        Ok(Shares::parse(Ssss, &["7-ab"]).unwrap())
    );

    let refusal = |format, lines: &[&str]| Shares::parse(format, lines).unwrap_err();
    assert!(matches!(
        refusal(Bytes, &["1-aa", "2-bbcc", "3-ddee"]),
        Length { line: 1, other: 2, .. }
    ));
    assert!(matches!(refusal(Bytes, &["1-aa", "", "01-bb"]), RepeatedX { line: 3, first: 1, .. }));
    assert!(matches!(refusal(Bytes, &["Shares"]), TooFew { count: 0, .. }));
    for bad in ["2-bx", "2-b", "2-", "bb", "x2-bb1234"] {
        assert!(matches!(refusal(Bytes, &["1-aa", bad]), Malformed { line: 2, .. }), "{bad}");
    }
    assert!(matches!(
        refusal(Vault, &["00112233445566778899aabbccddeeO1"]),
        Malformed { line: 1, .. }
    ));
    let wide = Shares::parse(Ssss, &[format!("1-{}", "ab".repeat(128))]).unwrap();
    assert!(matches!(wide.field(), Err(Error::Shares(TooWide { bits: 1024, .. }))));

    let fitted = |lines: &[&str], threshold| {
        let shares = Shares::parse(Bytes, lines).unwrap();
        fit_shares(Binary8::new(4).unwrap(), &shares, Some(threshold), 0, &Options::new())
            .unwrap_err()
    };
    assert!(matches!(fitted(&["1-01"], 3), Error::Shares(TooFew { count: 1, needed: 3, .. })));
    for bad in ["16-01", "2-10"] {
        assert!(matches!(fitted(&["1-01", bad], 1), Error::Shares(OutsideField { line: 2, .. })));
    }
}

#[test]
fn the_least_dimension_is_the_degree_that_was_used() {
    let (field, mut channel) = (Prime16::new(65521).unwrap(), Channel::new(3));
    for (length, dimension, errors) in
        [(3, 1, 0), (12, 3, 6), (12, 11, 0), (40, 7, 21), (140, 65, 20), (12, 3, 12)]
    {
        let message: Vec<_> = channel.symbols(&field).take(dimension).collect();
        let mut word =
            Code::new(field.clone(), length, dimension).unwrap().encode(&message).unwrap();
        channel.add_errors(&field, &mut word, errors).unwrap();
        let points: Vec<_> = (1..).zip(word).collect();
        let options = if length > 100 { Options::new().radius(20) } else { Options::new() };
        assert_eq!(
            least_dimension(field.clone(), &points, &options),
            Ok((errors < length).then_some(dimension))
        );
        if errors == length {
            let frugal = options.limits(Limits::new().max_multiplications(600));
            assert!(matches!(
                least_dimension(field.clone(), &points, &frugal),
                Err(Error::DimensionUnknown { .. })
            ));
        }
    }
}

#[test]
fn the_same_damage_in_two_shares_never_makes_a_wrong_secret_sure() {
    let field = Binary8::with_modulus(0x11b).unwrap();
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    // Beside the two shares that are alike, some are noise. That leaves two checks in each case.
    for (count, threshold, noisy) in [(5, 3, 0), (6, 3, 1), (10, 3, 5)] {
        let mut misled = 0;
        for round in 0..240 {
            let (secret, mut rows) = deal(&field, 255, [count, threshold, 16], &mut rng);
            let mut mask = [0; 16];
            match round % 4 {
                0 => mask[rng.random_range(0..16)] = 1 << rng.random_range(0..8),
                1 => mask[3..7].iter_mut().for_each(|byte| *byte = rng.random_range(1..=255)),
                2 => mask.fill(0xff),
                _ => mask.iter_mut().for_each(|byte| *byte = 1 << rng.random_range(0..8)),
            }
            let damaged = rand::seq::index::sample(&mut rng, count, 2 + noisy).into_vec();
            damaged[..2].iter().for_each(|&row| field.add_slice(&mut rows[row], &mask));
            damaged[2..].iter().for_each(|&row| rng.fill(&mut rows[row][..]));
            let found =
                fit_shares(field.clone(), &shares(&rows), Some(threshold), 0, &Options::new());
            for wrong in found.unwrap().candidates().iter().filter(|one| one.value() != secret) {
                assert!(wrong.log10_chance() > -3.0, "{count} shares, round {round}: {wrong:?}");
                misled += 1;
            }
        }
        assert!(misled > 0, "{count} shares");
    }
}

#[test]
fn intact_symbols_choose_k_and_only_wrong_ones_blame_a_share() {
    let field = Binary8::with_modulus(0x11b).unwrap();
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    let (secret, mut rows) = deal(&field, 255, [5, 3, 32], &mut rng);
    let chance = |rows: &[Vec<u8>]| {
        let found = fit_shares(field.clone(), &shares(rows), None, 0, &Options::new()).unwrap();
        assert_eq!((found.dimension(), found.evidence()), (Some(3), Evidence::Complete));
        assert_eq!(found.candidates()[0].value(), secret);
        assert!(!format!("{found:?}").contains(&format!("{:?}", secret)[1..12]));
        found.outcome().log10_chance().unwrap()
    };
    assert!((chance(&rows) + 64.0 * 256f64.log10()).abs() < 1e-6);
    rows[1][7] ^= 4;
    assert!((chance(&rows) - (5.0 / 256f64).log10()).abs() < 0.01);
    rng.fill(&mut rows[1][..]);
    assert!(chance(&rows) < -50.0);
    assert_eq!(Secrets::default().outcome().grounds(), Grounds::None(Reason::NoDimension));
}

/// The points (x, y) for x from 1, on a random polynomial but for so many errors.
fn points_near(
    field: &Prime16,
    [length, dimension, errors]: [usize; 3],
    channel: &mut Channel,
) -> Vec<(u16, u16)> {
    let mut message: Vec<_> = channel.symbols(field).take(dimension).collect();
    message[dimension - 1] = 1;
    let mut word = Code::new(field.clone(), length, dimension).unwrap().encode(&message).unwrap();
    channel.add_errors(field, &mut word, errors).unwrap();
    (1..).zip(word).collect()
}

#[test]
fn the_least_dimension_is_that_of_fitting_every_k() {
    let field = Prime16::new(257).unwrap();
    let mut channel = Channel::new(7);
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let mut found = 0;
    for round in 0..150 {
        let length = rng.random_range(2..20);
        let shape = [length, rng.random_range(1..=length), rng.random_range(0..=length / 2)];
        let mut points = points_near(&field, shape, &mut channel);
        if round % 3 == 0 {
            // This polynomial has no errors, and yet a constant passes through many of its points.
            let roots = Vec::from_iter(1..=rng.random_range(0..length as u16));
            let vanishing = Poly::from_roots(&field, &roots);
            points.iter_mut().for_each(|(x, y)| *y = vanishing.evaluate(&field, *x));
        }
        let options = if round % 5 == 0 { Options::new().radius(1) } else { Options::new() };
        let expected = (1..length).find_map(|k| {
            let fitted = fit(field.clone(), &points, k, &options)
                .or_else(|_| fit(field.clone(), &points, k, &Options::new()))
                .unwrap();
            let best = fitted.candidates().first()?;
            let degree = best.message().iter().rposition(|&c| c != 0).unwrap_or(0);
            (best.log10_chance()? + (length as f64).log10() < -3.0).then_some(degree + 1)
        });
        assert_eq!(least_dimension(field.clone(), &points, &options), Ok(expected), "{points:?}");
        found += usize::from(expected.is_some());
    }
    assert!(found > 50, "{found}");
}

#[test]
fn few_errors_among_many_points_need_no_list_decoding() {
    let field = Prime16::new(65521).unwrap();
    let mut channel = Channel::new(8);
    // The lower k would pass this limit long before the right one is reached.
    let options = Options::new().limits(Limits::new().max_multiplications(2_000_000));
    for shape in [[400, 200, 0], [400, 201, 5], [400, 390, 2], [400, 90, 140], [400, 1, 0]] {
        let points = points_near(&field, shape, &mut channel);
        assert_eq!(least_dimension(field.clone(), &points, &options), Ok(Some(shape[1])));
    }
    let zeros = Vec::from_iter((1..=400).map(|x| (x, 0)));
    assert_eq!(least_dimension(field.clone(), &zeros, &options), Ok(Some(1)));
    for bad in [[(1, 1), (1, 1), (2, 1)], [(1, 1), (2, 65521), (3, 1)]] {
        assert!(matches!(least_dimension(field.clone(), &bad, &options), Err(Error::Code(_))));
    }
}

#[test]
fn blanked_shares_do_not_pass_for_a_threshold_of_one() {
    let field = Binary8::with_modulus(0x11b).unwrap();
    let code = Code::new(field.clone(), 9, 3).unwrap();
    let polynomials = [[7, 1, 90], [200, 33, 5], [16, 250, 77], [9, 8, 121]];
    let columns = polynomials.map(|polynomial| code.encode(&polynomial).unwrap());
    for blanked in 2..=7 {
        let share =
            |index: usize| columns.each_ref().map(|own| own[index] * u8::from(index >= blanked));
        let lines = Vec::from_iter(
            (0..9).map(|index| format!("{}-{}", index + 1, hex::encode(share(index)))),
        );
        let shares = Shares::parse(ShareFormat::Bytes, &lines).unwrap();
        let found = fit_shares(field.clone(), &shares, None, 0, &Options::new()).unwrap();
        if blanked <= 3 {
            assert_eq!(found.dimension(), Some(3));
            assert_eq!(found.candidates()[0].value(), [7, 200, 16, 9]);
        }
        let is_right =
            found.candidates().first().is_some_and(|first| first.value() == [7, 200, 16, 9]);
        assert!(
            is_right || !found.outcome().has_answer() || found.outcome().is_doubtful(),
            "{found:?}"
        );
    }
}
