//! The `serde` forms of every crate, pinned by the samples in `tests/stored`. A sample never
//! changes: a new form gets a new file, and the old one must still open.

use std::fmt::Debug;

use multitrial::gf::*;
use multitrial::gs_interp::Parameters;
use multitrial::polymat::{Poly, PolyMatrix};
use multitrial::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::contract::{WORD, paper_code};

const SAMPLES: &str = include_str!("../stored/version-1.json");
/// The forms that came after those.
const LATER: &str = include_str!("../stored/version-2.json");

fn open<T: Serialize + DeserializeOwned>(name: &str) -> T {
    let named = |file| serde_json::from_str::<Value>(file).unwrap().get(name).cloned();
    let sample = named(SAMPLES).or_else(|| named(LATER)).unwrap();
    let value: T = serde_json::from_value(sample.clone()).unwrap();
    assert_eq!(serde_json::to_value(&value).unwrap(), sample, "{name}");
    value
}

fn pinned<T: Serialize + DeserializeOwned + PartialEq + Debug>(name: &str, expected: T) {
    assert_eq!(open::<T>(name), expected);
}

#[test]
fn the_samples_open_and_are_written_again_unchanged() {
    let big = Prime256::new("2^127-1".parse().unwrap()).unwrap();
    pinned("binary8", Binary8::new(8).unwrap());
    pinned("binary16", Binary16::new(16).unwrap());
    pinned("binary64", Binary64::new(64).unwrap());
    pinned("odd_extension", OddExtension::new(3, 2).unwrap());
    pinned("prime16", Prime16::new(17).unwrap());
    pinned("prime16", Prime32::new(17).unwrap());
    pinned("prime16", FieldSpec::new(17.into()).unwrap());
    pinned("prime64", Prime64::new((1 << 61) - 1).unwrap());
    pinned("big_poly", Poly::from(vec![big.one(), big.neg(big.one())]));
    pinned("big_prime", big);
    let rows =
        vec![vec![vec![1u16].into(), vec![0, 0, 1].into()], vec![Poly::zero(), vec![2].into()]];
    pinned("matrix", PolyMatrix::from_rows(rows).unwrap());
    pinned("empty_matrix", PolyMatrix::<u8>::zeros(0, 3));
    pinned("dimensions", Dimensions::new(16, 4).unwrap());
    pinned("parameters", Dimensions::new(16, 4).unwrap().least_parameters(8).unwrap());
    let decoder = Decoder::new(paper_code()).unwrap();
    pinned("decoding", decoder.decode(&WORD).unwrap());
    pinned(
        "too_many_erasures",
        decoder.decode_with_erasures(&WORD, &Vec::from_iter(0..13)).unwrap(),
    );
    assert_eq!(open::<Code<Prime16>>("code").encode(&[1, 1]).unwrap(), [1, 8, 12]);
    let dual = Standard::CcsdsDual.byte_code(Some(4), Some(2)).unwrap();
    assert_eq!(open::<Code<Binary8>>("dual_code").encode(&[7, 9]), dual.encode(&[7, 9]));
}

#[test]
fn the_later_samples_open_and_are_written_again_unchanged() {
    let wide = Wide::binary(128).unwrap();
    pinned(
        "wide_poly",
        Poly::from(vec![wide.one(), wide.element(&"2^100".parse().unwrap()).unwrap()]),
    );
    pinned("wide_binary", wide);
    pinned("wide_prime", Wide::prime("2^607-1".parse().unwrap()).unwrap());
    let cyclic = Cyclic::new(1).lowest_first(true);
    let code = CodeBuilder::cyclic(Binary8::new(3).unwrap(), 4, 2, cyclic).build().unwrap();
    assert_eq!(open::<Code<Binary8>>("lowest_first_code").encode(&[7, 3]), code.encode(&[7, 3]));
}

