//! A borrowed list of elements, and its conversion to a field's own type.

use std::any::Any;
use std::fmt;
use std::ops::Range;

use multitrial::gf::{FiniteField, Integer};
use smallvec::SmallVec;

use super::Number;

/// The 64-bit words in an [`Integer`].
const INTEGER_WORDS: usize = size_of::<Integer>() / size_of::<u64>();

/// A borrowed list of numbers: some [`Symbols`](crate::Symbols), or a slice of unsigned integers.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    /// The bytes in each number: 1, 2, 4, or a multiple of 8. A number of several 64-bit words has
    /// its lowest word first.
    pub(super) width: usize,
    /// The numbers, in the machine's own byte order.
    pub(super) bytes: &'a [u8],
}

/// Runs `$body` on an iterator of `u64` that is compiled for the slice's width. If the numbers are
/// wider than eight bytes, it runs `$wide` instead.
macro_rules! with_small {
    ($slice:expr, |$numbers:ident| $body:expr, $wide:expr) => {{
        macro_rules! arm {
            ($integer:ty) => {{
                let chunks = $slice.bytes.as_chunks().0.iter();
                let $numbers = chunks.map(|&bytes| u64::from(<$integer>::from_ne_bytes(bytes)));
                $body
            }};
        }
        match $slice.width {
            1 => arm!(u8),
            2 => arm!(u16),
            4 => arm!(u32),
            8 => arm!(u64),
            _ => $wide,
        }
    }};
}

impl<'a> Slice<'a> {
    /// How many numbers there are.
    #[inline]
    pub fn len(self) -> usize {
        if self.width == 1 { self.bytes.len() } else { self.bytes.len() / self.width }
    }

    /// Whether the list has no numbers.
    pub fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    /// The number at `index`, if there is one.
    pub fn get(self, index: usize) -> Option<Number> {
        self.iter().nth(index)
    }

    /// The numbers in `range`. Any part of the range that lies past the end is left out.
    #[inline]
    #[must_use]
    pub fn slice(self, range: Range<usize>) -> Self {
        let place = |index: usize| index.saturating_mul(self.width).min(self.bytes.len());
        Self { bytes: self.bytes.get(place(range.start)..place(range.end)).unwrap_or(&[]), ..self }
    }

