//! Codes against their definitions, and the refusals.

use gf::{Binary8, Binary16, Field, FiniteField, Prime16, Prime256};
use grs::{Channel, Code, CodeBuilder, CodeError, Cyclic, Standard};
use polymat::Poly;

fn f17() -> Prime16 {
    Prime16::new(17).unwrap()
}

#[test]
fn evaluation_codes_evaluate() {
    let (points, multipliers) = (vec![5, 0, 16, 2, 9], vec![1, 3, 16, 2, 7]);
    let code = CodeBuilder::with_points(f17(), points.clone(), 3)
        .multipliers(multipliers.clone())
        .build()
        .unwrap();
    let codeword = code.encode(&[4, 0, 11]).unwrap();
    let expected = points.iter().zip(&multipliers).map(|(x, w)| (4 + 11 * x * x) % 17 * w % 17);
    assert_eq!(codeword, expected.collect::<Vec<_>>());
    assert_eq!(code.message(&codeword).unwrap(), [4, 0, 11]);
    assert!(code.contains(&codeword) && !code.contains(&[1, 0, 0, 0, 0]) && !code.contains(&[]));
    let punctured = code.puncture(&[3, 0, 3]).unwrap();
    assert_eq!(punctured.encode(&[4, 0, 11]).unwrap(), [codeword[1], codeword[2], codeword[4]]);
    assert_eq!(Code::new(f17(), 17, 2).unwrap().points().as_slice()[..2], [0, 1]);
    assert_eq!(Code::new(f17(), 16, 2).unwrap().points().as_slice()[..2], [1, 2]);
}

/// Systematic encoding as textbooks do it: the data, less its remainder by the generator.
fn check_against_division<F: FiniteField>(code: &Code<F>, generator: u64, first: u64, step: u64) {
    let (field, parity) = (code.field(), code.length() - code.dimension());
    let root = |i| field.pow(field.element_u64(generator).unwrap(), step * (first + i));
    let divisor = Poly::from_roots(field, &(0..parity as u64).map(root).collect::<Vec<_>>());
    let mut message: Vec<_> = Channel::new(1).symbols(field).take(code.dimension()).collect();
    let data = Poly::new(
        field,
        [vec![field.zero(); parity], message.iter().rev().copied().collect()].concat(),
    );
    let mut expected =
        data.sub(field, &data.div_rem(field, &divisor).unwrap().1).into_coefficients();
    expected.resize(code.length(), field.zero());
    if code.message_positions().start == 0 {
        expected.reverse();
    } else {
        message.reverse();
    }
    assert_eq!(code.encode(&message).unwrap(), expected);
    assert_eq!(code.message(&expected).unwrap(), message);
    assert_eq!(expected[code.message_positions()], message);
}

#[test]
fn cyclic_codes_are_multiples_of_their_generator() {
    let roots = Cyclic::new(5).root_step(3).generator(3.into());
    check_against_division(&CodeBuilder::cyclic(f17(), 13, 6, roots).build().unwrap(), 3, 5, 3);
    check_against_division(&Standard::Ccsds.byte_code(None, None).unwrap(), 2, 112, 11);
    check_against_division(&Standard::Ccsds.byte_code(Some(100), Some(84)).unwrap(), 2, 120, 11);
    check_against_division(&Standard::Dvb.byte_code(None, Some(20)).unwrap(), 2, 0, 1);
    let kp4 = Standard::Kp4.code(Binary16::with_modulus(0x409).unwrap(), None, None).unwrap();
    check_against_division(&kp4, 2, 0, 1);
    check_against_division(&kp4.shorten(500).unwrap(), 2, 0, 1);
    let jt65 = Standard::Jt65.byte_code(None, None).unwrap();
    assert_eq!(jt65.message_positions(), 51..63);
    check_against_division(&jt65, 2, 3, 1);
    check_against_division(&jt65.shorten(11).unwrap(), 2, 3, 1);
    assert!(matches!(jt65.shorten(12), Err(CodeError::Dimension { .. })));
    let roots = Cyclic::new(5).root_step(3).generator(3.into()).lowest_first(true);
    check_against_division(&CodeBuilder::cyclic(f17(), 13, 6, roots).build().unwrap(), 3, 5, 3);
}

