//! The estimate of one interpolation with its root finding.
//!
//! `cargo xtask simulate` counts the multiplications that the paper's steps really take.

use gs_interp::Dimensions;
use minimise::Algorithm;

use super::arithmetic::Arithmetic;
use super::estimate::Estimate;
use crate::hard::request::Request;
use crate::hard::step::prefers_rational;

/// Mulders–Storjohann takes at most ℓ + 1 reductions for each unit of defect, on rows that are at
/// most as long as there are conditions. A word is charged this empirical share of that bound.
const SHARE_OF_BOUND: f64 = 0.55;
/// A recursive minimiser spends this many multiplications times log² of the degree on transforms,
/// for each column and each unit of defect.
const RECURSION_TRANSFORMS: f64 = 3.0;
/// It spends this many times the columns and the logarithm on products of transformed matrices.
const RECURSION_PRODUCTS: f64 = 2.0;
/// Interpolating the word and evaluating a candidate take this many times n² multiplications.
const QUADRATIC_EVALUATION: f64 = 2.0;
/// With fast products they take this many times n log² n.
const FAST_EVALUATION: f64 = 8.0;

/// The tables of a short code hold this many times n² elements.
const SQUARE_TABLES: f64 = 6.0;
/// A long code has a tree of subproducts instead, with about this many elements for each point.
const TREE_ELEMENTS_PER_POINT: f64 = 200.0;
/// The bytes that are allowed for the tables that a long code still keeps.
const TABLE_BYTES: f64 = 4e6;
/// The paper's steps are given room for this many copies of a dense basis.
const PLAIN_COPIES: f64 = 4.0;
/// Rational steps are given room for this many packed bases, as a row may be twice its usual length.
const RATIONAL_COPIES: f64 = 8.0;
/// Halving is given room for this many packed bases, for the halves and their transforms.
const HALVING_COPIES: f64 = 16.0;
/// Halving is also given room for this many copies of the conditions' residuals.
const RESIDUAL_COPIES: f64 = 8.0;
/// The bytes that each entry of a basis takes besides its coefficients.
const ENTRY_BYTES: f64 = 100.0;

/// The first trial is timed as if it did the multiplications of the evaluation divided by this.
const FIRST_TRIAL_DIVISOR: f64 = 4.0;
/// The rational bases with one pass take this many reductions for each point and each column.
const RATIONAL_REDUCTIONS: f64 = 1.5;
/// While ℓ rises to w with s = 1, a row has on average n + w²k/this elements.
const NARROW_ROW_DIVISOR: f64 = 4.0;

/// On a long code, product steps are expected to take this share of the time of the paper's steps.
/// It is measured as the factors of `slowdowns.rs` are, and ranks no route.
const SHORTCUT_SHARE: f64 = 0.4;

/// How a basis for (s, ℓ) is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::hard) enum Path {
    /// By the method's own steps, in the paper's coordinates.
    Plain,
    /// By product steps in rational coordinates.
    Rational,
    /// As an interpolant basis, in whichever coordinates have the shorter rows.
    Halving,
}

/// The sizes of the last basis, in the paper's letters where it has them.
#[derive(Clone, Copy)]
struct Basis {
    path: Path,
    is_rational: bool,
    n: f64,
    k: f64,
    s: f64,
    /// ℓ + 1, the number of rows and of columns.
    size: f64,
    /// ℓ − s.
    rest: f64,
    /// The points that re-encoding leaves.
    points: f64,
    /// The elements of a packed row in the paper's coordinates.
    plain_row: f64,
    /// The elements of a packed row in the coordinates that are used.
    row: f64,
    /// How often the curve passes through each point: s, or ℓ − s in rational coordinates.
    passes: f64,
    /// The orthogonality defect of the paper's basis A.
    defect: f64,
}

impl Basis {
    fn new(request: &Request, code: Dimensions, shape: (usize, usize), path: Path) -> Self {
        let (multiplicity, list_size) = shape;
        let is_rational = path == Path::Rational
            || path == Path::Halving && prefers_rational(multiplicity, list_size);
        let n = code.length() as f64;
        let k = code.dimension() as f64;
        let s = multiplicity as f64;
        let size = (list_size + 1) as f64;
        let rest = size - 1.0 - s;
        let points = if request.reencodes() { n - k } else { n };
        let plain_row = triangle(s) * points + triangle(rest) * k;
        let row = if is_rational { triangle(rest) * n } else { plain_row };
        let passes = if is_rational { rest } else { s };
        let defect = s * (2.0 * size - s - 1.0) / 2.0 * (n - k);
        Self { path, is_rational, n, k, s, size, rest, points, plain_row, row, passes, defect }
    }

    /// The degree of the modulus of an interpolant basis.
    fn modulus_degree(&self) -> f64 {
        self.passes * if self.is_rational { self.n } else { self.points }
    }

