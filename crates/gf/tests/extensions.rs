//! Extensions of large primes, against the definition, Plonky3 and arkworks.

use ark_ff::{Fp2, Fp2Config, Fp128, MontBackend, MontConfig, MontFp, PrimeField};
use gf::laws::check_finite_field;
use gf::*;
use num_bigint::BigUint;
use p3_baby_bear::BabyBear;
use p3_field::extension::{BinomialExtensionField, BinomiallyExtendable};
use p3_field::{BasedVectorSpace, PrimeField64};
use p3_goldilocks::Goldilocks;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each order, and its modulus if that is not the default. Between them they have both layouts,
/// every type of prime field, full and partly filled elements, and sparse and dense moduli.
const FIELDS: [(&str, &str); 19] = [
    ("257^2", ""),
    ("(2^31-1)^2", "(2^31-1)^2+1"),
    ("(2^31-1)^3", ""),
    ("2013265921^4", ""),
    ("2013265921^5", ""),
    ("(2^31-2^24+1)^6", "(2^31-2^24+1)^6+(2^31-2^24+1)^3+1"),
    ("2013265921^8", ""),
    ("(2^32-5)^2", ""),
    ("(2^64-2^32+1)^2", ""),
    ("(2^64-2^32+1)^4", ""),
    ("(2^61-1)^3", ""),
    ("(2^64-2^32+1)^5", ""),
    ("2013265921^32", ""),
    ("3^11", "3^11+2*3^2+1"),
    // The cyclotomic polynomials of 13 and 43, modulo which these primes are primitive roots.
    ("7^12", "16148168401"),
    ("3^42", "164128483697268538813"),
    ("(2^127-1)^2", ""),
    ("(2^255-19)^4", ""),
    ("(2^512-569)^2", ""),
];

fn integer(text: &str) -> Integer {
    text.parse().unwrap()
}

fn big(number: Integer) -> BigUint {
    number.to_string().parse().unwrap()
}

fn spec(order: &str, modulus: &str) -> Result<FieldSpec, FieldError> {
    let spec = FieldSpec::new(integer(order))?;
    if modulus.is_empty() { Ok(spec) } else { spec.with_modulus(integer(modulus)) }
}

/// Seeded elements, among which are runs of zeros, of −1 and of the largest element.
fn elements<F: FiniteField>(field: &F, seed: u64, len: usize) -> Vec<F::Elem> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let order = big(field.order());
    let element = |index: usize| {
        let number = match index / 3 % 8 {
            2 => BigUint::ZERO,
            4 => big(field.characteristic()) - 1u8,
            6 => &order - 1u8,
            _ => BigUint::from_slice(&rng.random::<[u32; 32]>()) % &order,
        };
        field.element(&integer(&number.to_string())).unwrap()
    };
    (0..len).map(element).collect()
}

/// Compares sums and products with long division of polynomials over the integers.
struct Definition(Integer);

impl FieldVisitor for Definition {
    type Output = ();

    fn visit<F: FiniteField>(self, field: F) {
        let prime = big(field.characteristic());
        let degree = FieldSpec::new(field.order()).unwrap().degree() as usize;
        let digits = |number: Integer| {
            Vec::from_iter((0..degree as u32).map(|i| big(number) / prime.pow(i) % &prime))
        };
        let modulus = digits(self.0);
        let samples = elements(&field, 1, 25);
        for (&a, &b) in samples.iter().zip(samples.iter().rev().skip(1)) {
            let [x, y] = [a, b].map(|element| digits(field.number(element)));
            let sum = Vec::from_iter(x.iter().zip(&y).map(|(x, y)| (x + y) % &prime));
            assert_eq!(digits(field.number(field.add(a, b))), sum);

            let mut product = vec![BigUint::ZERO; 2 * degree];
            for (i, j) in (0..degree).flat_map(|i| (0..degree).map(move |j| (i, j))) {
                product[i + j] += &x[i] * &y[j];
            }
            while product.len() > degree {
                let leading = product.pop().unwrap() % &prime;
                for (lower, term) in product.iter_mut().rev().zip(modulus.iter().rev()) {
                    *lower += &leading * (&prime - term);
                }
            }
            let product = Vec::from_iter(product.iter().map(|digit| digit % &prime));
            assert_eq!(digits(field.number(field.mul(a, b))), product, "{}", field.order());
        }
    }
}

