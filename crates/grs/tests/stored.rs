//! A code's stored form, in a readable format and in both kinds of compact one.
#![cfg(feature = "serde")]

use gf::{Binary8, FiniteField, Integer};
use grs::{Code, Standard};
use serde::Serialize;

#[derive(Serialize)]
struct Version1 {
    field: Binary8,
    dimension: usize,
    points: Vec<Integer>,
    multipliers: Vec<Integer>,
    systematic: bool,
    dual_basis: bool,
}

/// A value follows, so that a reader which takes too much or too little is caught.
fn forms(value: &impl Serialize) -> [Vec<u8>; 3] {
    let (pair, mut cbor) = ((value, 1u8), Vec::new());
    ciborium::into_writer(&pair, &mut cbor).unwrap();
    [serde_json::to_vec(&pair).unwrap(), postcard::to_allocvec(&pair).unwrap(), cbor]
}

#[test]
fn a_code_with_nothing_new_is_stored_as_version_1() {
    let code = Standard::CcsdsDual.byte_code(Some(6), Some(2)).unwrap();
    let numbers = |list: &[u8]| list.iter().map(|&a| code.field().number(a)).collect();
    let old = Version1 {
        field: code.field().clone(),
        dimension: 2,
        points: numbers(code.points().as_slice()),
        multipliers: numbers(code.multipliers()),
        systematic: true,
        dual_basis: true,
    };
    assert_eq!(forms(&code), forms(&old));
}

#[test]
fn either_order_opens_again() {
    for standard in [Standard::Qr, Standard::Rs41] {
        let code = standard.byte_code(Some(6), Some(2)).unwrap();
        let [json, postcard, cbor] = forms(&code);
        let opened: [(Code<Binary8>, u8); 3] = [
            serde_json::from_slice(&json).unwrap(),
            postcard::from_bytes(&postcard).unwrap(),
            ciborium::from_reader(&cbor[..]).unwrap(),
        ];
        for (copy, next) in opened {
            assert_eq!((copy.encode(&[7, 9]), next), (code.encode(&[7, 9]), 1));
        }
    }
}

#[test]
fn a_subcode_opens_again_as_a_subcode() {
    let parent = Standard::Rs41.byte_code(Some(60), Some(56)).unwrap();
    let code = parent.subfield_subcode().unwrap();
    let message = Vec::from_iter((0..code.dimension()).map(|index| u8::from(index % 3 == 0)));
    let [json, postcard, cbor] = forms(&code);
    let opened: [(Code<Binary8>, u8); 3] = [
        serde_json::from_slice(&json).unwrap(),
        postcard::from_bytes(&postcard).unwrap(),
        ciborium::from_reader(&cbor[..]).unwrap(),
    ];
    for (copy, next) in opened {
        assert_eq!((copy.encode(&message).unwrap(), next), (code.encode(&message).unwrap(), 1));
    }
}
