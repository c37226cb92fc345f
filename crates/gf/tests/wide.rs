//! Binary fields of several words, against long multiplication and published moduli.

use gf::*;
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn big(number: Integer) -> BigUint {
    number.to_string().parse().unwrap()
}

fn integer(number: &BigUint) -> Integer {
    Integer::from_words(&number.to_u64_digits()).unwrap()
}

fn check_products(field: &Wide, rng: &mut ChaCha8Rng) {
    let modulus = big(field.modulus().unwrap());
    let degree = modulus.bits() - 1;
    for backend in Backend::available() {
        let field = field.clone().with_backend(backend).unwrap();
        let [x, y] =
            rng.random::<[[u32; 16]; 2]>().map(|x| BigUint::from_slice(&x) >> (512 - degree));
        let product = (0..degree).rev().fold(BigUint::ZERO, |high, bit| {
            let doubled: BigUint = high << 1;
            (&doubled ^ &modulus).min(doubled) ^ (&x * u8::from(y.bit(bit)))
        });
        let [a, b] = [&x, &y].map(|number| field.element(&integer(number)).unwrap());
        assert_eq!(big(field.number(field.mul(a, b))), product, "2^{degree} on {backend}");
        assert!(field.is_zero(a) || field.mul(a, field.inv(a).unwrap()) == field.one());
    }
}

#[test]
fn every_degree_has_a_default_field() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    (4..=512).for_each(|degree| check_products(&Wide::binary(degree).unwrap(), &mut rng));
    // Those of AES, of GCM, and of the curve B-163.
    for (degree, modulus) in [(8, "0x11b"), (128, "2^128+0x87"), (163, "2^163+0xc9")] {
        assert_eq!(Wide::binary(degree).unwrap().modulus(), modulus.parse().ok());
    }
    assert!(Wide::binary(3).is_err() && Wide::binary(513).is_err());
    assert!(FieldSpec::new(81.into()).unwrap().with_least_pentanomial().is_err());
}

#[test]
fn dense_moduli_reduce_too() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for degree in [65, 127, 128, 129, 193, 256, 320, 511, 512] {
        let mut draw = || {
            let low = BigUint::from_slice(&rng.random::<[u32; 16]>()) >> (512 - degree);
            Wide::with_modulus(integer(&(low | BigUint::from(1u8) << degree))).ok()
        };
        let field = std::iter::repeat_with(&mut draw).flatten().next().unwrap();
        (0..20).for_each(|_| check_products(&field, &mut rng));
    }
}

#[test]
fn exactly_the_irreducible_moduli_are_taken() {
    for modulus in 0..2048u64 {
        let expected = Binary64::with_modulus(modulus.into()).is_ok();
        assert_eq!(Wide::with_modulus(Integer::from(modulus)).is_ok(), expected, "{modulus}");
    }
    // The square of an irreducible polynomial has its only factor at half the degree.
    let square = Wide::with_modulus("2^326+2^14+2^12+2^6+1".parse().unwrap());
    assert!(matches!(square, Err(FieldError::ReducibleModulus { .. })));
}
