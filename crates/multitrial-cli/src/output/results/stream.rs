//! Notes and warnings about a stream as a whole.

use multitrial_dyn::{Incidents, StreamSummary};

use crate::note::note;

/// Reports what a stream had besides intact frames: skipped input, lost frames, doubtful gaps and
/// dropouts. `unit` names what the stream's offsets count.
pub(crate) fn note_gaps(summary: &StreamSummary, unit: &str) {
    let counted =
        |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let from = |incidents: Incidents| Some(format!("from {unit} {} on", incidents.first()?));
    let described = |incidents: Incidents, noun| {
        Some(format!("{} {}", counted(incidents.count(), noun), from(incidents)?))
    };
    if let Some(first) = from(summary.skipped()) {
        let skipped = format!("skipped {}", counted(summary.skipped().count(), unit));
        let losses =
            [described(summary.cut(), "cut frame"), described(summary.lost(), "lost frame")];
        let losses = Vec::from_iter(losses.into_iter().flatten());
        if !losses.is_empty() {
            note(format_args!("warning: {skipped}, with {}", losses.join(" and ")));
        } else if summary.has_loss() {
            note(format_args!("warning: {skipped} and found no frame; check the marker of --sync"));
        } else {
            note(format_args!("note: {skipped} between frames, {first}"));
        }
    }
    if let Some(gaps) = described(summary.doubtful_gaps(), "gap").filter(|_| summary.frames() > 0) {
        note(format_args!(
            "warning: {gaps} may hide a frame, or follow one that has slipped and is wrong"
        ));
    }
    if let Some(frames) = described(summary.inverted(), "frame") {
        note(format_args!(
            "warning: {frames} with an inverted marker, where the data may be inverted too"
        ));
    }
    if let Some(dropouts) = described(summary.dropouts(), "dropout") {
        note(format_args!(
            "warning: {dropouts}, where the signal is one repeated byte and holds no data"
        ));
    }
}

/// Warns that `--mask ccsds` was probably forgotten or, if `has_mask`, given by mistake.
pub(crate) fn warn_of_mask(has_mask: bool) {
    let (choice, cure) = if has_mask { ("without", "drop") } else { ("with", "add") };
    note(format_args!(
        "warning: the data looks far less random {choice} --mask ccsds, and these words decode either \
         way; if it is garbage, {cure} that flag"
    ));
}
