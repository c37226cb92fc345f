//! The order in which codes are tried.

use std::collections::HashSet;

use gf::{Binary16, FieldSpec};
use grs::Standard;

use super::evidence::Sample;
use super::trial::{FULL, SIGNIFICANT, SMALL_FIELD, Trial, USUAL, USUAL_IF_LARGE};
use super::{Identified, IdentifyError};
use crate::Error;

/// The cyclic codes that `words` belong to, best first, or none if nothing beats chance by 10⁴.
///
/// Each code comes in both symbol orders, which no word can tell apart. One with 2 to 1024 roots is
/// sure to be met if one of the first two words has e ≤ 64 errors, and 2e + 2 ≤ n − k. Without
/// `field`, that is the least binary field that holds the symbols and their number. Unless the
/// field has a modulus, all are tried.
///
/// Up to 256 elements, the search is complete, and takes a fraction of a second. In a larger field it
/// stops after a few seconds' work. It tries step 1 with first roots within ±512, under the usual
/// moduli and then the sparsest primitive ones, and after that other roots and steps.
///
/// ```
/// use multitrial::{Standard, identify};
///
/// let code = Standard::Rs41.byte_code(Some(40), None)?;
/// let mut word: Vec<u16> = code.encode(b"a weather report")?.into_iter().map(u16::from).collect();
/// word[7] ^= 0x55;
/// assert_eq!(identify(&[word], None)?[0].flags(), "--code rs41 -n 40 -k 16");
/// # Ok::<(), multitrial::Error>(())
/// ```
///
/// # Errors
/// If there are no words, their lengths differ, or they do not fit the field; or if the field is
/// not a prime field or a binary one, of 4 to 2¹⁶ elements.
pub fn identify<W: AsRef<[u16]>>(
    words: &[W],
    field: Option<&FieldSpec>,
) -> Result<Vec<Identified>, Error> {
    search(&words.iter().map(W::as_ref).collect::<Vec<_>>(), field)
}

fn search(words: &[&[u16]], field: Option<&FieldSpec>) -> Result<Vec<Identified>, Error> {
    let (field, order) = check(words, field)?;
    let (sample, mut found) = (Sample::new(words), Vec::<[Identified; 2]>::new());
    if sample.words[0].len() <= 2 {
        return Ok(Vec::new());
    }
    let moduli = if field.degree() == 1 || field.modulus().is_some() {
        1
    } else {
        order / field.degree() as usize
    };
    'rounds: for round in [if order <= SMALL_FIELD { USUAL } else { USUAL_IF_LARGE }, FULL] {
        let mut work = 0;
        for (field, dual_basis) in conventions(&field, order) {
            let mut trial = Trial { sample: &sample, field, dual_basis, moduli, work, best: None };
            trial.run(&round)?;
            work = trial.work;
            if let Some(codes) = trial.best {
                // With more than two roots, no other modulus can explain the same words.
                let settled = codes[0].length - codes[0].dimension > 2
                    && codes[0].log10_chance < 3.0 * SIGNIFICANT;
                found.retain(|[other, _]| {
                    (&other.field, other.dual_basis) != (&codes[0].field, dual_basis)
                });
                found.push(codes);
                if settled {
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

/// The field, and its order.
fn check(words: &[&[u16]], field: Option<&FieldSpec>) -> Result<(FieldSpec, usize), Error> {
    let expected = words.first().ok_or(IdentifyError::NoWords)?.len();
    if let Some(index) = words.iter().position(|word| word.len() != expected) {
        return Err(IdentifyError::Length { index, len: words[index].len(), expected }.into());
    }
    let symbol = words.iter().copied().flatten().copied().max().unwrap_or(0);
    let least = (expected.max(symbol.into()) as u64 + 1).next_power_of_two().clamp(4, 1 << 16);
    let field = field.cloned().map_or_else(|| FieldSpec::new(least.into()), Ok)?;
    let plain = field.degree() == 1 || field.characteristic() == 2.into();
    let Some(order @ 4..=0x1_0000) = field.order().to_u64().filter(|_| plain) else {
        return Err(IdentifyError::Field { order: Box::new(field.order()) }.into());
    };
    match order as usize {
        order if usize::from(symbol) >= order => {
            Err(IdentifyError::Symbol { symbol, order }.into())
        }
        order if expected >= order => Err(IdentifyError::TooLong { len: expected, order }.into()),
        order => Ok((field, order)),
    }
}

/// Each modulus to try, the usual ones first and then by their terms, and whether in the dual basis. Many are reducible.
fn conventions(field: &FieldSpec, order: usize) -> impl Iterator<Item = (FieldSpec, bool)> {
    let open = field.degree() > 1 && field.modulus().is_none();
    let standards = Standard::ALL.iter().map(|standard| standard.field());
    let usual = standards
        .filter(|usual| usual.order() == field.order())
        .filter_map(|usual| usual.modulus());
    let conway = Binary16::new(field.degree()).map(|conway| u64::from(conway.modulus()).into());
    let mut rest: Vec<_> = (order as u64 + 1..2 * order as u64).step_by(2).collect();
    rest.sort_by_key(|modulus| modulus.count_ones());
    let moduli = usual.chain(conway).chain(rest.into_iter().map(Into::into));
    let mut seen = HashSet::new();
    let others = moduli.take_while(move |_| open).filter(move |&modulus| seen.insert(modulus));
    let fields = others.filter_map(|modulus| field.clone().with_modulus(modulus).ok());
    (!open).then(|| field.clone()).into_iter().chain(fields).flat_map(|field| {
        let dual = field.modulus() == Standard::CcsdsDual.field().modulus();
        [false, true].into_iter().take(1 + usize::from(dual)).map(move |dual| (field.clone(), dual))
    })
}
