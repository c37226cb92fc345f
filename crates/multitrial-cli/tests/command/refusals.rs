//! Bad arguments and bad input get status 2, and a message that names the cause.

use crate::run::run;

pub(crate) fn refused(arguments: &str, input: impl AsRef<[u8]>, causes: &[&str]) {
    let outcome = run(arguments, input);
    assert!(
        outcome.status == 2 && causes.iter().all(|cause| outcome.stderr.contains(cause)),
        "{arguments}: {outcome:?}"
    );
}

#[test]
fn arguments() {
    for (flags, cause) in [
        ("--field 17 -k 2 --points 1,2,1", "positions 0 and 2 are the same"),
        ("--field 17 -k 2 -n 3 --multipliers 1,0,1", "position 1 is zero"),
        ("--field 17 -n 4 -k 0", "1 ≤ k ≤ n"),
        ("--field 17 -n 4 -k 5", "1 ≤ k ≤ n"),
        ("--field 17 -n 18 -k 5", "larger field"),
        ("--field 17 -n 4 -k 2 --points 0..4", "includes both its ends"),
        ("--field 17 -k 2 --points @/no/such/file", "cannot read"),
        ("--field 17 -k 2", "-n"),
        ("-n 4 -k 2", "--field"),
        ("--field 12 -n 4 -k 2", "prime or a power"),
        ("--field 2^256-187 -n 4 -k 2", "no field has"),
        ("--field 256 --modulus x^8+1 -n 4 -k 2", "reducible"),
        ("--field 256 --modulus 0x1d -n 4 -k 2", "degree 8"),
        ("--field 17 -n 16 -k 4 --radius 10", "choose 9"),
        ("--code ccsds --radius 18", "multiplications and"),
        ("--code ccsds --radius 18", "give --search --radius 18"),
        ("--code ccsds --radius 25", "give --search --radius 19"),
        ("--code ccsds --radius 25 --search", "choose 19"),
        ("--code ccsds --radius 33 --search", "choose 19"),
        ("--field 256 --first-root 0 --root-step 5 -n 60 -k 4", "order 51"),
        ("--code ccsds -n 256", "n ≤ 255"),
        ("--code qr", "both n and k"),
        ("--field 257 -n 4 -k 2 --signed", "for bytes"),
        ("--field 256 -n 4 -k 2 --signed --from hex", "decimal text"),
        ("--field 257 -n 4 -k 2 --little-endian", "--from raw"),
        ("--field 17 -n 4 -k 2 /no/such/file", "cannot read"),
        ("--field 17 -n 4 -k 2 .", "cannot read"),
    ] {
        refused(&format!("decode {flags}"), "", &[cause]);
    }
}

#[test]
fn limits() {
    for (arguments, input, cause) in [
        ("decode --field 2^61-1 -n 4000000000 -k 4", "", "past the limit"),
        ("encode --field 2^61-1 -n 99999999999999 -k 4", "", "2^32"),
        ("decode --field 2^61-1 -k 4 --points 1..99999999999", "", "--max-length"),
        ("decode --field 2^99999999999 -n 4 -k 2", "", "1024 bits"),
        ("decode --field 256 --modulus x^4000000000+1 -n 4 -k 2", "", "needs 8"),
        ("decode --field 1009 -n 1000 -k 500 --radius 293", "", "largest radius that fits"),
        ("decode --field 17 -n 16 -k 4 --radius 8 --max-multiplications 2e3", "", "choose 7"),
        ("decode --field 17 -n 16 -k 4 --max-length 15", "", "limit of 15"),
        ("decode --field 17 -n 3 -k 1 --max-line 8", "1 1 1\n1    1    1", "line 2 is longer"),
        ("decode --field 16 -n 3 -k 1", "1 a^99999999999999999999 1", "exponent"),
        ("reduce --field 7", "[x^99999999999]", "--max-degree"),
        ("reduce --field 7 --max-memory 1MiB", "[x^999999]", "--max-memory"),
        ("reduce --field 7 --shift=9223372036854775807", "[x]", "overflow"),
    ] {
        refused(arguments, input, &[cause]);
    }
    for arguments in ["decode --field 7 -n 3 -k 1", "fit --field 7 -k 1", "reduce --field 7"] {
        refused(arguments, "[".repeat(1_000_000), &["nest"]);
    }
}

#[test]
fn a_bad_word_keeps_its_place_and_costs_the_others_nothing() {
    for (word, text, cure) in [
        ("1 2 256", "`256`", "below 256"),
        ("1 2", "`1 2`", "has 2 symbols"),
        ("1f 2 3", "`1f`", "--from hex"),
        ("10 a 3", "`a`", "--from hex"),
        ("1 2 1.2E+18", "`1.2E+18`", "rounded"),
        ("1 2 1.5", "`1.5`", "whole number"),
        ("1 2 1.000", "`1.000`", "1000"),
        ("1 2 -1", "`-1`", "prime field"),
        ("1,,2,3", "`2`", "empty"),
        ("1,0;2", "`2`", "mixed"),
        ("1 2 z4", "`z4`", "degree 4"),
        ("1 2 three", "`three`", "integer"),
        ("[1 2 3", "bracket", "add `]`"),
        ("[1 2 3)", "`)`", "match"),
        ("reversed([1, 2, 3])", "`reversed(…)`", "value"),
        ("#N/A,2,3", "`#N/A`", "?"),
        ("#SPILL!,2,3", "`#SPILL!`", "?"),
        ("####;2;3", "`####`", "?"),
        ("12 x 3", "`x`", "erasure"),
        ("1: 2 3", "`1 2 3`", "colon"),
    ] {
        let outcome =
            run("decode --field 256 -n 3 -k 1 --to json", format!("5 5 5\n{word}\n6 6 6\n"));
        let lines: Vec<_> = outcome.stdout().lines().collect();
        assert!(
            outcome.status == 2
                && lines.len() == 3
                && lines[0].contains("[5]")
                && lines[2].contains("[6]"),
            "{word}: {outcome:?}"
        );
        assert!(
            ["{\"error\":\"line 2: ", text, cure].iter().all(|part| lines[1].contains(part)),
            "{word}: {}",
            lines[1]
        );
    }
}

