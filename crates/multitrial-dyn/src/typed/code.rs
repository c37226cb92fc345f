//! A code over any field.

use multitrial::gf::FiniteField;
use multitrial::{Code, CodeBuilder, CodeError, Decoder, Dimensions, Options};

use super::decoder::{AnyDecoder, TypedDecoder};
use crate::{Number, Slice, Symbols};

/// `largest` is that of the field's numbers.
pub(crate) trait AnyCode: Send + Sync {
    fn is_systematic(&self) -> bool;
    /// The points and the multipliers.
    fn columns(&self, largest: &Number) -> [Symbols; 2];
    fn encode(&self, largest: &Number, message: Slice<'_>) -> Result<Symbols, CodeError>;
    fn decoder(&self, options: &Options) -> Result<Box<dyn AnyDecoder>, multitrial::Error>;
}

pub(super) fn build<F: FiniteField>(
    field: &F,
    description: &crate::CodeBuilder,
    size: Dimensions,
) -> Result<Code<F>, CodeError> {
    let crate::CodeBuilder { standard, roots, points, multipliers, max_length, .. } = description;
    let (own, length, dimension) = (field.clone(), size.length(), size.dimension());
    let elements = |symbols: &Symbols| symbols.as_slice().elements(field);
    let mut builder = match (standard, roots, points) {
        (Some(standard), ..) => return standard.code(own, Some(length), Some(dimension)),
        (_, Some(roots), _) => CodeBuilder::cyclic(own, length, dimension, roots.clone()),
        (.., Some(points)) => CodeBuilder::with_points(own, elements(points), dimension),
        _ => CodeBuilder::new(own, length, dimension),
    };
    builder = multipliers.iter().map(elements).fold(builder, CodeBuilder::multipliers);
    max_length.iter().copied().fold(builder, CodeBuilder::max_length).build()
}

impl<F: FiniteField + 'static> AnyCode for Code<F> {
    fn is_systematic(&self) -> bool {
        Code::is_systematic(self)
    }

    fn columns(&self, largest: &Number) -> [Symbols; 2] {
        let [mut points, mut multipliers] = Default::default();
        Symbols::write(&mut points, self.field(), largest, self.points().as_slice());
        Symbols::write(&mut multipliers, self.field(), largest, self.multipliers());
        [points, multipliers]
    }

    fn encode(&self, largest: &Number, message: Slice<'_>) -> Result<Symbols, CodeError> {
        let mut codeword = Symbols::new();
        let elements = Code::encode(self, &message.elements(self.field()))?;
        codeword.write(self.field(), largest, &elements);
        Ok(codeword)
    }

    fn decoder(&self, options: &Options) -> Result<Box<dyn AnyDecoder>, multitrial::Error> {
        Ok(Box::new(TypedDecoder::new(Decoder::with_options(self.clone(), options)?)))
    }
}
