//! Padé approximation, in memory that the next series reuses.

use gf::Field;
use minimise::{Algorithm, MinimiseError, PackedReducer};
use polymat::Poly;

#[derive(Debug)]
pub(crate) struct Pade<E> {
    reducer: PackedReducer<E>,
    /// Pairs (b, a), packed.
    rows: [Poly<E>; 2],
    fraction: [Poly<E>; 2],
}

impl<E: Copy> Pade<E> {
    pub(crate) fn new() -> Self {
        let (rows, fraction) = Default::default();
        Self { reducer: PackedReducer::new(Algorithm::Auto).max_bytes(u64::MAX), rows, fraction }
    }

    /// The shortest `[a, b]` with a ≡ b · `series`, where a counts as one degree longer than it is.
    /// No series has over `room` terms.
    pub(crate) fn approximant<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        series: &[E],
        room: usize,
    ) -> Result<&[Poly<E>; 2], MinimiseError> {
        let Self { reducer, rows, fraction } = self;
        reducer.reserve(2, 2 * room + 2);
        rows.iter_mut().chain(&mut *fraction).for_each(|poly| poly.reserve(2 * room + 2));
        let (zero, one) = (field.zero(), field.one());
        rows[0].clear();
        rows[0].add_multiple(field, one, 2 * series.len() + 1, &[one]);
        rows[1].edit(field, |packed| {
            packed.clear();
            packed.push(one);
            packed.extend(series.iter().flat_map(|&term| [term, zero]));
        });
        reducer.reduce(field, rows, 2)?;
        let shortest = rows[usize::from(rows[1].degree() < rows[0].degree())].coefficients();
        fraction[0].gather(field, shortest.get(1..).unwrap_or_default(), 2);
        fraction[1].gather(field, shortest, 2);
        Ok(fraction)
    }
}
