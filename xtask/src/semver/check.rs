//! Compares each library of a revision with the same library in the working tree.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::splice::splice;
use super::workspace::{Library, Workspace};
use crate::process::{cargo, output, run};

/// Checks every library that `revision` has. A library that it lacks has promised nothing.
///
/// # Errors
/// If a library breaks its promises, cargo-semver-checks is missing, or a version does not build.
pub fn check(revision: &str) -> Result<()> {
    output(&mut cargo("semver-checks --version"))
        .context("this task needs `cargo install --locked cargo-semver-checks`")?;
    let baseline = Workspace::of_revision(revision)?;
    let current = Workspace::of_working_tree()?;
    let mut broken = Vec::new();
    for (position, library) in baseline.libraries.iter().enumerate() {
        eprintln!("Comparing {}", library.package);
        if let Err(error) = compare(&baseline, position, &current) {
            broken.push(format!("{}: {error:#}", library.package));
        }
    }
    ensure!(broken.is_empty(), "the API of {revision} is not kept:\n{}", broken.join("\n"));
    Ok(())
}

fn compare(baseline: &Workspace, position: usize, current: &Workspace) -> Result<()> {
    let old = &baseline.libraries[position];
    let same = current.libraries.iter().position(|new| new.package == old.package);
    let same = same.context("the library is gone")?;
    compare_features(old, &current.libraries[same])?;
    // The check is that of a minor release, so that no change of version can excuse a break.
    run(cargo("semver-checks --release-type minor")
        .arg("--baseline-rustdoc")
        .arg(write_spliced(baseline, position)?)
        .arg("--current-rustdoc")
        .arg(write_spliced(current, same)?))
}

/// cargo-semver-checks sees no manifest when it is given JSON, so the features are compared here.
fn compare_features(old: &Library, new: &Library) -> Result<()> {
    for (feature, implied) in &old.features {
        let still_implied = new.features.get(feature);
        let still_implied =
            still_implied.with_context(|| format!("the feature {feature} is gone"))?;
        for other in implied.iter().filter(|&other| old.features.contains_key(other)) {
            ensure!(still_implied.contains(other), "the feature {feature} no longer has {other}");
        }
    }
    Ok(())
}

fn write_spliced(workspace: &Workspace, position: usize) -> Result<PathBuf> {
    let file = workspace.target.join("spliced.json");
    std::fs::write(&file, serde_json::to_vec(&splice(&workspace.descriptions, position)?)?)?;
    Ok(file)
}
