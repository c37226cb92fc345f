//! The order in which codes are tried.

use std::collections::HashSet;

use gf::{Binary16, FieldSpec};
use grs::Standard;

use crate::error::IdentifyError;
use crate::evidence::{LOG10_SETTLED, Sample, common_length};
use crate::found::FoundCode;
use crate::round::{Round, SMALL_FIELD};
use crate::trial::Trial;

/// The cyclic codes that `words` belong to, best first, or none if no code beats chance by 10⁴.
///
/// Each code comes in both symbol orders, which no word can tell apart. A code with 2 to 1024 roots
/// is sure to be tried if one of the first two words has e ≤ 64 errors, and 2e + 2 ≤ n − k. Without
/// `field`, the search takes the least binary field that has room for the symbols and the length.
/// Unless the field has a modulus, all moduli are tried.
///
/// Up to 256 elements, the search is complete, and takes a fraction of a second. In a larger field it
/// stops after a few seconds' work. It tries step 1 with first roots within ±512, under the usual
/// moduli and then the sparsest primitive ones, and after that other roots and steps.
///
/// # Errors
/// If there are no words, their lengths differ, or they do not fit the field; if the field is not
/// a prime field or a binary one, of 4 to 2¹⁶ elements; or if its modulus is reducible.
pub fn find_codes<W: AsRef<[u16]>>(
    words: &[W],
    field: Option<&FieldSpec>,
) -> Result<Vec<FoundCode>, IdentifyError> {
    search(&words.iter().map(W::as_ref).collect::<Vec<_>>(), field)
}

fn search(words: &[&[u16]], field: Option<&FieldSpec>) -> Result<Vec<FoundCode>, IdentifyError> {
    let (field, order) = checked_field(words, field)?;
    let sample = Sample::new(words);
    if sample.length() <= 2 {
        return Ok(Vec::new());
    }
    // About one in m of the polynomials of degree m is irreducible.
    let moduli = if is_modulus_open(&field) { order / field.degree() as usize } else { 1 };
    let mut found = Vec::<[FoundCode; 2]>::new();
    'rounds: for round in [Round::usual(order), Round::FULL] {
        let mut work = 0;
        for (field, dual_basis) in conventions(&field, order) {
            let mut trial = Trial { sample: &sample, field, dual_basis, moduli, work, best: None };
            trial.run(&round)?;
            work = trial.work;
            if let Some(codes) = trial.best {
                let code = &codes[0];
                // With more than two roots, no other modulus can explain the same words.
                let is_settled =
                    code.length - code.dimension > 2 && code.log10_chance < LOG10_SETTLED;
                found.retain(|[other, _]| {
                    other.field != code.field || other.dual_basis != dual_basis
                });
                found.push(codes);
                if is_settled {
                    break 'rounds;
                }
            }
            if order > SMALL_FIELD && work > round.budget {
                break;
            }
        }
    }
    found.sort_by(|a, b| a[0].log10_chance.total_cmp(&b[0].log10_chance));
    Ok(found.into_iter().flatten().collect())
}

/// The field to search and its order, once the words are known to fit it.
fn checked_field(
    words: &[&[u16]],
    field: Option<&FieldSpec>,
) -> Result<(FieldSpec, usize), IdentifyError> {
    let expected = common_length(words)?;
    let symbol = words.iter().copied().flatten().copied().max().unwrap_or(0);
    let least = (expected.max(symbol.into()) as u64 + 1).next_power_of_two().clamp(4, 1 << 16);
    let field = field.cloned().map_or_else(|| FieldSpec::new(least.into()), Ok)?;
    let is_prime_or_binary = field.degree() == 1 || field.characteristic() == 2.into();
    let Some(order @ 4..=0x1_0000) = field.order().to_u64().filter(|_| is_prime_or_binary) else {
        return Err(IdentifyError::Field { order: Box::new(field.order()) });
    };
    match order as usize {
        order if usize::from(symbol) >= order => Err(IdentifyError::Symbol { symbol, order }),
        order if expected >= order => Err(IdentifyError::TooLong { len: expected, order }),
        order => Ok((field, order)),
    }
}

/// Whether the field needs a modulus, and the caller has given none.
fn is_modulus_open(field: &FieldSpec) -> bool {
    field.degree() > 1 && field.modulus().is_none()
}

/// The field under each modulus to try, and whether its symbols are in the dual basis.
fn conventions(field: &FieldSpec, order: usize) -> impl Iterator<Item = (FieldSpec, bool)> {
    let given = (!is_modulus_open(field)).then(|| field.clone());
    let searched = is_modulus_open(field).then(|| under_each_modulus(field, order));
    given.into_iter().chain(searched.into_iter().flatten()).flat_map(|field| {
        let has_dual_basis = field.modulus() == Standard::CcsdsDual.field().modulus();
        let dual = has_dual_basis.then(|| (field.clone(), true));
        [(field, false)].into_iter().chain(dual)
    })
}

/// The standards' moduli come first, then Conway's, and then the others with the fewest terms
/// first. Many of the others are reducible, which the trial finds when it makes the field.
fn under_each_modulus(field: &FieldSpec, order: usize) -> impl Iterator<Item = FieldSpec> {
    let standards = Standard::ALL.iter().map(|standard| standard.field());
    let usual = standards
        .filter(|usual| usual.order() == field.order())
        .filter_map(|usual| usual.modulus());
    let conway = Binary16::new(field.degree()).map(|conway| u64::from(conway.modulus()).into());
    let mut others: Vec<_> = (order as u64 + 1..2 * order as u64).step_by(2).collect();
    others.sort_by_key(|modulus| modulus.count_ones());
    let moduli = usual.chain(conway).chain(others.into_iter().map(Into::into));
    let mut seen = HashSet::new();
    let distinct = moduli.filter(move |&modulus| seen.insert(modulus));
    distinct.filter_map(|modulus| field.clone().with_modulus(modulus).ok())
}
