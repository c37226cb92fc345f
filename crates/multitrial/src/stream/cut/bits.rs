//! Finding frames among bits or ratios that have no inner code.

use grs::{Deframer, FrameFormat, Piece, PossibleFrame};

use super::context::{Context, Flow, add_skipped};
use super::marks::Marks;
use super::values::{Origin, Values};
use crate::error::Error;
use crate::frames::{Body, Marker, Signal, SymbolBits};

/// A marker is there if the known bits that agree with it outnumber the others by this share of both. That
/// forgives one wrong bit in eight, as the deframer does.
const MARKER_LEAD: f32 = 0.75;

#[derive(Debug)]
pub(super) struct BitFinder {
    /// It seeks the markers among the signs of the values. Without a marker there is none, and frames follow
    /// each other from the start.
    deframer: Option<Deframer>,
    /// Where the next frame starts, if there is no marker.
    next: u64,
    /// Whether the last value was negative, for NRZ-M.
    is_high: bool,
    /// Whether the last frame was inverted. A frame without a marker on either side is read likewise.
    is_inverted: bool,
}

/// Reads bodies from the values.
struct Reader<'a> {
    format: &'a FrameFormat,
    bits: SymbolBits,
    values: &'a Values,
    marks: &'a Marks,
    is_inverted: bool,
}

impl BitFinder {
    pub(super) fn new(format: &FrameFormat) -> Self {
        let deframer = || Deframer::for_bits(format.clone()).follow_slips(true);
        Self {
            deframer: (!format.marker().is_empty()).then(deframer),
            next: 0,
            is_high: false,
            is_inverted: false,
        }
    }

    pub(super) fn deframer(&mut self) -> Option<&mut Deframer> {
        self.deframer.as_mut()
    }

    /// No value before this offset will be read again.
    pub(super) fn earliest(&self, format: &FrameFormat) -> u64 {
        let body = self.deframer.as_ref().map_or(self.next, Deframer::earliest);
        body.saturating_sub(8 * format.marker().len() as u64 + 1)
    }

    pub(super) fn push(&mut self, format: &FrameFormat, values: &[f32]) {
        let Some(deframer) = &mut self.deframer else { return };
        let mut bits = Vec::from_iter(values.iter().map(|&value| u8::from(value < 0.0)));
        if format.is_nrzm() {
            for bit in &mut bits {
                *bit ^= u8::from(std::mem::replace(&mut self.is_high, *bit == 1));
            }
        }
        deframer.push(&bits);
    }

    /// Gives an empty `body` the next frame, and returns its offset if one has arrived.
    pub(super) fn next(
        &mut self,
        values: &Values,
        context: Context<'_, '_>,
        body: &mut Body,
    ) -> Result<Option<u64>, Error> {
        let Context { format, order, marks, flow, summary, trial, judge } = context;
        let bits = SymbolBits::new(format, order);
        let reader = Reader { format, bits, values, marks, is_inverted: self.is_inverted };
        let Some(deframer) = &mut self.deframer else {
            return self.next_by_length(&reader, flow, body);
        };
        let mut log10_chance = |frame: PossibleFrame<'_>| {
            trial.body.clear();
            reader.fill(frame.offset, frame.body.len(), &mut trial.body);
            trial.body.is_unmarked = !frame.is_marked;
            judge(trial)
        };
        loop {
            match deframer.next_piece_with(&mut log10_chance)? {
                None => return Ok(None),
                Some(Piece::Frame { offset, body: cells, is_marked, .. }) => {
                    self.is_inverted = reader.fill(offset, cells.len(), body);
                    body.is_unmarked = !is_marked;
                    return Ok(Some(offset));
                }
                Some(skipped) => add_skipped(summary, &skipped),
            }
        }
    }

    fn next_by_length(
        &mut self,
        reader: &Reader<'_>,
        flow: Flow,
        body: &mut Body,
    ) -> Result<Option<u64>, Error> {
        let Reader { format, bits, values, .. } = *reader;
        let width = format.symbol_len();
        let expected = format.body_len() / width * bits.sent;
        let offset = self.next;
        let len = (values.end() - offset).min(expected as u64) as usize;
        if len == 0 || len < expected && flow != Flow::Ended {
            return Ok(None);
        }
        if !len.is_multiple_of(bits.sent) || format.check_body(len / bits.sent * width).is_err() {
            let unit = if values.origin == Origin::Ratios { "ratios" } else { "bits" };
            return Err(Error::TruncatedFrame { len, expected, unit });
        }
        reader.fill(offset, len, body);
        self.next += len as u64;
        Ok(Some(offset))
    }
}

