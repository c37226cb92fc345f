//! The first trial's error locator for a code with very few parity checks, where building a basis
//! would cost more than reducing it.

use gf::Field;
use polymat::Poly;

/// The most syndromes that [`few_checks_locator`] takes.
pub(super) const FEW_CHECKS: usize = 8;

/// Sets `locator` to a shortest recurrence Λ of the syndromes, so that Σ Λᵢ·S(j + i) = 0 for each j.
/// `reversed` holds the syndromes with the last one first.
///
/// This is the Berlekamp–Massey algorithm. It works on the stack, calls no slice kernel, and scales
/// Λ in place of an inversion.
#[inline(never)]
pub(super) fn few_checks_locator<F: Field>(
    field: &F,
    reversed: &[F::Elem],
    locator: &mut Poly<F::Elem>,
) {
    // Λ so far, with its highest coefficient first.
    let mut current = [field.zero(); FEW_CHECKS + 1];
    current[0] = field.one();
    let mut degree = 0;
    // Λ as it was before its degree last grew, its discrepancy then, and the steps since then.
    let mut previous = current;
    let mut previous_discrepancy = field.one();
    let mut gap = 0;
    for (taken, newest) in (0..reversed.len()).rev().enumerate() {
        gap += 1;
        let terms = current[..=degree].iter().zip(&reversed[newest..]);
        let discrepancy =
            terms.fold(field.zero(), |sum, (&c, &term)| field.add(sum, field.mul(c, term)));
        if field.is_zero(discrepancy) {
            continue;
        }
        let before = current;
        let new_degree = degree.max(taken + 1 - degree);
        current[..=degree].iter_mut().for_each(|c| *c = field.mul(*c, previous_discrepancy));
        for (c, &other) in current[..=new_degree].iter_mut().skip(gap).zip(&previous) {
            *c = field.sub(*c, field.mul(discrepancy, other));
        }
        if new_degree > degree {
            previous = before;
            previous_discrepancy = discrepancy;
            degree = new_degree;
            gap = 0;
        }
    }
    locator.edit(field, |coefficients| {
        coefficients.clear();
        coefficients.extend(current[..=degree].iter().rev());
    });
}

#[test]
fn the_roots_of_the_locator_are_the_errors() {
    let field = gf::Prime16::new(11).unwrap();
    for checks in 0..=FEW_CHECKS {
        for set in (0u16..1 << 11).filter(|set| 2 * set.count_ones() as usize <= checks) {
            let errors = Vec::from_iter((0..11).filter(|point| set >> point & 1 == 1));
            let syndrome = |power| {
                let term = |&point| field.mul(1 + (set + point) % 10, field.pow(point, power));
                errors.iter().map(term).sum::<u16>() % 11
            };
            let mut locator = Poly::zero();
            let reversed = Vec::from_iter((0..checks as u64).rev().map(syndrome));
            few_checks_locator(&field, &reversed, &mut locator);
            let roots = Vec::from_iter((0..11).filter(|&x| locator.evaluate(&field, x) == 0));
            assert_eq!((locator.degree(), roots), (Some(errors.len()), errors));
        }
    }
}
