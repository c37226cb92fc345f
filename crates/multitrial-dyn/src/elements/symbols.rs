//! An owned list of elements, and its conversion from a field's own type.

use std::fmt;

use multitrial::gf::{FiniteField, Integer};

use super::{Number, Slice};

/// A list of numbers. Every number takes as many bytes as the largest needs, so a list of bytes
/// stays one byte for each.
///
/// The list belongs to no field. A function that takes it checks that its numbers are elements.
///
/// ```
/// use multitrial_dyn::{Slice, Symbols};
///
/// let mut symbols = Symbols::from(Slice::from(&b"hi"[..]));
/// symbols.push(&1000.into());
/// assert_eq!(symbols, [104, 105, 1000].into());
/// assert_eq!(symbols.as_slice().to_vec::<u16>(), Some(vec![104, 105, 1000]));
/// assert_eq!(symbols.as_slice().to_vec::<u8>(), None);
/// ```
#[derive(Clone)]
pub struct Symbols {
    /// The bytes in each number, which are laid out as in a [`Slice`].
    width: usize,
    bytes: Vec<u8>,
}

/// The bytes in each number of a list whose numbers are at most `largest`.
#[inline]
fn width_of(largest: &Number) -> usize {
    match *largest.words() {
        [0..0x100] => 1,
        [0x100..0x1_0000] => 2,
        [0x1_0000..0x1_0000_0000] => 4,
        ref words => 8 * words.len(),
    }
}

impl Symbols {
    /// An empty list.
    pub const fn new() -> Self {
        Self { width: 1, bytes: Vec::new() }
    }

    /// The whole list, borrowed.
    #[inline]
    pub fn as_slice(&self) -> Slice<'_> {
        Slice { width: self.width, bytes: &self.bytes }
    }

    /// How many numbers there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.as_slice().len()
    }

    /// Whether the list has no numbers.
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The number at `index`, if there is one.
    pub fn get(&self, index: usize) -> Option<Number> {
        self.as_slice().get(index)
    }

    /// The numbers, in order.
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Number> + ExactSizeIterator {
        self.as_slice().iter()
    }

    /// Sets the length, by dropping numbers from the end or appending zeros. As with `Vec`, a
    /// length that does not fit in memory aborts the program.
    #[inline]
    pub fn resize(&mut self, len: usize) {
        self.bytes.resize(len.saturating_mul(self.width), 0);
    }

    /// Appends a number.
    #[inline]
    pub fn push(&mut self, number: &Number) {
        self.widen(width_of(number));
        self.push_words(number.words());
    }

    /// Appends numbers.
    #[inline]
    pub fn extend_from_slice<'a>(&mut self, more: impl Into<Slice<'a>>) {
        let more = more.into();
        self.widen(more.width);
        if more.width == self.width {
            self.bytes.extend_from_slice(more.bytes);
        } else {
            more.iter().for_each(|number| self.push_words(number.words()));
        }
    }

    /// Overwrites the list with the numbers of `elements`. None of them may be above `largest`.
    #[inline]
    pub(crate) fn write<F: FiniteField>(
        &mut self,
        field: &F,
        largest: &Number,
        elements: &[F::Elem],
    ) {
        self.width = width_of(largest);
        let number = |a| field.number_u64(a);
        // To save compile time, a width gets its own loop only if a field with elements of this
        // size can have that width.
        match self.width {
            1 if const { size_of::<F::Elem>() <= 2 } => self.fill(elements, |a| [number(a) as u8]),
            2 if const { size_of::<F::Elem>() == 2 } => {
                self.fill(elements, |a| (number(a) as u16).to_ne_bytes());
            }
            4 if const { matches!(size_of::<F::Elem>(), 4 | 8) } => {
                self.fill(elements, |a| (number(a) as u32).to_ne_bytes());
            }
            8 if const { size_of::<F::Elem>() == 8 } => {
                self.fill(elements, |a| number(a).to_ne_bytes());
            }
            _ => self.write_any(field, elements),
        }
    }

    #[inline(never)]
    fn write_any<F: FiniteField>(&mut self, field: &F, elements: &[F::Elem]) {
        self.bytes.clear();
        for &a in elements {
            self.push_integer(&field.number(a));
        }
    }

    #[inline(always)]
    fn fill<E: Copy, const WIDTH: usize>(
        &mut self,
        elements: &[E],
        bytes: impl Fn(E) -> [u8; WIDTH],
    ) {
        /// As arguments of a separate function, the two slices are known not to overlap. The
        /// compiler then needs no second copy of the loop for the case that they do.
        #[inline(never)]
        fn convert<E: Copy, T>(places: &mut [T], elements: &[E], bytes: impl Fn(E) -> T) {
            places.iter_mut().zip(elements).for_each(|(place, &a)| *place = bytes(a));
        }
        self.bytes.resize(elements.len() * WIDTH, 0);
        convert(self.bytes.as_chunks_mut().0, elements, bytes);
    }

    /// Appends a number, which must fit the list's width.
    fn push_integer(&mut self, number: &Integer) {
        self.push_words(&number.words()[..self.width.div_ceil(8)]);
    }

    /// Appends a number, which must fit the list's width.
    #[inline]
    fn push_words(&mut self, words: &[u64]) {
        match self.width {
            1 => self.bytes.push(words[0] as u8),
            2 => self.bytes.extend((words[0] as u16).to_ne_bytes()),
            4 => self.bytes.extend((words[0] as u32).to_ne_bytes()),
            width => {
                let end = self.bytes.len() + width;
                self.bytes.extend_from_slice(bytemuck::cast_slice(words));
                self.bytes.resize(end, 0);
            }
        }
    }

    #[inline]
    fn widen(&mut self, width: usize) {
        if width > self.width {
            self.copy_at_width(width);
        }
    }

    #[cold]
    fn copy_at_width(&mut self, width: usize) {
        let narrow = std::mem::replace(self, Self { width, bytes: Vec::new() });
        narrow.iter().for_each(|number| self.push_words(number.words()));
    }
}

impl Default for Symbols {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> From<&'a Symbols> for Slice<'a> {
    #[inline]
    fn from(symbols: &'a Symbols) -> Self {
        symbols.as_slice()
    }
}

impl From<Slice<'_>> for Symbols {
    fn from(slice: Slice<'_>) -> Self {
        Self { width: slice.width, bytes: slice.bytes.to_vec() }
    }
}

impl<const N: usize> From<[u64; N]> for Symbols {
    fn from(numbers: [u64; N]) -> Self {
        numbers.into_iter().collect()
    }
}

impl<T: Into<Number>> FromIterator<T> for Symbols {
    fn from_iter<I: IntoIterator<Item = T>>(numbers: I) -> Self {
        let mut symbols = Self::new();
        numbers.into_iter().for_each(|number| symbols.push(&number.into()));
        symbols
    }
}

impl PartialEq for Symbols {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Symbols {}

impl fmt::Debug for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}