    /// The multiplications of minimising the basis by Mulders–Storjohann.
    fn by_reductions(&self) -> f64 {
        let Self { s, size, points, defect, .. } = *self;
        let plain = SHARE_OF_BOUND * defect * size * s * (s + 1.0) / 2.0 * points;
        if self.is_rational { plain * (self.row / self.plain_row.max(1.0)) } else { plain }
    }

    /// The levels of a recursion on the entries.
    fn levels(&self) -> f64 {
        (self.s * self.n).log2().max(1.0)
    }
}

impl Arithmetic {
    /// The estimate of a trial with the `shape` (s, ℓ), and of the steps that lead to it.
    pub(in crate::hard) fn interpolation(
        &self,
        request: &Request,
        code: Dimensions,
        shape: (usize, usize),
        path: Path,
    ) -> Estimate {
        let basis = Basis::new(request, code, shape, path);
        let Basis { n, k, size, .. } = basis;
        let is_first_trial = shape.1 == 1;

        let by_reductions = basis.by_reductions();
        let by_recursion =
            self.by_recursion(request, &basis).filter(|&count| count < by_reductions);
        let minimisation = by_recursion.unwrap_or(by_reductions);
        let mut evaluation = QUADRATIC_EVALUATION * n * n;
        if self.quasi_linear {
            let levels = basis.levels();
            evaluation = evaluation.min(FAST_EVALUATION * n * levels * levels);
        }
        if request.root_finder() == rootfind::Algorithm::RothRuckenstein && !is_first_trial {
            evaluation += size * size * k * k / 2.0;
        }

        let mut time =
            self.vector() * evaluation / FIRST_TRIAL_DIVISOR + (n - k) * self.reduction(n - k);
        if !is_first_trial {
            time += self.basis_time(request, &basis, minimisation);
            time += self.roots(size, k.min(n - k));
        }
        let slowdown = self.slowdowns.interpolation;
        let mut estimate =
            Estimate::new(minimisation + evaluation, self.bytes(&basis), time, slowdown);
        if by_recursion.is_some() {
            let recursion = (minimisation + evaluation) * self.scalar() * self.slowdowns.recursion;
            estimate.expected_time = if is_first_trial || request.takes_shortcuts() {
                // The modelled time is quadratic in n, but a long code turns to the recursion.
                estimate.expected_time.min(SHORTCUT_SHARE * recursion)
            } else {
                // The model times a recursion at the speed of `axpy`, which its transforms do not reach.
                recursion
            };
        }
        estimate
    }

    /// The multiplications of minimising the basis by recursion, if the request and the field allow it.
    fn by_recursion(&self, request: &Request, basis: &Basis) -> Option<f64> {
        let is_allowed = self.quasi_linear && request.minimiser() != Algorithm::MuldersStorjohann;
        is_allowed.then(|| {
            let levels = basis.levels();
            let per_level = RECURSION_TRANSFORMS * levels + RECURSION_PRODUCTS * basis.size;
            basis.defect * basis.size * levels * per_level
        })
    }

    /// The memory of the basis, and of the code's tables.
    fn bytes(&self, basis: &Basis) -> f64 {
        let Basis { n, k, s, size, rest, row, passes, .. } = *basis;
        let element_bytes = self.element_bytes as f64;
        let tables =
            (n * n * SQUARE_TABLES).min(n * TREE_ELEMENTS_PER_POINT + TABLE_BYTES / element_bytes);
        let elements = match basis.path {
            Path::Plain => PLAIN_COPIES * size * size * (s * n + rest * k),
            // The second term is for the bases with s = ℓ − 1, which are kept as factors.
            Path::Rational => RATIONAL_COPIES * size * row + (size / passes.max(1.0)).powi(2) * n,
            Path::Halving => {
                let residuals = RESIDUAL_COPIES * size * passes * basis.modulus_degree();
                HALVING_COPIES * size * row + residuals
            }
        };
        (elements + tables) * element_bytes + ENTRY_BYTES * size * size
    }

    /// The time from the first trial to the reduced basis.
    fn basis_time(&self, request: &Request, basis: &Basis, minimisation: f64) -> f64 {
        let Basis { n, k, size, row, passes, defect, .. } = *basis;
        if basis.path == Path::Halving {
            return self.halving(size, basis.modulus_degree());
        }
        if !request.takes_shortcuts() {
            // Micro-steps take about half of the most reductions that the defect allows.
            return self.vector() * minimisation + defect * size * self.reduction(0.0) / 2.0;
        }
        // The factors of the product steps pass once through each point, and have this list size.
        let width = (size - 1.0) / passes.max(1.0);
        let factors = if basis.is_rational {
            RATIONAL_REDUCTIONS * width * n * self.reduction(n)
        } else {
            triangle(width) * (n - k) * self.reduction(n + width * width * k / NARROW_ROW_DIVISOR)
        };
        factors + self.products(n, passes, size, row)
    }
}

/// 1 + 2 + … + `side`.
fn triangle(side: f64) -> f64 {
    side * (side + 1.0) / 2.0
}
