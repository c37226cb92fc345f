//! The scalar arithmetic of every field, against the laws and against other implementations.

use ark_ff::{Fp64, MontBackend, MontConfig, PrimeField};
use gf::laws::{check_field, check_finite_field};
use gf::*;
use num_bigint::BigUint;
use num_rational::Ratio;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn spec(order: &str) -> FieldSpec {
    FieldSpec::new(order.parse().unwrap()).unwrap()
}

struct Laws;

impl FieldVisitor for Laws {
    type Output = ();
    fn visit<F: FiniteField>(self, field: F) {
        assert_eq!(check_finite_field(&field), Ok(()), "order {}", field.order());
    }
}

const PRIMES: [&str; 18] = [
    "3",
    "17",
    "257",
    "32771",
    "65521",
    "65537",
    "2013265921",
    "2^31-1",
    "2^32-5",
    "2^32+15",
    "2^61-1",
    "2^64-2^32+1",
    "2^64-59",
    "2^127-1",
    "2^256-189",
    "2^521-1",
    "2^607-1",
    "2^1024-105",
];
const BN254: &str = "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";

#[test]
fn every_field_obeys_the_laws_on_every_back_end() {
    let binary = (1..=20).chain([31, 32, 63, 64, 65, 128, 512]).map(|degree| format!("2^{degree}"));
    let others = PRIMES.into_iter().chain([BN254, "9", "27", "625", "3^10", "251^2"]);
    for order in binary.chain(others.map(String::from)) {
        for backend in Backend::available() {
            spec(&order).with_backend(backend).visit(Laws).unwrap();
        }
    }
    Laws.visit(Prime16::new(2).unwrap());
    Laws.visit(BigPrime::<640, 10>::new("2^607-1".parse().unwrap()).unwrap());
    Laws.visit(Wide::binary(8).unwrap());
    Laws.visit(Binary16::new(3).unwrap());
    Laws.visit(Binary64::new(1).unwrap());
    Laws.visit(OddExtension::new(7, 1).unwrap());
    Laws.visit(Counting::new(Prime16::new(17).unwrap()));
}

struct AgainstBigIntegers;

impl FieldVisitor for AgainstBigIntegers {
    type Output = ();
    fn visit<F: FiniteField>(self, field: F) {
        let big = |number: Integer| number.to_string().parse::<BigUint>().unwrap();
        let p = big(field.order());
        let element = |x: &BigUint| field.element(&x.to_string().parse().unwrap()).unwrap();
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..300 {
            let [x, y] = [(); 2].map(|()| BigUint::from_slice(&rng.random::<[u32; 32]>()) % &p);
            let (a, b) = (element(&x), element(&y));
            assert_eq!(big(field.number(field.mul(a, b))), &x * &y % &p);
            assert_eq!(big(field.number(field.add(a, b))), (&x + &y) % &p);
            assert_eq!(big(field.number(field.embed(u64::MAX))), u64::MAX % &p);
        }
    }
}

#[test]
fn prime_fields_agree_with_big_integers() {
    for prime in PRIMES {
        spec(prime).visit(AgainstBigIntegers).unwrap();
    }
}

fn shift_and_add(a: u64, b: u64, modulus: u128) -> u64 {
    let step = |high: u128, bit: u32| {
        (high << 1).min(high << 1 ^ modulus) ^ u128::from(a * (b >> bit & 1))
    };
    (0..64).rev().fold(0, step) as u64
}

#[test]
fn exactly_the_irreducible_moduli_give_byte_fields() {
    let fields: Vec<_> = (0..1024).filter_map(|m| Binary8::with_modulus(m).ok()).collect();
    let count = |degree| fields.iter().filter(|field| field.modulus().ilog2() == degree).count();
    assert_eq!([1, 2, 3, 4, 5, 6, 7, 8, 9].map(count), [2, 1, 2, 3, 6, 9, 18, 30, 0]);
    for field in fields {
        let largest = (field.order().to_u64().unwrap() - 1) as u8;
        let all: Vec<u8> = (0..=largest).collect();
        for &c in &all {
            let mut products = all.clone();
            field.scale(&mut products, c);
            let expected =
                |&a: &u8| shift_and_add(a.into(), c.into(), field.modulus().into()) as u8;
            assert_eq!(products, all.iter().map(expected).collect::<Vec<_>>());
        }
    }
}

#[test]
fn wide_binary_fields_agree_with_shift_and_add() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for degree in 1..=64 {
        let wide = Binary64::new(degree).unwrap();
        let narrow = Binary16::new(degree).ok();
        for _ in 0..200 {
            let [a, b] = rng.random::<[u64; 2]>().map(|x| x >> (64 - degree));
            let product = shift_and_add(a, b, wide.modulus());
            assert_eq!(wide.mul(a, b), product);
            assert!(narrow.iter().all(|field| field.mul(a as u16, b as u16) == product as u16));
        }
    }
}