    /// The numbers, in order.
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Number> + ExactSizeIterator + use<'a> {
        Numbers { slice: self, indices: 0..self.len() }
    }

    /// The numbers as bytes, if each is stored in one byte. Results over a field of at most 256
    /// elements are always stored so.
    #[inline]
    pub fn as_bytes(self) -> Option<&'a [u8]> {
        (self.width == 1).then_some(self.bytes)
    }

    /// The numbers as pairs of bytes, if each is stored in two bytes. Nothing is copied.
    ///
    /// A pair is in the machine's byte order, so [`u16::from_ne_bytes`] reads it. The result
    /// depends on the storage and not on the values: it is `None` for a slice of `u8` or of `u32`,
    /// however small the numbers are. [`to_vec`](Self::to_vec) converts from any storage.
    ///
    /// ```
    /// use multitrial_dyn::Slice;
    ///
    /// assert_eq!(Slice::from(&[300u16][..]).as_pairs(), Some(&[300u16.to_ne_bytes()][..]));
    /// assert_eq!(Slice::from(&[300u32][..]).as_pairs(), None);
    /// ```
    #[inline]
    pub fn as_pairs(self) -> Option<&'a [[u8; 2]]> {
        (self.width == 2).then_some(self.bytes.as_chunks().0)
    }

    /// The numbers as integers of the type `T`, or `None` if any is too large for that type.
    pub fn to_vec<T: TryFrom<u64>>(self) -> Option<Vec<T>> {
        with_small!(
            self,
            |numbers| numbers.map(|number| number.try_into().ok()).collect(),
            self.iter().map(|number| number.to_u64()?.try_into().ok()).collect()
        )
    }

    /// Whether no number is above `largest`.
    #[inline]
    pub(crate) fn is_within(self, largest: &Number) -> bool {
        let largest_u64 = largest.to_u64().unwrap_or(u64::MAX);
        let width_holds_no_larger =
            self.width <= 8 && largest_u64 >= u64::MAX >> (64 - 8 * self.width);
        width_holds_no_larger || self.each_is_within(largest, largest_u64)
    }

    /// Compares every number with `largest`. `largest_u64` is the same bound, saturated to 64 bits.
    fn each_is_within(self, largest: &Number, largest_u64: u64) -> bool {
        // The loops have no early exit, so that they are vectorised. Pairs are compared as `u16`,
        // which puts the most of them in a vector.
        if let Some(pairs) = self.as_pairs() {
            let within = |&pair| u16::from_ne_bytes(pair) <= largest_u64 as u16;
            return pairs.iter().fold(true, |all, pair| all & within(pair));
        }
        with_small!(
            self,
            |numbers| numbers.fold(true, |all, number| all & (number <= largest_u64)),
            self.iter().all(|number| number <= *largest)
        )
    }

    /// Overwrites `elements` with the elements that have these numbers. A number outside the field
    /// becomes an arbitrary value, which is harmless because only erased positions hold such
    /// numbers.
    #[inline]
    pub(crate) fn read<F: FiniteField>(self, field: &F, elements: &mut Vec<F::Elem>) {
        // An element of one or two bytes is its own number, so a copy is enough.
        let typed: &mut dyn Any = elements;
        if let (Some(own), Some(bytes)) = (typed.downcast_mut::<Vec<u8>>(), self.as_bytes()) {
            own.clear();
            own.extend_from_slice(bytes);
            return;
        }
        if let (Some(own), Some(pairs)) = (typed.downcast_mut::<Vec<u16>>(), self.as_pairs()) {
            own.resize(pairs.len(), 0);
            bytemuck::cast_slice_mut(own).copy_from_slice(pairs);
            return;
        }
        self.convert(field, elements);
    }

    #[inline(never)]
    fn convert<F: FiniteField>(self, field: &F, elements: &mut Vec<F::Elem>) {
        let element = |number: u64| field.element_u64(number).unwrap_or(field.zero());
        elements.clear();
        if const { size_of::<F::Elem>() <= 8 } {
            with_small!(
                self,
                |numbers| {
                    elements.extend(numbers.map(element));
                    return;
                },
                {}
            );
        }
        for number in self.iter() {
            elements.push(number.element(field));
        }
    }

    #[inline(never)]
    pub(crate) fn elements<F: FiniteField>(self, field: &F) -> Vec<F::Elem> {
        let mut elements = Vec::new();
        self.read(field, &mut elements);
        elements
    }

    #[inline(always)]
    fn number(self, index: usize) -> Number {
        let single = Self { bytes: &self.bytes[index * self.width..][..self.width], ..self };
        with_small!(single, |numbers| numbers.sum::<u64>().into(), single.wide_number())
    }

    /// The value of a slice that holds a single number of several words.
    fn wide_number(self) -> Number {
        let words = self.bytes.as_chunks().0.iter().map(|&word| u64::from_ne_bytes(word));
        Integer::from_words(&SmallVec::<[u64; INTEGER_WORDS]>::from_iter(words))
            .unwrap_or_default()
            .into()
    }
}

/// The iterator over a slice. Unlike a mapped range, it skips numbers without constructing them.
struct Numbers<'a> {
    slice: Slice<'a>,
    indices: Range<usize>,
}

impl Iterator for Numbers<'_> {
    type Item = Number;

    #[inline]
    fn next(&mut self) -> Option<Number> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Number> {
        self.indices.nth(skipped).map(|index| self.slice.number(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Numbers<'_> {
    fn next_back(&mut self) -> Option<Number> {
        self.indices.next_back().map(|index| self.slice.number(index))
    }
}

impl ExactSizeIterator for Numbers<'_> {}

macro_rules! from_slices {
    ($($integer:ty),*) => {$(
        impl<'a> From<&'a [$integer]> for Slice<'a> {
            #[inline]
            fn from(numbers: &'a [$integer]) -> Self {
                Self { width: size_of::<$integer>(), bytes: bytemuck::cast_slice(numbers) }
            }
        }

        impl<'a> From<&'a Vec<$integer>> for Slice<'a> {
            fn from(numbers: &'a Vec<$integer>) -> Self {
                numbers[..].into()
            }
        }
    )*};
}

from_slices!(u8, u16, u32, u64);

/// Only arrays of `u64` convert, so that an array literal needs no type suffix.
impl<'a, const N: usize> From<&'a [u64; N]> for Slice<'a> {
    fn from(numbers: &'a [u64; N]) -> Self {
        numbers[..].into()
    }
}

/// Two slices are equal if they have the same numbers, at whatever width each stores them.
impl PartialEq for Slice<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if self.width == other.width {
            self.bytes == other.bytes
        } else {
            self.iter().eq(other.iter())
        }
    }
}

impl Eq for Slice<'_> {}

impl fmt::Debug for Slice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
