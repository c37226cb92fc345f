//! How widely each pass over the moduli searches.

/// A field of at most this many elements is searched in full, whatever that costs.
pub(crate) const SMALL_FIELD: usize = 256;

/// One pass over the moduli.
pub(crate) struct Round {
    /// How many words have their spectra searched for codes. The other words only give evidence.
    pub(crate) proposing_words: usize,
    /// Whether to try every step between roots, and not only the steps that standards have.
    pub(crate) every_step: bool,
    /// How many first roots around 0 are covered.
    pub(crate) span: usize,
    /// The most errors that a proposing word may have.
    pub(crate) most_errors: usize,
    /// The multiplications after which the pass ends, in a field larger than [`SMALL_FIELD`].
    pub(crate) budget: usize,
}

impl Round {
    /// The second pass, which tries every step and every first root.
    pub(crate) const FULL: Self = Self {
        proposing_words: 2,
        every_step: true,
        span: usize::MAX,
        most_errors: 64,
        budget: 1 << 28,
    };

    /// The first pass in a field of `order` elements, which tries only the usual steps.
    pub(crate) fn usual(order: usize) -> Self {
        Self {
            proposing_words: if order <= SMALL_FIELD { 8 } else { 2 },
            every_step: false,
            span: 1024,
            most_errors: 256,
            budget: 1 << 30,
        }
    }
}
