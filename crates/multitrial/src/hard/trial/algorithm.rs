//! The paper's Algorithm 2: refine the basis, and try to decode, until a trial settles the list.

use gf::FiniteField;
use grs::Code;
use gs_interp::{InterpolationError, Interpolator, Unreduced};
use polymat::Poly;
use rootfind::RootFinder;

use super::one_more::OneMore;
use crate::event::Observer;
use crate::received::Received;
use crate::{Decoding, Error, Event, Mode, Plan, Stage, Step};

/// The trials' memory.
#[derive(Debug)]
pub(crate) struct Trials<F: FiniteField> {
    field: F,
    root_finder: RootFinder<F>,
    one_more: OneMore<F::Elem>,
    errors: Poly<F::Elem>,
    positions: Vec<usize>,
}

impl<F: FiniteField> Trials<F> {
    pub(crate) fn new(code: &Code<F>, algorithm: rootfind::Algorithm) -> Self {
        let (field, mut errors) = (code.field().clone(), Poly::zero());
        errors.reserve(code.length() + 1);
        // The plan has been held to the user's limits already.
        let root_finder = RootFinder::new(field.clone()).algorithm(algorithm).max_bytes(u64::MAX);
        Self {
            field,
            root_finder,
            one_more: OneMore::default(),
            errors,
            positions: Vec::with_capacity(code.length()),
        }
    }

    pub(crate) fn run(
        &mut self,
        plan: &Plan,
        interpolator: &mut Interpolator<F>,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        let (multiplicity, list_size) = plan.start();
        refine(interpolator, None, observer, |basis| basis.construct(multiplicity, list_size))?;
        for planned in plan.steps() {
            let step = planned.step();
            let Some(radius) = planned.radius() else {
                refine(interpolator, Some(step), observer, |basis| match step {
                    Step::RaiseListSize => basis.raise_list_size(),
                    Step::Multiply { multiplicity, list_size } => {
                        basis.multiply(multiplicity, list_size)
                    }
                    _ => basis.raise_multiplicity(),
                })?;
                continue;
            };

            output.count = 0;
            observer.begin(Stage::RootFinding);
            let roots = match interpolator.locators() {
                Some([u, v]) => {
                    let half = plan.dimensions().unique_radius();
                    self.first_trial(u, radius.min(half), received, output, observer)?;
                    if radius > half {
                        observer.begin(Stage::RootFinding);
                        self.one_more.search(
                            &self.field,
                            plan.dimensions(),
                            [u, v],
                            received,
                            output,
                        )?;
                    }
                    output.count
                }
                None => self.find_roots(interpolator, radius, received, output, observer)?,
            };
            output.sort(|&a, &b| self.field.compare(a, b));
            observer.tell(|| Event::Trial { step, radius, roots, found: output.count });

            match (output.candidates().first(), plan.mode()) {
                (Some(_), Mode::Closest) => {
                    output.keep_closest();
                    break;
                }
                // Any other codeword is at least d − e from the word.
                (Some(closest), _)
                    if closest.distance() + plan.radius()
                        < plan.dimensions().minimum_distance() =>
                {
                    break;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Unique decoding. Q is linear in Y, and has a root exactly if its coefficient of Y vanishes
    /// on as many points as its degree. Those are the errors.
    fn first_trial(
        &mut self,
        locator: &Poly<F::Elem>,
        radius: usize,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        if locator.degree() > Some(radius) {
            return Ok(());
        }
        received.positions_where(locator, true, &mut self.positions);
        if locator.degree() != Some(self.positions.len()) {
            return Ok(());
        }
        observer.begin(Stage::Verification);
        received.correct_with(locator, &self.positions, output)
    }

    /// Returns how many roots gave a codeword, at any distance.
    fn find_roots(
        &mut self,
        interpolator: &mut Interpolator<F>,
        radius: usize,
        received: &mut Received<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<usize, Error> {
        let terms = interpolator.series_terms(radius);
        let roots = self.root_finder.series_roots(interpolator.shortest()?, terms)?;
        observer.begin(Stage::Verification);
        let mut count = 0;
        for series in roots {
            if interpolator.error_polynomial(&mut self.errors, series)? {
                count += 1;
                received.subtract(&self.errors, radius, &mut self.positions, output)?;
            }
        }
        Ok(count)
    }
}

fn refine<F: FiniteField>(
    interpolator: &mut Interpolator<F>,
    step: Option<Step>,
    observer: &mut Observer<'_, F::Elem>,
    construct: impl FnOnce(&mut Interpolator<F>) -> Result<Unreduced<'_, F>, InterpolationError>,
) -> Result<(), Error> {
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
