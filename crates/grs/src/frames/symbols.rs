//! Between the bytes of a word or a message, and its symbols.

use gf::{FiniteField, Integer};

use super::format::FrameFormat;
use crate::{CodeError, packed};

impl FrameFormat {
    /// Reads the bytes of a word or a message into `symbols`. The bytes at the `erased` positions
    /// may be anything. Packed bytes give eight symbols each, with their padding.
    ///
    /// # Errors
    /// If a symbol that is not erased is outside the field.
    pub fn read_symbols<F: FiniteField>(
        &self,
        field: &F,
        bytes: &[u8],
        erased: &[usize],
        symbols: &mut Vec<F::Elem>,
    ) -> Result<(), CodeError> {
        if self.is_packed() {
            packed::unpack([field.zero(), field.one()], bytes, symbols);
            return Ok(());
        }
        let numbers = bytes.chunks_exact(self.symbol_len());
        let mut inside = true;
        let mut or_zero = |element: Option<F::Elem>| {
            inside &= element.is_some();
            element.unwrap_or(field.zero())
        };
        let byte_order = self.framing.byte_order;
        symbols.clear();
        match self.symbol_len() {
            // The check and the conversion are separate loops, so that each is vectorised.
            1 => {
                if field.element_u64(u8::MAX.into()).is_none() {
                    or_zero(
                        field
                            .element_u64(bytes.iter().fold(0, |most, &byte| byte.max(most)).into()),
                    );
                }
                let element = |&byte: &u8| field.element_u64(byte.into()).unwrap_or(field.zero());
                symbols.extend(bytes.iter().map(element))
            }
            2..=8 => symbols
                .extend(numbers.map(|part| or_zero(field.element_u64(byte_order.small(part))))),
            _ => {
                symbols.extend(numbers.map(|part| or_zero(field.element(&byte_order.number(part)))))
            }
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
            let number = self.framing.byte_order.number((*part)?);
            (number >= order).then_some((position, number))
        });
        outside.map_or(Ok(()), |(position, symbol)| {
            let symbol = Box::new(symbol);
            let order = Box::new(order);
            Err(CodeError::NotAnElement { list: "word or message", position, symbol, order })
        })
    }

    /// Adds the bytes of `symbols` to `bytes`.
    pub fn write_symbols<F: FiniteField>(
        &self,
        field: &F,
        symbols: &[F::Elem],
        bytes: &mut Vec<u8>,
    ) {
        let byte_order = self.framing.byte_order;
        let width = self.symbol_len();
        match width {
            1 if self.is_packed() => packed::pack(field.zero(), symbols, bytes),
            1 => bytes.extend(symbols.iter().map(|&a| field.number_u64(a) as u8)),
            2..=8 => {
                symbols.iter().for_each(|&a| byte_order.push(&[field.number_u64(a)], width, bytes))
            }
            _ => {
                symbols.iter().for_each(|&a| byte_order.push(field.number(a).words(), width, bytes))
            }
        }
    }
}
