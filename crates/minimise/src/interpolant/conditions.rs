//! The conditions as the caller gives them.

use gf::Field;

use crate::MinimiseError;
use crate::input::{DEFAULT_MEMORY, check_degree, check_memory};

/// Conditions on rows p of m polynomials. Each *block* has a point x, an order, and m power series
/// eⱼ in X − x, and asks that Σ pⱼ · eⱼ vanish at x to that order.
///
/// The rows that meet all the conditions are the *interpolants*, a module of rank m. Blocks may
/// differ in order, and any number of blocks may share a point. If the only point is 0, the
/// interpolants are approximants.
///
/// ```
/// use minimise::{Algorithm, Conditions};
///
/// // The rows (a, b) with a(x) = y · b(x) at four points of the curve y = 1/(x + 1).
/// let field = gf::Prime16::new(7)?;
/// let mut conditions = Conditions::new(2);
/// for (x, y) in [(0, 1), (1, 4), (2, 5), (3, 2)] {
///     conditions.push(x, 1, |column, _| [6, y][column])?;
/// }
/// let basis = conditions.interpolant_basis(&field, &[0, 0], Algorithm::Auto)?;
/// assert!(conditions.is_interpolant_basis(&field, &[0, 0], &basis)?);
/// assert_eq!([basis[1][0].degree(), basis[1][1].degree()], [Some(0), Some(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conditions<E> {
    /// For each column, its terms in all the blocks.
    pub(super) terms: Vec<Vec<E>>,
    pub(super) blocks: Vec<Block<E>>,
    pub(super) max_bytes: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Block<E> {
    pub(super) point: E,
    /// The sum of the earlier orders.
    pub(super) start: usize,
    pub(super) order: usize,
}

impl<E: Copy> Conditions<E> {
    /// An empty set of conditions, on rows of `column_count` polynomials.
    pub fn new(column_count: usize) -> Self {
        let terms = vec![Vec::new(); column_count];
        Self { terms, blocks: Vec::new(), max_bytes: DEFAULT_MEMORY }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Adds a block. `term(column, power)` is the coefficient of (X − `point`)^`power` in that
    /// column's series, for each power below `order`.
    ///
    /// # Errors
    /// If the orders would add up to over 2^24, or pass the memory limit. Nothing is added then.
    pub fn push(
        &mut self,
        point: E,
        order: usize,
        mut term: impl FnMut(usize, usize) -> E,
    ) -> Result<(), MinimiseError> {
        let start = self.count();
        check_degree(start.saturating_add(order))?;
        let bytes = ((start + order) * size_of::<E>()) as u64;
        check_memory(bytes.saturating_mul(self.terms.len() as u64), self.max_bytes)?;
        for (column, terms) in self.terms.iter_mut().enumerate() {
            terms.extend((0..order).map(|power| term(column, power)));
        }
        self.blocks.extend((order > 0).then_some(Block { point, start, order }));
        Ok(())
    }

    /// σ, the sum of the orders.
    pub(super) fn count(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.start + block.order)
    }

    pub(super) fn check<F: Field<Elem = E>>(&self, field: &F) -> Result<(), MinimiseError> {
        let is_in_field = |&Block { point, start, order }: &Block<E>| {
            field.contains(point)
                && self.terms.iter().all(|terms| field.contains_all(&terms[start..][..order]))
        };
        match self.blocks.iter().position(|block| !is_in_field(block)) {
            Some(block) => Err(MinimiseError::ConditionOutsideField { block }),
            None => Ok(()),
        }
    }
}
