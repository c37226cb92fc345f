//! The link of CCSDS: interleaved words behind a marker, under the convolutional code, on BPSK in white noise.
//!
//! A trial sends one frame of a steady stream, between random bytes and the next marker. The receiver is told
//! neither where the frame starts nor how strong the noise is.

use std::f64::consts::LN_2;

use anyhow::{Context, Result, bail};
use multitrial::grs::FrameFormat;
use multitrial::{DecodedStream, Framing, InnerCode, Spread};
use multitrial_dyn::{Code, Decoder, Options, Threads};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::converse::least_loss;
use crate::link::{Description, Fate, Link, Verdict};
use crate::modem::Modem;
use crate::receiver::Receiver;

const MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// The random bytes on either side, which stand for the neighbouring frames.
const NEIGHBOUR_BYTES: usize = 8;

/// The coded bits after a frame that still depend on it.
const TAIL: usize = 12;

pub(crate) struct Concatenated {
    code: Code,
    /// The framing that is decoded, and the same without its line codes.
    framing: Framing,
    bare_framing: Framing,
    format: FrameFormat,
    order: u64,
    decoders: Vec<(Decoder, String)>,
}

pub(crate) struct Signal {
    data: Vec<u8>,
    ratios: Vec<f32>,
}

impl Concatenated {
    pub(crate) fn new(
        code: &Code,
        depth: usize,
        is_nrzm: bool,
        receivers: &[Receiver],
        options: &Options,
    ) -> Result<Self> {
        if code.subfield().is_some() {
            bail!(
                "this channel takes a Reed–Solomon code; choose another --channel for a subfield subcode"
            );
        }
        let order = code
            .field()
            .order()
            .to_u64()
            .context("this channel takes a field of under 2^64 elements")?;
        let bare_framing =
            Framing::new().interleave(depth).sync(&MARKER).mask(&Framing::CCSDS_MASK);
        let framing = bare_framing.clone().nrzm(is_nrzm).inner(InnerCode::Ccsds);
        // The trials already fill the threads.
        let options = options.clone().spread(Spread::Never);
        let open = |&receiver: &Receiver| {
            // At the effort 0 there is only one run of Viterbi's algorithm.
            let (decoder, label) =
                receiver.open(code, &options.clone().effort(0)).context("--decoders")?;
            if let Err(error) = decoder.stream(&framing, Threads::new(1)) {
                bail!("--interleave: {error}");
            }
            let is_iterated = matches!(receiver, Receiver::Soft(..));
            Ok((
                decoder,
                format!("{} {label}", if is_iterated { "iterated," } else { "Viterbi, then" }),
            ))
        };
        let decoders = receivers.iter().map(open).collect::<Result<_>>()?;
        let format = code.frame_format(&framing)?;
        Ok(Self { code: code.clone(), framing, bare_framing, format, order, decoders })
    }

    fn data_symbols(&self) -> usize {
        self.format.data_len() / self.format.symbol_len()
    }

    fn data_bits(&self) -> f64 {
        self.data_symbols() as f64 * (self.order as f64).log2()
    }

    /// The coded bits of a frame's body. As in the standard's own curves, the marker's energy is not counted.
    fn coded_bits(&self) -> usize {
        2 * 8 * self.format.body_len()
    }
}

impl Link for Concatenated {
    type Signal = Signal;

    fn description(&self) -> Description {
        let nrzm = if self.format.is_nrzm() { ", NRZ-M" } else { "" };
        Description {
            title: format!(
                "({}, {}) at depth {}{nrzm}, under the convolutional code, BPSK in white noise",
                self.code.length(),
                self.code.dimension(),
                self.format.interleave()
            ),
            units: "frames",
            decoders: self.decoders.iter().map(|(_, label)| label.clone()).collect(),
            data_bits: self.data_bits(),
            channel_symbols: self.coded_bits() as f64,
            bound: Some("meta-converse bound"),
        }
    }

    fn send(&self, es_n0: f64, rng: &mut ChaCha8Rng) -> Result<Signal> {
        let mut data = Vec::new();
        for _ in 0..self.data_symbols() {
            let symbol = rng.random_range(0..self.order);
            self.format.byte_order().push(&[symbol], self.format.symbol_len(), &mut data);
        }
        let [before, after]: [[u8; NEIGHBOUR_BYTES]; 2] = rng.random();
        let frame = self.code.encode_frames(&self.bare_framing, &data)?;
        let mut sent = Vec::new();
        self.format
            .line_encoder()
            .encode(&[&before, &frame[..], &MARKER, &after].concat(), &mut sent);

        let bits =
            sent.iter().flat_map(|byte| (0..8).rev().map(move |bit| usize::from(byte >> bit & 1)));
        let likelihoods =
            Modem::BPSK.transmit(&Vec::from_iter(bits), 10f64.powf(es_n0 / 10.0), rng)?;
        let ratios = likelihoods.chunks_exact(2).map(|row| (row[0] - row[1]) as f32).collect();
        Ok(Signal { data, ratios })
    }

    fn receive(&self, decoder: usize, signal: &Signal) -> Result<Verdict> {
        let mut stream = self.decoders[decoder].0.stream(&self.framing, Threads::new(1))?;
        let mut found = DecodedStream::default();
        stream.push_ratios(&signal.ratios)?;
        stream.end();
        stream.decode_ready(&mut found)?;
        let fate = match found.summary().recovered() {
            0 => Fate::Lost,
            _ if found.data() == signal.data => Fate::Right,
            _ => Fate::Wrong,
        };
        // A frame that was not even found is as good as a guess.
        let wrong_bits: u32 =
            found.data().iter().zip(&signal.data).map(|(a, b)| (a ^ b).count_ones()).sum();
        let bit_error_rate = if found.data().is_empty() {
            0.5
        } else {
            f64::from(wrong_bits) / (8 * signal.data.len()) as f64
        };
        Ok(Verdict { fate, bit_error_rate, found_likelier: false })
    }

    fn bound(&self, es_n0: f64) -> Result<f64> {
        let uses = self.coded_bits() + TAIL;
        let surprises = Modem::BPSK.surprises(10f64.powf(es_n0 / 10.0), uses)?;
        Ok(least_loss(&surprises, uses, (uses as f64 - self.data_bits()) * LN_2))
    }
}
