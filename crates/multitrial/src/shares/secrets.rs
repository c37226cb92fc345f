//! The result for a set of shares, which is a view of a [`Decoding`] whose positions are shares.

use std::fmt;

use gs_interp::Dimensions;
use multitrial_word::{Candidate, Decoding, Evidence, Grounds, Outcome, Reason};

/// A value that most of the shares agree on. `Debug` does not show the value.
#[derive(Clone)]
pub struct Secret {
    /// The message is the value, and the codeword is left empty.
    candidate: Candidate<u8>,
}

/// The candidates for a set of shares, and what they prove.
#[derive(Clone, Debug, PartialEq)]
pub struct Secrets {
    outcome: Outcome,
    /// The radius of the list that was sought first. The outcome has it only if the result is that
    /// list.
    radius: Option<usize>,
    candidates: Vec<Secret>,
}

impl Secret {
    /// The polynomials' values, which are as long as a share and written in the same way.
    pub fn value(&self) -> &[u8] {
        self.candidate.message()
    }

    /// The shares that are wrong in any symbol, by their order and from 0.
    pub fn errors(&self) -> &[usize] {
        self.candidate.errors()
    }

    /// The logarithm of the value's [chance](crate::Chances).
    ///
    /// If no share is wrong, a whole share counts as one symbol. Otherwise only the symbols that
    /// show which shares are wrong count, and errors that are alike count once. A result that is
    /// [by symbol](Secrets::is_by_symbol) has the chance of its least sure symbol.
    pub fn log10_chance(&self) -> f64 {
        self.candidate.log10_chance().unwrap_or(0.0)
    }
}

impl Secrets {
    /// The view of `decoding`, whose search began with the list for `radius`.
    pub(super) fn new(decoding: &Decoding<u8>, radius: Option<usize>) -> Self {
        let candidates = decoding.candidates().iter().cloned();
        let candidates = candidates.map(|candidate| Secret { candidate }).collect();
        Self { outcome: decoding.outcome(), radius, candidates }
    }

    /// The same list, with a chance which says that nothing has checked it.
    pub(super) fn into_unchecked(self) -> Self {
        let mut decoding = Decoding::default();
        if let Ok(code) = Dimensions::new(self.outcome.length(), self.outcome.dimension()) {
            decoding.restart(code, 0, self.outcome.grounds());
        }
        for Secret { mut candidate } in self.candidates {
            candidate.set_log10_chance(0.0);
            decoding.push(candidate);
        }
        Self::new(&decoding, self.radius)
    }

    /// All that the result says, apart from its values. A share is one position.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// How far the result can be trusted.
    pub fn evidence(&self) -> Evidence {
        self.outcome.evidence()
    }

    /// The threshold k. It is `None` if k was sought and not found.
    pub fn dimension(&self) -> Option<usize> {
        let is_known = self.outcome.grounds() != Grounds::None(Reason::NoDimension);
        is_known.then(|| self.outcome.dimension())
    }

    /// The number of wrong shares that the list is complete for, or `None` if k is unknown. If the
    /// result is joint or by symbol, then the list for this radius was empty.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// Whether the wrong shares pass the radius, and the one candidate is what each symbol gave alone.
    pub fn is_by_symbol(&self) -> bool {
        self.outcome.grounds() == Grounds::EachSymbol
    }

    /// The number of wrong shares that all symbols were tried together for, if nothing else gave a
    /// candidate.
    pub fn joint_radius(&self) -> Option<usize> {
        self.outcome.joint_radius()
    }

    /// Whether the one candidate comes from decoding all symbols together. The result is then a
    /// likely answer, and no complete list.
    pub fn is_joint(&self) -> bool {
        self.outcome.together().is_some()
    }

    /// The candidates, ordered by their number of wrong shares and then by value.
    pub fn candidates(&self) -> &[Secret] {
        &self.candidates
    }
}

/// The result of a search for k that found none.
impl Default for Secrets {
    fn default() -> Self {
        let mut decoding = Decoding::default();
        decoding.set_grounds(Grounds::None(Reason::NoDimension));
        Self::new(&decoding, None)
    }
}

impl PartialEq for Secret {
    fn eq(&self, other: &Self) -> bool {
        self.candidate == other.candidate && self.log10_chance() == other.log10_chance()
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Secret")
            .field("errors", &self.errors())
            .field("log10_chance", &self.log10_chance())
            .finish_non_exhaustive()
    }
}
