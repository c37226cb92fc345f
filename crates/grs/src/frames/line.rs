//! From a stream of frames to the bits that are sent.

use super::format::FrameFormat;

/// Applies a framing's [NRZ-M](crate::Framing::nrzm) and its [inner code](crate::Framing::inner) to a
/// stream of frames, a piece at a time. Both start from zeros, and the inner code gets no tail.
///
/// ```
/// use grs::{FrameFormat, Framing, Standard};
///
/// let code = Standard::Dvb.byte_code(None, None)?;
/// let mut line = FrameFormat::new(&code, &Framing::new().nrzm(true))?.line_encoder();
/// let mut sent = Vec::new();
/// line.encode(&[0b0010_0000, 0b0000_0100], &mut sent);
/// assert_eq!(sent, [0b0011_1111, 0b1111_1000]);
/// # Ok::<(), grs::CodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct LineEncoder(Stage);

#[derive(Clone, Debug)]
enum Stage {
    Plain,
    Nrzm {
        is_high: bool,
    },
    /// The convolutional encoder applies NRZ-M too.
    Inner(Box<convolutional::Encoder>),
}

impl FrameFormat {
    /// The line encoder at the start of a stream.
    pub fn line_encoder(&self) -> LineEncoder {
        LineEncoder(match self.inner_code() {
            Some(code) => Stage::Inner(Box::new(code.encoder())),
            None if self.is_nrzm() => Stage::Nrzm { is_high: false },
            None => Stage::Plain,
        })
    }
}

impl LineEncoder {
    /// Appends to `sent` what is sent for the next bytes of the stream of `frames`.
    pub fn encode(&mut self, frames: &[u8], sent: &mut Vec<u8>) {
        match &mut self.0 {
            Stage::Plain => sent.extend_from_slice(frames),
            Stage::Inner(encoder) => encoder.encode(frames, sent),
            Stage::Nrzm { is_high } => sent.extend(frames.iter().map(|&changes| {
                // Each level is the sum of all changes so far.
                let sums = [1, 2, 4].iter().fold(changes, |sums, shift| sums ^ sums >> shift);
                let levels = if *is_high { !sums } else { sums };
                *is_high = levels & 1 == 1;
                levels
            })),
        }
    }
}
