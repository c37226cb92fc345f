//! Elements of any field, by their numbers.

use std::ops::Range;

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

/// A list of elements. Bytes stay bytes, as raw input must cost little beside a fast decode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symbols {
    Bytes(Vec<u8>),
    /// `width` words of 64 bits for each element.
    Words {
        width: usize,
        words: Vec<u64>,
    },
}

impl Symbols {
    /// For elements of this many bits.
    pub(super) fn new(bits: usize) -> Self {
        if bits <= 8 {
            Self::Bytes(Vec::new())
        } else {
            Self::Words { width: bits.div_ceil(64), words: Vec::new() }
        }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::Words { width, words } => words.len() / width,
        }
    }

    /// Drops symbols, or adds zeros.
    pub(crate) fn resize(&mut self, len: usize) {
        match self {
            Self::Bytes(bytes) => bytes.resize(len, 0),
            Self::Words { width, words } => words.resize(len * *width, 0),
        }
    }

    pub(crate) fn push(&mut self, number: &Number) {
        match (self, number) {
            (Self::Bytes(bytes), Number::Small(small)) => bytes.push(*small as u8),
            (Self::Bytes(bytes), Number::Large(large)) => bytes.push(large.words()[0] as u8),
            (Self::Words { width, words }, Number::Small(small)) => {
                words.push(*small);
                words.extend((1..*width).map(|_| 0));
            }
            (Self::Words { width, words }, Number::Large(large)) => {
                words.extend(&large.words()[..*width])
            }
        }
    }

    pub(crate) fn push_bytes(&mut self, more: &[u8]) {
        match self {
            Self::Bytes(bytes) => bytes.extend_from_slice(more),
            Self::Words { .. } => {
                more.iter().for_each(|&byte| self.push(&Number::Small(byte.into())))
            }
        }
    }

    /// The numbers, if each fits a word.
    pub(crate) fn small(&self) -> Option<impl Iterator<Item = u64>> {
        let (bytes, words): (&[u8], &[u64]) = match self {
            Self::Bytes(bytes) => (bytes, &[]),
            Self::Words { width: 1, words } => (&[], words),
            Self::Words { .. } => return None,
        };
        Some(bytes.iter().map(|&byte| u64::from(byte)).chain(words.iter().copied()))
    }

    pub(crate) fn get(&self, index: usize) -> Integer {
        match self {
            Self::Bytes(bytes) => u64::from(bytes[index]).into(),
            Self::Words { width, words } => {
                Integer::from_words(&words[index * width..][..*width]).unwrap_or_default()
            }
        }
    }

    pub(crate) fn integers(&self) -> impl Iterator<Item = Integer> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Sets `elements` to the symbols in `range`, which the readers have checked.
    pub(super) fn read<F: FiniteField>(
        &self,
        field: &F,
        range: Range<usize>,
        elements: &mut Vec<F::Elem>,
    ) {
        let element = |number: u64| field.element_u64(number).unwrap_or(field.zero());
        elements.clear();
        match self {
            Self::Bytes(bytes) => {
                elements.extend(bytes[range].iter().map(|&byte| element(byte.into())))
            }
            Self::Words { width: 1, words } => {
                elements.extend(words[range].iter().map(|&word| element(word)))
            }
            Self::Words { .. } => elements
                .extend(range.map(|index| field.element(&self.get(index)).unwrap_or(field.zero()))),
        }
    }

    pub(super) fn write<F: FiniteField>(&mut self, field: &F, elements: &[F::Elem]) {
        self.resize(0);
        match self {
            Self::Bytes(bytes) => bytes.extend(elements.iter().map(|&a| field.number_u64(a) as u8)),
            Self::Words { width: 1, words } => {
                words.extend(elements.iter().map(|&a| field.number_u64(a)))
            }
            Self::Words { width, words } => {
                elements.iter().for_each(|&a| words.extend(&field.number(a).words()[..*width]))
            }
        }
    }
}
