//! The graph of imports between files, and its circles.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::modules::Modules;

/// The items that one file takes from another.
#[derive(Debug)]
pub struct Import {
    /// The file that names the items.
    pub user: PathBuf,
    /// The file that defines the items.
    pub source: PathBuf,
    /// The paths by which the user names the items.
    pub paths: BTreeSet<String>,
}

/// The imports within a group of files, each of which leads to all the others.
pub type Circle = Vec<Import>;

/// For each file, the files that it imports, with the paths that name their items.
type Graph<'a> = BTreeMap<&'a Path, BTreeMap<&'a Path, BTreeSet<String>>>;

/// The circles of the crate whose root file is `root`.
///
/// # Errors
/// If a file of the crate cannot be read or parsed.
pub fn circles(root: &Path) -> Result<Vec<Circle>> {
    let modules = Modules::read(root)?;
    let mut graph = Graph::new();
    for (user, source, path) in modules.mentions().filter(|(user, source, _)| user != source) {
        graph.entry(user).or_default().entry(source).or_default().insert(path.join("::"));
    }
    // The files of one circle all reach the same files, so that set names the circle.
    let mut circles = BTreeMap::<_, Circle>::new();
    for (&user, imports) in &graph {
        for (&source, paths) in imports {
            let reached = reachable(&graph, source);
            if reached.contains(user) {
                let import =
                    Import { user: user.into(), source: source.into(), paths: paths.clone() };
                circles.entry(reached).or_default().push(import);
            }
        }
    }
    Ok(circles.into_values().collect())
}

/// `start`, and the files that it imports directly or through others.
fn reachable<'a>(graph: &Graph<'a>, start: &'a Path) -> BTreeSet<&'a Path> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(file) = pending.pop() {
        if reached.insert(file) {
            pending.extend(graph.get(file).into_iter().flat_map(BTreeMap::keys));
        }
    }
    reached
}
