//! An encoder and a decoder over any field.

use multitrial::gf::FiniteField;
use multitrial::{
    Code, CodeBuilder, Cyclic, Decoder, Decoding, Dimensions, Error, Options, Plan, Standard,
    Worker,
};

use super::{Moment, Symbols};

pub(crate) struct CodeSpec {
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) kind: CodeKind,
}

pub(crate) enum CodeKind {
    Evaluation { points: Option<Symbols>, multipliers: Option<Symbols> },
    Cyclic(Box<Cyclic>),
    Standard(Standard),
}

pub(crate) trait Codec: Sync {
    fn plan(&self) -> &Plan;
    fn is_systematic(&self) -> bool;
    fn session(&self) -> Box<dyn Session + '_>;
}

/// One thread's use of a [`Codec`]. Its input is the `index`th word or message of `batch`.
pub(crate) trait Session {
    fn encode(
        &mut self,
        batch: &Symbols,
        index: usize,
        codeword: &mut Symbols,
    ) -> Result<(), Error>;

    fn decode(
        &mut self,
        batch: &Symbols,
        index: usize,
        erased: &[usize],
        observer: Option<&mut dyn FnMut(Moment)>,
    ) -> Result<Verdict, Error>;

    /// Fills in a candidate of the last word.
    fn candidate(&self, index: usize, found: &mut Found);
}

#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    /// `None` for too many erasures.
    pub(crate) radius: Option<usize>,
    pub(crate) candidates: usize,
}

pub(crate) struct Found {
    pub(crate) message: Symbols,
    pub(crate) codeword: Symbols,
    pub(crate) errors: Vec<usize>,
}

pub(super) fn build<F: FiniteField + 'static>(
    field: &F,
    spec: &CodeSpec,
    options: &Options,
) -> Result<Box<dyn Codec>, Error> {
    let CodeSpec { length, dimension, ref kind } = *spec;
    // The plan's refusals are immediate, and building a long code is not.
    options.plan_over(field, Dimensions::new(length, dimension)?)?;
    let elements = |symbols: &Symbols| {
        let mut elements = Vec::new();
        symbols.read(field, 0..symbols.len(), &mut elements);
        elements
    };
    let finish = |builder: CodeBuilder<F>| builder.max_length(length).build();
    let code = match kind {
        CodeKind::Standard(standard) => standard.code(field.clone(), Some(length), Some(dimension)),
        CodeKind::Cyclic(roots) => {
            finish(CodeBuilder::cyclic(field.clone(), length, dimension, (**roots).clone()))
        }
        CodeKind::Evaluation { points, multipliers } => {
            let builder = match points {
                Some(points) => {
                    CodeBuilder::with_points(field.clone(), elements(points), dimension)
                }
                None => CodeBuilder::new(field.clone(), length, dimension),
            };
            finish(multipliers.iter().map(elements).fold(builder, CodeBuilder::multipliers))
        }
    };
    Ok(Box::new(Decoder::with_options(code?, options)?))
}

impl<F: FiniteField> Codec for Decoder<F> {
    fn plan(&self) -> &Plan {
        Decoder::plan(self)
    }

    fn is_systematic(&self) -> bool {
        self.code().is_systematic()
    }

    fn session(&self) -> Box<dyn Session + '_> {
        Box::new(Typed {
            code: self.code(),
            worker: self.worker(),
            input: Vec::new(),
            decoding: Decoding::default(),
        })
    }
}

struct Typed<'a, F: FiniteField> {
    code: &'a Code<F>,
    worker: Worker<'a, F>,
    input: Vec<F::Elem>,
    decoding: Decoding<F::Elem>,
}

impl<F: FiniteField> Session for Typed<'_, F> {
    fn encode(
        &mut self,
        batch: &Symbols,
        index: usize,
        codeword: &mut Symbols,
    ) -> Result<(), Error> {
        let (field, len) = (self.code.field(), self.code.dimension());
        batch.read(field, index * len..(index + 1) * len, &mut self.input);
        codeword.write(field, &self.code.encode(&self.input)?);
        Ok(())
    }

    fn decode(
        &mut self,
        batch: &Symbols,
        index: usize,
        erased: &[usize],
        observer: Option<&mut dyn FnMut(Moment)>,
    ) -> Result<Verdict, Error> {
        let Self { code, worker, input, decoding } = self;
        batch.read(code.field(), index * code.length()..(index + 1) * code.length(), input);
        match observer {
            None => worker.decode_into(input, erased, decoding)?,
            Some(observer) => worker.decode_observed(input, erased, decoding, |event| {
                if let Some(moment) = Moment::of(code.field(), event) {
                    observer(moment);
                }
            })?,
        }
        Ok(Verdict { radius: decoding.radius(), candidates: decoding.candidates().len() })
    }

    fn candidate(&self, index: usize, found: &mut Found) {
        let candidate = &self.decoding.candidates()[index];
        found.message.write(self.code.field(), candidate.message());
        found.codeword.write(self.code.field(), candidate.codeword());
        candidate.errors().clone_into(&mut found.errors);
    }
}
