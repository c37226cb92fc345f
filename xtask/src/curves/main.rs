//! `cargo xtask simulate curves`: what a code's decoders lose on a channel, against the
//! signal-to-noise ratio.
//!
//! A [`link::Link`] says what one trial is. [`point`] runs trials until a point is measured,
//! [`sweep`] goes through the points, and [`report`] and [`plot`] present them. [`words`] is the
//! link that sends single codewords through a [`modem`].

mod arguments;
mod converse;
mod link;
mod modem;
mod plot;
mod point;
mod receiver;
mod report;
mod sweep;
mod words;

use anyhow::Result;
use clap::Parser;

use crate::arguments::{Arguments, Channel};
use crate::modem::Modem;
use crate::words::Words;

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.map_or(0, usize::from))
        .build_global()?;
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
        Channel::Fsk => words(Modem::fsk(code.field(), false)?),
        Channel::FskRayleigh => words(Modem::fsk(code.field(), true)?),
    }
}