#[test]
fn reading_validates() {
    fn refused<T: DeserializeOwned>(text: &str, cause: &str) {
        let message = serde_json::from_str::<T>(text).err().expect(text).to_string();
        assert!(message.contains(cause), "{message}");
    }
    refused::<Prime16>(r#"{"order":15}"#, "no field");
    refused::<Prime16>(r#"{"order":16}"#, "not a prime");
    refused::<Binary8>(r#"{"order":17}"#, "power of two");
    refused::<Binary8>(r#"{"order":256,"modulus":257}"#, "reducible");
    refused::<PolyMatrix<u8>>(r#"{"columns":2,"rows":[[[1]]]}"#, "row 0");
    refused::<Parameters>(
        r#"{"length":16,"dimension":4,"multiplicity":1,"list_size":2,"radius":8}"#,
        "does not reach",
    );
    let code = |points, dual| {
        format!(
            r#"{{"field":{{"order":17}},"dimension":1,"points":{points},"multipliers":[1,1],"systematic":false,"dual_basis":{dual}}}"#
        )
    };
    refused::<Code<Prime16>>(&code("[3,3]", false), "are the same");
    refused::<Code<Prime16>>(&code("[3,17]", false), "outside");
    refused::<Code<Prime16>>(&code("[3,4]", true), "ccsds-dual");
    refused::<Candidate<u8>>(
        r#"{"distance":1,"message":[1],"codeword":[1],"errors":[1]}"#,
        "positions",
    );
    refused::<Decoding<u8>>(
        r#"{"radius":0,"candidates":[{"distance":1,"message":[1],"codeword":[1],"errors":[0]}]}"#,
        "radius",
    );
    assert_eq!(serde_json::from_str::<Poly<u8>>("[1,0,0]").unwrap().degree(), Some(0));
}

/// Each sample with one number replaced opens or is refused, and what opens can be used.
#[test]
fn damaged_samples_never_panic() {
    let Value::Object(samples) = serde_json::from_str(SAMPLES).unwrap() else {
        panic!("not an object")
    };
    let mut opened = 0;
    for text in samples.values().map(Value::to_string) {
        for (start, _) in text.match_indices(|c: char| c.is_ascii_digit()) {
            for number in ["0", "2", "-1", "65537", "18446744073709551615", "null"] {
                let end = start + text[start..].find(|c: char| !c.is_ascii_digit()).unwrap();
                let damaged = [&text[..start], number, &text[end..]].concat();
                if let Ok(code) = serde_json::from_str::<Code<Prime16>>(&damaged) {
                    assert!(code.contains(&code.encode(&vec![1; code.dimension()]).unwrap()));
                    opened += 1;
                }
                opened += usize::from(serde_json::from_str::<Decoding<u16>>(&damaged).is_ok());
                opened += usize::from(serde_json::from_str::<Parameters>(&damaged).is_ok());
                opened += usize::from(serde_json::from_str::<PolyMatrix<u16>>(&damaged).is_ok());
                opened += usize::from(serde_json::from_str::<Binary64>(&damaged).is_ok());
            }
        }
    }
    assert!(opened > 0);
}

#[test]
fn version_3_opens_with_its_evidence() {
    let samples: Value = serde_json::from_str(include_str!("../stored/version-3.json")).unwrap();
    for (name, evidence) in [("list", "complete"), ("soft", "likely"), ("joint", "likely")] {
        let found: Decoding<u8> = serde_json::from_value(samples[name].clone()).unwrap();
        assert_eq!(found.evidence().name(), evidence);
        assert_eq!(found.answer().unwrap().message(), [5]);
        assert_eq!(serde_json::to_value(&found).unwrap(), samples[name]);
    }
}

#[test]
fn a_code_and_a_result_over_an_extension_come_back() {
    let field = Extension::new(0xffff_ffff_0000_0001, 2).unwrap();
    let code = Code::new(field.clone(), 6, 2).unwrap();
    let message = Vec::from_iter(Channel::new(1).symbols(&field).take(2));
    let word = code.encode(&message).unwrap();
    let found = Decoder::new(code.clone()).unwrap().decode(&word).unwrap();

    let json = serde_json::to_string(&(&code, &found)).unwrap();
    let compact = postcard::to_allocvec(&(&code, &found)).unwrap();
    let copies: [(Code<Extension>, Decoding<Coefficients>); 2] =
        [serde_json::from_str(&json).unwrap(), postcard::from_bytes(&compact).unwrap()];
    for (code, found) in copies {
        assert_eq!(code.encode(&message).unwrap(), word);
        assert_eq!(found.candidates()[0].message(), message);
    }
    // `Wide` holds the same field with other elements, and must not misread these.
    assert!(serde_json::from_str::<(Code<Wide>, Decoding<Residue<1024, 16>>)>(&json).is_err());
}
