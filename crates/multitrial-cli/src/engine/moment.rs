//! What an observer sees of a decoding, over any field.

use multitrial::gf::Field;
use multitrial::{BasisView, Event, Step};

/// An [`Event`] without its field.
pub(crate) enum Moment {
    Constructed(Option<Step>, Shape),
    Minimised(u64, Shape),
    Trial { step: Step, radius: usize, roots: usize, found: usize },
}

impl Moment {
    /// `None` for an event that the command does not show.
    pub(super) fn of<F: Field>(field: &F, event: Event<'_, F::Elem>) -> Option<Self> {
        Some(match event {
            Event::Constructed { step, basis, .. } => {
                Self::Constructed(step, Shape::of(field, &basis))
            }
            Event::Minimised { basis, row_reductions, .. } => {
                Self::Minimised(row_reductions, Shape::of(field, &basis))
            }
            Event::Trial { step, radius, roots, found, .. } => {
                Self::Trial { step, radius, roots, found }
            }
            _ => return None,
        })
    }
}

/// A basis by its degrees.
pub(crate) struct Shape {
    pub(crate) multiplicity: usize,
    pub(crate) list_size: usize,
    pub(crate) radius: Option<usize>,
    pub(crate) defect: u64,
    pub(crate) shift: Vec<i64>,
    pub(crate) degrees: Vec<Vec<Option<usize>>>,
}

impl Shape {
    fn of<F: Field>(field: &F, basis: &BasisView<'_, F::Elem>) -> Self {
        Self {
            multiplicity: basis.multiplicity(),
            list_size: basis.list_size(),
            radius: basis.radius(),
            defect: basis.defect(),
            shift: basis.shift(),
            degrees: basis
                .to_matrix(field)
                .rows()
                .map(|row| row.iter().map(|entry| entry.degree()).collect())
                .collect(),
        }
    }
}
