//! The choices that shape a decoder.

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_plan::{
    Arithmetic, JointPlan, JointPlanner, Limits, Method, Mode, Plan, Radius, Request, Spread, Step,
};
use multitrial_soft::{SoftMethod, SoftOptions};

use crate::error::Error;

/// The choices that shape a [`Decoder`](crate::Decoder).
///
/// ```
/// use multitrial::{Dimensions, Mode, Options, Step};
///
/// let options = Options::new().radius(8).mode(Mode::Closest);
/// let plan = options.plan(Dimensions::new(16, 4)?)?;
/// assert_eq!((plan.multiplicity(), plan.list_size()), (2, 4));
/// assert_eq!(plan.steps()[1].step(), Step::RaiseListSize);
/// # Ok::<(), multitrial::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) request: Request,
    /// `None` stands for the default effort.
    pub(crate) effort: Option<usize>,
    soft_method: SoftMethod,
}

impl Options {
    /// The closest codewords within the default radius, by multi-trial decoding with re-encoding.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the radius: a number of errors, or a [`Radius`].
    pub fn radius(self, radius: impl Into<Radius>) -> Self {
        Self { request: self.request.with_radius(radius), ..self }
    }

    /// Sets which codewords are listed. For a word of reliabilities, [`Mode::Closest`] gives the
    /// likeliest codeword if its probability is above a half, and [`Mode::All`] gives every codeword
    /// that the trials met.
    pub fn mode(self, mode: Mode) -> Self {
        Self { request: self.request.with_mode(mode), ..self }
    }

    /// Sets the method. It changes the work, and so which radii fit the limits, but never the list
    /// for a radius.
    pub fn method(self, method: Method) -> Self {
        Self { request: self.request.with_method(method), ..self }
    }

    /// Whether to use the re-encoding transformation. As the method does, it changes only the work.
    /// It starts as `true`, but product steps go without it where ℓ is above s·k.
    pub fn reencode(self, reencode: bool) -> Self {
        Self { request: self.request.with_reencode(reencode), ..self }
    }

    /// Whether the planner may put product steps, rational interpolation and guesses in place of
    /// the paper's micro-steps. They give the same lists with less work. It starts as `true`.
    pub fn shortcuts(self, shortcuts: bool) -> Self {
        Self { request: self.request.with_shortcuts(shortcuts), ..self }
    }

    /// Whether the radius may pass the Johnson bound, up to n − k and within the limits. The list
    /// is still complete: it comes from [guesses](Step::Guess), whose number grows exponentially
    /// with the excess. The limits are then held against the shortcuts that are really taken, so
    /// more may fit under the bound too. It starts as `false`, and never changes the default radius.
    ///
    /// ```
    /// use multitrial::{Dimensions, Options};
    ///
    /// let (options, ccsds) = (Options::new().radius(18), Dimensions::new(255, 223)?);
    /// assert!(options.plan(ccsds).is_err());
    /// assert!(options.search(true).plan(ccsds)?.guesses() > 1000);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    pub fn search(self, search: bool) -> Self {
        Self { request: self.request.with_search(search), ..self }
    }

    /// Sets which threads a stream of frames, or a long trial by guesses, may take. It changes no result.
    pub fn spread(self, spread: Spread) -> Self {
        Self { request: self.request.with_spread(spread), ..self }
    }

    /// Gives the steps to take from (s, ℓ) = (1, 1): the paper's list C. Unless a number is set
    /// too, the radius is the largest that they try. Trials that reach no further than an
    /// earlier one are dropped, as are the steps after the last. Words with erasures get planned
    /// steps.
    pub fn steps(self, steps: impl IntoIterator<Item = Step>) -> Self {
        Self { request: self.request.with_steps(steps), ..self }
    }

    /// Sets the most work for a word of reliabilities, from 0 to 9. It starts as 5, and each level is
    /// about four times the last. Such a word has no radius.
    pub fn effort(self, effort: usize) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Sets which trials a word of reliabilities gets.
    pub fn soft_method(self, soft_method: SoftMethod) -> Self {
        Self { soft_method, ..self }
    }

    /// The options that a word of reliabilities follows.
    pub(crate) fn soft(&self) -> SoftOptions {
        let options = SoftOptions::new()
            .method(self.soft_method)
            .mode(self.request.mode())
            .limits(self.request.limits());
        self.effort.map_or(options, |effort| options.effort(effort))
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { request: self.request.with_limits(limits), ..self }
    }

    /// Names the minimiser, in place of the method's own.
    pub fn minimiser(self, minimiser: minimise::Algorithm) -> Self {
        Self { request: self.request.with_minimiser(minimiser), ..self }
    }

    /// Names the root finder.
    pub fn root_finder(self, root_finder: rootfind::Algorithm) -> Self {
        Self { request: self.request.with_root_finder(root_finder), ..self }
    }

    /// The plan for these dimensions, with costs for a word-size field that has fast products.
    /// It is immediate, whatever is asked.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or given steps cannot be followed.
    pub fn plan(&self, dimensions: Dimensions) -> Result<Plan, Error> {
        Ok(self.request.plan(dimensions, &Arithmetic::typical())?)
    }

    /// The plan that a decoder over `field` follows.
    ///
    /// # Errors
    /// As [`plan`](Self::plan).
    pub fn plan_over<F: FiniteField>(
        &self,
        field: &F,
        dimensions: Dimensions,
    ) -> Result<Plan, Error> {
        Ok(self.request.plan(dimensions, &Arithmetic::of(field))?)
    }

    /// Whether the radius counts the columns of interleaved words, which are then decoded together
    /// when one fails alone. It starts as `false`. Frames follow it, and
    /// [`decode_together`](crate::Decoder::decode_together) needs it for a radius that no word reaches
    /// alone. Only the closest codewords are sought, and a single word gets at most the default
    /// radius.
    pub fn joint(self, joint: bool) -> Self {
        Self { request: self.request.with_joint(joint), ..self }
    }

    /// The plan for `interleave` words that are decoded together. It is immediate, whatever is asked.
    ///
    /// ```
    /// use multitrial::{Dimensions, Options};
    ///
    /// assert_eq!(Options::new().joint_plan(Dimensions::new(255, 223)?, 5)?.radius(), 26);
    /// let plan = Options::new().radius(288).joint_plan(Dimensions::new(520, 128)?, 2)?;
    /// assert_eq!((plan.multiplicity(), plan.list_size()), (2, 3));
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the radius is out of reach, or past the limits.
    pub fn joint_plan(
        &self,
        dimensions: Dimensions,
        interleave: usize,
    ) -> Result<JointPlan, Error> {
        Ok(self.joint_planner(dimensions, interleave).plan(self.request.radius())?)
    }

    /// The plan for the default radius, and then for the greatest radius of each further (s, ℓ) that
    /// is worth its cost and within the limits.
    pub fn joint_plans(&self, dimensions: Dimensions, interleave: usize) -> Vec<JointPlan> {
        self.joint_planner(dimensions, interleave).within_limits()
    }

    fn joint_planner(&self, dimensions: Dimensions, interleave: usize) -> JointPlanner {
        JointPlanner::new(dimensions, interleave, size_of::<u32>(), self.request.limits())
    }
}
