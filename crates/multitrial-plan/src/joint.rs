//! How far a number of words reach together, by counting unknowns, and at what cost.

use gs_interp::Dimensions;

use crate::{Cost, Limits, PlanError, Radius};

/// No module has more rows than this.
const MAX_ROWS: f64 = 4096.0;
const MAX_MULTIPLICITY: usize = 64;
const MAX_LIST_SIZE: usize = 256;
/// A trial on the way is made if the next costs this many times as much.
const GROWTH: u64 = 8;

/// A radius in columns, and the last trial that a frame takes to reach it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JointPlan {
    radius: usize,
    multiplicity: usize,
    list_size: usize,
    cost: Cost,
}

impl JointPlan {
    /// The most columns in which words that are decoded together may be wrong.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// s, the power of the locator.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// ℓ, the greatest degree of a product of the messages. It is 1 for the shared locator.
    pub fn list_size(&self) -> usize {
        self.list_size
    }

    /// That of the last trial: for each word if ℓ is 1, and otherwise for the frame.
    pub fn cost(&self) -> Cost {
        self.cost
    }
}

/// The plans for some words of one code.
#[derive(Clone, Copy, Debug)]
pub struct JointPlanner {
    code: Dimensions,
    depth: usize,
    limits: Limits,
    element_bytes: usize,
}

impl JointPlanner {
    /// The planner for `depth` words of a code whose symbols take `element_bytes` each.
    pub fn new(code: Dimensions, depth: usize, element_bytes: usize, limits: Limits) -> Self {
        Self { code, depth, limits, element_bytes }
    }

    /// The planner for another code and depth, with the same field and limits.
    #[must_use]
    pub fn resized(self, code: Dimensions, depth: usize) -> Self {
        Self { code, depth, ..self }
    }

    /// The code's n and k.
    #[inline]
    pub fn dimensions(&self) -> Dimensions {
        self.code
    }

    /// The plan for a radius in columns.
    ///
    /// # Errors
    /// If the radius is out of reach, or past the limits.
    pub fn plan(&self, radius: Radius) -> Result<JointPlan, PlanError> {
        let largest = || self.within_limits().pop().unwrap_or(self.usual());
        let radius = match radius {
            Radius::Default => return Ok(self.usual()),
            Radius::Max => return Ok(largest()),
            Radius::Errors(radius) => radius,
        };
        match self.cheapest(radius) {
            Some(plan) if radius == 0 || self.limits.allow(plan.cost) => Ok(plan),
            plan => Err(PlanError::PastJointReach {
                radius,
                interleave: self.depth,
                cost: plan.map(|plan| plan.cost),
                largest: largest().radius,
            }),
        }
    }

    /// The trials with powers that lead up to `radius`, or as near as `budget` allows.
    pub fn ladder(&self, radius: usize, budget: Cost) -> Vec<JointPlan> {
        let (mut plans, mut ladder) = (self.within_limits(), Vec::<JointPlan>::new());
        plans.truncate(1 + plans.partition_point(|plan| plan.radius < radius));
        plans.retain(|plan| {
            plan.list_size > 1 && plan.cost.multiplications <= budget.multiplications
        });
        for plan in plans.into_iter().rev() {
            let cost = plan.cost.multiplications.saturating_mul(GROWTH);
            if ladder.first().is_none_or(|next| cost <= next.cost.multiplications) {
                ladder.insert(0, plan);
            }
        }
        ladder
    }

    fn cheapest(&self, radius: usize) -> Option<JointPlan> {
        if radius <= self.linear_reach() {
            return Some(self.linear(radius));
        }
        let reaching = self.powers().into_iter().filter(|plan| plan.radius >= radius);
        let rank = |plan: &JointPlan| (!self.limits.allow(plan.cost), plan.cost.multiplications);
        reaching.min_by_key(rank).map(|plan| JointPlan { radius, ..plan })
    }

    /// By rising radius and cost.
    pub fn within_limits(&self) -> Vec<JointPlan> {
        let (mut plans, mut powers) = (vec![self.usual()], self.powers());
        powers.retain(|plan| self.limits.allow(plan.cost));
        powers.sort_by_key(|plan| plan.cost.multiplications);
        for plan in powers {
            if plans.last().is_some_and(|last| last.radius < plan.radius) {
                plans.push(plan);
            }
        }
        plans
    }

