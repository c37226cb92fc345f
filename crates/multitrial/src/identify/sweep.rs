//! The stretches of one word's spectrum that look like syndromes.

use gf::FiniteField;

use super::recurrence::{Recurrence, dot};
use super::spectrum::{Spectra, Window, period};

/// A recurrence is worth a look once it has predicted this many terms.
const ALARM: usize = 2;
/// The most terms that are taken from one start, which allows 256 errors.
const LONGEST_RUN: usize = 512 + ALARM;

/// How closely a spectrum is read.
#[derive(Clone, Copy)]
pub(super) struct Sweep {
    /// How many first roots around 0 are covered.
    pub(super) span: usize,
    /// With 1, every window is found whose errors are at most a quarter of its length. More brings
    /// that towards a half.
    pub(super) density: usize,
}

impl Sweep {
    /// A run from every start would cost n times too much. So one start in 2^v runs far enough for
    /// 2^v errors, and a window of four times its errors has such a start in its upper half.
    pub(super) fn windows<F: FiniteField>(
        self,
        spectra: &mut Spectra<'_, F>,
        word: usize,
        step: usize,
    ) -> Vec<Window> {
        let (field, period) = (spectra.field, period(step, spectra.units()));
        let (span, longest) = (self.span.min(period), LONGEST_RUN.min(spectra.length() - 1));
        let first = (2 * period - span / 2 - longest) % period;
        let terms = spectra.values(word, Window { step, first, len: longest + span });
        spectra.work += span * (longest * self.density).min(4 * longest);

        let (mut recurrence, mut windows) = (Recurrence::new(field, longest), Vec::new());
        let mut start = 0;
        while start < span {
            let (top, run) =
                (longest + start, (2 * self.density) << (start | 1 << 9).trailing_zeros());
            start += 1;
            recurrence.reset(field);
            for bottom in (top + 1 - longest.min(run + ALARM)..=top).rev() {
                recurrence.take(field, &terms[bottom..]);
                if recurrence.spare_terms() == Some(ALARM)
                    && spectra.locates(recurrence.locator(), step)
                {
                    let found =
                        Window { step, first: (first + bottom) % period, len: top + 1 - bottom };
                    let (window, above) = widen(spectra, word, found, recurrence.locator());
                    windows.extend(window);
                    start += above;
                    break;
                }
            }
        }
        windows
    }
}

/// All of the stretch that obeys `locator`, if a code could have so many roots, and how far it
/// reaches above `window`.
fn widen<F: FiniteField>(
    spectra: &mut Spectra<'_, F>,
    word: usize,
    mut window: Window,
    locator: &[F::Elem],
) -> (Option<Window>, usize) {
    let (field, length, period) = (spectra.field, spectra.length(), window.period(spectra.units()));
    let mut obeys = |first| {
        let terms = spectra.values(word, Window { first, len: locator.len(), ..window });
        field.is_zero(dot(field, locator, &terms))
    };
    let next = window.first + window.len + 1 - locator.len();
    let above = (0..length - window.len).take_while(|&i| obeys(next + i)).count();
    let room = length - window.len - above;
    let below = (1..=room).take_while(|&i| obeys(window.first + period - i)).count();
    window.first = (window.first + period - below) % period;
    window.len += above + below;
    ((window.len < length).then_some(window), above)
}
