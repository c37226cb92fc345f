//! `multitrial decode --soft`.

use std::ops::Range;

use anyhow::{Context, Result};
use multitrial_dyn::SoftDecoder;

use super::pipeline::stream;
use crate::args::{DecodeArgs, Emit};
use crate::input::{Batch, Entry, Extra, Sink, SoftForm, SoftReader, read_soft_words};
use crate::note::note;
use crate::output::{Page, Progress, SoftReport, Status, refuse, warn_of_unsigned_ratios};

pub(super) fn run(args: &DecodeArgs, form: SoftForm) -> Result<Status> {
    let DecodeArgs { code, search, soft, repair, stream: io, .. } = args;
    let (progress, options) = (Progress::new(true), search.soft_options(soft.effort)?);
    let builder = code.resolve(&search.limits, &io.input)?;
    io.check_soft(builder.field(), form)?;
    let style = io.style(builder.field());
    repair.check(style)?;
    builder.field().plan(&search.limits.options().radius(0), builder.dimensions()?)?;
    let decoder = SoftDecoder::with_options(&builder.build()?, &options)?;
    let code = decoder.code();
    let reader = SoftReader::new(code.field(), form, code.length()).spelling(io.spelling());
    let numbers = code.length() * reader.width().context("--soft")?;
    search.limits.check_soft_word(numbers)?;

    let report = SoftReport { code, style, whole: repair.emit == Some(Emit::Codeword) };
    let job = |batch: &Batch, range: Range<usize>, earlier: u64, page: &mut Page| {
        for (index, Entry { place, erased, extra }) in range.clone().zip(&batch.entries[range]) {
            let found = match extra {
                Extra::Soft(word) => decoder.decode(word).map_err(|error| error.to_string()),
                _ => Err(erased.clone().err().unwrap_or_default()),
            };
            match found {
                Ok(found) => report.write(page, earlier + index as u64 + 1, *place, &found),
                Err(fault) => refuse(page, style, 1, report.bare_len(), *place, &fault),
            }
        }
    };
    let source = io.input.open()?;
    let mut looks_unsigned = false;
    let read = |sink: &mut dyn Sink| {
        read_soft_words(reader, source, sink).map(|ratios| looks_unsigned = ratios.looks_unsigned())
    };
    let tally = stream(read, "word", numbers, io.threads(), &progress, &job)?;
    if looks_unsigned {
        warn_of_unsigned_ratios();
    }
    if tally.words() > 1 {
        note(format_args!("{tally}"));
    }
    Ok(tally.status())
}
