//! `multitrial decode`. Bare words are read and decoded one by one. Frames go through the library's
//! stream decoder.

mod feed;
mod frames;
mod pages;
mod unit;
mod words;

use anyhow::{Result, bail};
use multitrial_dyn::{Decoder, Framing};

use super::run::Run;
use crate::args::{DecodeArgs, Emit};
use crate::input::InputFormat;
use crate::note::note;
use crate::output::{
    Progress, Status, is_closed_pipe, suggest_identify, suggest_joint, suggest_joint_radius,
};

pub(super) fn run(args: &DecodeArgs) -> Result<Status> {
    let DecodeArgs { frames, repair, search, soft, stream: io, .. } = args;
    let progress = Progress::new(!search.explain);
    let options = if soft.soft.is_some() { search.soft_options()? } else { search.options() };
    let options = soft
        .effort
        .map_or(options.clone(), |effort| options.effort(effort.into()))
        .joint(repair.joint);
    let format = io.spelling().format;
    let is_unpacked = format == InputFormat::Unpacked;
    let builder = args.code.resolve(&search.limits, &io.input)?;
    let field = builder.symbol_field()?;
    match soft.soft {
        Some(form) => io.check_soft(&field, form)?,
        None if is_unpacked => io.check_spelling(&field)?,
        None => io.check(&field)?,
    }
    repair.check(io.style(&field))?;
    let depth = frames.interleave.map_or(1, |depth| depth as usize);
    if repair.joint && !builder.is_subcode() {
        // A refusal should not wait until a long code has been built.
        options.joint_plan(builder.dimensions()?, depth)?;
    }
    let decoder = Decoder::for_builder(&builder, &options)?;
    let mut run = Run::new(&decoder, &options, search, io, &progress);
    run.report.emits_codeword = repair.emit == Some(Emit::Codeword);
    run.report.drops_failed = repair.drop_failed;

    // A standard's own framing only allows a short last word, which reliabilities must ask for.
    let framing = frames.framing(args.code.code);
    let is_plain = soft.soft.is_some()
        || framing == Framing::new() && !is_unpacked && !run.report.emits_codeword;
    let is_bare = match decoder.code().is_binary() {
        // Packed words are frames of one word each, and the library decodes them without unpacking.
        true => soft.soft.is_some() || !io.is_packed(),
        false => is_plain && repair.erasures.is_none(),
    };
    let decoded = if is_bare && !frames.is_given() {
        words::decode(&run, args).map(|tally| (tally, Ok(Status::Success)))
    } else {
        frames::decode(&run, framing, args)
    };
    let has_failed = decoded.as_ref().map_or(true, |(tally, _)| tally.has_mostly_failed());
    let advice = run.sniffer.advice(format).filter(|_| has_failed);
    let (tally, ending) = match (decoded, &advice) {
        (Err(error), Some(advice)) if !is_closed_pipe(&error) => {
            bail!("{error:#}. Note that {advice}")
        }
        (decoded, _) => decoded?,
    };
    if tally.words() > 1 {
        note(format_args!("{tally}"));
    }
    tally.warn();
    if repair.joint {
        suggest_joint_radius(tally, &options, decoder.plan(), depth);
    } else if !search.all && !builder.is_subcode() {
        suggest_joint(tally, &options, decoder.plan(), depth);
    }
    if let Some(advice) = advice {
        note(format_args!("note: {advice}"));
    } else if soft.soft.is_none() && !is_unpacked && frames.flag_for_known_codes().is_none() {
        suggest_identify(tally, decoder.code(), io.spelling(), &frames.flags());
    }
    Ok(ending?.max(tally.status()))
}
