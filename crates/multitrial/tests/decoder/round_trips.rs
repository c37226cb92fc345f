//! Every value that can be made is stored and read back, in JSON and in a binary format.

use std::fmt::Debug;

use multitrial::gf::*;
use multitrial::polymat::{Poly, PolyMatrix};
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Serialize;
use serde::de::DeserializeOwned;

fn copies<T: Serialize + DeserializeOwned>(value: &T) -> [T; 2] {
    let (text, bytes) =
        (serde_json::to_string(value).unwrap(), postcard::to_allocvec(value).unwrap());
    let read = serde_json::from_str(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
    [read, postcard::from_bytes(&bytes).unwrap_or_else(|error| panic!("{text}: {error}"))]
}

fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    copies(value).iter().for_each(|copy| assert_eq!(copy, value));
}

/// Returns how many of the fields exist.
fn fields<F>(made: impl Iterator<Item = Result<F, FieldError>>) -> usize
where
    F: FiniteField<Elem: Serialize + DeserializeOwned + Default>
        + Serialize
        + DeserializeOwned
        + PartialEq
        + Debug,
{
    let (mut rng, mut channel) = (ChaCha8Rng::seed_from_u64(1), Channel::new(1));
    let check = |field: F| {
        survives(&field);
        let mut poly = |len| Poly::new(&field, channel.symbols(&field).take(len).collect());
        survives(&PolyMatrix::from_fn(rng.random_range(0..3), rng.random_range(0..3), |i, j| {
            poly(i + j)
        }));

        let length = rng.random_range(1..=6.min(field.order().to_u64().unwrap_or(6))) as usize;
        let multipliers =
            channel.symbols(&field).filter(|&w| !field.is_zero(w)).take(length).collect();
        let code =
            CodeBuilder::new(field.clone(), length, rng.random_range(1..=length.div_ceil(2)));
        let code = code.multipliers(multipliers).systematic(rng.random()).build().unwrap();
        let word = Vec::from_iter(channel.symbols(&field).take(length));
        let message = &word[..code.dimension()];
        copies(&code)
            .iter()
            .for_each(|copy| assert_eq!(copy.encode(message), code.encode(message)));

        // At the widest radius, a short code has ties.
        let decoder =
            Decoder::with_options(code, &Options::new().radius(Radius::Max).mode(Mode::All))
                .unwrap();
        let erased = Vec::from_iter((0..length).filter(|_| rng.random_bool(0.2)));
        survives(&decoder.decode_with_erasures(&word, &erased).unwrap());
        survives(&decoder.plan().dimensions());
    };
    made.flatten().map(check).count()
}

#[test]
fn every_kind_of_field_and_what_is_made_over_it() {
    let primes = || {
        ["2", "3", "257", "65537", "2^32-5", "2^53+5", "2^64-59", "2^127-1", "2^521-1", "2^607-1"]
            .into_iter()
            .map(|text| text.parse::<Integer>().unwrap())
    };
    let small = || primes().filter_map(|prime| prime.to_u64());
    let counts = [
        fields((0..512).map(Binary8::with_modulus)),
        fields((0..=17).map(Binary16::new).chain((0..64).map(Binary16::with_modulus))),
        fields((0..=65).map(Binary64::new).chain((0..64).map(Binary64::with_modulus))),
        fields(
            (0..14).flat_map(|prime| (0..4).map(move |degree| OddExtension::new(prime, degree))),
        ),
        fields(
            (0..60)
                .flat_map(|modulus| [3, 7].map(|prime| OddExtension::with_modulus(prime, modulus))),
        ),
        fields((0..30).chain([65521]).map(Prime16::new)),
        fields(small().filter_map(|prime| prime.try_into().ok()).map(Prime32::new)),
        fields(small().map(Prime64::new)),
        fields(primes().map(Prime256::new)),
        fields(primes().map(Prime576::new)),
        fields(primes().map(Wide::prime).chain([1, 2, 8, 64, 65, 128].map(Wide::binary))),
    ];
    assert!(counts.iter().all(|&count| count >= 3), "{counts:?}");

    for order in (0..70).map(Integer::from).chain(primes()) {
        let Ok(spec) = FieldSpec::new(order) else { continue };
        survives(&spec);
        (0..140)
            .filter_map(|modulus| spec.clone().with_modulus(modulus.into()).ok())
            .for_each(|spec| survives(&spec));
    }
}

#[test]
fn elements_in_strings_open_as_the_command_writes_them() {
    let large = "18446744069414584320";
    let line = format!(
        r#"{{"radius":1,"candidates":[{{"distance":0,"message":["{large}"],"codeword":["{large}","7"],"errors":[]}}]}}"#
    );
    let found: Decoding<u64> = serde_json::from_str(&line).unwrap();
    assert_eq!(found.candidates()[0].codeword(), [0xffff_ffff_0000_0000, 7]);
    assert!(serde_json::from_str::<Decoding<u32>>(&line).is_err());
    assert_eq!(serde_json::from_str::<Poly<u64>>(r#"["3","0"]"#).unwrap(), Poly::from(vec![3]));
    assert!(serde_json::from_str::<Poly<u64>>(r#"["18446744073709551616"]"#).is_err());
}

#[test]
fn candidates_out_of_order_or_of_unequal_length_are_refused() {
    let read = |first: &str, second: &str| {
        let candidate = |codeword| {
            format!(r#"{{"distance":1,"message":[1],"codeword":{codeword},"errors":[0]}}"#)
        };
        let text =
            format!(r#"{{"radius":1,"candidates":[{},{}]}}"#, candidate(first), candidate(second));
        let wide = serde_json::from_str::<Decoding<Residue<256, 4>>>(&text)
            .map(|_| ())
            .map_err(|error| error.to_string());
        assert!(
            text.contains("2^")
                || serde_json::from_str::<Decoding<u8>>(&text).is_ok() == wide.is_ok()
        );
        wide
    };
    assert_eq!([read("[1,9]", "[1,10]"), read("[9,1]", r#"["2^70",0]"#)], [Ok(()), Ok(())]);
    for (first, second, cause) in [
        ("[1,10]", "[1,9]", "by codeword"),
        (r#"["2^71",0]"#, r#"["2^70",1]"#, "by codeword"),
        ("[1,9]", "[1,9]", "distinct"),
        ("[1,9]", "[2,9,9]", "length"),
    ] {
        assert!(read(first, second).unwrap_err().contains(cause));
    }
}

#[test]
fn a_stored_matrix_is_checked_against_its_field() {
    let matrix: PolyMatrix<u16> =
        serde_json::from_str(r#"{"columns":2,"rows":[[[1],[2]],[[3,99],[17]]]}"#).unwrap();
    let error = matrix.clone().checked(&Prime16::new(17).unwrap()).unwrap_err();
    assert_eq!((error.power, error.entry), (1, Some((1, 0))));
    assert_eq!(matrix.clone().checked(&Prime16::new(101).unwrap()), Ok(matrix));
}