#[test]
fn default_moduli_are_the_conway_polynomials() {
    let binary = [
        0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9,
        0x8035, 0x1002d,
    ];
    for (degree, modulus) in (2..).zip(binary) {
        assert_eq!(Binary16::new(degree).unwrap().modulus(), modulus);
    }
    // From Frank Lübeck's tables.
    let odd = [
        (3, 2, 17),
        (3, 3, 34),
        (3, 4, 137),
        (3, 6, 908),
        (3, 10, 61160),
        (5, 4, 747),
        (5, 6, 16777),
        (7, 5, 16818),
        (13, 4, 29226),
        (37, 3, 50910),
        (251, 2, 123_749),
    ];
    for (prime, degree, modulus) in odd {
        assert_eq!(OddExtension::new(prime, degree).unwrap().modulus(), modulus);
    }
}

#[test]
fn odd_extensions_add_digit_by_digit() {
    // X² + 1 is irreducible over F_3 but not primitive.
    let field = OddExtension::with_modulus(3, 10).unwrap();
    for (a, b) in (0..81).map(|pair| (pair / 9, pair % 9)) {
        assert_eq!(field.add(a, b), (a / 3 + b / 3) % 3 * 3 + (a + b) % 3);
    }
    assert_eq!(field.mul(3, 3), 2);
}

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct Goldilocks;

#[test]
fn adapters_obey_the_laws() {
    let number = |a: Fp64<MontBackend<Goldilocks, 1>>| a.into_bigint().0[0].into();
    Laws.visit(PrimeAdapter::new("2^64-2^32+1".parse().unwrap(), number).unwrap());
    assert!(PrimeAdapter::new(17.into(), number).is_err());
    let samples = [(1, 2), (-3, 1), (5, 6)].map(|(n, d)| Ratio::<i128>::new(n, d));
    assert_eq!(check_field(&Adapter::new(), &samples), Ok(()));
}

#[test]
fn the_laws_reject_a_ring() {
    let violation = check_field(&Adapter::<i64>::new(), &[2, 3]).unwrap_err();
    assert!(violation.to_string().contains("inv"), "{violation}");
}

#[test]
fn bad_fields_name_their_fault() {
    let refusal = |order: &str, modulus: Option<u64>| {
        let spec = FieldSpec::new(order.parse().unwrap());
        let spec = modulus.into_iter().fold(spec, |spec, m| spec?.with_modulus(m.into()));
        spec.and_then(|spec| spec.visit(Laws)).unwrap_err()
    };
    for order in ["0", "1", "6", "561", "2^256-187", "3825123056546413051", "2^1023+1"] {
        assert!(matches!(refusal(order, None), FieldError::NotPrimePower { .. }), "{order}");
    }
    for order in ["2^513", "2^1023"] {
        assert!(matches!(refusal(order, None), FieldError::UnsupportedOrder { .. }), "{order}");
    }
    for (order, modulus) in [("256", 0x101), ("2^16", 0x10001), ("2^32", 0x1_0000_0001), ("9", 11)]
    {
        assert!(matches!(refusal(order, Some(modulus)), FieldError::ReducibleModulus { .. }));
    }
    for (order, modulus) in [("256", 0x1d), ("256", 0x211), ("9", 20)] {
        assert!(matches!(refusal(order, Some(modulus)), FieldError::ModulusDegree { .. }));
    }
    assert!(matches!(refusal("17", Some(19)), FieldError::NeedlessModulus { .. }));
    assert!(matches!(Prime32::new(9), Err(FieldError::NotPrime { .. })));
    assert!(Prime64::new(2).is_err() && Binary8::new(0).is_err() && Binary8::new(9).is_err());
}

#[test]
fn integers_parse_or_say_why_not() {
    let parse = |text: &str| text.parse::<Integer>();
    assert_eq!(parse("15 * 2**27 + 1"), Ok(2_013_265_921.into()));
    assert_eq!(parse("0X101"), Ok(257.into()));
    for text in ["", "2^", "1 2", "-1", "2^3^2", "1_0", "0x", "١"] {
        assert_eq!(parse(text), Err(ParseIntegerError::Malformed), "{text}");
    }
    assert_eq!(parse("2^99999999999999999999"), Err(ParseIntegerError::TooLarge));
    assert_eq!(parse("2^1024"), Err(ParseIntegerError::TooLarge));
    assert_eq!(parse("2^1024-1").unwrap().bits(), 1024);
    assert_eq!(parse("2-3"), Err(ParseIntegerError::Negative));
}

#[test]
fn a_field_with_large_tables_is_built_on_a_small_stack() {
    // X^9 · X = X^3 + 1 under the modulus X^10 + X^3 + 1.
    let product = || gf::Binary16::with_modulus(0x409).unwrap().mul(1 << 9, 2);
    let thread = std::thread::Builder::new().stack_size(64 * 1024).spawn(product).unwrap();
    assert_eq!(thread.join().unwrap(), 0b1001);
}
