//! Satellite links through the command, and Viterbi's algorithm alone beside other libraries'.

use std::collections::HashSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Result;
use multitrial::convolutional::{self, Viterbi};
use multitrial::gf::Binary8;
use multitrial::{Channel, Framing, InnerCode, Standard};
use serde_json::{Value, json};

use crate::command::program;
use crate::libfec::Yardstick;
use crate::peer::{peer, printed_seconds};
use crate::table::Table;
use crate::timing::{Contender, contender, median, median_ratio, rounds, seconds};

const FLAGS: &str = "decode --code ccsds-dual --interleave 4 --sync 1ACFFC1D --mask ccsds --inner ccsds \
    --soft bits --from i8 --to raw --drop-failed --threads 1";
const DATA_BYTES: usize = 4 * 223;
const FRAME_BYTES: usize = 4 + 4 * 255;
const FRAMES: usize = 2000;

/// The signal's amplitude among the signed bytes.
const AMPLITUDE: f64 = 30.0;

/// An Eb/N0 at which nothing is left of the signal.
const NOISE: f64 = -90.0;

/// Noise may cost this many times as much as a strong signal of the same length.
const NOISE_FACTOR: f64 = 10.0;

/// Each row's name, its Eb/N0 in decibels, and its goal in Y.
const ROWS: [(&str, f64, Option<f64>); 3] = [
    ("A strong signal, 4 dB", 4.0, Some(4.0)),
    ("A weak signal, 2 dB", 2.0, Some(60.0)),
    ("Noise", NOISE, None),
];

