//! What stands before the opening bracket of an array, or before one of its numbers.

use super::types::{is_type, is_type_or_keyword, words};

/// No declaration or type is longer, which keeps the work on a long line linear.
const MAX_LEN: usize = 256;

/// The start of a line up to `=`, or up to the `{` of `std::vector<int> v{1, 2}`.
pub(super) struct Declaration<'a> {
    pub(super) head: &'a str,
    /// The variable's name, if it starts with a letter.
    pub(super) name: Option<&'a str>,
    /// Whether the head is more than the `r =` that any list may have before it.
    pub(super) is_code: bool,
    pub(super) value: &'a str,
}

/// Splits off the longest start of the text whose characters belong, up to [`MAX_LEN`] of them.
fn span(text: &str, belongs: impl Fn(u8) -> bool) -> (&str, &str) {
    let bytes = text.bytes().take(MAX_LEN);
    text.split_at(bytes.take_while(|&byte| byte.is_ascii() && belongs(byte)).count())
}

pub(super) fn declaration(text: &str) -> Option<Declaration<'_>> {
    if !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '$') {
        return None;
    }
    let (head, rest) =
        span(text, |byte| byte.is_ascii_alphanumeric() || b" \t_$[]<>,:;&*.'+-".contains(&byte));
    let head = head.trim_end();
    // A head is dropped, so it must not be the start of a list.
    if head.matches('[').count() != head.matches(']').count() {
        return None;
    }
    let is_typed = words(head).count() > 1 && words(head).any(is_type_or_keyword);
    let value = match rest.strip_prefix('=') {
        Some(value) => value.trim_start(),
        None if is_typed && rest.starts_with('{') && head.contains(['>', ']']) => rest,
        None => return None,
    };
    // The name stands before the type in Rust, Go and TypeScript, and after it in C and Java.
    let untyped = head.split_once(": ").map_or(head, |(before, _)| before);
    let is_name = |word: &&str| word.starts_with(char::is_alphabetic) && !is_type_or_keyword(word);
    let name = words(untyped).rfind(is_name);
    // Go, Magma and GAP assign with `:=`, and GDB numbers its values as `$1`.
    let is_code = is_typed || head.ends_with(':') || head.starts_with('$');
    Some(Declaration { head, name, is_code, value })
}

/// The text before an array's bracket, or before a number, that only names a type.
pub(super) struct TypePrefix<'a> {
    /// What is dropped.
    pub(super) text: &'a str,
    /// Whether the `(` that follows holds a list, as in `Buffer.from([1, 2])`, and is not one itself.
    pub(super) wraps_list: bool,
}

pub(super) fn type_prefix(text: &str) -> Option<TypePrefix<'_>> {
    let plain = |rest| (rest, false);
    let (rest, wraps_list) = match *text.as_bytes() {
        [b'&', b'[', ..] | [b'*', b'b', b'"', ..] => plain(&text[1..]),
        [b'[', ..] => plain(after_go_type(text)?),
        [b'(', ..] => plain(after_cast(text).or_else(|| after_length(text))?),
        _ => after_named_type(text.trim_start_matches('&'))?,
    };
    Some(TypePrefix { text: &text[..text.len() - rest.len()], wraps_list })
}

/// Skips `[]`, `[4]` and `[...]`.
fn after_dimensions(mut text: &str) -> &str {
    let after_one = |text| {
        let inside = str::strip_prefix(text, '[')?;
        span(inside, |byte| byte.is_ascii_digit() || byte == b'.').1.strip_prefix(']')
    };
    for _ in 0..MAX_LEN {
        let Some(rest) = after_one(text) else { break };
        text = rest;
    }
    text
}

/// Skips Go's `[]byte` before a brace.
fn after_go_type(text: &str) -> Option<&str> {
    let (name, rest) = span(after_dimensions(text), |byte| byte.is_ascii_alphanumeric());
    (rest.starts_with('{') && is_type(name)).then_some(rest)
}

/// Skips `(byte)`, `(unsigned char)` and C's `(uint8_t[])`.
fn after_cast(text: &str) -> Option<&str> {
    let (inside, rest) =
        span(&text[1..], |byte| byte.is_ascii_alphanumeric() || b"_ ".contains(&byte));
    let rest = after_dimensions(rest).strip_prefix(')')?;
    let is_cast = words(inside).next().is_some() && words(inside).all(is_type_or_keyword);
    is_cast.then(|| rest.trim_start())
}

/// Skips the `(4) ` that a JavaScript console prints before an array.
fn after_length(text: &str) -> Option<&str> {
    let (digits, rest) = span(text.strip_prefix('(')?, |byte| byte.is_ascii_digit());
    rest.strip_prefix(") ").filter(|rest| !digits.is_empty() && rest.starts_with('['))
}

/// Skips `vec!`, `new int[]`, `Uint8Array(4)`, `new Uint8Array`, `List.of` and the like. Also says
/// whether a call that wraps a list follows.
fn after_named_type(text: &str) -> Option<(&str, bool)> {
    let text = text.strip_prefix("new ").map_or(text, str::trim_start);
    let (name, rest) = span(text, |byte| byte.is_ascii_alphanumeric() || b"_.:<>!".contains(&byte));
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let is_typed_array = name.ends_with("Array") && is_type(name);
    if name == "vec!" {
        return Some((rest, false));
    }
    if (is_typed_array || name == "Array")
        && let Some(rest) = after_length(rest)
    {
        return Some((rest, false));
    }
    if let Some(arguments) = rest.strip_prefix('(') {
        let wraps_list = is_typed_array || name.ends_with(".from") || name.ends_with("::from");
        let is_list = [".of", ".asList", "rrayOf", "listOf"].iter().any(|end| name.ends_with(end));
        // `new Uint8Array(4)` makes four zeros.
        let is_length = arguments.starts_with(|c: char| c.is_ascii_digit());
        return (is_list || (wraps_list && !is_length)).then_some((rest, wraps_list));
    }
    let after = after_dimensions(rest);
    let is_array_type = after.len() < rest.len() || name.ends_with('>');
    let brace = after.trim_start();
    let is_java_or_cpp = is_array_type && brace.starts_with('{') && words(name).any(is_type);
    let is_javascript = is_typed_array && rest.starts_with(" [");
    (is_java_or_cpp || is_javascript).then_some((brace, false))
}
