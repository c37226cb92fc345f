//! A code that was found, and the ways to name it.

use gf::FieldSpec;
use grs::{Cyclic, Standard};

use super::spectrum::Window;

/// A cyclic code that the words belong to.
#[derive(Clone, Debug, PartialEq)]
pub struct Identified {
    pub(super) field: FieldSpec,
    pub(super) length: usize,
    pub(super) dimension: usize,
    pub(super) first_root: usize,
    pub(super) root_step: usize,
    pub(super) generator: Option<u64>,
    pub(super) lowest_first: bool,
    pub(super) dual_basis: bool,
    pub(super) standard: Option<Standard>,
    pub(super) log10_chance: f64,
}

impl Identified {
    /// The field, with its modulus.
    pub fn field(&self) -> &FieldSpec {
        &self.field
    }

    /// n.
    pub fn length(&self) -> usize {
        self.length
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The roots and the conventions, for [`CodeBuilder::cyclic`](grs::CodeBuilder::cyclic).
    pub fn cyclic(&self) -> Cyclic {
        let roots = Cyclic::new(self.first_root as u64).root_step(self.root_step as u64);
        let roots =
            self.generator.iter().fold(roots, |roots, &number| roots.generator(number.into()));
        roots.lowest_first(self.lowest_first).dual_basis(self.dual_basis)
    }

    /// The standard that has this code. Of several, it is the one whose usual size is nearest.
    pub fn standard(&self) -> Option<Standard> {
        self.standard
    }

    /// The logarithm of a bound on the chance that random words would fit any code this well.
    pub fn log10_chance(&self) -> f64 {
        self.log10_chance
    }

    /// The flags that name the code to the command.
    pub fn flags(&self) -> String {
        let size = format!("-n {} -k {}", self.length, self.dimension);
        if let Some(standard) = self.standard {
            let usual = standard.size(None, None) == Ok((self.length, self.dimension));
            return if usual {
                format!("--code {standard}")
            } else {
                format!("--code {standard} {size}")
            };
        }
        let flags = [
            Some(format!("--field {}", self.field.order())),
            self.field.modulus().map(|modulus| format!("--modulus {modulus:#x}")),
            Some(format!("{size} --first-root {}", self.first_root)),
            (self.root_step != 1).then(|| format!("--root-step {}", self.root_step)),
            self.generator.map(|generator| format!("--generator {generator}")),
            self.lowest_first.then(|| "--lowest-first".into()),
            self.dual_basis.then(|| "--dual-basis".into()),
        ];
        flags.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// The code with these roots in each symbol order, the more usual first. The two have the same
    /// words: to reverse a word is to invert its roots. Only their messages differ.
    pub(super) fn with_roots(&self, window: Window, standards: &[Standard]) -> [Self; 2] {
        let Window { step, first, len } = window;
        let (units, period) = (unit_count(&self.field), window.period(unit_count(&self.field)));
        let mirrored = (period - (first + len - 1) % period) % period;
        let name = |root_step, first_root, lowest_first| {
            let dimension = self.length - len;
            let code = Self { dimension, first_root, root_step, lowest_first, ..self.clone() };
            Self { standard: code.nearest_standard(standards), ..code }
        };
        let usual = |code: &Self| {
            (code.standard.is_none(), code.root_step != 1, code.first_root > 1, code.root_step)
        };
        let mut orders =
            [(false, first, mirrored), (true, mirrored, first)].map(|(order, a, b)| {
                std::cmp::min_by_key(name(step, a, order), name(units - step, b, order), usual)
            });
        orders.sort_by_key(usual);
        orders
    }

    fn nearest_standard(&self, standards: &[Standard]) -> Option<Standard> {
        let (length, parity) = (self.length, self.length - self.dimension);
        let fitting = standards.iter().copied().filter(|standard| {
            standard.cyclic(parity) == self.cyclic()
                && standard.size(Some(length), Some(self.dimension)).is_ok()
        });
        fitting.min_by_key(|standard| match standard.size(None, None) {
            Ok((n, k)) if n - k == parity => usize::from(n != length),
            Err(_) => 2,
            Ok(_) => 3,
        })
    }
}

/// The non-zero elements of a field that can be searched.
fn unit_count(field: &FieldSpec) -> usize {
    field.order().words()[0] as usize - 1
}
