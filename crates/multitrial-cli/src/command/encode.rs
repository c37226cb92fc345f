//! `multitrial encode`.

use std::ops::Range;

use anyhow::Result;

use super::pipeline::stream;
use crate::args::EncodeArgs;
use crate::input::{Batch, WordReader};
use crate::output::{OutputFormat, Page, Progress, Status, Style, refuse};

pub(super) fn run(args: &EncodeArgs) -> Result<Status> {
    let (io, progress) = (&args.stream, Progress::new(true));
    let (field, code) = args.code.resolve(&args.limits, &io.input)?;
    io.check(&field)?;
    // Checking a word for errors costs as much as encoding it.
    let codec = field.codec(&code, &args.limits.options().radius(0))?;
    let style = Style::new(&field, io.to);
    let [before, after] = match io.to {
        OutputFormat::Json => ["{\"codeword\":", "}\n"],
        OutputFormat::Text => ["", "\n"],
        OutputFormat::Hex | OutputFormat::Raw => [""; 2],
    };

    let job = |batch: &Batch, range: Range<usize>, _, page: &mut Page| {
        let (mut session, mut codeword) = (codec.session(), field.symbols());
        for (index, entry) in range.clone().zip(&batch.entries[range]) {
            let encoded = entry.erased.clone().and_then(|erased| match erased.first() {
                Some(position) => {
                    Err(format!("symbol {position} of the message is erased; give every symbol"))
                }
                None => session
                    .encode(&batch.symbols, index, &mut codeword)
                    .map_err(|error| error.to_string()),
            });
            if let Err(fault) = encoded {
                refuse(page, &field, style, code.length, entry.place, &fault);
                continue;
            }
            page.tally.clean += 1;
            page.out.extend(before.as_bytes());
            style.symbols(&mut page.out, &codeword);
            page.out.extend(after.as_bytes());
        }
    };
    let reader = WordReader {
        field: &field,
        format: io.from,
        len: code.dimension,
        noun: "message",
        max_line: io.input.max_line(),
    };
    Ok(stream(&reader, io.input.open()?, code.length, io.threads(), &progress, &job)?.status())
}
