//! A code over any field.

use std::ops::Range;

use multitrial::gf::FiniteField;
use multitrial::grs::FrameFormat;
use multitrial::{
    Code, CodeBuilder, CodeError, Decoder, Dimensions, Framing, Options, SoftDecoder, SoftOptions,
};

use super::AnySoftDecoder;
use super::decoder::{AnyDecoder, TypedDecoder};
use crate::{Number, Slice, Symbols};

/// `largest` is that of the field's numbers.
pub(crate) trait AnyCode: Send + Sync {
    fn is_systematic(&self) -> bool;
    fn message_positions(&self) -> Range<usize>;
    fn frame_format(&self, framing: &Framing) -> Result<FrameFormat, CodeError>;
    fn encode_frames(&self, framing: &Framing, data: &[u8]) -> Result<Vec<u8>, CodeError>;
    /// The points and the multipliers.
    fn columns(&self, largest: &Number) -> [Symbols; 2];
    fn encoder(&self) -> Box<dyn AnyEncoder + '_>;
    fn decoder(&self, options: &Options) -> Result<Box<dyn AnyDecoder>, multitrial::Error>;
    fn soft_decoder(
        &self,
        options: &SoftOptions,
    ) -> Result<Box<dyn AnySoftDecoder>, multitrial::Error>;
}

pub(crate) trait AnyEncoder: Send {
    fn encode(
        &mut self,
        largest: &Number,
        message: Slice<'_>,
        codeword: &mut Symbols,
    ) -> Result<(), CodeError>;
}

struct TypedEncoder<'a, F: FiniteField> {
    code: &'a Code<F>,
    message: Vec<F::Elem>,
    codeword: Vec<F::Elem>,
}

impl<F: FiniteField> AnyEncoder for TypedEncoder<'_, F> {
    fn encode(
        &mut self,
        largest: &Number,
        message: Slice<'_>,
        codeword: &mut Symbols,
    ) -> Result<(), CodeError> {
        message.read(self.code.field(), &mut self.message);
        self.code.encode_into(&self.message, &mut self.codeword)?;
        codeword.write(self.code.field(), largest, &self.codeword);
        Ok(())
    }
}

pub(super) fn build<F: FiniteField>(
    field: &F,
    description: &crate::CodeBuilder,
    size: Dimensions,
) -> Result<Code<F>, CodeError> {
    let crate::CodeBuilder { standard, points, multipliers, systematic, max_length, .. } =
        description;
    let (own, length, dimension) = (field.clone(), size.length(), size.dimension());
    let elements = |symbols: &Symbols| symbols.as_slice().elements(field);
    standard.iter().try_for_each(|standard| standard.check_field(field))?;
    let mut builder = match (description.roots(size), points) {
        (Some(roots), _) => CodeBuilder::cyclic(own, length, dimension, roots),
        (_, Some(points)) => {
            CodeBuilder::with_points(own, elements(points), dimension).systematic(*systematic)
        }
        _ => CodeBuilder::new(own, length, dimension).systematic(*systematic),
    };
    builder = multipliers.iter().map(elements).fold(builder, CodeBuilder::multipliers);
    max_length
        .filter(|_| standard.is_none())
        .into_iter()
        .fold(builder, CodeBuilder::max_length)
        .build()
}

impl<F: FiniteField + 'static> AnyCode for Code<F> {
    fn is_systematic(&self) -> bool {
        Code::is_systematic(self)
    }

    fn message_positions(&self) -> Range<usize> {
        Code::message_positions(self)
    }

    fn frame_format(&self, framing: &Framing) -> Result<FrameFormat, CodeError> {
        FrameFormat::new(self, framing)
    }

    fn encode_frames(&self, framing: &Framing, data: &[u8]) -> Result<Vec<u8>, CodeError> {
        Code::encode_frames(self, framing, data)
    }

    fn columns(&self, largest: &Number) -> [Symbols; 2] {
        let [mut points, mut multipliers] = Default::default();
        Symbols::write(&mut points, self.field(), largest, self.points().as_slice());
        Symbols::write(&mut multipliers, self.field(), largest, self.multipliers());
        [points, multipliers]
    }

    fn encoder(&self) -> Box<dyn AnyEncoder + '_> {
        let codeword = vec![self.field().zero(); self.length()];
        Box::new(TypedEncoder { code: self, message: Vec::new(), codeword })
    }

    fn decoder(&self, options: &Options) -> Result<Box<dyn AnyDecoder>, multitrial::Error> {
        Ok(Box::new(TypedDecoder::new(Decoder::with_options(self.clone(), options)?)))
    }

    fn soft_decoder(
        &self,
        options: &SoftOptions,
    ) -> Result<Box<dyn AnySoftDecoder>, multitrial::Error> {
        Ok(Box::new(SoftDecoder::with_options(self.clone(), options)?))
    }
}
