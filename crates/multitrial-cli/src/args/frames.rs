//! The flags for frames.

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use multitrial_dyn::{Framing, InnerCode, Standard};

use super::io::one_of;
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
    /// Bytes to XOR onto each frame after its marker, repeated as needed; or `ccsds` or `ccsds-long`, for those randomisers
    #[arg(long, value_name = "HEX", value_parser = parse_mask)]
    mask: Option<Mask>,
    /// The last block may be shorter, with shortened words. --code reedsolo implies it
    #[arg(long)]
    pub(crate) short_last: bool,
    /// Only the data is interleaved, and each word's parity stands together, as in RS41 radiosondes
    #[arg(long, requires = "interleave")]
    grouped_parity: bool,
    /// Seek the marker at every bit, and in both polarities. Soft bits, --from unpacked, --nrzm and --inner imply it
    #[arg(long, requires = "sync")]
    unaligned: bool,
    /// The stream is differentially coded: a 1 is a change of level. This lies between the frames and the inner code
    #[arg(long)]
    nrzm: bool,
    /// The convolutional code around the stream. `decode` finds the order and the signs of its values
    #[arg(long, value_name = "CODE", value_parser = one_of(InnerCode::ALL, InnerCode::name, InnerCode::summary))]
    inner: Option<InnerCode>,
}

#[derive(Clone, Debug)]
struct Mask {
    bytes: Box<[u8]>,
    /// Its name, or its bytes in hexadecimal.
    written: String,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Frames")]
pub(crate) struct RepairArgs {
    /// Offsets into the input's symbols, or its values where each stands for a bit, from 0, that are known to be lost: 3,250..264 or @FILE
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

fn parse_mask(text: &str) -> Result<Mask> {
    let name = text.to_ascii_lowercase();
    if let Some(bytes) = Framing::named_mask(&name) {
        return Ok(Mask { bytes: bytes.into(), written: name });
    }
    let bytes = parse_hex(text)?;
    Ok(Mask { written: hex::encode(&bytes), bytes })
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
            .mask(self.mask.as_ref().map_or(&[], |mask| &mask.bytes))
            .grouped_parity(self.grouped_parity)
            .unaligned(self.unaligned)
            .nrzm(self.nrzm)
            .inner(self.inner)
    }

    /// Whether any of these flags is given.
    pub(crate) fn is_given(&self) -> bool {
        self.interleave.is_some() || self.short_last || self.byte_flag().is_some()
    }

    /// The name of a given flag that works on a frame's bytes, so that they need not be symbols.
    pub(crate) fn byte_flag(&self) -> Option<&'static str> {
        self.sync
            .as_ref()
            .map(|_| "--sync")
            .or(self.mask.as_ref().map(|_| "--mask"))
            .or(self.bit_flag())
    }

    /// The name of a given flag under which the stream is one of bits.
    pub(crate) fn bit_flag(&self) -> Option<&'static str> {
        let flags = [
            (self.inner.is_some(), "--inner"),
            (self.nrzm, "--nrzm"),
            (self.unaligned, "--unaligned"),
        ];
        flags.into_iter().find_map(|(is_given, name)| is_given.then_some(name))
    }

    /// The name of a given flag that cannot be followed without knowing the code.
    pub(crate) fn flag_for_known_codes(&self) -> Option<&'static str> {
        self.bit_flag().or(self.grouped_parity.then_some("--grouped-parity"))
    }

    /// Checks that `identify` can follow these flags.
    pub(crate) fn check_for_identify(&self) -> Result<()> {
        ensure!(
            !self.short_last,
            "identify needs whole words, and drops a short last one; drop --short-last"
        );
        match self.flag_for_known_codes() {
            Some(flag) => bail!(
                "{flag} needs a known code; give identify the bytes of plain frames, or bare words"
            ),
            None => Ok(()),
        }
    }

    /// The given flags as text for a suggested command, each after a space. `--short-last` is left
    /// out.
    pub(crate) fn flags(&self) -> String {
        let flags = [
            self.interleave.map(|depth| format!(" --interleave {depth}")),
            self.sync.as_deref().map(|marker| format!(" --sync {}", hex::encode(marker))),
            self.mask.as_ref().map(|mask| format!(" --mask {}", mask.written)),
        ];
        flags.into_iter().flatten().collect()
    }
}
