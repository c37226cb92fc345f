//! The choices that shape a decoder.

use gf::FiniteField;
use gs_interp::Dimensions;

use super::plan::{Arithmetic, Planner, Request};
use crate::{Error, Limits, Method, Mode, Plan, Radius, Spread, Step};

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
}

impl Options {
    /// The closest codewords within the default radius, by multi-trial decoding with re-encoding.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the radius: a number of errors, or a [`Radius`].
    pub fn radius(mut self, radius: impl Into<Radius>) -> Self {
        self.request.radius = radius.into();
        self
    }

    /// Sets which codewords are listed.
    pub fn mode(mut self, mode: Mode) -> Self {
        self.request.mode = mode;
        self
    }

    /// Sets the method. It changes the work, and so which radii fit the limits, but never the list
    /// for a radius.
    pub fn method(mut self, method: Method) -> Self {
        self.request.method = method;
        self
    }

    /// Whether to use the re-encoding transformation. As the method does, it changes only the work.
    /// It starts as `true`, but product steps go without it where ℓ is above s·k.
    pub fn reencode(mut self, reencode: bool) -> Self {
        self.request.skip_reencoding = !reencode;
        self
    }

    /// Whether the planner may put product steps, rational interpolation and guesses in place of
    /// the paper's micro-steps. They give the same lists with less work. It starts as `true`.
    pub fn shortcuts(mut self, shortcuts: bool) -> Self {
        self.request.paper_steps = !shortcuts;
        self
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
    pub fn search(mut self, search: bool) -> Self {
        self.request.search = search;
        self
    }

    /// Sets which threads a long trial by guesses may take. It changes no result.
    pub fn spread(mut self, spread: Spread) -> Self {
        self.request.spread = spread;
        self
    }

    /// Gives the steps to take from (s, ℓ) = (1, 1): the paper's list C. Unless a number is set
    /// too, the radius is the largest that they try. Trials that reach no further than an
    /// earlier one are dropped, as are the steps after the last. Words with erasures get planned
    /// steps.
    pub fn steps(mut self, steps: impl IntoIterator<Item = Step>) -> Self {
        self.request.steps = Some(steps.into_iter().collect());
        self
    }

    /// Sets the limits.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.request.limits = limits;
        self
    }

    /// Names the minimiser, in place of the method's own.
    pub fn minimiser(mut self, minimiser: minimise::Algorithm) -> Self {
        self.request.minimiser = Some(minimiser);
        self
    }

    /// Names the root finder.
    pub fn root_finder(mut self, root_finder: rootfind::Algorithm) -> Self {
        self.request.root_finder = root_finder;
        self
    }

    /// The plan for these dimensions, with costs for a word-size field that has fast products.
    /// It is immediate, whatever is asked.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or given steps cannot be followed.
    pub fn plan(&self, dimensions: Dimensions) -> Result<Plan, Error> {
        let alone = self.alone(&|usual| usual.plan(dimensions))?;
        Planner::new(&alone.request, dimensions, &Arithmetic::typical()).plan()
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
        let alone = self.alone(&|usual| usual.plan_over(field, dimensions))?;
        Planner::new(&alone.request, dimensions, &Arithmetic::of(field)).plan()
    }
}
