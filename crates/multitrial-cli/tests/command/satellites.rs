//! What a demodulator writes: bits at any offset, line codes, and files of the wrong type.

use std::io::{Read, Write};

use multitrial_dyn::gf::Binary8;
use multitrial_dyn::multitrial::Channel;
use serde_json::Value;

use crate::refusals::refused;
use crate::run::{command, run, spawn};
use crate::vectors::cases;

const LINK: &str = "--code ccsds-dual --interleave 2 --sync 1ACFFC1D --mask ccsds";

fn data(frames: usize) -> Vec<u8> {
    Channel::new(1).symbols(&Binary8::new(8).unwrap()).take(446 * frames).collect()
}

fn encode(flags: &str, data: &[u8]) -> Vec<u8> {
    run(&format!("encode {LINK} {flags} --from raw --to raw"), data).bytes
}

/// Signed bytes for the bits of `sent`, at an Es/N0 in decibels.
fn demodulate(sent: &[u8], snr: f64) -> Vec<i8> {
    let ratios = Channel::new(2).bpsk(&Binary8::new(8).unwrap(), sent, snr).unwrap();
    let gain = 30.0 / (4.0 * 10f32.powf(snr as f32 / 10.0));
    ratios.iter().map(|ratio| (gain * ratio).round() as i8).collect()
}

fn bytes_of<const N: usize>(values: &[i8], write: impl Fn(i8) -> [u8; N]) -> Vec<u8> {
    values.iter().copied().flat_map(write).collect()
}

#[test]
fn streams_from_other_encoders() {
    for case in cases("streams") {
        let input = match case["input_hex"].as_str() {
            Some(digits) => hex::decode(digits).unwrap(),
            None => case["input"].as_str().unwrap().into(),
        };
        let outcome = run(case["run"].as_str().unwrap(), input);
        assert_eq!(outcome.status, case["status"], "{}", case["name"]);
        assert!(outcome.stderr.contains(case["stderr"].as_str().unwrap_or("")), "{}", case["name"]);
        match case["want"].as_array() {
            None => assert_eq!(hex::encode(&outcome.bytes), case["want_hex"], "{}", case["name"]),
            Some(wanted) => {
                let place = |line: &Value| [line["frame"].clone(), line["bit_offset"].clone()];
                let lines = outcome
                    .stdout()
                    .lines()
                    .map(|line| place(&serde_json::from_str(line).unwrap()));
                assert!(lines.eq(wanted.iter().map(place)));
            }
        }
    }
}

#[test]
fn line_codes_run_on_from_frame_to_frame_and_decode_from_every_format() {
    let data = data(3);
    for flags in ["--nrzm", "--inner ccsds", "--inner ccsds --nrzm"] {
        let sent = encode(&format!("{flags} --threads 2"), &data);
        let bits = Vec::from_iter(demodulate(&sent, 50.0).iter().map(|&value| u8::from(value < 0)));
        let digits = Vec::from_iter(bits.iter().map(|bit| b'0' + bit));
        let inputs = [
            ("raw", sent.clone(), 0),
            ("hex", hex::encode(&sent).into(), 0),
            ("unpacked", [&[0; 3], &bits[..]].concat(), 3),
            ("unpacked --soft bits", [&[0; 3], &bits[..]].concat(), 3),
            ("bits", [b"0?000", &digits[..]].concat(), 5),
        ];
        for (format, input, offset) in inputs {
            let outcome = run(&format!("decode {LINK} {flags} --from {format} --to json"), &input);
            let last: Value =
                serde_json::from_str(outcome.stdout().lines().last().unwrap()).unwrap();
            assert_eq!(last["bit_offset"], offset + bits.len() / 3 * 2, "{flags} {format}");
            assert!(outcome.stderr.ends_with("6 words: 6 without errors\n"), "{flags} {format}");
            let repaired = run(
                &format!("decode {LINK} {flags} --from {format} --to raw --emit codeword"),
                input,
            );
            assert_eq!(repaired.bytes, encode("", &data));
        }
    }
}

