//! Borrowed elements, and their way into a field's own type.

use std::any::Any;
use std::fmt;
use std::ops::Range;

use multitrial::gf::{FiniteField, Integer};
use smallvec::SmallVec;

use super::Number;

/// A borrowed list of numbers: some [`Symbols`](crate::Symbols), or a slice of unsigned integers.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    /// The bytes of a number: 1, 2, 4, or whole words of 8, lowest word first.
    pub(super) width: usize,
    /// In the machine's own order.
    pub(super) bytes: &'a [u8],
}

/// Runs `$body` on an iterator of `u64` that is compiled for the slice's width, or else `$wide`.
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

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    /// The number at `index`, if there is one.
    pub fn get(self, index: usize) -> Option<Number> {
        self.iter().nth(index)
    }

    /// The numbers in `range`, as far as there are any.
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

    /// The numbers as bytes, if that is how they are held. Results over a field of at most 256
    /// elements always are.
    #[inline]
    pub fn as_bytes(self) -> Option<&'a [u8]> {
        (self.width == 1).then_some(self.bytes)
    }

    /// The numbers as two bytes each, in the machine's order, if that is how they are held.
    #[inline]
    pub fn as_pairs(self) -> Option<&'a [[u8; 2]]> {
        (self.width == 2).then_some(self.bytes.as_chunks().0)
    }

    /// The numbers as another type of integer, if each fits it.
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
        let small = largest.to_u64().unwrap_or(u64::MAX);
        self.width <= 8 && small >= u64::MAX >> (64 - 8 * self.width)
            || self.each_is_within(largest, small)
    }

    /// `small` is `largest`, or as near as a word gets.
    fn each_is_within(self, largest: &Number, small: u64) -> bool {
        // No early exit, so that the loop is vectorised, and in the narrowest lanes that will do.
        if let Some(pairs) = self.as_pairs() {
            let within = |&pair| u16::from_ne_bytes(pair) <= small as u16;
            return pairs.iter().fold(true, |all, pair| all & within(pair));
        }
        with_small!(
            self,
            |numbers| numbers.fold(true, |all, number| all & (number <= small)),
            self.iter().all(|number| number <= *largest)
        )
    }

    /// Sets `elements`. Numbers outside the field, which only erased positions have, may become any.
    #[inline]
    pub(crate) fn read<F: FiniteField>(self, field: &F, elements: &mut Vec<F::Elem>) {
        // Short elements are their own numbers, so a copy will do.
        let typed: &mut dyn Any = elements;
        if let (Some(own), Some(bytes)) = (typed.downcast_mut::<Vec<u8>>(), self.as_bytes()) {
            own.clear();
            return own.extend_from_slice(bytes);
        }
        if let (Some(own), Some(pairs)) = (typed.downcast_mut::<Vec<u16>>(), self.as_pairs()) {
            own.resize(pairs.len(), 0);
            return bytemuck::cast_slice_mut(own).copy_from_slice(pairs);
        }
        self.convert(field, elements);
    }

    #[inline(never)]
    fn convert<F: FiniteField>(self, field: &F, elements: &mut Vec<F::Elem>) {
        let element = |number: u64| field.element_u64(number).unwrap_or(field.zero());
        elements.clear();
        if const { size_of::<F::Elem>() <= 8 } {
            with_small!(self, |numbers| return elements.extend(numbers.map(element)), {});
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
        let one = Self { bytes: &self.bytes[index * self.width..][..self.width], ..self };
        with_small!(one, |numbers| numbers.sum::<u64>().into(), one.large())
    }

    fn large(self) -> Number {
        let words = self.bytes.as_chunks().0.iter().map(|&word| u64::from_ne_bytes(word));
        Integer::from_words(&SmallVec::<[u64; 16]>::from_iter(words)).unwrap_or_default().into()
    }
}

/// It skips without making the numbers between, which a mapped range would not.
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

/// Arrays convert from one type alone, so that a literal needs no suffix.
impl<'a, const N: usize> From<&'a [u64; N]> for Slice<'a> {
    fn from(numbers: &'a [u64; N]) -> Self {
        numbers[..].into()
    }
}

/// By the numbers, however they are held.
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
