//! Weighing a possible frame against its *rivals*, the markers inside it or near its end.
//!
//! A cyclic code also decodes a body that has slipped by whole symbols, to wrong data. So where two markers
//! disagree by whole symbols on a body's place, it is not enough that the body decodes.

use super::bodies::{Bodies, Shape, Stretch, Verdict};
use super::markers::{Place, SURE, Sighting};
use crate::frames::{Marker, VALUES_PER_BYTE};

/// At most this many rivals are decoded, which keeps the time linear where markers abound.
const MAX_RIVALS: usize = 4;

/// A frame that nothing else vouches for yields to a marker inside it that has these odds, without being decoded.
/// Noise has such a marker less than once in ten million values.
const OVERRULING: f64 = 18.0;

/// What one more wrong symbol weighs against the logarithm of a marker's odds.
const ERROR_WEIGHT: f64 = 4.0;

pub(super) struct Contest {
    pub(super) shape: Shape,
    pub(super) own: Stretch,
    /// The logarithm of the odds of its marker, or zero if it has none.
    pub(super) ln_odds: f64,
    /// Whether its markers are enough to make it a frame, even if it does not decode.
    pub(super) is_expected: bool,
}

pub(super) enum Ruling {
    /// This stretch is a frame. It is the contest's own, or one that has slipped from there.
    Frame {
        stretch: Stretch,
        is_doubtful: bool,
    },
    /// It is a frame that does not decode.
    Failed,
    /// It is a frame that is interrupted at this offset.
    Cut(u64),
    NoFrame,
}

impl Contest {
    pub(super) fn settle(&self, mut rivals: Vec<Sighting>, bodies: &mut Bodies<'_, '_>) -> Ruling {
        let own = self.own;
        let is_inside =
            |rival: &Sighting| rival.place.body + self.shape.max_slip < self.next_body();
        if !self.is_expected
            && rivals.iter().any(|rival| is_inside(rival) && rival.ln_odds >= OVERRULING)
        {
            return Ruling::NoFrame;
        }
        if self.is_expected && self.ln_odds >= SURE {
            let could_mislead =
                |rival| self.variant(rival).is_some_and(|other| self.may_both_decode(other.place));
            let matter =
                rivals.iter().filter(|&rival| rival.ln_odds >= SURE || could_mislead(rival));
            rivals = matter.copied().collect();
        }
        if self.is_expected && rivals.is_empty() {
            return Ruling::Frame { stretch: own, is_doubtful: false };
        }

        let verdict = bodies.judge(own, self.is_expected);
        let mut near =
            Vec::from_iter(rivals.iter().filter_map(|rival| Some((rival, self.variant(rival)?))));
        near.sort_by(|a, b| b.0.ln_odds.total_cmp(&a.0.ln_odds));
        for (rival, other) in near.into_iter().take(MAX_RIVALS) {
            let may_both_decode = self.may_both_decode(other.place);
            let ruling = match verdict {
                Some(_) if !may_both_decode => None,
                _ if other.before == Marker::Upright => {
                    self.against_later_start(verdict, rival, other, bodies)
                }
                _ if may_both_decode && other.place.body < own.place.body => {
                    self.after_drop(verdict, rival, other, bodies)
                }
                _ => self.against_later_end(verdict, rival, other, bodies),
            };
            if let Some(ruling) = ruling {
                return ruling;
            }
        }

        let interrupts =
            |rival: &&Sighting| rival.place.body < self.next_body() && rival.ln_odds >= SURE;
        match (verdict, rivals.iter().find(interrupts)) {
            (Some(_), _) => Ruling::Frame { stretch: own, is_doubtful: false },
            (None, Some(rival)) => self.cut_at(rival),
            (None, None) if self.is_expected => Ruling::Failed,
            (None, None) => Ruling::NoFrame,
        }
    }