#[test]
fn the_summary_says_what_unique_decoding_would_have_lost() {
    let data = data(8);
    let received = bytes_of(&demodulate(&encode("--inner ccsds", &data), -1.65), i8::to_le_bytes);
    let decode = |flags| {
        run(
            &format!(
                "decode {LINK} --inner ccsds --soft bits --from i8 --to raw --drop-failed {flags}"
            ),
            &received,
        )
    };
    let lost = 8 - decode("--effort 0").bytes.len() / 446;
    let iterated = decode("--effort 2");
    assert!(
        lost > 0 && iterated.bytes == data && iterated.status == 0,
        "{lost} {}",
        iterated.stderr
    );
    let line =
        format!("8 frames: 8 recovered, 0 lost; unique decoding alone would have lost {lost}\n");
    assert!(iterated.stderr.contains(&line), "{}", iterated.stderr);
}

#[test]
fn a_file_of_the_wrong_type_is_named() {
    let values = demodulate(&encode("--inner ccsds", &data(2)), -1.0);
    let files = [
        ("i8", "--from i8", bytes_of(&values, i8::to_le_bytes)),
        ("u8", "--from u8", bytes_of(&values, |value| [(127 - i16::from(value)) as u8])),
        ("f32", "--from f32", bytes_of(&values, |value| (f32::from(value) / 30.0).to_le_bytes())),
        ("", "big-endian", bytes_of(&values, |value| (f32::from(value) / 30.0).to_be_bytes())),
        ("", "64 bits", bytes_of(&values, |value| (f64::from(value) / 30.0).to_le_bytes())),
        ("", "16 bits", bytes_of(&values, |value| i16::from(value).to_le_bytes())),
        ("", "16 bits", bytes_of(&values, |value| (211 * i16::from(value)).to_le_bytes())),
        ("unpacked", "--from unpacked", bytes_of(&values, |value| [u8::from(value < 0)])),
    ];
    for (own, advice, file) in files {
        let file = [vec![0; 4000], file].concat();
        for given in ["i8", "u8", "f32", "unpacked"].into_iter().filter(|&given| given != own) {
            let outcome = run(
                &format!(
                    "decode {LINK} --inner ccsds --soft bits --effort 0 --from {given} --to raw"
                ),
                &file,
            );
            assert!(
                outcome.status != 0 && outcome.stderr.contains(advice),
                "{advice} as {given}: {}",
                outcome.stderr
            );
        }
    }
}

#[test]
fn a_forgotten_line_code_is_named() {
    let sent = encode("--inner ccsds --nrzm", &data(2));
    let outcome = run(&format!("decode {LINK} --from raw --to raw"), &sent);
    assert!(outcome.status == 1 && outcome.stderr.contains("give --inner ccsds --nrzm"));
    assert!(!outcome.stderr.contains("check the marker"));
}

#[test]
fn a_live_pipe_gets_each_frame_before_the_next_is_sent() {
    let data = data(3);
    let received = bytes_of(&demodulate(&encode("--inner ccsds", &data), 1.0), i8::to_le_bytes);
    let mut child =
        spawn(&mut command(&format!("decode {LINK} --inner ccsds --soft bits --from i8 --to raw")));
    let mut input = child.stdin.take().unwrap();
    let mut output = child.stdout.take().unwrap();
    for (frame, expected) in received.chunks(received.len() / 3).zip(data.chunks(446)) {
        frame.chunks(97).for_each(|piece| input.write_all(piece).unwrap());
        let mut found = [0; 446];
        output.read_exact(&mut found).unwrap();
        assert_eq!(found, expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn flags_that_cannot_be_followed_are_refused() {
    refused("decode --code ccsds --inner ccsds --from raw", "", &["marker"]);
    refused("decode --code ccsds --unaligned --from raw", "", &["--sync"]);
    refused("decode --code ccsds --grouped-parity --from raw", "", &["--interleave"]);
    refused("decode --code ccsds --sync 1ACF --inner ccsds --soft symbols", "", &["--soft bits"]);
    refused("decode --code ccsds --sync 1ACF --from unpacked", "01", &["0 and 1"]);
    refused("encode --code ccsds --from unpacked", "", &["decode"]);
    refused("encode --code ccsds --nrzm --to json", "", &["--nrzm"]);
    refused("identify -n 255 --sync 1ACF --inner ccsds --from raw", "", &["--inner"]);
}
