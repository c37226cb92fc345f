//! `multitrial decode` on frames: the choice of a reader, and what is said at the end.

use anyhow::{Context, Result, anyhow, ensure};
use multitrial_dyn::Framing;
use multitrial_text::{Arrival, Source, read_ratios};

use super::feed::Feed;
use super::pages::Pages;
use crate::args::DecodeArgs;
use crate::command::run::Run;
use crate::command::wire::{Side, Wire};
use crate::input::{SoftForm, SoftReader, read_offsets};
use crate::note::note;
use crate::output::{Status, Tally, note_gaps, warn_of_mask, warn_of_unsigned_ratios};

/// Gives what became of the words, and of the stream as a whole.
pub(super) fn decode(
    run: &Run<'_>,
    framing: Framing,
    args: &DecodeArgs,
) -> Result<(Tally, Result<Status>)> {
    let input = &args.stream.input;
    let form = args.soft.soft;
    let side = if form.is_some() { Side::SoftInput } else { Side::Input };
    let wire = Wire::new(run.decoder.code(), framing, &args.frames, &args.stream, side)?;
    let read_list =
        |list| input.list(list, |source| read_offsets(source, args.search.limits.max_length));
    let erasures =
        args.repair.erasures.as_deref().map(read_list).transpose().context("--erasures")?;
    let erasures = erasures.unwrap_or_default();
    let soft_reader = form.map(|form| soft_reader(run, &wire, args, form)).transpose()?;

    let pages = Pages::new(run, &wire, form == Some(SoftForm::Bits));
    let mut feed = Feed::new(run, &wire, &pages, &erasures, form)?;
    let source = input.open()?;
    let read = match soft_reader {
        Some(_) if form == Some(SoftForm::Bits) => feed_ratios(source, args, &mut feed),
        Some(reader) => {
            reader.read(source, |arrival| feed.take(arrival, Feed::push_reliabilities)).map(drop)
        }
        None => feed_bytes(source, &wire, &mut feed),
    };
    // The frames before a fault in the input are still written.
    let rest = feed.end();
    run.progress.idle();
    read.and(rest)?;

    let summary = feed.summary();
    if feed.tally.words() == 0 {
        note(format_args!("note: the input has no {}s", wire.noun()));
    }
    let is_ratios = form == Some(SoftForm::Bits);
    note_gaps(
        summary,
        if is_ratios {
            "ratio"
        } else if form.is_some() {
            "symbol"
        } else {
            "byte"
        },
    );
    if summary.suspects_mask() {
        warn_of_mask(!wire.format.mask().is_empty());
    }
    let ending = match erasures.last() {
        Some(&last) if last >= feed.erasable() => Err(anyhow!(
            "--erasures has the offset {last}, but the input has {} {}, counted from 0",
            feed.erasable(),
            if is_ratios { "ratios" } else { "symbols" }
        )),
        _ => Ok(if summary.has_loss() { Status::Undecoded } else { Status::Success }),
    };
    Ok((feed.tally, ending))
}

/// The reader of a frame's reliabilities, if the field, the framing and the limits allow this form.
fn soft_reader<'a>(
    run: &Run<'a>,
    wire: &Wire<'_>,
    args: &DecodeArgs,
    form: SoftForm,
) -> Result<SoftReader<'a>> {
    let code = run.decoder.code();
    if let Some(flag) = args.frames.byte_flag().or(args.frames.short_last.then_some("--short-last"))
    {
        ensure!(
            form == SoftForm::Bits,
            "{flag} goes with reliabilities only for bits; give --soft bits, or drop it"
        );
    }
    let symbols = code.length() * wire.format.interleave();
    let reader = SoftReader::new(code.field(), form, symbols)
        .spelling(args.stream.spelling())
        .noun(wire.noun());
    args.search
        .limits
        .check_soft_word(symbols.saturating_mul(reader.width().context("--soft")?))?;
    Ok(reader)
}

fn feed_ratios(source: Source, args: &DecodeArgs, feed: &mut Feed<'_>) -> Result<()> {
    let take = |arrival: Arrival<&[f32]>| feed.take(arrival, Feed::push_ratios);
    if read_ratios(source, args.stream.spelling().format, take)?.looks_unsigned() {
        warn_of_unsigned_ratios();
    }
    Ok(())
}

/// Without a marker the reader knows where each frame ends, and refuses a row of another length.
fn feed_bytes(source: Source, wire: &Wire<'_>, feed: &mut Feed<'_>) -> Result<()> {
    if wire.format.marker().is_empty() {
        wire.reader().alternatives(true).read(source, |arrival| feed.take(arrival, Feed::push_row))
    } else {
        wire.byte_stream()
            .alternatives(true)
            .read_bytes(source, |arrival| feed.take(arrival, Feed::push_piece))
    }
}
