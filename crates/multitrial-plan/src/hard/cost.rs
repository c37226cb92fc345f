//! Estimates of the work.
//!
//! A [`Cost`] is what the limits apply to. The time only ranks routes: it follows the steps that
//! are really taken, and knows that vector kernels multiply faster than loops count.

use gs_interp::Dimensions;
use minimise::Algorithm;
use multitrial_word::log10_chance_codewords;

use super::{Arithmetic, Request, prefers_rational};
use crate::Cost;
use crate::list::{LIST_SHARE, candidate_bytes};

#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub(super) cost: Cost,
    pub(super) time: f64,
}

impl Estimate {
    fn new(multiplications: f64, bytes: f64, time: f64) -> Self {
        Self { cost: Cost { multiplications: multiplications as u64, bytes: bytes as u64 }, time }
    }

    /// This work, and then the other.
    pub(super) fn and(self, other: Self) -> Self {
        let multiplications = self.cost.multiplications.saturating_add(other.cost.multiplications);
        let bytes = self.cost.bytes.max(other.cost.bytes);
        Self { cost: Cost { multiplications, bytes }, time: self.time + other.time }
    }

    pub(super) fn times(self, count: f64) -> Self {
        let multiplications = (self.cost.multiplications as f64 * count) as u64;
        Self { cost: Cost { multiplications, ..self.cost }, time: self.time * count }
    }
}

/// How a basis for (s, ℓ) is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Path {
    /// By the method's own steps, in the paper's coordinates.
    Plain,
    /// By product steps in rational coordinates.
    Rational,
    /// As an interpolant basis, in the better coordinates.
    Halving,
}

impl Arithmetic {
    /// Of interpolation with (s, ℓ). Mulders–Storjohann takes about ℓ + 1 reductions for each unit
    /// of defect, on rows about as long as there are conditions. The recursions take a few
    /// transforms an entry on each level.
    pub(super) fn interpolation(
        &self,
        request: &Request,
        code: Dimensions,
        (multiplicity, list_size): (usize, usize),
        path: Path,
    ) -> Estimate {
        let rational = path == Path::Rational
            || path == Path::Halving && prefers_rational(multiplicity, list_size);
        let [n, k, s, size] =
            [code.length(), code.dimension(), multiplicity, list_size + 1].map(|x| x as f64);
        let (rest, points) = (size - 1.0 - s, if request.skip_reencoding { n } else { n - k });
        let packed = triangle(s) * points + triangle(rest) * k;
        let (passes, row) = if rational { (rest, triangle(rest) * n) } else { (s, packed) };

        let defect = s * (2.0 * size - s - 1.0) / 2.0 * (n - k);
        let mut minimisation = 0.55 * defect * size * s * (s + 1.0) / 2.0 * points;
        if rational {
            minimisation *= row / packed.max(1.0);
        }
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
        let levels = passes * if rational { n } else { points };
        let elements = match path {
            Path::Plain => 4.0 * size * size * (s * n + rest * k),
            // Rows may be twice their usual length, and the bases with s = ℓ − 1 are kept.
            Path::Rational => 8.0 * size * row + (size / passes.max(1.0)).powi(2) * n,
            Path::Halving => 16.0 * size * row + 8.0 * size * passes * levels,
        };
        let bytes = (elements + tables) * self.element_bytes as f64 + 100.0 * size * size;

        let first = self.vector() * evaluation / 4.0 + (n - k) * self.reduction(n - k);
        let basis = match path {
            _ if list_size == 1 => return Estimate::new(minimisation + evaluation, bytes, first),
            Path::Halving => self.halving(size, levels),
            _ if !request.takes_shortcuts() => {
                self.vector() * minimisation + defect * size * self.reduction(0.0) / 2.0
            }
            _ => {
                let width = (size - 1.0) / passes.max(1.0);
                let narrow = match rational {
                    true => 1.5 * width * n * self.reduction(n),
                    false => {
                        triangle(width) * (n - k) * self.reduction(n + width * width * k / 4.0)
                    }
                };
                narrow + self.products(n, passes, size, row)
            }
        };
        let time = first + basis + self.roots(size, k.min(n - k));
        Estimate::new(minimisation + evaluation, bytes, time)
    }

    /// Of the first trial, and the search for one more error: linear for an even distance, and
    /// over pairs of positions for an odd one.
    pub(super) fn one_more(&self, request: &Request, code: Dimensions) -> Estimate {
        let n = code.length() as u64;
        let (pairs, anchors) = match code.minimum_distance() % 2 {
            1 => (n * n / line_groups(code.unique_radius() + 1) as u64, n),
            _ => (n, 1),
        };
        let time = self.ratios(pairs as f64 / 2.0) + anchors as f64 * self.ratios(0.0);
        let search = Estimate::new(pairs.saturating_mul(2) as f64, 0.0, time);
        self.interpolation(request, code, (1, 1), Path::Plain).and(search)
    }

    /// Of one guess of `size` positions that leaves only ratios to count, at `len` of the n.
    pub(super) fn counting(&self, code: Dimensions, size: usize, len: usize) -> Estimate {
        let (n, len) = (code.length() as f64, len as f64);
        let levels = (2 * size + 8) as f64 * n * self.element_bytes as f64;
        Estimate::new(6.0 * len + 100.0, levels, self.ratios(len))
    }

    /// Of moving to the code that a guess leaves.
    pub(super) fn guess(&self, code: Dimensions) -> Estimate {
        let (n, d) = (code.length() as f64, code.minimum_distance() as f64);
        let time = 500.0 + 3.0 * n + d * self.reduction(d);
        Estimate::new(d * d + 2000.0, 0.0, time)
    }

    /// Of the codewords that lie within a radius past the Johnson bound by chance.
    pub(super) fn list(&self, code: Dimensions, radius: usize) -> Estimate {
        if radius <= code.johnson_radius() {
            return Estimate::new(0.0, 0.0, 0.0);
        }
        let ([count, bytes], each) =
            (self.strangers(code, radius), 4.0 * (code.length() as f64).powi(2));
        Estimate::new(count * each, bytes, count * (500.0 + each * self.vector()))
    }

    /// How many codewords chance puts within `radius`, and the memory limit that their list needs.
    pub(super) fn strangers(&self, code: Dimensions, radius: usize) -> [f64; 2] {
        let count = 10f64.powf(log10_chance_codewords(code, &self.order, radius));
        let each = candidate_bytes(code.length(), code.minimum_distance(), self.element_bytes);
        [count, count * (LIST_SHARE * each) as f64]
    }
}

fn triangle(side: f64) -> f64 {
    side * (side + 1.0) / 2.0
}

/// Into how many groups the positions can be cut, so that a line through `errors` of them still
/// has five in one group. Fewer would line up by chance too often.
pub fn line_groups(errors: usize) -> usize {
    (errors.saturating_sub(1) / 4).max(1)
}
