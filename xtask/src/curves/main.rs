//! `cargo xtask simulate curves`: what a code's decoders lose on a channel, against the
//! signal-to-noise ratio.
//!
//! A [`link::Link`] says what one trial is. [`point`] runs trials until a point is measured,
//! [`sweep`] goes through the points, and [`report`] and [`plot`] present them. [`words`] is the
//! link that sends single codewords through a [`modem`], and [`concatenated`] sends frames under an inner code.

mod arguments;
mod concatenated;
mod converse;
mod link;
mod modem;
mod plot;
mod point;
mod receiver;
mod report;
mod sweep;
mod words;

use anyhow::{Result, ensure};
use clap::Parser;

use crate::arguments::{Arguments, Channel};
use crate::concatenated::Concatenated;
use crate::modem::Modem;
use crate::words::Words;

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.map_or(0, usize::from))
        .build_global()?;
    ensure!(
        matches!(arguments.channel, Channel::Concatenated)
            || arguments.interleave.is_none() && !arguments.nrzm,
        "--interleave and --nrzm describe frames; give --channel concatenated"
    );
    let code = arguments.code.code()?;
    let options = arguments.code.options();
    let words =
        |modem| sweep::run(&Words::new(&code, modem, &arguments.decoders, &options)?, &arguments);
    match arguments.channel {
        Channel::Bpsk => words(Modem::BPSK),
        Channel::Qpsk => words(Modem::qam(2)),
        Channel::Pam4 => words(Modem::Amplitudes { bits: 2, dimensions: 1 }),
        Channel::Qam16 => words(Modem::qam(4)),
        Channel::Qam64 => words(Modem::qam(6)),
        Channel::Qam256 => words(Modem::qam(8)),
        Channel::Bsc => words(Modem::HardBpsk),
        Channel::Rayleigh => words(Modem::FadingBpsk),
        Channel::Concatenated => {
            let depth = arguments.interleave.map_or(1, usize::from);
            sweep::run(
                &Concatenated::new(&code, depth, arguments.nrzm, &arguments.decoders, &options)?,
                &arguments,
            )
        }
        Channel::Fsk => words(Modem::fsk(code.symbol_field(), false)?),
        Channel::FskRayleigh => words(Modem::fsk(code.symbol_field(), true)?),
    }
}
