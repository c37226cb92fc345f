//! The unit that is simulated.

use anyhow::Result;
use rand_chacha::ChaCha8Rng;

/// A transmitter, a channel, and some decoders. In one trial the link sends one unit, such as a
/// word or a frame, and each decoder gets the same signal.
///
/// A trial may depend on nothing but its arguments, so that no count depends on the threads.
pub(crate) trait Link: Sync {
    /// What was sent in a trial, and what arrived.
    type Signal;

    fn description(&self) -> Description;

    /// Sends one random unit at this Es/N0, in decibels.
    fn send(&self, es_n0: f64, rng: &mut ChaCha8Rng) -> Result<Self::Signal>;

    /// Runs one of [`Description::decoders`] on a signal. This call is timed.
    fn receive(&self, decoder: usize, signal: &Self::Signal) -> Result<Verdict>;

    /// A share of its units that any code of this length and rate must lose at this Es/N0, under any
    /// decoder. It is called only if there is a [`Description::bound`].
    fn bound(&self, _es_n0: f64) -> Result<f64> {
        Ok(0.0)
    }
}

pub(crate) struct Description {
    /// The code and the channel.
    pub(crate) title: String,
    /// What is sent, in the plural: `words` or `frames`.
    pub(crate) units: &'static str,
    pub(crate) decoders: Vec<String>,
    /// The bits of data in a unit.
    pub(crate) data_bits: f64,
    /// The symbols of the modulation that carry a unit. So Es/Eb is `data_bits / channel_symbols`.
    pub(crate) channel_symbols: f64,
    /// The name of what [`Link::bound`] computes, if the link has a bound.
    pub(crate) bound: Option<&'static str>,
}

/// What a decoder made of one signal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Verdict {
    pub(crate) fate: Fate,
    /// The share of the data's bits that came out wrong.
    pub(crate) bit_error_rate: f64,
    /// Whether the decoder found a codeword that is likelier than the one sent. A decoder by maximum
    /// likelihood would then have failed too. A link that cannot tell says `false`.
    pub(crate) found_likelier: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Right,
    /// The decoder gave no answer.
    Lost,
    /// The decoder answered with other data than was sent.
    Wrong,
}
