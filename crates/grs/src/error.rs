//! The crate's error.

use gf::{FieldError, Integer};
use polymat::PointsError;

/// Why a code cannot be made, or cannot take a word. Positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// k is 0 or above n.
    #[error("k = {dimension} does not fit n = {length}; choose k from 1 to n")]
    #[non_exhaustive]
    Dimension {
        /// The length n.
        length: usize,
        /// The dimension k.
        dimension: usize,
    },
    /// n is past the limit.
    #[error("n = {length} is past the limit of {limit}; choose a shorter code, or raise the limit")]
    #[non_exhaustive]
    TooLong {
        /// The length n.
        length: usize,
        /// The limit.
        limit: usize,
    },
    /// The field has too few elements to serve as points.
    #[error(
        "n = {length} needs more points than the {points} that the field offers; \
        choose a smaller n or a larger field"
    )]
    #[non_exhaustive]
    FieldTooSmall {
        /// The length n.
        length: usize,
        /// The most that n can be.
        points: u64,
    },
    /// The points are not distinct elements.
    #[error(transparent)]
    Points(#[from] PointsError),
    /// A multiplier is zero.
    #[error("the multiplier at position {position} is zero; make it non-zero")]
    #[non_exhaustive]
    ZeroMultiplier {
        /// The multiplier's position.
        position: usize,
    },
    /// A list has the wrong length.
    #[error("the {list} has {len} symbols, but the code takes {expected}")]
    #[non_exhaustive]
    Length {
        /// The name of the list, such as "word", "message" or "list of multipliers".
        list: &'static str,
        /// The list's length.
        len: usize,
        /// The length that the list should have.
        expected: usize,
    },
    /// A symbol is outside the field.
    #[error(
        "{symbol} at position {position} of the {list} is outside the field; \
        use numbers below {order}"
    )]
    #[non_exhaustive]
    NotAnElement {
        /// The name of the list that holds the symbol.
        list: &'static str,
        /// The symbol's position.
        position: usize,
        /// The symbol.
        symbol: Box<Integer>,
        /// The field's order.
        order: Box<Integer>,
    },
    /// A position is past the word's end.
    #[error("there is no position {position}; a word has the positions below {length}")]
    #[non_exhaustive]
    Position {
        /// The position.
        position: usize,
        /// The length n.
        length: usize,
    },
    /// The powers of a cyclic code's generator repeat too early.
    #[error(
        "the generator, to the power of the root step, has order {order}, below n = {length}; \
        choose a primitive element, and a step that is coprime to its order"
    )]
    #[non_exhaustive]
    GeneratorOrder {
        /// The order.
        order: usize,
        /// The length n.
        length: usize,
    },
    /// A cyclic code's generator is zero, or outside the field.
    #[error("the generator {generator} is not a non-zero element of the field; choose one that is")]
    #[non_exhaustive]
    Generator {
        /// The generator.
        generator: Box<Integer>,
    },
    /// The parts of a frame do not fit each other, or the code.
    #[error("{part} {requirement}")]
    #[non_exhaustive]
    Framing {
        /// The part at fault.
        part: &'static str,
        /// What that part needs.
        requirement: String,
    },
    /// The last block of a stream has a length that no frame has.
    #[error("the last block needs {} bytes, but has {len}", block_lengths(*shortest, *longest, *step))]
    #[non_exhaustive]
    Block {
        /// The block's length in bytes.
        len: usize,
        /// The fewest bytes that the block may have.
        shortest: usize,
        /// The most bytes that the block may have.
        longest: usize,
        /// The number of bytes in a symbol.
        step: usize,
    },
    /// No standard has this name.
    #[error("there is no standard code `{name}`; choose one of {known}")]
    #[non_exhaustive]
    UnknownStandard {
        /// The name given.
        name: String,
        /// The names that exist.
        known: String,
    },
    /// A standard has no such code.
    #[error("`{standard}` needs {requirement}")]
    #[non_exhaustive]
    NotInStandard {
        /// The standard's name.
        standard: &'static str,
        /// What the standard needs, and what it was given.
        requirement: String,
    },
    /// A channel was asked for more errors than there are symbols.
    #[error("{errors} errors do not fit a word of {length} symbols")]
    #[non_exhaustive]
    TooManyErrors {
        /// The errors asked for.
        errors: usize,
        /// The word's length.
        length: usize,
    },
    /// A channel's error rate is not a probability.
    #[error("the error rate {rate} is not between 0 and 1")]
    #[non_exhaustive]
    Rate {
        /// The rate given.
        rate: f64,
    },
    /// A soft channel cannot send over this field, or at this signal-to-noise ratio.
    #[error("this channel needs {needs}")]
    #[non_exhaustive]
    Modulation {
        /// What the channel needs.
        needs: &'static str,
    },
    /// A symbol of a subfield subcode is outside the subfield.
    #[error(
        "{symbol} at position {position} of the {list} is outside the subfield; use numbers below {order}"
    )]
    #[non_exhaustive]
    NotInSubfield {
        /// The name of the list that holds the symbol.
        list: &'static str,
        /// The symbol's position.
        position: usize,
        /// The symbol.
        symbol: Box<Integer>,
        /// The subfield's order.
        order: u64,
    },

    /// A Goppa polynomial has a root among the code's points.
    #[error(
        "the Goppa polynomial has the root {point}, which is the point at position {position}; \
         leave that point out, or choose another polynomial"
    )]
    #[non_exhaustive]
    GoppaRoot {
        /// The point's position.
        position: usize,
        /// The point.
        point: Box<Integer>,
    },

    /// The only word of a subfield subcode is zero.
    #[error(
        "the code has no message bits, since its parity checks take up all {length} positions; \
         choose a longer code, or fewer errors"
    )]
    #[non_exhaustive]
    NoMessage {
        /// The length n.
        length: usize,
    },

    /// A subfield subcode cannot be made, or cannot do what was asked.
    #[error("a subfield subcode {requirement}")]
    #[non_exhaustive]
    Subcode {
        /// What the subcode needs, or cannot do.
        requirement: &'static str,
    },

    /// A packed word or message has the wrong number of bytes.
    #[error("the {list} has {len} bytes, but its {bits} bits take {}", bits.div_ceil(8))]
    #[non_exhaustive]
    PackedLength {
        /// The name of the list, which is "word" or "message".
        list: &'static str,
        /// The number of bytes given.
        len: usize,
        /// The number of bits that the list should have.
        bits: usize,
    },

    /// A standard's field cannot be made.
    #[error(transparent)]
    Field(#[from] FieldError),
}

fn block_lengths(shortest: usize, longest: usize, step: usize) -> String {
    match step {
        _ if shortest == longest => longest.to_string(),
        1 => format!("{shortest} to {longest}"),
        _ => format!("a multiple of {step} from {shortest} to {longest}"),
    }
}
