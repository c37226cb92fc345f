//! The code's taps.

/// A convolutional code of rate ½ and constraint length 7.
///
/// Each data bit enters a shift register of seven bits, and two parities of that register are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code {
    /// The register's bits that each output adds up. The newest bit is the lowest. Each mask has the
    /// newest and the oldest bit, which the decoders' butterflies need. Each also has an odd weight, so
    /// that to invert the register inverts both outputs.
    taps: [u8; 2],
    inverts_second: bool,
    is_differential: bool,
}

impl Code {
    /// The code of CCSDS 131.0-B. Its taps are 171 and 133 in octal, with the newest bit as the highest,
    /// and its second output is inverted.
    pub const CCSDS: Self = Self {
        taps: [0o171_u8.reverse_bits() >> 1, 0o133_u8.reverse_bits() >> 1],
        inverts_second: true,
        is_differential: false,
    };

    /// Whether the data is coded as NRZ-M before it enters the register, so that a 1 is a change of level.
    /// The data then does not depend on the signal's polarity.
    #[must_use]
    pub fn differential(self, is_differential: bool) -> Self {
        Self { is_differential, ..self }
    }

    /// Whether the code is [differential](Self::differential).
    pub fn is_differential(self) -> bool {
        self.is_differential
    }

    /// The two bits that are sent while the register holds the low seven bits of `register`.
    pub(crate) fn outputs(self, register: usize) -> [bool; 2] {
        let [first, second] = self.taps.map(|taps| (register as u8 & taps).count_ones() % 2 == 1);
        [first, second != self.inverts_second]
    }

    /// The register's next bit for this data `bit`.
    pub(crate) fn level(self, register: usize, bit: bool) -> usize {
        usize::from(bit) ^ (register & usize::from(self.is_differential))
    }
}
