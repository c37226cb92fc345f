//! Extensions of large primes, and ranges of powers.

use crate::run::run;
use crate::sessions::check_sessions;

#[test]
fn words_from_the_definition_decode() {
    check_sessions("extensions");
}

#[test]
fn a_range_of_powers_is_taken_in_the_field() {
    // The message X is encoded as the points themselves.
    let points = |field: &str, list: &str| {
        run(&format!("encode --field {field} -k 2 --points {list}"), "0 1")
    };
    assert_eq!(points("17", "3^0..3^3,5").stdout(), "1 3 9 10 5\n");
    assert_eq!(points("16", "0x2^3..=0x2^5").stdout(), "8 3 6\n");
    assert_eq!(points("257^2", "257^0..257^3").stdout(), "1 257 3 771\n");
    for (list, fault) in [
        ("3^2..3^1", "backwards"),
        ("3^0..3^99999999999", "limit"),
        ("17^0..17^3", "17"),
        ("4^0..4^4", "distinct"),
        ("1..2^4", "1..2^4"),
        ("2^0..3^4", "2^0..3^4"),
    ] {
        let outcome = points("17", list);
        assert!(outcome.status == 2 && outcome.stderr.contains(fault), "{list}: {outcome:?}");
    }
}

#[test]
fn bad_extensions_name_their_fault() {
    for (flags, fault) in [
        ("(2^31-2^24+1)^6", "no default modulus"),
        ("2013265921^4 --modulus x^4+1", "x^4+1 is reducible"),
        ("2013265921^4 --modulus x^3+2", "degree 4"),
        ("2013265921^34", "1024 bits"),
        ("(2^512-569)^2 --modulus x^2+99999x+1", "1024 bits"),
        ("(2^32+1)^4", "must be a prime"),
    ] {
        let outcome = run(&format!("encode -n 4 -k 1 --field {flags}"), "1");
        assert!(outcome.status == 2 && outcome.stderr.contains(fault), "{flags}: {outcome:?}");
    }
}

/// SageMath's default is the Conway polynomial, which is not the binomial.
#[test]
fn data_under_another_default_modulus_is_refused() {
    for (field, text) in [
        ("257^2", "(1, z2, 0, 0)"),
        ("257^2", "vector(GF(257^2, 'a'), [1, a, 0, 0])"),
        ("257^2", "GF([1, 300, 0, 0], order=257^2)"),
        ("(2^31-1)^2", "1 α 0 0"),
        ("(2^31-1)^2", "vector(GF((2^61-1)^2, 'a', modulus=x^2-3), [1, a, 0, 0])"),
    ] {
        assert_eq!(run(&format!("decode -n 4 -k 1 --field {field}"), text).status, 2, "{text}");
    }
    let stated = "vector(GF((2^31-1)^2, 'a', modulus=x^2-3), [a, a, a, 0])";
    assert_eq!(run("decode -n 4 -k 1 --field (2^31-1)^2", stated).status, 0);
}
