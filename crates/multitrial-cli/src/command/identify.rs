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
use crate::output::{OutputFormat, Progress, Status, identified, write_out};

/// A few words are enough, so no more of the input is read.
const MOST_BYTES: usize = 1 << 22;
const LARGEST_ORDER: u64 = 1 << 16;

pub(super) fn run(args: &IdentifyArgs) -> Result<Status> {
    let IdentifyArgs { field, length, frames, stream: io } = args;
    ensure!(
        matches!(io.to, OutputFormat::Text | OutputFormat::Json),
        "identify writes flags; give --to text or --to json"
    );
    ensure!(
        !frames.short_last,
        "identify needs whole words, and drops a short last one; drop --short-last"
    );
    let is_stream = io.spelling().wrap || frames.framing(None) != Framing::new();
    ensure!(
        length.is_some() || !is_stream,
        "--wrap and the flags for frames need the length of a word; give -n"
    );
    let given = field.field.map(|order| field.open_order(order)).transpose()?;
    ensure!(
        field.field <= Some(LARGEST_ORDER.into()),
        "identify searches fields of up to {LARGEST_ORDER} elements; choose a smaller --field"
    );

    let (mut input, is_cut) = io.input.open()?.start(MOST_BYTES)?;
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

/// Text may name its field, and is then refused under any other. So each is tried, bytes first.
fn read_text(read: &dyn Fn(&Field) -> Result<Vec<Vec<u16>>>) -> Result<Vec<Vec<u16>>> {
    let mut faults = Vec::new();
    for degree in (8..=16).chain(2..8) {
        match read(&format!("2^{degree}").parse()?) {
            Ok(words) => return Ok(words),
            Err(fault) => faults.push(fault),
        }
    }
    let other_cause = faults.iter().position(|fault| !fault.to_string().contains("--field"));
    Err(faults.swap_remove(other_cause.unwrap_or(16 - 8)))
}

fn read_words(
    args: &IdentifyArgs,
    field: &Field,
    input: &[u8],
    is_cut: bool,
) -> Result<Vec<Vec<u16>>> {
    let (io, source) = (&args.stream, Source::from_bytes(input));
    let source = source.max_line(io.input.max_line());
    io.check(field)?;
    let mut words = Words {
        wire: None,
        batch: Batch { symbols: Symbols::new(), entries: Vec::new() },
        found: Vec::new(),
    };
    let Some(length) = args.length else {
        let spelling = io.spelling();
        let reader = WordReader::new(field, MOST_BYTES).spelling(spelling).lengths(Lengths::Any);
        input::read_words(reader, source, 0, &mut words)
            .or_else(|error| if is_cut { Ok(()) } else { Err(error) })?;
        let longest = args.field.field.map_or(255, |order| order.words()[0] as usize - 1);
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
    // What is left of a last word is of no use, and does no harm.
    read.or_else(|error| {
        if words.found.is_empty() || !(is_cut || io.spelling().format.is_binary()) {
            Err(error)
        } else {
            Ok(())
        }
    })?;
    Ok(words.found)
}

/// Collects words, in which an erasure is a zero.
struct Words<'a> {
    wire: Option<&'a Wire<'a>>,
    batch: Batch,
    found: Vec<Vec<u16>>,
}

impl Words<'_> {
    /// Takes the words of frames that have markers. With no code to ask, the markers alone decide.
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

impl Sink for Words<'_> {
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
