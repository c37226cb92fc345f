//! Telling a signal from noise, which saves decoding the body after each marker that noise spells.

use convolutional::{Code, Viterbi};

use super::bodies::{Bodies, Stretch};
use super::markers::Place;

/// Values are taken to hold the inner code if they fit it better than noise does by this many standard
/// deviations. A frame of 255 bytes reaches that at an Eb/N0 of about −0.5 dB, far below where it decodes.
const SIGNIFICANT: f64 = 4.5;

/// That test reads at most this many values, from the middle of a body.
const TESTED_VALUES: usize = 8192;

/// A shorter body cannot show the code, and is judged by decoding it.
const FEWEST_TESTED_VALUES: usize = 1024;

#[derive(Debug)]
pub(super) struct SignalTest {
    viterbi: Viterbi,
    window: Vec<f32>,
    /// The last answer. A frame is asked about again each time that it has waited for more values.
    last: Option<(Place, bool)>,
}

impl SignalTest {
    pub(super) fn new(code: Code) -> Self {
        Self { viterbi: Viterbi::new(code), window: Vec::new(), last: None }
    }

    /// Whether a stretch shows the inner code. It is `None` if the stretch is too short to tell.
    pub(super) fn run(&mut self, stretch: Stretch, bodies: &Bodies<'_, '_>) -> Option<bool> {
        if stretch.len < FEWEST_TESTED_VALUES {
            return None;
        }
        if self.last.is_none_or(|(place, _)| place != stretch.place) {
            let len = stretch.len.min(TESTED_VALUES);
            let start = stretch.place.body + ((stretch.len - len) / 4 * 2) as u64;
            bodies.values.read(0, start, len, bodies.context.marks, &mut self.window);
            stretch.place.convention.standardise(&mut self.window);
            self.last =
                Some((stretch.place, self.viterbi.significance(&self.window) >= SIGNIFICANT));
        }
        self.last.map(|(_, has_signal)| has_signal)
    }
}
