//! What the command writes, and its exit status.

use serde_json::json;

use crate::run::run;

const CODE: &str = "--field 17 -n 16 -k 4";
const WORD: &str = "1 15 12 13 4 7 4 10 1 0 1 10 2 11 11 10";

#[test]
fn json_has_the_documented_form() {
    let expected = r#"{"radius":8,"candidates":[{"distance":8,"message":[6,10,2,0],"codeword":[1,0,3,10,4,2,4,10,3,0,1,6,15,11,11,15],"errors":[1,2,3,5,8,11,12,15],"log10_chance":-0.998334}],"evidence":"complete"}"#;
    assert_eq!(run(&format!("decode {CODE} --to json"), WORD).stdout(), format!("{expected}\n"));
    assert_eq!(
        run("encode --field 2^53-111 -n 1 -k 1 --to json", "5").json(),
        json!({ "codeword": [5] })
    );
    assert_eq!(
        run("encode --field 2^53+5 -n 1 -k 1 --to json", "5").json(),
        json!({ "codeword": ["5"] })
    );
    let erased = run("decode --field 5 -n 3 -k 2 --to json", "? ? 1");
    let reason = "no candidates: 2 erasures are more than n - k = 1";
    assert_eq!(
        (erased.status, erased.json()),
        (1, json!({ "radius": null, "reason": reason, "candidates": [], "evidence": "none" }))
    );
    let radii = run("params -n 16 -k 4 --to json", "").json()["radii"].take();
    let shapes = radii
        .as_array()
        .unwrap()
        .iter()
        .map(|row| json!([row["radius"], row["multiplicity"], row["list_size"]]));
    assert_eq!(
        serde_json::Value::from_iter(shapes),
        json!([[6, 1, 1], [7, 1, 2], [8, 2, 4], [9, 28, 64]])
    );
}

#[test]
fn text_says_what_became_of_each_word() {
    let outcome = run(
        "decode --field 7 -n 6 -k 1 --radius 3",
        "1 1 1 1 1 1\n1 1 1 2 2 2\n1 1 2 3 4 5\n1 9\n2 2 ? 2 0 2",
    );
    let sentences: Vec<_> = outcome
        .stdout()
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with(' '))
        .collect();
    let expected = [
        "word 1: no errors",
        "word 2: a tie between 2 codewords",
        "word 3: nothing within distance 3; try --radius 4",
        "# line 4: refused",
        "word 5: decoded (1 erased)",
    ];
    assert_eq!((outcome.status, sentences), (2, expected.into()));
    assert!(outcome.stderr.ends_with("5 words: 1 without errors, 1 corrected, 1 with several candidates, 1 with no candidate, 1 refused\n"));
}

#[test]
fn every_format_of_encode_is_input_for_decode() {
    let messages = "1 2 3\n250 0 17\n";
    for (code, formats) in [
        ("--code qr -n 9 -k 3", &["text", "json", "hex", "raw"][..]),
        ("--field 2^127-1 -n 5 -k 3", &["text", "json", "hex"]),
    ] {
        for format in formats {
            let encoded = run(&format!("encode {code} --to {format}"), messages);
            let decoded = run(
                &format!("decode {code} --from {} --to hex", format.replace("json", "text")),
                &encoded.bytes,
            );
            let again = run(&format!("encode {code} --from hex --to {format}"), &decoded.bytes);
            assert_eq!((again.status, &again.bytes), (0, &encoded.bytes), "{code} {format}");
        }
    }
}

#[test]
fn bare_formats_keep_the_place_of_a_word_without_one_candidate() {
    let systematic = run("decode --code qr -n 4 -k 2 --to raw", "0 0 0 9\n7 8 1 1\n0 0 0 0");
    assert_eq!((systematic.status, &systematic.bytes[..]), (1, &[0, 0, 7, 8, 0, 0][..]));
    assert!(systematic.stderr.contains("word 2 (line 2)"));
    let tie = run("decode --field 7 -n 4 -k 1 --to hex", "3 3 5 5\n6 6 6 1");
    assert_eq!((tie.status, tie.stdout()), (1, "00\n06\n"));
    assert_eq!(run("decode --field 7 -n 4 -k 1", "3 3 5 5").status, 0);
}

#[test]
fn threads_keep_the_order() {
    let messages: String =
        (0..3000).map(|i| format!("{} {} {} 1\n", i % 17, i / 17 % 17, i / 289)).collect();
    let words = run(&format!("encode {CODE} --threads 3"), &messages).bytes;
    let decode = |threads| run(&format!("decode {CODE} --threads {threads}"), &words);
    let (one, many) = (decode(1), decode(5));
    let found: String = many
        .stdout()
        .lines()
        .filter_map(|line| Some(line.strip_prefix("  message    ")?.to_owned() + "\n"))
        .collect();
    assert!(found == messages && one.bytes == many.bytes);
}
