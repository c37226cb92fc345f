//! Frames with all that can be known of them, and what is said when a link has damaged them.

use multitrial_dyn::gf::Binary8;
use multitrial_dyn::multitrial::Channel;
use serde_json::Value;

use crate::refusals::refused;
use crate::run::{Outcome, run};

const CODE: &str = "--code qr -n 26 -k 16";
const LINK: &str = "--code qr -n 26 -k 16 --interleave 2 --sync 1ACFFC1D --mask ccsds";
const FRAME: usize = 4 + 2 * 26;

fn data(len: usize) -> Vec<u8> {
    Channel::new(1).symbols(&Binary8::new(8).unwrap()).take(len).collect()
}

fn encode(flags: &str, data: &[u8]) -> Vec<u8> {
    run(&format!("encode {flags} --from raw --to raw"), data).bytes
}

fn ratios(bytes: &[u8], snr: f64) -> Vec<f32> {
    Channel::new(2).bpsk(&Binary8::new(8).unwrap(), bytes, snr).unwrap()
}

fn floats(ratios: &[f32]) -> Vec<u8> {
    ratios.iter().flat_map(|ratio| ratio.to_le_bytes()).collect()
}

fn lines(outcome: &Outcome) -> Vec<Value> {
    outcome.stdout().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The same noise falls on the same words, once in frames and once bare.
#[test]
fn soft_frames_lose_no_more_than_their_words_do_bare() {
    let link = "--code ccsds --interleave 4 --sync 1ACFFC1D --mask ccsds";
    let sent = encode(link, &data(5 * 892));
    // An Eb/N0 of 5.5 dB.
    let received = ratios(&sent, 5.5 + 10.0 * (223.0f64 / 255.0).log10());
    let mask = multitrial_dyn::Framing::CCSDS_MASK;
    let mut bare = Vec::new();
    for (frame, word) in
        received.chunks(8 * 1024).flat_map(|frame| (0..4).map(move |word| (frame, word)))
    {
        for (byte, bit) in
            (word..1020).step_by(4).flat_map(|byte| (0..8).map(move |bit| (byte, bit)))
        {
            let ratio = frame[32 + 8 * byte + bit];
            bare.push(if mask[byte % 255] >> (7 - bit) & 1 == 1 { -ratio } else { ratio });
        }
    }
    let soft = "--soft bits --from f32 --effort 2 --to json";
    let framed = lines(&run(&format!("decode {link} {soft}"), floats(&received)));
    let alone = lines(&run(&format!("decode --code ccsds {soft}"), floats(&bare)));
    assert_eq!((framed.len(), alone.len()), (20, 20));
    assert!(alone.iter().any(|word| word["candidates"][0]["distance"].as_u64() > Some(16)));
    for (index, (framed, alone)) in framed.iter().zip(&alone).enumerate() {
        assert_eq!(framed["candidates"], alone["candidates"]);
        assert!(framed["frame"] == index / 4 && framed["bit_offset"] == index / 4 * 8192);
    }
}

#[test]
fn soft_bits_go_with_every_flag_for_frames() {
    let link = LINK.replace("interleave 2", "interleave 4");
    let data = data(3 * 64);
    let sent = encode(&link, &data);
    let decode = |flags: &str, ratios: &[f32]| {
        run(
            &format!("decode {link} --soft bits --from f32 --effort 1 --to raw {flags}"),
            floats(ratios),
        )
    };
    let mut received = [&[0.5, -1.0, 2.0], &ratios(&sent, 9.0)[..]].concat();
    assert_eq!(decode("--emit codeword", &received).bytes, sent);

    // A burst of seven columns is sure of its wrong bits.
    let noise = ratios(&data[100..128], 9.0);
    received[35..35 + 224].copy_from_slice(&noise);
    let alone = decode("--drop-failed", &received);
    assert_eq!((alone.status, &alone.bytes[..]), (1, &data[64..]));
    assert!(alone.stderr.contains("word 1 (ratio 35): no likely codeword"), "{alone:?}");
    for flags in ["--joint", "--erasures 35..258"] {
        let helped = decode(flags, &received);
        assert_eq!((helped.status, &helped.bytes), (0, &data), "{flags}");
    }
    assert!(decode("--erasures 9999", &received).stderr.contains("has 2595 ratios"));

    let short = "--code qr -n 26 -k 16 --interleave 2 --short-last";
    let received = floats(&ratios(&encode(short, &data[..37]), 9.0));
    let flags = format!("decode {short} --soft bits --from f32 --to raw");
    assert_eq!(run(&flags, &received).bytes, &data[..37]);
    let cut = run(&flags, &received[..received.len() - 4]);
    assert!(cut.status == 2 && cut.bytes == data[..32] && cut.stderr.contains("truncated"));
}

#[test]
fn frames_take_alternatives_and_listed_symbols() {
    let code = "--field 101 -n 4 -k 2 --interleave 2";
    assert_eq!(run(&format!("encode {code}"), "1 2 3 4").stdout(), "4 6 7 10 10 14 13 18\n");
    let alternatives = run(&format!("decode {code} --to hex"), "0|4 6|50 7|90 1|10 10 14 ? 18");
    assert_eq!((alternatives.status, alternatives.stdout()), (0, "01020304\n"));
    let listed = "4:.4|0:.5 6:.9 7:.9 10:.4|1:.5 10:.9 14:.9 55:.99 18:.9\n1 2\n";
    let soft = run(&format!("decode {code} --soft listed --erasures 6 --to hex"), listed);
    assert_eq!((soft.status, soft.stdout().lines().next()), (2, Some("01020304")));
    refused(&format!("decode {CODE} --soft symbols --sync 47"), "", &["--sync", "--soft bits"]);

    let sent = encode(LINK, &data(32));
    let doubted = |(offset, byte): (usize, &u8)| match offset {
        4..18 => format!("{:02x}|{byte:02x} ", byte ^ 0x80),
        _ => format!("{byte:02x} "),
    };
    let text = String::from_iter(sent.iter().enumerate().map(doubted));
    assert_eq!(run(&format!("decode {LINK} --from hex --to raw"), text).bytes, data(32));
}

#[test]
fn a_missing_frame_is_never_only_a_note() {
    let data = data(3 * 32);
    let sent = encode(LINK, &data);
    let without_second = [&data[..32], &data[64..]].concat();
    let decode = |flags: &str, with: &[u8], spared: usize| {
        let received = [&sent[..FRAME + spared], with, &sent[2 * FRAME..]].concat();
        run(&format!("decode {LINK} --from raw --to raw {flags}"), received)
    };
    let lost = decode("", &data[..FRAME], 0);
    assert_eq!((lost.status, &lost.bytes), (1, &without_second));
    assert!(lost.stderr.contains("warning: skipped 56 bytes, with 1 lost frame from byte 56 on"));
    let near = decode("", &data[..FRAME + 3], 0);
    assert!(
        near.status == 0 && near.stderr.contains("warning: 1 gap from byte 56 on may hide a frame")
    );

    let flags = "--code ccsds --sync 1ACFFC1D --mask ccsds --from raw --to raw";
    let dropout = run(&format!("decode {flags} --drop-failed"), [&sent[..4], &[0; 255]].concat());
    assert!(
        dropout.status == 1 && dropout.bytes.is_empty() && dropout.stderr.contains("1 dropout")
    );
    refused(&format!("decode {LINK} --drop-failed"), "", &["--drop-failed", "--to raw"]);
}

#[test]
fn a_forgotten_mask_is_named() {
    let text = b"all is well, ".repeat(20);
    for sync in ["", "--sync 1ACFFC1D"] {
        let sent = encode(&format!("--code ccsds {sync} --mask ccsds"), &text[..223]);
        let decode = format!("decode --code ccsds {sync} --from raw --to raw");
        assert!(run(&decode, &sent).stderr.contains("less random with --mask ccsds"));
        assert_eq!(run(&format!("{decode} --mask ccsds"), &sent).stderr, "");
    }
}

#[test]
fn a_bare_format_warns_once_of_answers_that_noise_often_has() {
    let mut word = encode("--code reedsolo", b"x");
    let sent = word.clone();
    word[..9].iter_mut().zip(data(9)).for_each(|(byte, error)| *byte ^= error);
    let decode = "decode --code reedsolo --from raw --to";
    let raw = run(&format!("{decode} raw"), &word);
    assert_eq!((raw.status, raw.stdout(), raw.stderr.matches("warning").count()), (0, "x", 1));
    let json = run(&format!("{decode} json"), &word);
    assert!(json.stderr.is_empty() && json.json()["evidence"] == "complete");
    word[..4].copy_from_slice(&sent[..4]);
    assert_eq!(run(&format!("{decode} raw"), &word).stderr, "");
}

#[test]
fn json_says_what_each_result_proves() {
    for (flags, input, evidence) in [
        ("", "1 2 3 4 5", "complete"),
        ("--radius 1", "1 9 3 70 0", "complete"),
        ("", "1 2 ? ? ?", "unchecked"),
        ("", "1 ? ? ? ?", "none"),
        ("--soft listed", "1:.9 2:.9 3:.9 4:.9 0:.9", "likely"),
        ("--soft listed", "? ? ? ? ?", "none"),
    ] {
        let found = run(&format!("decode --field 101 -n 5 -k 2 --to json {flags}"), input);
        assert_eq!(found.json()["evidence"], evidence, "{input}");
    }
}
