//! From a word and its erasures to the code and the plan that its trials use.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Request};

use super::search;
use super::trial::{Settings, Trials, conclude};
use crate::event::Observer;
use crate::received::Received;
use crate::{Decoding, Error, Plan, Stage, Step};

/// What all threads share.
#[derive(Clone, Debug)]
pub(crate) struct Setup<F: FiniteField> {
    pub(crate) code: Code<F>,
    pub(crate) request: Request,
    pub(crate) plan: Plan,
    settings: Settings,
}

impl<F: FiniteField> Setup<F> {
    pub(crate) fn new(code: Code<F>, request: Request, plan: Plan) -> Self {
        let settings = Settings {
            method: request.method(),
            minimiser: request.minimiser(),
            root_finder: request.root_finder(),
            shortcuts: request.takes_shortcuts() && request.steps().is_none(),
            reencode: request.reencodes() && !plan.loses_by_reencoding(),
        };
        Self { code, request, plan, settings }
    }

    /// The plan for a word with erasures, which `plans` keeps; `None` if there are over n − k.
    #[inline(never)]
    fn punctured_plan<'a>(
        &self,
        plans: &'a mut Vec<Option<Box<Plan>>>,
        erasures: usize,
    ) -> Result<Option<&'a Plan>, Error> {
        let Self { code, request, .. } = self;
        let Ok(dimensions) = Dimensions::new(code.length() - erasures, code.dimension()) else {
            return Ok(None);
        };
        plans.resize(code.minimum_distance(), None);
        Ok(Some(match &mut plans[erasures] {
            Some(plan) => plan,
            empty => {
                let arithmetic = Arithmetic::of(code.field());
                empty.insert(Box::new(request.plan_punctured(
                    dimensions,
                    &arithmetic,
                    &self.plan,
                )?))
            }
        }))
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
        let Setup { code, request, settings, .. } = setup;
        Self {
            received: Received::new(code.clone(), request.limits().cost().bytes()),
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
        let Self { received, trials, punctured_plans } = self;
        (output.radius, output.count) = (None, 0);
        observer.begin(Stage::Preparation);
        received.read(word, erased)?;
        let plan = match received.erased().len() {
            0 => &setup.plan,
            erasures => match setup.punctured_plan(punctured_plans, erasures)? {
                Some(plan) => plan,
                None => return Ok(()),
            },
        };
        output.radius = Some(plan.radius());

        received.compute_syndromes(setup.settings.reencode);
        if trials.run(plan, received, output, &mut observer)? {
            return Ok(());
        }
        guess(&setup.request, plan, received, trials, output, &mut observer)
    }
}

/// Runs the plan's searches, until one settles the list.
#[inline(never)]
fn guess<F: FiniteField>(
    request: &Request,
    plan: &Plan,
    received: &mut Received<F>,
    trials: &mut Trials<F>,
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> Result<(), Error> {
    for trial @ (_, radius) in plan.searches() {
        // The memory limit is for a word, and each thread needs its own.
        let room = request.limits().cost().bytes() / plan.cost().bytes().max(1);
        observer.begin(Stage::RootFinding);
        search::run(trial, (request.spread(), room), received, trials, output, observer)?;
        let trial = (Step::Guess { radius }, radius, output.count);
        if conclude(&trials.field, plan, trial, output, observer) {
            break;
        }
    }
    Ok(())
}
