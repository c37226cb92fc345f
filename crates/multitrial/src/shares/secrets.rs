//! The result for a set of shares.

use std::fmt;

/// A value that most of the shares agree on. `Debug` does not show it.
#[derive(Clone, PartialEq)]
pub struct Secret {
    pub(super) value: Vec<u8>,
    pub(super) errors: Vec<usize>,
    pub(super) log10_chance: f64,
}

/// The candidates for a set of shares.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Secrets {
    pub(super) dimension: Option<usize>,
    pub(super) radius: Option<usize>,
    pub(super) by_symbol: bool,
    pub(super) joint_radius: Option<usize>,
    pub(super) candidates: Vec<Secret>,
}

impl Secret {
    /// The polynomials' values, as long as a share and written as one is.
    pub fn value(&self) -> &[u8] {
        &self.value
    }

    /// The shares that are wrong in any symbol, by their order and from 0.
    pub fn errors(&self) -> &[usize] {
        &self.errors
    }

    /// Its [chance](crate::Chances), with a whole share as a symbol. For a result that is
    /// [by symbol](Secrets::is_by_symbol), that of the least sure symbol. A [joint](Secrets::is_joint) one
    /// counts only symbols whose errors are independent.
    pub fn log10_chance(&self) -> f64 {
        self.log10_chance
    }
}

impl Secrets {
    /// k, the threshold. It is `None` if it was sought and not found.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The wrong shares that the list is complete for. It is `None` if k is.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// Whether the wrong shares pass the radius, and the one candidate is what each symbol gave alone.
    pub fn is_by_symbol(&self) -> bool {
        self.by_symbol
    }

    /// The wrong shares that all symbols were tried together for, if nothing else gave a candidate.
    pub fn joint_radius(&self) -> Option<usize> {
        self.joint_radius
    }

    /// Whether the one candidate comes from that trial. It is then no complete list, and rests on the
    /// wrong shares' errors being independent.
    pub fn is_joint(&self) -> bool {
        self.joint_radius.is_some() && !self.candidates.is_empty()
    }

    /// The candidates by their number of wrong shares, and then by value.
    pub fn candidates(&self) -> &[Secret] {
        &self.candidates
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Secret");
        shown
            .field("errors", &self.errors)
            .field("log10_chance", &self.log10_chance)
            .finish_non_exhaustive()
    }
}
