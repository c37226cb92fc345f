//! Frames through the command: every combination of flags, pipes, and what is refused.

use std::io::{Read, Write};

use multitrial_dyn::gf::Binary8;
use multitrial_dyn::multitrial::Channel;

use crate::run::{command, run, spawn};
use crate::sessions::check_sessions;

const SMALL: &str = "--code qr -n 6 -k 2";

#[test]
fn frames_from_other_encoders() {
    check_sessions("frames");
    check_sessions("tools");
}

/// Runs the command with its input written a few bytes at a time.
fn trickle(arguments: &str, input: &[u8], size: usize) -> Vec<u8> {
    let mut child = spawn(&mut command(arguments));
    let mut stdin = child.stdin.take().unwrap();
    for piece in input.chunks(size) {
        stdin.write_all(piece).unwrap();
        std::thread::yield_now();
    }
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
fn decoding_undoes_encoding_under_any_flags() {
    let (mut channel, bytes) = (Channel::new(1), Binary8::new(8).unwrap());
    let mut noise = channel.symbols(&bytes);
    let codes = [
        ("--code reedsolo -n 7 -k 3", 1, 255),
        ("--code jt65 -n 7 -k 3", 1, 63),
        ("--field 256 -n 5 -k 3 --systematic", 1, 255),
        ("--code kr4 -n 6 -k 3", 2, 3),
        ("--code kr4 -n 6 -k 3 --lowest-first --little-endian", 2, 3),
    ];
    for (code, width, largest) in codes.repeat(4) {
        let mut pick =
            |choices: &[&'static str]| choices[usize::from(noise.next().unwrap()) % choices.len()];
        let (depth, short) = (pick(&["1", "2", "3"]), pick(&["", "--short-last", "--short-last"]));
        let (sync, mask) =
            (pick(&["", "--sync 03", "--sync 1ACFFC1D"]), pick(&["", "--mask a5", "--mask ccsds"]));
        let is_text = width == 1 || sync.len() + mask.len() == 0;
        let format = pick(&["raw", "hex", "text"][..2 + usize::from(is_text)]);
        let flags = format!("{code} --interleave {depth} {short} {sync} {mask}");
        let block = 3 * depth.parse::<usize>().unwrap();
        for len in if short.is_empty() { 2 * block..=2 * block } else { block + 1..=2 * block } {
            let data: Vec<u8> =
                noise.by_ref().take(len * width).map(|byte| byte & largest).collect();
            let frames =
                trickle(&format!("encode {flags} --from raw --to {format}"), &data, len % 5 + 1);
            let decode = format!("decode {flags} --from {format} --to raw");
            assert_eq!(trickle(&decode, &frames, len % 7 + 1), data, "{decode}");
            if format == "raw" && len % 2 == 0 {
                let mut damaged = frames.clone();
                *damaged.last_mut().unwrap() ^= 1;
                assert_eq!(
                    run(&format!("{decode} --emit codeword"), damaged).bytes,
                    frames,
                    "{decode}"
                );
            }
        }
    }
}

#[test]
fn json_has_a_line_for_each_word() {
    let words = run(&format!("encode {SMALL} --to json"), "1 3\n2 4");
    assert_eq!(
        run(&format!("encode {SMALL} --interleave 2 --to json"), "1 2 3 4").bytes,
        words.bytes
    );
    let frame = run(&format!("encode {SMALL} --interleave 2"), "1 2 3 4");
    let decode = format!("decode {SMALL} --interleave 2 --to json");
    let alone = run(&format!("decode {SMALL} --to json"), &words.bytes);
    assert_eq!(run(&decode, &frame.bytes).bytes, alone.bytes);
    let refused = run(&decode, "1 2 3");
    assert_eq!((refused.status, refused.stdout().matches("{\"error\"").count()), (2, 2));
}

#[test]
fn losses_are_counted_and_cost_no_other_frame() {
    let flags = format!("{SMALL} --sync 1ACFFC1D --mask ccsds");
    let frames = run(&format!("encode {flags} --from raw --to raw"), "aabbcc").bytes;
    let decode = format!("decode {flags} --from raw --to raw");
    let cut = run(&decode, [&frames[..17], &frames[20..]].concat());
    assert_eq!((cut.status, cut.stdout()), (1, "aacc"));
    assert!(cut.stderr.contains("skipped 7 bytes, with 1 cut frame from byte 10"), "{cut:?}");
    let lost = run(&decode, [&frames[..10], b"????", &frames[14..]].concat());
    assert_eq!((lost.status, lost.stdout()), (0, "aabbcc"));
    let none = run(&decode, vec![0x1a; 3_000_000]);
    assert!(none.status == 1 && none.stderr.contains("skipped 3000000 bytes and found no frame"));

    let lines = run(&format!("encode {flags} --from raw --to hex"), "aabbcc");
    let lines: Vec<_> = lines.stdout().lines().collect();
    let text = format!("{}????????\n{}\n{}", &lines[0][..12], &lines[1][..13], lines[2]);
    let read = run(&format!("decode {flags} --from hex --to raw"), text);
    assert_eq!((read.status, read.stdout()), (2, "aa\0\0cc"));
}

#[test]
fn erasures_count_symbols_across_lines() {
    let mut words = run(&format!("encode {SMALL} --from raw --to hex"), "aabb").bytes;
    words[8..12].fill(b'0');
    words[13..21].fill(b'0');
    let decode = format!("decode {SMALL} --from hex --to raw --erasures");
    assert_eq!(run(&format!("{decode} 4..9"), &words).stdout(), "aabb");
    let past = run(&format!("{decode} 4..9,12"), &words);
    assert!(past.status == 2 && past.stdout() == "aabb" && past.stderr.contains("has 12 symbols"));
}

/// If the command waited for the next marker, this would never finish.
#[test]
fn a_frame_is_answered_before_the_next_is_sent() {
    let flags = format!("{SMALL} --sync 1ACFFC1D --from raw --to raw");
    let frame = run(&format!("encode {flags}"), "hi").bytes;
    let mut child = spawn(&mut command(&format!("decode {flags}")));
    let (mut input, mut output, mut data) =
        (child.stdin.take().unwrap(), child.stdout.take().unwrap(), [0; 2]);
    for _ in 0..3 {
        input.write_all(&frame).unwrap();
        output.read_exact(&mut data).unwrap();
        assert_eq!(&data, b"hi");
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn senseless_combinations_are_refused_by_name() {
    for (arguments, input, cause) in [
        ("decode --field 7 -n 3 -k 1 --short-last", "", "--short-last needs a systematic code"),
        ("decode --field 7 -n 3 -k 1 --lowest-first", "", "--first-root"),
        ("decode --code dmr --systematic", "", "--systematic"),
        ("decode --code dmr --dual-basis", "", "0x187"),
        ("decode --code dmr --interleave 0", "", "--interleave"),
        ("decode --code dmr --interleave 99999", "", "--interleave must be from 1 to 65536"),
        ("decode --code dmr --sync 1AC", "", "--sync"),
        ("decode --code dmr --mask=", "", "--mask"),
        ("decode --code dmr --emit codeword", "", "--emit"),
        ("decode --code dmr --erasures -1", "", "--erasures"),
        ("decode --code kr4 --mask ff", "", "--mask works on the bytes"),
        ("encode --code dmr --sync 47 --to json", "", "--sync works on the bytes"),
        ("encode --code dmr --erasures 1", "", "--erasures"),
        ("encode --code dmr --from raw", "abc", "--short-last"),
        ("encode --code kr4 --from raw --short-last", "\0\0\0", "truncated"),
        ("decode --code dmr --from raw --short-last", "abc", "truncated"),
        ("encode --code dmr --short-last", "1 2\n3", "line 1: `1 2` has 2 symbols"),
        ("encode --field 7 -n 3 -k 2 --systematic", "x+1", "drop --systematic"),
    ] {
        let outcome = run(arguments, input);
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{arguments}: {outcome:?}");
    }
}
