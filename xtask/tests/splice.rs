//! Splicing, on the JSON that the toolchain's own rustdoc writes for two small crates.

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use xtask::process::run;
use xtask::semver::splice;

const LOWER: &str = "
    mod inner {
        pub enum Shape { Pair(u8, u8), Named { width: u8 } }
        impl Shape { pub fn area(&self) {} }
    }
    pub use inner::Shape;";
const UPPER: &str = "pub use lower::Shape as Moved; pub use lower; pub struct Own;";

/// Compiles a crate in `folder`, where later crates can use it, and returns its description.
fn describe(folder: &Path, name: &str, source: &str, arguments: &[&str]) -> Value {
    let file = format!("{name}.rs");
    std::fs::write(folder.join(&file), source).unwrap();
    let tool = |program| {
        let mut command = Command::new(program);
        command.args([&file, "--edition=2024", "--crate-type=lib", "--out-dir=."]).args(arguments);
        command.env("RUSTC_BOOTSTRAP", "1").current_dir(folder);
        command
    };
    run(&mut tool("rustc")).unwrap();
    let json = ["-Zunstable-options", "--output-format=json", "--document-private-items"];
    run(tool("rustdoc").args(json)).unwrap();
    serde_json::from_slice(&std::fs::read(folder.join(format!("{name}.json"))).unwrap()).unwrap()
}

/// The items whose ids are in the list `ids`.
fn items<'a>(description: &'a Value, ids: &Value) -> Vec<&'a Value> {
    ids.as_array().unwrap().iter().map(|id| &description["index"][id.to_string()]).collect()
}

/// The item that the crate's root re-exports under `name`, or null if the description lacks it.
fn reexported<'a>(description: &'a Value, name: &str) -> &'a Value {
    let root = &description["index"][description["root"].to_string()];
    let members = items(description, &root["inner"]["module"]["items"]);
    let mut imports = members.iter().map(|item| &item["inner"]["use"]);
    let import = imports.find(|import| import["name"] == name).unwrap();
    &description["index"][import["id"].to_string()]
}

#[test]
fn a_reexport_leads_to_the_type_with_its_variants_fields_and_methods() {
    let folder = tempfile::tempdir().unwrap();
    let lower = describe(folder.path(), "lower", LOWER, &[]);
    let upper = describe(folder.path(), "upper", UPPER, &["--extern=lower=liblower.rlib"]);
    assert!(reexported(&upper, "Moved").is_null());

    for (crates, main) in [([lower.clone(), upper.clone()], 1), ([upper, lower], 0)] {
        let spliced = &splice(&crates, main).unwrap();
        let moved = reexported(spliced, "Moved");
        assert_eq!(moved["name"], "Shape");
        assert_eq!(moved["crate_id"], 0);

        let shape = &moved["inner"]["enum"];
        let variants = items(spliced, &shape["variants"]);
        let pair = items(spliced, &variants[0]["inner"]["variant"]["kind"]["tuple"]);
        assert_eq!(pair[1]["name"], "1");
        let named = items(spliced, &variants[1]["inner"]["variant"]["kind"]["struct"]["fields"]);
        assert_eq!(named[0]["name"], "width");
        let blocks = items(spliced, &shape["impls"]);
        let mut methods =
            blocks.iter().flat_map(|block| items(spliced, &block["inner"]["impl"]["items"]));
        assert!(methods.any(|method| method["name"] == "area"));

        assert_eq!(reexported(spliced, "lower")["inner"]["module"]["is_crate"], false);
    }
}
