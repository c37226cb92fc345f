//! A transmitter that is written apart from the product's, and a receiver that takes its values in pieces.

use multitrial::gf::Binary8;
use multitrial::{DecodedStream, Decoder, Framing, InnerCode, Options, Standard, StreamDecoder};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) const MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) depth: usize,
    pub(super) has_inner: bool,
    pub(super) is_nrzm: bool,
}

pub(super) struct Station {
    pub(super) link: Link,
    pub(super) decoder: Decoder<Binary8>,
    pub(super) rng: ChaCha8Rng,
    /// The data of each frame that was sent.
    pub(super) sent: Vec<Vec<u8>>,
}

pub(super) const CODED: Link = Link { depth: 1, has_inner: true, is_nrzm: false };

pub(super) fn bits_of(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)).collect()
}

pub(super) fn levels_of(bits: &[u8]) -> Vec<f32> {
    bits.iter().map(|&bit| 1.0 - 2.0 * f32::from(bit)).collect()
}

impl Link {
    fn frames(self) -> Framing {
        Framing::new().interleave(self.depth).sync(&MARKER).mask(&Framing::CCSDS_MASK)
    }

    pub(super) fn framing(self) -> Framing {
        self.frames().nrzm(self.is_nrzm).inner(self.has_inner.then_some(InnerCode::Ccsds))
    }

    pub(super) fn values_per_byte(self) -> usize {
        if self.has_inner { 16 } else { 8 }
    }

    pub(super) fn frame_len(self) -> usize {
        self.values_per_byte() * (MARKER.len() + 255 * self.depth)
    }

    /// The line codes, as the standards state them.
    pub(super) fn line_bits(self, frames: &[u8]) -> Vec<u8> {
        let mut bits = bits_of(frames);
        if self.is_nrzm {
            (1..bits.len()).for_each(|time| bits[time] ^= bits[time - 1]);
        }
        let sum = |time: usize, ages: [usize; 5]| {
            ages.iter().filter(|&&age| age <= time).fold(0, |sum, age| sum ^ bits[time - age])
        };
        let pair = |time| [sum(time, [0, 1, 2, 3, 6]), 1 ^ sum(time, [0, 2, 3, 5, 6])];
        if self.has_inner { (0..bits.len()).flat_map(pair).collect() } else { bits }
    }
}

impl Station {
    pub(super) fn new(link: Link, options: &Options, seed: u64) -> Self {
        let code = Standard::CcsdsDual.byte_code(None, None).unwrap();
        let decoder = Decoder::with_options(code, options).unwrap();
        Self { link, decoder, rng: ChaCha8Rng::seed_from_u64(seed), sent: Vec::new() }
    }

    pub(super) fn random_bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.rng.random()).collect()
    }

    pub(super) fn noise(&mut self, len: usize, deviation: f32) -> Vec<f32> {
        let mut gaussian = || {
            let radius = (-2.0 * (1.0 - self.rng.random::<f32>()).ln()).sqrt();
            deviation * radius * (std::f32::consts::TAU * self.rng.random::<f32>()).cos()
        };
        (0..len).map(|_| gaussian()).collect()
    }

    /// The bytes of so many frames of new data.
    pub(super) fn frames(&mut self, count: usize) -> Vec<u8> {
        let data = self.random_bytes(223 * self.link.depth * count);
        self.sent.extend(data.chunks(223 * self.link.depth).map(<[u8]>::to_vec));
        self.decoder.code().encode_frames(&self.link.frames(), &data).unwrap()
    }

    /// The values for these bytes at an Eb/N0 in decibels.
    pub(super) fn transmit(&mut self, bytes: &[u8], decibels: f32) -> Vec<f32> {
        let rate = 223.0 / 255.0 * 8.0 / self.link.values_per_byte() as f32;
        let levels = levels_of(&self.link.line_bits(bytes));
        let noise = self.noise(levels.len(), (2.0 * rate * 10f32.powf(decibels / 10.0)).powf(-0.5));
        levels.iter().zip(noise).map(|(level, noise)| level + noise).collect()
    }

    pub(super) fn send(&mut self, count: usize, decibels: f32) -> Vec<f32> {
        let frames = self.frames(count);
        self.transmit(&frames, decibels)
    }

    pub(super) fn stream(&self) -> StreamDecoder<'static> {
        let mut stream = self.decoder.stream(&self.link.framing()).unwrap();
        stream.drop_failed(true);
        stream
    }

    pub(super) fn receive(&self, values: &[f32]) -> DecodedStream {
        self.receive_pieces(values, usize::MAX, false)
    }

    pub(super) fn receive_pieces(&self, values: &[f32], len: usize, pauses: bool) -> DecodedStream {
        let mut stream = self.stream();
        let mut found = DecodedStream::default();
        for piece in values.chunks(len) {
            stream.push_ratios(piece).unwrap();
            if pauses {
                stream.pause();
            }
            stream.decode_ready(&mut found).unwrap();
        }
        finish(stream, found)
    }

    /// For each recovered frame, which of the sent ones it is.
    pub(super) fn indices(&self, found: &DecodedStream) -> Vec<Option<usize>> {
        let frames = found.data().chunks(223 * self.link.depth);
        frames.map(|data| self.sent.iter().position(|sent| sent == data)).collect()
    }
}

pub(super) fn finish(mut stream: StreamDecoder<'_>, mut found: DecodedStream) -> DecodedStream {
    stream.end();
    stream.decode_ready(&mut found).unwrap();
    found
}
