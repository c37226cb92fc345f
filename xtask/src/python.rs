//! A virtual environment for the Python package's tests, linters and benchmarks.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{root, run};

/// The environment in `target/venv`.
#[derive(Debug)]
pub struct Python {
    environment: PathBuf,
}

/// The package's folder.
pub fn package() -> PathBuf {
    root().join("crates/multitrial-py")
}

impl Python {
    /// Makes the environment and installs the tools, unless they are installed already. The
    /// variable `PYTHON` names the interpreter.
    ///
    /// # Errors
    /// If there is no Python, or pip fails.
    pub fn prepare() -> Result<Self> {
        let python = Self { environment: root().join("target/venv") };
        let wanted = package().join("requirements-dev.txt");
        let installed = python.environment.join("installed.txt");
        if std::fs::read(&installed).ok() != Some(std::fs::read(&wanted)?)
            || !python.program().exists()
        {
            let usual = if cfg!(windows) { "python" } else { "python3" };
            let base = std::env::var_os("PYTHON").unwrap_or(usual.into());
            run(Command::new(base).args(["-m", "venv", "--clear"]).arg(&python.environment))
                .context("this task needs Python 3.10 or later, with its `venv` module")?;
            run(python.module("pip install --quiet --disable-pip-version-check -r").arg(&wanted))?;
            std::fs::copy(wanted, installed)?;
        }
        Ok(python)
    }

    /// Builds the package, and installs it in place.
    ///
    /// # Errors
    /// If the build fails.
    pub fn install(&self, release: bool) -> Result<()> {
        let mut maturin = self.module("maturin develop --quiet --locked");
        maturin.args(release.then_some("--release"));
        // Cargo's variables describe this program, and would make build scripts run again.
        let names = std::env::vars_os().map(|(name, _)| name);
        for name in names.filter(|name| name.to_string_lossy().starts_with("CARGO_PKG_")) {
            maturin.env_remove(name);
        }
        run(maturin.env("VIRTUAL_ENV", &self.environment))
    }

    /// A `python -m` command in the package's folder. `arguments` is split at spaces.
    pub fn module(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.program());
        command.arg("-m").args(arguments.split(' ')).current_dir(package());
        command
    }

    /// The interpreter.
    pub fn program(&self) -> PathBuf {
        self.environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" })
    }
}
