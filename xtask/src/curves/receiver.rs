//! The decoders that can be named.

use std::str::FromStr;

use anyhow::{Context, Result, bail};
use multitrial_dyn::{Code, Decoder, Mode, Options, SoftMethod};

/// The effort of the command's soft decoding.
const DEFAULT_EFFORT: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Receiver {
    /// Decodes the hard decision up to half the minimum distance.
    Hard,
    /// Decodes the hard decision up to a radius, and answers if one codeword is the closest.
    List(Option<usize>),
    /// Decodes the reliabilities at an effort.
    Soft(SoftMethod, usize),
}

impl FromStr for Receiver {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, number) = match text.split_once(':') {
            Some((name, number)) => {
                (name, Some(number.parse().context("expected a number after the colon")?))
            }
            None => (text, None),
        };
        let effort = number.unwrap_or(DEFAULT_EFFORT);
        Ok(match (name, number) {
            ("hard", None) => Self::Hard,
            ("list", radius) => Self::List(radius),
            ("soft", _) => Self::Soft(SoftMethod::MultiTrial, effort),
            ("koetter-vardy" | "kv", _) => Self::Soft(SoftMethod::KoetterVardy, effort),
            _ => bail!("expected hard, list[:RADIUS], soft[:EFFORT] or koetter-vardy[:EFFORT]"),
        })
    }
}

impl Receiver {
    /// The decoder for `code`, within the limits of `options`, and its label.
    pub(crate) fn open(self, code: &Code, options: &Options) -> Result<(Decoder, String)> {
        let half = code.dimensions().unique_radius();
        let to_radius = |radius: usize| {
            Decoder::with_options(code, &options.clone().radius(radius).search(true))
        };
        let decoder = match self {
            Self::Hard => to_radius(half),
            Self::List(Some(radius)) => to_radius(radius),
            // At a high rate the default radius is half the distance, and only a search passes that.
            Self::List(None) => Decoder::with_options(code, options).map(|default| {
                let is_past_half = default.plan().radius() > half;
                if is_past_half { default } else { to_radius(half + 1).unwrap_or(default) }
            }),
            // Asking for all candidates changes neither the search nor the answer. The unsure
            // candidates tighten the maximum-likelihood bound.
            Self::Soft(method, effort) => Decoder::with_options(
                code,
                &options.clone().soft_method(method).effort(effort).mode(Mode::All),
            ),
        }?;
        let label = match self {
            Self::Hard => format!("hard, radius {half}"),
            Self::List(_) => format!("list, radius {}", decoder.plan().radius()),
            Self::Soft(SoftMethod::KoetterVardy, effort) => {
                format!("Kötter–Vardy, effort {effort}")
            }
            Self::Soft(_, effort) => format!("soft, effort {effort}"),
        };
        Ok((decoder, label))
    }
}
