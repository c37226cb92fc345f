//! Share files, and the rest of `fit`.

use crate::run::run;
use crate::sessions::check_sessions;
use crate::vectors::cases;

#[test]
fn shares_from_other_tools() {
    check_sessions("shares");
}

fn files() -> impl Iterator<Item = (String, String)> {
    let text = |case: &serde_json::Value, key| case[key].as_str().unwrap().to_owned();
    cases("shares").into_iter().take(4).map(move |case| (text(&case, "run"), text(&case, "input")))
}

#[test]
fn a_share_file_survives_being_saved() {
    for (arguments, text) in files() {
        let found = |input: &[u8]| {
            let only = run(&arguments, input).json()["candidates"][0].take();
            (only["value"].as_str().unwrap().to_owned(), only["errors"].clone())
        };
        let utf16 = |unit: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
        };
        let labelled = text.lines().zip(1..).map(|(line, x)| format!("Unseal Key {x}: {line}\n"));
        let is_base64 = text.contains(char::is_uppercase);
        let forms: [Vec<u8>; 10] = [
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\u{feff}\n{}", text.replace('\n', " \t\n\n")).into(),
            text.trim_end().into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            if is_base64 { text.replace('=', "") } else { text.to_uppercase() }.into(),
            [b"# Cl\xe9s\nOur shares, 2024\n```text\n", text.as_bytes(), b"```\n"].concat(),
            format!("[\n\"{}\"\n]", text.trim_end().replace('\n', "\",\n\"")).into(),
            String::from_iter(labelled).into(),
        ];
        let plain = found(text.as_bytes());
        forms.iter().for_each(|form| assert_eq!(found(form), plain));
    }
}

#[test]
fn faults_name_a_line_or_a_number_and_never_a_share() {
    for (arguments, text) in files() {
        let lines: Vec<_> = text.lines().collect();
        let with_second = |line: &str| [&[lines[0], line], &lines[2..]].concat().join("\n");
        for (input, cause) in [
            (with_second(&lines[1][..lines[1].len() - 4]), "the share on line 2 has"),
            (with_second(lines[0]), "line 2 has the same x as that on line 1"),
            (with_second(&format!("{}!", lines[1])), "line 2 is not a share"),
            (lines[..2].join("\n"), "there are 2, and 3 are needed"),
        ] {
            let outcome = run(&arguments, input);
            let said = format!("{}{}", outcome.stdout(), outcome.stderr);
            assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{outcome:?}");
            assert!(lines.iter().all(|line| !said.contains(&line[4..12])), "{said}");
        }
    }
}

#[test]
fn bytes_take_another_field_and_another_point() {
    // The line 0x80 · x, which the two moduli reduce differently.
    let shares = "1-80\n2-1d\n3-9d\n";
    assert_eq!(
        run("fit --shares bytes -k 2 --modulus 0x11d --at 4 --to hex", shares).stdout(),
        "3a\n"
    );
    assert_eq!(
        run("fit --shares bytes -k 2 --field 257 --to raw", "1-0100\n2-00ff\n").bytes,
        [0, 0]
    );
    assert_eq!(run("fit --shares bytes -k 2 --radius 0", "1-80\n2-1d\n3-9e\n").status, 1);
    assert_eq!(
        run("fit --shares bytes -k 2 --field 2^16 --at 3 --to hex", "1-0101\n2-0202").stdout(),
        "0303\n"
    );
    assert!(run("fit --shares bytes -k 2 --field 9", "1-01\n2-02").stderr.contains("odd order"));
    let scattered =
        run("fit --shares bytes -k 2 --to json", "1-ff0101\n2-02ff02\n3-0303ff\n4-040404").json();
    assert!(scattered["complete"] == false && scattered["candidates"][0]["value"] == "000000");
    for flags in ["vault --field 256", "ssss --from hex", "bytes --at 256"] {
        let outcome = run(&format!("fit -k 2 --shares {flags}"), shares);
        assert!(outcome.status == 2 && outcome.stderr.contains(flags.split(' ').nth(1).unwrap()));
    }
}

#[test]
fn k_is_sought_among_the_points_that_are_known() {
    let found =
        run("fit --field 2^61-1 --at -1 --to json", "1 3\n2 5\n3 ?\n4 9\n5 1\n6 13\n").json();
    assert_eq!(found["candidates"][0]["message"], serde_json::json!(["1", "2"]));
    assert_eq!(found["candidates"][0]["value"], ((1u64 << 61) - 2).to_string());
    let none = run("fit --field 2^61-1 --to json", "1 3\n2 5\n3 8\n");
    assert!(none.status == 1 && none.json()["radius"].is_null());
}

#[test]
fn another_modulus_is_named_only_if_it_fits() {
    let polynomials = Vec::from_iter((0..48u32).map(|i| ((i + 7).pow(4) % 65521) as u8));
    let file = |modulus: &str, flipped: &[usize]| {
        let code = format!("--field 256 --modulus {modulus} -k 3 --points 17,42,99,130,201,250");
        let mut symbols = run(&format!("encode {code} --from raw --to raw"), &polynomials).bytes;
        flipped.iter().for_each(|&offset| symbols[offset] ^= 1 + offset as u8);
        let line = |(share, x)| {
            let y = symbols[share..].iter().step_by(6).map(|byte| format!("{byte:02x}"));
            format!("{x}-{}\n", String::from_iter(y))
        };
        String::from_iter([17, 42, 99, 130, 201, 250].into_iter().enumerate().map(line))
    };
    for flags in ["", "-k 3"] {
        let notes = |file: String| run(&format!("fit --shares bytes {flags}"), file).stderr;
        assert!(notes(file("0x11d", &[])).contains("--modulus 0x11d"));
        assert!(notes(file("0x11d", &[8])).contains("--modulus 0x11d"));
        assert!(notes(file("0x12b", &[])).contains("--modulus 0x12b"));
        assert!(!notes(file("0x11b", &[8])).contains("modulus"));
        let ruined = notes(file("0x11b", &Vec::from_iter((0..96).filter(|i| i % 7 != 0))));
        assert!(ruined.contains("--modulus") && !ruined.contains("0x"), "{ruined}");
    }
}

#[test]
fn only_a_secret_of_64_bits_or_more_is_said_to_be_scrambled() {
    for (len, is_scrambled) in [(7, false), (8, true)] {
        // At a threshold of one, a share is the secret plus its x.
        let shares = format!("#1-1-{0}01\n#1-2-{0}02\n", "41".repeat(len - 1));
        let outcome = run("fit --shares ssss -k 1 --to hex", shares);
        assert_eq!(outcome.stdout(), format!("{}00\n", "41".repeat(len - 1)));
        assert_eq!(outcome.stderr.contains("scrambled"), is_scrambled, "{outcome:?}");
    }
}

#[test]
fn a_wrong_key_in_a_line_of_json_is_named_by_its_place() {
    let outcome = run(
        "fit --shares vault -k 2 --to hex",
        r#"{"keys":["696801","6a6b02","000003","6c6d04"]}"#,
    );
    assert!(outcome.stdout() == "6869\n" && outcome.stderr.contains("ones are 3"), "{outcome:?}");
}