pub(crate) fn run(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Vec<Table>> {
    Ok(vec![links(yardstick, scratch)?, viterbi(yardstick, scratch)?])
}

fn links(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let note = format!(
        "The command on one thread, from signed bytes to data, on {FRAMES} CCSDS frames of depth 4 under the convolutional \
         code. The time is the mean for a frame, or for as much noise. The ratios are Eb/N0."
    );
    let mut table =
        Table::new("Satellite links", note, ["Work", "Lost", "Wrong", "µs", "Y", "Goal", "Met"]);
    let data = random_bytes(DATA_BYTES * FRAMES)?;
    let framing =
        Framing::new().interleave(4).sync(&[0x1a, 0xcf, 0xfc, 0x1d]).mask(&Framing::CCSDS_MASK);
    let code = Standard::CcsdsDual.byte_code(None, None)?;
    let sent = code.encode_frames(&framing.inner(InnerCode::Ccsds), &data)?;

    let program = program()?;
    let output = |row: usize| scratch.join(format!("frames-{row}"));
    let mut contenders = Vec::<Contender<'_>>::new();
    for (row, &(_, decibels, _)) in ROWS.iter().enumerate() {
        let input = scratch.join(format!("symbols-{row}"));
        std::fs::write(&input, demodulate(&sent, decibels)?)?;
        let mut command = Command::new(&program);
        command.args(FLAGS.split_whitespace()).arg(input).stderr(Stdio::null());
        contenders.push(Box::new(move || {
            let Ok(file) = File::create(output(row)) else { return f64::NAN };
            seconds(|| _ = command.stdout(file).status()) / FRAMES as f64
        }));
    }
    contenders.extend(yardstick.map(Yardstick::contender));
    let turns = rounds(contenders);

    let frames = HashSet::<&[u8]>::from_iter(data.chunks(DATA_BYTES));
    for (row, &(name, decibels, goal)) in ROWS.iter().enumerate() {
        let written = std::fs::read(output(row))?;
        let right = written.chunks(DATA_BYTES).filter(|frame| frames.contains(frame)).count();
        let wrong = written.len().div_ceil(DATA_BYTES) - right;
        let in_y = turns.get(ROWS.len()).map(|y| median_ratio(&turns[row], y));
        let (goal, is_met) = match goal {
            Some(goal) => (format!("{goal} Y"), in_y.map(|time| time <= goal)),
            None => (
                format!("{NOISE_FACTOR} times the first row"),
                Some(median_ratio(&turns[row], &turns[0]) <= NOISE_FACTOR),
            ),
        };
        let met = is_met.map(|is_met| if is_met && wrong == 0 { "yes" } else { "no" });
        let lost = (decibels != NOISE).then_some(FRAMES - right);
        let microseconds = 1e6 * median(turns[row].clone());
        table.push(
            name,
            [json!(lost), json!(wrong), json!(microseconds), json!(in_y), json!(goal), json!(met)],
        );
    }
    Ok(table)
}

fn viterbi(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    /// The peers' programs decode this many bytes at a time too, and check them.
    const BLOCK: usize = FRAME_BYTES;
    let note = format!(
        "One block of {BLOCK} bytes at an Eb/N0 of 4 dB, in the library. The peers are given bytes, and we are given floats \
         of unknown scale. The `fec` crate has its `simd` feature, which needs a nightly compiler."
    );
    let mut table = Table::new("Viterbi's algorithm", note, ["Decoder", "µs", "Y", "Times ours"]);
    // Each library starts from an empty register, and is given a tail that empties it again.
    let mut data = random_bytes(BLOCK)?;
    data.push(0);
    let mut sent = Vec::new();
    convolutional::Code::CCSDS.encoder().encode(&data, &mut sent);
    let received = demodulate(&sent, 4.0)?;
    let files =
        [("symbols", &received), ("data", &data)].map(|(name, bytes)| (scratch.join(name), bytes));
    files.iter().try_for_each(|(path, bytes)| std::fs::write(path, bytes))?;

    let values = Vec::from_iter(received.iter().map(|&byte| f32::from(byte.cast_signed())));
    let mut decoder = Viterbi::new(convolutional::Code::CCSDS);
    let mut decoded = Vec::new();
    let mut names = vec!["convolutional"];
    let mut contenders = vec![contender(move |count| {
        (0..count).for_each(|_| decoder.decode(&values, &[], &mut decoded))
    })];
    for (name, program) in [("libfec", build_libfec(scratch)), ("fec", build_fec())] {
        let mut command = Command::new(program);
        command.args(files.iter().map(|(path, _)| path));
        if printed_seconds(&mut command).is_none() {
            table.add_note(&format!("Skipped {name}, which did not build or did not decode."));
            continue;
        }
        names.push(name);
        contenders.push(Box::new(move || printed_seconds(&mut command).unwrap_or(f64::NAN)));
    }
    contenders.extend(yardstick.map(Yardstick::contender));
    let turns = rounds(contenders);
    for (name, times) in names.iter().zip(&turns) {
        let in_y = turns.get(names.len()).map(|y| median_ratio(times, y));
        let cells: [Value; 3] = [
            json!(1e6 * median(times.clone())),
            json!(in_y),
            json!(median_ratio(times, &turns[0])),
        ];
        table.push(name, cells);
    }
    Ok(table)
}

/// Where libfec's program is, if it builds.
fn build_libfec(scratch: &Path) -> PathBuf {
    let program = scratch.join("libfec-viterbi");
    _ = Command::new("cc")
        .arg("-O2")
        .arg(peer("libfec_viterbi.c"))
        .args(["-lfec", "-o"])
        .arg(&program)
        .output();
    program
}

/// Where the `fec` crate's program is, if it builds.
fn build_fec() -> PathBuf {
    let target = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/peers");
    let mut build = Command::new("rustup");
    build.args(["run", "nightly", "cargo", "build", "--quiet", "--release", "--manifest-path"]);
    // Cargo has named its own compiler to this program.
    _ = build
        .arg(peer("fec-viterbi/Cargo.toml"))
        .arg("--target-dir")
        .arg(&target)
        .env_remove("RUSTC")
        .output();
    target.join("release/fec-viterbi")
}

fn random_bytes(len: usize) -> Result<Vec<u8>> {
    Ok(Channel::new(1).symbols(&Binary8::new(8)?).take(len).collect())
}

/// The signed bytes that a demodulator writes for the bits of `sent`.
fn demodulate(sent: &[u8], eb_n0: f64) -> Result<Vec<u8>> {
    let energy = 10f64.powf(eb_n0 / 10.0) * 223.0 / 255.0 / 2.0;
    let ratios = Channel::new(2).bpsk(&Binary8::new(8)?, sent, 10.0 * energy.log10())?;
    // A ratio has the mean 4·Es/N0, and the variance of twice that.
    let gain = AMPLITUDE / (4.0 * energy).max((8.0 * energy).sqrt());
    Ok(ratios
        .iter()
        .map(|&ratio| ((gain * f64::from(ratio)).round() as i8).cast_unsigned())
        .collect())
}
