//! The paper's Algorithm 2: refine the basis, and try to decode, until a trial settles the list.
//!
//! The plan's steps are the paper's list C. A trial *settles* the list if no later trial could
//! change the answer. The polynomials u and v are the coefficients of Y in the two rows of the
//! reduced basis for (s, ℓ) = (1, 1), and every error locator is a·u + b·v for polynomials a and b.

use gf::FiniteField;
use grs::Code;
use gs_interp::{InterpolationError, Interpolator, Unreduced};
use multitrial_plan::{Method, Mode, Plan, Step, prefers_rational};
use multitrial_word::Decoding;
use polymat::Poly;

use super::few_checks::FEW_CHECKS;
use super::interpolator::CachedInterpolator;
use super::roots::{Roots, Target};
use super::settings::Settings;
use crate::error::TrialError;
use crate::event::{Event, Observer, Stage};
use crate::received::Received;

/// Runs the trials of a plan, and keeps their memory from word to word.
#[derive(Debug)]
pub(crate) struct Trials<F: FiniteField> {
    pub(crate) field: F,
    pub(crate) settings: Settings,
    interpolator: CachedInterpolator<F>,
    roots: Roots<F>,
}

impl<F: FiniteField> Trials<F> {
    pub(crate) fn new(code: &Code<F>, settings: Settings) -> Self {
        Self {
            field: code.field().clone(),
            interpolator: CachedInterpolator::new(code),
            roots: Roots::new(code, settings.root_finder),
            settings,
        }
    }

    /// Takes the plan's steps up to its first trial by guesses, and says whether they settle the
    /// list. `output` must have no candidates yet.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        plan: &Plan,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<bool, TrialError> {
        let checks = plan.dimensions().minimum_distance() - 1;
        if received.syndromes().vanish(&self.field, checks) {
            // The word is a codeword. Every radius is below d, so the list has no other codeword.
            observer.begin(Stage::Verification);
            return received.fill_in(output).map(|()| true);
        }
        self.take_steps(plan, received, output, observer)
    }

    /// The rest of [`run`](Self::run), for a word that has errors.
    #[inline(never)]
    fn take_steps(
        &mut self,
        plan: &Plan,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<bool, TrialError> {
        let Self { field, settings, interpolator, roots } = self;
        let dimensions = plan.dimensions();
        // This shortcut builds no basis, and an observer must be shown every basis.
        if dimensions.minimum_distance() <= FEW_CHECKS + 1
            && settings.shortcuts
            && observer.0.is_none()
        {
            output.truncate(0);
            roots.decode_few_checks(field, plan, received, output)?;
            if settles(plan, output) {
                return Ok(true);
            }
        }

        let interpolator = interpolator.load(settings, received)?;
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
                // An interpolant basis uses no earlier basis, but rational coordinates need u and v.
                interpolator.construct(1, 1)?.minimise()?;
                turns_rational = prefers_rational(multiplicity, list_size);
            }
            if turns_rational
                && let Some(radius) = steps.last().and_then(|last| last.radius())
                && let Some([u, _]) = interpolator.locators()
                && is_only_locator(plan, radius, u)
            {
                // The rows in rational coordinates would be long, and would give no other locator.
                output.truncate(0);
                roots.decode_with_locator(u, radius, received, output, observer)?;
                let roots = output.candidates().len();
                let report = TrialReport { step: Step::FindRoots, radius, roots };
                return Ok(conclude(field, plan, report, output, observer));
            }
            // A step without a radius refines the basis, and a step with a radius is a trial.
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
            let target = Target { dimensions, radius };
            let roots = roots.find(field, interpolator, target, received, output, observer)?;
            if conclude(field, plan, TrialReport { step, radius, roots }, output, observer) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The word's polynomials `[u, v]`.
    pub(crate) fn first_locators(
        &mut self,
        received: &mut Received<F>,
    ) -> Result<[Poly<F::Elem>; 2], TrialError> {
        let interpolator = self.interpolator.load(&self.settings, received)?;
        interpolator.construct(1, 1)?.minimise()?;
        Ok(interpolator.locators().cloned().unwrap_or_default())
    }
}

/// What the observer is told of a trial that has ended.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TrialReport {
    pub(crate) step: Step,
    /// The radius that the trial was complete for.
    pub(crate) radius: usize,
    /// How many roots gave a codeword, whether or not that codeword lies within the radius.
    pub(crate) roots: usize,
}

/// Ends a trial by sorting its candidates and telling the observer. Says whether the trial settles
/// the list.
pub(crate) fn conclude<F: FiniteField>(
    field: &F,
    plan: &Plan,
    report: TrialReport,
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> bool {
    let TrialReport { step, radius, roots } = report;
    output.sort(|&a, &b| field.compare(a, b));
    observer.tell(|| Event::Trial { step, radius, roots, found: output.candidates().len() });
    settles(plan, output)
}

/// Whether a trial's sorted candidates are the whole answer. If the plan asks only for the closest
/// codewords, this drops the other candidates.
pub(crate) fn settles<E>(plan: &Plan, output: &mut Decoding<E>) -> bool {
    let Some(closest) = output.candidates().first() else { return false };
    if plan.mode() == Mode::Closest {
        output.keep_closest();
        return true;
    }
    // If the closest codeword has e errors, every other codeword is at least d − e from the word.
    closest.distance() + plan.radius() < plan.dimensions().minimum_distance()
}

/// Whether the degrees force a or b to be zero in every locator a·u + b·v within `radius`. Then no
/// polynomial but u needs to be tried as a locator.
fn is_only_locator<E>(plan: &Plan, radius: usize, u: &Poly<E>) -> bool {
    let degree = u.degree().unwrap_or(0);
    degree > radius || degree + radius < plan.dimensions().minimum_distance()
}

/// Writes down the next basis with `construct`, minimises that basis, and shows the observer both
/// forms. `step` is `None` for the first basis.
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
