//! The JSON and the YAML that Vault prints, in which every key is listed twice among other fields.

use std::borrow::Cow;

/// The names of the lists of keys, from `vault operator init`, `rekey` and the HTTP API.
const LISTS: [&str; 8] = [
    "keys",
    "keys_base64",
    "unseal_keys_b64",
    "unseal_keys_hex",
    "recovery_keys",
    "recovery_keys_base64",
    "recovery_keys_b64",
    "recovery_keys_hex",
];

/// A member of one of the lists.
pub(crate) struct Key<'a> {
    pub(crate) line: usize,
    pub(crate) text: Cow<'a, str>,
    list: &'a str,
}

/// The keys in the first list that has any. The other lists spell the same keys in another way. The
/// result is empty if the lines are not such a document.
pub(crate) fn listed_keys<'a>(lines: &[&'a str]) -> Vec<Key<'a>> {
    if !lines.iter().any(|line| line.contains("keys")) {
        return Vec::new();
    }
    let mut keys = json_keys(lines);
    if keys.is_empty() {
        keys = yaml_keys(lines);
    }
    let first = keys.first().map(|key| key.list);
    keys.retain(|key| Some(key.list) == first);
    keys
}

/// Also reads the single quotes of a Python dictionary.
fn json_keys<'a>(lines: &[&'a str]) -> Vec<Key<'a>> {
    let mut keys = Vec::new();
    let mut last_string = "";
    let mut open_list = None;
    for (line, &text) in (1..).zip(lines) {
        let mut rest = text;
        while let Some(start) = rest.find(['"', '\'', '[', ']', '#']) {
            let (mark, after) = rest[start..].split_at(1);
            rest = after;
            match mark {
                "#" => break,
                "[" => open_list = Some(last_string).filter(|name| LISTS.contains(name)),
                "]" => open_list = None,
                quote => {
                    let (string, after) = rest.split_once(quote).unwrap_or((rest, ""));
                    last_string = string;
                    rest = after;
                    keys.extend(open_list.map(|list| Key {
                        line,
                        text: unescaped(last_string),
                        list,
                    }));
                    continue;
                }
            }
            last_string = "";
        }
    }
    keys
}

/// Some writers of JSON escape these two digits of base64.
fn unescaped(text: &str) -> Cow<'_, str> {
    match text.contains('\\') {
        true => text.replace("\\/", "/").replace("\\u002B", "+").replace("\\u002b", "+").into(),
        false => text.into(),
    }
}

fn yaml_keys<'a>(lines: &[&'a str]) -> Vec<Key<'a>> {
    let mut keys = Vec::new();
    let mut open_list = None;
    for (line, text) in (1..).zip(lines.iter().map(|line| line.trim())) {
        if let Some((list, member)) = open_list.zip(text.strip_prefix("- ")) {
            keys.push(Key { line, text: member.into(), list });
        } else if !text.is_empty() && !text.starts_with('#') {
            open_list = text.strip_suffix(':').filter(|name| LISTS.contains(name));
        }
    }
    // Anyone's notes may have a list under `keys:`, and more shares after it.
    if keys.iter().all(|key| key.list == "keys") { Vec::new() } else { keys }
}
