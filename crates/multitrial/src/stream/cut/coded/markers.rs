//! The markers of a coded stream.

use std::collections::VecDeque;
use std::f64::consts::LN_2;
use std::ops::Range;

use convolutional::{Code, Convention, Synchroniser};
use polymat::Interrupt;

use crate::frames::Marker;
use crate::stream::cut::marks::Marks;
use crate::stream::cut::values::Values;

/// The logarithms of the odds that a marker needs. The first holds where a frame is due. The second holds
/// anywhere: one offset of noise in 40,000 has it, and one marker in 3,000 lacks it at an Eb/N0 of 2 dB.
const DUE: f64 = 4.0;
const ANYWHERE: f64 = 7.0;

/// The logarithm of the odds from which one marker, in a signal that shows the inner code, counts as a frame even
/// if its body does not decode. Noise has such a marker about once in two million values.
pub(super) const SURE: f64 = 14.0;

/// A short marker cannot have such odds. It needs only to come this near the greatest odds that it can have.
const SHORTFALL: f64 = 4.0;

/// The search takes at most this many offsets at a time. These chunks lie at fixed offsets of the stream, so that
/// what is found does not depend on the pieces.
const CHUNK: usize = 2048;

/// Where a frame's body may start, and how its values are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) body: u64,
    pub(super) convention: Convention,
}

/// A marker, by the body that follows it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub(super) place: Place,
    pub(super) ln_odds: f64,
}

#[derive(Debug)]
pub(super) struct Markers {
    synchroniser: Synchroniser,
    is_differential: bool,
    /// The values before a body that are read: its marker, and a margin.
    lead: usize,
    chunk: usize,
    least_ln_odds: f64,
    /// The markers whose bodies start before `searched`, from some offset on.
    found: VecDeque<Sighting>,
    searched: u64,
    window: Vec<f32>,
}

impl Markers {
    /// A body has `body_len` values.
    pub(super) fn new(code: Code, marker: &[u8], body_len: usize) -> Self {
        let synchroniser = Synchroniser::new(code, marker);
        Self {
            is_differential: code.is_differential(),
            lead: synchroniser.span() - Synchroniser::MARGIN,
            synchroniser,
            // A marker's chunk has then arrived by the time that its body has.
            chunk: body_len.saturating_sub(Synchroniser::MARGIN).clamp(1, CHUNK),
            least_ln_odds: ANYWHERE.min(8.0 * marker.len() as f64 * LN_2 - SHORTFALL),
            found: VecDeque::new(),
            searched: 0,
            window: Vec::new(),
        }
    }

    /// How far before an offset the search for bodies from there on may read.
    pub(super) fn reach_behind(&self) -> u64 {
        (self.lead + self.chunk) as u64
    }

    /// The offset up to which values must have arrived for a search of the bodies before `end`.
    pub(super) fn horizon(&self, end: u64) -> u64 {
        end.next_multiple_of(self.chunk as u64) + Synchroniser::MARGIN as u64
    }

    /// The end of the chunk that holds `offset`.
    pub(super) fn chunk_end(&self, offset: u64) -> u64 {
        (offset + 1).next_multiple_of(self.chunk as u64)
    }

    /// What stands before the body at `place`, where a frame is due, and the logarithm of its odds.
    pub(super) fn at(&mut self, place: Place, values: &Values, marks: &Marks) -> (Marker, f64) {
        values.read(self.lead, place.body, Synchroniser::MARGIN, marks, &mut self.window);
        let polarities =
            [(Marker::Upright, place.convention), (Marker::Inverted, place.convention.inverted())];
        for (marker, convention) in
            polarities.into_iter().take(if self.is_differential { 1 } else { 2 })
        {
            let ln_odds = self.synchroniser.ln_odds(&self.window, convention);
            if ln_odds >= DUE {
                return (marker, ln_odds);
            }
        }
        (Marker::Missing, 0.0)
    }

    /// The markers of the bodies that start in `range`, in order. Later calls may not start earlier.
    pub(super) fn within(
        &mut self,
        range: Range<u64>,
        values: &Values,
        marks: &Marks,
    ) -> Vec<Sighting> {
        while self.found.front().is_some_and(|first| first.place.body < range.start) {
            self.found.pop_front();
        }
        self.searched = self.searched.max(range.start - range.start % self.chunk as u64);
        while self.searched < range.end.min(values.end()) {
            Interrupt::checkpoint();
            let len = self.chunk - 1 + Synchroniser::MARGIN;
            values.read(self.lead, self.searched, len, marks, &mut self.window);
            for found in self.synchroniser.find(&self.window, self.least_ln_odds) {
                let body = self.searched + (found.start - Synchroniser::MARGIN) as u64;
                let place = Place { body, convention: found.convention };
                self.found.push_back(Sighting { place, ln_odds: found.ln_odds });
            }
            self.searched += self.chunk as u64;
        }
        let early = self.found.iter().take_while(|found| found.place.body < range.end);
        early.filter(|found| found.place.body >= range.start).copied().collect()
    }
}
