//! `cargo xtask`: the project's checks and measurements.

use std::process::Command;

use anyhow::Result;
use clap::Parser;
use xtask::process::{cargo, root, run};
use xtask::python::Python;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's checks and measurements")]
enum Task {
    /// Run every test, of Rust and of Python
    Test {
        /// Run only Python's, and give pytest these arguments
        #[arg(long, num_args = 0.., allow_hyphen_values = true, value_name = "ARGUMENTS")]
        python: Option<Vec<String>>,
    },
    /// Check all Python with Ruff, and the package's source with mypy
    LintPython,
    /// Run the paper's Monte-Carlo experiment, or with `curves` plot any code's losses on a channel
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
    /// Fuzz with libFuzzer, which needs a C++ compiler
    Fuzz {
        /// A file's name in xtask/fuzz/src/targets; each in turn if none is named
        target: Option<String>,
        /// How long each target runs
        #[arg(long, default_value_t = 600, value_parser = clap::value_parser!(u32).range(1..))]
        seconds: u32,
    },
    /// Check that the public API still serves programs written against a git revision
    Semver {
        /// The baseline, such as a release's tag
        revision: String,
    },
    /// Check that the files of a crate do not import each other in circles
    Circles {
        /// The crates to check; all of them if none is named
        crates: Vec<String>,
    },
    /// Run what .ci/run runs: formatting, the type check, the linters, the docs and the tests
    Ci,
}

fn measure(program: &str, arguments: &[String]) -> Result<()> {
    run(cargo("run --release --package xtask --features measure --bin")
        .args([program, "--"])
        .args(arguments))
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Test { python: only_python } => {
            let python = Python::prepare()?;
            if only_python.is_none() {
                run(&mut cargo("test --locked --workspace --all-features"))?;
            }
            python.install(false)?;
            run(python.module("pytest --quiet").args(only_python.unwrap_or_default()))
        }
        Task::LintPython => {
            let python = Python::prepare()?;
            run(python.module("ruff check").arg(root()))?;
            run(python.module("ruff format --check").arg(root()))?;
            run(&mut python.module("mypy"))
        }
        // The curves are a program of their own, so that they need not wait for the decoders that
        // count multiplications to compile.
        Task::Simulate { arguments } => match arguments.split_first() {
            Some((first, rest)) if first == "curves" => measure("curves", rest),
            _ => measure("simulate", &arguments),
        },
        Task::Bench { arguments } => measure("bench", &arguments),
        Task::Differential { words, seed } => run(cargo(
            "test --release --package multitrial --test decoder differential -- --nocapture",
        )
        .envs([
            ("DIFFERENTIAL_WORDS", words.to_string()),
            ("DIFFERENTIAL_SEED", seed.to_string()),
        ])),
        Task::Fuzz { target, seconds } => xtask::fuzz::fuzz(target.as_deref(), seconds),
        Task::Semver { revision } => xtask::semver::check(&revision),
        Task::Circles { crates } => xtask::circles::check_workspace(&crates),
        Task::Ci => run(Command::new("bash").arg(".ci/run").current_dir(root())),
    }
}
