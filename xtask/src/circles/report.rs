//! Checks every crate of the workspace, and prints the circles.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::graph::{Import, circles};
use crate::process::root;

/// An import is shown with at most this many of its paths.
const PATHS_SHOWN: usize = 4;

/// Prints the circles in the named crates, or in all crates if `names` is empty.
///
/// # Errors
/// If there is a circle, a name is not a crate's, or a source file cannot be read.
pub fn check_workspace(names: &[String]) -> Result<()> {
    let mut packages = entries(&root().join("crates"))?;
    packages.extend([root().join("benches"), root().join("xtask")]);
    for name in names {
        ensure!(packages.iter().any(|package| package.ends_with(name)), "no crate is named {name}");
    }
    packages.retain(|package| names.is_empty() || names.iter().any(|name| package.ends_with(name)));

    let mut count = 0;
    for package in packages {
        let sources = package.join("src");
        for crate_root in crate_roots(&sources)? {
            for circle in circles(&crate_root)? {
                println!("A circle in {}:", sources.strip_prefix(root())?.display());
                for import in circle {
                    println!("  {}", describe(&import, &sources)?);
                }
                count += 1;
            }
        }
    }
    ensure!(count == 0, "files import each other in circles ({count} found)");
    Ok(())
}

/// The root files of a package's library and programs.
fn crate_roots(sources: &Path) -> Result<Vec<PathBuf>> {
    let mut roots = vec![sources.join("lib.rs"), sources.join("main.rs")];
    roots.extend(entries(sources)?.iter().map(|folder| folder.join("main.rs")));
    roots.retain(|root| root.exists());
    Ok(roots)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn describe(import: &Import, sources: &Path) -> Result<String> {
    let user = import.user.strip_prefix(sources)?.display();
    let source = import.source.strip_prefix(sources)?.display();
    let paths: Vec<_> = import.paths.iter().take(PATHS_SHOWN).map(String::as_str).collect();
    Ok(format!("{user} -> {source} ({})", paths.join(", ")))
}
