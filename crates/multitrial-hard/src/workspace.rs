//! From a word and its erasures to the code and the plan that its trials use.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Request};

use crate::error::TrialError;
use crate::event::Observer;
use crate::event::Stage;
use crate::received::Received;
use crate::search;
use crate::trial::{Settings, Trials, conclude};
use multitrial_plan::{Plan, Step};
use multitrial_word::{Chances, Decoding, Grounds, Reason};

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
    ) -> Result<Option<&'a Plan>, TrialError> {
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
    chances: Chances,
}

impl<F: FiniteField> Workspace<F> {
    pub(crate) fn new(setup: &Setup<F>) -> Self {
        let Setup { code, request, settings, plan } = setup;
        let mut chances = Chances::new(plan.dimensions(), &code.field().order());
        chances.reserve(plan.radius());
        Self {
            received: Received::new(code.clone(), request.limits().cost().bytes()),
            trials: Trials::new(code, settings.clone()),
            punctured_plans: Vec::new(),
            chances,
        }
    }

    /// Sets `output` to the list for a word without alternatives.
    pub(crate) fn decode(
        &mut self,
        setup: &Setup<F>,
        word: &[F::Elem],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
        mut observer: Observer<'_, F::Elem>,
    ) -> Result<(), TrialError> {
        let Self { received, trials, punctured_plans, chances } = self;
        observer.begin(Stage::Preparation);
        received.read(word, erased)?;
        let dimensions = setup.plan.dimensions();
        let erasures = received.erased().len();
        let plan = match erasures {
            0 => &setup.plan,
            _ => match setup.punctured_plan(punctured_plans, erasures)? {
                Some(plan) => plan,
                None => {
                    output.restart(dimensions, erasures, Grounds::None(Reason::TooManyErasures));
                    return Ok(());
                }
            },
        };
        output.restart(dimensions, erasures, Grounds::List(plan.radius()));
        received.compute_syndromes(setup.settings.reencode);
        if !trials.run(plan, received, output, &mut observer)? {
            guess(&setup.request, plan, received, trials, output, &mut observer)?;
        }
        for candidate in output.candidates_mut() {
            candidate.set_log10_chance(chances.log10(candidate.distance(), erasures));
        }
        Ok(())
    }

    /// The chances of this code's candidates.
    pub(crate) fn chances(&mut self) -> &mut Chances {
        &mut self.chances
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
) -> Result<(), TrialError> {
    for trial @ (_, radius) in plan.searches() {
        // The memory limit is for a word, and each thread needs its own.
        let room = request.limits().cost().bytes() / plan.cost().bytes().max(1);
        observer.begin(Stage::RootFinding);
        search::run(trial, (request.spread(), room), received, trials, output, observer)?;
        let trial = (Step::Guess { radius }, radius, output.candidates().len());
        if conclude(&trials.field, plan, trial, output, observer) {
            break;
        }
    }
    Ok(())
}
