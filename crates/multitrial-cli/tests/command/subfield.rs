//! BCH codes, Goppa codes and other subfield subcodes.

use serde_json::json;

use crate::doubts::noise;
use crate::refusals::refused;
use crate::run::run;
use crate::sessions::check_sessions;

/// The (15, 5) codeword of the message 01110, as `galois` encodes it.
const CODEWORD: &str = "011100001010011";

const GOPPA: &str = "--field 16 --goppa 8,1,1 --points 0..15";

fn encoded(flags: &str, data: &[u8]) -> Vec<u8> {
    let outcome = run(&format!("encode {flags} --from raw --to raw"), data);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.bytes
}

#[test]
fn vectors() {
    check_sessions("subfield");
}

#[test]
fn the_default_field_is_the_least_under_its_least_primitive_polynomial() {
    for (length, named) in [
        (63, "--field 64 --modulus 0x43"),
        (127, "--field 128 --modulus 0x83"),
        (128, "--field 256 --modulus 0x11d"),
    ] {
        let code = format!("--bch 2 -n {length}");
        let dimension =
            run(&format!("params {code} --radius 2 --to json"), "").json()["k"].as_u64().unwrap();
        let data = noise(dimension.div_ceil(8) as usize);
        let (field, _) = named.split_once(" --").unwrap();
        let expected = encoded(&format!("{code} {named}"), &data);
        for flags in ["", field, &named[field.len()..]] {
            assert_eq!(encoded(&format!("{code} {flags}"), &data), expected, "{code} {flags}");
        }
    }
    let larger = run("params --bch 2 -n 60 --modulus 0x201b --radius 2 --to json", "").json();
    assert_eq!((&larger["field"], &larger["k"]), (&json!("8192"), &json!(34)));
}

#[test]
fn every_format_holds_the_same_bits() {
    let spaced = |bits: &str| Vec::from_iter(bits.chars().map(String::from)).join(" ");
    let messages = [
        ("text", spaced("01110")),
        ("bits", "01110".into()),
        ("hex", "77".into()),
        ("raw", "\x70".into()),
    ];
    for (from, message) in &messages {
        let encode = |to| run(&format!("encode --bch 3 -n 15 --from {from} --to {to}"), message);
        assert_eq!(encode("text").stdout(), spaced(CODEWORD) + "\n", "{from}");
        assert_eq!(encode("hex").stdout(), "70a6\n", "{from}");
        assert_eq!(encode("raw").bytes, [0x70, 0xa6], "{from}");
    }

    // The bits 0 and 14 are wrong, and the padding is set.
    let received = "111100001010010";
    let ratios = received.replace('0', "3 ").replace('1', "-2 ");
    let words: [(&str, Vec<u8>); 7] = [
        ("--from text", spaced(received).into()),
        ("--from bits", received.into()),
        ("--from hex", "f0a5".into()),
        ("--from raw", vec![0xf0, 0xa5]),
        ("--from base64", "8KU=".into()),
        ("--from unpacked", received.bytes().map(|digit| digit - b'0').collect()),
        ("--soft bits", ratios.into()),
    ];
    for (from, word) in &words {
        let decode = |to| run(&format!("decode --bch 3 -n 15 {from} --to {to}"), word);
        assert_eq!(decode("raw").bytes, [0x70], "{from}");
        assert_eq!(decode("hex --emit codeword").stdout(), "70a6\n", "{from}");
        let found = decode("json").json()["candidates"][0].take();
        assert_eq!(
            (&found["message"], &found["errors"]),
            (&json!([0, 1, 1, 1, 0]), &json!([0, 14])),
            "{from}"
        );
        assert_eq!(found["codeword"].as_array().unwrap().len(), 15, "{from}");
    }
}

