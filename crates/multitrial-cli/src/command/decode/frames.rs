//! `multitrial decode` on frames: the choice of a reader, and what is said at the end.

use anyhow::{Context, Result, ensure};
use multitrial_dyn::Framing;
use multitrial_text::{Arrival, Source, read_ratios};

use super::feed::Feed;
use super::pages::Pages;
use super::unit::Unit;
use crate::args::DecodeArgs;
use crate::command::run::Run;
use crate::command::wire::{Side, Wire};
use crate::input::{SoftForm, SoftReader};
use crate::note::note;
use crate::output::{
    Status, Tally, count_frames, note_gaps, note_misreading, warn_of_mask, warn_of_unsigned_ratios,
};

/// Gives what became of the words, and of the stream as a whole.
pub(super) fn decode(
    run: &Run<'_>,
    framing: Framing,
    args: &DecodeArgs,
) -> Result<(Tally, Result<Status>)> {
    let input = &args.stream.input;
    let form = args.soft.soft;
    let unit = Unit::of(args);
    let side = if unit == Unit::Byte { Side::Input } else { Side::SoftInput };
    if unit == Unit::Byte && run.decoder.code().is_binary() {
        args.stream.check_binary_frames()?;
    }
    let wire = Wire::new(run.decoder.code(), framing, &args.frames, &args.stream, side)?;
    let erasures = args.erasures()?;
    let soft_reader = form.map(|form| soft_reader(run, &wire, args, form)).transpose()?;

    let offset_unit =
        if unit == Unit::Byte && wire.format.is_unaligned() { Unit::Bit } else { unit };
    let pages = Pages::new(run, &wire, offset_unit);
    let mut feed = Feed::new(run, &wire, &pages, &erasures, form, unit)?;
    let source = input.open()?.sniffed_by(&run.sniffer);
    let read = match soft_reader {
        _ if matches!(unit, Unit::Bit | Unit::Ratio) => feed_ratios(source, args, &mut feed),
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
    note_gaps(summary, offset_unit.name());
    if let Some(misreading) = summary.misreading() {
        note_misreading(misreading);
    }
    if summary.suspects_mask() {
        warn_of_mask(!wire.format.mask().is_empty());
    }
    if wire.format.interleave() > 1 || !wire.format.marker().is_empty() {
        count_frames(summary);
    }
    let ending = match erasures.last() {
        Some(&last) if last >= feed.erasable() => {
            let unit =
                if unit == Unit::Byte && !wire.format.is_packed() { Unit::Symbol } else { unit };
            Err(unit.erasure_past_end(last, feed.erasable()))
        }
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
    ensure!(
        form == SoftForm::Bits || !code.is_binary(),
        "the frames of a binary code take reliabilities only for bits; give --soft bits"
    );
    let symbols = code.length() * wire.format.interleave();
    let reader = SoftReader::new(code.symbol_field(), form, symbols)
        .spelling(args.stream.spelling())
        .noun(wire.noun());
    // An inner code takes any field, since it turns the ratios into bytes.
    let width =
        if wire.format.inner_code().is_some() { 1 } else { reader.width().context("--soft")? };
    args.search.limits.check_soft_word(symbols.saturating_mul(width))?;
    Ok(reader)
}

fn feed_ratios(source: Source, args: &DecodeArgs, feed: &mut Feed<'_>) -> Result<()> {
    let take = |arrival: Arrival<&[f32]>| feed.take(arrival, Feed::push_ratios);
    if read_ratios(source, args.stream.spelling().format, take)?.looks_unsigned() {
        warn_of_unsigned_ratios();
    }
    Ok(())
}

/// Without a marker or a line code the reader knows where each frame ends, and refuses a row of another length.
fn feed_bytes(source: Source, wire: &Wire<'_>, feed: &mut Feed<'_>) -> Result<()> {
    if wire.format.marker().is_empty() && !wire.format.is_unaligned() {
        wire.reader().alternatives(true).read(source, |arrival| feed.take(arrival, Feed::push_row))
    } else {
        wire.byte_stream()
            .alternatives(true)
            .read_bytes(source, |arrival| feed.take(arrival, Feed::push_piece))
    }
}
