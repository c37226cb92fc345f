//! The way of one word through the decoder: from its erasures to a plan, and then through the
//! plan's trials.

use std::sync::Arc;

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Mode, Plan, Request, Step};
use multitrial_word::{Chances, Decoding, Grounds, Outcome, Reason};

use crate::binary::{BinaryCode, Sector, SectorMemory};
use crate::error::TrialError;
use crate::event::{Observer, Stage};
use crate::received::Received;
use crate::search::GuessingTrial;
use crate::subcode::{run_binary_trials, run_sector_trial, subcode};
use crate::trial::{Settings, TrialReport, Trials, conclude};

/// The part of a decoder that never changes, and that all threads share.
#[derive(Clone, Debug)]
pub(crate) struct Setup<F: FiniteField> {
    pub(crate) code: Code<F>,
    pub(crate) request: Request,
    /// The plan for a word without erasures.
    pub(crate) plan: Plan,
    settings: Settings,
    /// The Goppa code that holds a binary code, if there is one.
    binary: Option<Arc<BinaryCode>>,
}

impl<F: FiniteField> Setup<F> {
    /// Plans for this request.
    pub(crate) fn planned(code: Code<F>, request: &Request) -> Result<Self, TrialError> {
        let dimensions = Dimensions::new(code.length(), code.parent_dimension())?;
        let arithmetic = Arithmetic::of(code.field());
        let alone = request.alone(dimensions, &arithmetic)?.into_owned();
        let binary = BinaryCode::recognise(&code).map(Arc::new);
        let plan = match subcode(&code, binary.as_deref()) {
            Some(subcode) => alone.plan_subcode(dimensions, subcode, &arithmetic, None)?,
            None => alone.plan(dimensions, &arithmetic)?,
        };
        Ok(Self { binary, ..Self::new(code, alone, plan) })
    }

    pub(crate) fn new(code: Code<F>, request: Request, plan: Plan) -> Self {
        let settings = Settings {
            method: request.method(),
            minimiser: request.minimiser(),
            root_finder: request.root_finder(),
            shortcuts: request.takes_shortcuts() && request.steps().is_none(),
            reencode: request.reencodes() && !plan.loses_by_reencoding(),
        };
        Self { code, request, plan, settings, binary: None }
    }

    /// The chances of the code's candidates.
    pub(crate) fn chances(&self) -> Chances {
        let dimensions = Dimensions::new(self.code.length(), self.code.dimension());
        Chances::new(dimensions.unwrap_or(self.plan.dimensions()), &self.code.symbol_order())
    }

    /// The first trial from packed bytes, if the code has one and the request allows shortcuts.
    fn sector(&self) -> Option<&Sector> {
        self.binary.as_ref().filter(|_| self.settings.shortcuts)?.sector()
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
        let Ok(dimensions) = Dimensions::new(code.length() - erasures, code.parent_dimension())
        else {
            return Ok(None);
        };
        plans.resize(code.minimum_distance(), None);
        Ok(Some(match &mut plans[erasures] {
            Some(plan) => plan,
            empty => {
                let arithmetic = Arithmetic::of(code.field());
                let plan = match subcode(code, self.binary.as_deref()) {
                    Some(subcode) => {
                        request.plan_subcode(dimensions, subcode, &arithmetic, Some(&self.plan))?
                    }
                    None => request.plan_punctured(dimensions, &arithmetic, &self.plan)?,
                };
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
    /// The word of a BCH code as bytes.
    packed: Vec<u8>,
    sector: SectorMemory,
}

impl<F: FiniteField> Workspace<F> {
    pub(crate) fn new(setup: &Setup<F>) -> Self {
        let Setup { code, request, settings, plan, .. } = setup;
        let mut chances = setup.chances();
        chances.reserve(plan.radius());
        Self {
            received: Received::new(code.clone(), request.limits().cost().bytes()),
            trials: Trials::new(code, settings.clone()),
            punctured_plans: Vec::new(),
            chances,
            packed: Vec::new(),
            sector: SectorMemory::default(),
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
        let Self { received, trials, punctured_plans, chances, packed, sector } = self;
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
        let is_settled = if erasures == 0
            && observer.0.is_none()
            && let Some(tables) = setup.sector()
        {
            run_sector_trial(tables, plan, received, packed, sector, output)?
        } else {
            received.compute_syndromes(setup.settings.reencode);
            trials.run(plan, received, output, &mut observer)?
        };
        if !is_settled {
            run_guessing_trials(&setup.request, plan, received, trials, output, &mut observer)?;
            if let Some(binary) = &setup.binary {
                run_binary_trials(binary, plan, received, output, &mut observer)?;
            }
        }
        for candidate in output.candidates_mut() {
            candidate.set_log10_chance(chances.log10(candidate.distance(), erasures));
        }
        Ok(())
    }

    /// Repairs the packed word of a binary code in place, if it has an answer.
    pub(crate) fn correct_packed(
        &mut self,
        setup: &Setup<F>,
        bytes: &mut [u8],
    ) -> Result<Outcome, TrialError> {
        let Setup { code, plan, .. } = setup;
        let dimensions = plan.dimensions();
        let is_whole_list = |distance: usize| {
            distance <= plan.radius()
                && (plan.mode() == Mode::Closest
                    || distance + plan.radius() < dimensions.minimum_distance())
        };
        if bytes.len() == code.length().div_ceil(8)
            && let Some(errors) =
                setup.sector().and_then(|tables| tables.locate(bytes, &mut self.sector))
            && is_whole_list(errors.len())
        {
            flip_bits(bytes, errors);
            let chance = self.chances.log10(errors.len(), 0);
            return Ok(Outcome::of_one_codeword(dimensions, plan.radius(), errors.len(), chance));
        }
        let mut found = Decoding::default();
        self.decode(setup, &code.unpack_word(bytes)?, &[], &mut found, Observer(None))?;
        flip_bits(bytes, found.answer().map_or(&[], |answer| answer.errors()));
        Ok(found.outcome())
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

/// Inverts the bits of a packed word at these positions.
fn flip_bits(bytes: &mut [u8], positions: &[usize]) {
    positions.iter().for_each(|position| bytes[position / 8] ^= 0x80 >> (position % 8));
}