#[test]
fn sums_and_products_follow_the_definition() {
    for (order, modulus) in FIELDS {
        let spec = spec(order, modulus).unwrap();
        let default = || Wide::extension(spec.characteristic(), spec.degree()).unwrap().modulus();
        let modulus = spec.modulus().or_else(default).unwrap();
        spec.visit(Definition(modulus)).unwrap();
    }
}

/// Checks the laws, and then the kernels on slices that cross their blocks.
struct Kernels;

impl FieldVisitor for Kernels {
    type Output = ();

    fn visit<F: FiniteField>(self, field: F) {
        let f = &field;
        let order = f.order();
        assert_eq!(check_finite_field(f), Ok(()), "{order}");
        for len in [3, 4, 11, 12, 33, 256, 257, 530] {
            let a = elements(f, 2, len);
            let b = elements(f, 3, len + 5).split_off(5);
            let c = a[0];
            let check = |kernel: &dyn Fn(&mut [F::Elem]), each: &dyn Fn(usize) -> F::Elem| {
                let mut dst = a.clone();
                kernel(&mut dst);
                assert!(dst.into_iter().eq((0..len).map(each)), "{order}, length {len}");
            };
            let at = |index: usize| b.get(index).copied().unwrap_or(f.zero());
            let plus = |sum, weight, index| f.add(sum, f.mul(weight, at(index)));
            check(&|d| f.axpy(d, c, &b[1..]), &|i| plus(a[i], c, i + 1));
            check(&|d| f.scale(d, c), &|i| f.mul(a[i], c));
            check(&|d| f.mul_slice(d, &b), &|i| f.mul(a[i], b[i]));
            let stride = len / 2;
            check(&|d| f.combine_rows(d, &a[..3], &b, stride), &|i| {
                (0..3).fold(a[i], |sum, row| plus(sum, a[row], row * stride + i))
            });
            for skip in [0, 2, len - 1, len + 1] {
                check(&|d| f.convolve(d, skip, &a[..3], &b), &|i| {
                    let terms = 0..3.min(skip + i + 1);
                    terms.fold(a[i], |sum, j| plus(sum, a[j], skip + i - j))
                });
            }
            assert_eq!(f.dot(&a, &b), (0..len).fold(f.zero(), |sum, i| plus(sum, a[i], i)));
            check_transform(f, &a, &b);
        }
    }
}

/// Adds three products modulo X^N − 1, where the factors wrap around.
fn check_transform<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) {
    let Some(transform) = f.transform() else { return };
    let len = (a.len().next_power_of_two() / 2).min(transform.max_len());
    let mut product = vec![f.zero(); 2 * a.len()];
    f.convolve(&mut product, 0, a, b);
    let mut expected = vec![f.zero(); len];
    product.chunks(len).for_each(|lap| f.axpy(&mut expected, f.embed(3), lap));

    let [mut left, mut right, mut scratch] = [(); 3].map(|()| vec![a[0]; len]);
    let mut sum = vec![f.zero(); len];
    transform.forward(&mut left, a, &mut scratch);
    transform.forward(&mut right, b, &mut scratch);
    transform.multiply_add(&mut sum, &left, &right);
    transform.multiply_add_terms(&mut sum, &[right, left].concat(), &[[0, len], [len, 0]]);
    transform.inverse(&mut sum, &mut scratch);
    assert!(sum == expected, "length {len}");
}

#[test]
fn the_kernels_agree_with_scalar_arithmetic() {
    for (order, modulus) in FIELDS {
        let spec = spec(order, modulus).unwrap();
        // The back end matters to the extension's own code only if the elements are packed.
        let is_packed = spec.order().bits() <= 256 && spec.degree() <= 8;
        for backend in Backend::available().filter(|&own| is_packed || own == Backend::best()) {
            spec.clone().with_backend(backend).visit(Kernels).unwrap();
        }
    }
    Kernels.visit(Extension::new(3, 2).unwrap());
    Kernels.visit(Extension::new(2013265921, 4).unwrap().with_backend(Backend::Portable).unwrap());
}

#[test]
fn exactly_the_irreducible_moduli_are_taken() {
    // Gauss's counts of the monic irreducible polynomials.
    for (prime, degree, count) in [(3u64, 2, 3), (3, 6, 116), (5, 4, 150), (7, 3, 112), (3, 7, 312)]
    {
        let order = prime.pow(degree);
        let is_field = |&modulus: &u64| match Extension::with_modulus(prime, modulus.into()) {
            Ok(_) => true,
            Err(FieldError::ReducibleModulus { .. }) => false,
            Err(error) => panic!("{error}"),
        };
        assert_eq!((order..2 * order).filter(is_field).count(), count);
    }
}