#[test]
fn standards_give_their_published_parities() {
    // DMR's generator polynomial, and the first row of P25's (24, 12) generator matrix.
    let dmr = Standard::Dmr.byte_code(Some(4), None).unwrap();
    assert_eq!(dmr.encode(&[1]).unwrap(), [1, 14, 56, 64]);
    let p25 = Standard::P25.byte_code(Some(24), Some(12)).unwrap();
    assert_eq!(
        p25.encode(&[1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]).unwrap()[12..],
        [0o62, 0o44, 0o03, 0o25, 0o14, 0o16, 0o27, 0o03, 0o53, 0o04, 0o36, 0o47]
    );
}

#[test]
fn a_shortened_code_drops_zeros() {
    let code = CodeBuilder::new(f17(), 9, 5).systematic(true).build().unwrap();
    let whole = code.encode(&[0, 0, 7, 1, 16]).unwrap();
    assert_eq!(whole[..5], [0, 0, 7, 1, 16]);
    assert_eq!(code.shorten(2).unwrap().encode(&[7, 1, 16]).unwrap(), whole[2..]);
}

#[test]
fn bad_codes_say_what_to_change() {
    use CodeError::*;
    let with_points = |points: &[u16]| CodeBuilder::with_points(f17(), points.to_vec(), 1);
    assert!(matches!(
        with_points(&[1, 2, 1]).build(),
        Err(Points(polymat::PointsError::Repeated { .. }))
    ));
    assert!(matches!(with_points(&[1, 17]).build(), Err(NotAnElement { position: 1, .. })));
    assert!(matches!(
        with_points(&[1, 2]).multipliers(vec![1, 0]).build(),
        Err(ZeroMultiplier { position: 1, .. })
    ));
    assert!(matches!(with_points(&[1, 2]).multipliers(vec![1]).build(), Err(Length { .. })));
    assert!(matches!(Code::new(f17(), 4, 0), Err(Dimension { .. })));
    assert!(matches!(Code::new(f17(), 4, 5), Err(Dimension { .. })));
    assert!(matches!(Code::new(f17(), 18, 5), Err(FieldTooSmall { points: 17, .. })));
    assert!(matches!(Code::new(f17(), usize::MAX, 5), Err(TooLong { .. })));

    let code = Code::new(f17(), 4, 2).unwrap();
    assert!(matches!(code.encode(&[1]), Err(Length { len: 1, expected: 2, .. })));
    assert!(matches!(code.encode(&[1, 99]), Err(NotAnElement { .. })));
    assert!(matches!(code.puncture(&[4]), Err(Position { .. })));
    assert!(matches!(code.puncture(&[0, 1, 2]), Err(Dimension { .. })));

    let aes = Binary8::with_modulus(0x11b).unwrap();
    let cyclic = |n, roots| CodeBuilder::cyclic(aes.clone(), n, 9, roots).build();
    assert!(cyclic(51, Cyclic::new(0)).is_ok());
    assert!(matches!(cyclic(52, Cyclic::new(0)), Err(GeneratorOrder { order: 51, .. })));
    assert!(matches!(cyclic(52, Cyclic::new(0).generator(0.into())), Err(Generator { .. })));
    assert!(matches!(cyclic(51, Cyclic::new(0).dual_basis(true)), Err(NotInStandard { .. })));
    assert!(matches!(Standard::Qr.code(aes, Some(26), Some(9)), Err(NotInStandard { .. })));
    for (standard, n, k) in [
        ("qr", None, Some(9)),
        ("dvb", Some(256), None),
        ("ccsds", Some(255), Some(222)),
        ("kp4", None, None),
    ] {
        assert!(matches!(
            standard.parse::<Standard>().unwrap().byte_code(n, k),
            Err(NotInStandard { .. })
        ));
    }
}

#[test]
fn channels_are_seeded_and_exact() {
    let field = Prime256::new("2^130-5".parse().unwrap()).unwrap();
    let run = |seed| {
        let mut word = vec![field.zero(); 1000];
        let positions = Channel::new(seed).add_errors(&field, &mut word, 400).unwrap();
        assert!((0..1000).filter(|&i| !field.is_zero(word[i])).eq(positions.iter().copied()));
        assert!(positions.len() == 400 && word.iter().any(|&a| field.number(a).bits() == 130));
        word
    };
    assert!(run(1) == run(1) && run(1) != run(2));
    let (mut channel, mut bits) = (Channel::new(3), [0; 10_000]);
    let changed = channel.add_noise(&Binary8::new(1).unwrap(), &mut bits, 0.3).unwrap().len();
    assert!(
        (2800..3200).contains(&changed) && bits.iter().filter(|&&bit| bit == 1).count() == changed
    );
    assert!(channel.add_errors(&f17(), &mut [0], 2).is_err());
    assert!(channel.add_noise(&f17(), &mut [0], f64::NAN).is_err());
}

