//! Events that can be kept, and that do not depend on the field.

use gf::Field;
use gs_interp::BasisView;
use multitrial_plan::Step;
use polymat::{Poly, PolyMatrix};

use crate::event::Event;

/// An [`Event`] that owns what it shows. Of a basis it keeps only the degrees, so it is the same type
/// for every field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Milestone {
    /// A basis has been written down.
    #[non_exhaustive]
    Constructed {
        /// The step that made it; `None` for the first basis, A.
        step: Option<Step>,
        /// The basis.
        basis: Shape,
    },
    /// The basis has been minimised.
    #[non_exhaustive]
    Minimised {
        /// The reduced basis.
        basis: Shape,
        /// How many row reductions that took.
        row_reductions: u64,
    },
    /// A trial by guesses starts, with none `done`, or has got further.
    #[non_exhaustive]
    Guessing {
        /// The trial's radius.
        radius: usize,
        /// How many guesses have been taken up.
        done: u64,
        /// How many there are.
        total: u64,
    },
    /// A trial has ended.
    #[non_exhaustive]
    Trial {
        /// Its step.
        step: Step,
        /// The radius that it was complete for.
        radius: usize,
        /// How many roots gave a codeword, at any distance that they were sought for.
        roots: usize,
        /// How many codewords lie within the radius.
        found: usize,
    },
}

impl Milestone {
    /// The milestone for an event. An [`Event::Stage`] has none, as only a profiler needs the stages.
    pub fn of<F: Field>(field: &F, event: Event<'_, F::Elem>) -> Option<Self> {
        Some(match event {
            Event::Constructed { step, basis, .. } => {
                Self::Constructed { step, basis: Shape::of(field, &basis) }
            }
            Event::Minimised { basis, row_reductions, .. } => {
                Self::Minimised { basis: Shape::of(field, &basis), row_reductions }
            }
            Event::Trial { step, radius, roots, found, .. } => {
                Self::Trial { step, radius, roots, found }
            }
            Event::Guessing { radius, done, total, .. } => Self::Guessing { radius, done, total },
            _ => return None,
        })
    }
}

/// A basis by its degrees.
#[derive(Clone, Debug)]
pub struct Shape {
    multiplicity: usize,
    list_size: usize,
    radius: Option<usize>,
    defect: u64,
    rational: bool,
    shift: Vec<i64>,
    degrees: Vec<Vec<Option<usize>>>,
}

impl Shape {
    fn of<F: Field>(field: &F, basis: &BasisView<'_, F::Elem>) -> Self {
        Self {
            multiplicity: basis.multiplicity(),
            list_size: basis.list_size(),
            radius: basis.radius(),
            defect: basis.defect(),
            rational: basis.is_rational(),
            shift: basis.shift(),
            degrees: degrees(&basis.to_matrix(field)),
        }
    }

    /// The multiplicity s.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The list size ℓ.
    pub fn list_size(&self) -> usize {
        self.list_size
    }

    /// The radius that (s, ℓ) reach, if they reach any.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// The orthogonality defect, which is 0 for a reduced basis.
    pub fn defect(&self) -> u64 {
        self.defect
    }

    /// Whether it is in the coordinates of rational interpolation.
    pub fn is_rational(&self) -> bool {
        self.rational
    }

    /// The weight of each column.
    pub fn shift(&self) -> &[i64] {
        &self.shift
    }

    /// The entries' degrees, row by row; `None` for zero.
    pub fn degrees(&self) -> &[Vec<Option<usize>>] {
        &self.degrees
    }
}

fn degrees<E>(matrix: &PolyMatrix<E>) -> Vec<Vec<Option<usize>>> {
    matrix.rows().map(|row| row.iter().map(Poly::degree).collect()).collect()
}
