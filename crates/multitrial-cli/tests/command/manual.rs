//! The commands that the README, the docs and `--help` show do what they say.

use std::path::Path;

use crate::run::{run, shell};

const FROM_SOURCE: &str = "cargo run --release -q --";

/// A `console` block has commands after `$ `, continued by `\` or `|`, each followed by what it
/// prints. A last line `…` stands for more.
fn check_page(page: &Path) -> usize {
    let (text, directory) = (std::fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let sessions: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for session in &sessions {
        let lines: Vec<&str> = session.lines().collect();
        let (command, expected) =
            lines.split_at(1 + lines.iter().take_while(|line| line.ends_with(['\\', '|'])).count());
        let script = format!("({}) 2>&1", command.join("\n").replace(FROM_SOURCE, "multitrial"));
        let outcome = shell(&script, directory.path());
        let mut printed: Vec<&str> = outcome.stdout().lines().collect();
        if expected.last() == Some(&"…") {
            printed.splice(expected.len() - 1.., ["…"]);
        }
        assert_eq!(printed, expected, "{}: {script}", page.display());
    }
    sessions.len()
}

#[test]
fn the_readme_and_the_docs_are_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let in_docs: usize = pages
        .filter(|page| page.extension().is_some_and(|kind| kind == "md"))
        .map(|page| check_page(&page))
        .sum();
    assert!(in_docs > 0 && check_page(&root.join("README.md")) > 0);
}

#[test]
fn each_subcommands_example_runs() {
    for name in ["encode", "decode", "identify", "params", "fit", "reduce", "completions"] {
        let help = run(&format!("{name} --help"), "");
        let outcome = shell(help.stdout().split_once("Example:\n").unwrap().1, Path::new("."));
        assert!(outcome.status == 0 && !outcome.bytes.is_empty(), "{name}: {outcome:?}");
    }
    assert_eq!(
        run("--version", "").stdout(),
        concat!("multitrial ", env!("CARGO_PKG_VERSION"), "\n")
    );
}
