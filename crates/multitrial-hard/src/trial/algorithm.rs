//! The paper's Algorithm 2: refine the basis, and try to decode, until a trial settles the list.

use gf::FiniteField;
use grs::Code;
use gs_interp::{InterpolationError, Interpolator, Unreduced};
use multitrial_plan::prefers_rational;
use polymat::Poly;

use super::few_checks::FEW_CHECKS;
use super::roots::Roots;
use crate::error::TrialError;
use crate::event::Observer;
use crate::event::{Event, Stage};
use crate::received::Received;
use multitrial_plan::{Method, Mode, Plan, Step};
use multitrial_word::Decoding;

/// How the trials go about their work.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) method: Method,
    pub(crate) minimiser: minimise::Algorithm,
    pub(crate) root_finder: rootfind::Algorithm,
    pub(crate) shortcuts: bool,
    pub(crate) reencode: bool,
}

/// The trials' memory.
#[derive(Debug)]
pub(crate) struct Trials<F: FiniteField> {
    pub(crate) field: F,
    pub(crate) settings: Settings,
    /// Made when a word first needs it.
    interpolator: Option<Interpolator<F>>,
    /// The positions that the interpolator's points leave out, and its dimension.
    aim: (Vec<usize>, usize),
    roots: Roots<F>,
}

impl<F: FiniteField> Trials<F> {
    pub(crate) fn new(code: &Code<F>, settings: Settings) -> Self {
        Self {
            field: code.field().clone(),
            interpolator: None,
            aim: (Vec::with_capacity(code.length()), code.dimension()),
            roots: Roots::new(code, settings.root_finder),
            settings,
        }
    }

