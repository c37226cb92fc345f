//! The modules of a crate, and the file in which a path's item is defined.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use syn::Item;

use super::paths::{Segments, as_module, marks_test, mentioned_paths, use_leaves};

/// A chain of re-exports is followed this far, which ends the loops that globs can form.
const LONGEST_CHAIN: usize = 8;

/// The modules of one crate. A module is known by its index, and the root has the index 0.
pub(super) struct Modules(Vec<Module>);

#[derive(Default)]
struct Module {
    file: PathBuf,
    parent: Option<usize>,
    children: BTreeMap<String, usize>,
    defined: BTreeSet<String>,
    imported: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    mentioned: BTreeSet<Segments>,
}

#[derive(Clone, Copy)]
enum Target {
    Module(usize),
    /// An item that this module defines.
    ItemOf(usize),
    /// Something in another crate.
    Foreign,
}

impl Modules {
    /// Parses the crate whose root file is `root`.
    pub(super) fn read(root: &Path) -> Result<Self> {
        let mut modules = Self(Vec::new());
        modules.add(&parse(root)?, root, root.parent().unwrap_or(root), None)?;
        Ok(modules)
    }

    /// For each mention of one of the crate's items: the mentioning file, the defining file and
    /// the path as it is written.
    pub(super) fn mentions(&self) -> impl Iterator<Item = (&Path, &Path, &Segments)> {
        self.0.iter().enumerate().flat_map(move |(index, module)| {
            module.mentioned.iter().filter_map(move |path| match self.resolve(index, path, 0)? {
                Target::ItemOf(owner) => Some((&*module.file, &*self.0[owner].file, path)),
                Target::Module(_) | Target::Foreign => None,
            })
        })
    }

    /// Adds a module and its descendants, whose files are in `folder`, and returns its index.
    fn add(
        &mut self,
        items: &[Item],
        file: &Path,
        folder: &Path,
        parent: Option<usize>,
    ) -> Result<usize> {
        let index = self.0.len();
        self.0.push(Module { file: file.to_owned(), parent, ..Module::default() });
        for item in items {
            match item {
                Item::Mod(child) if child.attrs.iter().any(marks_test) => {}
                Item::Mod(child) => {
                    let name = child.ident.to_string();
                    let folder = folder.join(&name);
                    let child = if let Some((_, items)) = &child.content {
                        self.add(items, file, &folder, Some(index))?
                    } else {
                        let beside = folder.with_extension("rs");
                        let file = if beside.exists() { beside } else { folder.join("mod.rs") };
                        self.add(&parse(&file)?, &file, &folder, Some(index))?
                    };
                    self.0[index].children.insert(name, child);
                }
                item => self.0[index].record(item),
            }
        }
        Ok(index)
    }

    /// What `path` means in the module `from`, or `None` if its first name is not in scope there.
    fn resolve(&self, from: usize, path: &[String], chain: usize) -> Option<Target> {
        let mut at = from;
        for (position, name) in path.iter().enumerate() {
            let target = match name.as_str() {
                "crate" => Target::Module(0),
                "self" => Target::Module(at),
                "super" => Target::Module(self.0[at].parent?),
                _ => match self.look_up(at, name, position + 1 == path.len(), chain) {
                    Some(target) => target,
                    None if position == 0 => return None,
                    // The module must define the name through a macro.
                    None => Target::ItemOf(at),
                },
            };
            match target {
                Target::Module(module) => at = module,
                other => return Some(other),
            }
        }
        Some(Target::Module(at))
    }

    /// A module and a function may share a name. The last name of a path then means the function.
    fn look_up(&self, at: usize, name: &str, is_last: bool, chain: usize) -> Option<Target> {
        if chain == LONGEST_CHAIN {
            return None;
        }
        let module = &self.0[at];
        let child = module.children.get(name).map(|&child| Target::Module(child));
        if child.is_some() && !is_last {
            return child;
        }
        if module.defined.contains(name) {
            return Some(Target::ItemOf(at));
        }
        if let Some(path) = module.imported.get(name) {
            let path = if is_last { path } else { &as_module(path) };
            return self.resolve(at, path, chain + 1).or(Some(Target::Foreign));
        }
        let through_glob = |glob: &Segments| match self.resolve(at, glob, chain + 1)? {
            Target::Module(source) => self.look_up(source, name, is_last, chain + 1),
            _ => None,
        };
        child.or_else(|| module.globs.iter().find_map(through_glob))
    }
}

impl Module {
    fn record(&mut self, item: &Item) {
        let Some(paths) = mentioned_paths(item) else { return };
        self.mentioned.extend(paths);
        let name = match item {
            Item::Const(item) => &item.ident,
            Item::Enum(item) => &item.ident,
            Item::Fn(item) => &item.sig.ident,
            Item::Macro(syn::ItemMacro { ident: Some(name), .. }) => name,
            Item::Static(item) => &item.ident,
            Item::Struct(item) => &item.ident,
            Item::Trait(item) => &item.ident,
            Item::Type(item) => &item.ident,
            Item::Union(item) => &item.ident,
            Item::Use(item) => return self.record_imports(&item.tree),
            _ => return,
        };
        self.defined.insert(name.to_string());
    }

    fn record_imports(&mut self, tree: &syn::UseTree) {
        for leaf in use_leaves(tree, &[]) {
            if let Some(name) = leaf.name {
                self.imported.insert(name, leaf.path);
            } else {
                self.globs.push(leaf.path);
            }
        }
    }
}

fn parse(file: &Path) -> Result<Vec<Item>> {
    let context = || format!("cannot read {}", file.display());
    let source = std::fs::read_to_string(file).with_context(context)?;
    Ok(syn::parse_file(&source).with_context(context)?.items)
}