impl Reader<'_> {
    /// Gives an empty `body` the `len` bits from `offset`, in the polarity of a marker next to them. It returns
    /// whether they had to be inverted.
    fn fill(&self, offset: u64, len: usize, body: &mut Body) -> bool {
        let marker_len = 8 * self.format.marker().len();
        let mut signal = std::mem::take(&mut body.signal);
        self.read(marker_len, offset, len + marker_len, &mut signal.values);
        let checks_polarity = marker_len > 0 && !self.format.is_nrzm();
        let is_inverted = checks_polarity && self.orient(&mut signal);

        let ratios = &signal.values[marker_len..][..len];
        match self.values.origin {
            Origin::Ratios => body.ratios.extend_from_slice(ratios),
            Origin::Bytes | Origin::Bits => self.pack(ratios, body),
        }
        if !checks_polarity || signal.is_bracketed() {
            signal.values.clear();
        }
        body.signal = signal;
        is_inverted
    }

    /// [`Values::read`], with NRZ-M undone. A change of level is as reliable as the weaker of its two levels.
    fn read(&self, lead: usize, offset: u64, len: usize, window: &mut Vec<f32>) {
        if !self.format.is_nrzm() {
            return self.values.read(lead, offset, len, self.marks, window);
        }
        self.values.read(lead + 1, offset, len, self.marks, window);
        if offset == lead as u64 {
            // A stream starts from the level 0.
            window[0] = f32::INFINITY;
        }
        for index in 0..lead + len {
            let [earlier, later] = [window[index], window[index + 1]];
            let size = earlier.abs().min(later.abs());
            window[index] = if (earlier < 0.0) == (later < 0.0) { size } else { -size };
        }
        window.pop();
    }

    /// Looks at both markers, inverts the signal if the first one that is there asks for it, and says whether
    /// it did.
    fn orient(&self, signal: &mut Signal) -> bool {
        let marker_len = 8 * self.format.marker().len();
        signal.before = self.marker_in(&signal.values[..marker_len]);
        signal.after = self.marker_in(&signal.values[signal.values.len() - marker_len..]);
        let is_inverted = match (signal.before, signal.after) {
            (Marker::Missing, Marker::Missing) => self.is_inverted,
            (Marker::Missing, seen) | (seen, _) => seen == Marker::Inverted,
        };
        if is_inverted {
            signal.invert();
        }
        is_inverted
    }

    fn marker_in(&self, values: &[f32]) -> Marker {
        let mut known = 0.0;
        let mut lead = 0.0;
        for (index, &value) in values.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            let is_one = self.format.marker()[index / 8] << (index % 8) & 0x80 != 0;
            known += 1.0;
            lead += if is_one == (value < 0.0) { 1.0 } else { -1.0 };
        }
        match lead / f32::max(known, values.len() as f32 / 2.0) {
            MARKER_LEAD.. => Marker::Upright,
            share if share <= -MARKER_LEAD => Marker::Inverted,
            _ => Marker::Missing,
        }
    }

    /// Gives `body` the bytes of these hard bits. A bit that is not known erases its symbol.
    fn pack(&self, values: &[f32], body: &mut Body) {
        let width = self.format.symbol_len();
        let byte_of =
            |bits: &[f32]| bits.iter().fold(0, |high, &bit| high << 1 | u8::from(bit < 0.0));
        if self.bits.sent == 8 * width {
            body.bytes.extend(values.as_chunks::<8>().0.iter().map(|bits| byte_of(bits)));
        } else {
            for symbol in values.chunks_exact(self.bits.sent) {
                let start = body.bytes.len();
                body.bytes.extend(symbol.rchunks(8).map(byte_of));
                if !self.format.byte_order().little_endian {
                    body.bytes[start..].reverse();
                }
            }
        }
        // The fold has no early exit, so that it is vectorised.
        if values.iter().fold(false, |any, &value| any | (value == 0.0)) {
            let symbols = values.chunks_exact(self.bits.sent).enumerate();
            body.erasures.extend(
                symbols.filter(|(_, bits)| bits.contains(&0.0)).map(|(position, _)| position),
            );
        }
    }
}
