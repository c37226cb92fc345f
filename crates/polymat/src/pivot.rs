//! Shifted degrees.

use crate::Poly;

/// The position and the shifted degree of a non-zero row's leading entry, under a shift.
///
/// A shift gives each column an integer. An entry's *shifted degree* is its degree plus its
/// column's shift. The pivot is the **last** entry of greatest shifted degree. Pivots are ordered
/// by that degree and then by column, which is the order that every reduction lowers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pivot {
    degree: i64,
    column: usize,
}

impl Pivot {
    /// The pivot among the columns that `shift` covers; `None` if they are all zero. Degrees
    /// saturate at `i64::MAX`.
    #[inline]
    pub fn of<E>(row: &[Poly<E>], shift: &[i64]) -> Option<Self> {
        let mut degree = i64::MIN;
        let mut column = usize::MAX;
        for (index, (entry, shift)) in row.iter().zip(shift).enumerate() {
            let shifted = entry.degree().map(|plain| shift.saturating_add(plain as i64));
            if let Some(shifted) = shifted.filter(|&shifted| shifted >= degree) {
                degree = shifted;
                column = index;
            }
        }
        (column != usize::MAX).then_some(Self { degree, column })
    }

    /// The row's shifted degree.
    #[inline]
    pub fn degree(self) -> i64 {
        self.degree
    }

    /// The pivot's column, from 0.
    #[inline]
    pub fn column(self) -> usize {
        self.column
    }
}
