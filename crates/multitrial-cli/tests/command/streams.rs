//! Pipes, full disks and memory.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};

use crate::run::{command, run, spawn};

const DECODE: &str = "decode --field 7 -n 3 -k 1";

/// If the command waited for the end of its input, this would never finish.
#[test]
fn each_word_is_answered_before_the_next_is_sent() {
    for (flags, word) in
        [("", &b"4 4 1\n"[..]), ("", b"[4,\r\n4, 1]\r"), ("--from raw", &[4, 4, 1])]
    {
        let mut child = spawn(&mut command(&format!("{DECODE} --to hex {flags}")));
        let (mut input, mut lines) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for _ in 0..4 {
            input.write_all(word).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), "04");
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn memory_does_not_grow_with_the_words() {
    let mut child = spawn(&mut command(&format!("{DECODE} --to raw")));
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut peak_after = |words: usize| {
        std::thread::scope(|scope| {
            scope.spawn(|| input.write_all(&b"4 4 4\n".repeat(words)).unwrap());
            output.read_exact(&mut vec![0; words]).unwrap();
        });
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        status
            .lines()
            .find_map(|line| {
                line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<u64>().ok()
            })
            .unwrap()
    };
    let (early, late) = (peak_after(100_000), peak_after(900_000));
    assert!(late < early + 3000 && late < 50_000, "{early} kB, then {late} kB");
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_truncated_block_comes_after_every_earlier_result() {
    let outcome = run(&format!("{DECODE} --from raw --to raw"), [1, 1, 1, 2, 2, 0, 3, 3]);
    assert_eq!((outcome.status, &outcome.bytes[..]), (2, &[1, 2][..]));
    assert!(outcome.stderr.contains("byte 6: the last block is truncated"));
}

#[test]
fn a_full_disk_is_an_error_and_a_closed_pipe_is_not() {
    let directory = tempfile::tempdir().unwrap();
    let words = directory.path().join("words");
    std::fs::write(&words, "1 1 1\n".repeat(50_000)).unwrap();
    let full =
        command(DECODE).arg(&words).stdout(File::create("/dev/full").unwrap()).output().unwrap();
    assert!(
        full.status.code() == Some(2)
            && String::from_utf8_lossy(&full.stderr).contains("cannot write")
    );

    let mut child = spawn(command(DECODE).arg(&words));
    drop(child.stdout.take());
    let closed = child.wait_with_output().unwrap();
    assert!(closed.status.success() && closed.stderr.is_empty());
}
