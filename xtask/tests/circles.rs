//! The check for circles, on small crates whose imports are known.

use std::path::Path;

use xtask::circles::circles;

/// Writes the files, and returns each circle as its list of imports.
fn found(files: &[(&str, &str)]) -> Vec<Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    for (name, source) in files {
        let file = folder.path().join(name);
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, source).unwrap();
    }
    let name = |file: &Path| file.strip_prefix(folder.path()).unwrap().display().to_string();
    let describe = |circle: Vec<xtask::circles::Import>| {
        circle.iter().map(|import| name(&import.user) + " " + &name(&import.source)).collect()
    };
    circles(&folder.path().join("lib.rs")).unwrap().into_iter().map(describe).collect()
}

/// The circles when b.rs has this source, and a.rs imports from b.rs.
fn with_b(source: &str) -> Vec<Vec<String>> {
    found(&[
        ("lib.rs", "mod a; mod b; pub use a::{A, A as Alias, a}; pub use b::B;"),
        ("a.rs", "use crate::B; pub struct A(B); pub fn a() {}"),
        ("b.rs", &format!("pub struct B; {source}")),
    ])
}

#[test]
fn every_way_to_name_an_item_is_an_import() {
    for source in [
        "use crate::A;",
        "use crate::{Alias as Other};",
        "use super::a::{self as other}; fn f(_: other::A) {}",
        "use crate::a::*; fn f(_: Vec<A>) {}",
        "fn f() { use crate::A; }",
        "fn f() { crate::a() }",
        "fn f() { println!(\"{:?}\", (1, crate::a::a())) }",
        "mod inner { impl super::super::A {} }",
    ] {
        assert_eq!(with_b(source), [["a.rs b.rs", "b.rs a.rs"]], "{source}");
    }
}

#[test]
fn tests_docs_and_other_crates_are_no_imports() {
    for source in [
        "",
        "#[cfg(test)] mod tests { use crate::A; }",
        "#[test] fn f() { crate::a() }",
        "#[cfg(test)] use crate::A;",
        "/// See [`crate::A`].\npub(in crate::b) struct C;",
        "use crate::a::*; use other::A; fn f(_: A) {}",
    ] {
        assert!(with_b(source).is_empty(), "{source}");
    }
}

#[test]
fn a_parent_and_its_child_can_form_a_circle() {
    let circles = found(&[
        ("lib.rs", "mod parent; pub use parent::Child;"),
        ("parent/mod.rs", "mod child; pub use child::Child; pub struct Shared;"),
        ("parent/child.rs", "use super::Shared; pub struct Child(Shared);"),
    ]);
    assert_eq!(circles, [["parent/child.rs parent/mod.rs", "parent/mod.rs parent/child.rs"]]);
}

#[test]
fn a_long_circle_is_reported_without_the_files_around_it() {
    let circles = found(&[
        ("lib.rs", "mod a; mod b; mod c; mod above; mod below;"),
        ("above.rs", "use crate::a::A;"),
        ("a.rs", "pub struct A(crate::b::B, crate::below::D);"),
        ("b.rs", "pub struct B(crate::c::C);"),
        ("c.rs", "pub struct C(Box<crate::a::A>);"),
        ("below.rs", "pub struct D;"),
    ]);
    assert_eq!(circles, [["a.rs b.rs", "b.rs c.rs", "c.rs a.rs"]]);
}
