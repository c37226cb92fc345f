//! `multitrial encode`.

use std::mem::take;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use multitrial_dyn::{Encoder, Error, Framing, Threads};

use super::pipeline::stream;
use super::wire::{Side, Wire};
use crate::args::EncodeArgs;
use crate::input::{Batch, Sink, WordReader, read_words};
use crate::output::{OutputFormat, Page, Progress, Status, refuse};

pub(super) fn run(args: &EncodeArgs) -> Result<Status> {
    let io = &args.stream;
    let progress = Progress::new(true);
    let builder = args.code.resolve(&args.limits, &io.input)?;
    io.check(&builder.symbol_field()?)?;
    // Encoding a word costs as much as checking it for errors, so the limits are applied to the
    // plan for radius 0.
    builder.field().plan(&args.limits.options().radius(0), builder.dimensions()?)?;
    let code = builder.build()?;
    let framing = args.frames.framing(args.code.code);
    if code.is_binary() && args.frames.is_given() {
        io.check_binary_frames()?;
    }
    // Packed messages are the data of frames that hold one word each.
    let is_unframed = match code.is_binary() {
        true => !args.frames.is_given() && !io.is_packed(),
        false => framing == Framing::new(),
    };
    let wire = Wire::new(&code, framing, &args.frames, io, Side::Output)?;
    // NRZ-M and the inner code run on from frame to frame, so one thread applies them in order.
    let line_encoder = wire.format.has_line_code().then(|| Mutex::new(wire.format.line_encoder()));
    let threads = if line_encoder.is_some() { Threads::new(1) } else { io.threads() };
    let framing = wire.framing.clone().nrzm(false).inner(None);
    let style = io.style(code.symbol_field());
    let format = &wire.format;
    let [before, after] = match io.to {
        OutputFormat::Json => ["{\"codeword\":", "}\n"],
        OutputFormat::Text => ["", "\n"],
        OutputFormat::Hex | OutputFormat::Raw => [""; 2],
    };
    let line = |out: &mut Vec<u8>, write: &dyn Fn(&mut Vec<u8>)| {
        out.extend(before.as_bytes());
        write(out);
        out.extend(after.as_bytes());
    };

    let encode =
        |encoder: &mut Encoder<'_>, batch: &Batch, index, out: &mut Vec<u8>| -> Result<(), Error> {
            if is_unframed {
                let codeword = encoder.encode(batch.word(index, code.dimension()))?;
                line(out, &|out| style.symbols(out, codeword));
                return Ok(());
            }
            let mut bytes = Vec::new();
            wire.take(batch, index, &mut bytes);
            let mut frame = code.encode_frames(&framing, &bytes)?;
            if let Some(encoder) = &line_encoder {
                encoder
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .encode(&take(&mut frame), &mut frame);
            }
            if io.to == OutputFormat::Json {
                format.read_body(&mut frame, &mut bytes);
                for word in format.word_ranges(bytes.len()) {
                    line(out, &|out| wire.write_symbols(style, &bytes[word.clone()], out));
                }
            } else {
                line(out, &|out| wire.write_frame(style, &frame, out));
            }
            Ok(())
        };
    let job = |batch: &Batch, range: Range<usize>, _, page: &mut Page| {
        let mut encoder = code.encoder();
        for (index, entry) in range.clone().zip(&batch.entries[range]) {
            let encoded = entry.erased.clone().and_then(|erased| match erased.first() {
                Some(position) => {
                    Err(format!("symbol {position} of the message is erased; give every symbol"))
                }
                None => encode(&mut encoder, batch, index, &mut page.out)
                    .map_err(|error| error.to_string()),
            });
            match encoded {
                Ok(()) => page.tally.clean += format.interleave() as u64,
                Err(fault) => {
                    refuse(page, style, format.interleave(), wire.sent_len(), entry.place, &fault)
                }
            }
        }
    };
    let (mut reader, entry_len) = match is_unframed && code.is_binary() {
        true => {
            let bits = WordReader::new(code.symbol_field(), code.dimension());
            (bits.spelling(io.spelling()).noun(wire.noun()), code.dimension())
        }
        false => (wire.reader(), wire.entry_len()),
    };
    if format.interleave() == 1 && (is_unframed || !code.is_binary()) {
        reader = reader.polynomials(args.code.coefficients(&code));
    }
    let source = io.input.open()?;
    let frame_len = code.length() * format.interleave();
    let read = |sink: &mut dyn Sink| read_words(reader, source, entry_len, sink);
    Ok(stream(read, wire.noun(), frame_len, threads, &progress, &job)?.status())
}
