//! A framing for one code: its lengths, and the maps between frames and words.

use std::ops::Range;

use gf::FiniteField;

use super::byte_order::ByteOrder;
use super::framing::{Framing, InnerCode};
use super::layout::Layout;
use crate::{Code, CodeError, Subfield};

const MAX_INTERLEAVE: usize = 1 << 16;
const MAX_FRAME_BYTES: usize = 1 << 30;
const MAX_MARKER_BYTES: usize = 256;

/// A [`Framing`] that has been checked against a code. It is for those who stream frames
/// themselves; [`Code::encode_frames`] needs none.
///
/// Lengths are in bytes. A frame's *body* is what follows its marker. *Words* are a body's words
/// back to back, without the mask, and *messages* are the same for its data.
///
/// The words and messages of a binary code are [packed](Code::pack), and each of their bytes counts as
/// one symbol of the frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FrameFormat {
    pub(super) framing: Framing,
    layout: Layout,
    /// The layout of a frame's data, which has no parity to group.
    data_layout: Layout,
    length: usize,
    dimension: usize,
    symbol_len: usize,
    is_packed: bool,
}

impl FrameFormat {
    /// The frames of `code`.
    ///
    /// # Errors
    /// If a frame would not have 1 to 2^16 words, would pass 1 GiB, or would have a marker of over
    /// 256 bytes; if the last may be short or the parity is grouped, and the code is not systematic; or if
    /// frames are unaligned and have no marker.
    pub fn new<F: FiniteField>(code: &Code<F>, framing: &Framing) -> Result<Self, CodeError> {
        let order = code.symbol_order();
        let is_packed = code.is_binary();
        let per_symbol = if is_packed { 8 } else { 1 };
        let length = code.length().div_ceil(per_symbol);
        let dimension = code.dimension().div_ceil(per_symbol);
        let symbol_len = (order.bits() - usize::from(!order.bit(0))).div_ceil(8);
        let data_layout = Layout::interleaved(framing.interleave);
        let parity = length - dimension;
        let layout = match (framing.grouped_parity, code.message_positions().start) {
            (false, _) => data_layout.clone(),
            (true, 0) => data_layout.clone().group_last(parity),
            (true, _) => data_layout.clone().group_first(parity),
        };
        let format = Self {
            framing: framing.clone(),
            layout,
            data_layout,
            length,
            dimension,
            symbol_len,
            is_packed,
        };
        let has_leading_message = code.subfield().is_none_or(Subfield::has_leading_message);
        let fills_symbols = code.dimension().is_multiple_of(per_symbol);
        let part = match framing {
            Framing { short_last: true, .. } => "short-last",
            Framing { grouped_parity: true, .. } => "grouped-parity",
            _ => "",
        };
        let splits_into_bytes = has_leading_message && fills_symbols;
        if !part.is_empty() && !splits_into_bytes {
            let requirement =
                "needs a code whose message is the first whole bytes of its word".into();
            return Err(CodeError::Framing { part, requirement });
        }
        format.check(code.is_systematic())
    }

    fn check(self, systematic: bool) -> Result<Self, CodeError> {
        let Framing { interleave, ref marker, short_last, .. } = self.framing;
        let deepest = MAX_INTERLEAVE.min(MAX_FRAME_BYTES / (self.length * self.symbol_len)).max(1);
        let (part, requirement) = if !(1..=deepest).contains(&interleave) {
            ("interleave", format!("must be from 1 to {deepest}, but is {interleave}"))
        } else if marker.len() > MAX_MARKER_BYTES {
            ("sync", format!("may have {MAX_MARKER_BYTES} bytes, but has {}", marker.len()))
        } else if short_last && !systematic {
            ("short-last", "needs a systematic code, whose words hold their data".into())
        } else if self.framing.grouped_parity && !systematic {
            ("grouped-parity", "needs a systematic code, whose words have data and parity".into())
        } else if self.framing.unaligned && marker.is_empty() {
            ("unaligned", "finds frames by their marker, and there is none".into())
        } else {
            return Ok(self);
        };
        Err(CodeError::Framing { part, requirement })
    }

    /// The words in a frame.
    pub fn interleave(&self) -> usize {
        self.framing.interleave
    }

    /// Where each symbol of each word lies in a frame.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The mask, which may stand several times over. It is empty if there is none.
    pub fn mask(&self) -> &[u8] {
        &self.framing.mask
    }

    /// The order of a symbol's bytes.
    pub fn byte_order(&self) -> ByteOrder {
        self.framing.byte_order
    }

