//! The flags for frames.

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use multitrial_dyn::{Framing, Standard};

use crate::output::Style;

#[derive(Debug, Args)]
#[command(next_help_heading = "Frames")]
pub(crate) struct FrameArgs {
    /// The words in a frame. Symbol j of a frame, or of its data, belongs to word j mod I
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) interleave: Option<u32>,
    /// The marker before each frame, such as 1ACFFC1D. What lies between frames is skipped
    #[arg(long, value_name = "HEX", value_parser = parse_hex)]
    sync: Option<Box<[u8]>>,
    /// Bytes to XOR onto each frame after its marker, repeated as needed; or `ccsds`, for that randomiser
    #[arg(long, value_name = "HEX", value_parser = parse_mask)]
    mask: Option<Box<[u8]>>,
    /// The last block may be shorter, with shortened words. --code reedsolo implies it
    #[arg(long)]
    pub(crate) short_last: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Frames")]
pub(crate) struct RepairArgs {
    /// Offsets into the input's symbols, or its ratios under --soft bits, from 0, that are known to be lost: 3,250..264 or @FILE
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub(crate) erasures: Option<String>,
    /// Decode a frame's words together when one fails alone, for errors in bursts. --radius then counts columns
    #[arg(long, requires = "interleave", conflicts_with = "all")]
    pub(crate) joint: bool,
    /// What --to raw and --to hex write [default: message]
    #[arg(long, value_enum)]
    pub(crate) emit: Option<Emit>,
    /// --to raw and --to hex leave out a frame unless all of its words were decoded
    #[arg(long)]
    pub(crate) drop_failed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Emit {
    /// The data
    Message,
    /// The repaired input, with its parity, marker and mask
    Codeword,
}

fn parse_hex(text: &str) -> Result<Box<[u8]>> {
    let groups = text.split([' ', ',', ':', '_']);
    let digits: String =
        groups.map(|group| group.trim_start_matches("0x").trim_start_matches("0X")).collect();
    ensure!(!digits.is_empty(), "expected at least one byte");
    Ok(hex::decode(digits)
        .ok()
        .context("expected whole bytes in hexadecimal, such as 1ACFFC1D")?
        .into())
}

fn parse_mask(text: &str) -> Result<Box<[u8]>> {
    if text.eq_ignore_ascii_case("ccsds") {
        Ok(Framing::CCSDS_MASK.into())
    } else {
        parse_hex(text)
    }
}

impl RepairArgs {
    pub(crate) fn check(&self, style: Style) -> Result<()> {
        ensure!(
            self.emit.is_none() || style.is_bare(),
            "--emit chooses what --to raw or --to hex writes; give one of those, or drop it"
        );
        ensure!(
            !self.drop_failed || style.is_bare(),
            "--drop-failed leaves frames out of --to raw or --to hex; give one of those, or drop it"
        );
        Ok(())
    }
}

impl FrameArgs {
    /// The standard's own framing, if there is a standard, with these flags applied to it.
    pub(crate) fn framing(&self, standard: Option<Standard>) -> Framing {
        let mut framing = standard.map_or_else(Framing::new, Standard::framing);
        if self.short_last {
            framing = framing.short_last(true);
        }
        if let Some(depth) = self.interleave {
            framing = framing.interleave(depth as usize);
        }
        framing
            .sync(self.sync.as_deref().unwrap_or_default())
            .mask(self.mask.as_deref().unwrap_or_default())
    }

    /// Whether any of these flags is given.
    pub(crate) fn is_given(&self) -> bool {
        self.interleave.is_some() || self.short_last || self.byte_flag().is_some()
    }

    /// The name of a given flag that works on a frame's bytes, so that they need not be symbols.
    pub(crate) fn byte_flag(&self) -> Option<&'static str> {
        self.sync.as_ref().map(|_| "--sync").or(self.mask.as_ref().map(|_| "--mask"))
    }

    /// The given flags as text for a suggested command, each after a space. `--short-last` is left
    /// out.
    pub(crate) fn flags(&self) -> String {
        let written = |bytes: &[u8]| {
            if *bytes == Framing::CCSDS_MASK { "ccsds".into() } else { hex::encode(bytes) }
        };
        let flags = [
            self.interleave.map(|depth| format!(" --interleave {depth}")),
            self.sync.as_deref().map(|marker| format!(" --sync {}", hex::encode(marker))),
            self.mask.as_deref().map(|mask| format!(" --mask {}", written(mask))),
        ];
        flags.into_iter().flatten().collect()
    }
}
