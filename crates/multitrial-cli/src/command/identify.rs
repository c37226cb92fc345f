//! `multitrial identify`.

use anyhow::{Context, Result, anyhow, ensure};
use multitrial_dyn::gf::Integer;
use multitrial_dyn::multitrial::grs::{Deframer, Piece};
use multitrial_dyn::{Code, Field, Framing, Symbols, identify};
use multitrial_text::Arrival;

use super::wire::{Side, Wire};
use crate::args::IdentifyArgs;
use crate::input::{self, Batch, InputFormat, Lengths, Place, Sink, Source, WordReader};
use crate::note::note;
use crate::output::{
    LARGEST_IDENTIFIED_ORDER, OutputFormat, Progress, Status, identified, write_out,
};

/// The most input that is read. A few words are enough to identify a code.
const MAX_INPUT_BYTES: usize = 1 << 22;
/// The degree m of GF(2^m) for bytes, which is the first field that text is tried in.
const BYTE_DEGREE: usize = 8;
/// The degree m of the largest GF(2^m) that text is tried in.
const LARGEST_DEGREE: usize = LARGEST_IDENTIFIED_ORDER.ilog2() as usize;
/// The length of the longest cyclic code over bytes.
const LONGEST_BYTE_WORD: usize = 255;

pub(super) fn run(args: &IdentifyArgs) -> Result<Status> {
    let IdentifyArgs { field, length, frames, stream: io } = args;
    ensure!(
        matches!(io.to, OutputFormat::Text | OutputFormat::Json),
        "identify writes flags; give --to text or --to json"
    );
    frames.check_for_identify()?;
    let is_stream = io.spelling().wrap || frames.framing(None) != Framing::new();
    ensure!(
        length.is_some() || !is_stream,
        "--wrap and the flags for frames need the length of a word; give -n"
    );
    let given = field.field.map(|order| field.open_order(order)).transpose()?;
    ensure!(
        field.field <= Some(LARGEST_IDENTIFIED_ORDER.into()),
        "identify searches fields of up to {LARGEST_IDENTIFIED_ORDER} elements; choose a smaller --field"
    );

    let (mut input, is_cut) = io.input.open()?.start(MAX_INPUT_BYTES)?;
    if is_cut && io.spelling().format != InputFormat::Raw {
        input.truncate(input.iter().rposition(|&byte| byte == b'\n').unwrap_or(input.len()));
    }
    let read = |field: &Field| read_words(args, field, &input, is_cut);
    let words = match &given {
        Some(field) => read(field)?,
        None if io.spelling().format != InputFormat::Text || io.spelling().signed => {
            read(&"256".parse()?)?
        }
        None => read_text(&read)?,
    };

    let progress = Progress::new(true);
    let found = identify(&words, given.as_ref().map(Field::spec))?;
    drop(progress);
    write_out(identified(&found, io.to).as_bytes())?;
    match found.len() {
        0 => note(format_args!(
            "no cyclic code fits better than chance; give more words or cleaner ones, or check their length, --field and --mask"
        )),
        _ if io.to == OutputFormat::Text => note(format_args!(
            "note: both symbol orders have the same words. With --lowest-first, the message is at the end."
        )),
        _ => {}
    }
    Ok(if found.is_empty() { Status::Undecoded } else { Status::Success })
}

/// Reads text over the first binary field that accepts it, starting with bytes. Text may name its
/// field, and every other field then refuses it.
fn read_text(read: &dyn Fn(&Field) -> Result<Vec<Vec<u16>>>) -> Result<Vec<Vec<u16>>> {
    let mut faults = Vec::new();
    for degree in (BYTE_DEGREE..=LARGEST_DEGREE).chain(2..BYTE_DEGREE) {
        match read(&format!("2^{degree}").parse()?) {
            Ok(words) => return Ok(words),
            Err(fault) => faults.push(fault),
        }
    }
    // A fault that is not about the field says the most. Failing that, the largest field's fault is
    // reported.
    let other_cause = faults.iter().position(|fault| !fault.to_string().contains("--field"));
    Err(faults.swap_remove(other_cause.unwrap_or(LARGEST_DEGREE - BYTE_DEGREE)))
}

