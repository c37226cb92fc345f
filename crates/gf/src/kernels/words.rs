//! Elements of several words as plain memory, so that kernels for single words can work on them.

use bytemuck::Pod;

use crate::{Coefficients, Residue};

/// An element that is an array of 64-bit words, lowest first.
///
/// # Safety
/// The type has the layout of `[u64; Self::COUNT]`, and any words are a valid value of it.
pub(crate) unsafe trait Words:
    Copy + Ord + Default + std::fmt::Debug + Send + Sync + 'static
{
    const COUNT: usize = size_of::<Self>() / size_of::<u64>();

    #[inline(always)]
    fn words(&self) -> &[u64] {
        cast(std::slice::from_ref(self))
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        cast_mut(std::slice::from_mut(self))
    }
}

// SAFETY: the type is a transparent wrapper of an array of words.
unsafe impl Words for Coefficients {}

// SAFETY: `Residue` and `Uint` are transparent wrappers of an array of words. A `Uint` must have
// zeros above its `BITS`, but a type that passes the assertion has no such bits.
unsafe impl<const BITS: usize, const LIMBS: usize> Words for Residue<BITS, LIMBS> {
    const COUNT: usize = {
        assert!(BITS == 64 * LIMBS);
        LIMBS
    };
}

/// The memory of `elements`, as integers of at most 64 bits.
#[inline(always)]
pub(crate) fn cast<E: Words, T: Pod>(elements: &[E]) -> &[T] {
    let len = elements.len() * E::COUNT;
    // SAFETY: by the contract of `Words`, the slice is `len` aligned words.
    bytemuck::cast_slice(unsafe {
        std::slice::from_raw_parts(elements.as_ptr().cast::<u64>(), len)
    })
}

/// The mutable form of [`cast`].
#[inline(always)]
pub(crate) fn cast_mut<E: Words, T: Pod>(elements: &mut [E]) -> &mut [T] {
    let len = elements.len() * E::COUNT;
    let start = elements.as_mut_ptr().cast::<u64>();
    // SAFETY: by the contract of `Words`, the slice is `len` aligned words, which may be given any
    // values.
    bytemuck::cast_slice_mut(unsafe { std::slice::from_raw_parts_mut(start, len) })
}
