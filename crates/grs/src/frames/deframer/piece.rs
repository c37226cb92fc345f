//! What a deframer gives out, and what it asks about.

/// A part of a stream. Together the pieces cover it, in order, so there will be no third kind.
///
/// Offsets and lengths count the stream's bytes, or its bits if it is a stream of bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// A frame.
    #[non_exhaustive]
    Frame {
        /// Where its body starts.
        offset: u64,
        /// What follows its marker.
        body: &'a [u8],
        /// Whether its marker is sound. It is `true` where frames have no marker.
        is_marked: bool,
        /// Whether its marker is not sound, and ends with inverted bits. The body may then be inverted
        /// too, and the complement of a codeword is a codeword of many codes. This is only set among bytes.
        is_inverted: bool,
    },
    /// Bytes that give no frame.
    #[non_exhaustive]
    Skipped {
        /// Where they start.
        offset: u64,
        /// How many there are.
        len: u64,
        /// Whether they are the start of a frame, which another frame or the end interrupts.
        cut: bool,
        /// Whether a frame may be lost here, since a body that ends with them decodes. It is also set
        /// if the frame before them may have slipped, and so may have the wrong data.
        is_doubtful: bool,
    },
}

/// A stretch of a stream that may be the body of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PossibleFrame<'a> {
    /// Where the body starts.
    pub offset: u64,
    /// The body.
    pub body: &'a [u8],
    /// Whether a sound marker stands before it.
    pub is_marked: bool,
}

/// Gives the base-10 logarithm of the chance that noise would decode as well as a possible frame.
pub(super) type Judge<'a> = dyn FnMut(PossibleFrame<'_>) -> f64 + 'a;
