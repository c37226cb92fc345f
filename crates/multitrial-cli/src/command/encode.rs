//! `multitrial encode`.

use std::ops::Range;

use anyhow::Result;

use super::pipeline::stream;
use crate::args::EncodeArgs;
use crate::input::{Batch, WordReader};
use crate::output::{OutputFormat, Page, Progress, Status, refuse};

pub(super) fn run(args: &EncodeArgs) -> Result<Status> {
    let (io, progress) = (&args.stream, Progress::new(true));
    let builder = args.code.resolve(&args.limits, &io.input)?;
    io.check(builder.field())?;
    // Checking a word for errors costs as much as encoding it, so the same limits hold.
    builder.field().plan(&args.limits.options().radius(0), builder.dimensions()?)?;
    let code = builder.build()?;
    let (field, length, dimension) = (code.field(), code.length(), code.dimension());
    let style = io.style(field);
    let [before, after] = match io.to {
        OutputFormat::Json => ["{\"codeword\":", "}\n"],
        OutputFormat::Text => ["", "\n"],
        OutputFormat::Hex | OutputFormat::Raw => [""; 2],
    };

    let job = |batch: &Batch, range: Range<usize>, _, page: &mut Page| {
        for (index, entry) in range.clone().zip(&batch.entries[range]) {
            let encoded = entry.erased.clone().and_then(|erased| match erased.first() {
                Some(position) => {
                    Err(format!("symbol {position} of the message is erased; give every symbol"))
                }
                None => {
                    code.encode(batch.word(index, dimension)).map_err(|error| error.to_string())
                }
            });
            let codeword = match encoded {
                Ok(codeword) => codeword,
                Err(fault) => {
                    refuse(page, style, length, entry.place, &fault);
                    continue;
                }
            };
            page.tally.clean += 1;
            page.out.extend(before.as_bytes());
            style.symbols(&mut page.out, &codeword);
            page.out.extend(after.as_bytes());
        }
    };
    let reader = WordReader {
        field,
        spelling: io.spelling(),
        coefficients: Some(args.code.coefficients()),
        len: dimension,
        noun: "message",
        max_line: io.input.max_line(),
    };
    Ok(stream(&reader, io.input.open()?, length, io.threads(), &progress, &job)?.status())
}
