//! How far a number of words reach when they are decoded together, and at what cost.
//!
//! The reach comes from counting unknowns and conditions. The constants of the cost are empirical,
//! and `cargo xtask bench --only joint` times the trials.

use gs_interp::Dimensions;

use crate::error::PlanError;
use crate::hard::Radius;
use crate::limits::{Cost, Limits};

/// The planner weighs no module that has more rows than this, which bounds its own time.
const MAX_ROWS: f64 = 4096.0;
/// It weighs no larger s.
const MAX_MULTIPLICITY: usize = 64;
/// It weighs no larger ℓ.
const MAX_LIST_SIZE: usize = 256;
/// A trial on the way is made only if the next trial costs at least this many times as much. All
/// earlier trials together then add at most a seventh to the last trial.
const GROWTH: u64 = 8;
/// This is added to a bound before it is rounded down, so that a whole number stays whole.
const ROUNDING_MARGIN: f64 = 1e-9;

/// The shared locator takes this many multiplications for each syndrome and each column: one for
/// the discrepancy, and one for the update.
const LOCATOR_MULTIPLICATIONS: u64 = 2;
/// A basis by halving is charged this many times rows³ · degree · log² degree multiplications.
const HALVING_MULTIPLICATIONS: f64 = 8.0;
/// A polynomial in the products of the first basis is given this many times sn coefficients, which
/// leaves room for its transform.
const PRODUCT_LENGTH: f64 = 4.0;
/// Each of those coefficients is charged this many multiplications for each level of a transform.
const TRANSFORM_MULTIPLICATIONS: f64 = 4.0;
/// The last basis is given room for this many elements for each row and each condition.
const BASIS_COPIES: f64 = 8.0;
/// The bytes that each entry of the last basis takes besides its coefficients.
const ENTRY_BYTES: f64 = 100.0;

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

    /// The cost of the last trial: for each word if ℓ is 1, and otherwise for the frame.
    pub fn cost(&self) -> Cost {
        self.cost
    }
}

/// Plans the joint decoding of some words of one code.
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
        let largest = || self.within_limits().pop().unwrap_or(self.default_plan());
        let radius = match radius {
            Radius::Default => return Ok(self.default_plan()),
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
        let mut plans = self.within_limits();
        let mut ladder = Vec::<JointPlan>::new();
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
        if radius <= self.locator_reach() {
            return Some(self.shared_locator(radius));
        }
        let reaching = self.powers().into_iter().filter(|plan| plan.radius >= radius);
        let rank = |plan: &JointPlan| (!self.limits.allow(plan.cost), plan.cost.multiplications);
        reaching.min_by_key(rank).map(|plan| JointPlan { radius, ..plan })
    }

    /// The plans within the limits that no cheaper plan matches, by rising radius and cost.
    pub fn within_limits(&self) -> Vec<JointPlan> {
        let mut plans = vec![self.default_plan()];
        let mut powers = self.powers();
        powers.retain(|plan| self.limits.allow(plan.cost));
        powers.sort_by_key(|plan| plan.cost.multiplications);
        for plan in powers {
            if plans.last().is_some_and(|last| last.radius < plan.radius) {
                plans.push(plan);
            }
        }
        plans
    }

    /// The shared locator, as far as it reaches within the limits.
    fn default_plan(&self) -> JointPlan {
        let per_column = LOCATOR_MULTIPLICATIONS * self.parity() as u64;
        let affordable = self.limits.cost.multiplications / per_column.max(1);
        let plan = self.shared_locator(affordable.min(self.locator_reach() as u64) as usize);
        if self.limits.allow(plan.cost) { plan } else { self.shared_locator(0) }
    }

    fn parity(&self) -> usize {
        self.code.minimum_distance() - 1
    }

    /// The shared locator's reach for I words: I(n − k)/(I + 1). It is n − k − 1 once I is that large.
    fn locator_reach(&self) -> usize {
        self.parity() - self.parity().div_ceil(self.depth.saturating_add(1))
    }

    fn shared_locator(&self, radius: usize) -> JointPlan {
        let per_column = LOCATOR_MULTIPLICATIONS * self.parity() as u64;
        let multiplications = per_column.saturating_mul(radius as u64);
        let bytes = ((self.parity() + radius) as u64).saturating_mul(self.element_bytes as u64);
        JointPlan { radius, multiplicity: 1, list_size: 1, cost: Cost { multiplications, bytes } }
    }

    /// Every (s, ℓ) that reaches further than the shared locator, with its reach.
    ///
    /// The first basis has rows of mean degree δ = Id/(I + 1). Each monomial of degree s in its I + 1
    /// rows has sτ − sδ + 1 unknowns, and each product of r > s messages gives
    /// s(n − τ) − r(k − 1) − 1 conditions. The solution is unique while the unknowns outnumber the
    /// conditions by at most one.
    fn powers(&self) -> Vec<JointPlan> {
        let [n, k, depth] =
            [self.code.length(), self.code.dimension(), self.depth].map(|count| count as f64);
        let mean = depth * (n - k + 1.0) / (depth + 1.0);
        let mut plans = Vec::new();
        let least = self.locator_reach() as f64 + 1.0;
        for multiplicity in 1..=MAX_MULTIPLICITY {
            let s = multiplicity as f64;
            let monomials = multisets(depth + 1.0, multiplicity);
            // There are `room` − sτ · `products` conditions, and sτ may be up to `bound`.
            let mut products = 0.0;
            let mut room = 0.0;
            let mut bound = s * least - 1.0;
            // `count` is the number of products of the current degree.
            let mut count = multisets(depth, multiplicity);
            for list_size in multiplicity + 1..=MAX_LIST_SIZE {
                let degree = list_size as f64;
                let room_each = s * n - degree * (k - 1.0) - 1.0;
                count = (count * (depth + degree - 1.0) / degree).round();
                products += count;
                room += count * room_each;
                if room_each <= bound || count == 0.0 || monomials + products > MAX_ROWS {
                    break;
                }
                bound = (room + 1.0 + monomials * (s * mean - 1.0)) / (monomials + products);
                let mut radius = (bound / s + ROUNDING_MARGIN).floor().min(n - k - 1.0);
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

    /// The cost of the first basis, of its products, and of the basis for their conditions.
    fn cost(&self, s: f64, monomials: f64, products: f64, conditions: f64) -> Cost {
        let n = self.code.length() as f64;
        let depth = self.depth as f64;
        let rows = monomials + products;
        // A basis is found by Kötter's iteration or by halving, whichever is cheaper.
        let basis = |rows: f64, conditions: f64, order: f64| {
            let halving =
                HALVING_MULTIPLICATIONS * rows.powi(3) * order * order.max(2.0).log2().powi(2);
            (rows * conditions * conditions).min(halving)
        };
        let terms = PRODUCT_LENGTH * s * n * (monomials * rows + products * monomials);
        let multiplications = basis(depth + 1.0, depth * n, n)
            + terms * (monomials + TRANSFORM_MULTIPLICATIONS * (s * n).log2())
            + basis(rows, conditions, conditions / products);
        let bytes = (terms + BASIS_COPIES * rows * conditions) * self.element_bytes as f64;
        Cost {
            multiplications: multiplications as u64,
            bytes: (bytes + ENTRY_BYTES * rows * rows) as u64,
        }
    }
}

/// The number of monomials of this degree in `variables` variables.
fn multisets(variables: f64, degree: usize) -> f64 {
    (1..=degree).fold(1.0, |count, i| count * (variables + i as f64 - 1.0) / i as f64).round()
}
