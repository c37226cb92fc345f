//! The facts that the search reports, checked against the codes that made the words.

use gf::{Binary8, FieldSpec, FiniteField, Prime16};
use grs::{Channel, Code, CodeBuilder, Cyclic, Standard};
use multitrial_identify::{IdentifyError, find_codes};

/// Four random codewords, each with `errors` errors.
fn received<F: FiniteField>(code: &Code<F>, errors: usize) -> Vec<Vec<u16>> {
    let field = code.field();
    let mut channel = Channel::new(7);
    let word = |_| {
        let message: Vec<_> = channel.symbols(field).take(code.dimension()).collect();
        let mut word = code.encode(&message).unwrap();
        channel.add_errors(field, &mut word, errors).unwrap();
        word.iter().map(|&symbol| field.number_u64(symbol) as u16).collect()
    };
    (0..4).map(word).collect()
}

#[test]
fn the_facts_are_those_of_the_encoder() {
    let roots = Cyclic::new(1).generator(3.into()).lowest_first(true);
    let field = Binary8::with_modulus(0x11b).unwrap();
    let code = CodeBuilder::cyclic(field, 30, 20, roots.clone()).build().unwrap();
    let found = find_codes(&received(&code, 2), None).unwrap();
    let [usual, reversed] = &found[..] else { panic!("{found:?}") };
    assert_eq!(usual.field().modulus(), Some(0x11b.into()));
    assert_eq!((usual.length(), usual.dimension()), (30, 20));
    assert_eq!((usual.first_root(), usual.root_step(), usual.generator()), (1, 1, Some(3)));
    assert!(usual.is_lowest_first() && !reversed.is_lowest_first());
    assert!(!usual.is_dual_basis() && !usual.has_usual_size());
    assert_eq!(usual.standard(), None);
    assert_eq!(usual.cyclic(), roots);
}

#[test]
fn standards_are_recognised_at_any_size() {
    for (standard, length, dimension, is_usual) in
        [(Standard::Jt65, 63, 12, true), (Standard::CcsdsDual, 60, 28, false)]
    {
        let code = standard.byte_code(Some(length), Some(dimension)).unwrap();
        let found = find_codes(&received(&code, 5), None).unwrap().remove(0);
        assert_eq!(found.standard(), Some(standard));
        assert_eq!(found.has_usual_size(), is_usual);
        assert_eq!(found.is_dual_basis(), standard == Standard::CcsdsDual);
    }
}

#[test]
fn both_symbol_orders_hold_the_codewords_over_a_prime_field() {
    let field = Prime16::new(101).unwrap();
    let code = CodeBuilder::cyclic(field, 40, 28, Cyclic::new(17).root_step(3)).build().unwrap();
    let spec = FieldSpec::new(101.into()).unwrap();
    let found = find_codes(&received(&code, 3), Some(&spec)).unwrap();
    assert_eq!(found.len(), 2);
    for found in found {
        let builder =
            CodeBuilder::cyclic(code.field().clone(), 40, found.dimension(), found.cyclic());
        let rebuilt = builder.build().unwrap();
        assert_eq!(rebuilt.dimension(), 28);
        assert!(received(&code, 0).iter().all(|codeword| rebuilt.contains(codeword)));
    }
}

#[test]
fn constant_and_saturated_words_name_no_code() {
    let words = [[0; 15], [15; 15], [15; 15], [9; 15]];
    assert_eq!(find_codes(&words, None), Ok(Vec::new()));
}

#[test]
fn a_reducible_modulus_is_refused() {
    let field = FieldSpec::new(4.into()).unwrap().with_modulus(5.into()).unwrap();
    let found = find_codes(&[[1, 2, 3]], Some(&field));
    assert!(matches!(found, Err(IdentifyError::InvalidField(_))));
}
