//! The two-dimensional kernels as sequences of one-dimensional calls, for fields that have no
//! vector kernels.

pub(crate) fn convolve<E: Copy + Eq>(
    zero: E,
    dst: &mut [E],
    skip: usize,
    a: &[E],
    b: &[E],
    mut axpy: impl FnMut(&mut [E], E, &[E]),
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    for (j, &c) in short.iter().enumerate().filter(|&(_, &c)| c != zero) {
        if let (Some(dst), Some(src)) =
            (dst.get_mut(j.saturating_sub(skip)..), long.get(skip.saturating_sub(j)..))
        {
            axpy(dst, c, src);
        }
    }
}

pub(crate) fn combine_rows<E: Copy>(
    weights: &[E],
    mut matrix: &[E],
    stride: usize,
    mut add_row: impl FnMut(E, &[E]),
) {
    for &c in weights {
        add_row(c, matrix);
        matrix = matrix.get(stride..).unwrap_or_default();
    }
}

pub(crate) fn multiply_add_terms<E>(
    sum: &mut [E],
    values: &[E],
    terms: &[[usize; 2]],
    multiply_add: impl Fn(&mut [E], &[E], &[E]),
) {
    let len = sum.len();
    for &[a, b] in terms {
        multiply_add(sum, &values[a..][..len], &values[b..][..len]);
    }
}
