//! The codes that single words suggest.
//!
//! The locator of a word with e errors stops changing after e steps, and changes again after t. A
//! random word has such a pause only once in 2^m steps.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::locator::Locator;
use super::spectra::Spectra;
use crate::evidence::Sample;

/// The largest t that is proposed.
const MOST_DESIGNED_ERRORS: usize = 256;
/// The most proposals that a pass over one field hands on.
const MOST_PROPOSALS: usize = 24;

/// The BCH code whose roots are the first 2t powers of α^`step`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Proposal {
    pub(super) step: usize,
    pub(super) designed_errors: usize,
}

/// One pass over the moduli.
pub(super) struct Pass {
    /// How many words propose codes. The other words only give evidence.
    words: usize,
    /// The most errors that such a word may have.
    most_errors: usize,
    /// Whether each length of padding is tried. Otherwise only the shortest is, and any further
    /// padding bits that are set count as errors.
    tries_paddings: bool,
}

impl Pass {
    /// A pass costs the square of its errors for each word, padding and modulus.
    pub(super) const ALL: [Self; 2] = [
        Self { words: 8, most_errors: 4, tries_paddings: true },
        Self { words: 2, most_errors: 64, tries_paddings: false },
    ];

    /// The proposals under these `steps`, with the best supported first. `paddings` has each length
    /// of padding, rising, with the sample that is left without it.
    pub(super) fn proposals(
        &self,
        spectra: &Spectra,
        steps: &[usize],
        paddings: &[(usize, Sample)],
    ) -> Vec<Proposal> {
        let paddings = if self.tries_paddings { paddings } else { &paddings[..1] };
        let mut support = BTreeMap::<Proposal, usize>::new();
        let mut locator = Locator::default();
        for word in 0..self.words.min(paddings[0].1.words.len()) {
            let mut last_tail = None;
            for (padding, sample) in paddings {
                let tail = spectra.tail(word, *padding);
                // With as many errors as its variety, a word is a constant one, which fits any code.
                let Some(most_errors) = sample.variety(word).checked_sub(1) else { continue };
                if last_tail.replace(tail) == Some(tail) {
                    continue;
                }
                let most_errors = most_errors.min(self.most_errors);
                for &step in steps {
                    locator.restart();
                    let mut pause = 0;
                    while locator.errors() <= most_errors && locator.steps() <= MOST_DESIGNED_ERRORS
                    {
                        let designed_errors = locator.steps();
                        let syndrome = spectra.value(word, tail, step * (2 * designed_errors + 1));
                        if locator.step(&spectra.field, syndrome) {
                            pause += 1;
                        } else if pause > 0 {
                            *support.entry(Proposal { step, designed_errors }).or_default() +=
                                pause;
                            pause = 0;
                        }
                    }
                }
            }
        }
        let mut ranked = Vec::from_iter(support);
        ranked.sort_by_key(|&(_, support)| Reverse(support));
        ranked.into_iter().take(MOST_PROPOSALS).map(|(proposal, _)| proposal).collect()
    }
}
