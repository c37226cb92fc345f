//! The paths that an item mentions.

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, Meta, UseTree};

/// The segments of a path, such as `["crate", "hard", "Plan"]`.
pub(super) type Segments = Vec<String>;

/// One leaf of a `use` tree.
pub(super) struct UseLeaf {
    pub(super) path: Segments,
    /// The name that the leaf brings into scope, or `None` for a glob.
    pub(super) name: Option<String>,
}

/// The leaves of `tree`, whose paths all start with `prefix`.
pub(super) fn use_leaves(tree: &UseTree, prefix: &[String]) -> Vec<UseLeaf> {
    let extended = |segment: &syn::Ident| [prefix, &[segment.to_string()]].concat();
    match tree {
        UseTree::Path(path) => use_leaves(&path.tree, &extended(&path.ident)),
        UseTree::Group(group) => {
            group.items.iter().flat_map(|tree| use_leaves(tree, prefix)).collect()
        }
        UseTree::Name(name) => {
            let path = extended(&name.ident);
            vec![UseLeaf { name: path.iter().rfind(|name| *name != "self").cloned(), path }]
        }
        UseTree::Rename(rename) => {
            vec![UseLeaf { path: extended(&rename.ident), name: Some(rename.rename.to_string()) }]
        }
        UseTree::Glob(_) => vec![UseLeaf { path: as_module(prefix), name: None }],
    }
}

/// The path in a form that cannot mean a function with the same name as the module.
pub(super) fn as_module(path: &[String]) -> Segments {
    [path, &["self".to_owned()]].concat()
}

/// Every path in `item`, or `None` if the item is compiled only for tests.
pub(super) fn mentioned_paths(item: &Item) -> Option<Vec<Segments>> {
    let mut mentions = Mentions { paths: Vec::new(), is_test: false };
    mentions.visit_item(item);
    (!mentions.is_test).then_some(mentions.paths)
}

/// Whether the attribute is `#[test]` or `#[cfg(test)]`.
pub(super) fn marks_test(attribute: &Attribute) -> bool {
    match &attribute.meta {
        Meta::Path(path) => path.is_ident("test"),
        Meta::List(list) => list.path.is_ident("cfg") && list.tokens.to_string() == "test",
        Meta::NameValue(_) => false,
    }
}

struct Mentions {
    paths: Vec<Segments>,
    is_test: bool,
}

impl Visit<'_> for Mentions {
    fn visit_attribute(&mut self, attribute: &Attribute) {
        // An item's own attributes are visited before any of its paths.
        self.is_test |= self.paths.is_empty() && marks_test(attribute);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        item.attrs.iter().for_each(|attribute| self.visit_attribute(attribute));
        self.paths.extend(use_leaves(&item.tree, &[]).into_iter().map(|leaf| leaf.path));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            self.paths.push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }
}

impl Mentions {
    /// Takes each run of names joined by `::` as a path, since a macro's input has no fixed syntax.
    fn scan(&mut self, tokens: TokenStream) {
        let mut path = Segments::new();
        let mut colons = 0;
        for token in tokens {
            let is_colon = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
            let continues = is_colon || (colons == 2 && matches!(token, TokenTree::Ident(_)));
            if !continues && !path.is_empty() {
                self.paths.push(std::mem::take(&mut path));
            }
            colons = if is_colon { colons + 1 } else { 0 };
            match token {
                TokenTree::Ident(name) => path.push(name.to_string()),
                TokenTree::Group(group) => self.scan(group.stream()),
                _ => {}
            }
        }
        self.paths.push(path);
    }
}
