//! One error past half the distance, from the first trial's basis.
//!
//! With u and v its rows' coefficients of Y, the locator of τ errors is a·u + b·v, where
//! deg a = τ − deg u and the bounds on deg a and deg b add up to 2τ − d. That sum is 0 or 1 here.
//! So at the errors, u/v is constant, or one of u/v and v/u is linear in the point. A position
//! where the denominator vanishes is never among them: u and v have no common root.

use gf::FiniteField;
use gs_interp::Dimensions;
use multitrial_plan::line_groups;
use polymat::{Interrupt, Poly};

use super::frequent_values::FrequentValues;
use crate::error::TrialError;
use crate::received::Received;
use multitrial_word::Decoding;

#[derive(Debug)]
pub(super) struct OneMore<E> {
    /// The usable positions, their points, and the ratio at each.
    positions: Vec<usize>,
    xs: Vec<E>,
    ratios: Vec<E>,
    scratch: [Vec<E>; 3],
    frequent: Vec<E>,
    members: Vec<usize>,
    counter: FrequentValues,
}

impl<E> Default for OneMore<E> {
    fn default() -> Self {
        let (positions, xs, ratios, scratch, frequent, members, counter) = Default::default();
        Self { positions, xs, ratios, scratch, frequent, members, counter }
    }
}

impl<E: Copy + Eq> OneMore<E> {
    /// Adds every codeword with exactly one error more than unique decoding corrects.
    pub(super) fn search<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        code: Dimensions,
        [u, v]: [&Poly<E>; 2],
        received: &mut Received<F>,
        output: &mut Decoding<E>,
    ) -> Result<(), TrialError> {
        let errors = code.unique_radius() + 1;
        let freedom = 2 * errors - code.minimum_distance();
        match errors.checked_sub(u.degree().unwrap_or(0)) {
            Some(0) => self.set_ratios(field, u, v, received),
            Some(1) if freedom == 1 => self.set_ratios(field, v, u, received),
            // Then a or b is zero, and the locator has no τ roots that are all errors.
            _ => return Ok(()),
        }
        if freedom == 1 {
            return self.search_lines(field, errors, received, output);
        }
        self.counter.find(field, &self.ratios, errors, &mut self.frequent);
        for &ratio in &self.frequent {
            self.members.clear();
            self.members.extend(
                self.positions
                    .iter()
                    .zip(&self.ratios)
                    .filter(|(_, r)| **r == ratio)
                    .map(|(&i, _)| i),
            );
            received.correct_at(&self.members, output)?;
        }
        Ok(())
    }

    fn set_ratios<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        numerator: &Poly<E>,
        denominator: &Poly<E>,
        received: &Received<F>,
    ) {
        let (points, length) = (received.code().points(), received.code().length());
        self.scratch.iter_mut().for_each(|row| row.resize(length, field.zero()));
        let [above, below, inverses] = &mut self.scratch;
        points.evaluate(field, above, numerator.coefficients());
        points.evaluate(field, below, denominator.coefficients());
        field.inv_slice(inverses, below);
        field.mul_slice(above, inverses);
        received.left_out().iter().for_each(|&position| below[position] = field.zero());

        for list in [&mut self.xs, &mut self.ratios, &mut self.frequent] {
            list.clear();
            list.reserve(length);
        }
        for list in [&mut self.positions, &mut self.members] {
            list.clear();
            list.reserve(length);
        }
        self.counter.reserve(length);
        self.positions.extend((0..length).filter(|&position| !field.is_zero(below[position])));
        self.xs.extend(self.positions.iter().map(|&position| points.as_slice()[position]));
        self.ratios.extend(self.positions.iter().map(|&position| above[position]));
    }

    /// Finds the lines through `errors` of the points (x, ratio); none passes through more. Such a
    /// line has its share of them in some group, so only slopes within a group are compared.
    fn search_lines<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        errors: usize,
        received: &mut Received<F>,
        output: &mut Decoding<E>,
    ) -> Result<(), TrialError> {
        let Self {
            positions,
            xs,
            ratios,
            scratch: [runs, rises, slopes],
            frequent,
            members,
            counter,
        } = self;
        let (count, groups) = (xs.len(), line_groups(errors));
        let (group_len, share) = (count.div_ceil(groups), errors.div_ceil(groups));
        for anchor in 0..count {
            let later = anchor + 1..count.min((anchor / group_len + 1) * group_len);
            let len = later.len();
            if anchor % 256 == 255 {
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
                // A line is met from several anchors. It counts at the first that can see it.
                let first = members
                    .windows(share)
                    .find(|run| run[0] / group_len == run[share - 1] / group_len);
                if members.len() == errors && first.is_some_and(|run| run[0] == anchor) {
                    members.iter_mut().for_each(|member| *member = positions[*member]);
                    received.correct_at(members, output)?;
                }
            }
        }
        Ok(())
    }
}
