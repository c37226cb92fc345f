//! The same work through the `multitrial` command.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use benches::Workload;

use crate::timing::seconds;

/// A run of the command lasts about this long, so that starting the process is a small part of it.
pub(crate) const COMMAND_SECONDS: f64 = 0.3;

/// A run of the command on a file of items, whose output is checked.
pub(crate) struct Job {
    command: Command,
    output: PathBuf,
    expected: Vec<u8>,
    items: usize,
    raw: bool,
}

/// Builds the command, and returns its path, which is beside this program's.
pub(crate) fn program() -> Result<PathBuf> {
    let status = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--package", "multitrial-cli"])
        .status()?;
    ensure!(status.success(), "the command does not build");
    Ok(std::env::current_exe()?
        .with_file_name(format!("multitrial{}", std::env::consts::EXE_SUFFIX)))
}

impl Job {
    /// A job whose input is every item of `work`, `copies` times over.
    pub(crate) fn new(
        scratch: &Path,
        arguments: &str,
        work: &dyn Workload,
        raw: bool,
        copies: usize,
    ) -> Result<Self> {
        let input = work.input(raw).repeat(copies);
        let expected = work.expected(raw).repeat(copies);
        Self::on_bytes(scratch, arguments, input, expected, copies * work.len(), raw)
    }

    /// A job that reads `bytes` and must write `expected`, which hold `items` items.
    pub(crate) fn on_bytes(
        scratch: &Path,
        arguments: &str,
        bytes: Vec<u8>,
        expected: Vec<u8>,
        items: usize,
        raw: bool,
    ) -> Result<Self> {
        let input = scratch.join("input");
        let output = scratch.join("output");
        let mut command = Command::new(program()?);
        std::fs::write(&input, bytes)?;
        let formats: &[&str] =
            if raw { &["--from", "raw", "--to", "raw"] } else { &["--to", "json"] };
        command.args(arguments.split(' ')).args(formats).arg(input).stderr(Stdio::null());
        Ok(Self { command, output, expected, items, raw })
    }

    /// Runs the command, and returns the seconds for each item. That includes starting the process
    /// and building the decoder.
    pub(crate) fn time(&mut self) -> Result<f64> {
        self.command.stdout(File::create(&self.output)?);
        let mut status = None;
        let elapsed = seconds(|| status = Some(self.command.status()));
        status.transpose()?;
        self.check().map(|()| elapsed / self.items as f64)
    }

    /// Runs the command, and returns its peak resident memory in MiB, where Linux reports it.
    pub(crate) fn peak_memory(&mut self) -> Result<Option<f64>> {
        let mut child = self.command.stdout(File::create(&self.output)?).spawn()?;
        let mut peak = None;
        while child.try_wait()?.is_none() {
            let status =
                std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
            let kib = status.lines().find_map(|line| {
                line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<u32>().ok()
            });
            peak = peak.max(kib);
            std::thread::sleep(Duration::from_micros(500));
        }
        self.check().map(|()| peak.map(|kib| f64::from(kib) / 1024.0))
    }

    fn check(&self) -> Result<()> {
        let mut written = std::fs::read(&self.output)?;
        if !self.raw {
            let results =
                serde_json::Deserializer::from_slice(&written).into_iter::<serde_json::Value>();
            let parts = results.map(|result| {
                let result = result.context("the command wrote no JSON")?;
                Ok(match result.get("matrix") {
                    Some(matrix) => matrix.to_string(),
                    None => {
                        result["candidates"][0]["message"]
                            .to_string()
                            .replace(['[', ']', '"'], "")
                            .replace(',', " ")
                            + "\n"
                    }
                })
            });
            written = parts.collect::<Result<String>>()?.into_bytes();
        }
        ensure!(written == self.expected, "the command did not return what was sent");
        Ok(())
    }
}
