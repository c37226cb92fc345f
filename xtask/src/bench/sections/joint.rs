//! Joint decoding: its goals, and its growth with the depth.

use std::fmt::Write as _;
use std::path::Path;

use anyhow::Result;
use benches::Workload;
use multitrial::gf::Binary8;
use multitrial::{
    Channel, CodeBuilder, Decoder, Framing, Options, ShareFormat, Shares, Spread, Standard,
    fit_shares,
};
use serde_json::json;

use crate::command::Job;
use crate::libfec::Yardstick;
use crate::table::Table;
use crate::timing::{Contender, contender, median, median_ratio, rounds};

/// A stream of CCSDS frames, each with the same number of wrong columns.
struct Stream {
    decoder: Decoder<Binary8>,
    framing: Framing,
    frames: usize,
    data: Vec<u8>,
    received: Vec<u8>,
}

impl Stream {
    fn new(depth: usize, columns: usize, joint: bool) -> Result<Self> {
        let code = Standard::Ccsds.byte_code(None, None)?;
        let mut channel = Channel::new(1);
        let framing = Framing::new().interleave(depth);
        let frames = 500usize.div_ceil(depth);
        let data = Vec::from_iter(channel.symbols(code.field()).take(frames * depth * 223));
        let mut received = code.encode_frames(&framing, &data)?;
        for frame in received.chunks_mut(depth * 255) {
            let mut errors = vec![[0; 255]; depth];
            channel.add_column_errors(code.field(), &mut errors, columns)?;
            frame
                .iter_mut()
                .zip(0..)
                .for_each(|(symbol, j)| *symbol ^= errors[j % depth][j / depth]);
        }
        let decoder =
            Decoder::with_options(code, &Options::new().joint(joint).spread(Spread::Never))?;
        Ok(Self { decoder, framing, frames, data, received })
    }

    /// A contender whose turns give the seconds for one frame.
    fn contender<'a>(mut self) -> Contender<'a> {
        let frames = self.frames;
        let mut turn = contender(move |count| self.run(count * frames));
        Box::new(move || turn() / frames as f64)
    }
}

impl Workload for Stream {
    fn len(&self) -> usize {
        self.frames
    }

    fn run(&mut self, count: usize) {
        for _ in 0..count.div_ceil(self.frames) {
            let found = self.decoder.decode_frames(&self.framing, &self.received, &[]);
            assert!(found.is_ok_and(|found| found.data() == self.data), "a frame was lost");
        }
    }

    fn input(&self, _raw: bool) -> Vec<u8> {
        self.received.clone()
    }

    fn expected(&self, _raw: bool) -> Vec<u8> {
        self.data.clone()
    }
}

/// Reads and fits twenty shares of a megabyte, with threshold 5, of which 14 are noise.
fn shares<'a>() -> Result<Contender<'a>> {
    let field = Binary8::with_modulus(0x11b)?;
    let mut channel = Channel::new(1);
    let code = CodeBuilder::with_points(field.clone(), (1..=20).collect(), 5).build()?;
    let mut lines = Vec::from_iter((1..=20).map(|x| format!("{x}-")));
    let mut secret = Vec::new();
    for _ in 0..1 << 20 {
        let random = Vec::from_iter(channel.symbols(&field).take(19));
        let word = [&random[5..], &code.encode(&random[..5])?[14..]].concat();
        lines.iter_mut().zip(word).try_for_each(|(line, byte)| write!(line, "{byte:02x}"))?;
        secret.push(random[0]);
    }
    let fit = move || {
        let shares = Shares::parse(ShareFormat::Bytes, &lines)?;
        let found = fit_shares(field.clone(), &shares, Some(5), 0, &Options::new())?;
        anyhow::Ok(found.candidates().first().is_some_and(|only| only.value() == secret))
    };
    Ok(contender(move |count| {
        assert!((0..count).all(|_| fit().unwrap_or(false)), "the secret was lost")
    }))
}

pub(crate) fn run(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let note = "CCSDS frames on one thread. Each row is timed in turns with its unit.";
    let mut table = Table::new("Joint decoding", note, ["Work", "µs", "Unit", "In units", "Goal"]);
    let mut row =
        |name: &str, work: Contender<'_>, unit: &str, other: Option<Contender<'_>>, goal: &str| {
            let turns =
                rounds([work].into_iter().chain(other.map(|other| Box::new(other) as _)).collect());
            let time = median(turns[0].clone());
            let ratio = turns.get(1).map(|unit| median_ratio(&turns[0], unit));
            table.push(name, [json!(time * 1e6), json!(unit), json!(ratio), json!(goal)]);
        };
    let y = || yardstick.map(Yardstick::contender);
    let stream = Stream::new(5, 26, true)?;
    let mut job = Job::new(
        scratch,
        "decode --code ccsds --interleave 5 --joint --threads 1",
        &stream,
        true,
        100,
    )?;
    job.time()?;
    row("Depth 5, 26 columns", stream.contender(), "Y", y(), "2");
    row(
        "The same, through the command",
        Box::new(|| job.time().unwrap_or(f64::NAN)),
        "Y",
        y(),
        "2",
    );
    for columns in [0, 16] {
        let [joint, alone] =
            [true, false].map(|joint| Stream::new(5, columns, joint).map(Stream::contender));
        row(&format!("Depth 5, {columns} columns"), joint?, "without --joint", Some(alone?), "1.1");
    }
    for depth in [500, 5000] {
        let [deep, unit] =
            [depth, 50].map(|depth| Stream::new(depth, 31, true).map(Stream::contender));
        row(&format!("Depth {depth}, 31 columns"), deep?, "depth 50", Some(unit?), "linear");
    }
    row("20 shares of 1 MiB, 14 wrong", shares()?, "", None, "a second");
    Ok(table)
}
