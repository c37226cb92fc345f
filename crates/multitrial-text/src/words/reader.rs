//! Words, in any input format.

use multitrial_dyn::{Field, Slice, Symbols};

use super::filler::Filler;
use super::parsed::{BytePiece, ParsedWord, TakeWord};
use super::polynomial::Coefficients;
use super::settings::{Lengths, Settings};
use crate::arrival::{Arrival, CallerError};
use crate::bytes::{Feed, Source, read_blocks};
use crate::elements::{SymbolReader, check_holds_symbols, check_raw};
use crate::error::{ReadError, Result};
use crate::format::{InputFormat, Spelling};
use crate::packing::Packing;
use crate::place::Place;
use crate::tokens::{Dump, Grammar, Headings, Row, Rows, read_text};

/// Reads words over a field, one at a time.
#[derive(Clone, Copy, Debug)]
pub struct WordReader<'a>(Settings<'a>);

impl<'a> WordReader<'a> {
    /// A reader of text in which every word has `len` symbols. A length of zero counts as one.
    pub fn new(field: &'a Field, len: usize) -> Self {
        Self(Settings {
            field,
            spelling: Spelling::default(),
            len: len.max(1),
            lengths: Lengths::Exact { may_shorten: false },
            noun: "word",
            coefficients: None,
            alternatives: false,
        })
    }

    /// A reader of a stream of symbols whose rows may have any length.
    pub fn stream(field: &'a Field) -> Self {
        Self::new(field, 1).lengths(Lengths::Any)
    }

    /// Sets the input's format.
    #[must_use]
    pub fn spelling(self, spelling: impl Into<Spelling>) -> Self {
        Self(Settings { spelling: spelling.into(), ..self.0 })
    }

    /// Allows other lengths than the reader's own.
    #[must_use]
    pub fn lengths(self, lengths: Lengths) -> Self {
        Self(Settings { lengths, ..self.0 })
    }

    /// Sets what messages call a word, such as "message" or "frame".
    #[must_use]
    pub fn noun(self, noun: &'static str) -> Self {
        Self(Settings { noun, ..self.0 })
    }

    /// Allows a word to be written as a polynomial, whose coefficients it then holds in this order.
    #[must_use]
    pub fn polynomials(self, order: Coefficients) -> Self {
        Self(Settings { coefficients: Some(order), ..self.0 })
    }

    /// Sets whether a position may be written as `3|7`. By default such a word is refused.
    #[must_use]
    pub fn alternatives(self, alternatives: bool) -> Self {
        Self(Settings { alternatives, ..self.0 })
    }

