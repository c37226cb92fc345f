//! The trial for one error past half the distance, which needs only the first trial's basis.
//!
//! Let u and v be the coefficients of Y in the two rows of the reduced basis for (s, ℓ) = (1, 1).
//! The locator of τ errors is a·u + b·v, where deg a = τ − deg u, and the bounds on deg a and deg b
//! add up to 2τ − d. For one error past half the distance, that sum is 0 or 1.
//!
//! If the sum is 0, then u/v has the same value at all the errors. If the sum is 1, then either u/v
//! or v/u agrees with a linear function of the point at all the errors. The denominator never
//! vanishes at an error, because u and v have no common root among the points.

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_plan::line_groups;
use multitrial_word::Decoding;
use polymat::{Interrupt, Poly};

use super::frequent_values::FrequentValues;
use crate::error::TrialError;
use crate::received::Received;

/// The search for lines checks for an interrupt once in this many anchors.
const ANCHORS_PER_CHECKPOINT: usize = 256;

/// The memory of the trial.
#[derive(Debug)]
pub(super) struct OneMore<E> {
    /// The positions that may hold an error: they are kept, and the denominator is not zero there.
    positions: Vec<usize>,
    /// The evaluation point of each of those positions.
    xs: Vec<E>,
    /// The value of u/v, or of v/u, at each of those positions.
    ratios: Vec<E>,
    scratch: [Vec<E>; 3],
    /// The ratios or the slopes that occur often enough to belong to a codeword.
    frequent: Vec<E>,
    /// The positions that share one ratio, or that lie on one line.
    members: Vec<usize>,
    counter: FrequentValues,
}

impl<E> Default for OneMore<E> {
    fn default() -> Self {
        Self {
            positions: Vec::new(),
            xs: Vec::new(),
            ratios: Vec::new(),
            scratch: Default::default(),
            frequent: Vec::new(),
            members: Vec::new(),
            counter: FrequentValues::default(),
        }
    }
}

impl<E: Copy + Eq> OneMore<E> {
    /// Adds every codeword with exactly one error more than unique decoding corrects.
    pub(super) fn search<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        dimensions: Dimensions,
        [u, v]: [&Poly<E>; 2],
        received: &mut Received<F>,
        output: &mut Decoding<E>,
    ) -> Result<(), TrialError> {
        let errors = dimensions.unique_radius() + 1;
        let degree_sum = 2 * errors - dimensions.minimum_distance();
        let degree_of_a = errors.checked_sub(u.degree().unwrap_or(0));
        match degree_of_a {
            Some(0) => self.set_ratios(field, u, v, received),
            Some(1) if degree_sum == 1 => self.set_ratios(field, v, u, received),
            // Otherwise a or b is zero, and such a locator belongs to no codeword with τ errors.
            _ => return Ok(()),
        }
        if degree_sum == 1 {
            return self.search_lines(field, errors, received, output);
        }
        self.counter.find(field, &self.ratios, errors, &mut self.frequent);
        for &frequent in &self.frequent {
            let pairs = self.positions.iter().zip(&self.ratios);
            let matching = pairs.filter(|&(_, &ratio)| ratio == frequent);
            self.members.clear();
            self.members.extend(matching.map(|(&position, _)| position));
            received.correct_at(&self.members, output)?;
        }
        Ok(())
    }

    /// Lists the positions that may hold an error, with their points and their ratios.
    fn set_ratios<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        numerator: &Poly<E>,
        denominator: &Poly<E>,
        received: &Received<F>,
    ) {
        let points = received.code().points();
        let length = received.code().length();
        self.scratch.iter_mut().for_each(|row| row.resize(length, field.zero()));
        let [quotients, denominators, inverses] = &mut self.scratch;
        points.evaluate(field, quotients, numerator.coefficients());
        points.evaluate(field, denominators, denominator.coefficients());
        field.inv_slice(inverses, denominators);
        field.mul_slice(quotients, inverses);
        // A zero denominator drops a position below.
        for &position in received.left_out() {
            denominators[position] = field.zero();
        }

        // The lists get room for the worst word, so that no later word allocates.
        for list in [&mut self.xs, &mut self.ratios, &mut self.frequent] {
            list.clear();
            list.reserve(length);
        }
        for list in [&mut self.positions, &mut self.members] {
            list.clear();
            list.reserve(length);
        }
        self.counter.reserve(length);
        let is_usable = |&position: &usize| !field.is_zero(denominators[position]);
        self.positions.extend((0..length).filter(is_usable));
        self.xs.extend(self.positions.iter().map(|&position| points.as_slice()[position]));
        self.ratios.extend(self.positions.iter().map(|&position| quotients[position]));
    }

    /// Adds a codeword for each line through `errors` of the points (x, ratio). No line passes
    /// through more points, since they are the roots of a locator of that degree.
    ///
    /// The points are cut into groups. By the pigeonhole principle, some group holds at least the
    /// average share of a line's points. So each point in turn is the *anchor*, and its slopes are
    /// taken only to the later points of its own group. A slope that repeats often enough gives a
    /// line, which is then checked against all points.
    fn search_lines<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        errors: usize,
        received: &mut Received<F>,
        output: &mut Decoding<E>,
    ) -> Result<(), TrialError> {
        let Self { positions, xs, ratios, scratch, frequent, members, counter } = self;
        let [runs, rises, slopes] = scratch;
        let count = xs.len();
        let groups = line_groups(errors);
        let group_len = count.div_ceil(groups);
        let share = errors.div_ceil(groups);
        for anchor in 0..count {
            let later = anchor + 1..count.min((anchor / group_len + 1) * group_len);
            let len = later.len();
            if (anchor + 1).is_multiple_of(ANCHORS_PER_CHECKPOINT) {
                Interrupt::checkpoint();
            }
            runs[..len].fill(xs[anchor]);
            rises[..len].fill(ratios[anchor]);
            field.sub_slice(runs, &xs[later.clone()]);
            field.sub_slice(rises, &ratios[later]);
            field.inv_slice(slopes, &runs[..len]);
            field.mul_slice(slopes, &rises[..len]);
            counter.find(field, &slopes[..len], share - 1, frequent);

            for &slope in &*frequent {
                let intercepts = &mut rises[..count];
                intercepts.copy_from_slice(ratios);
                field.axpy(intercepts, field.neg(slope), xs);
                members.clear();
                members.extend((0..count).filter(|&i| intercepts[i] == intercepts[anchor]));
                // Several anchors may find the same line. The line counts only at the first of its
                // points that starts a whole share within one group.
                let first_share = members
                    .windows(share)
                    .find(|run| run[0] / group_len == run[share - 1] / group_len);
                if members.len() == errors && first_share.is_some_and(|run| run[0] == anchor) {
                    members.iter_mut().for_each(|member| *member = positions[*member]);
                    received.correct_at(members, output)?;
                }
            }
        }
        Ok(())
    }
}