#[test]
fn other_input() {
    refused("decode --field 17 -n 3 -k 1", "ff ee dd", &["line 1", "--from hex"]);
    refused("decode --field 17 -n 3 -k 1", "hello", &["line 1", "`hello`"]);
    refused("decode --field 17 -n 3 -k 1", "l 1 1\n1 1 1", &["line 1", "`l`"]);
    refused("decode --field 17 -n 3 -k 1", "GF([1, 1, 1], order=2^4)", &["order 16", "--field"]);
    refused("decode --field 17 -n 3 -k 1", b"1 1 \xff1", &["UTF-8"]);
    refused("decode --field 17 -n 3 -k 1 --from raw", [1, 1, 17], &["byte 17"]);
    for first in ["ff,d8,e0", "NaN NaN 1", "NA,NA,NA", "3,_,_", "one 1 two"] {
        refused("decode --field 256 -n 3 -k 1", format!("{first}\n1 1 1"), &["error: line 1"]);
    }
    refused("decode --field 256 -n 3 -k 1 --from hex", "O10203\n010101", &["error: line 1"]);
    refused(
        "decode --field 256 -n 4 -k 1 --from hex",
        "00000000: 04030201  ....",
        &["plain `xxd`"],
    );
    refused("decode --field 17 -n 3 -k 1", "vector(GF(19), [1, 1, 1])", &["order 19"]);
    refused("decode --field 16 -n 3 -k 1", "gf([1 1 1], 4, 25)", &["`4`"]);
    refused("fit --field 17 -k 1", "x,y\nl,7\n2,9", &["line 2", "`l`"]);
    refused("fit --field 17 -k 1", "x = [1, 2]\ny = [7, 9]", &["pairs"]);
    refused("reduce --field 7", "matrix(R, 2, 2, [1, x, 0, 2])", &["`2`"]);
    refused("reduce --field 7", "[1 x\n 0 2]", &["spans lines"]);
    refused("reduce --field 7", "1,x,\n,1,x", &["empty"]);
    refused("reduce --field 7", "1\t\tx", &["empty"]);
    refused("encode --field 17 -n 3 -k 2", "1 ?", &["erased"]);
    refused("fit --field 17 -k 1", "1 5\n2 5\n0x1 6", &["line 3", "`0x1`", "line 1"]);
    refused("fit --field 17 -k 1", "1,2,3", &["3 cells"]);
    refused("fit --field 17 -k 3", "1 2", &["points number only 1;"]);
    refused("reduce --field 7", "[x 1]\n[x]", &["line 2", "same length"]);
    refused("reduce --field 7", "[[[1],[2]],[[1]]]", &["a row has 1"]);
    refused("reduce --field 7", "[x y]", &["second variable"]);
    refused("reduce --field 7 --shift=1", "[x 1]", &["1 entries, but 2"]);
}

#[test]
fn a_wrapped_plain_dump_is_told_its_cure() {
    refused("decode --field 256 -n 40 -k 1 --from hex", "ab".repeat(30), &["xxd -p -c 40"]);
}

#[test]
fn tables_of_points_that_could_be_misread() {
    let rows = "name,x,y\nann,1,5\nbob,2,7\ncy,4,11\n";
    for (last, cause) in [
        ("Total,7,23", "summary"),
        ("Grand Total:,3,23", "summary"),
        ("AVERAGE,3,8", "summary"),
        ("Итого,7,23", "totals"),
        (",7,23", "totals"),
        ("#4,5,13", "comment"),
    ] {
        refused("fit --field 101 -k 2", format!("{rows}{last}"), &["error: line 5", cause]);
    }
    refused("fit --field 101 -k 2", "x,y\n1,5\n2,7\n4,11\n7,23", &["line 5", "totals"]);
    refused("fit --field 101 -k 1", "x_old,x_new,y\n1,2,3", &["line 1", "several columns"]);
    refused("fit --field 16 -k 1", "1 a\n2 10", &["line 1: `a`", "--from hex"]);
    refused("fit --field 16 -k 1", "1 7\n2 x", &["line 2: `x`", "erasure"]);
    assert!(run("fit --field 17 -k 3 --to json", "1 2").json()["error"].is_string());
}

#[test]
fn matrices_that_could_be_misread() {
    for (matrix, cause) in [
        ("{{2 x, 1}, {3 x, 0}}", "2*x"),
        ("[[x^2 -1, 0]]", "x - 1"),
        ("1 x; 0 2", "both spaces"),
        ("A = [[x, 1]]\nB = [[x, 2]]", "second matrix"),
        ("[[[1],[2]]]\n[[[3],[4]]]", "second matrix"),
        ("[x 1; 1 0]\n[x 2]", "second matrix"),
        ("[[x, 1]]\nx 2", "second matrix"),
        ("inf,x^2 + 1\n0,x", "`inf`"),
    ] {
        refused("reduce --field 7", matrix, &["error: line", cause]);
    }
    let both = run("reduce --field 7 --transform", "[x 1; 1 0]").bytes;
    refused("reduce --field 7", both, &["second matrix"]);
}
