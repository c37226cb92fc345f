//! The header of a NumPy file, and the order of its numbers.

use super::machine::{Kind, NumberType};
use crate::error::{ReadError, Result, fail};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
const MAX_HEADER_LEN: usize = 1 << 16;

pub(super) struct Header {
    pub(super) number: NumberType,
    pub(super) shape: Vec<u64>,
    /// Whether the first index changes fastest, and that makes a difference to the order.
    pub(super) by_columns: bool,
    /// The bytes before the array.
    pub(super) len: usize,
}

impl Header {
    /// Reads the header at the start of a file. The result is `None` until more bytes have arrived.
    pub(super) fn parse(bytes: &[u8]) -> Result<Option<Self>> {
        if !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
            fail!("the input is no .npy file; write it with numpy.save, or use --from f32");
        }
        // The length of the dictionary has two bytes in version 1, and four in later versions.
        let (start, size) = match bytes.get(6..12) {
            Some(&[1, _, a, b, ..]) => (10, u32::from_le_bytes([a, b, 0, 0]) as usize),
            Some(&[_, _, a, b, c, d]) => (12, u32::from_le_bytes([a, b, c, d]) as usize),
            _ => return Ok(None),
        };
        if size > MAX_HEADER_LEN {
            fail!("the NumPy file's header is too long for an array of numbers");
        }
        let Some(text) = bytes.get(start..start + size) else { return Ok(None) };
        Self::from_dictionary(&String::from_utf8_lossy(text), start + size).map(Some)
    }

    /// Other writers than NumPy choose their own order of keys, quotes and spaces.
    fn from_dictionary(text: &str, len: usize) -> Result<Self> {
        let text = text.split_whitespace().collect::<String>().replace('"', "'");
        let not_plain = || ReadError::input("the NumPy file is no plain array of numbers");
        let value = |key: &str, ends: &[char]| {
            text.split_once(key).and_then(|(_, rest)| rest.split(ends).next()).ok_or_else(not_plain)
        };
        // Python 2 wrote long integers as `3L`.
        let sizes = value("'shape':(", &[')'])?.split_terminator(',');
        let sizes = sizes.map(|size| size.trim_end_matches('L').parse());
        let Ok(shape) = sizes.collect::<Result<Vec<u64>, _>>() else {
            fail!("the NumPy file's shape cannot be read");
        };
        let by_columns = match value("'fortran_order':", &[',', '}'])? {
            "False" => false,
            "True" => shape.iter().filter(|&&size| size > 1).count() > 1,
            _ => return Err(not_plain().into()),
        };
        Ok(Self { number: number_type(value("'descr':'", &['\''])?)?, shape, by_columns, len })
    }

    /// The bytes of the array.
    pub(super) fn data_len(&self) -> u64 {
        self.shape.iter().fold(self.number.size as u64, |all, &size| all.saturating_mul(size))
    }

    /// Puts the whole array, which is stored by columns, in the order where the last index changes fastest.
    pub(super) fn by_rows(&self, data: &[u8]) -> Vec<u8> {
        struct Axis {
            size: usize,
            /// The bytes in `data` from one index to the next.
            stride: usize,
            index: usize,
        }
        let mut rows = Vec::with_capacity(data.len());
        if data.is_empty() {
            return rows;
        }
        let mut axes = Vec::new();
        let mut stride = self.number.size;
        for size in self.shape.iter().map(|&size| size as usize).filter(|&size| size > 1) {
            axes.push(Axis { size, stride, index: 0 });
            stride *= size;
        }
        let mut offset = 0;
        while rows.len() < data.len() {
            rows.extend_from_slice(&data[offset..][..self.number.size]);
            for axis in axes.iter_mut().rev() {
                axis.index += 1;
                offset += axis.stride;
                if axis.index < axis.size {
                    break;
                }
                axis.index = 0;
                offset -= axis.size * axis.stride;
            }
        }
        rows
    }
}

fn number_type(name: &str) -> Result<NumberType> {
    let (kind, size) = match *name.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
        [b'f', size @ (b'2' | b'4' | b'8')] => (Kind::Float, size),
        [b'i', size @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Signed, size),
        [b'u', size @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Unsigned, size),
        _ => fail!("the array has the type {name:?}; save it as float32, float64 or integers"),
    };
    Ok(NumberType { kind, size: usize::from(size - b'0'), big_endian: name.starts_with('>') })
}