#[test]
fn erasures_count_bits_in_text_and_bytes_in_packed_words() {
    let decode =
        |flags: &str, word: &str| run(&format!("decode --bch 3 -n 15 --to hex {flags}"), word);
    assert_eq!(decode("--from bits", "??????001010011").stdout(), "70\n");
    let two_words = format!("{CODEWORD}\n100011001010011");
    assert_eq!(decode("--from bits --erasures 15..20", &two_words).stdout(), "70\n70\n");
    assert!(decode("--from bits --erasures 30", &two_words).stderr.contains("has 30 symbols"));

    let ratios = two_words.replace('0', "3 ").replace('1', "-3 ");
    assert_eq!(decode("--soft bits --erasures 15..20", &ratios).stdout(), "70\n70\n");

    let data = noise(8);
    let mut word = encoded("--bch 8 -n 120", &data);
    word[2] ^= 0xff;
    word[9] ^= 0xff;
    let decode = "decode --bch 8 -n 120 --from raw --to raw";
    assert_eq!(run(decode, &word).status, 1);
    assert_eq!(run(&format!("{decode} --erasures 2,9"), &word).bytes, data);
}

#[test]
fn frames_hold_packed_words() {
    let data = noise(64);
    for framing in ["--interleave 2", "--sync 1acffc1d --mask ccsds", "--interleave 4 --sync eb90"]
    {
        let flags = format!("--bch 4 -n 160 {framing}");
        let mut stream = encoded(&flags, &data);
        stream[7] ^= 0x13;
        assert_eq!(
            run(&format!("decode {flags} --from raw --to raw"), &stream).bytes,
            data,
            "{framing}"
        );
    }
    let flags = "--bch 4 -n 160 --short-last";
    let stream = encoded(flags, &data[..19]);
    let listed = run(&format!("decode {flags} --from raw --to json"), &stream);
    let last: serde_json::Value =
        serde_json::from_str(listed.stdout().lines().last().unwrap()).unwrap();
    assert_eq!(last["candidates"][0]["message"].as_array().unwrap().len(), 24);
    assert_eq!(run(&format!("decode {flags} --from raw --to raw"), &stream).bytes, data[..19]);
}

/// A bare output lets words stay packed, while JSON has them decoded bit by bit.
#[test]
fn packed_words_get_the_answers_that_their_lists_give() {
    for (flags, bytes) in
        [("--bch 2 -n 29 --radius 2", 4), ("--bch 3 -n 43 --radius 4", 6), (GOPPA, 2)]
    {
        let words = noise(200 * bytes);
        let decode = |to| run(&format!("decode {flags} --from raw --to {to}"), &words);
        let [lists, messages, codewords] = ["json", "hex", "hex --emit codeword"].map(decode);
        let bare = messages.stdout().lines().zip(codewords.stdout().lines());
        let mut answers = 0;
        for ((list, (message, codeword)), word) in
            lists.stdout().lines().zip(bare).zip(words.chunks(bytes))
        {
            let list: serde_json::Value = serde_json::from_str(list).unwrap();
            let [only] = &list["candidates"].as_array().unwrap()[..] else {
                assert_eq!(codeword, hex::encode(word), "{flags}");
                continue;
            };
            let packed = |key: &str| {
                let bits: Vec<u8> = serde_json::from_value(only[key].clone()).unwrap();
                let byte = |bits: &[u8]| {
                    bits.iter().zip(0..).map(|(bit, place)| bit << (7 - place)).sum::<u8>()
                };
                hex::encode(Vec::from_iter(bits.chunks(8).map(byte)))
            };
            assert_eq!([message, codeword], ["message", "codeword"].map(packed), "{flags}");
            answers += 1;
        }
        assert!((20..200).contains(&answers), "{flags}: {answers}");
    }
}

#[test]
fn params_shows_the_subcode() {
    let found = run("params --bch 11 -n 63 --to json", "").json();
    for (key, value) in [("k", 16), ("parent_k", 41), ("unique_radius", 11), ("johnson_radius", 15)]
    {
        assert_eq!(found[key], value, "{key}");
    }
    let last =
        found["radii"].as_array().unwrap().iter().find(|reach| reach["radius"] == 15).unwrap();
    assert!(last["steps"].to_string().contains("binary(15)"), "{last}");
    // Within 11 of a word lie 7.8e11 words, of which one in 2^47 is a codeword.
    let chance = 10f64.powf(found["radii"][0]["log10_chance_codewords"].as_f64().unwrap());
    assert!((0.005..0.006).contains(&chance), "{chance}");
}

