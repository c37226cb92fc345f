//! Chances, warnings, hints, and `identify`.

use multitrial_dyn::gf::Binary8;
use multitrial_dyn::multitrial::Channel;

use crate::run::run;
use crate::vectors::cases;

pub(crate) fn noise(len: usize) -> Vec<u8> {
    Channel::new(1).symbols(&Binary8::new(8).unwrap()).take(len).collect()
}

#[test]
fn a_result_that_proves_nothing_gets_one_warning() {
    let decode = "decode --field 256 -n 4 -k 2";
    let batch = run(decode, "1 2 ? ?\n5 5 5 5\n5 5 5 6\n? 9 ? 7\n");
    assert_eq!((batch.status, batch.stdout().matches("no errors").count()), (0, 1));
    // 1 + 4 · 255 words lie within one error of each codeword, which has 65536 to itself.
    assert_eq!(batch.stdout().matches("chance     0.016\n").count(), 1, "{batch:?}");
    assert_eq!(batch.stderr.matches("warning").count(), 1);
    assert!(batch.stderr.contains("2 of 4 results could not be checked"), "{batch:?}");
    for (arguments, input, warns) in [
        (&*format!("{decode} --to raw"), "1 2 ? ?", true),
        (&format!("{decode} --to raw --erasures 0,1"), "1 2 3 4", true),
        (decode, "5 5 5 6", false),
        ("decode --field 5 -n 4 -k 2", "1 1 1 2", true),
        ("fit --field 17 -k 2", "1 2\n3 4", true),
        ("fit --shares bytes -k 2", "1-02\n3-04", true),
    ] {
        let outcome = run(arguments, input);
        assert_eq!(
            (outcome.status, outcome.stderr.contains("could not be checked")),
            (0, warns),
            "{arguments}"
        );
    }
    let all = run("decode --field 256 -n 4 -k 1 --radius 3 --all --to json", "5 5 5 6").json();
    let chance = |index: usize| {
        10f64.powf(all["candidates"][index]["log10_chance"].as_f64().unwrap()) * 256f64.powi(3)
    };
    assert!((chance(0) - 1021.0).abs() < 0.01 && (chance(1) / 66_716_671.0 - 1.0).abs() < 1e-5);
}

#[test]
fn a_radius_that_is_suggested_is_accepted() {
    let mut hints = 0;
    for (flags, len) in [
        ("--code qr -n 26 -k 9", 26),
        ("--code qr -n 200 -k 196 --radius 1", 200),
        // The list for three errors would pass the limit.
        ("--field 2^16 -n 730 -k 726 --max-memory 8MiB", 1460),
        ("--field 2^16 -n 730 -k 726 --radius 4 --max-memory 8MiB", 1460),
        ("--field 2^16 -n 730 -k 729 --radius 0 --max-memory 8MiB", 1460),
        // A short word reaches further than the code does.
        ("--code qr -n 255 -k 235 --short-last --radius 11", 24),
    ] {
        let first = run(&format!("decode {flags} --from raw"), noise(len));
        assert_ne!(first.status, 0, "{flags}");
        let said = format!("{}{}", first.stdout(), first.stderr);
        let Some((_, hint)) = said.split_once("try --radius ").or(said.split_once("choose "))
        else {
            continue;
        };
        let radius: String = hint.chars().take_while(char::is_ascii_digit).collect();
        let search = if hint.starts_with(&format!("{radius} --search")) { "--search" } else { "" };
        let mut flags: Vec<_> = flags.split(' ').collect();
        flags
            .iter()
            .position(|&flag| flag == "--radius")
            .inspect(|&at| _ = flags.drain(at..at + 2));
        let second = run(
            &format!("decode {} --from raw --radius {radius} {search}", flags.join(" ")),
            noise(len),
        );
        assert_ne!(second.status, 2, "{said}: {second:?}");
        hints += 1;
    }
    assert!(hints >= 3);
}

#[test]
fn a_failing_batch_names_the_command_that_finds_its_code() {
    let frames = "--interleave 2 --sync 1acffc1d --mask ccsds";
    let stream =
        run(&format!("encode --code uat -n 30 -k 18 {frames} --from raw --to raw"), noise(72))
            .bytes;
    let failed =
        run(&format!("decode --code qr -n 30 -k 18 {frames} --from raw --radius 3"), &stream);
    let hint = failed.stderr.split('`').nth(1).unwrap().strip_prefix("multitrial ").unwrap();
    assert!(run(hint, &stream).stdout().starts_with("--code uat -n 30 -k 18\n"), "{hint}");
    assert!(
        !run("decode --field 65537 -n 4 -k 1 --radius 0", "1 2 3 4\n4 3 2 1")
            .stderr
            .contains("identify")
    );
}

#[test]
fn the_flags_that_identify_gives_decode_the_words() {
    for case in cases("frames").iter().filter(|case| case["identify"].is_string()) {
        let words = case["identify"].as_str().unwrap();
        let found = run("identify", words);
        assert_eq!(found.stdout().lines().count(), 2);
        for flags in found.stdout().lines() {
            for line in run(&format!("decode {flags} --to json"), words).stdout().lines() {
                let only =
                    &serde_json::from_str::<serde_json::Value>(line).unwrap()["candidates"][0];
                assert!(
                    only["distance"] == case["errors"]
                        && case["k"] == only["message"].as_array().unwrap().len()
                );
            }
        }
    }
}

#[test]
fn identify_reads_what_decode_reads() {
    let word = run("encode --code aztec-4 -n 15 -k 3", "1 7 12");
    let pasted = format!("GF([{}], order=2^4)", word.stdout().trim().replace(' ', ", "));
    assert!(run("identify", pasted).stdout().starts_with("--code aztec-4 -n 15 -k 3\n"));
    let file = run("encode --code reedsolo -n 20 --from raw --to raw", noise(35)).bytes;
    assert!(
        run("identify --from raw -n 20", &file)
            .stdout()
            .starts_with("--code reedsolo -n 20 -k 10\n")
    );
    for (flags, input, cause) in [
        ("", &b"1 2 3\n1 2"[..], "line 2: the word has 2 symbols"),
        ("", b"", "no words"),
        ("--from raw", &[0; 300], "-n"),
        ("--wrap", b"1 2 3", "-n"),
        ("--field 9", b"1 2 3", "cannot be searched"),
        ("--field 2^32", b"1 2 3", "65536"),
        ("--to raw", b"1 2 3", "--to"),
    ] {
        let outcome = run(&format!("identify {flags}"), input);
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{flags}: {outcome:?}");
    }
}

#[test]
fn a_sought_k_of_one_that_misses_points_gets_a_warning() {
    let points = "1 0\n2 0\n3 0\n4 21\n5 30\n6 41\n7 54\n8 69\n9 86\n";
    assert!(run("fit --field 65521", points).stderr.contains("warning: k = 1"));
    assert_eq!(run("fit --field 65521 -k 3", points).stderr, "");
}
