//! The iteration that raises the order by one at a time (M-Basis). It is also the leaf of both
//! recursions.

use gf::{Field, Routine};
use polymat::{Interrupt, Poly, PolyMatrix};

use super::Progress;
use crate::mulders_storjohann::cancelling_factor;

/// A row of the basis, and its residual, which is its product with the series. Each has its columns
/// interleaved in one slice. Moving a slice's start multiplies or divides it by Z.
struct Row<E> {
    basis: Vec<E>,
    basis_start: usize,
    basis_len: usize,
    residual: Vec<E>,
    residual_start: usize,
    /// −1 over the last non-zero constant term of the residual, once it has been needed.
    factor: Option<E>,
    is_pivot: bool,
}

struct Iteration<'a, E> {
    rows: &'a mut [Row<E>],
    degrees: &'a mut [i64],
    columns: usize,
    order: usize,
    /// The iteration stops once [`Progress::fall`] has reached this.
    fall_limit: usize,
}

/// Raises the order up to `order`, but stops early if the basis settles or its fall reaches
/// `fall_limit`. `degrees` holds the rows' shifted degrees less the order.
pub(crate) fn advance<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    degrees: &mut [i64],
    order: usize,
    fall_limit: usize,
) -> Progress<F::Elem> {
    // Columns that are zero up to the order would only lengthen every row.
    let is_live =
        |entry: &Poly<F::Elem>| entry.coefficients().iter().take(order).any(|&c| !field.is_zero(c));
    let live: Vec<usize> =
        (0..series.column_count()).filter(|&j| series.rows().any(|row| is_live(&row[j]))).collect();
    let size = series.row_count();
    let columns = live.len();
    let mut rows: Vec<_> =
        (0..size).map(|index| Row::new(field, series, &live, index, order)).collect();
    let progress = field.run(Iteration { rows: &mut rows, degrees, columns, order, fall_limit });
    let basis = PolyMatrix::from_fn(size, size, |i, j| {
        let packed = &rows[i].basis[rows[i].basis_start..][..rows[i].basis_len];
        let mut entry = Poly::zero();
        entry.gather(field, &packed[j..], size);
        entry
    });
    Progress { basis, ..progress }
}

impl<E: Copy> Routine<E> for Iteration<'_, E> {
    type Output = Progress<E>;

    #[inline(always)]
    fn run<F: Field<Elem = E>>(self, field: &F) -> Progress<E> {
        let Self { rows, degrees, columns, order, fall_limit } = self;
        let size = rows.len();
        let mut owners = vec![None; columns];
        let mut ranking: Vec<usize> = (0..size).collect();
        let mut progress = Progress {
            basis: PolyMatrix::default(),
            order: 0,
            fall: 0,
            settled: false,
            reductions: 0,
        };
        while progress.order < order && progress.fall < fall_limit {
            Interrupt::checkpoint();
            // Eliminate the constant terms. Each row is reduced only by rows of no higher degree.
            let remaining = (order - progress.order) * columns;
            rank(&mut ranking, degrees);
            owners.fill(None);
            for &row in &ranking {
                rows[row].is_pivot = false;
                for column in (0..columns).rev() {
                    if field.is_zero(rows[row].constant(column)) {
                        continue;
                    }
                    let owner = *owners[column].get_or_insert(row);
                    let Ok([target, source]) = rows.get_disjoint_mut([row, owner]) else {
                        rows[row].is_pivot = true;
                        break;
                    };
                    target.cancel(field, source, column, remaining);
                    progress.reductions += 1;
                }
            }
            if rows.iter().all(|row| row.is_pivot) {
                progress.settled = true;
                break;
            }
            // A pivot row gains the next order by a factor Z. The other rows have that order
            // already.
            for (row, degree) in rows.iter_mut().zip(&mut *degrees) {
                if row.is_pivot {
                    row.basis_start -= size;
                    row.basis_len += size;
                } else {
                    row.residual_start += columns;
                    row.factor = None;
                    *degree -= 1;
                    progress.fall += 1;
                }
            }
            progress.order += 1;
        }
        progress
    }
}

/// Sorts rows by degree. This is a function of its own so that the sort is compiled once, and not
/// for each field.
fn rank(rows: &mut [usize], degrees: &[i64]) {
    rows.sort_unstable_by_key(|&row| (degrees[row], row));
}

impl<E: Copy> Row<E> {
    fn new<F: Field<Elem = E>>(
        field: &F,
        series: &PolyMatrix<E>,
        live: &[usize],
        index: usize,
        order: usize,
    ) -> Self {
        let size = series.row_count();
        let columns = live.len();
        let mut residual = vec![field.zero(); (order + 1) * columns + field.lanes()];
        for (column, entry) in live.iter().map(|&j| &series[index][j]).enumerate() {
            entry.scatter(&mut residual[column..][..order * columns], columns);
        }
        let mut basis = vec![field.zero(); (2 * order + 1) * size + field.lanes()];
        let basis_start = order * size;
        basis[basis_start + index] = field.one();
        Self {
            basis,
            basis_start,
            basis_len: size,
            residual,
            residual_start: 0,
            factor: None,
            is_pivot: false,
        }
    }

    #[inline(always)]
    fn constant(&self, column: usize) -> E {
        self.residual[self.residual_start + column]
    }

    /// Cancels the constant term in `column` by a multiple of `source`. Only the first `remaining`
    /// elements of the residual still matter.
    #[inline(always)]
    fn cancel<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        source: &mut Self,
        column: usize,
        remaining: usize,
    ) {
        let pivot = source.constant(column);
        let factor = *source.factor.get_or_insert_with(|| cancelling_factor(field, pivot));
        let c = field.mul(self.constant(column), factor);
        let [residual_len, basis_len] =
            [remaining, source.basis_len].map(|len| len.next_multiple_of(field.lanes()));
        let residual = &source.residual[source.residual_start..][..residual_len];
        field.axpy(&mut self.residual[self.residual_start..][..residual_len], c, residual);
        let basis = &source.basis[source.basis_start..][..basis_len];
        field.axpy(&mut self.basis[self.basis_start..][..basis_len], c, basis);
        self.basis_len = self.basis_len.max(source.basis_len);
        self.factor = None;
    }
}
