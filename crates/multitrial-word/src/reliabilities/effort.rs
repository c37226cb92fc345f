//! How much work a word of reliabilities may get.

use super::error::SoftError;

/// The most work for a word of reliabilities, from 0 to 9. At 0 only the hard decision is decoded,
/// and each level is about four times the last. Work is counted in operations and not in time, so
/// results repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Effort(usize);

impl Effort {
    const MAX: usize = 9;

    /// The effort of this level.
    ///
    /// # Errors
    /// If the level is above 9.
    pub fn new(level: usize) -> Result<Self, SoftError> {
        if level <= Self::MAX { Ok(Self(level)) } else { Err(SoftError::Effort { effort: level }) }
    }

    /// The level.
    pub fn level(self) -> usize {
        self.0
    }
}

/// Level 5.
impl Default for Effort {
    fn default() -> Self {
        Self(5)
    }
}
