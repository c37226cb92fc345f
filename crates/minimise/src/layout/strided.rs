//! Copies between a polynomial and every m-th element of a packed row.
//!
//! A stride that is known when compiling spares each entry a division and each element a bounds
//! check, which on short rows is most of the work.

macro_rules! with_constant_stride {
    ($stride:expr, $fixed:ident $arguments:tt, $otherwise:expr) => {
        match $stride {
            2 => $fixed::<_, 2> $arguments,
            3 => $fixed::<_, 3> $arguments,
            4 => $fixed::<_, 4> $arguments,
            5 => $fixed::<_, 5> $arguments,
            6 => $fixed::<_, 6> $arguments,
            7 => $fixed::<_, 7> $arguments,
            _ => $otherwise,
        }
    };
}

/// Sets `dst[origin + i · stride]` to `src[i]`.
#[inline(always)]
pub(crate) fn scatter<E: Copy>(dst: &mut [E], origin: usize, stride: usize, src: &[E]) {
    #[inline(always)]
    fn fixed<E: Copy, const STRIDE: usize>(dst: &mut [E], src: &[E]) {
        dst.as_chunks_mut::<STRIDE>().0.iter_mut().zip(src).for_each(|(group, &c)| group[0] = c);
    }
    // The last element has no whole stride after it.
    let Some((&last, rest)) = src.split_last() else { return };
    let dst = &mut dst[origin..=origin + rest.len() * stride];
    dst[rest.len() * stride] = last;
    with_constant_stride!(
        stride,
        fixed(dst, rest),
        dst.iter_mut().step_by(stride).zip(rest).for_each(|(place, &c)| *place = c)
    );
}

/// Sets `dst` to the elements `src[origin + i · stride]`.
#[inline(always)]
pub(crate) fn gather<E: Copy>(dst: &mut Vec<E>, src: &[E], origin: usize, stride: usize) {
    #[inline(always)]
    fn fixed<E: Copy, const STRIDE: usize>(dst: &mut Vec<E>, src: &[E]) {
        let (groups, rest) = src.as_chunks::<STRIDE>();
        dst.extend(groups.iter().map(|group| group[0]));
        if let Some(&last) = rest.first() {
            dst.push(last);
        }
    }
    let src = src.get(origin..).unwrap_or_default();
    dst.clear();
    with_constant_stride!(stride, fixed(dst, src), dst.extend(src.iter().step_by(stride)));
}