#[test]
fn the_default_modulus_is_the_least_irreducible_binomial() {
    for prime in [3u64, 5, 7, 11, 13, 31, 41, 43, 71, 73, 241] {
        for degree in 2..=12 {
            let binomial = |c: u64| integer(&format!("{prime}^{degree}+{prime}-{c}"));
            let least = (1..prime)
                .find_map(|c| Wide::extension_with_modulus(prime.into(), binomial(c)).ok());
            match Wide::extension(prime.into(), degree) {
                Err(FieldError::NoDefaultModulus { .. }) => assert_eq!(least, None),
                default => assert_eq!(default.ok(), least),
            }
        }
    }
    // The fields that have tables keep the Conway polynomial, here x^2 + 242x + 6.
    assert!(spec("251^2", "").unwrap().defaults_to_conway());
    spec("251^2", "").unwrap().visit(Definition(integer("251^2+242*251+6"))).unwrap();
    assert!(!spec("257^2", "").unwrap().defaults_to_conway());
}

/// Checks that `adapter` is a field, in which the numbers multiply as they do in `own`.
fn agrees<A: FiniteField, F: FiniteField>(adapter: &A, own: &F) {
    assert_eq!((adapter.order(), check_finite_field(adapter)), (own.order(), Ok(())));
    for pair in elements(own, 4, 200).chunks(2) {
        let [a, b] = [pair[0], pair[1]];
        let [x, y] = [a, b].map(|element| adapter.element(&own.number(element)).unwrap());
        assert_eq!(adapter.number(adapter.mul(x, y)), own.number(own.mul(a, b)));
        assert_eq!(adapter.number(adapter.sub(x, y)), own.number(own.sub(a, b)));
        assert_eq!(adapter.inv(x).map(|x| adapter.number(x)), own.inv(a).map(|a| own.number(a)));
    }
}

fn plonky3_coordinate<B, const D: usize>(a: BinomialExtensionField<B, D>, index: usize) -> Integer
where
    B: BinomiallyExtendable<D> + PrimeField64,
{
    BasedVectorSpace::<B>::as_basis_coefficients_slice(&a)[index].as_canonical_u64().into()
}

fn plonky3_basis<B: BinomiallyExtendable<D>, const D: usize>() -> Vec<BinomialExtensionField<B, D>>
{
    (0..D).flat_map(BasedVectorSpace::<B>::ith_basis_element).collect()
}

#[test]
fn plonky3_has_the_same_fields() {
    fn check<B: BinomiallyExtendable<D> + PrimeField64, const D: usize>() {
        let adapter = ExtensionAdapter::new(plonky3_basis::<B, D>(), plonky3_coordinate).unwrap();
        agrees(&adapter, &Wide::extension(B::ORDER_U64.into(), D as u32).unwrap());
        let adapter = adapter.with_inverse(|a| p3_field::Field::inverse(&a));
        agrees(&adapter, &Extension::new(B::ORDER_U64, D as u32).unwrap());
    }
    check::<BabyBear, 4>();
    check::<BabyBear, 5>();
    check::<BabyBear, 8>();
    check::<Goldilocks, 2>();
}

#[derive(MontConfig)]
#[modulus = "170141183460469231731687303715884105727"]
#[generator = "43"]
struct MersenneConfig;

type Mersenne = Fp128<MontBackend<MersenneConfig, 2>>;

struct ComplexConfig;

impl Fp2Config for ComplexConfig {
    type Fp = Mersenne;
    const NONRESIDUE: Mersenne = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Mersenne] = &[MontFp!("1"), MontFp!("-1")];
}

#[test]
fn arkworks_has_the_same_field() {
    let basis = [(1, 0), (0, 1)].map(|(c0, c1)| Fp2::<ComplexConfig>::new(c0.into(), c1.into()));
    let coordinate = |a: Fp2<ComplexConfig>, index: usize| {
        Integer::from_words(&[a.c0, a.c1][index].into_bigint().0).unwrap()
    };
    let adapter = ExtensionAdapter::new(basis, coordinate).unwrap();
    let own = Wide::extension_with_modulus(integer("2^127-1"), integer("(2^127-1)^2+1")).unwrap();
    agrees(&adapter.with_inverse(|a| ark_ff::Field::inverse(&a).unwrap()), &own);
}

