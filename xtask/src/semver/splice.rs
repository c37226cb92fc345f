//! Joins the rustdoc JSON of several crates, so that re-exports lead to the items themselves.
//!
//! The JSON is handled without types, because its format changes with the toolchain while the few
//! keys that are used here do not.

use std::collections::HashMap;

use anyhow::{Context, Result};
use serde_json::{Map, Value, json};

/// The keys whose value is an item's id, or a list of ids.
const ID_KEYS: [&str; 9] =
    ["id", "root", "parent", "items", "fields", "impls", "variants", "implementations", "tuple"];
/// Each crate's ids are moved to a range of their own, of this size. Ids have 32 bits.
const ID_RANGE: u64 = 1 << 24;
/// The number by which a description means its own crate.
const OWN_CRATE: u64 = 0;

/// The description of `crates[main]`, with the items of all the `crates` as its own.
///
/// Only the items that the main crate re-exports become part of its public API.
///
/// # Errors
/// If a description is not rustdoc's JSON.
pub fn splice(crates: &[Value], main: usize) -> Result<Value> {
    let definitions = definitions(crates)?;
    let mut index = Map::new();
    let mut paths = Map::new();
    let mut external_crates = Map::new();
    for (position, description) in crates.iter().enumerate() {
        let renumbering = Renumbering::new(description, position, &definitions)?;
        for (name, joined) in [("index", &mut index), ("paths", &mut paths)] {
            for (id, entry) in table(description, name)? {
                let id = id.parse()?;
                // An item of another of the crates is taken from that crate's own description.
                if !renumbering.redirected.contains_key(&id) {
                    let mut entry = entry.clone();
                    renumbering.apply(&mut entry, "");
                    joined.insert(renumbering.item(id).to_string(), entry);
                }
            }
        }
        for (number, entry) in table(description, "external_crates")? {
            external_crates
                .insert((renumbering.start + number.parse::<u64>()?).to_string(), entry.clone());
        }
    }

    let mut spliced = crates[main].clone();
    let root = start_of(main) + spliced["root"].as_u64().context("the crate has no root")?;
    for (id, item) in &mut index {
        if let Some(is_crate) = item.pointer_mut("/inner/module/is_crate") {
            *is_crate = json!(*id == root.to_string());
        }
    }
    spliced["root"] = root.into();
    spliced["index"] = index.into();
    spliced["paths"] = paths.into();
    spliced["external_crates"] = external_crates.into();
    Ok(spliced)
}

/// The new id of each item that one of the crates defines, by its [`full_name`].
fn definitions(crates: &[Value]) -> Result<HashMap<String, u64>> {
    let mut definitions = HashMap::new();
    for (position, description) in crates.iter().enumerate() {
        for (id, summary) in table(description, "paths")? {
            if summary["crate_id"] == OWN_CRATE {
                definitions.insert(full_name(summary), start_of(position) + id.parse::<u64>()?);
            }
        }
    }
    Ok(definitions)
}

/// The kind and the defining path, which name an item alike in every crate's description.
fn full_name(summary: &Value) -> String {
    format!("{} {}", summary["kind"], summary["path"])
}

fn start_of(position: usize) -> u64 {
    position as u64 * ID_RANGE
}

fn table<'a>(description: &'a Value, name: &str) -> Result<&'a Map<String, Value>> {
    description[name].as_object().with_context(|| format!("rustdoc's JSON has no table `{name}`"))
}

/// How the ids of one description change.
struct Renumbering {
    start: u64,
    /// The new ids of the items that the crate takes from the other crates.
    redirected: HashMap<u64, u64>,
}

impl Renumbering {
    fn new(
        description: &Value,
        position: usize,
        definitions: &HashMap<String, u64>,
    ) -> Result<Self> {
        let mut redirected = HashMap::new();
        for (id, summary) in table(description, "paths")? {
            if summary["crate_id"] != OWN_CRATE
                && let Some(&defined) = definitions.get(&full_name(summary))
            {
                redirected.insert(id.parse()?, defined);
            }
        }
        Ok(Self { start: start_of(position), redirected })
    }

    fn item(&self, id: u64) -> u64 {
        self.redirected.get(&id).copied().unwrap_or(self.start + id)
    }

    /// Renumbers everything in `value`, which stands under `key`.
    fn apply(&self, value: &mut Value, key: &str) {
        match value {
            // The keys of `links` are the text of doc links, and no lint reads them.
            Value::Object(links) if key == "links" => links.clear(),
            Value::Object(fields) => {
                fields.iter_mut().for_each(|(key, field)| self.apply(field, key))
            }
            Value::Array(elements) => {
                elements.iter_mut().for_each(|element| self.apply(element, key))
            }
            _ => match value.as_u64() {
                Some(id) if ID_KEYS.contains(&key) => *value = self.item(id).into(),
                Some(number) if key == "crate_id" && number != OWN_CRATE => {
                    *value = (self.start + number).into();
                }
                _ => {}
            },
        }
    }
}