#[test]
fn each_way_to_find_the_parity_agrees_with_division() {
    let field = Binary16::new(16).unwrap();
    // No parity; a matrix; few syndromes, in narrow rows or for a long code; one product.
    let sizes = [
        (9, 9),
        (300, 298),
        (500, 498),
        (4000, 3900),
        (9000, 8900),
        (1600, 800),
        (1600, 799),
        (1600, 257),
        (1600, 256),
        // The largest matrix that is taken before a product, and the next.
        (1028, 260),
        (1029, 261),
        (9000, 70),
    ];
    for ((n, k), lowest_first) in sizes.into_iter().flat_map(|size| [(size, false), (size, true)]) {
        let roots = Cyclic::new(3).lowest_first(lowest_first);
        check_against_division(
            &CodeBuilder::cyclic(field.clone(), n, k, roots).build().unwrap(),
            2,
            3,
            1,
        );
    }
}

#[test]
fn systematic_codewords_are_those_of_the_plain_code() {
    let field = Prime16::new(65521).unwrap();
    let sizes = [(20, 3), (20, 19), (700, 697), (6000, 5900), (1600, 500), (1600, 800), (400, 129)];
    for ((n, k), kind) in sizes.into_iter().flat_map(|size| (0..4).map(move |kind| (size, kind))) {
        // Each kind of progression, and then each with its last point out of step.
        let point = |i: usize| if kind % 2 == 0 { 3 * i as u16 } else { field.pow(17, i as u64) };
        let points = (0..n - 1).chain([if kind < 2 { n - 1 } else { n + 5 }]).map(point).collect();
        let builder = CodeBuilder::with_points(field.clone(), points, k)
            .multipliers((5..5 + n as u16).collect());
        let coefficients: Vec<_> = Channel::new(2).symbols(&field).take(k).collect();
        let expected = builder.clone().build().unwrap().encode(&coefficients).unwrap();
        let mut codeword = vec![u16::MAX; n];
        builder
            .systematic(true)
            .build()
            .unwrap()
            .encode_into(&expected[..k], &mut codeword)
            .unwrap();
        assert_eq!(codeword, expected);
    }
}

#[test]
fn syndromes_are_their_sums_with_and_without_a_table() {
    fn check<F: FiniteField>(code: Code<F>) {
        let (field, points, n) = (code.field(), code.points(), code.length());
        let word: Vec<_> = Channel::new(4).symbols(field).take(n).collect();
        let mut terms = word.clone();
        code.symbols_to_values(&mut terms);
        terms.iter_mut().zip(points.weights()).for_each(|(t, &w)| *t = field.mul(*t, w));
        let mut expected = Vec::new();
        for _ in 0..n {
            expected.insert(0, terms.iter().fold(field.zero(), |sum, &t| field.add(sum, t)));
            terms.iter_mut().zip(points.as_slice()).for_each(|(t, &x)| *t = field.mul(*t, x));
        }
        for first in [code.dimension(), 0] {
            let mut sums = word[first..].to_vec();
            code.reversed_syndromes(&mut sums, &word, &mut word.clone());
            assert_eq!(sums, expected[first..], "({n}, {})", code.dimension());
        }
    }
    // The table of (256, 128) is the largest.
    for (n, k) in [(1, 1), (99, 99), (16, 12), (256, 128), (256, 127), (257, 129)] {
        let builder = CodeBuilder::new(Prime16::new(65521).unwrap(), n, k);
        check(builder.multipliers((5..5 + n as u16).collect()).build().unwrap());
        check(
            CodeBuilder::cyclic(Binary16::new(10).unwrap(), n, k, Cyclic::new(3)).build().unwrap(),
        );
    }
    check(Standard::CcsdsDual.byte_code(None, None).unwrap());
}

#[test]
fn a_refused_message_leaves_the_buffer_alone() {
    let (code, mut buffer) = (Code::new(f17(), 4, 2).unwrap(), [9; 4]);
    let short = code.encode_into(&[1, 2], &mut buffer[..3]);
    assert!(matches!(short, Err(CodeError::Length { len: 3, expected: 4, .. })));
    assert!(matches!(code.encode_into(&[1, 17], &mut buffer), Err(CodeError::NotAnElement { .. })));
    assert_eq!(buffer, [9; 4]);
}