    /// A second marker follows soon after the frame's own, so one of them is false. The rival is a candidate in
    /// its own turn.
    fn against_later_start(
        &self,
        own: Option<Verdict>,
        rival: &Sighting,
        other: Stretch,
        bodies: &mut Bodies<'_, '_>,
    ) -> Option<Ruling> {
        let score = |ln_odds: f64, verdict: Verdict| ln_odds - ERROR_WEIGHT * verdict.errors as f64;
        let other = bodies.judge(other, rival.ln_odds >= SURE)?;
        own.is_none_or(|own| score(rival.ln_odds, other) > score(self.ln_odds, own))
            .then_some(Ruling::NoFrame)
    }

    /// The next marker comes whole symbols early. The right body and the wrong one then have equally many errors,
    /// so the frame is cut.
    fn after_drop(
        &self,
        own: Option<Verdict>,
        rival: &Sighting,
        other: Stretch,
        bodies: &mut Bodies<'_, '_>,
    ) -> Option<Ruling> {
        // If both ends of the body were right, the values were most likely dropped from the next marker.
        let dropped = self.own.place.body - other.place.body;
        let is_spared = own.is_some_and(|own| {
            own.intact_start > 0
                && dropped <= self.shape.marker_len.min((VALUES_PER_BYTE * own.intact_end) as u64)
        });
        let has_dropped = rival.ln_odds >= SURE || own.is_some_and(|own| own.may_have_slipped);
        match (has_dropped, is_spared) {
            (true, true) => Some(Ruling::Frame { stretch: self.own, is_doubtful: true }),
            (true, false) => Some(self.cut_at(rival)),
            // A weak marker proves no drop, but a wrong first byte then deserves a warning.
            (false, _) => {
                let is_suspect = own?.intact_start == 0 && bodies.judge(other, false).is_some();
                is_suspect.then_some(Ruling::Frame { stretch: self.own, is_doubtful: true })
            }
        }
    }

    /// The next marker is out of place, so the body that ends at it may be the right one. After an early slip, the
    /// frame's own body starts with wrong bytes.
    fn against_later_end(
        &self,
        own: Option<Verdict>,
        rival: &Sighting,
        other: Stretch,
        bodies: &mut Bodies<'_, '_>,
    ) -> Option<Ruling> {
        if own.is_some_and(|own| own.intact_start > 0) {
            return None;
        }
        let other_wins = Ruling::Frame { stretch: other, is_doubtful: false };
        match (own, bodies.judge(other, false)) {
            (None, verdict) => verdict.map(|_| other_wins),
            (Some(own), None) => {
                (own.may_have_slipped && rival.ln_odds >= SURE).then(|| self.cut_at(rival))
            }
            (Some(own), Some(verdict)) if verdict.errors < own.errors && verdict.intact_end > 0 => {
                Some(other_wins)
            }
            (Some(own), Some(_)) if own.may_have_slipped => Some(self.cut_at(rival)),
            (Some(own), Some(verdict)) => {
                Some(Ruling::Frame { stretch: self.own, is_doubtful: verdict.errors <= own.errors })
            }
        }
    }

    /// The body that a rival suggests in the place of the frame's own: the body after an early rival, or the body
    /// before a rival that stands near where the next marker belongs.
    fn variant(&self, rival: &Sighting) -> Option<Stretch> {
        if rival.place.body - self.own.place.body <= self.shape.max_slip {
            return Some(Stretch {
                place: rival.place,
                before: Marker::Upright,
                after: Marker::Missing,
                ..self.own
            });
        }
        let is_late = self.own.after == Marker::Missing
            && rival.place.body + self.shape.max_slip >= self.next_body();
        self.shape.ending_at(rival.place).filter(|_| is_late)
    }

    /// Whether a body at this place lies whole symbols from the frame's own, with its values paired alike.
    fn may_both_decode(&self, other: Place) -> bool {
        let own = self.own.place;
        [own.convention, own.convention.inverted()].contains(&other.convention)
            && other.body.abs_diff(own.body).is_multiple_of(self.shape.symbol_len)
    }

    fn cut_at(&self, rival: &Sighting) -> Ruling {
        let marker = rival.place.body.saturating_sub(self.shape.marker_len);
        if self.is_expected { Ruling::Cut(marker) } else { Ruling::NoFrame }
    }

    /// Where the next body belongs.
    fn next_body(&self) -> u64 {
        self.own.end() + self.shape.marker_len
    }
}
