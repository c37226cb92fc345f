//! Which transform a product would use, and what that would cost.

use gf::{Field, Transform};

use super::factors::Factors;
use super::multi_prime::{self, Lifted};
use super::{fourier, word_primes};

/// The fixed cost of one transform's calls and buffers, in vector multiplications.
const TRANSFORM_OVERHEAD: f64 = 100.0;

/// The cost of one butterfly modulo a word prime, in vector multiplications of that prime.
const PRIME_BUTTERFLY_COST: f64 = 2.0;

/// This many places are converted to or from digits in the time of one vector multiplication.
const CONVERSIONS_PER_MULTIPLICATION: f64 = 6.0;

/// A product by transforms, and its cost in the field's vector multiplications.
pub(super) struct Plan<'a, E> {
    route: Route<'a, E>,
    /// The number of points that the product needs.
    pub(super) needed: usize,
    /// The number of points of each transform: `needed`, rounded up to a power of two.
    pub(super) len: usize,
    /// The cost of one transform.
    pub(super) transform_cost: f64,
    /// The cost of the whole product.
    pub(super) cost: f64,
}

enum Route<'a, E> {
    /// The field's own transform.
    Own(&'a dyn Transform<E>),
    /// Transforms modulo this many word primes.
    Primes(usize),
}

impl<'a, E: Copy> Plan<'a, E> {
    pub(super) fn new<F: Field<Elem = E>>(
        field: &'a F,
        sums: &[&mut [E]],
        skip: usize,
        factors: &Factors<'_, E>,
    ) -> Option<Self> {
        let cyclic = field.transform().is_none_or(Transform::is_cyclic);
        let needed = factors.points_needed(sums, skip, cyclic);
        let len = needed.next_power_of_two();
        let (route, butterfly, conversion, calls) = match field.transform() {
            Some(transform) if len <= transform.max_len() => (
                Route::Own(transform),
                transform.butterfly_cost() as f64 / field.lanes() as f64,
                0.0,
                1.0,
            ),
            _ => {
                let lifted = Lifted(field);
                let digits = lifted.digits()?;
                let count = multi_prime::primes_needed(digits, factors, len)?;
                let calls = count as f64 / digits.multiplication_cost() as f64;
                let places = calls * digits.spacing() as f64;
                let butterfly = PRIME_BUTTERFLY_COST * places / word_primes::lanes() as f64;
                (Route::Primes(count), butterfly, places / CONVERSIONS_PER_MULTIPLICATION, calls)
            }
        };
        let points = len as f64;
        let transform_cost = points * (butterfly * (points.log2() / 2.0 + 1.0) + conversion)
            + calls * TRANSFORM_OVERHEAD;
        let wanted = (0..sums.len()).filter(|&index| !sums[index].is_empty());
        let (outputs, terms) = wanted
            .fold((0usize, 0usize), |(n, terms), i| (n + 1, terms + factors.terms(i).count()));
        let transforms = outputs
            + terms.min(outputs.div_ceil(factors.columns.max(1)) * factors.inner)
            + terms.min(factors.right.len());
        let cost = transforms as f64 * transform_cost + terms as f64 * points * butterfly;
        Some(Self { route, needed, len, transform_cost, cost })
    }

    pub(super) fn run<F: Field<Elem = E>>(
        self,
        field: &F,
        sums: &mut [&mut [E]],
        skip: usize,
        factors: &Factors<'_, E>,
    ) {
        match self.route {
            Route::Own(transform) => fourier::add(field, transform, self.len, sums, skip, factors),
            Route::Primes(count) => {
                let lifted = Lifted(field);
                let digits = lifted.digits().expect("the route was chosen for the field's digits");
                multi_prime::add(field, digits, count, self.len, sums, skip, factors);
            }
        }
    }
}