    fn usual(&self) -> JointPlan {
        let affordable = self.limits.cost.multiplications / (2 * self.parity() as u64).max(1);
        let plan = self.linear(affordable.min(self.linear_reach() as u64) as usize);
        if self.limits.allow(plan.cost) { plan } else { self.linear(0) }
    }

    fn parity(&self) -> usize {
        self.code.minimum_distance() - 1
    }

    /// I(n − k)/(I + 1), which is n − k − 1 from that many words on.
    fn linear_reach(&self) -> usize {
        self.parity() - self.parity().div_ceil(self.depth.saturating_add(1))
    }

    fn linear(&self, radius: usize) -> JointPlan {
        let multiplications = (2 * self.parity() as u64).saturating_mul(radius as u64);
        let bytes = ((self.parity() + radius) as u64).saturating_mul(self.element_bytes as u64);
        JointPlan { radius, multiplicity: 1, list_size: 1, cost: Cost { multiplications, bytes } }
    }

    /// Every (s, ℓ) that passes the shared locator, with its reach.
    ///
    /// The first basis has rows of mean degree δ = Id/(I + 1). Each monomial of degree s in its I + 1
    /// rows has sτ − sδ + 1 unknowns, and each product of r > s messages gives
    /// s(n − τ) − r(k − 1) − 1 conditions. The solution is alone while the unknowns lead by at most one.
    fn powers(&self) -> Vec<JointPlan> {
        let [n, k, depth] =
            [self.code.length(), self.code.dimension(), self.depth].map(|count| count as f64);
        let (mean, mut plans) = (depth * (n - k + 1.0) / (depth + 1.0), Vec::new());
        let least = self.linear_reach() as f64 + 1.0;
        for multiplicity in 1..=MAX_MULTIPLICITY {
            let (s, monomials) = (multiplicity as f64, multisets(depth + 1.0, multiplicity));
            // The conditions are `room` − sτ · `products`, and sτ may be up to `bound`.
            let (mut products, mut room, mut bound) = (0.0, 0.0, s * least - 1.0);
            let mut count = multisets(depth, multiplicity);
            for list_size in multiplicity + 1..=MAX_LIST_SIZE {
                let degree = list_size as f64;
                let own = s * n - degree * (k - 1.0) - 1.0;
                count = (count * (depth + degree - 1.0) / degree).round();
                (products, room) = (products + count, room + count * own);
                if own <= bound || count == 0.0 || monomials + products > MAX_ROWS {
                    break;
                }
                bound = (room + 1.0 + monomials * (s * mean - 1.0)) / (monomials + products);
                let mut radius = (bound / s + 1e-9).floor().min(n - k - 1.0);
                // Below δ only the shorter rows have unknowns, and the mean misleads.
                let shorter = ((radius + 1.0 - mean) * (depth + 1.0)).round();
                if (least..mean).contains(&radius)
                    && multisets(shorter, multiplicity) > room - s * radius * products + 1.0
                {
                    radius -= 1.0;
                }
                if radius >= least {
                    let conditions = room - s * mean.floor() * products + products;
                    let cost = self.cost(s, monomials, products, conditions);
                    plans.push(JointPlan {
                        radius: radius as usize,
                        multiplicity,
                        list_size,
                        cost,
                    });
                }
            }
        }
        plans
    }

    /// Of the first basis, its products, and the basis for their conditions.
    fn cost(&self, s: f64, monomials: f64, products: f64, conditions: f64) -> Cost {
        let (n, depth, rows) = (self.code.length() as f64, self.depth as f64, monomials + products);
        let basis = |rows: f64, conditions: f64, order: f64| {
            let halving = 8.0 * rows.powi(3) * order * order.max(2.0).log2().powi(2);
            (rows * conditions * conditions).min(halving)
        };
        let terms = 4.0 * s * n * (monomials * rows + products * monomials);
        let multiplications = basis(depth + 1.0, depth * n, n)
            + terms * (monomials + 4.0 * (s * n).log2())
            + basis(rows, conditions, conditions / products);
        let bytes = (terms + 8.0 * rows * conditions) * self.element_bytes as f64;
        Cost {
            multiplications: multiplications as u64,
            bytes: (bytes + 100.0 * rows * rows) as u64,
        }
    }
}

/// The monomials of this degree in so many variables.
fn multisets(variables: f64, degree: usize) -> f64 {
    (1..=degree).fold(1.0, |count, i| count * (variables + i as f64 - 1.0) / i as f64).round()
}
