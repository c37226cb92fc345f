//! A code that was found, and the choice among its equivalent descriptions.

use gf::FieldSpec;
use grs::{Cyclic, Standard};

use crate::spectrum::Window;

/// A cyclic code that the words belong to.
///
/// Its roots are α^([`root_step`](Self::root_step) · ([`first_root`](Self::first_root) + i)) for
/// i < n − k, where α is the [`generator`](Self::generator).
#[derive(Clone, Debug, PartialEq)]
pub struct FoundCode {
    pub(crate) field: FieldSpec,
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) first_root: usize,
    pub(crate) root_step: usize,
    pub(crate) generator: Option<u64>,
    pub(crate) lowest_first: bool,
    pub(crate) dual_basis: bool,
    pub(crate) standard: Option<Standard>,
    pub(crate) log10_chance: f64,
}

impl FoundCode {
    /// The field, with its modulus.
    pub fn field(&self) -> &FieldSpec {
        &self.field
    }

    /// n, the symbols in a word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// k, the symbols in a message.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The exponent of the first root, counted in steps.
    pub fn first_root(&self) -> u64 {
        self.first_root as u64
    }

    /// The difference between the exponents of consecutive roots.
    pub fn root_step(&self) -> u64 {
        self.root_step as u64
    }

    /// The number of the primitive element α, or `None` if that number is 2, as is usual.
    pub fn generator(&self) -> Option<u64> {
        self.generator
    }

    /// Whether a word starts with its lowest coefficient, so that the message is at the end.
    pub fn is_lowest_first(&self) -> bool {
        self.lowest_first
    }

    /// Whether symbols are written in the dual basis of CCSDS.
    pub fn is_dual_basis(&self) -> bool {
        self.dual_basis
    }

    /// The roots and the conventions, for [`CodeBuilder::cyclic`](grs::CodeBuilder::cyclic).
    pub fn cyclic(&self) -> Cyclic {
        let mut roots = Cyclic::new(self.first_root()).root_step(self.root_step());
        if let Some(generator) = self.generator {
            roots = roots.generator(generator.into());
        }
        roots.lowest_first(self.lowest_first).dual_basis(self.dual_basis)
    }

    /// The standard that has this code. If several have it, their usual sizes decide.
    pub fn standard(&self) -> Option<Standard> {
        self.standard
    }

    /// Whether the code belongs to a standard, and has that standard's usual n and k.
    pub fn has_usual_size(&self) -> bool {
        let size = (self.length, self.dimension);
        self.standard.is_some_and(|standard| standard.size(None, None) == Ok(size))
    }

    /// The logarithm of a bound on the chance that random words would fit any code this well.
    pub fn log10_chance(&self) -> f64 {
        self.log10_chance
    }

    /// The code with the roots of `window` in each symbol order, with the more usual order first.
    ///
    /// The two codes have the same words, because reversing a word inverts its roots. They differ
    /// only in where the message is.
    pub(crate) fn with_roots(&self, window: Window, standards: &[Standard]) -> [Self; 2] {
        let Window { step, first, len } = window;
        let units = unit_count(&self.field);
        let period = window.period(units);
        let mirrored = (period - (first + len - 1) % period) % period;
        let describe = |root_step, first_root, lowest_first| {
            let dimension = self.length - len;
            let code = Self { dimension, first_root, root_step, lowest_first, ..self.clone() };
            Self { standard: code.nearest_standard(standards), ..code }
        };
        let oddness = |code: &Self| {
            (code.standard.is_none(), code.root_step != 1, code.first_root > 1, code.root_step)
        };
        // The roots can be counted from either end, so each symbol order has two descriptions.
        let more_usual = |upwards, downwards, lowest_first| {
            let upwards = describe(step, upwards, lowest_first);
            let downwards = describe(units - step, downwards, lowest_first);
            std::cmp::min_by_key(upwards, downwards, oddness)
        };
        let mut orders = [more_usual(first, mirrored, false), more_usual(mirrored, first, true)];
        orders.sort_by_key(oddness);
        orders
    }

    /// Prefers a standard whose usual size is this code's, then one that usually has as many parity
    /// symbols, and then one that has no usual size.
    fn nearest_standard(&self, standards: &[Standard]) -> Option<Standard> {
        let parity = self.length - self.dimension;
        let fitting = standards.iter().copied().filter(|standard| {
            standard.cyclic(parity) == self.cyclic()
                && standard.size(Some(self.length), Some(self.dimension)).is_ok()
        });
        fitting.min_by_key(|standard| match standard.size(None, None) {
            Ok((n, k)) if n - k == parity => usize::from(n != self.length),
            Err(_) => 2,
            Ok(_) => 3,
        })
    }
}

/// The number of non-zero elements of a field that is small enough to be searched.
fn unit_count(field: &FieldSpec) -> usize {
    field.order().words()[0] as usize - 1
}
