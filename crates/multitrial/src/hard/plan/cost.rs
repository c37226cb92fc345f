//! Estimates of the work.

use gf::Field;
use gs_interp::Dimensions;
use minimise::Algorithm;
use polymat::Product;

use super::Request;
use crate::Cost;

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
        let elements = 4.0 * size * size * (s * n + (size - 1.0 - s) * k) + tables;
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
