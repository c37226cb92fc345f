//! Elements of any field, by their numbers.

use multitrial::gf::{FiniteField, Integer};

/// One element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    Small(u64),
    Large(Box<Integer>),
}

impl From<Integer> for Number {
    fn from(number: Integer) -> Self {
        number.to_u64().map_or_else(|| Self::Large(Box::new(number)), Self::Small)
    }
}

impl Number {
    pub(crate) fn integer(&self) -> Integer {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Large(large) => **large,
        }
    }

    /// The readers have checked that it is below the order.
    pub(super) fn element<F: FiniteField>(&self, field: &F) -> F::Elem {
        let element = match self {
            Self::Small(small) => field.element_u64(*small),
            Self::Large(large) => field.element(large),
        };
        element.unwrap_or(field.zero())
    }
}

/// A list of elements, each in the same number of 64-bit words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symbols {
    width: usize,
    words: Vec<u64>,
}

impl Symbols {
    pub(super) fn new(width: usize) -> Self {
        Self { width, words: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.width
    }

    /// Drops symbols, or adds zeros.
    pub(crate) fn resize(&mut self, len: usize) {
        self.words.resize(len * self.width, 0);
    }

    pub(crate) fn push(&mut self, number: &Number) {
        match number {
            Number::Small(small) => {
                self.words.push(*small);
                self.words.extend((1..self.width).map(|_| 0));
            }
            Number::Large(large) => self.words.extend(&large.words()[..self.width]),
        }
    }

    /// For a field whose elements take one word.
    pub(crate) fn push_bytes(&mut self, bytes: &[u8]) {
        self.words.extend(bytes.iter().map(|&byte| u64::from(byte)));
    }

    pub(crate) fn set(&mut self, other: &Self, range: std::ops::Range<usize>) {
        other.words[range.start * self.width..range.end * self.width].clone_into(&mut self.words);
    }

    /// The numbers, if each takes one word.
    pub(crate) fn small(&self) -> Option<&[u64]> {
        (self.width == 1).then_some(&self.words)
    }

    pub(crate) fn get(&self, index: usize) -> Integer {
        Integer::from_words(&self.words[index * self.width..][..self.width]).unwrap_or_default()
    }

    pub(crate) fn integers(&self) -> impl Iterator<Item = Integer> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Sets `elements` to the symbols in `range`, which the readers have checked.
    pub(super) fn read<F: FiniteField>(
        &self,
        field: &F,
        range: std::ops::Range<usize>,
        elements: &mut Vec<F::Elem>,
    ) {
        elements.clear();
        match self.small() {
            Some(small) => elements
                .extend(small[range].iter().map(|&n| field.element_u64(n).unwrap_or(field.zero()))),
            None => elements
                .extend(range.map(|index| field.element(&self.get(index)).unwrap_or(field.zero()))),
        }
    }

    pub(super) fn write<F: FiniteField>(&mut self, field: &F, elements: &[F::Elem]) {
        self.words.clear();
        match self.width {
            1 => self.words.extend(elements.iter().map(|&a| field.number_u64(a))),
            width => {
                elements.iter().for_each(|&a| self.words.extend(&field.number(a).words()[..width]))
            }
        }
    }
}
