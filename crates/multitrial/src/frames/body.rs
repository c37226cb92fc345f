//! All that is known of what follows one frame's marker.

use gf::Integer;
use grs::FrameFormat;
use multitrial_word::Reliabilities;

use super::signal::Signal;

/// A frame's body as it was received, with its mask. Only one of `bytes`, `ratios` and `reliabilities`
/// is given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Body {
    pub(crate) bytes: Vec<u8>,
    /// There are [`SymbolBits::sent`] ratios for each symbol.
    pub(crate) ratios: Vec<f32>,
    pub(crate) reliabilities: Option<Box<Reliabilities>>,
    /// The positions of the erased symbols, which may repeat.
    pub(crate) erasures: Vec<usize>,
    /// Other bytes that may stand at an offset into `bytes`, by rising offset.
    pub(crate) alternatives: Vec<(usize, Vec<u8>)>,
    /// Whether the frame has lost its marker.
    pub(crate) is_unmarked: bool,
    /// Under an inner code, the body is decoded from these values. Otherwise they are there only if the
    /// body's polarity must be checked.
    pub(crate) signal: Signal,
}

/// How many bits stand for a symbol in a stream of ratios.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SymbolBits {
    /// The bits of the largest symbol, which are the m of GF(2^m).
    pub(crate) own: usize,
    /// The bits that are sent. A marker, a mask and a line code work on bytes, so with any of them a symbol is
    /// padded to whole bytes.
    pub(crate) sent: usize,
}

impl SymbolBits {
    pub(crate) fn new(format: &FrameFormat, order: &Integer) -> Self {
        let own = order.bits() - usize::from(!order.bit(0));
        let is_bare =
            format.marker().is_empty() && format.mask().is_empty() && !format.has_line_code();
        Self { own, sent: if is_bare { own } else { 8 * format.symbol_len() } }
    }
}

impl Body {
    /// Empties the body, and keeps its memory.
    pub(crate) fn clear(&mut self) {
        self.bytes.clear();
        self.ratios.clear();
        self.reliabilities = None;
        self.erasures.clear();
        self.alternatives.clear();
        self.is_unmarked = false;
        self.signal.values.clear();
    }

    /// Inverts every bit, unless the body has reliabilities of whole symbols.
    pub(crate) fn invert(&mut self) {
        let alternatives = self.alternatives.iter_mut().flat_map(|(_, bytes)| bytes);
        self.bytes.iter_mut().chain(alternatives).for_each(|byte| *byte = !*byte);
        self.ratios.iter_mut().for_each(|ratio| *ratio = -*ratio);
        self.signal.invert();
    }

    /// Takes the mask off. A soft body also gets its hard decision as `bytes`, and keeps only the ratios
    /// of each symbol's own bits, with the high bit first.
    pub(super) fn unmask(&mut self, format: &FrameFormat, order: &Integer) {
        let byte_order = format.byte_order();
        let width = format.symbol_len();
        if let Some(reliabilities) = &self.reliabilities {
            for number in reliabilities.hard_numbers() {
                byte_order.push(number.words(), width, &mut self.bytes);
            }
        } else if self.ratios.is_empty() {
            format.toggle_mask(&mut self.bytes);
            self.unmask_alternatives(format.mask());
        } else {
            let bits = SymbolBits::new(format, order);
            self.unmask_ratios(format, bits);
            let append = |high: u64, &ratio: &f32| high << 1 | u64::from(ratio < 0.0);
            for symbol in self.ratios.chunks_exact(bits.own) {
                byte_order.push(&[symbol.iter().fold(0, append)], width, &mut self.bytes);
            }
        }
    }

    fn unmask_alternatives(&mut self, mask: &[u8]) {
        if mask.is_empty() {
            return;
        }
        for (offset, bytes) in &mut self.alternatives {
            for (byte, at) in bytes.iter_mut().zip(*offset..) {
                *byte ^= mask[at % mask.len()];
            }
        }
    }

    fn unmask_ratios(&mut self, format: &FrameFormat, bits: SymbolBits) {
        let bytes = self.ratios.as_chunks_mut::<8>().0;
        for (byte, &flips) in bytes.iter_mut().zip(format.mask().iter().cycle()) {
            for (bit, ratio) in byte.iter_mut().enumerate() {
                let sign = u32::from(flips) << (24 + bit) & 1 << 31;
                *ratio = f32::from_bits(ratio.to_bits() ^ sign);
            }
        }
        let is_reversed = format.byte_order().little_endian && format.symbol_len() > 1;
        if is_reversed && bits.sent == 8 * format.symbol_len() {
            bytes.chunks_exact_mut(format.symbol_len()).for_each(<[_]>::reverse);
        }
        if bits.sent > bits.own {
            let symbols = self.ratios.len() / bits.sent;
            for symbol in 0..symbols {
                let end = (symbol + 1) * bits.sent;
                self.ratios.copy_within(end - bits.own..end, symbol * bits.own);
            }
            self.ratios.truncate(symbols * bits.own);
        }
    }
}
