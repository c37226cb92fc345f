//! The words that show a line to be source code.

const KEYWORDS: [&str; 10] =
    ["auto", "const", "constexpr", "final", "let", "signed", "static", "unsigned", "val", "var"];

/// A type of number, or of an array of numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum NumberType {
    /// An integer of so many bits that may be negative.
    Signed(u32),
    Other,
}

/// Reads names such as `int8_t`, `i8`, `Byte` and `Int8Array` alike.
fn number_type(word: &str) -> Option<NumberType> {
    const LONGEST_NAME: usize = "Uint8ClampedArray".len();
    let name = Some(word).filter(|word| word.len() <= LONGEST_NAME)?.to_ascii_lowercase();
    let name = name.trim_end_matches("array").trim_end_matches("_t").trim_start_matches("big");
    Some(match name {
        "byte" | "sbyte" | "char" | "int8" | "i8" => NumberType::Signed(8),
        "short" | "int16" | "i16" => NumberType::Signed(16),
        "int" | "integer" | "int32" | "i32" => NumberType::Signed(32),
        "long" | "int64" | "i64" => NumberType::Signed(64),
        "uint" | "uint8" | "uint16" | "uint32" | "uint64" | "uint8clamped" | "ushort" | "ulong"
        | "u8" | "u16" | "u32" | "u64" | "u128" | "usize" | "float" | "float32" | "float64"
        | "double" | "f32" | "f64" => NumberType::Other,
        _ => return None,
    })
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub(super) fn is_type(word: &str) -> bool {
    number_type(word).is_some()
}

pub(super) fn is_type_or_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word) || is_type(word)
}

/// The bits of the first signed integer type that the text names.
pub(super) fn signed_bits(text: &str) -> Option<u32> {
    words(text).find_map(|word| match number_type(word) {
        Some(NumberType::Signed(bits)) => Some(bits),
        _ => None,
    })
}