    /// The marker, which is empty if there is none.
    pub fn marker(&self) -> &[u8] {
        &self.framing.marker
    }

    /// Whether the stream is under [NRZ-M](Framing::nrzm).
    pub fn is_nrzm(&self) -> bool {
        self.framing.nrzm
    }

    /// The [inner code](Framing::inner), which is differential if the stream is under NRZ-M.
    pub fn inner_code(&self) -> Option<convolutional::Code> {
        self.framing
            .inner
            .map(|InnerCode::Ccsds| convolutional::Code::CCSDS.differential(self.is_nrzm()))
    }

    /// Whether the stream is under NRZ-M or an inner code, so that what is sent differs from the frames.
    pub fn has_line_code(&self) -> bool {
        self.framing.nrzm || self.framing.inner.is_some()
    }

    /// Whether a stream of bytes is read as a stream of bits, because frames are
    /// [unaligned](Framing::unaligned) or have a line code.
    pub fn is_unaligned(&self) -> bool {
        self.framing.unaligned || self.has_line_code()
    }

    /// Whether the code is binary, so that a byte of the frame holds eight symbols of the code.
    pub fn is_packed(&self) -> bool {
        self.is_packed
    }

    /// The length of a symbol.
    pub fn symbol_len(&self) -> usize {
        self.symbol_len
    }

    /// The length of a whole frame's body.
    pub fn body_len(&self) -> usize {
        self.interleave() * self.length * self.symbol_len
    }

    /// The length of a whole frame's data.
    pub fn data_len(&self) -> usize {
        self.interleave() * self.dimension * self.symbol_len
    }

    /// Checks that a stream may end with a body of this length.
    ///
    /// # Errors
    /// If the body is neither whole nor a short last frame that the framing allows.
    pub fn check_body(&self, len: usize) -> Result<(), CodeError> {
        self.check_block(len, self.body_len())
    }

    pub(super) fn check_block(&self, len: usize, longest: usize) -> Result<(), CodeError> {
        let step = self.symbol_len;
        let shortest = longest - if self.framing.short_last { self.data_len() - step } else { 0 };
        if len == longest || ((shortest..longest).contains(&len) && len.is_multiple_of(step)) {
            Ok(())
        } else {
            Err(CodeError::Block { len, shortest, longest, step })
        }
    }

    /// Where each word, or each message, lies among `len` bytes of them. In a short frame the
    /// first words may be a symbol longer than the others.
    pub fn word_ranges(&self, len: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        self.layout.word_ranges(len, self.symbol_len)
    }

    /// Sets `words` to those of `body`, which it unmasks in place.
    pub fn read_body(&self, body: &mut [u8], words: &mut Vec<u8>) {
        self.toggle_mask(body);
        self.read_words(body, words);
    }

    /// Sets `words` to those of a `body` without its mask.
    pub fn read_words(&self, body: &[u8], words: &mut Vec<u8>) {
        words.resize(body.len(), 0);
        self.layout.split_bytes(body, self.symbol_len, words);
    }

    /// Adds the frame of these words to `stream`, with its marker and its mask. A
    /// [`line_encoder`](Self::line_encoder) adds NRZ-M and the inner code.
    pub fn write_frame(&self, words: &[u8], stream: &mut Vec<u8>) {
        stream.extend_from_slice(self.marker());
        let start = stream.len();
        stream.resize(start + words.len(), 0);
        self.layout.join_bytes(words, self.symbol_len, &mut stream[start..]);
        self.toggle_mask(&mut stream[start..]);
    }

    /// Sets `messages` to those of `data`. Unless the parity is grouped, this is the same as
    /// [`read_words`](Self::read_words).
    pub fn read_data(&self, data: &[u8], messages: &mut Vec<u8>) {
        messages.resize(data.len(), 0);
        self.data_layout.split_bytes(data, self.symbol_len, messages);
    }

    /// Adds the data of these messages to `data`.
    pub fn write_data(&self, messages: &[u8], data: &mut Vec<u8>) {
        let start = data.len();
        data.resize(start + messages.len(), 0);
        self.data_layout.join_bytes(messages, self.symbol_len, &mut data[start..]);
    }

    /// Puts the mask on a body, or takes it off.
    pub fn toggle_mask(&self, body: &mut [u8]) {
        let mask = &*self.framing.mask;
        if !mask.is_empty() {
            for part in body.chunks_mut(mask.len()) {
                part.iter_mut().zip(mask).for_each(|(byte, flips)| *byte ^= flips);
            }
        }
    }
}
