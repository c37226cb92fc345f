//! `cargo xtask`: the project's checks and measurements.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's checks and measurements")]
enum Task {
    /// Run the paper's Monte-Carlo experiment, or a noisy channel
    #[command(disable_help_flag = true)]
    Simulate {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Time the speed goals beside the peers
    #[command(disable_help_flag = true)]
    Bench {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Compare whole lists with exhaustive search, for a long time
    Differential {
        /// How many words to decode, at least
        #[arg(long, default_value_t = 1_000_000)]
        words: u64,
        /// Picks the codes and the words
        #[arg(long, default_value_t = 2)]
        seed: u32,
    },
    /// Check that the public API still serves programs written against a git revision
    Semver {
        /// The baseline, such as a release's tag
        revision: String,
    },
    /// Run what .ci/run runs: formatting, the type check, Clippy, the docs and the tests
    Ci,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments.split(' '));
    command
}

fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("cannot start {}", command.get_program().display()))?;
    ensure!(status.success(), "the task failed ({status})");
    Ok(())
}

fn measure(program: &str, arguments: &[String]) -> Result<()> {
    run(cargo("run --release --package xtask --features measure --bin")
        .args([program, "--"])
        .args(arguments))
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Simulate { arguments } => measure("simulate", &arguments),
        Task::Bench { arguments } => measure("bench", &arguments),
        Task::Differential { words, seed } => run(cargo(
            "test --release --package multitrial --test decoder differential -- --nocapture",
        )
        .envs([
            ("DIFFERENTIAL_WORDS", words.to_string()),
            ("DIFFERENTIAL_SEED", seed.to_string()),
        ])),
        Task::Semver { revision } => {
            let installed = cargo("semver-checks --version")
                .output()
                .is_ok_and(|output| output.status.success());
            ensure!(installed, "this task needs `cargo install --locked cargo-semver-checks`");
            // As a minor release, so that no change of version can excuse a break.
            run(cargo(
                "semver-checks --workspace --all-features --release-type minor --baseline-rev",
            )
            .arg(revision)
            .current_dir(root()))
        }
        Task::Ci => run(Command::new("bash").arg(".ci/run").current_dir(root())),
    }
}