fn read_words(
    args: &IdentifyArgs,
    field: &Field,
    input: &[u8],
    is_cut: bool,
) -> Result<Vec<Vec<u16>>> {
    let io = &args.stream;
    let source = Source::from_bytes(input).max_line(io.input.max_line());
    io.check(field)?;
    let mut words = WordCollector {
        wire: None,
        batch: Batch { symbols: Symbols::new(), entries: Vec::new() },
        found: Vec::new(),
    };
    let Some(length) = args.length else {
        let spelling = io.spelling();
        let reader =
            WordReader::new(field, MAX_INPUT_BYTES).spelling(spelling).lengths(Lengths::Any);
        input::read_words(reader, source, 0, &mut words)
            .or_else(|error| if is_cut { Ok(()) } else { Err(error) })?;
        let longest =
            args.field.field.map_or(LONGEST_BYTE_WORD, |order| order.words()[0] as usize - 1);
        let is_stream = words.found.len() == 1
            && words.found[0].len() > longest
            && spelling.format != InputFormat::Text;
        ensure!(
            !is_stream,
            "the input is longer than one word can be; give the length of a word with -n"
        );
        return Ok(words.found);
    };
    ensure!(
        Integer::from(u64::from(length)) < field.order(),
        "-n is {length}, but a cyclic code is shorter than its field's order; give a larger --field"
    );
    // Any code of this length has the same frames.
    let code = Code::new(field, length.into(), 1)?;
    let wire = Wire::new(&code, args.frames.framing(None), &args.frames, io, Side::Input)?;
    words.wire = Some(&wire);
    let read = match wire.format.marker() {
        [] => input::read_words(wire.reader(), source, 0, &mut words),
        _ => words.read_marked(&wire, source),
    };
    // A truncated last word is of no use, but is no reason to refuse the words before it.
    read.or_else(|error| {
        if words.found.is_empty() || !(is_cut || io.spelling().format.is_binary()) {
            Err(error)
        } else {
            Ok(())
        }
    })?;
    Ok(words.found)
}

/// Collects the words of the input. An erased symbol is taken as zero.
struct WordCollector<'a> {
    wire: Option<&'a Wire<'a>>,
    batch: Batch,
    found: Vec<Vec<u16>>,
}

impl WordCollector<'_> {
    /// Collects the words of frames that have markers. The code is not known yet, so the markers
    /// alone decide where frames lie.
    fn read_marked(&mut self, wire: &Wire<'_>, source: Source) -> Result<()> {
        let mut deframer = Deframer::new(wire.format.clone());
        let read = wire.byte_stream().read_bytes(source, |arrival| match arrival {
            Arrival::Read(_, piece) => {
                deframer.push(piece.bytes);
                Ok(())
            }
            Arrival::Refused(place, fault) => Err(anyhow!("{place}: {fault}")),
            Arrival::Pause => Ok(()),
        });
        deframer.end();
        while let Some(piece) = deframer.next_piece(&mut |_, _| 0.0)? {
            if let Piece::Frame { offset, body, .. } = piece {
                self.add(Place::Byte(offset), wire.words(body.to_vec()))?;
            }
        }
        read
    }

    fn add(&mut self, place: Place, words: Vec<Symbols>) -> Result<()> {
        for word in words {
            let len = word.len();
            let first = self.found.first().map_or(len, Vec::len);
            ensure!(
                len == first,
                "{place}: the word has {len} symbols, but the first has {first}; give words of one length"
            );
            self.found.extend(word.as_slice().to_vec());
        }
        Ok(())
    }
}

impl Sink for WordCollector<'_> {
    fn batch(&mut self) -> &mut Batch {
        &mut self.batch
    }

    fn added(&mut self) -> Result<()> {
        let entry = self.batch.entries.pop().context("a word has been added")?;
        entry.erased.map_err(|fault| anyhow!("{}: {fault}", entry.place))?;
        let words = match self.wire {
            Some(wire) => {
                let mut body = Vec::new();
                wire.take(&self.batch, 0, &mut body);
                wire.words(body)
            }
            None => vec![self.batch.symbols.clone()],
        };
        self.batch.symbols.resize(0);
        self.add(entry.place, words)
    }

    fn paused(&mut self) -> Result<()> {
        Ok(())
    }
}
