//! From a word and its erasures to the code, the plan and the interpolator that its trials use.

use gf::FiniteField;
use grs::Code;
use gs_interp::{Dimensions, Interpolator};

use super::plan::{Arithmetic, Planner};
use super::trial::Trials;
use crate::event::Observer;
use crate::received::Received;
use crate::{Decoding, Error, Options, Plan, Stage, Step};

/// What all threads share.
#[derive(Clone, Debug)]
pub(crate) struct Setup<F: FiniteField> {
    pub(crate) code: Code<F>,
    pub(crate) options: Options,
    pub(crate) plan: Plan,
    reencode: bool,
}

impl<F: FiniteField> Setup<F> {
    pub(crate) fn new(code: Code<F>, options: Options, plan: Plan) -> Self {
        // In a product step, re-encoding takes s·k off the rows' degrees and adds ℓ.
        let multiplies = plan.steps().iter().any(|s| matches!(s.step(), Step::Multiply { .. }));
        let backfires = multiplies && plan.list_size() > plan.multiplicity() * code.dimension();
        let reencode = !options.request.skip_reencoding && !backfires;
        Self { code, options, plan, reencode }
    }
}

/// What one thread keeps from word to word.
#[derive(Debug)]
pub(crate) struct Workspace<F: FiniteField> {
    received: Received<F>,
    trials: Trials<F>,
    /// Made when a word first needs it.
    interpolator: Option<Interpolator<F>>,
    /// The positions that the interpolator's points leave out.
    punctured_at: Vec<usize>,
    /// By the number of erasures.
    punctured_plans: Vec<Option<Box<Plan>>>,
}

impl<F: FiniteField> Workspace<F> {
    pub(crate) fn new(setup: &Setup<F>) -> Self {
        let Setup { code, options, .. } = setup;
        Self {
            received: Received::new(code.clone(), options.request.limits.cost.bytes),
            trials: Trials::new(code, options.request.root_finder),
            interpolator: None,
            punctured_at: Vec::with_capacity(code.length()),
            punctured_plans: Vec::new(),
        }
    }

    pub(crate) fn decode(
        &mut self,
        setup: &Setup<F>,
        word: &[F::Elem],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
        mut observer: Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        let &Setup { ref code, ref options, reencode, .. } = setup;
        let Self { received, trials, interpolator, punctured_at, punctured_plans } = self;
        (output.radius, output.count) = (None, 0);
        observer.begin(Stage::Preparation);
        received.read(word, erased)?;
        let erasures = received.erased().len();
        let Ok(dimensions) = Dimensions::new(code.length() - erasures, code.dimension()) else {
            return Ok(());
        };

        let plan = if erasures == 0 {
            &setup.plan
        } else {
            punctured_plans.resize(code.minimum_distance(), None);
            match &mut punctured_plans[erasures] {
                Some(plan) => plan,
                empty => {
                    let planner =
                        Planner::new(&options.request, dimensions, Arithmetic::of(code.field()));
                    empty.insert(Box::new(planner.plan_punctured(&setup.plan)?))
                }
            }
        };
        output.radius = Some(plan.radius());

        received.compute_syndromes(reencode);
        if received.syndromes().vanish(code.field(), dimensions.minimum_distance() - 1) {
            // No radius reaches from one codeword to another.
            observer.begin(Stage::Verification);
            return received.correct_at(&[], output);
        }

        let interpolator = match interpolator {
            Some(interpolator) => interpolator,
            None => interpolator.insert(
                Interpolator::new(
                    code.field().clone(),
                    code.points().as_slice(),
                    code.dimension(),
                )?
                .reencode(reencode)
                .algorithm(options.request.minimiser())
                .max_bytes(u64::MAX),
            ),
        };
        if punctured_at != received.erased() {
            interpolator.set_points(received.kept_points())?;
            received.erased().clone_into(punctured_at);
        }
        interpolator.set_syndromes(received.syndromes())?;
        trials.run(plan, interpolator, received, output, &mut observer)
    }
}
