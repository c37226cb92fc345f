//! From data to coded bits.

use crate::code::Code;

/// Encodes a stream a piece at a time. It starts with zeros in its register, and adds no tail.
#[derive(Clone, Debug)]
pub struct Encoder {
    code: Code,
    register: usize,
    /// The two outputs for each content of the register, with the first as the high bit.
    outputs: [u8; 128],
}

impl Code {
    /// The encoder at the start of a stream.
    pub fn encoder(self) -> Encoder {
        let outputs = std::array::from_fn(|register| {
            let [first, second] = self.outputs(register);
            u8::from(first) << 1 | u8::from(second)
        });
        Encoder { code: self, register: 0, outputs }
    }
}

impl Encoder {
    /// Appends two bytes to `coded` for each byte of `data`. In both, high bits come first.
    pub fn encode(&mut self, data: &[u8], coded: &mut Vec<u8>) {
        for byte in data {
            let mut pairs = 0u16;
            for bit in (0..8).rev() {
                let level = self.code.level(self.register, byte >> bit & 1 == 1);
                self.register = (self.register << 1 | level) % self.outputs.len();
                pairs = pairs << 2 | u16::from(self.outputs[self.register]);
            }
            coded.extend(pairs.to_be_bytes());
        }
    }
}
