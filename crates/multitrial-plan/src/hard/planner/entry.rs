//! The calls that turn a request into a plan.

use std::borrow::Cow;

use gs_interp::Dimensions;

use super::context::Planner;
use super::subcode::SubcodePlanner;
use crate::error::PlanError;
use crate::hard::binary::Subcode;
use crate::hard::cost::Arithmetic;
use crate::hard::plan::Plan;
use crate::hard::request::{Mode, Radius, Request};

impl Request {
    /// The plan for one word of a code with these dimensions. It is immediate, whatever is asked.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or given steps cannot be followed.
    pub fn plan(&self, dimensions: Dimensions, arithmetic: &Arithmetic) -> Result<Plan, PlanError> {
        let alone = self.alone(dimensions, arithmetic)?;
        Planner::new(&alone, dimensions, arithmetic).plan()
    }

    /// The plan for a word with erasures. `punctured` has the dimensions that the erasures leave,
    /// and `whole` is the plan for a word without erasures. A radius that was given holds if the
    /// punctured code reaches it within the limits, and otherwise gives way to the default radius.
    ///
    /// # Errors
    /// If not even the radius 0 is within the limits.
    pub fn plan_punctured(
        &self,
        punctured: Dimensions,
        arithmetic: &Arithmetic,
        whole: &Plan,
    ) -> Result<Plan, PlanError> {
        let alone = self.alone(whole.dimensions(), arithmetic)?;
        Planner::new(&alone, punctured, arithmetic).plan_punctured(whole)
    }

    /// The plan for one word of a subfield subcode, whose parent has these `dimensions`. For a word with
    /// erasures, they are the dimensions that the erasures leave, and `whole` is the plan without erasures.
    /// A given radius then holds as it does in [`plan_punctured`](Self::plan_punctured).
    ///
    /// # Errors
    /// As [`plan`](Self::plan).
    pub fn plan_subcode(
        &self,
        dimensions: Dimensions,
        subcode: Subcode,
        arithmetic: &Arithmetic,
        whole: Option<&Plan>,
    ) -> Result<Plan, PlanError> {
        let parent = Planner::new(self, dimensions, arithmetic);
        parent.check_length()?;
        let erasures =
            whole.map_or(0, |whole| whole.dimensions.length().saturating_sub(dimensions.length()));
        SubcodePlanner { parent, subcode, erasures }.plan(whole)
    }

    /// The request that a word follows when it is decoded alone. Only a joint request is
    /// changed: trials past the default radius cost more than joint trials that go as far, so a word
    /// alone gets the closest codewords within at most the default radius.
    ///
    /// # Errors
    /// If the request is joint with a given radius, and the default radius has no plan.
    pub fn alone(
        &self,
        dimensions: Dimensions,
        arithmetic: &Arithmetic,
    ) -> Result<Cow<'_, Self>, PlanError> {
        if !self.joint {
            return Ok(Cow::Borrowed(self));
        }
        let usual =
            self.clone().with_joint(false).with_mode(Mode::Closest).with_radius(Radius::Default);
        Ok(Cow::Owned(match self.radius {
            Radius::Errors(radius) if radius < usual.plan(dimensions, arithmetic)?.radius() => {
                usual.with_radius(radius)
            }
            _ => usual,
        }))
    }

    /// A plan for each way of guessing that the planner weighs for `radius`, whatever it costs.
    /// They all give the same lists. There is none for a radius past n − k.
    pub fn guessing_plans(
        &self,
        dimensions: Dimensions,
        arithmetic: &Arithmetic,
        radius: usize,
    ) -> Vec<Plan> {
        if radius >= dimensions.minimum_distance() {
            return Vec::new();
        }
        let planner = Planner::new(self, dimensions, arithmetic);
        let choices = planner.other_choices(radius).chain([planner.right_subsets(radius)]);
        choices.map(|choice| planner.build(choice.into(), radius)).collect()
    }
}

impl Planner<'_> {
    fn check_length(&self) -> Result<(), PlanError> {
        let length = self.code.length();
        let limit = self.request.limits.length;
        if length > limit {
            return Err(PlanError::TooLong { length, limit });
        }
        Ok(())
    }

    fn plan(&self) -> Result<Plan, PlanError> {
        self.check_length()?;
        match (&self.request.steps, self.request.radius) {
            (Some(steps), _) => self.follow(steps),
            (None, Radius::Errors(radius)) => self.reach(radius),
            (None, Radius::Max) => self.reach(self.largest_fitting(usize::MAX).unwrap_or(0)),
            (None, Radius::Default) => self.reach(self.default_radius()),
        }
    }

    fn plan_punctured(&self, whole: &Plan) -> Result<Plan, PlanError> {
        match (&self.request.steps, self.request.radius) {
            (None, Radius::Default | Radius::Max) => self.plan(),
            _ if self.fits(whole.radius) => self.reach(whole.radius),
            _ => self.reach(self.default_radius()),
        }
    }
}
