//! `multitrial decode`. Bare words are read and decoded one by one. Frames go through the library's
//! stream decoder.

mod feed;
mod frames;
mod pages;
mod words;

use anyhow::Result;
use multitrial_dyn::{Decoder, Framing};

use super::run::Run;
use crate::args::{DecodeArgs, Emit};
use crate::note::note;
use crate::output::{Progress, Status, suggest_identify, suggest_joint, suggest_joint_radius};

pub(super) fn run(args: &DecodeArgs) -> Result<Status> {
    let DecodeArgs { frames, repair, search, soft, stream: io, .. } = args;
    let progress = Progress::new(!search.explain);
    let options =
        if soft.soft.is_some() { search.soft_options(soft.effort)? } else { search.options() };
    let options = options.joint(repair.joint);
    let builder = args.code.resolve(&search.limits, &io.input)?;
    match soft.soft {
        Some(form) => io.check_soft(builder.field(), form)?,
        None => io.check(builder.field())?,
    }
    repair.check(io.style(builder.field()))?;
    let depth = frames.interleave.map_or(1, |depth| depth as usize);
    if repair.joint {
        // A refusal should not wait until a long code has been built.
        options.joint_plan(builder.dimensions()?, depth)?;
    }
    let decoder = Decoder::for_builder(&builder, &options)?;
    let mut run = Run::new(&decoder, &options, search, io, &progress);
    run.report.emits_codeword = repair.emit == Some(Emit::Codeword);
    run.report.drops_failed = repair.drop_failed;

    // A standard's own framing only allows a short last word, which reliabilities must ask for.
    let framing = frames.framing(args.code.code);
    let is_plain = soft.soft.is_some() || framing == Framing::new() && !run.report.emits_codeword;
    let (tally, ending) = if is_plain && !frames.is_given() && repair.erasures.is_none() {
        (words::decode(&run, args)?, Ok(Status::Success))
    } else {
        frames::decode(&run, framing, args)?
    };

    if tally.words() > 1 {
        note(format_args!("{tally}"));
    }
    tally.warn();
    if repair.joint {
        suggest_joint_radius(tally, &options, decoder.plan(), depth);
    } else if !search.all {
        suggest_joint(tally, &options, decoder.plan(), depth);
    }
    if soft.soft.is_none() {
        suggest_identify(tally, decoder.code(), io.spelling(), &frames.flags());
    }
    Ok(ending?.max(tally.status()))
}