    /// Gives `take` each word in turn, or the reason why the word cannot be read.
    ///
    /// # Errors
    /// The first error of `take`, or a fault that leaves no next word to go on with. Every earlier
    /// word has then been handed over.
    pub fn read<E: From<ReadError>>(
        &self,
        source: Source,
        mut take: impl FnMut(Arrival<ParsedWord<'_>>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut caller = CallerError::new();
        let read = self.read_words(source, &mut |arrival| caller.keep(take(arrival)));
        caller.restore(read)
    }

    /// Gives `take` the input as bytes, a piece at a time.
    ///
    /// A piece is a word, so a refusal stands for as many bytes as a word has. For a
    /// [`stream`](Self::stream), a piece is a row of text or whatever binary data has arrived, and a
    /// refusal stands for an unknown number of bytes.
    ///
    /// Symbols in text are written as the fewest whole bytes, high byte first. The bytes of `raw` and
    /// `base64` are handed over as they are, and need not be elements.
    ///
    /// ```
    /// use multitrial_text::{Arrival, InputFormat, ReadError, Source, WordReader};
    ///
    /// let field = "256".parse()?;
    /// let reader = WordReader::stream(&field).spelling(InputFormat::Hex).alternatives(true);
    /// let (mut bytes, mut erased) = (Vec::new(), Vec::new());
    /// reader.read_bytes(Source::from_bytes("1acf\nfc??1d 03|07"), |arrival| {
    ///     if let Arrival::Read(_, piece) = arrival {
    ///         erased.extend(piece.erased.iter().map(|offset| bytes.len() + offset));
    ///         bytes.extend_from_slice(piece.bytes);
    ///     }
    ///     Ok::<(), ReadError>(())
    /// })?;
    /// assert_eq!((bytes, erased), (vec![0x1a, 0xcf, 0xfc, 0, 0x1d, 3], vec![3]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_bytes<E: From<ReadError>>(
        &self,
        source: Source,
        mut take: impl FnMut(Arrival<BytePiece<'_>>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut caller = CallerError::new();
        let read = self.read_pieces(source, &mut |arrival| caller.keep(take(arrival)));
        caller.restore(read)
    }

    fn read_words(&self, source: Source, take: &mut TakeWord<'_>) -> Result<()> {
        let Settings { field, spelling, .. } = self.0;
        if !spelling.format.is_binary() {
            return self.read_text(source, take);
        }
        let packing = Packing::new(field, spelling.little_endian);
        let mut unpacked = Symbols::new();
        self.read_blocks(source, &mut |feed| {
            let Feed::Piece(offset, block) = feed else { return take(Arrival::Pause) };
            let symbols = if packing.width() == 1 {
                Slice::from(block)
            } else {
                unpacked.resize(0);
                packing.read(&mut unpacked, block);
                unpacked.as_slice()
            };
            let word = ParsedWord { symbols, erased: Vec::new(), alternatives: Vec::new() };
            take(match check_raw(field, symbols) {
                Ok(()) => Arrival::Read(Place::Byte(offset), word),
                Err(fault) => Arrival::Refused(Place::Byte(offset), fault),
            })
        })
    }

    fn read_pieces(
        &self,
        source: Source,
        take: &mut dyn FnMut(Arrival<BytePiece<'_>>) -> Result<()>,
    ) -> Result<()> {
        let Settings { field, spelling, lengths, .. } = self.0;
        if spelling.format.is_binary() {
            let mut take = |feed: Feed<'_, [u8]>| match feed {
                Feed::Piece(offset, bytes) => {
                    let piece = BytePiece { bytes, erased: Vec::new(), alternatives: Vec::new() };
                    take(Arrival::Read(Place::Byte(offset), piece))
                }
                Feed::Pause => take(Arrival::Pause),
            };
            return match lengths {
                Lengths::Any => read_chunks(source.decoded(spelling), &mut take),
                _ => self.read_blocks(source, &mut take),
            };
        }
        let packing = Packing::new(field, false);
        let mut bytes = Vec::new();
        self.read_text(source, &mut |arrival| match arrival {
            Arrival::Read(place, ParsedWord { symbols, mut erased, mut alternatives }) => {
                bytes.clear();
                packing.write(&mut bytes, symbols);
                let positions =
                    erased.iter_mut().chain(alternatives.iter_mut().map(|own| &mut own.0));
                positions.for_each(|position| *position *= packing.width());
                take(Arrival::Read(place, BytePiece { bytes: &bytes, erased, alternatives }))
            }
            Arrival::Refused(place, fault) => take(Arrival::Refused(place, fault)),
            Arrival::Pause => take(Arrival::Pause),
        })
    }

    /// Cuts binary input into the bytes of each word.
    fn read_blocks(
        &self,
        source: Source,
        take: &mut dyn FnMut(Feed<'_, [u8]>) -> Result<()>,
    ) -> Result<()> {
        let Settings { field, spelling, len, lengths, .. } = self.0;
        let width = Packing::new(field, spelling.little_endian).width();
        let may_end = |bytes: usize| bytes.is_multiple_of(width) && lengths.may_end(bytes / width);
        let cure = match lengths {
            Lengths::Exact { may_shorten: true } => {
                "complete it, or give --short-last if it was shortened"
            }
            _ => "complete it, or remove it",
        };
        read_blocks(source.decoded(spelling), len.saturating_mul(width), may_end, cure, take)
    }

    fn read_text(&self, source: Source, take: &mut TakeWord<'_>) -> Result<()> {
        let Settings { field, spelling, len, lengths, .. } = self.0;
        check_holds_symbols(spelling.format)?;
        let symbols = SymbolReader::new(field, spelling);
        let grammar = Grammar {
            row_len: (!spelling.wrap && lengths != Lengths::Any).then_some(len),
            bare_digits: symbols.digits.is_some(),
            ..Grammar::new(Some(field), source.max_line)
        };
        let mut rows = Rows::new(grammar);
        let mut headings = Headings::new(source.notes.clone(), grammar.row_len);
        let mut dump = Dump::new(len.saturating_mul(2 * field.bits().div_ceil(8)));
        let mut filler = Filler::new(self.0, symbols);
        let read = read_text(source, grammar, |feed| {
            let Feed::Piece(number, line) = feed else { return take(Arrival::Pause) };
            let mut add = |row: &Row| filler.add(row, take);
            if spelling.format == InputFormat::Hex && dump.take(number, line)? {
                headings.end();
                dump.drain_words(add)
            } else if headings.take(number, line, &|cell| symbols.is_data(cell)) {
                Ok(())
            } else {
                rows.read(number, line, &mut add)
            }
        });
        if let Err(error) = read {
            let ReadError::OtherField { line, reason } = *error else { return Err(error) };
            return filler.refuse(line, format!("{reason} (nothing after it was read)"), take);
        }
        let mut add = |row: &Row| filler.add(row, take);
        dump.rest().iter().try_for_each(&mut add)?;
        headings.finish()?;
        rows.close_all(&mut add)?;
        filler.finish(take)
    }
}

/// Hands over the bytes as they arrive.
fn read_chunks(
    mut source: Source,
    take: &mut dyn FnMut(Feed<'_, [u8]>) -> Result<()>,
) -> Result<()> {
    let mut offset = 0;
    while let Some(chunk) = source.next(|| take(Feed::Pause))? {
        take(Feed::Piece(offset, &chunk))?;
        offset += chunk.len() as u64;
    }
    Ok(())
}