#[test]
fn an_adapter_refuses_a_wrong_basis() {
    let basis = plonky3_basis::<BabyBear, 4>();
    for indices in [&[][..], &[0, 1, 2], &[1, 0, 2, 3], &[0, 1, 1, 3]] {
        let adapter = ExtensionAdapter::new(indices.iter().map(|&i| basis[i]), plonky3_coordinate);
        assert_eq!(adapter.unwrap_err(), FieldError::NotABasis, "{indices:?}");
    }
}

#[test]
fn bad_extensions_name_their_fault() {
    let cases = [
        ("(2^31-1)^4", "", "GF(2147483647^4) has no default modulus"),
        ("3^646", "", "no default modulus"),
        ("(2^32+1)^4", "", "no field has"),
        ("((2^61-1)*(2^89-1))^6", "", "no field has"),
        ("2013265921^4", "2013265921^4+1", "reducible"),
        ("(2^255-19)^2", "(2^255-19)^2", "reducible"),
        ("3^646", "3^646+3^323+1", "reducible"),
        ("257^2", "257^3+3", "degree 2"),
        ("257^2", "2*257^2+3", "monic"),
    ];
    for (order, modulus, fault) in cases {
        let error = spec(order, modulus).and_then(|spec| spec.visit(Kernels)).unwrap_err();
        assert!(error.to_string().contains(fault), "{order}: {error}");
    }
    assert_eq!("2013265921^34".parse::<Integer>(), Err(ParseIntegerError::TooLarge));
    assert!(matches!(Extension::new(15, 2), Err(FieldError::NotPrime { .. })));
    for (prime, degree) in [(2, 4), (257, 0), (257, 1), (257, 16), (257, u32::MAX)] {
        assert!(matches!(Extension::new(prime, degree), Err(FieldError::UnsupportedOrder { .. })));
    }
}

#[test]
fn every_power_of_a_large_prime_is_recognised() {
    for prime in ["4099", "65537", "2013265921", "2^64-59", "2^255-19"] {
        for degree in 2.. {
            let Ok(order) = format!("({prime})^{degree}").parse() else { break };
            let spec = FieldSpec::new(order).unwrap();
            assert_eq!((spec.characteristic(), spec.degree()), (integer(prime), degree));
        }
    }
}

#[test]
fn integers_may_have_parentheses() {
    assert_eq!(integer("2 * (3 + (10 - 6) * 2)**(1 + 1) - (2)"), 240.into());
    let deep = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    for text in ["()", "(1", "1)", "(1)(2)", ")1(", "(1)+2)", "2(3)", "(2)^3^2", &deep] {
        assert_eq!(text.parse::<Integer>(), Err(ParseIntegerError::Malformed));
    }
    assert_eq!("(1-2)^2".parse::<Integer>(), Err(ParseIntegerError::Negative));
}

#[cfg(feature = "serde")]
#[test]
fn stored_forms_come_back() {
    let field = Extension::new(257, 2).unwrap();
    let stored = serde_json::to_string(&field).unwrap();
    assert_eq!(stored, r#"{"order":66049,"modulus":66303}"#);
    assert_eq!(serde_json::from_str::<Extension>(&stored).unwrap(), field);
    assert_eq!(serde_json::from_str::<Extension>(r#"{"order":"257^2"}"#).unwrap(), field);
    assert_eq!(
        serde_json::from_str::<Wide>(&stored).unwrap(),
        Wide::extension(257.into(), 2).unwrap()
    );
    for bad in [r#"{"order":66049,"modulus":66050}"#, r#"{"order":257}"#, r#"{"order":256}"#] {
        assert!(serde_json::from_str::<Extension>(bad).is_err(), "{bad}");
    }

    let element = field.element_u64(5 + 7 * 257).unwrap();
    assert_eq!(serde_json::to_string(&element).unwrap(), "[5,7]");
    let read = serde_json::from_str::<Coefficients>;
    assert_eq!(read("[5,7,0]").unwrap(), element);
    assert!(read("[1,1,1,1,1,1,1,1,1]").is_err());
    for outside in ["[257]", "[0,0,1]"] {
        assert!(!field.contains(read(outside).unwrap()));
    }
}
