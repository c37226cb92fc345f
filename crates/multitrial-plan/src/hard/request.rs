//! What a user can ask for.

use std::fmt;

use minimise::Algorithm;

use super::step::Step;
use crate::limits::Limits;

/// How many errors to reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Radius {
    /// The most that s ≤ 4 and ℓ ≤ 16 reach, within the limits. A subfield subcode gets one error past half
    /// its distance if the chance of a codeword there is below 1/1000, and otherwise half its distance.
    #[default]
    Default,
    /// The most that the limits allow. Without a search, the limits are held against
    /// the paper's steps and [`Step::OneMore`].
    Max,
    /// This many errors.
    Errors(usize),
}

impl From<usize> for Radius {
    fn from(errors: usize) -> Self {
        Self::Errors(errors)
    }
}

/// Which codewords to list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Every codeword at the least distance, if that is within the radius.
    #[default]
    Closest,
    /// Every codeword within the radius.
    All,
}

/// How to get to the final basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// By steps from (1, 1), with trials on the way.
    #[default]
    MultiTrial,
    /// At once, from the basis A by Mulders–Storjohann.
    LeeOSullivan,
    /// At once, from the basis A by Alekhnovich.
    BeelenBrander,
    /// At once, as an interpolant basis: by Kötter's iteration, or by halving the conditions.
    Interpolant,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] =
        &[Self::MultiTrial, Self::LeeOSullivan, Self::BeelenBrander, Self::Interpolant];

    /// The name that `Display` writes, and the command takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::MultiTrial => "multi-trial",
            Self::LeeOSullivan => "lee-osullivan",
            Self::BeelenBrander => "beelen-brander",
            Self::Interpolant => "interpolant",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Which threads the [guesses](Step::Guess) for one word may take, with the feature `rayon`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spread {
    /// The threads of the caller's rayon pool, or of the global pool for a caller outside any pool.
    #[default]
    AnyPool,
    /// The threads of the caller's rayon pool. A caller outside any pool works alone.
    OwnPool,
    /// Only the caller's thread.
    Never,
}

/// What a caller asks of a hard-decision decoder.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Request {
    pub(crate) radius: Radius,
    pub(crate) mode: Mode,
    pub(crate) method: Method,
    pub(crate) minimiser: Option<Algorithm>,
    pub(crate) root_finder: rootfind::Algorithm,
    pub(crate) paper_steps: bool,
    pub(crate) search: bool,
    pub(crate) spread: Spread,
    pub(crate) skip_reencoding: bool,
    pub(crate) steps: Option<Vec<Step>>,
    pub(crate) limits: Limits,
    pub(crate) joint: bool,
}

impl Request {
    /// The closest codewords within the default radius, by multi-trial decoding with re-encoding.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the radius: a number of errors, or a [`Radius`].
    pub fn with_radius(mut self, radius: impl Into<Radius>) -> Self {
        self.radius = radius.into();
        self
    }

    /// Sets which codewords are listed.
    pub fn with_mode(mut self, mode: Mode) -> Self {
        self.mode = mode;
        self
    }

    /// Sets the method. The method changes the work, but never the list for a radius.
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Sets whether the re-encoding transformation is used. The default is `true`.
    pub fn with_reencode(mut self, reencode: bool) -> Self {
        self.skip_reencoding = !reencode;
        self
    }

    /// Sets whether quicker steps may replace the paper's micro-steps. The default is `true`.
    pub fn with_shortcuts(mut self, shortcuts: bool) -> Self {
        self.paper_steps = !shortcuts;
        self
    }

    /// Sets whether guesses may take the radius past the Johnson bound. The default is `false`.
    pub fn with_search(mut self, search: bool) -> Self {
        self.search = search;
        self
    }

    /// Sets which threads a long trial by guesses may take.
    pub fn with_spread(mut self, spread: Spread) -> Self {
        self.spread = spread;
        self
    }

    /// Gives the steps to take from (s, ℓ) = (1, 1), in place of the planner's choice.
    pub fn with_steps(mut self, steps: impl IntoIterator<Item = Step>) -> Self {
        self.steps = Some(steps.into_iter().collect());
        self
    }

    /// Sets the limits.
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Names the minimiser, in place of the method's own.
    pub fn with_minimiser(mut self, minimiser: Algorithm) -> Self {
        self.minimiser = Some(minimiser);
        self
    }

    /// Names the root finder.
    pub fn with_root_finder(mut self, root_finder: rootfind::Algorithm) -> Self {
        self.root_finder = root_finder;
        self
    }

    /// Sets whether the radius counts the columns of interleaved words. The default is `false`.
    pub fn with_joint(mut self, joint: bool) -> Self {
        self.joint = joint;
        self
    }

    /// The radius that is asked for.
    #[inline]
    pub fn radius(&self) -> Radius {
        self.radius
    }

    /// Which codewords are listed.
    #[inline]
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The method.
    #[inline]
    pub fn method(&self) -> Method {
        self.method
    }

    /// Whether the re-encoding transformation may be used.
    #[inline]
    pub fn reencodes(&self) -> bool {
        !self.skip_reencoding
    }

    /// Whether shortcuts are allowed and the method has any.
    #[inline]
    pub fn takes_shortcuts(&self) -> bool {
        self.method == Method::MultiTrial && !self.paper_steps
    }

    /// Whether guesses may take the radius past the Johnson bound.
    #[inline]
    pub fn searches(&self) -> bool {
        self.search
    }

    /// Which threads a long trial by guesses may take.
    #[inline]
    pub fn spread(&self) -> Spread {
        self.spread
    }

    /// The steps that the caller gave, if any.
    #[inline]
    pub fn steps(&self) -> Option<&[Step]> {
        self.steps.as_deref()
    }

    /// The limits.
    #[inline]
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The root finder.
    #[inline]
    pub fn root_finder(&self) -> rootfind::Algorithm {
        self.root_finder
    }

    /// Whether the radius counts the columns of interleaved words.
    #[inline]
    pub fn is_joint(&self) -> bool {
        self.joint
    }

    /// The minimiser that was named, or else the method's own.
    pub fn minimiser(&self) -> Algorithm {
        self.minimiser.unwrap_or(match self.method {
            Method::MultiTrial | Method::Interpolant => Algorithm::Auto,
            Method::LeeOSullivan => Algorithm::MuldersStorjohann,
            Method::BeelenBrander => Algorithm::Alekhnovich,
        })
    }
}
