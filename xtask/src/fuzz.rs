//! Runs the targets of `xtask/fuzz` under libFuzzer, on stable Rust.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::process::{cargo, root, run};

/// The coverage counters and the traces of comparisons that guide libFuzzer.
const INSTRUMENTATION: [&str; 6] = [
    "--cfg=fuzzing",
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=3",
    "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
    "-Cllvm-args=-sanitizer-coverage-pc-table",
    "-Cllvm-args=-sanitizer-coverage-trace-compares",
];
/// An input of this length that takes longer, or more memory, counts as a fault.
const LIMITS: [&str; 3] = ["-max_len=2048", "-timeout=30", "-rss_limit_mb=1024"];

/// Runs one target, or each in turn, for `seconds`. A target's corpus is kept for its next run, and an
/// input that fails is saved beside it, under `target/fuzz-runs`.
///
/// # Errors
/// If there is no such target, the targets cannot be built, or one of them finds a fault.
pub fn fuzz(target: Option<&str>, seconds: u32) -> Result<()> {
    let mut names = target_names()?;
    if let Some(target) = target {
        let known = names.join(", ");
        names.retain(|name| name == target);
        ensure!(!names.is_empty(), "there is no target {target}; choose from {known}");
    }
    let folder = root().join("target/fuzz-runs");
    let program = build()?;
    for name in names {
        let corpus = folder.join("corpus").join(&name);
        fs::create_dir_all(&corpus)?;
        let mut fuzzer = Command::new(&program);
        fuzzer.env("FUZZ_TARGET", &name).env("FUZZ_CORPUS", &corpus).args(LIMITS);
        fuzzer.arg(format!("-max_total_time={seconds}"));
        fuzzer.arg(format!("-dict={}", root().join("xtask/fuzz/tokens.dict").display()));
        fuzzer.arg(format!("-artifact_prefix={}-", folder.join(&name).display()));
        run(fuzzer.arg(corpus)).with_context(|| {
            format!("to repeat the fault, run `FUZZ_TARGET={name} cargo run -p fuzz FILE` on the saved input")
        })?;
    }
    Ok(())
}

fn target_names() -> Result<Vec<String>> {
    let mut names = Vec::new();
    for file in fs::read_dir(root().join("xtask/fuzz/src/targets"))? {
        let name = file?.file_name().display().to_string();
        names.extend(name.strip_suffix(".rs").filter(|&name| name != "mod").map(String::from));
    }
    names.sort();
    Ok(names)
}

/// Builds the program of all targets, and returns its path.
fn build() -> Result<PathBuf> {
    let host = cargo("-vV").output()?.stdout;
    let host = str::from_utf8(&host)?.lines().find_map(|line| line.strip_prefix("host: "));
    let host = host.context("Cargo does not name its host")?;
    let folder = root().join("target");
    // With a named target, the flags do not reach build scripts and macros, which lack libFuzzer.
    let mut build = cargo("build --package fuzz --profile fuzzing --target");
    run(build
        .arg(host)
        .arg("--target-dir")
        .arg(&folder)
        .env("RUSTFLAGS", INSTRUMENTATION.join(" ")))?;
    Ok(folder.join(host).join("fuzzing/fuzz"))
}
