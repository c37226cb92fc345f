//! Primality, prime powers and factoring, against a sieve and against published numbers.

use gf::{FieldError, FieldSpec, Integer, prime_factors};
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn integer(text: &str) -> Integer {
    text.parse().unwrap()
}

fn as_prime_power(order: Integer) -> Option<(Integer, u32)> {
    FieldSpec::new(order).ok().map(|spec| (spec.characteristic(), spec.degree()))
}

fn is_prime(number: Integer) -> bool {
    as_prime_power(number) == Some((number, 1))
}

/// The distinct prime factors of each number below `bound`.
fn sieve(bound: usize) -> Vec<Vec<u64>> {
    let mut factors = vec![Vec::new(); bound];
    for prime in 2..bound {
        if factors[prime].is_empty() {
            (prime..bound).step_by(prime).for_each(|multiple| factors[multiple].push(prime as u64));
        }
    }
    factors
}

#[test]
fn small_numbers_agree_with_a_sieve() {
    for (number, primes) in (0u64..).zip(sieve(300_000)) {
        assert_eq!(prime_factors(number), primes);
        match (FieldSpec::new(number.into()), &primes[..]) {
            (Ok(spec), &[prime]) => {
                assert_eq!(spec.characteristic(), prime.into());
                assert_eq!(prime.pow(spec.degree()), number);
            }
            (Err(FieldError::NotPrimePower { factor, .. }), [] | [_, _, ..]) => {
                assert_eq!(factor, primes.first().copied());
            }
            (other, _) => panic!("{number}: {other:?}"),
        }
    }
}

#[test]
fn pseudoprimes_are_composite() {
    let carmichael =
        ["561", "41041", "825265", "60661*121321*181981", "60000877*120001753*180002629"];
    // The least strong pseudoprimes to the first few prime bases (A014233), and to 2, 7 and 61.
    let strong = [
        "2047",
        "1373653",
        "25326001",
        "3215031751",
        "2152302898747",
        "3474749660383",
        "341550071728321",
        "3825123056546413051",
        "318665857834031151167461",
        "3317044064679887385961981",
        "4759123141",
    ];
    // Every composite Fermat number is a strong pseudoprime to base 2.
    let fermat = ["2^32+1", "2^64+1", "2^128+1", "2^256+1", "2^512+1"];
    // The last three are the Fibonacci numbers F_103 and F_397 and the Lucas number L_128, which
    // pass the extra strong Lucas test.
    let lucas = [
        "5459",
        "5777",
        "10877",
        "1500520536206896083277",
        "41553554281937324111297039185688238919607027651133206312776412602212507675416588777",
        "562882766124611619513723647",
    ];
    for text in [&carmichael[..], &strong, &fermat, &lucas].concat() {
        assert_eq!(as_prime_power(integer(text)), None, "{text}");
    }
}

/// The composite ones with a prime exponent are strong pseudoprimes to base 2.
#[test]
fn the_mersenne_primes_are_found() {
    let exponents = (1..=1024).filter(|exponent| is_prime(integer(&format!("2^{exponent}-1"))));
    let known = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607];
    assert_eq!(exponents.collect::<Vec<_>>(), known);
}

#[test]
fn the_primes_beside_powers_of_two_are_found() {
    let first_prime = |bits: u32, sign: char| {
        (1..1000).find(|offset| is_prime(integer(&format!("2^{bits}{sign}{offset}"))))
    };
    for (bits, offset) in [(32, 5), (64, 59), (128, 159), (256, 189), (512, 569), (1024, 105)] {
        assert_eq!(first_prime(bits, '-'), Some(offset));
    }
    for (bits, offset) in [(32, 15), (64, 13), (128, 51), (256, 297), (512, 75)] {
        assert_eq!(first_prime(bits, '+'), Some(offset));
    }
}

#[test]
fn random_numbers_agree_with_fermats_test() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let one = BigUint::from(1u8);
    for bits in [31, 33, 63, 65, 130, 256, 257] {
        let bytes: Vec<u8> = (0..33).map(|_| rng.random()).collect();
        let mut number = BigUint::from_bytes_le(&bytes) >> (8 * 33 - bits) | &one;
        let mut prime_count = 0;
        while prime_count < 2 {
            number += 2u8;
            let passes = |base: u8| BigUint::from(base).modpow(&(&number - &one), &number) == one;
            let expected = [2, 3, 5, 7].into_iter().all(passes);
            assert_eq!(is_prime(integer(&number.to_string())), expected, "{number}");
            prime_count += usize::from(expected);
        }
    }
}

#[test]
fn powers_of_primes_are_recognised_and_their_multiples_are_not() {
    let primes = ["2", "3", "257", "1093", "3511", "4093", "4099", "2^32-5", "2^61-1", "2^127-1"];
    for prime in primes.map(integer) {
        let highest = (1000.0 / prime.log2()) as u32;
        for degree in (1..=7).chain([highest - 1, highest]) {
            let power = format!("{prime}^{degree}");
            assert_eq!(as_prime_power(integer(&power)), Some((prime, degree)), "{power}");
            for cofactor in ["5", "4111^2"].into_iter().filter(|_| degree < highest) {
                let multiple = format!("{power}*{cofactor}").parse();
                assert_eq!(multiple.ok().and_then(as_prime_power), None, "{power}*{cofactor}");
            }
        }
    }
}

#[test]
fn products_of_known_primes_are_factored() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let mut random_prime = |bits: u32| {
        let is_prime = |&n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        (rng.random_range(1 << (bits - 1)..3 << (bits - 2))..).find(is_prime).unwrap()
    };
    let shapes: [&[u32]; 6] = [&[32, 32], &[21, 21, 21], &[9; 7], &[9, 9], &[3, 10, 30], &[16; 4]];
    for shape in shapes.repeat(40) {
        let mut primes: Vec<u64> = shape.iter().map(|&bits| random_prime(bits)).collect();
        let product = primes.iter().product();
        primes.sort_unstable();
        primes.dedup();
        assert_eq!(prime_factors(product), primes);
    }
    assert_eq!(prime_factors(u64::MAX), [3, 5, 17, 257, 641, 65537, 6700417]);
}

#[test]
fn powers_of_primes_are_factored() {
    for (prime, _) in (0u64..).zip(sieve(20_000)).filter(|(number, primes)| primes == &[*number]) {
        for power in (1..).map_while(|exponent| prime.checked_pow(exponent)) {
            assert_eq!(prime_factors(power), [prime]);
        }
    }
}
