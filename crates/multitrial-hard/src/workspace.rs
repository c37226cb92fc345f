//! The way of one word through the decoder: from its erasures to a plan, and then through the
//! plan's trials.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Plan, Request, Step};
use multitrial_word::{Chances, Decoding, Grounds, Reason};

use crate::error::TrialError;
use crate::event::{Observer, Stage};
use crate::received::Received;
use crate::search::GuessingTrial;
use crate::trial::{Settings, TrialReport, Trials, conclude};

/// The part of a decoder that never changes, and that all threads share.
#[derive(Clone, Debug)]
pub(crate) struct Setup<F: FiniteField> {
    pub(crate) code: Code<F>,
    pub(crate) request: Request,
    /// The plan for a word without erasures.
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

    /// The plan for a word with so many erasures, or `None` if there are more than n − k. The plan
    /// is made once, and then kept in `plans`.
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
                let plan = request.plan_punctured(dimensions, &arithmetic, &self.plan)?;
                empty.insert(Box::new(plan))
            }
        }))
    }
}

/// The memory that one thread keeps from word to word.
#[derive(Debug)]
pub(crate) struct Workspace<F: FiniteField> {
    received: Received<F>,
    trials: Trials<F>,
    /// The plans for the words with erasures so far, indexed by the number of erasures.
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
    ///
    /// A word without errors takes only tens of nanoseconds, so all of its path is inlined here.
    #[inline(never)]
    pub(crate) fn decode(
        &mut self,
        setup: &Setup<F>,
        symbols: &[F::Elem],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
        mut observer: Observer<'_, F::Elem>,
    ) -> Result<(), TrialError> {
        let Self { received, trials, punctured_plans, chances } = self;
        observer.begin(Stage::Preparation);
        received.read(symbols, erased)?;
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
        let is_settled = trials.run(plan, received, output, &mut observer)?;
        if !is_settled {
            run_guessing_trials(&setup.request, plan, received, trials, output, &mut observer)?;
        }
        for candidate in output.candidates_mut() {
            candidate.set_log10_chance(chances.log10(candidate.distance(), erasures));
        }
        Ok(())
    }

    /// The table of how often noise gives a candidate in this code.
    pub(crate) fn chances(&mut self) -> &mut Chances {
        &mut self.chances
    }
}

/// Runs the plan's trials by guesses in turn, until a trial settles the list.
#[inline(never)]
fn run_guessing_trials<F: FiniteField>(
    request: &Request,
    plan: &Plan,
    received: &mut Received<F>,
    trials: &mut Trials<F>,
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> Result<(), TrialError> {
    for (search, radius) in plan.searches() {
        // The memory limit holds for the word as a whole, and each thread needs the plan's memory.
        let max_threads = request.limits().cost().bytes() / plan.cost().bytes().max(1);
        observer.begin(Stage::RootFinding);
        let trial = GuessingTrial { search, radius, spread: request.spread(), max_threads };
        trial.run(received, trials, output, observer)?;
        let roots = output.candidates().len();
        let report = TrialReport { step: Step::Guess { radius }, radius, roots };
        if conclude(&trials.field, plan, report, output, observer) {
            break;
        }
    }
    Ok(())
}
