//! Reading words whose code is not known yet.

use anyhow::{Context, Result, anyhow, ensure};
use multitrial_dyn::gf::Integer;
use multitrial_dyn::multitrial::grs::{Deframer, Piece};
use multitrial_dyn::{Code, Field, Symbols};
use multitrial_text::Arrival;

use crate::args::IdentifyArgs;
use crate::command::wire::{Side, Wire};
use crate::input::{self, Batch, InputFormat, Lengths, Place, Sink, Source, WordReader};
use crate::output::LARGEST_IDENTIFIED_ORDER;

/// The most input that is read. A few words are enough to identify a code.
const MAX_INPUT_BYTES: usize = 1 << 22;
/// The degree m of GF(2^m) for bytes, which is the first field that text is tried in.
const BYTE_DEGREE: usize = 8;
/// The degree m of the largest GF(2^m) that text is tried in.
const LARGEST_DEGREE: usize = LARGEST_IDENTIFIED_ORDER.ilog2() as usize;
/// The length of the longest cyclic code over bytes.
pub(super) const LONGEST_BYTE_WORD: usize = 255;

/// The start of the input, which can be read in several ways.
pub(super) struct Input<'a> {
    pub(super) args: &'a IdentifyArgs,
    bytes: Vec<u8>,
    /// Whether the input goes on after `bytes`.
    is_cut: bool,
}

impl<'a> Input<'a> {
    pub(super) fn open(args: &'a IdentifyArgs) -> Result<Self> {
        let io = &args.stream;
        let (mut bytes, is_cut) = io.input.open()?.start(MAX_INPUT_BYTES)?;
        if is_cut && io.spelling().format != InputFormat::Raw {
            bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').unwrap_or(bytes.len()));
        }
        Ok(Self { args, bytes, is_cut })
    }

    /// The words of a Reed–Solomon code, over the `given` field or one that suits the input.
    pub(super) fn symbols(&self, given: Option<&Field>) -> Result<Vec<Vec<u16>>> {
        let spelling = self.args.stream.spelling();
        match given {
            Some(field) => self.symbols_over(field),
            None if spelling.format != InputFormat::Text || spelling.signed => {
                self.symbols_over(&"256".parse()?)
            }
            None => read_text(&|field| self.symbols_over(field)),
        }
    }

    fn symbols_over(&self, field: &Field) -> Result<Vec<Vec<u16>>> {
        let IdentifyArgs { length, stream: io, .. } = self.args;
        io.check(field)?;
        let Some(length) = *length else {
            let words = self.rows(field, None)?;
            let longest = self
                .args
                .field
                .field
                .map_or(LONGEST_BYTE_WORD, |order| order.words()[0] as usize - 1);
            let is_stream = words.len() == 1
                && words[0].len() > longest
                && io.spelling().format != InputFormat::Text;
            ensure!(
                !is_stream,
                "the input is longer than one word can be; give the length of a word with -n"
            );
            return Ok(words);
        };
        ensure!(
            Integer::from(u64::from(length)) < field.order(),
            "-n is {length}, but a cyclic code is shorter than its field's order; give a larger --field"
        );
        // Any code of this length has the same frames.
        self.frames(&Code::new(field, length.into(), 1)?)
    }

    /// The words that are not in frames. Without a `length`, a word is a row or a whole binary input.
    pub(super) fn rows(&self, field: &Field, length: Option<usize>) -> Result<Vec<Vec<u16>>> {
        let reader = match length {
            Some(length) => WordReader::new(field, length),
            None => WordReader::new(field, MAX_INPUT_BYTES).lengths(Lengths::Any),
        };
        let mut words = WordCollector::new(None);
        input::read_words(
            reader.spelling(self.args.stream.spelling()),
            self.source(),
            0,
            &mut words,
        )
        .or_else(|error| if self.is_cut { Ok(()) } else { Err(error) })?;
        Ok(words.found)
    }

    /// The words of the frames of `code`.
    pub(super) fn frames(&self, code: &Code) -> Result<Vec<Vec<u16>>> {
        let IdentifyArgs { frames, stream: io, .. } = self.args;
        let wire = Wire::new(code, frames.framing(None), frames, io, Side::Input)?;
        let mut words = WordCollector::new(Some(&wire));
        let read = match wire.format.marker() {
            [] => input::read_words(wire.reader(), self.source(), 0, &mut words),
            _ => words.read_marked(&wire, self.source()),
        };
        // A truncated last word is of no use, but is no reason to refuse the words before it.
        if words.found.is_empty() || !(self.is_cut || io.spelling().format.is_binary()) {
            read?;
        }
        Ok(words.found)
    }

    fn source(&self) -> Source {
        Source::from_bytes(&self.bytes[..]).max_line(self.args.stream.input.max_line())
    }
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

/// Collects the words of the input. An erased symbol is taken as zero.
struct WordCollector<'a> {
    wire: Option<&'a Wire<'a>>,
    batch: Batch,
    found: Vec<Vec<u16>>,
}

impl<'a> WordCollector<'a> {
    fn new(wire: Option<&'a Wire<'a>>) -> Self {
        Self {
            wire,
            batch: Batch { symbols: Symbols::new(), entries: Vec::new() },
            found: Vec::new(),
        }
    }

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
