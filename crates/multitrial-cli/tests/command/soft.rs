//! Words with alternatives, and words of reliabilities.

use multitrial_dyn::multitrial::{Channel, Standard};
use serde_json::json;

use crate::forms::same;
use crate::refusals::refused;
use crate::run::run;
use crate::sessions::check_sessions;
use crate::vectors::{cases, plain};

#[test]
fn recovery_vectors() {
    check_sessions("recovery");
    for case in cases("recovery").iter().filter(|case| case["list"].is_array()) {
        let [field, k, points, multipliers, radius] =
            ["field", "k", "points", "multipliers", "radius"].map(|key| plain(&case[key]));
        let cells = case["received"]
            .as_array()
            .unwrap()
            .iter()
            .map(|cell| plain(cell).replace(['[', ']'], "").replace(',', "|"));
        let code = format!("--field {field} -k {k} --points {points} --multipliers {multipliers}");
        let found = run(
            &format!("decode {code} --radius {radius} --all --to json"),
            Vec::from_iter(cells).join(" "),
        )
        .json();
        let briefs = |list: &serde_json::Value| {
            Vec::from_iter(
                list.as_array()
                    .unwrap()
                    .iter()
                    .map(|own| ["distance", "message", "codeword"].map(|key| own[key].clone())),
            )
        };
        assert_eq!(
            (&found["radius"], briefs(&found["candidates"])),
            (&case["radius"], briefs(&case["list"]))
        );
    }
}

#[test]
fn alternatives_are_read_only_where_they_mean_something() {
    let arguments = "decode --field 16 -n 4 -k 2 --all";
    same(arguments, "1|3 2 3|4|5 9", &["[1 | 3, 2|2, 3|a^2|0x5, 9]", "3|1;2;5|4|3;9"]);
    refused(arguments, "1| 2 3 4 5|", &["line 1"]);
    refused(arguments, "1|? 2 3 4", &["erasure"]);
    refused(arguments, "1|16 2 3 4", &["`16`"]);
    refused("encode --field 16 -n 4 -k 2", "1|3 2", &["alternatives"]);
    refused("fit --field 17 -k 1", "1 5\n1 6", &["--alternatives"]);
    let fitted = run("fit --field 17 -k 1 --alternatives --to json", "1 5\n2 6\n1 6\n3 7|6\n4 1");
    assert_eq!(fitted.json()["candidates"][0]["errors"], json!([3]));
    let crowded = run("decode --field 256 -n 9 -k 8", ["1|2|3"; 9].join(" "));
    assert!(
        crowded.status == 1 && crowded.stdout().contains("too many alternatives"),
        "{crowded:?}"
    );
}

/// Twelve words of ratios for a (15, 7) code, of which the hard decision loses most.
fn ratios() -> Vec<f32> {
    let code = Standard::Aztec4.byte_code(Some(15), Some(7)).unwrap();
    let (sent, mut channel) = (code.encode(&[1, 2, 3, 4, 5, 6, 7]).unwrap(), Channel::new(1));
    (0..12).flat_map(|_| channel.bpsk(code.field(), &sent, 0.0).unwrap()).collect()
}

const SOFT: &str = "decode --code aztec-4 -n 15 -k 7 --soft bits --effort 2";

fn npy(kind: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00".as_slice(), &[header.len() as u8, 0], header.as_bytes()]
        .concat()
        .into_iter()
        .chain(data)
        .collect()
}

#[test]
fn every_format_and_number_of_threads_gives_one_result() {
    let ratios = ratios();
    let floats = Vec::from_iter(ratios.iter().flat_map(|ratio| ratio.to_le_bytes()));
    let expected = run(&format!("{SOFT} --from f32 --to json --threads 1"), &floats);
    let right = |text: &str| text.matches("\"message\":[1,2,3,4,5,6,7]").count();
    let hard =
        run(&format!("{} --from f32 --to json", SOFT.replace("effort 2", "effort 0")), &floats);
    assert!(
        right(expected.stdout()) >= 10 && right(hard.stdout()) < right(expected.stdout()),
        "{expected:?}"
    );
    assert!(
        expected.stdout().starts_with("{\"complete\":false,")
            && !expected.stdout().contains("radius")
    );

    let lines = |len: usize, line: &dyn Fn(&[f32]) -> String| {
        String::from_iter(ratios.chunks(len).map(|own| line(own) + "\r\n")).into_bytes()
    };
    let spaced =
        |own: &[f32]| Vec::from_iter(own.iter().map(|ratio| format!("{ratio:e}"))).join(" ");
    for (flags, input) in [
        ("--from f32 --threads 3", floats.clone()),
        ("--from npy", npy("<f4", "(12, 15, 4)", floats.clone())),
        (
            "--from npy",
            npy(">f8", "(12, 60)", ratios.iter().flat_map(|&ratio| f64::from(ratio).to_be_bytes())),
        ),
        ("", lines(60, &|own| format!("{own:?}"))),
        ("", lines(4, &spaced)),
        ("", lines(1, &spaced)),
        ("--wrap", lines(7, &spaced)),
    ] {
        assert_eq!(
            run(&format!("{SOFT} --to json {flags}"), input).stdout(),
            expected.stdout(),
            "{flags}"
        );
    }
    let quantised = npy("|i1", "(60,)", [-3i8 as u8; 60]);
    assert_eq!(
        run(&format!("{SOFT} --from npy --to hex --emit codeword"), quantised).stdout().len(),
        31
    );
}

