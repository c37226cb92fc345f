//! The library's words for the rows of an argument.

use multitrial_dyn::{Number, Word};

use crate::convert::Table;

/// The erasures and alternatives of each row, at positions within that row.
pub(super) struct RowMarks {
    length: usize,
    erasures: Vec<Vec<usize>>,
    alternatives: Vec<Vec<(usize, Number)>>,
}

impl RowMarks {
    /// The marks of `count` rows of `length` symbols. The `erased` offsets run over all the rows,
    /// and must lie within them.
    pub(super) fn new(count: usize, length: usize, erased: &[usize]) -> Self {
        let mut erasures = vec![Vec::new(); count];
        for offset in erased {
            erasures[offset / length].push(offset % length);
        }
        Self { length, erasures, alternatives: vec![Vec::new(); count] }
    }

    /// The marks of a table whose rows have `length` symbols.
    pub(super) fn of_table(table: &Table, length: usize) -> Self {
        let mut marks = Self::new(table.symbols.len() / length, length, &table.erased);
        for (offset, symbol) in table.alternatives.iter().flatten() {
            marks.alternatives[offset / length].push((offset % length, symbol.clone()));
        }
        marks
    }

    /// The words of the table that these marks were made from.
    pub(super) fn words_of<'a>(&'a self, table: &'a Table) -> Vec<Word<'a>> {
        let symbols = table.symbols.as_slice();
        self.words(|row| Word::new(symbols.slice(row * self.length..(row + 1) * self.length)))
    }

    /// The `bare` word of each row, with that row's marks.
    pub(super) fn words<'a>(&'a self, bare: impl Fn(usize) -> Word<'a>) -> Vec<Word<'a>> {
        let marked = |row: usize| {
            bare(row).with_erasures(&self.erasures[row]).with_alternatives(&self.alternatives[row])
        };
        (0..self.erasures.len()).map(marked).collect()
    }
}
