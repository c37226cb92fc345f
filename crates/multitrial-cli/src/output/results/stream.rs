//! Notes and warnings about a stream as a whole.

use multitrial_dyn::{Incidents, Misreading, StreamSummary};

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
            let advice =
                if summary.misreading().is_none() { "; check the marker of --sync" } else { "" };
            note(format_args!("warning: {skipped} and found no frame{advice}"));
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
            "warning: {frames} next to an inverted or a missing marker, where the data may be inverted too"
        ));
    }
    if let Some(dropouts) = described(summary.dropouts(), "dropout") {
        note(format_args!(
            "warning: {dropouts}, where the signal is one repeated byte and holds no data"
        ));
    }
}

/// Says in which form the stream has its marker, and which flags read that form.
pub(crate) fn note_misreading(misreading: Misreading) {
    let (form, cure) = match misreading {
        Misreading::Shifted => ("shifted by some bits", "add --unaligned"),
        Misreading::Inverted => ("inverted", "add --unaligned"),
        Misreading::Plain => ("without a line code", "give neither --nrzm nor --inner"),
        Misreading::Nrzm => ("under NRZ-M", "give --nrzm, without --inner"),
        Misreading::Inner => ("under a convolutional code", "give --inner ccsds, without --nrzm"),
        Misreading::InnerNrzm => {
            ("under NRZ-M and a convolutional code", "give --inner ccsds --nrzm")
        }
        _ => ("in another form", "check the flags for frames"),
    };
    note(format_args!("note: the marker is there, but {form}; {cure}"));
}

/// Counts the frames, with those that were cut or are missing, if there were several.
pub(crate) fn count_frames(summary: &StreamSummary) {
    let frames = summary.frames() + summary.cut().count() + summary.lost().count();
    let recovered = summary.recovered();
    let lost = frames - recovered;
    if frames > 1 {
        note(format_args!(
            "{frames} frames: {recovered} recovered, {lost} lost; unique decoding alone would have lost {}",
            lost + summary.gained()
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
