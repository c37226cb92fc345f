//! The ways to describe a code.

use gf::FiniteField;
use polymat::Points;

use crate::code::{Layout, check_dimension, check_list};
use crate::{Code, CodeError, Cyclic, Standard};

/// Describes a [`Code`].
///
/// ```
/// let field = gf::Prime16::new(7)?;
/// let code = grs::CodeBuilder::with_points(field, vec![0, 3, 5], 2).multipliers(vec![1, 1, 2]).build()?;
/// assert_eq!(code.encode(&[1, 1])?, [1, 4, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder<F: FiniteField> {
    field: F,
    length: usize,
    source: Source<F::Elem>,
    multipliers: Option<Vec<F::Elem>>,
    pub(crate) layout: Layout,
    max_length: usize,
}

#[derive(Clone, Debug)]
enum Source<E> {
    Counted,
    Given(Vec<E>),
    Cyclic(Box<Cyclic>),
}

impl<F: FiniteField> Code<F> {
    /// The code of [`CodeBuilder::new`].
    ///
    /// # Errors
    /// As [`CodeBuilder::build`].
    pub fn new(field: F, length: usize, dimension: usize) -> Result<Self, CodeError> {
        CodeBuilder::new(field, length, dimension).build()
    }
}

impl<F: FiniteField> CodeBuilder<F> {
    /// The evaluation code on the elements numbered 1 to n, or on all from 0 if n is the order.
    pub fn new(field: F, length: usize, dimension: usize) -> Self {
        let layout = Layout { dimension, ..Layout::default() };
        Self {
            field,
            length,
            source: Source::Counted,
            multipliers: None,
            layout,
            max_length: 1 << 20,
        }
    }

    /// The evaluation code on these points.
    pub fn with_points(field: F, points: Vec<F::Elem>, dimension: usize) -> Self {
        let builder = Self::new(field, points.len(), dimension);
        Self { source: Source::Given(points), ..builder }
    }

    /// The systematic cyclic code with these roots, shortened to n symbols.
    pub fn cyclic(field: F, length: usize, dimension: usize, roots: Cyclic) -> Self {
        let Cyclic { lowest_first, dual_basis, .. } = roots;
        let layout = Layout { dimension, systematic: true, lowest_first, dual_basis };
        let source = Source::Cyclic(Box::new(roots));
        Self { source, layout, ..Self::new(field, length, dimension) }
    }

    /// Sets the multipliers. They start as all 1, or as those that make a code cyclic.
    pub fn multipliers(self, multipliers: Vec<F::Elem>) -> Self {
        Self { multipliers: Some(multipliers), ..self }
    }

    /// Whether a message is k of its codeword's symbols, and not the coefficients of f.
    pub fn systematic(mut self, systematic: bool) -> Self {
        self.layout.systematic = systematic;
        self
    }

    /// Sets the limit on n. It starts as 2^20.
    pub fn max_length(self, max_length: usize) -> Self {
        Self { max_length, ..self }
    }

    /// Makes the code, in O(M(n) log n).
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, n is within the limit, the points are distinct elements, the
    /// multipliers are n non-zero elements, and the field has the dual basis if that is asked for.
    pub fn build(self) -> Result<Code<F>, CodeError> {
        let Self { field, length, source, multipliers, layout, max_length } = self;
        check_dimension(length, layout.dimension)?;
        if length > max_length {
            return Err(CodeError::TooLong { length, limit: max_length });
        }
        if layout.dual_basis {
            Standard::CcsdsDual.check_field(&field)?;
        }
        let order = field.order().to_u64().unwrap_or(u64::MAX);
        let available = order - u64::from(matches!(source, Source::Cyclic(_)));
        if length as u64 > available {
            return Err(CodeError::FieldTooSmall { length, points: available });
        }
        let list = match source {
            Source::Counted => {
                let first = u64::from((length as u64) < order);
                (first..first + length as u64)
                    .filter_map(|number| field.element_u64(number))
                    .collect()
            }
            Source::Given(list) => list,
            Source::Cyclic(roots) => {
                let (points, cyclic) = roots.points_and_multipliers(&field, length)?;
                return Code::from_parts(field, points, multipliers.unwrap_or(cyclic), layout);
            }
        };
        check_list(&field, "list of points", &list, length)?;
        let (points, ones) = (Points::new(&field, list)?, vec![field.one(); length]);
        Code::from_parts(field, points, multipliers.unwrap_or(ones), layout)
    }
}
