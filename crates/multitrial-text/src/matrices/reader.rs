//! From rows to a matrix: rows of polynomials, or rows of coefficient lists.

use multitrial_dyn::{Field, Matrix, Notation, Number, Symbols};

use super::layout::{COEFFICIENT_DEPTH, Layout};
use crate::bytes::Source;
use crate::elements::{SymbolReader, parse_number, split_sign, unreadable};
use crate::error::{ReadError, fail};
use crate::fault::Fault;
use crate::format::Spelling;
use crate::place::Place;
use crate::tokens::{Grammar, Row, Table, read_table};

/// Generous estimates of the memory that each byte of a cell takes, and that each cell or list takes.
const BYTES_PER_BYTE: u64 = 32;
const BYTES_PER_CELL: u64 = 160;

/// Pairs of a power and its coefficient, by rising power. A short text can name a high power, so nothing is laid
/// out before the size has been checked.
type SparsePoly = Vec<(u32, Number)>;

struct MatrixTable<'a> {
    symbols: SymbolReader<'a>,
    notation: Notation<'a>,
    max_degree: u32,
    /// The matrix's rows, each with its line.
    rows: Vec<(u64, Vec<SparsePoly>)>,
    /// The list that the last coefficient list stood in.
    group: Option<u64>,
    layout: Layout,
    memory_left: u64,
}

/// Reads one matrix: rows of polynomials, or rows of coefficient lists with the constant first.
///
/// # Errors
/// If the matrix is faulty, an entry's degree is above `max_degree`, or the matrix would take more than
/// about `max_memory` bytes.
pub fn read_matrix(
    source: Source,
    field: &Field,
    max_degree: u32,
    max_memory: u64,
) -> Result<Matrix, ReadError> {
    let mut table = MatrixTable {
        symbols: SymbolReader::new(field, Spelling::default()),
        notation: Notation::new(field).max_degree(max_degree),
        max_degree,
        rows: Vec::new(),
        group: None,
        layout: Layout::default(),
        memory_left: max_memory / 4,
    };
    let grammar = Grammar::new(Some(field), source.max_line);
    read_table(source, grammar, &mut table)?;
    if table.layout.is_empty() {
        fail!("the input has no matrix; write [] for the empty one");
    }
    let columns = table.rows.first().map_or(0, |(_, row)| row.len());
    if let Some((line, row)) = table.rows.iter().find(|(_, row)| row.len() != columns) {
        fail!(
            Place::Line(*line) => "a row has {} entries, but the first has {columns}; give every row the same length",
            row.len()
        );
    }
    let rows: Vec<_> = table.rows.into_iter().map(|(_, row)| row).collect();
    let longest =
        rows.iter().flatten().flatten().map(|term| term.0 as usize + 1).max().unwrap_or(0);
    let bytes = [rows.len(), columns, longest, field.bits().div_ceil(8).next_power_of_two()]
        .into_iter()
        .fold(8u64, |bytes, n| bytes.saturating_mul(n as u64));
    if bytes > max_memory {
        fail!(
            "the matrix needs an estimated {bytes} bytes, past the memory limit of {max_memory}; use a smaller one, or raise --max-memory"
        );
    }
    let rows = rows.into_iter().map(|row| row.iter().map(dense).collect());
    Matrix::new(columns, rows.collect()).map_err(|error| ReadError::input(error.to_string()))
}

fn dense(terms: &SparsePoly) -> Symbols {
    let mut coefficients = Symbols::new();
    for (power, coefficient) in terms {
        coefficients.resize(*power as usize);
        coefficients.push(coefficient);
    }
    coefficients
}

impl MatrixTable<'_> {
    /// Counts the row's memory against the limit.
    fn charge(&mut self, row: &Row) -> Result<(), Fault> {
        let cells = row.len() as u64;
        let text = row.bytes() as u64;
        let bytes = match row.nesting.depth {
            COEFFICIENT_DEPTH => BYTES_PER_BYTE * cells + text,
            _ => BYTES_PER_CELL * cells + BYTES_PER_BYTE * text,
        };
        self.memory_left = self.memory_left.checked_sub(BYTES_PER_CELL + bytes).ok_or(
            "the matrix passes the memory limit; use a smaller one, or raise --max-memory",
        )?;
        Ok(())
    }

    fn add_entry(&mut self, coefficients: &Row) -> Result<(), Fault> {
        if coefficients.len() > self.max_degree as usize + 1 {
            let most = self.max_degree;
            return Err(format!(
                "an entry has a degree past the limit of {most}; see --max-degree"
            ));
        }
        if self.group.is_none() && !self.rows.is_empty() {
            return Err("coefficient lists follow other entries; write all entries one way".into());
        }
        let terms = (0..)
            .zip(coefficients.cells())
            .map(|(power, cell)| Ok((power, self.coefficient(cell)?)));
        let entry = terms.collect::<Result<_, Fault>>()?;
        let group = Some(coefficients.nesting.group);
        match self.rows.last_mut() {
            Some((_, entries)) if self.group == group => entries.push(entry),
            _ => self.rows.push((coefficients.line, vec![entry])),
        }
        self.group = group;
        Ok(())
    }

    fn polynomial(&mut self, cell: &str) -> Result<SparsePoly, Fault> {
        if parse_number(split_sign(cell).1).is_some() || !cell.contains(char::is_alphabetic) {
            return Ok(vec![(0, self.coefficient(cell)?)]);
        }
        self.notation.polynomial(cell).map_err(|error| unreadable(cell, &error))
    }

    fn coefficient(&self, cell: &str) -> Result<Number, Fault> {
        if cell.contains('x') && !cell.contains("0x") {
            return Err(
                "a coefficient list cannot hold the variable x; remove one level of brackets"
                    .into(),
            );
        }
        self.symbols
            .cell(cell)?
            .ok_or_else(|| "a matrix cannot have an erasure; give every coefficient".into())
    }
}

impl Table for MatrixTable<'_> {
    fn is_data(&self, cell: &str) -> bool {
        let is_polynomial =
            Notation::new(self.symbols.field).max_degree(u32::MAX).polynomial(cell).is_ok();
        // These letters are more likely words, as in the title `A matrix`.
        let is_letter = matches!(cell, "A" | "I");
        (is_polynomial && !is_letter) || cell.contains(['^', '*']) || self.symbols.is_data(cell)
    }

    fn row(&mut self, row: &Row) -> Result<(), Fault> {
        self.charge(row)?;
        self.layout.check(row)?;
        if row.nesting.depth == COEFFICIENT_DEPTH {
            return self.add_entry(row);
        }
        if self.group.is_some() && row.len() > 0 {
            return Err(format!(
                "{} stands where a coefficient list belongs; put it in brackets",
                row.quoted()
            ));
        }
        // `[]` has no row, but `[[]]` has one.
        if row.len() > 0 || row.nesting.depth > 1 {
            let entries =
                row.cells().map(|cell| self.polynomial(cell)).collect::<Result<_, _>>()?;
            self.rows.push((row.line, entries));
        }
        Ok(())
    }

    fn own_line(&mut self, _number: u64, line: &str) -> Result<bool, Fault> {
        // The text of `reduce --transform` has nothing but this comment between its two matrices.
        if line.trim() == "# transform" && !self.layout.is_empty() {
            return Err("`# transform` starts a second matrix; give one of the two".into());
        }
        Ok(false)
    }
}
