//! A code over any field.

use std::ops::Range;

use multitrial::gf::FiniteField;
use multitrial::grs::{FrameFormat, Subfield};
use multitrial::{
    Code, CodeBuilder, CodeError, Cyclic, Decoder, Dimensions, Framing, Options, SoftDecoder,
    SoftOptions, Standard,
};

use super::AnySoftDecoder;
use super::decoder::{AnyDecoder, TypedDecoder};
use crate::{Number, Slice, Symbols};

/// A [`Code`] whose field type is hidden.
pub(crate) trait AnyCode: Send + Sync {
    fn is_systematic(&self) -> bool;
    fn parent_dimension(&self) -> usize;
    fn subfield(&self) -> Option<&Subfield>;
    fn message_positions(&self) -> Range<usize>;
    fn frame_format(&self, framing: &Framing) -> Result<FrameFormat, CodeError>;
    fn encode_frames(&self, framing: &Framing, data: &[u8]) -> Result<Vec<u8>, CodeError>;
    fn points_and_multipliers(&self, largest: &Number) -> [Symbols; 2];
    fn encoder(&self) -> Box<dyn AnyEncoder + '_>;
    fn decoder(&self, options: &Options) -> Result<Box<dyn AnyDecoder>, multitrial::Error>;
    fn soft_decoder(
        &self,
        options: &SoftOptions,
    ) -> Result<Box<dyn AnySoftDecoder>, multitrial::Error>;
    #[cfg(feature = "polymat")]
    fn interpolate(
        &self,
        largest: &Number,
        word: &crate::Word<'_>,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Vec<Symbols>, multitrial::Error>;
}

/// An encoder whose field type is hidden, with the buffers that it reuses.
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

/// A description of a code whose parts have been checked against each other.
pub(crate) struct CodeParts<'a> {
    pub(crate) dimensions: Dimensions,
    pub(crate) standard: Option<Standard>,
    /// The roots of a cyclic or a standard code.
    pub(crate) roots: Option<Cyclic>,
    pub(crate) points: Option<&'a Symbols>,
    pub(crate) multipliers: Option<&'a Symbols>,
    pub(crate) systematic: bool,
    pub(crate) max_length: Option<usize>,
    pub(crate) subcode: Option<&'a Subcode>,
}

/// The ways to name a subfield subcode.
#[derive(Clone, Debug)]
pub(crate) enum Subcode {
    /// The narrow-sense BCH code for this many errors.
    Bch(usize),
    /// The Goppa code of this polynomial, with its constant first.
    Goppa(Symbols),
    /// The subcode of the GRS code that the other parts name.
    OfParent,
}

pub(super) fn build<F: FiniteField>(
    field: &F,
    parts: &CodeParts<'_>,
) -> Result<Code<F>, CodeError> {
    let &CodeParts { standard, points, multipliers, systematic, max_length, .. } = parts;
    let length = parts.dimensions.length();
    let dimension = parts.dimensions.dimension();
    let elements = |symbols: &Symbols| symbols.as_slice().elements(field);
    if let Some(standard) = standard {
        standard.check_field(field)?;
    }
    let field = field.clone();
    // The ordinary builder, below, is the one that refuses a length past the limit.
    let is_allowed = max_length.is_none_or(|max_length| length <= max_length);
    match (parts.subcode.filter(|_| is_allowed), points) {
        (Some(&Subcode::Bch(errors)), _) => return Code::bch(field, length, errors),
        (Some(Subcode::Goppa(polynomial)), Some(points)) => {
            return Code::goppa(field, elements(points), &elements(polynomial));
        }
        _ => {}
    }
    let mut builder = match (parts.roots.clone(), points) {
        (Some(roots), _) => CodeBuilder::cyclic(field, length, dimension, roots),
        (_, Some(points)) => {
            CodeBuilder::with_points(field, elements(points), dimension).systematic(systematic)
        }
        _ => CodeBuilder::new(field, length, dimension).systematic(systematic),
    };
    if let Some(multipliers) = multipliers {
        builder = builder.multipliers(elements(multipliers));
    }
    if let Some(max_length) = max_length.filter(|_| standard.is_none()) {
        builder = builder.max_length(max_length);
    }
    let code = builder.build()?;
    if parts.subcode.is_some() { code.subfield_subcode() } else { Ok(code) }
}

impl<F: FiniteField + 'static> AnyCode for Code<F> {
    fn is_systematic(&self) -> bool {
        Code::is_systematic(self)
    }

    fn parent_dimension(&self) -> usize {
        Code::parent_dimension(self)
    }

    fn subfield(&self) -> Option<&Subfield> {
        Code::subfield(self)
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

    fn points_and_multipliers(&self, largest: &Number) -> [Symbols; 2] {
        let mut points = Symbols::new();
        points.write(self.field(), largest, self.points().as_slice());
        let mut multipliers = Symbols::new();
        multipliers.write(self.field(), largest, self.multipliers());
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

    #[cfg(feature = "polymat")]
    fn interpolate(
        &self,
        largest: &Number,
        word: &crate::Word<'_>,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Vec<Symbols>, multitrial::Error> {
        use super::elements::{Elements, write_polynomial};

        let mut elements = Elements::default();
        let word = elements.read(self.field(), word);
        let q = multitrial::interpolate(self, word, multiplicity, list_size)?;
        Ok(q.iter()
            .map(|coefficient| write_polynomial(self.field(), largest, coefficient))
            .collect())
    }
}
