//! A stream of bit ratios, which knows nothing of words.

use super::array::Array;
use super::cells::{check_decimal_commas, check_row, float, hard_bits, is_bits, is_number};
use super::form::{RatioSummary, SoftForm};
use super::machine::narrowed;
use crate::arrival::{Arrival, CallerError};
use crate::bytes::{Feed, Source};
use crate::error::{ReadError, Result, fail};
use crate::fault::Fault;
use crate::format::InputFormat;
use crate::place::Place;
use crate::tokens::{Grammar, Headings, Row, Rows, read_text};

/// Gives `take` the bit ratios of an input, a piece at a time. A positive ratio means 0, and no ratio
/// is NaN. Line ends and the shape of an array mean nothing.
///
/// There is no [`Arrival::Refused`]. A value that cannot be read is an error, because every later
/// ratio might be out of its place.
///
/// ```
/// use multitrial_text::{Arrival, InputFormat, ReadError, Source, read_ratios};
///
/// let mut ratios = Vec::new();
/// let summary = read_ratios(Source::from_bytes([0, 128, 255]), InputFormat::U8, |arrival| {
///     if let Arrival::Read(_, piece) = arrival {
///         ratios.extend_from_slice(piece);
///     }
///     Ok::<(), ReadError>(())
/// })?;
/// assert_eq!(ratios, [128.0, 0.0, -127.0]);
/// assert!(!summary.looks_unsigned());
/// # Ok::<(), ReadError>(())
/// ```
///
/// # Errors
/// If the format holds no ratios. Otherwise the first error of `take`, or the first fault of the
/// input, before which every ratio has been handed over.
pub fn read_ratios<E: From<ReadError>>(
    source: Source,
    format: InputFormat,
    mut take: impl FnMut(Arrival<&[f32]>) -> Result<(), E>,
) -> Result<RatioSummary, E> {
    let mut caller = CallerError::new();
    let read = read(source, format, &mut |arrival| caller.keep(take(arrival)));
    caller.restore(read)
}

type Take<'t> = &'t mut dyn FnMut(Arrival<&[f32]>) -> Result<()>;

struct Stream<'t> {
    take: Take<'t>,
    /// The ratios of the piece at hand.
    piece: Vec<f32>,
    /// The ratios before that piece.
    count: u64,
    summary: RatioSummary,
}

fn read(source: Source, format: InputFormat, take: Take<'_>) -> Result<RatioSummary> {
    SoftForm::Bits.check_format(format)?;
    let mut stream = Stream { take, piece: Vec::new(), count: 0, summary: RatioSummary::default() };
    match format.is_array() {
        true => stream.read_array(source, format)?,
        false => stream.read_text(source, format == InputFormat::Bits)?,
    }
    Ok(if matches!(format, InputFormat::Bits | InputFormat::Unpacked) {
        RatioSummary::default()
    } else {
        stream.summary
    })
}

impl Stream<'_> {
    fn read_array(&mut self, source: Source, format: InputFormat) -> Result<()> {
        let paused = &mut || (self.take)(Arrival::Pause);
        let array = Array::open(source, format, SoftForm::Bits, paused)?;
        let number = array.number;
        let truncation = array.read(number.size, &mut |feed| {
            let Feed::Piece(offset, bytes) = feed else { return (self.take)(Arrival::Pause) };
            number.read_f32(bytes, &mut self.piece);
            self.hand_over(Place::Byte(offset))
        })?;
        match truncation {
            Some(cut) => fail!(cut.place => "the input is cut off; complete it, or check --from"),
            None => Ok(()),
        }
    }

    fn read_text(&mut self, source: Source, is_hard: bool) -> Result<()> {
        let grammar = Grammar {
            has_floats: !is_hard,
            bare_digits: is_hard,
            ..Grammar::new(None, source.max_line)
        };
        let mut rows = Rows::new(grammar);
        let mut headings = Headings::new(source.notes.clone(), None);
        let is_data = |cell: &str| if is_hard { is_bits(cell) } else { is_number(cell) };
        read_text(source, grammar, |feed| match feed {
            Feed::Pause => (self.take)(Arrival::Pause),
            Feed::Piece(number, line) if headings.take(number, line, &is_data) => Ok(()),
            Feed::Piece(number, line) => {
                rows.read(number, line, &mut |row| self.add_row(row, is_hard))
            }
        })?;
        headings.finish()?;
        rows.close_all(&mut |row| self.add_row(row, is_hard))
    }

    fn add_row(&mut self, row: &Row, is_hard: bool) -> Result<()> {
        self.piece.clear();
        let parsed = self.parse_row(row, is_hard);
        self.hand_over(Place::Line(row.line))?;
        Ok(parsed.map_err(|fault| ReadError::at_line(row.line, fault))?)
    }

    /// Puts the row's ratios in `piece`, up to any fault.
    fn parse_row(&mut self, row: &Row, is_hard: bool) -> Result<(), Fault> {
        check_row(row)?;
        if is_hard {
            let mut ratios = Vec::new();
            let parsed = hard_bits(row, u8::BITS as usize, true, &mut ratios);
            self.piece.extend(ratios.into_iter().map(narrowed));
            return parsed;
        }
        check_decimal_commas(row)?;
        row.cells().try_for_each(|cell| float(cell).map(|ratio| self.piece.push(narrowed(ratio))))
    }

    /// Hands over `piece`, up to any NaN.
    fn hand_over(&mut self, place: Place) -> Result<()> {
        // The first loop has no early exit, so that it is vectorised.
        let len = match self.piece.iter().fold(false, |any, ratio| any | ratio.is_nan()) {
            true => self.piece.iter().take_while(|ratio| !ratio.is_nan()).count(),
            false => self.piece.len(),
        };
        self.summary.add(&self.piece[..len]);
        self.count += len as u64;
        if len > 0 {
            (self.take)(Arrival::Read(place, &self.piece[..len]))?;
        }
        if len < self.piece.len() {
            fail!(
                "ratio {}, counted from 0, is NaN; write 0 for a bit that is unknown",
                self.count
            );
        }
        Ok(())
    }
}
