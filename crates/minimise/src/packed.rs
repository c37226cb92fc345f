//! Weak Popov form for rows that the caller keeps packed.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use crate::input::{DEFAULT_MEMORY, check_degree, check_elements, check_memory, working_bytes};
use crate::minimiser::Minimiser;
use crate::{Algorithm, MinimiseError};

const MAX_COLUMNS: usize = 1 << 16;

/// Brings packed rows to weak Popov form, in memory that it keeps.
///
/// A *packed* row of m columns is one polynomial in Z, with the coefficient of X^d in column j at
/// Z^(m·d + j). A shift is a power of X that the column has been multiplied by. The row's pivot is
/// then its leading term, so short rows are reduced without being rearranged.
///
/// ```
/// use minimise::{Algorithm, PackedReducer};
/// use polymat::Poly;
///
/// // The rows (X², 0) and (X + 1, 1) reduce to rows of degree 1, with pivots in both columns.
/// let mut rows = [Poly::from(vec![0, 0, 0, 0, 1]), Poly::from(vec![1, 1, 1])];
/// PackedReducer::new(Algorithm::Auto).reduce(&gf::Prime16::new(7)?, &mut rows, 2)?;
/// assert_eq!(rows.map(|row| row.degree()), [Some(3), Some(2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PackedReducer<E> {
    minimiser: Minimiser<E>,
    max_bytes: u64,
}

impl<E: Copy> PackedReducer<E> {
    /// A reducer that uses `algorithm`.
    pub fn new(algorithm: Algorithm) -> Self {
        Self { minimiser: Minimiser::new(algorithm), max_bytes: DEFAULT_MEMORY }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Makes room for `row_count` rows of `len` coefficients, if the memory is there. Within that
    /// room, Mulders–Storjohann allocates nothing for up to 24 columns.
    pub fn reserve(&mut self, row_count: usize, len: usize) {
        self.minimiser.reserve(row_count, len);
    }

    /// Reduces the rows in place, and returns the number of row reductions. Dependent rows become
    /// zero. The cost is stated at [`Algorithm`], and rows that are reduced already add nothing to
    /// it.
    ///
    /// # Errors
    /// If `column_count` is not 1 to 2^16, a coefficient is outside the field, a degree is past
    /// 2^24, or the estimated memory is past the limit. The rows are then unchanged.
    pub fn reduce<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        rows: &mut [Poly<E>],
        column_count: usize,
    ) -> Result<u64, MinimiseError> {
        if !(1..=MAX_COLUMNS).contains(&column_count) {
            return Err(MinimiseError::ColumnCount { columns: column_count });
        }
        for (index, row) in rows.iter().enumerate() {
            check_elements(field, row, |power| (index, power % column_count))?;
        }
        let degree = rows.iter().filter_map(Poly::degree).fold(0, usize::max) / column_count;
        check_degree(degree)?;
        check_memory(working_bytes::<E>(rows.len(), column_count, degree), self.max_bytes)?;
        Ok(if self.minimiser.iterates(field, |limit| degree > limit) {
            self.minimiser.reduce_packed(field, rows, column_count)
        } else {
            self.reduce_unpacked(field, rows, column_count)
        })
    }

    /// Unpacks the rows for the recursions, which work on separate entries. The highest power of X
    /// that divides a column becomes that column's shift.
    fn reduce_unpacked<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        rows: &mut [Poly<E>],
        columns: usize,
    ) -> u64 {
        let from = |row: usize, start: usize| rows[row].coefficients().get(start..).unwrap_or(&[]);
        let valuation = |row, column| {
            from(row, column).iter().step_by(columns).position(|&c| !field.is_zero(c))
        };
        let least = |column| (0..rows.len()).filter_map(|row| valuation(row, column)).min();
        let shift: Vec<i64> = (0..columns).map(|j| least(j).unwrap_or(0) as i64).collect();
        let origin = |column: usize| shift[column] as usize * columns + column;
        let mut matrix = PolyMatrix::from_fn(rows.len(), columns, |i, j| {
            let mut entry = Poly::zero();
            entry.gather(field, from(i, origin(j)), columns);
            entry
        });
        let reductions = self.minimiser.reduce(field, &mut matrix, &shift);
        for (row, entries) in rows.iter_mut().zip(matrix.rows()) {
            // No reduction lengthens a row.
            row.edit(field, |packed| {
                packed.fill(field.zero());
                for (j, entry) in entries.iter().enumerate() {
                    entry.scatter(packed.get_mut(origin(j)..).unwrap_or_default(), columns);
                }
            });
        }
        reductions
    }
}
