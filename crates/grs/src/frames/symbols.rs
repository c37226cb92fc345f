//! Between the bytes of a word or a message, and its symbols.

use gf::{FiniteField, Integer};

use super::FrameFormat;
use crate::CodeError;

impl FrameFormat {
    /// Sets `symbols` to those in the bytes of a word or a message. Those at the `erased` positions
    /// may be anything.
    ///
    /// # Errors
    /// If another is outside the field.
    #[doc(hidden)] // For the frame decoder of `multitrial`.
    pub fn read_symbols<F: FiniteField>(
        &self,
        field: &F,
        bytes: &[u8],
        erased: &[usize],
        symbols: &mut Vec<F::Elem>,
    ) -> Result<(), CodeError> {
        let (numbers, mut inside) = (bytes.chunks_exact(self.symbol_len()), true);
        let mut or_zero = |element: Option<F::Elem>| {
            inside &= element.is_some();
            element.unwrap_or(field.zero())
        };
        symbols.clear();
        match self.symbol_len() {
            // Two loops, so that each is vectorised.
            1 => {
                or_zero(
                    field.element_u64(bytes.iter().fold(0, |most, &byte| byte.max(most)).into()),
                );
                let element = |&byte: &u8| field.element_u64(byte.into()).unwrap_or(field.zero());
                symbols.extend(bytes.iter().map(element))
            }
            2..=8 => {
                symbols.extend(numbers.map(|part| or_zero(field.element_u64(self.small(part)))))
            }
            _ => symbols.extend(numbers.map(|part| or_zero(field.element(&self.number(part))))),
        }
        if inside { Ok(()) } else { self.check_symbols(bytes, erased, field.order()) }
    }

    fn check_symbols(
        &self,
        bytes: &[u8],
        erased: &[usize],
        order: Integer,
    ) -> Result<(), CodeError> {
        let mut numbers: Vec<_> = bytes.chunks_exact(self.symbol_len()).map(Some).collect();
        erased.iter().for_each(|&position| _ = numbers.get_mut(position).map(Option::take));
        let outside = numbers.iter().enumerate().find_map(|(position, part)| {
            Some((position, part.map(|part| self.number(part)).filter(|&number| number >= order)?))
        });
        outside.map_or(Ok(()), |(position, symbol)| {
            let (symbol, order) = (Box::new(symbol), Box::new(order));
            Err(CodeError::NotAnElement { list: "word or message", position, symbol, order })
        })
    }

    /// Adds the bytes of `symbols` to `bytes`.
    #[doc(hidden)] // For the frame decoder of `multitrial`.
    pub fn write_symbols<F: FiniteField>(
        &self,
        field: &F,
        symbols: &[F::Elem],
        bytes: &mut Vec<u8>,
    ) {
        match self.symbol_len() {
            1 => bytes.extend(symbols.iter().map(|&a| field.number_u64(a) as u8)),
            2..=8 => symbols.iter().for_each(|&a| self.push(&[field.number_u64(a)], bytes)),
            _ => symbols.iter().for_each(|&a| self.push(field.number(a).words(), bytes)),
        }
    }

    fn small(&self, bytes: &[u8]) -> u64 {
        let append = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        match self.framing.little_endian {
            true => bytes.iter().rfold(0, append),
            false => bytes.iter().fold(0, append),
        }
    }

    fn number(&self, bytes: &[u8]) -> Integer {
        let read = if self.framing.little_endian {
            Integer::from_le_bytes
        } else {
            Integer::from_be_bytes
        };
        read(bytes).expect("a symbol is no longer than its field's order")
    }

    fn push(&self, words: &[u64], bytes: &mut Vec<u8>) {
        let rising =
            (0..self.symbol_len()).map(|index| (words[index / 8] >> (index % 8 * 8)) as u8);
        if self.framing.little_endian { bytes.extend(rising) } else { bytes.extend(rising.rev()) }
    }
}