#[test]
fn a_message_stands_where_params_says() {
    let positions =
        run(&format!("params {GOPPA} --to json"), "").json()["message_positions"].take();
    let positions: Vec<usize> = serde_json::from_value(positions).unwrap();
    for index in 0..positions.len() {
        let message = Vec::from_iter((0..positions.len()).map(|other| u8::from(other == index)));
        let codeword =
            run(&format!("encode {GOPPA} --to json"), format!("{message:?}")).json()["codeword"]
                .take();
        assert_eq!(
            json!(Vec::from_iter(positions.iter().map(|&at| &codeword[at]))),
            json!(message)
        );
        let decoded = run(&format!("decode {GOPPA} --to json"), codeword.to_string()).json();
        assert_eq!(decoded["candidates"][0]["message"], json!(message));
    }
}

#[test]
fn refusals_name_their_cause() {
    refused("encode --bch 3 -n 15", "0 1 2 1 0", &["outside the subfield"]);
    refused("decode --bch 1 -n 7", "0 1 9 1 0 0 0", &["outside the subfield"]);
    refused(
        "decode --field 9 -n 8 -k 6 --first-root 1 --subfield",
        "0 1 2 3 0 0 0 0",
        &["subfield", "below 3"],
    );
    refused(
        "encode --field 16 --goppa 6,1,1 --points 0..15",
        "",
        &["Goppa polynomial has the root 2"],
    );
    for code in ["--bch 3 -n 10", "--bch 9 -n 15", "--field 16 --goppa 8,1,1 --points 0..5"] {
        refused(&format!("params {code}"), "", &["no message bits"]);
    }
    refused("encode --bch 1 -n 8 --field 9", "", &["binary BCH"]);
    refused("encode --bch 1 -n 15 -k 11", "", &["--bch", "--dimension"]);
    refused("encode --bch 1 -n 200 --max-length 100", "", &["100"]);
    refused("decode --bch 1 -n 15 --interleave 2", "", &["--from raw"]);
    refused("decode --bch 1 -n 15 --interleave 2 --joint --from raw", "", &["subcode"]);
}

#[test]
fn identify_finds_the_code_of_a_dump_by_its_bytes_or_its_bits() {
    let flags = "--bch 4 -n 2096 --field 4096 --modulus 0x1069";
    let flags_with_padding = "--bch 5 -n 2108 --field 4096 --modulus 0x1053";
    for (flags, bits) in [(flags, 2096_usize), (flags_with_padding, 2108)] {
        let bytes = bits.div_ceil(8);
        let mut sectors = encoded(flags, &noise(3 * 256));
        sectors[5] ^= 0x21;
        let dump = [vec![0xff; 3 * bytes], sectors, vec![0; bytes]].concat();
        let lines = Vec::from_iter(dump.chunks(bytes).map(hex::encode)).join("\n");
        let ways = [
            (format!("--from raw -n {bytes}"), &dump[..]),
            (format!("--from raw -n {bits} --field 4096"), &dump),
            ("--from hex".into(), lines.as_bytes()),
        ];
        for (way, input) in ways {
            let found = run(&format!("identify {way}"), input);
            assert_eq!((found.status, found.stdout().trim()), (0, flags), "{way}: {found:?}");
        }
    }
    let nothing = run("identify --from raw -n 262", noise(262));
    assert_eq!((nothing.status, nothing.stdout()), (1, ""), "{nothing:?}");
}

#[test]
fn identify_finds_a_short_code() {
    let flags = "--bch 11 -n 63 --field 64 --modulus 0x43";
    let words = |to| run(&format!("encode {flags} --from raw --to {to}"), noise(8)).bytes;
    let digits = Vec::from_iter(words("text").into_iter().filter(|&byte| byte != b' '));
    for (way, input) in [
        ("", words("text")),
        ("--from bits", digits),
        ("--from hex", words("hex")),
        ("--from raw -n 63", words("raw")),
    ] {
        assert_eq!(run(&format!("identify {way}"), input).stdout().trim(), flags, "{way}");
    }
    let inverted = Vec::from_iter(words("raw").iter().map(|byte| !byte));
    assert_eq!(run("identify --from raw -n 8 --mask ff", inverted).stdout().trim(), flags);
}
