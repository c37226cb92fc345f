//! What a user can ask for.

use std::fmt;

use minimise::Algorithm;

use super::Step;
use crate::Limits;

/// How many errors to reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Radius {
    /// The most that s ≤ 4 and ℓ ≤ 16 reach, within the limits.
    #[default]
    Default,
    /// The most that the limits allow. Without [`search`](crate::Options::search), they are held
    /// against the paper's steps and [`Step::OneMore`].
    Max,
    /// This many.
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
    /// Those of the caller's rayon pool, or of the global pool for a caller outside any.
    #[default]
    AnyPool,
    /// Those of the caller's rayon pool. A caller outside any works alone.
    OwnPool,
    /// Only the caller's.
    Never,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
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
    pub(crate) fn takes_shortcuts(&self) -> bool {
        self.method == Method::MultiTrial && !self.paper_steps
    }

    pub(crate) fn minimiser(&self) -> Algorithm {
        self.minimiser.unwrap_or(match self.method {
            Method::MultiTrial | Method::Interpolant => Algorithm::Auto,
            Method::LeeOSullivan => Algorithm::MuldersStorjohann,
            Method::BeelenBrander => Algorithm::Alekhnovich,
        })
    }
}
