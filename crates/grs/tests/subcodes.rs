//! Subfield subcodes, against their definitions.

use std::collections::BTreeSet;

use gf::{Binary8, Binary16, FiniteField, OddExtension, Prime16, Wide};
use grs::{Code, CodeBuilder, CodeError, Cyclic, Standard, bch_degree, least_primitive_modulus};

/// Compares a subcode with the words over the prime field that its parent contains.
fn check_against_every_word<F: FiniteField>(parent: &Code<F>) {
    let field = parent.field();
    let prime = field.characteristic().to_u64().unwrap();
    let length = parent.length() as u32;
    let word = |number: u64| {
        Vec::from_iter((0..length).map(|place| field.embed(number / prime.pow(place) % prime)))
    };
    let words =
        Vec::from_iter((0..prime.pow(length)).map(word).filter(|word| parent.contains(word)));
    let code = match parent.subfield_subcode() {
        Err(CodeError::NoMessage { .. }) => return assert_eq!(words.len(), 1),
        code => code.unwrap(),
    };
    assert_eq!(prime.pow(code.dimension() as u32), words.len() as u64);

    // A message position is one that the earlier positions do not determine.
    let starts = |len: usize| {
        let numbers =
            |word: &Vec<F::Elem>| Vec::from_iter(word[..len].iter().map(|&a| field.number_u64(a)));
        BTreeSet::from_iter(words.iter().map(numbers)).len()
    };
    let earliest = Vec::from_iter(
        (0..code.length()).filter(|&position| starts(position + 1) > starts(position)),
    );
    assert_eq!(code.subfield().unwrap().message_positions(), earliest);
    for word in &words {
        let message = Vec::from_iter(earliest.iter().map(|&position| word[position]));
        assert_eq!(code.message(word).unwrap(), message);
        assert_eq!(code.encode(&message).unwrap(), *word);
        assert!(code.parent().contains(word));
    }
}

#[test]
fn a_subcode_has_the_words_of_its_parent_over_the_prime_field() {
    for checks in 0..5 {
        let field = Binary8::new(4).unwrap();
        let points = vec![3, 2, 1, 0, 9, 8, 14, 5, 7, 6, 11];
        check_against_every_word(
            &CodeBuilder::with_points(field.clone(), points, 11 - checks).build().unwrap(),
        );
        let roots = Cyclic::new(checks as u64).lowest_first(true);
        check_against_every_word(
            &CodeBuilder::cyclic(field, 11, 11 - checks, roots).build().unwrap(),
        );
        check_against_every_word(
            &Code::new(OddExtension::new(3, 2).unwrap(), 7, 7 - checks).unwrap(),
        );
        check_against_every_word(&Code::new(Prime16::new(5).unwrap(), 5, 5 - checks).unwrap());
    }
}

#[test]
fn bch_codes_have_the_dimensions_of_the_textbooks() {
    for (length, errors, dimension) in
        [(7, 1, 4), (7, 3, 1), (31, 5, 11), (63, 11, 16), (255, 18, 131), (8528, 24, 8192)]
    {
        let modulus = least_primitive_modulus(bch_degree(length)).unwrap();
        let code =
            Code::bch(Binary16::with_modulus(modulus as u32).unwrap(), length, errors).unwrap();
        assert_eq!((code.dimension(), code.minimum_distance()), (dimension, 2 * errors + 1));
        assert_eq!(code.message_positions(), 0..dimension);
    }
    let linux = [0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003];
    assert!((5..=15).map(least_primitive_modulus).eq(linux.map(Some)));
    assert_eq!([0, 1, 33].map(least_primitive_modulus), [None, Some(3), None]);
}

#[test]
fn pocsag_has_its_synchronisation_word() {
    // That word is a codeword of the (31, 21) code, followed by a parity bit.
    let code = Code::bch(Binary8::with_modulus(0x25).unwrap(), 31, 2).unwrap();
    let word = 0x7cd2_15d8_u32.to_be_bytes();
    assert_eq!(code.encode_packed(&word[..3]).unwrap(), word);
    assert_eq!(code.pack(&code.unpack_word(&[0xff; 4]).unwrap()), [0xff, 0xff, 0xff, 0xfe]);
}

#[test]
fn a_repeated_root_of_a_goppa_polynomial_counts_once_in_two() {
    let distance = |polynomial: &[u8]| {
        Code::goppa(Binary8::new(5).unwrap(), Vec::from_iter(2..32), polynomial)
            .unwrap()
            .minimum_distance()
    };
    // The polynomials are X, X², X³, X(X + 1) and X²(X + 1).
    let polynomials: [&[u8]; 5] = [&[0, 1], &[0, 0, 1], &[0, 0, 0, 1], &[0, 1, 1], &[0, 0, 1, 1]];
    assert_eq!(polynomials.map(distance), [3, 3, 5, 5, 5]);
}

#[test]
fn what_is_no_subcode_is_refused_by_name() {
    let field = || Binary8::new(4).unwrap();
    let goppa =
        |polynomial: &[u8]| Code::goppa(field(), vec![4, 5, 6, 7, 8, 9], polynomial).unwrap_err();
    assert!(matches!(goppa(&[6, 1]), CodeError::GoppaRoot { position: 2, .. }));
    assert!(matches!(goppa(&[]), CodeError::GoppaRoot { position: 0, .. }));
    assert!(matches!(goppa(&[16, 1]), CodeError::NotAnElement { .. }));
    assert!(matches!(goppa(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 1]), CodeError::NoMessage { .. }));
    for (length, errors) in [(8, 2), (15, 8), (15, usize::MAX), (0, 0)] {
        assert!(matches!(Code::bch(field(), length, errors), Err(CodeError::NoMessage { .. })));
    }
    let code = Code::bch(field(), 15, 3).unwrap();
    assert!(matches!(
        code.encode(&[0, 1, 2, 0, 0]),
        Err(CodeError::NotInSubfield { position: 2, .. })
    ));
    assert!(!code.contains(&code.parent().encode(&[2; 9]).unwrap()));
    assert!(matches!(code.unpack_word(&[0; 3]), Err(CodeError::PackedLength { .. })));
    let refusals = [
        code.puncture(&[0]).map(drop),
        code.parent().unpack_word(&[0; 2]).map(drop),
        Standard::CcsdsDual.byte_code(None, None).unwrap().subfield_subcode().map(drop),
        Code::bch(Wide::binary(128).unwrap(), 200, 1).map(drop),
    ];
    assert!(refusals.iter().all(|refusal| matches!(refusal, Err(CodeError::Subcode { .. }))));
}
