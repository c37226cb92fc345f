//! Codes, words and decoders that the tests share.

use gf::{Binary8, FiniteField};
use grs::{Channel, Code, CodeBuilder, Cyclic};
use multitrial_soft::{LikelihoodDecoder, SoftOptions};
use multitrial_word::{Decoding, Reliabilities, Word};

/// A cyclic code over GF(2^m), with its decoder and a seeded channel.
pub(crate) struct Link {
    pub(crate) code: Code<Binary8>,
    pub(crate) channel: Channel,
    decoder: LikelihoodDecoder<Binary8>,
    width: usize,
}

impl Link {
    pub(crate) fn new(width: usize, length: usize, dimension: usize, options: SoftOptions) -> Self {
        let field = Binary8::new(width.try_into().unwrap()).unwrap();
        let code = CodeBuilder::cyclic(field, length, dimension, Cyclic::new(1)).build().unwrap();
        let decoder = LikelihoodDecoder::new(code.clone(), &options).unwrap();
        Self { code, channel: Channel::new(length as u64), decoder, width }
    }

    /// A code over GF(256), decoded at this effort.
    pub(crate) fn bytes(length: usize, dimension: usize, effort: usize) -> Self {
        Self::new(8, length, dimension, SoftOptions::new().effort(effort))
    }

    pub(crate) fn random_symbols(&mut self, count: usize) -> Vec<u8> {
        self.channel.symbols(self.code.field()).take(count).collect()
    }

    pub(crate) fn random_codeword(&mut self) -> Vec<u8> {
        let message = self.random_symbols(self.code.dimension());
        self.code.encode(&message).unwrap()
    }

    /// The true ratios that BPSK gives at this Es/N0.
    pub(crate) fn bpsk(&mut self, symbols: &[u8], snr: f64) -> Vec<f64> {
        let ratios = self.channel.bpsk(self.code.field(), symbols, snr).unwrap();
        ratios.into_iter().map(f64::from).collect()
    }

    /// Ratios of one size, with the signs of these symbols' bits.
    pub(crate) fn signs(&self, symbols: &[u8], size: f64) -> Vec<f64> {
        let bits = |&symbol: &u8| (0..self.width).rev().map(move |bit| symbol >> bit & 1);
        symbols.iter().flat_map(bits).map(|bit| if bit == 1 { -size } else { size }).collect()
    }

    pub(crate) fn decode(&self, word: &Reliabilities, erasures: &[usize]) -> Decoding<u8> {
        let mut found = Decoding::default();
        self.decoder.decode_into(Word::soft(word).with_erasures(erasures), &mut found).unwrap();
        found
    }

    /// The answer for these ratios, and its probability.
    pub(crate) fn answer(&self, ratios: &[f64], erasures: &[usize]) -> Option<(Vec<u8>, f64)> {
        let word = Reliabilities::bits(&self.code.field().order(), ratios).unwrap();
        let found = self.decode(&word, erasures);
        found.answer().map(|answer| (answer.codeword().to_vec(), answer.probability().unwrap()))
    }

    pub(crate) fn codeword(&self, ratios: &[f64]) -> Option<Vec<u8>> {
        self.answer(ratios, &[]).map(|answer| answer.0)
    }
}

pub(crate) fn times(ratios: &[f64], factor: f64) -> Vec<f64> {
    ratios.iter().map(|ratio| ratio * factor).collect()
}

/// The number of words for a statistical test that takes `usual` words in CI.
pub(crate) fn words(usual: usize) -> usize {
    usual * std::env::var("SOFT_ROUNDS").map_or(1, |text| text.parse().unwrap())
}
