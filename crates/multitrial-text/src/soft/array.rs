//! An array of machine numbers: bare, or in a NumPy file.

use super::form::SoftForm;
use super::machine::{Kind, NumberType};
use super::npy::{Header, MAGIC};
use crate::bytes::{Feed, Source};
use crate::error::{Result, fail};
use crate::format::InputFormat;
use crate::place::Place;

pub(super) struct Array {
    source: Source,
    pub(super) number: NumberType,
    header: Option<Header>,
    /// The bytes that have arrived and have not been handed over, and the offset of the first.
    bytes: Vec<u8>,
    offset: u64,
}

/// Where an array has ended too early.
pub(super) struct Truncation {
    pub(super) place: Place,
    /// The bytes that there are of the block at that place.
    pub(super) len: usize,
}

impl Array {
    /// Reads as far as the first number.
    pub(super) fn open(
        mut source: Source,
        format: InputFormat,
        form: SoftForm,
        paused: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Self> {
        let bare = match format {
            InputFormat::F32 => Some(NumberType::F32),
            InputFormat::I8 => Some(NumberType::I8),
            InputFormat::U8 => Some(NumberType::U8),
            InputFormat::Unpacked => Some(NumberType::BIT),
            _ => None,
        };
        let mut bytes = Vec::new();
        loop {
            let chunk = source.next(&mut *paused)?;
            bytes.extend(chunk.iter().flatten());
            if let Some(number) = bare {
                if bytes.starts_with(MAGIC) {
                    fail!("the input is a NumPy file; use --from npy");
                }
                if chunk.is_none() || !MAGIC.starts_with(&bytes) {
                    return Ok(Self { source, number, header: None, bytes, offset: 0 });
                }
            } else if let Some(header) = Header::parse(&bytes)? {
                if form == SoftForm::Bits && header.number.kind == Kind::Unsigned {
                    fail!(
                        "the array has an unsigned type, so no ratio in it could be negative; \
                        save signed values that are positive for 0, or write the bare bytes and use --from u8"
                    );
                }
                bytes.drain(..header.len);
                let offset = header.len as u64;
                return Ok(Self {
                    source,
                    number: header.number,
                    header: Some(header),
                    bytes,
                    offset,
                });
            } else if chunk.is_none() {
                fail!("the NumPy file ends within its header");
            }
        }
    }

    /// The shape, if the array is in a NumPy file.
    pub(super) fn shape(&self) -> Option<&[u64]> {
        self.header.as_ref().map(|header| &header.shape[..])
    }

    /// Hands over the numbers' bytes as they arrive, in runs of whole blocks of `block_len` bytes. The
    /// last index of a NumPy array changes fastest.
    pub(super) fn read(
        mut self,
        block_len: usize,
        take: &mut dyn FnMut(Feed<'_, [u8]>) -> Result<()>,
    ) -> Result<Option<Truncation>> {
        let end = self.header.as_ref().map(|header| self.offset.saturating_add(header.data_len()));
        if let Some(header) = self.header.take().filter(|header| header.by_columns) {
            self.reorder(&header)?;
        }
        loop {
            let room = end.map_or(u64::MAX, |end| end - self.offset);
            let not_a_bit = (self.number.kind == Kind::Bit)
                .then(|| self.bytes.iter().position(|&byte| byte > 1))
                .flatten();
            let usable = not_a_bit.unwrap_or(room.min(self.bytes.len() as u64) as usize);
            let whole = usable - usable % block_len;
            if whole > 0 {
                take(Feed::Piece(self.offset, &self.bytes[..whole]))?;
            }
            if let Some(index) = not_a_bit {
                let place = Place::Byte(self.offset + index as u64);
                fail!(place => "{} is no bit; --from unpacked takes only the bytes 0 and 1", self.bytes[index]);
            }
            if usable < self.bytes.len() {
                let place = Place::Byte(self.offset + room);
                fail!(place => "the file goes on after its array; give one array");
            }
            self.bytes.drain(..whole);
            self.offset += whole as u64;
            let Some(chunk) = self.source.next(|| take(Feed::Pause))? else { break };
            self.bytes.extend(chunk);
        }
        let is_truncated = !self.bytes.is_empty() || end.is_some_and(|end| self.offset < end);
        let truncation = Truncation { place: Place::Byte(self.offset), len: self.bytes.len() };
        Ok(is_truncated.then_some(truncation))
    }

    /// An array that is stored by columns has no whole row before its last column, so all of it is held.
    fn reorder(&mut self, header: &Header) -> Result<()> {
        let len = header.data_len();
        if len > self.source.max_line as u64 {
            fail!(
                "the array is stored by columns, and has {len} bytes; \
                save numpy.ascontiguousarray of it, or raise --max-line"
            );
        }
        let len = len as usize;
        while self.bytes.len() < len {
            let Some(chunk) = self.source.next(|| Ok(()))? else {
                fail!(
                    "the array is cut off after {} of {len} bytes; complete it",
                    self.bytes.len()
                );
            };
            self.bytes.extend(chunk);
        }
        let rows = header.by_rows(&self.bytes[..len]);
        self.bytes[..len].copy_from_slice(&rows);
        Ok(())
    }
}
