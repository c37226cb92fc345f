//! Orders, moduli and the numbers of elements.

use std::fmt;
use std::str::FromStr;

use ruint::aliases::U1024;

/// An integer with room for the terms of a number such as 2^1024 − 105.
type Partial = ruint::Uint<1088, 17>;

/// How deeply parentheses may nest. The limit keeps the recursion within the stack.
const MAX_DEPTH: usize = 8;

/// A non-negative integer of at most 1024 bits.
///
/// It parses from decimal, from hexadecimal after `0x`, and from sums of products of powers,
/// which may have parentheses.
///
/// ```
/// let goldilocks: gf::Integer = "2^64 - 2^32 + 1".parse()?;
/// assert_eq!(goldilocks.to_u64(), Some(0xffff_ffff_0000_0001));
/// assert_eq!("(2^64 - 2^32 + 1)^2".parse::<gf::Integer>()?.bits(), 128);
/// # Ok::<(), gf::ParseIntegerError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) U1024);

/// Why a text is not an [`Integer`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseIntegerError {
    /// The text has another form.
    #[error("expected an integer such as 17, 0x11d or 2^256-189")]
    Malformed,
    /// The value, or one of its terms, is too large.
    #[error("the number has more than 1024 bits")]
    TooLarge,
    /// The value is below zero.
    #[error("the number is negative")]
    Negative,
}

impl Integer {
    /// The integer with these base-2^64 digits, lowest first, if it fits.
    pub fn from_words(words: &[u64]) -> Option<Self> {
        U1024::checked_from_limbs_slice(words).map(Self)
    }

    /// The integer with these bytes, lowest first, if it fits.
    pub fn from_le_bytes(bytes: &[u8]) -> Option<Self> {
        U1024::try_from_le_slice(bytes).map(Self)
    }

    /// The integer with these bytes, highest first, if it fits.
    pub fn from_be_bytes(bytes: &[u8]) -> Option<Self> {
        U1024::try_from_be_slice(bytes).map(Self)
    }

    /// The base-2^64 digits, lowest first: at least one, and maybe with leading zeros.
    pub fn words(&self) -> &[u64] {
        self.0.as_limbs()
    }

    /// The value, if it is below 2^64.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.try_into().ok()
    }

    /// The number of binary digits; 0 for zero.
    pub fn bits(&self) -> usize {
        self.0.bit_len()
    }

    /// The binary digit of weight 2^`index`.
    pub fn bit(&self, index: usize) -> bool {
        self.0.bit(index)
    }

    /// The base-2 logarithm, to the precision of an `f64`.
    pub fn log2(&self) -> f64 {
        self.0.approx_log2()
    }
}

impl From<u64> for Integer {
    fn from(value: u64) -> Self {
        Self(U1024::from(value))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::LowerHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&self.0, f)
    }
}

impl FromStr for Integer {
    type Err = ParseIntegerError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if let Ok(plain) = literal(text) {
            return Self::from_words(plain.as_limbs()).ok_or(ParseIntegerError::TooLarge);
        }
        let value = sum(&text.replace("**", "^"), 0)?;
        Self::from_words(value.as_limbs()).ok_or(ParseIntegerError::TooLarge)
    }
}

/// Splits `text` at each `separator` that stands outside parentheses.
fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut open = 0isize;
    text.split(move |c| {
        open += isize::from(c == '(') - isize::from(c == ')');
        c == separator && open == 0
    })
}

/// Reads a sum of products, such as `2^64 - 2^32 + 1`, that stands in `depth` parentheses.
fn sum(text: &str, depth: usize) -> Result<Partial, ParseIntegerError> {
    let mut added = Partial::ZERO;
    let mut subtracted = Partial::ZERO;
    for run in split_outside(text, '+') {
        for (index, term) in split_outside(run, '-').enumerate() {
            let sum = if index == 0 { &mut added } else { &mut subtracted };
            *sum = sum.checked_add(product(term, depth)?).ok_or(ParseIntegerError::TooLarge)?;
        }
    }
    added.checked_sub(subtracted).ok_or(ParseIntegerError::Negative)
}

/// Reads a product of powers, such as `15 * 2^27`.
fn product(term: &str, depth: usize) -> Result<Partial, ParseIntegerError> {
    split_outside(term, '*').try_fold(Partial::ONE, |product, factor| {
        let mut parts = split_outside(factor, '^');
        let power = match [parts.next(), parts.next(), parts.next()] {
            [Some(base), Some(exponent), None] => {
                operand(base, depth)?.checked_pow(operand(exponent, depth)?)
            }
            [_, None, _] => Some(operand(factor, depth)?),
            _ => return Err(ParseIntegerError::Malformed),
        };
        power.and_then(|power| product.checked_mul(power)).ok_or(ParseIntegerError::TooLarge)
    })
}

/// Reads a number, or a sum in parentheses.
fn operand(text: &str, depth: usize) -> Result<Partial, ParseIntegerError> {
    match text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(inner) if depth < MAX_DEPTH => sum(inner, depth + 1),
        _ => literal(text),
    }
}

/// Reads one decimal or hexadecimal number.
fn literal(text: &str) -> Result<Partial, ParseIntegerError> {
    let text = text.trim();
    let (digits, radix) = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => (text, 10),
    };
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(ParseIntegerError::Malformed);
    }
    Partial::from_str_radix(digits, radix.into()).map_err(|_| ParseIntegerError::TooLarge)
}