#[test]
fn listed_symbols() {
    let arguments = "decode --field 101 -n 5 -k 2 --soft listed";
    let clean = "9:0.6|47:0.3 52:0.5|1:0.5 ? 62:0.9 3:0.5|67:0.4";
    same(
        arguments,
        clean,
        &["[9: 0.6 | 47: 0.3, 52|1, None, 0x3e:9e-1, 67:.4|3:.5]", &clean.replace(' ', "\n")],
    );
    assert_eq!(run(&format!("{arguments} --to hex"), clean).stdout(), "2a05\n");
    assert_eq!(
        run(&format!("{arguments} --to hex --method koetter-vardy"), clean).stdout(),
        "2a05\n"
    );
    let unsure = run(&format!("{arguments} --all --to json"), "1:0.5 5:0.5 2:0.5 ? ?");
    assert!(
        unsure.status == 1 && unsure.json()["candidates"][2]["probability"].as_f64() > Some(0.01)
    );
}

#[test]
fn bad_reliabilities_name_the_word_and_the_position() {
    let (bits, symbols) =
        ("decode --field 4 -n 2 -k 1 --soft bits", "decode --field 3 -n 2 -k 1 --soft symbols");
    let listed = "decode --field 3 -n 2 -k 1 --soft listed";
    let floats =
        |numbers: &[f32]| Vec::from_iter(numbers.iter().flat_map(|number| number.to_le_bytes()));
    for (arguments, input, cause) in [
        (bits, "9 9 9 9\n1 1 1 NaN\n9 9 9 9".into(), "word 2: position 1 has the ratio NaN"),
        (bits, "9 9 9 9\n1 1 x 1\n9 9 9 9".into(), "word 2: position 1: `x`"),
        (
            symbols,
            "9 0 0 9 0 0\n1 1 1 1 -1 1\n9 0 0 9 0 0".into(),
            "word 2: position 1 has the weight -1",
        ),
        (
            symbols,
            "9 0 0\n9 0 0\n1 1 1\n0 0 0\n9 0 0\n9 0 0".into(),
            "word 2: position 1 has only zeros",
        ),
        (
            symbols,
            "9 0 0\n9 0 0\n1 1 1\n1 1\n9 0 0\n9 0 0".into(),
            "word 2: position 1: the row has 2",
        ),
        (
            symbols,
            "9 0 0 9 0 0\n1 1 1 1 1\n9 0 0 9 0 0".into(),
            "word 2: the row has 5 values, which end at position 1",
        ),
        (listed, "0 0\n1 2:0.5|1\n0 0".into(), "word 2: position 1: `2:0.5|1`"),
        (listed, "0 0\n1 2:0.6|1:0.6\n0 0".into(), "word 2: position 1 has the total"),
        (
            &format!("{bits} --from f32"),
            floats(&[9.0, 9.0, 9.0, 9.0, 1.0, 1.0, f32::NAN, 1.0, 9.0, 9.0, 9.0, 9.0]),
            "word 2: position 1",
        ),
    ] {
        let outcome = run(&format!("{arguments} --to json"), input);
        let lines = Vec::from_iter(outcome.stdout().lines());
        assert!(
            outcome.status == 2
                && lines.len() == 3
                && lines[1].contains(cause)
                && lines[2].contains("probability"),
            "{outcome:?}"
        );
    }
    refused(&format!("{bits} --from f32"), floats(&[9.0; 7]), &["word 2 is cut off at position 1"]);
    refused(bits, "9 9\n9 9\n9 9", &["word 2 is cut off at position 1"]);
    let from_npy = format!("{bits} --from npy");
    refused(
        &from_npy,
        npy("<f4", "(2, 4)", floats(&[9.0; 4])),
        &["word 2 is cut off at position 0"],
    );
    refused(&from_npy, npy("<f4", "(1, 4)", floats(&[9.0; 8])), &["goes on"]);
    refused(&from_npy, npy("<f4", "(4, 3)", []), &["shape [4, 3]"]);
    refused(&from_npy, npy("<c8", "(4,)", []), &["float32"]);
    refused(&from_npy, "1 2 3 4", &["no .npy file"]);
    refused(&format!("{bits} --from f32"), npy("<f4", "(4,)", []), &["--from npy"]);
    for (flags, cause) in [
        ("--field 3 --soft bits", "GF(2^m)"),
        ("--field 4 --soft bits --radius 1", "--radius"),
        ("--field 4 --soft bits --from hex", "f32"),
        ("--field 4 --soft listed --from f32", "text"),
        ("--field 4 --soft bits --method lee-osullivan", "koetter-vardy"),
        ("--field 4 --from npy", "--soft"),
        ("--field 4 --effort 3", "--soft"),
        ("--field 4 --method koetter-vardy", "--soft"),
        ("--field 2^24 --soft symbols --max-memory 64MiB", "--max-memory"),
    ] {
        refused(&format!("decode -n 2 -k 1 {flags}"), "", &[cause]);
    }
}

#[test]
fn ratios_without_a_negative_value_get_one_warning() {
    let decode = "decode --field 4 -n 3 -k 1 --soft bits --to hex";
    for (flags, input, warnings) in [
        ("", &b"9 9 9 9 9 9\n200 30 200 30 200 30"[..], 1),
        ("", b"9 9 9 9 9 9\n9 (9) 9 (9) 9 (9)", 0),
        ("--from i8", &[9; 6], 1),
        ("--from u8", &[0, 255, 0, 255, 0, 255], 0),
        ("--from bits", b"000000", 0),
    ] {
        let outcome = run(&format!("{decode} {flags}"), input);
        let found = outcome.stderr.matches("warning: no ratio is negative").count();
        assert_eq!((outcome.status, found), (0, warnings), "{outcome:?}");
    }
    refused("decode --field 4 -n 3 -k 1 --soft symbols --from u8", "", &["text, f32 or npy"]);
    refused("decode --field 4 -n 3 -k 1 --from i8", "", &["--soft"]);
}
