//! The shortest recurrence that the syndromes of all the words obey (Schmidt and Sidorenko).
//!
//! This is Mulders–Storjohann on the module of the rows (Λ, ΛS₁, …, ΛS_I), keeping only the first
//! column. A term of another column is computed only when it may be the leading term. So I words cost
//! O(I (n − k) τ), where whole rows would cost I times as much.

use gf::Field;
use polymat::{Interrupt, Poly};

/// The earlier locator whose row has its leading term in one word's column. It cancels that word's
/// discrepancies, as the auxiliary polynomial of Berlekamp–Massey does.
struct Auxiliary<E> {
    /// The coefficients, highest first.
    locator: Vec<E>,
    degree: usize,
    /// The step at which this locator had a discrepancy.
    step: usize,
    /// −1 divided by that discrepancy.
    factor: E,
}

/// The monic Λ of least degree with Σ Λᵢ·S(j + i) = 0 wherever a word has those terms. Each word's
/// `syndromes` have the last term first. The result is `None` if the degree passes `radius`, or if
/// the equations are too few to determine Λ.
pub(crate) fn shared_locator<F: Field>(
    field: &F,
    syndromes: &[Vec<F::Elem>],
    radius: usize,
) -> Option<Poly<F::Elem>> {
    let longest = syndromes.iter().map(Vec::len).max()?;
    let unused = |terms: &Vec<_>| Auxiliary {
        locator: Vec::new(),
        degree: 0,
        step: longest - terms.len(),
        factor: field.zero(),
    };
    let mut auxiliaries: Vec<_> = syndromes.iter().map(unused).collect();
    let mut locator = vec![field.one()];
    let mut spare = Vec::new();
    // All words end at the last step, so a word with fewer syndromes starts later.
    for step in 1..=longest {
        Interrupt::checkpoint();
        for (terms, auxiliary) in syndromes.iter().zip(&mut auxiliaries) {
            let degree = locator.len() - 1;
            let Some(window) = terms.get(longest - step..=longest - step + degree) else {
                continue;
            };
            let discrepancy = field.dot(&locator, window);
            if field.is_zero(discrepancy) {
                continue;
            }
            let rise = step - auxiliary.step;
            let c = field.mul(discrepancy, auxiliary.factor);
            if auxiliary.degree + rise <= degree {
                field.axpy(&mut locator[rise..], c, &auxiliary.locator);
                continue;
            }
            if auxiliary.degree + rise > radius {
                return None;
            }
            spare.clone_from(&locator);
            locator.resize(auxiliary.degree + rise + 1, field.zero());
            field.axpy(&mut locator[rise..], c, &auxiliary.locator);
            std::mem::swap(&mut auxiliary.locator, &mut spare);
            auxiliary.degree = degree;
            auxiliary.step = step;
            auxiliary.factor = field.neg(field.inv(discrepancy)?);
        }
    }
    let degree = locator.len() - 1;
    let equations: usize = syndromes.iter().map(|terms| terms.len().saturating_sub(degree)).sum();
    locator.reverse();
    (equations >= degree).then(|| Poly::new(field, locator))
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn no_shorter_recurrence_exists() {
        let field = gf::Prime16::new(3).unwrap();
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut found = 0;
        for _ in 0..3000 {
            let words: Vec<Vec<u16>> = (0..rng.random_range(1..4))
                .map(|_| (0..rng.random_range(0..7)).map(|_| rng.random_range(0..3)).collect())
                .collect();
            let obeys = |highest_first: &[u16]| {
                let mut windows = words.iter().flat_map(|word| word.windows(highest_first.len()));
                windows.all(|window| field.dot(highest_first, window) == 0)
            };
            let monic = |degree: u32, number: u16| {
                Vec::from_iter(
                    (0..=degree).rev().map(|i| (number + 3u16.pow(degree)) / 3u16.pow(i) % 3),
                )
            };
            let least =
                (0..7).find(|&d| (0..3u16.pow(d)).any(|i| obeys(&monic(d, i)))).unwrap() as usize;
            let equations: usize = words.iter().map(|word| word.len().saturating_sub(least)).sum();
            let radius = rng.random_range(0..7);
            let locator = shared_locator(&field, &words, radius);
            let expected = (least <= radius && least <= equations).then_some(least);
            assert_eq!(locator.as_ref().and_then(Poly::degree), expected, "{words:?}");
            if let Some(locator) = locator {
                assert!(obeys(&Vec::from_iter(locator.coefficients().iter().rev().copied())));
                found += 1;
            }
        }
        assert!(found > 500, "{found}");
    }
}
