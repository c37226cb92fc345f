//! The published libraries of one version of the workspace, and their rustdoc JSON.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::process::{cargo, output, root, run};

/// The flags with which cargo-semver-checks runs rustdoc itself.
const RUSTDOC_FLAGS: &str = "-Z unstable-options --output-format=json --cap-lints=allow \
    --document-private-items --document-hidden-items";

pub(super) struct Workspace {
    pub(super) libraries: Vec<Library>,
    /// The rustdoc JSON of each library, in the same order.
    pub(super) descriptions: Vec<Value>,
    /// The folder for everything that is made from this version.
    pub(super) target: PathBuf,
}

pub(super) struct Library {
    pub(super) package: String,
    /// The name by which programs import the library.
    name: String,
    /// Each feature, with the features that it turns on.
    pub(super) features: BTreeMap<String, Vec<String>>,
}

impl Workspace {
    pub(super) fn of_working_tree() -> Result<Self> {
        Self::describe(root(), root().join("target/semver/current"))
    }

    /// The revision's sources and its descriptions are kept, so a second run is quick.
    pub(super) fn of_revision(revision: &str) -> Result<Self> {
        let git = |arguments: &[&str]| {
            let mut command = Command::new("git");
            command.args(arguments).current_dir(root());
            command
        };
        let peeled = format!("{revision}^{{commit}}");
        let commit = output(&mut git(&["rev-parse", "--verify", "--end-of-options", &peeled]))?;
        let target = root().join("target/semver").join(commit.trim());
        let sources = target.join("sources");
        let archive = target.join("sources.tar");
        fs::create_dir_all(&sources)?;
        run(git(&["archive", commit.trim(), "--output"]).arg(&archive))?;
        run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&sources))?;
        Self::describe(&sources, target)
    }

    fn describe(sources: &Path, target: PathBuf) -> Result<Self> {
        let libraries = published_libraries(sources)?;
        let mut doc = cargo("doc --lib --no-deps --all-features --target-dir");
        doc.arg(&target).current_dir(sources);
        // A stable rustdoc writes JSON only under this variable.
        doc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", RUSTDOC_FLAGS);
        for library in &libraries {
            doc.args(["--package", &library.package]);
        }
        run(&mut doc)?;
        let read = |library: &Library| {
            let file = target.join("doc").join(&library.name).with_extension("json");
            let text =
                fs::read(&file).with_context(|| format!("cannot read {}", file.display()))?;
            Ok(serde_json::from_slice(&text)?)
        };
        let descriptions = libraries.iter().map(read).collect::<Result<_>>()?;
        Ok(Self { libraries, descriptions, target })
    }
}

fn published_libraries(sources: &Path) -> Result<Vec<Library>> {
    let metadata = output(cargo("metadata --no-deps --format-version 1").current_dir(sources))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let mut libraries = Vec::new();
    for package in metadata["packages"].as_array().context("Cargo lists no packages")? {
        let is_library = |target: &&Value| {
            let mut kinds = target["kind"].as_array().into_iter().flatten();
            kinds.any(|kind| kind == "lib" || kind == "rlib")
        };
        let library = package["targets"].as_array().into_iter().flatten().find(is_library);
        if let Some(library) = library.filter(|_| package["publish"].is_null()) {
            libraries.push(Library {
                package: serde_json::from_value(package["name"].clone())?,
                name: serde_json::from_value(library["name"].clone())?,
                features: serde_json::from_value(package["features"].clone())?,
            });
        }
    }
    Ok(libraries)
}
