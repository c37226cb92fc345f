//! The trials for a frame in which some word has failed alone.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::{JointPlan, JointPlanner};

use super::Together;
use super::attempts::{Attempts, Seen, union};
use super::frame::{Frame, sent};
use crate::received::Received;
use crate::{Decoder, Decoding, Error, Mode, Options, Radius};

/// A word that the code can read, or that a shortening of it can.
pub(crate) struct Word<'a, E> {
    pub(crate) symbols: &'a [E],
    pub(crate) erased: &'a [usize],
    /// What it gave alone, and then its result.
    pub(crate) decoding: &'a mut Decoding<E>,
    /// Set if that result comes from the other words too.
    pub(crate) together: Option<Together>,
}

/// One thread's memory, for frames of one depth.
#[derive(Debug)]
pub(crate) struct Solver<F: FiniteField> {
    options: Options,
    planner: JointPlanner,
    plan: JointPlan,
    received: Received<F>,
    set_aside: Vec<Decoding<F::Elem>>,
    /// For words of this length, the decoder that reaches the whole radius alone, if one does.
    further: Option<(usize, Option<Decoder<F>>)>,
}

impl<F: FiniteField> Solver<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options, depth: usize) -> Result<Self, Error> {
        let dimensions = Dimensions::new(code.length(), code.dimension())?;
        let planner =
            JointPlanner::new(dimensions, depth, size_of::<F::Elem>(), options.request.limits());
        Ok(Self {
            options: options.clone(),
            planner,
            plan: planner.plan(options.request.radius())?,
            received: Received::new(code.clone(), u64::MAX),
            set_aside: Vec::new(),
            further: None,
        })
    }

    pub(crate) fn radius(&self) -> usize {
        self.plan.radius()
    }

    /// Decodes together the words without exactly one candidate.
    pub(crate) fn solve(&mut self, words: &mut [Word<'_, F::Elem>]) -> Result<(), Error> {
        let seen = |word: &Word<'_, F::Elem>| {
            let sent = sent(self.received.code(), word.symbols.len());
            let moved =
                |positions: &[usize]| Vec::from_iter(positions.iter().map(|i| i + sent.start));
            let errors = word.decoding.unique().map(|found| moved(found.errors()));
            Seen { erased: union(&moved(word.erased), &[]), errors }
        };
        let seen = words.iter().map(seen).collect();
        let Self { ref options, planner, plan, ref mut received, ref mut set_aside, .. } = *self;
        let (symbol_bits, minimiser) =
            (received.code().field().order().log2(), options.request.minimiser());
        set_aside.resize_with(words.len(), Decoding::default);
        let algebra = &mut Frame { received, words, set_aside, minimiser, padded: Vec::new() };
        Attempts { algebra, words: seen, planner, plan, symbol_bits }.run()?;
        words.iter_mut().try_for_each(|word| self.finish_alone(word))
    }

    /// Gives a word that is still without candidates the list for the whole radius, where its first
    /// trials stopped short of what it reaches alone.
    fn finish_alone(&mut self, word: &mut Word<'_, F::Elem>) -> Result<(), Error> {
        let (request, len) = (&self.options.request, word.symbols.len());
        if !request.is_joint() || request.radius() == Radius::Default || word.decoding.count > 0 {
            return Ok(());
        }
        if self.further.as_ref().is_none_or(|(length, _)| *length != len) {
            let (code, options) = (self.received.code(), self.options.clone().joint(false));
            let code = match code.length() - len {
                0 => code.clone(),
                dropped => code.shorten(dropped)?,
            };
            self.further =
                Some((len, Decoder::with_options(code, &options.mode(Mode::Closest)).ok()));
        }
        match &self.further {
            Some((_, Some(decoder)))
                if !word.erased.is_empty()
                    || word.decoding.radius < Some(decoder.plan().radius()) =>
            {
                decoder.worker().decode_into(word.symbols, word.erased, word.decoding)
            }
            _ => Ok(()),
        }
    }
}
