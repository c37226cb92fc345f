//! Noticing that the CCSDS randomiser was forgotten, or was taken off frames that never had it.

use gf::Integer;

use super::framing::Framing;

/// The check looks at about this many bytes.
const SAMPLE: usize = 1 << 14;

/// The other reading must have this many times more pairs of equal bytes. Repeated random frames
/// make the two counts differ by some per cent, and text or telemetry by a factor of ten or more.
const CLEARLY_MORE: f64 = 1.5;

/// The excess of those pairs must also be this many standard deviations of their number in noise.
const DEVIATIONS: f64 = 8.0;

/// Tells whether frames look far less random with the CCSDS randomiser toggled.
///
/// That randomiser is itself a codeword of the CCSDS code at the depths 1, 2, 4 and 8. A stream that
/// is read with the wrong choice of it therefore decodes without errors, and only its data can give
/// it away. Data that is compressed or encrypted cannot.
///
/// ```
/// use grs::{Framing, MaskCheck};
///
/// let mut check = MaskCheck::for_code(255, &256.into()).unwrap();
/// let text = b"all is well ".iter().cycle();
/// check.add(&Vec::from_iter(text.zip(Framing::CCSDS_MASK).map(|(byte, mask)| byte ^ mask)));
/// assert!(check.is_suspect());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MaskCheck {
    /// How often each byte has occurred as it was given, and with the randomiser toggled.
    counts: [[u16; 256]; 2],
    seen: usize,
}

impl MaskCheck {
    /// The check for a code of this length, over a field of this order. There is none unless the randomiser
    /// can be a codeword, which needs 255 bytes.
    pub fn for_code(length: usize, order: &Integer) -> Option<Self> {
        let is_full = length == Framing::CCSDS_MASK.len() && *order == 256.into();
        is_full.then_some(Self { counts: [[0; 256]; 2], seen: 0 })
    }

    /// Takes the body of a frame as it was decoded. After the first few, this costs nothing.
    pub fn add(&mut self, body: &[u8]) {
        let body = &body[..body.len().min(SAMPLE - self.seen)];
        for (&byte, mask) in body.iter().zip(Framing::CCSDS_MASK.iter().cycle()) {
            self.counts[0][usize::from(byte)] += 1;
            self.counts[1][usize::from(byte ^ mask)] += 1;
        }
        self.seen += body.len();
    }

    /// Whether the check has seen all that it looks at.
    pub fn is_full(&self) -> bool {
        self.seen == SAMPLE
    }

    /// Whether the frames so far are likely to have been read with the wrong choice of the randomiser.
    pub fn is_suspect(&self) -> bool {
        let pairs = |count: f64| count * (count - 1.0) / 2.0;
        let equal_pairs =
            |counts: &[u16; 256]| counts.iter().map(|&n| pairs(n.into())).sum::<f64>();
        let [given, toggled] = self.counts.each_ref().map(equal_pairs);
        let in_noise = pairs(self.seen as f64) / 256.0;
        toggled > CLEARLY_MORE * given && toggled > in_noise + DEVIATIONS * (in_noise.sqrt() + 1.0)
    }
}
