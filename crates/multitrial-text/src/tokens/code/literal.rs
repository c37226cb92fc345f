//! Numbers and strings in source code.

use multitrial_dyn::Field;

const INTEGER_TYPES: [&str; 12] =
    ["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64", "u128", "i128", "usize", "isize"];

/// A number as source code writes it, without its sign.
pub(super) struct Literal<'a> {
    /// The number without its suffix. It may have `_` between digits.
    pub(super) digits: &'a str,
    pub(super) suffix: &'a str,
}

impl<'a> Literal<'a> {
    /// Reads the number that `text` starts with. `has_floats` allows the suffixes `f` and `d`, which
    /// would otherwise be hexadecimal digits that have lost their prefix.
    pub(super) fn read(text: &'a str, has_floats: bool) -> Self {
        let is_hex = text.starts_with("0x") || text.starts_with("0X");
        let bytes = text.as_bytes();
        let belongs = |&index: &usize| match bytes[index] {
            b'+' | b'-' => !is_hex && index > 0 && bytes[index - 1].eq_ignore_ascii_case(&b'e'),
            byte => byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.',
        };
        let whole = &text[..(0..bytes.len()).take_while(belongs).count()];
        let strip_any = |suffixes: &[&str]| suffixes.iter().find_map(|own| whole.strip_suffix(own));
        let digits = strip_any(&INTEGER_TYPES)
            .or_else(|| {
                strip_any(&["f32", "f64", "f", "F", "d", "D"]).filter(|_| has_floats && !is_hex)
            })
            .unwrap_or_else(|| whole.trim_end_matches(['u', 'U', 'l', 'L', 'n']));
        Self { digits, suffix: &whole[digits.len()..] }
    }

    pub(super) fn len(&self) -> usize {
        self.digits.len() + self.suffix.len()
    }

    pub(super) fn has_radix_prefix(&self) -> bool {
        matches!(self.digits.as_bytes(), [b'0', b'x' | b'X' | b'o', _, ..] | [b'0', b'b', _, _, ..])
    }

    /// Whether the number is octal to C, Java and Go, and another number to Rust.
    pub(super) fn may_be_octal(&self) -> bool {
        self.digits.starts_with('0')
            && self.digits.bytes().all(|byte| byte.is_ascii_digit())
            && self.digits.trim_start_matches('0').len() > 1
    }

    /// The unsigned number that the negative of this one is stored as, in a signed integer of `bits`
    /// bits. The result is `None` unless such integers are how the field's elements would be stored.
    pub(super) fn negated_in(&self, bits: u32, field: &Field) -> Option<u128> {
        let spec = field.spec();
        // In a small prime field, −1 is the element −1 and not the byte 255.
        let holds_bytes = bits == 8 && (spec.degree() > 1 || field.bits() >= 8);
        if !holds_bytes && (spec.characteristic() != 2.into() || spec.degree() != bits) {
            return None;
        }
        let digits = self.digits.replace('_', "").to_ascii_lowercase();
        let size = match digits.strip_prefix("0x") {
            Some(digits) => u128::from_str_radix(digits, 16),
            None => digits.parse(),
        };
        let size = size.ok().filter(|&size| size <= 1 << (bits - 1))?;
        Some(((1 << bits) - size) % (1 << bits))
    }
}

/// The length of the string that `text` starts with, or of all the text if the string does not end.
pub(super) fn string_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut escaped = false;
    let inside = bytes[1..].iter().position(|&byte| {
        let ends = byte == bytes[0] && !escaped;
        escaped = byte == b'\\' && !escaped;
        ends
    });
    inside.map_or(text.len(), |len| len + 2)
}
