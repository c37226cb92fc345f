//! The first trial's locator for a code with very few checks, where building a basis would cost
//! more than reducing it.

use gf::Field;
use polymat::Poly;

/// The most syndromes that are taken.
pub(super) const FEW_CHECKS: usize = 8;

/// Sets `locator` to a shortest Λ with Σ Λᵢ·S(j + i) = 0, for syndromes that have the last first.
/// This is Berlekamp and Massey's algorithm on the stack, with no kernel and no inversion.
#[inline(never)]
pub(super) fn few_checks_locator<F: Field>(
    field: &F,
    reversed: &[F::Elem],
    locator: &mut Poly<F::Elem>,
) {
    // Highest coefficient first. `earlier` is Λ before it last grew, `gap` steps ago, when it
    // left `failure`.
    let mut current = [field.zero(); FEW_CHECKS + 1];
    current[0] = field.one();
    let (mut earlier, mut failure, mut degree, mut gap) = (current, field.one(), 0, 0);
    for (taken, first) in (0..reversed.len()).rev().enumerate() {
        gap += 1;
        let terms = current[..=degree].iter().zip(&reversed[first..]);
        let left = terms.fold(field.zero(), |sum, (&c, &term)| field.add(sum, field.mul(c, term)));
        if field.is_zero(left) {
            continue;
        }
        let (before, grown) = (current, degree.max(taken + 1 - degree));
        current[..=degree].iter_mut().for_each(|c| *c = field.mul(*c, failure));
        for (c, &other) in current[..=grown].iter_mut().skip(gap).zip(&earlier) {
            *c = field.sub(*c, field.mul(left, other));
        }
        if grown > degree {
            (earlier, failure, degree, gap) = (before, left, grown, 0);
        }
    }
    locator.edit(field, |coefficients| {
        coefficients.clear();
        coefficients.extend(current[..=degree].iter().rev());
    });
}

#[test]
fn it_has_the_errors_as_its_roots() {
    let field = gf::Prime16::new(11).unwrap();
    for checks in 0..=FEW_CHECKS {
        for set in (0u16..1 << 11).filter(|set| 2 * set.count_ones() as usize <= checks) {
            let errors = Vec::from_iter((0..11).filter(|point| set >> point & 1 == 1));
            let term = |power| {
                let own = |&point| field.mul(1 + (set + point) % 10, field.pow(point, power));
                errors.iter().map(own).sum::<u16>() % 11
            };
            let mut locator = Poly::zero();
            let reversed = Vec::from_iter((0..checks as u64).rev().map(term));
            few_checks_locator(&field, &reversed, &mut locator);
            let roots = Vec::from_iter((0..11).filter(|&x| locator.evaluate(&field, x) == 0));
            assert_eq!((locator.degree(), roots), (Some(errors.len()), errors));
        }
    }
}
