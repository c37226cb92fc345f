//! The shortest recurrence of some syndromes, by Berlekamp and Massey's algorithm.
//!
//! A decoder would find the recurrence too, but the search tries thousands of codes, and builds none.

use gf::Field;

/// The shortest Λ with Σ Λᵢ · S[j + i] = 0 and Λ₀ = 1, if there are enough terms to determine it.
/// If the terms are the syndromes of some errors, the roots of Λ are the errors' locators.
pub(crate) fn locator<F: Field>(field: &F, terms: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let mut current = vec![field.one()];
    // `earlier` is Λ before its length last changed, divided by the discrepancy that changed it,
    // and `gap` counts the terms since then.
    let mut earlier = vec![field.one()];
    let mut gap = 1;
    for (taken, first) in (0..terms.len()).rev().enumerate() {
        let discrepancy = field.dot(&current, &terms[first..]);
        if let Some(inverse) = field.inv(discrepancy) {
            let replaced = (gap + earlier.len() > current.len()).then(|| current.clone());
            if replaced.is_some() {
                current.resize(taken + 3 - current.len(), field.zero());
            }
            field.axpy(&mut current[gap..], field.neg(discrepancy), &earlier);
            if let Some(replaced) = replaced {
                earlier = replaced;
                gap = 0;
                field.scale(&mut earlier, inverse);
            }
        }
        gap += 1;
    }
    (2 * (current.len() - 1) <= terms.len()).then_some(current)
}
