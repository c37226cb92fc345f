//! The header of a NumPy file, and its types of number.

use anyhow::{Context, Result, bail, ensure};

const MAX_HEADER: usize = 1 << 16;

pub(super) struct Header {
    pub(super) number: Number,
    /// How many words follow, if that is known.
    pub(super) words: Option<u64>,
    /// Its own bytes.
    pub(super) len: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Number {
    /// `f`, `i` or `u`.
    kind: u8,
    pub(super) size: usize,
    big_endian: bool,
}

impl Header {
    pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

    /// For words of `length` positions with `width` numbers each. `None` until there are more bytes.
    pub(super) fn parse(bytes: &[u8], length: usize, width: usize) -> Result<Option<Self>> {
        let start = &bytes[..bytes.len().min(Self::MAGIC.len())];
        ensure!(
            Self::MAGIC.starts_with(start),
            "the input is no .npy file; write it with numpy.save, or use --from f32"
        );
        let (start, size) = match bytes.get(6..12) {
            Some(&[1, _, a, b, ..]) => (10, u32::from_le_bytes([a, b, 0, 0]) as usize),
            Some(&[_, _, a, b, c, d]) => (12, u32::from_le_bytes([a, b, c, d]) as usize),
            _ => return Ok(None),
        };
        ensure!(size <= MAX_HEADER, "the NumPy file's header is too long for an array of numbers");
        let Some(text) = bytes.get(start..start + size) else { return Ok(None) };
        let text = String::from_utf8_lossy(text).replace(' ', "");
        let value = |key: &str, end: char| {
            let rest = text.split_once(key).map(|pair| pair.1);
            rest.and_then(|rest| rest.split(end).next())
                .context("the NumPy file is no plain array of numbers")
        };
        let shape = value("'shape':(", ')')?.split_terminator(',').map(str::parse::<u64>);
        let shape = shape
            .collect::<Result<Vec<_>, _>>()
            .context("the NumPy file's shape cannot be read")?;
        ensure!(
            value("'fortran_order':", ',')? == "False" || shape.len() < 2,
            "the array is stored by columns; save numpy.ascontiguousarray of it"
        );
        let (number, words) = (
            Number::named(value("'descr':'", '\'')?)?,
            count_words(&shape, length as u64, width as u64)?,
        );
        Ok(Some(Self { number, words: Some(words), len: start + size }))
    }
}

fn count_words(shape: &[u64], length: u64, width: u64) -> Result<u64> {
    let product = |sizes: &[u64]| sizes.iter().fold(1u64, |all, &size| all.saturating_mul(size));
    Ok(match shape {
        [all] => all.div_ceil(length * width),
        [outer @ .., rows, last] if [*rows, *last] == [length, width] => product(outer),
        [outer @ .., last] if *last == length * width => product(outer),
        _ => bail!(
            "word 1: the array has the shape {shape:?}, but a word is {length} positions of {width} numbers, or {} in a row",
            length * width
        ),
    })
}

impl Number {
    pub(super) const F32: Self = Self { kind: b'f', size: 4, big_endian: false };

    fn named(name: &str) -> Result<Self> {
        match *name.as_bytes() {
            [order, kind @ b'f', size @ (b'4' | b'8')]
            | [order, kind @ (b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')] => {
                Ok(Self { kind, size: usize::from(size - b'0'), big_endian: order == b'>' })
            }
            _ => bail!("the array has the type {name:?}; save it as float32, float64 or integers"),
        }
    }

    pub(super) fn read(self, bytes: &[u8]) -> Vec<f64> {
        let (append, spare) =
            (|high: u64, &byte: &u8| high << 8 | u64::from(byte), 64 - 8 * self.size);
        let value = |own: &[u8]| {
            let bits = if self.big_endian {
                own.iter().fold(0, append)
            } else {
                own.iter().rfold(0, append)
            };
            match (self.kind, self.size) {
                (b'f', 4) => f32::from_bits(bits as u32).into(),
                (b'f', _) => f64::from_bits(bits),
                (b'i', _) => ((bits << spare).cast_signed() >> spare) as f64,
                _ => bits as f64,
            }
        };
        bytes.chunks_exact(self.size).map(value).collect()
    }
}
