//! Converts frames and their data between the command's formats and the library's bytes.

use anyhow::{Result, anyhow, ensure};
use multitrial_dyn::multitrial::grs::FrameFormat;
use multitrial_dyn::{Code, Error, Field, Framing, Slice, Symbols};
use multitrial_text::Packing;

use crate::args::{FrameArgs, StreamArgs};
use crate::input::{Batch, InputFormat, Lengths, WordReader};
use crate::output::{OutputFormat, Style};

/// Which side of the command has the frames. The other side has their data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Input,
    /// The input has the frames, as reliabilities or as single bits.
    SoftInput,
    Output,
}

/// How the frames of one run are read and written.
pub(super) struct Wire<'a> {
    code: &'a Code,
    io: &'a StreamArgs,
    side: Side,
    pub(super) framing: Framing,
    pub(super) format: FrameFormat,
    /// Whether frames have a marker or a mask. Their bytes then need not be symbols of the field.
    has_marker_or_mask: bool,
    /// How the library's bytes hold symbols.
    packing: Packing,
    /// GF(256), over which a reader takes plain bytes.
    byte_field: Field,
}

impl<'a> Wire<'a> {
    pub(super) fn new(
        code: &'a Code,
        framing: Framing,
        args: &FrameArgs,
        io: &'a StreamArgs,
        side: Side,
    ) -> Result<Self> {
        let spelling = io.spelling();
        let byte_field: Field = "256".parse()?;
        let field = if code.is_binary() { &byte_field } else { code.symbol_field() };
        let bits = field.bits();
        let is_raw = match side {
            Side::Input => spelling.format.is_binary(),
            Side::SoftInput => false,
            Side::Output => io.to == OutputFormat::Raw,
        };
        let holds_bytes = is_raw
            || match (side, spelling.format, io.to) {
                (Side::SoftInput, ..)
                | (Side::Input, InputFormat::Hex, _)
                | (Side::Output, _, OutputFormat::Hex) => true,
                (Side::Input, InputFormat::Bits, _) => bits.is_multiple_of(8),
                (Side::Input, ..) | (Side::Output, _, OutputFormat::Text) => bits <= 8,
                (Side::Output, ..) => false,
            };
        if let Some(name) = args.byte_flag() {
            let flag = if side == Side::Output { "--to" } else { "--from" };
            ensure!(
                holds_bytes,
                "{name} works on the bytes of a frame, which this format does not show; give {flag} raw or {flag} hex"
            );
        }
        let little_endian = spelling.little_endian && is_raw;
        let framing = framing.little_endian(little_endian);
        let format = code.frame_format(&framing).map_err(|error: Error| anyhow!("--{error}"))?;
        let has_marker_or_mask = args.byte_flag().is_some();
        let packing = Packing::new(field, little_endian);
        Ok(Self { code, io, side, framing, format, has_marker_or_mask, packing, byte_field })
    }

    /// Whether the input is read as bytes, which the library takes as they are.
    fn reads_bytes(&self) -> bool {
        self.side == Side::Input
            && (self.has_marker_or_mask || self.io.spelling().format.is_binary())
    }

    /// How the library's bytes hold each item that is read. An item is a byte or a symbol.
    pub(super) fn read_packing(&self) -> Packing {
        if self.reads_bytes() { Packing::BYTES } else { self.packing }
    }

    /// The number of bytes in each item that is read.
    fn item_len(&self) -> usize {
        self.read_packing().width()
    }

    /// The name of one entry of the input, for messages.
    pub(super) fn noun(&self) -> &'static str {
        let nouns =
            if self.side == Side::Output { ["message", "block"] } else { ["word", "frame"] };
        nouns[usize::from(self.format.interleave() > 1)]
    }

    /// The number of bytes in an entry. An entry is a frame without its marker if frames are read,
    /// and otherwise a frame's data.
    fn entry_bytes(&self) -> usize {
        if self.side == Side::Input { self.format.body_len() } else { self.format.data_len() }
    }

    /// The number of bytes that are sent for a whole frame.
    pub(super) fn sent_len(&self) -> usize {
        let expansion = if self.format.inner_code().is_some() { 2 } else { 1 };
        expansion * (self.format.marker().len() + self.format.body_len())
    }

    /// The number of symbols or bytes that the [`reader`](Self::reader) gives for each frame.
    pub(super) fn entry_len(&self) -> usize {
        self.entry_bytes() / self.item_len()
    }

    /// A reader of frames without their markers, or of their data.
    pub(super) fn reader(&self) -> WordReader<'_> {
        let width = self.packing.width();
        let shortest = (self.entry_bytes() - self.format.data_len() + width) / self.item_len();
        let allows_short_last = self.framing == self.framing.clone().short_last(true);
        let lengths = match allows_short_last {
            true => Lengths::ShortLast { shortest, step: width / self.item_len() },
            false => Lengths::Exact { may_shorten: self.code.is_systematic() },
        };
        let is_bytes = self.reads_bytes() || self.format.is_packed();
        let field = if is_bytes { &self.byte_field } else { self.code.symbol_field() };
        let reader = WordReader::new(field, self.entry_len()).spelling(self.io.spelling());
        reader.lengths(lengths).noun(self.noun())
    }

    /// A reader of the bytes of frames that have markers.
    pub(super) fn byte_stream(&self) -> WordReader<'_> {
        WordReader::stream(&self.byte_field).spelling(self.io.spelling())
    }

    /// Overwrites `bytes` with the bytes of an entry that the [`reader`](Self::reader) gave.
    pub(super) fn take(&self, batch: &Batch, index: usize, bytes: &mut Vec<u8>) {
        let entry = batch.word(index, self.entry_len());
        bytes.clear();
        self.read_packing().write(bytes, entry);
    }

    /// The words of a frame's body.
    pub(super) fn words(&self, mut body: Vec<u8>) -> Vec<Symbols> {
        let mut bytes = Vec::new();
        self.format.read_body(&mut body, &mut bytes);
        self.format.word_ranges(bytes.len()).map(|word| self.symbols(&bytes[word])).collect()
    }

    fn symbols(&self, bytes: &[u8]) -> Symbols {
        let mut symbols = Symbols::new();
        self.packing.read(&mut symbols, bytes);
        symbols
    }

    /// Whether this style writes the library's bytes as they are.
    pub(super) fn is_raw_in(&self, style: Style) -> bool {
        style.is_raw_as(self.packing)
    }

    /// Writes, in this `style`, the symbols that the library's `bytes` hold.
    pub(super) fn write_symbols(&self, style: Style, bytes: &[u8], out: &mut Vec<u8>) {
        if self.is_raw_in(style) {
            out.extend_from_slice(bytes);
        } else if self.format.is_packed() && style.is_bare() {
            style.bytes(out, bytes);
        } else if self.format.is_packed() {
            // Text and JSON get one word at a time, which may be shortened by whole bytes.
            let padding = self.code.length().next_multiple_of(8) - self.code.length();
            style.symbols(out, &Slice::from(bytes).unpack_bits(8 * bytes.len() - padding));
        } else {
            style.symbols(out, &self.symbols(bytes));
        }
    }

    pub(super) fn write_frame(&self, style: Style, frame: &[u8], out: &mut Vec<u8>) {
        let is_packed_frame = self.format.is_packed() && self.format.interleave() > 1;
        if self.has_marker_or_mask || is_packed_frame {
            style.bytes(out, frame)
        } else {
            self.write_symbols(style, frame, out)
        }
    }
}