    /// Takes the steps before any guesses, and says whether they settle the list.
    #[inline]
    pub(crate) fn run(
        &mut self,
        plan: &Plan,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<bool, TrialError> {
        if received.syndromes().vanish(&self.field, plan.dimensions().minimum_distance() - 1) {
            // No radius reaches from one codeword to another.
            observer.begin(Stage::Verification);
            return received.fill_in(output).map(|()| true);
        }
        self.take_steps(plan, received, output, observer)
    }

    #[inline(never)]
    fn take_steps(
        &mut self,
        plan: &Plan,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<bool, TrialError> {
        let Self { field, settings, interpolator, aim, roots } = self;
        // An observer is owed the bases.
        if plan.dimensions().minimum_distance() <= FEW_CHECKS + 1
            && settings.shortcuts
            && observer.0.is_none()
        {
            output.truncate(0);
            roots.of_few_checks(field, plan, received, output)?;
            if settles(plan, output) {
                return Ok(true);
            }
        }
        let interpolator = take_word(interpolator, aim, settings, received)?;
        let (multiplicity, list_size) = plan.start();
        refine(interpolator, None, observer, |basis| match settings.method {
            Method::Interpolant => basis.interpolate(multiplicity, list_size),
            _ => basis.construct(multiplicity, list_size),
        })?;
        let steps = plan.direct_steps();
        for planned in steps {
            let step = planned.step();
            let mut turns_rational = step == Step::Rational;
            if let Step::Interpolate { multiplicity, list_size } = step {
                interpolator.construct(1, 1)?.minimise()?;
                turns_rational = prefers_rational(multiplicity, list_size);
            }
            if turns_rational
                && let Some(radius) = steps.last().and_then(|last| last.radius())
                && let Some([u, _]) = interpolator.locators()
                && is_only_locator(plan, radius, u)
            {
                // The rows would be long, and give nothing new.
                output.truncate(0);
                roots.of_locator(u, radius, received, output, observer)?;
                let trial = (Step::FindRoots, radius, output.candidates().len());
                return Ok(conclude(field, plan, trial, output, observer));
            }
            let Some(radius) = planned.radius() else {
                refine(interpolator, Some(step), observer, |basis| match step {
                    Step::RaiseListSize => basis.raise_list_size(),
                    Step::Rational => basis.rational(),
                    Step::Multiply { multiplicity, list_size } => {
                        basis.multiply(multiplicity, list_size)
                    }
                    Step::Interpolate { multiplicity, list_size } => {
                        if turns_rational {
                            basis.rational()?.minimise()?;
                        }
                        basis.interpolate(multiplicity, list_size)
                    }
                    _ => basis.raise_multiplicity(),
                })?;
                continue;
            };
            output.truncate(0);
            let count =
                roots.find(field, interpolator, (plan, radius), received, output, observer)?;
            if conclude(field, plan, (step, radius, count), output, observer) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The u and v of the first trial.
    pub(crate) fn first_locators(
        &mut self,
        received: &mut Received<F>,
    ) -> Result<[Poly<F::Elem>; 2], TrialError> {
        let interpolator =
            take_word(&mut self.interpolator, &mut self.aim, &self.settings, received)?;
        interpolator.construct(1, 1)?.minimise()?;
        Ok(interpolator.locators().cloned().unwrap_or_default())
    }
}

/// Ends a trial, given as its step, its radius and its number of roots. Says whether it settles the
/// list.
pub(crate) fn conclude<F: FiniteField>(
    field: &F,
    plan: &Plan,
    (step, radius, roots): (Step, usize, usize),
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> bool {
    output.sort(|&a, &b| field.compare(a, b));
    observer.tell(|| Event::Trial { step, radius, roots, found: output.candidates().len() });
    settles(plan, output)
}

/// Whether the sorted codewords of a trial are the whole answer.
fn settles<E>(plan: &Plan, output: &mut Decoding<E>) -> bool {
    let Some(closest) = output.candidates().first() else { return false };
    if plan.mode() == Mode::Closest {
        output.keep_closest();
        return true;
    }
    // Any other codeword is at least d − e from the word.
    closest.distance() + plan.radius() < plan.dimensions().minimum_distance()
}

/// Whether a or b must be zero in every locator a·u + b·v within `radius`.
fn is_only_locator<E>(plan: &Plan, radius: usize, u: &Poly<E>) -> bool {
    let degree = u.degree().unwrap_or(0);
    degree > radius || degree + radius < plan.dimensions().minimum_distance()
}

/// Gives the interpolator the word, on the code that its erasures and a guess leave.
#[inline]
fn take_word<'a, F: FiniteField>(
    slot: &'a mut Option<Interpolator<F>>,
    (left_out, dimension): &mut (Vec<usize>, usize),
    settings: &Settings,
    received: &mut Received<F>,
) -> Result<&'a mut Interpolator<F>, TrialError> {
    let code = received.code();
    let interpolator = match slot {
        Some(interpolator) => interpolator,
        None => slot.insert(
            Interpolator::new(code.field().clone(), code.points().as_slice(), code.dimension())?
                .reencode(settings.reencode)
                .algorithm(settings.minimiser)
                .max_bytes(u64::MAX),
        ),
    };
    let wanted = received.dimensions()?.dimension();
    if left_out != received.left_out() || *dimension != wanted {
        interpolator.set_code(received.kept_points(), wanted)?;
        received.left_out().clone_into(left_out);
        *dimension = wanted;
    }
    interpolator.set_syndromes(received.syndromes())?;
    Ok(interpolator)
}

fn refine<F: FiniteField>(
    interpolator: &mut Interpolator<F>,
    step: Option<Step>,
    observer: &mut Observer<'_, F::Elem>,
    construct: impl FnOnce(&mut Interpolator<F>) -> Result<Unreduced<'_, F>, InterpolationError>,
) -> Result<(), TrialError> {
    observer.begin(Stage::Construction);
    let unreduced = construct(interpolator)?;
    observer.tell(|| Event::Constructed { step, basis: unreduced.basis() });
    observer.begin(Stage::Minimisation);
    let row_reductions = unreduced.minimise()?;
    if let Some(basis) = interpolator.basis() {
        observer.tell(|| Event::Minimised { basis, row_reductions });
    }
    Ok(())
}
