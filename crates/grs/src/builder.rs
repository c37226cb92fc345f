//! The ways to describe a code.

use gf::{Binary8, FiniteField};
use polymat::Points;

use crate::code::{Layout, check_dimension, check_list};
use crate::{Code, CodeError, Cyclic, Standard};

/// The limit on n that a builder starts with.
const DEFAULT_MAX_LENGTH: usize = 1 << 20;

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

/// Where a code's points come from.
#[derive(Clone, Debug)]
enum Source<E> {
    /// The elements numbered from 1, or from 0 if the code takes the whole field.
    Counted,
    Given(Vec<E>),
    Cyclic(Box<Cyclic>),
}

impl<F: FiniteField> Code<F> {
    /// The code of [`CodeBuilder::new`].
    ///
    /// # Errors
    /// The same as for [`CodeBuilder::build`].
    pub fn new(field: F, length: usize, dimension: usize) -> Result<Self, CodeError> {
        CodeBuilder::new(field, length, dimension).build()
    }
}

impl Standard {
    /// The code of the given [`size`](Self::size), over any type that holds the standard's field.
    ///
    /// # Errors
    /// If [`size`](Self::size) refuses the size, or `field` is not the standard's field.
    pub fn code<F: FiniteField>(
        self,
        field: F,
        length: Option<usize>,
        dimension: Option<usize>,
    ) -> Result<Code<F>, CodeError> {
        let (n, k) = self.size(length, dimension)?;
        self.check_field(&field)?;
        CodeBuilder::cyclic(field, n, k, self.cyclic(n - k)).build()
    }

    /// The [`code`](Self::code) over [`Binary8`], for the standards whose symbols fit a byte.
    ///
    /// # Errors
    /// If [`size`](Self::size) refuses the size, or the standard's symbols do not fit a byte.
    pub fn byte_code(
        self,
        length: Option<usize>,
        dimension: Option<usize>,
    ) -> Result<Code<Binary8>, CodeError> {
        self.code(self.byte_field()?, length, dimension)
    }
}

impl<F: FiniteField> CodeBuilder<F> {
    /// The evaluation code on the elements numbered 1 to n. If n is the field's order, they are
    /// numbered 0 to n − 1.
    pub fn new(field: F, length: usize, dimension: usize) -> Self {
        let layout = Layout { dimension, ..Layout::default() };
        Self {
            field,
            length,
            source: Source::Counted,
            multipliers: None,
            layout,
            max_length: DEFAULT_MAX_LENGTH,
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

    /// Sets the multipliers. By default they are all 1, except in a cyclic code, whose multipliers
    /// make it cyclic.
    pub fn multipliers(self, multipliers: Vec<F::Elem>) -> Self {
        Self { multipliers: Some(multipliers), ..self }
    }

    /// Sets whether a message is k of its codeword's symbols, rather than the coefficients of f.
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
        let points = Points::new(&field, list)?;
        let ones = vec![field.one(); length];
        Code::from_parts(field, points, multipliers.unwrap_or(ones), layout)
    }
}
