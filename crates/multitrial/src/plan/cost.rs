//! Estimates of the work, and the limits on them.

use std::fmt;

use gf::Field;
use gs_interp::Dimensions;
use minimise::Algorithm;
use polymat::Product;

use super::Request;

/// An estimate for one word, good to a small factor. Later releases may refine it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cost {
    multiplications: u64,
    bytes: u64,
}

/// What a decoder may spend on one word. A request past them is refused before any work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    pub(super) length: usize,
    pub(super) cost: Cost,
}

impl Cost {
    /// Field multiplications, saturating.
    pub fn multiplications(self) -> u64 {
        self.multiplications
    }

    /// Memory, saturating.
    pub fn bytes(self) -> u64 {
        self.bytes
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.bytes.max(1).ilog(1024).min(6);
        let name = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][unit as usize];
        let size = self.bytes as f64 / 1024f64.powi(unit as i32);
        write!(f, "{:.1e} multiplications and {size:.1} {name}", self.multiplications as f64)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { length: 1 << 20, cost: Cost { multiplications: 1_000_000_000_000, bytes: 2 << 30 } }
    }
}

impl Limits {
    /// n ≤ 2^20, 10^12 multiplications and 2 GiB.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limit on n.
    pub fn max_length(self, length: usize) -> Self {
        Self { length, ..self }
    }

    /// Sets the limit on the estimated multiplications.
    pub fn max_multiplications(self, multiplications: u64) -> Self {
        Self { cost: Cost { multiplications, ..self.cost }, ..self }
    }

    /// Sets the limit on the estimated memory.
    pub fn max_bytes(self, bytes: u64) -> Self {
        Self { cost: Cost { bytes, ..self.cost }, ..self }
    }

    pub(crate) fn bytes(self) -> u64 {
        self.cost.bytes
    }

    /// A saturated estimate is past every limit.
    pub(super) fn allow(self, cost: Cost) -> bool {
        cost.multiplications <= self.cost.multiplications.min(u64::MAX - 1)
            && cost.bytes <= self.cost.bytes.min(1 << 48)
    }
}

/// What the estimates need to know of a field.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arithmetic {
    element_bytes: usize,
    quasi_linear: bool,
}

impl Arithmetic {
    pub(crate) const TYPICAL: Self = Self { element_bytes: 4, quasi_linear: true };

    pub(crate) fn of<F: Field>(field: &F) -> Self {
        Self { element_bytes: size_of::<F::Elem>(), quasi_linear: Product::is_quasi_linear(field) }
    }

    /// Of interpolation with (s, ℓ). Mulders–Storjohann takes about ℓ + 1 reductions for each unit
    /// of defect, on rows about as long as there are conditions. The recursions take a few
    /// transforms an entry on each level.
    pub(super) fn interpolation(
        self,
        request: &Request,
        code: Dimensions,
        multiplicity: usize,
        list_size: usize,
    ) -> Cost {
        let [n, k, s, size] =
            [code.length(), code.dimension(), multiplicity, list_size + 1].map(|x| x as f64);
        let points = if request.skip_reencoding { n } else { n - k };
        let defect = s * (2.0 * size - s - 1.0) / 2.0 * (n - k);
        let mut minimisation = 0.55 * defect * size * s * (s + 1.0) / 2.0 * points;
        let mut evaluation = 2.0 * n * n;
        if self.quasi_linear {
            let levels = (s * n).log2().max(1.0);
            evaluation = evaluation.min(8.0 * n * levels * levels);
            if request.minimiser() != Algorithm::MuldersStorjohann {
                minimisation =
                    minimisation.min(defect * size * levels * (3.0 * levels + 2.0 * size));
            }
        }
        if request.root_finder == rootfind::Algorithm::RothRuckenstein && list_size > 1 {
            evaluation += size * size * k * k / 2.0;
        }
        let tables = (n * n * 6.0).min(n * 200.0 + 4e6 / self.element_bytes as f64);
        let elements = 4.0 * size * size * s * n + tables;
        let bytes = elements * self.element_bytes as f64 + 100.0 * size * size;
        Cost { multiplications: (minimisation + evaluation) as u64, bytes: bytes as u64 }
    }

    /// Of the first trial, and the search for one more error: linear for an even distance, and
    /// over pairs of positions for an odd one.
    pub(super) fn one_more(self, request: &Request, code: Dimensions) -> Cost {
        let (first, n) = (self.interpolation(request, code, 1, 1), code.length() as u64);
        let pairs = if code.minimum_distance() % 2 == 1 {
            n * n / line_groups(code.unique_radius() + 1) as u64
        } else {
            n
        };
        Cost {
            multiplications: first.multiplications.saturating_add(pairs.saturating_mul(2)),
            ..first
        }
    }
}

/// Into how many groups the positions can be cut, so that a line through `errors` of them still
/// has five in one group. Fewer would line up by chance too often.
pub(crate) fn line_groups(errors: usize) -> usize {
    ((errors - 1) / 4).max(1)
}
