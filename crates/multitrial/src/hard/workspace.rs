//! From a word and its erasures to the code and the plan that its trials use.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;

use super::plan::{Arithmetic, Planner};
use super::search;
use super::trial::{Settings, Trials, conclude};
use crate::event::Observer;
use crate::received::Received;
use crate::{Decoding, Error, Options, Plan, Stage, Step};

/// What all threads share.
#[derive(Clone, Debug)]
pub(crate) struct Setup<F: FiniteField> {
    pub(crate) code: Code<F>,
    pub(crate) options: Options,
    pub(crate) plan: Plan,
    settings: Settings,
}

impl<F: FiniteField> Setup<F> {
    pub(crate) fn new(code: Code<F>, options: Options, plan: Plan) -> Self {
        let request = &options.request;
        let settings = Settings {
            method: request.method,
            minimiser: request.minimiser(),
            root_finder: request.root_finder,
            reencode: !request.skip_reencoding && !plan.loses_by_reencoding(),
        };
        Self { code, options, plan, settings }
    }
}

/// What one thread keeps from word to word.
#[derive(Debug)]
pub(crate) struct Workspace<F: FiniteField> {
    received: Received<F>,
    trials: Trials<F>,
    /// By the number of erasures.
    punctured_plans: Vec<Option<Box<Plan>>>,
}

impl<F: FiniteField> Workspace<F> {
    pub(crate) fn new(setup: &Setup<F>) -> Self {
        let Setup { code, options, settings, .. } = setup;
        Self {
            received: Received::new(code.clone(), options.request.limits.cost.bytes),
            trials: Trials::new(code, settings.clone()),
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
        let Setup { code, options, settings, .. } = setup;
        let Self { received, trials, punctured_plans } = self;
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
                    let arithmetic = Arithmetic::of(code.field());
                    let planner = Planner::new(&options.request, dimensions, &arithmetic);
                    empty.insert(Box::new(planner.plan_punctured(&setup.plan)?))
                }
            }
        };
        output.radius = Some(plan.radius());

        received.compute_syndromes(settings.reencode);
        if trials.run(plan, received, output, &mut observer)? {
            return Ok(());
        }
        for trial @ (_, radius) in plan.searches() {
            // The memory limit is for a word, and each thread needs its own.
            let room = options.request.limits.cost.bytes / plan.cost().bytes().max(1);
            observer.begin(Stage::RootFinding);
            search::run(
                trial,
                (options.request.spread, room),
                received,
                trials,
                output,
                &mut observer,
            )?;
            let trial = (Step::Guess { radius }, radius, output.count);
            if conclude(code.field(), plan, trial, output, &mut observer) {
                break;
            }
        }
        Ok(())
    }
}
