//! Copies between a polynomial and every m-th element of a slice.

use gf::Field;

use crate::Poly;

/// Calls `$fixed` with a small stride as a constant. That spares each call a division and each
/// element a bounds check, which on short polynomials of small elements is most of the work.
macro_rules! with_constant_stride {
    ($stride:expr, $fixed:ident $arguments:tt, $otherwise:expr) => {
        match $stride {
            _ if const { size_of::<E>() > 4 } => $otherwise,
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

impl<E: Copy> Poly<E> {
    /// Sets the polynomial's coefficient i to `src[i · stride]`. A stride of 0 counts as 1.
    pub fn gather<F: Field<Elem = E>>(&mut self, field: &F, src: &[E], stride: usize) {
        #[inline(always)]
        fn fixed<E: Copy, const STRIDE: usize>(dst: &mut Vec<E>, src: &[E]) {
            let (groups, rest) = src.as_chunks::<STRIDE>();
            dst.extend(groups.iter().map(|group| group[0]));
            if let Some(&last) = rest.first() {
                dst.push(last);
            }
        }
        self.edit(
            field,
            #[inline(always)]
            |terms| {
                terms.clear();
                with_constant_stride!(
                    stride,
                    fixed(terms, src),
                    terms.extend(src.iter().step_by(stride.max(1)))
                );
            },
        );
    }

    /// Writes the polynomial's coefficient i to `dst[i · stride]`, as far as `dst` goes. A stride
    /// of 0 counts as 1.
    pub fn scatter(&self, dst: &mut [E], stride: usize) {
        #[inline(always)]
        fn fixed<E: Copy, const STRIDE: usize>(dst: &mut [E], src: &[E]) {
            let (groups, rest) = dst.as_chunks_mut::<STRIDE>();
            if let (Some(place), Some(&c)) = (rest.first_mut(), src.get(groups.len())) {
                *place = c;
            }
            groups.iter_mut().zip(src).for_each(|(group, &c)| group[0] = c);
        }
        let src = self.coefficients();
        with_constant_stride!(
            stride,
            fixed(dst, src),
            dst.iter_mut().step_by(stride.max(1)).zip(src).for_each(|(place, &c)| *place = c)
        );
    }
}
