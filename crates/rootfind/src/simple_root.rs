//! The first few terms of a simple root, in scalar arithmetic. The next coefficient of Q(X, root)
//! is linear in the root's next term, always with the same slope, so Q itself need not be
//! rewritten.

use gf::Field;
use smallvec::SmallVec;

use crate::univariate::INLINE_ROWS;

/// Up to this many terms, calls to slice kernels cost more than they save.
pub(crate) const MAX_TERMS: usize = 8;

/// Fills in `root` after its first term, which is a simple root of Q(0, Y). `rows` are the
/// coefficients of Q from the highest power of Y down.
pub(crate) fn extend<'a, F: Field>(
    field: &F,
    rows: impl Iterator<Item = &'a [F::Elem]>,
    root: &mut [F::Elem],
) {
    let zero = field.zero();
    let start = root[0];
    // These are the partial sums of Horner's rule as series, each with its derivative in Y at the
    // root's first term.
    let mut sums: SmallVec<[_; INLINE_ROWS]> = SmallVec::new();
    let mut value = zero;
    let mut slope = zero;
    for row in rows {
        let mut sum: [_; MAX_TERMS] = std::array::from_fn(|i| row.get(i).copied().unwrap_or(zero));
        slope = field.add(field.mul(slope, start), value);
        value = field.add(field.mul(value, start), sum[0]);
        sum[0] = value;
        sums.push((sum, slope));
    }
    let factor = field.neg(field.inv(slope).unwrap_or(zero));
    for index in 1..root.len().min(MAX_TERMS) {
        let Some(((first, _), later)) = sums.split_first_mut() else { return };
        let mut higher = &*first;
        for (sum, _) in later {
            for (j, &term) in root[..index].iter().enumerate() {
                sum[index] = field.add(sum[index], field.mul(term, higher[index - j]));
            }
            higher = sum;
        }
        root[index] = field.mul(higher[index], factor);
        for (sum, derivative) in &mut sums[1..] {
            sum[index] = field.add(sum[index], field.mul(*derivative, root[index]));
        }
    }
}
