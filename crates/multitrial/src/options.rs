//! The choices that shape a decoder.

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_plan::{
    Arithmetic, JointPlan, JointPlanner, Limits, Method, Mode, Plan, Radius, Request, Spread, Step,
};
use multitrial_soft::{SoftMethod, SoftOptions};

use crate::error::Error;

/// The size of an element that a plan assumes when it is made without a field.
const TYPICAL_ELEMENT_BYTES: usize = size_of::<u32>();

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
    /// The default options. They ask for the closest codewords within the default radius, by
    /// multi-trial decoding with re-encoding.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the radius: a number of errors, or a [`Radius`].
    pub fn radius(self, radius: impl Into<Radius>) -> Self {
        Self { request: self.request.with_radius(radius), ..self }
    }

    /// Sets which codewords are listed. For a word of reliabilities, [`Mode::Closest`] gives the
    /// likeliest codeword if its probability is above a half, and [`Mode::All`] gives every
    /// codeword that the trials have found.
    pub fn mode(self, mode: Mode) -> Self {
        Self { request: self.request.with_mode(mode), ..self }
    }

    /// Sets the method. It changes the work, and so which radii fit the limits, but never the list
    /// for a radius.
    pub fn method(self, method: Method) -> Self {
        Self { request: self.request.with_method(method), ..self }
    }

    /// Whether to use the re-encoding transformation. Like the method, this choice changes only the
    /// work. The default is `true`, but product steps never re-encode where ℓ is above s·k.
    pub fn reencode(self, reencode: bool) -> Self {
        Self { request: self.request.with_reencode(reencode), ..self }
    }

    /// Whether the planner may put product steps, rational interpolation and guesses in place of
    /// the paper's micro-steps. These shortcuts give the same lists with less work. The default is
    /// `true`.
    pub fn shortcuts(self, shortcuts: bool) -> Self {
        Self { request: self.request.with_shortcuts(shortcuts), ..self }
    }

    /// Whether the radius may pass the Johnson bound, up to n − k and within the limits. The
    /// default is `false`, and this choice never changes the default radius.
    ///
    /// The list is still complete. It comes from [guesses](Step::Guess), whose number grows
    /// exponentially with the distance past the bound. With a search, the limits are compared with
    /// the cost of the shortcuts that are really taken, so more radii may fit below the bound too.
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

    /// Sets which threads may work on a stream of frames, or on a long trial by guesses. The choice
    /// changes no result.
    pub fn spread(self, spread: Spread) -> Self {
        Self { request: self.request.with_spread(spread), ..self }
    }

    /// Sets the steps to take from (s, ℓ) = (1, 1), which are the paper's list C.
    ///
    /// Unless the radius is set to a number too, it is the largest radius that the steps try. A
    /// trial that reaches no further than an earlier trial is dropped, and so are the steps after
    /// the last trial. For a word with erasures, the planner chooses the steps instead.
    pub fn steps(self, steps: impl IntoIterator<Item = Step>) -> Self {
        Self { request: self.request.with_steps(steps), ..self }
    }

    /// Sets the most work for a word of reliabilities, as a level from 0 to 9. Such a word has no
    /// radius. The default is 5, and each level allows about four times the work of the level
    /// below.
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

    /// Chooses the algorithm for module minimisation, in place of the method's own choice.
    pub fn minimiser(self, minimiser: minimise::Algorithm) -> Self {
        Self { request: self.request.with_minimiser(minimiser), ..self }
    }

    /// Chooses the algorithm for root finding.
    pub fn root_finder(self, root_finder: rootfind::Algorithm) -> Self {
        Self { request: self.request.with_root_finder(root_finder), ..self }
    }

    /// The plan for these dimensions, with costs for a word-size field that has fast products.
    /// Planning takes no noticeable time, whatever radius is asked for.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or given steps cannot be followed.
    pub fn plan(&self, dimensions: Dimensions) -> Result<Plan, Error> {
        Ok(self.request.plan(dimensions, &Arithmetic::typical())?)
    }

    /// The plan that a decoder over `field` follows.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or given steps cannot be followed.
    pub fn plan_over<F: FiniteField>(
        &self,
        field: &F,
        dimensions: Dimensions,
    ) -> Result<Plan, Error> {
        Ok(self.request.plan(dimensions, &Arithmetic::of(field))?)
    }

    /// Whether the radius counts the columns of interleaved words, which are then decoded together
    /// when one of them fails alone. The default is `false`.
    ///
    /// The words of a frame are decoded together only with this option.
    /// [`decode_together`](crate::Decoder::decode_together) needs it only for a radius that no word
    /// reaches alone. With the option, only the closest codewords are sought, and a word on its own
    /// is decoded to at most the default radius.
    pub fn joint(self, joint: bool) -> Self {
        Self { request: self.request.with_joint(joint), ..self }
    }

    /// The plan for `interleave` words that are decoded together. Planning takes no noticeable
    /// time, whatever radius is asked for.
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

    /// The plans for `interleave` words that are decoded together. The first is for the default
    /// radius. Each later plan is for the greatest radius of a further (s, ℓ) that is worth its
    /// cost and within the limits.
    pub fn joint_plans(&self, dimensions: Dimensions, interleave: usize) -> Vec<JointPlan> {
        self.joint_planner(dimensions, interleave).within_limits()
    }

    fn joint_planner(&self, dimensions: Dimensions, interleave: usize) -> JointPlanner {
        JointPlanner::new(dimensions, interleave, TYPICAL_ELEMENT_BYTES, self.request.limits())
    }
}
