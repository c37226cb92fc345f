//! The order in which BCH codes are tried, and the chance of the best.

use std::collections::HashSet;

use gf::{Binary16, FieldSpec};

use super::found::FoundBch;
use super::proposal::Pass;
use super::spectra::Spectra;
use super::weighing::Weigher;
use crate::error::IdentifyError;
use crate::evidence::{LOG10_SETTLED, LOG10_SIGNIFICANT, Sample, WORDS_READ, common_length};

/// The degree m of the smallest field GF(2^m) that is searched.
const LEAST_DEGREE: u32 = 3;
/// The degree of the largest field.
const LARGEST_DEGREE: u32 = 16;
/// If no field is given, this many sizes of field are tried.
const FIELDS_TRIED: usize = 4;
/// The best modulus must explain the words better than any other by this much in the logarithm.
const LOG10_LEAD: f64 = 2.0;

/// How the bytes of a word hold its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BitLayout {
    /// Each byte is one bit.
    Unpacked,
    /// Each byte has eight bits, with the high bit first. The last byte may end with up to seven
    /// bits of padding, which may have any values.
    Packed,
}

/// The narrow-sense binary BCH code that `words` belong to, or `None` if no code beats chance by
/// 10⁴. Words that are all zeros or all ones, or nearly so, are passed over.
///
/// A code for t ≤ 256 errors is tried if one of the first eight other words has e ≤ 4 errors, or one
/// of the first two has e ≤ 64, and if e < t. In the second case, padding bits that are set count as
/// errors. Without `field`, the search takes the least GF(2^m) that has room for a word and the next
/// three, up to GF(2^16). Unless the field has a modulus, all primitive polynomials are tried.
///
/// ```
/// use multitrial_identify::{BitLayout, find_bch};
///
/// // Words of a pager. The last bit of each is a parity bit, which passes for padding.
/// let words = [0x7cd2_15d8_u32, 0x7a89_c197, 0x96b4_3a9a, 0xd2e1_9cdd, 0x5bf0_cccd];
/// let found = find_bch(&words.map(u32::to_be_bytes), BitLayout::Packed, None)?.unwrap();
/// assert_eq!(found.flags(), "--bch 2 -n 31 --field 32 --modulus 0x25");
/// # Ok::<(), multitrial_identify::IdentifyError>(())
/// ```
///
/// # Errors
/// If there are no words, their lengths differ, an unpacked bit is above 1, or they are too long for
/// the field; if the field is not a binary one of 8 to 2¹⁶ elements; or if its modulus is reducible.
pub fn find_bch<W: AsRef<[u8]>>(
    words: &[W],
    layout: BitLayout,
    field: Option<&FieldSpec>,
) -> Result<Option<FoundBch>, IdentifyError> {
    search(&Vec::from_iter(words.iter().map(W::as_ref)), layout, field)
}

fn search(
    words: &[&[u8]],
    layout: BitLayout,
    field: Option<&FieldSpec>,
) -> Result<Option<FoundBch>, IdentifyError> {
    let (bits_in_byte, most_padding) = match layout {
        BitLayout::Unpacked => (1, 0),
        BitLayout::Packed => (8, 7),
    };
    let bits = common_length(words)? * bits_in_byte;
    let fields = fields(bits.saturating_sub(most_padding), field)?;
    let sample = sample(words, bits_in_byte)?;
    if bits <= LEAST_DEGREE as usize {
        return Ok(None);
    }
    let paddings = Vec::from_iter((0..=most_padding).map(|cut| (cut, sample.cut_to(bits - cut))));
    let is_modulus_given = field.is_some_and(|field| field.modulus().is_some());

    let mut found = Vec::new();
    'fields: for (rank, field) in fields.into_iter().enumerate() {
        let spectra = Spectra::new(field, &sample.words);
        let least_padding = bits.saturating_sub(spectra.order());
        let Some(paddings @ [_, ..]) = paddings.get(least_padding..) else { continue };
        let steps = if is_modulus_given { vec![1] } else { spectra.steps() };
        // The chance bounds a union over all codes, in which the field of rank i has the weight
        // 1/((i + 1)(i + 2)), and t has the weight 1/(t(t + 1)).
        let codes = ((rank + 1) * (rank + 2) * steps.len() * paddings.len()) as f64;
        for pass in &Pass::ALL {
            for proposal in pass.proposals(&spectra, &steps, paddings) {
                let Some(weighed) = Weigher::new(&spectra, proposal, bits).weigh(paddings) else {
                    continue;
                };
                let designed_errors = proposal.designed_errors;
                let weight = codes * (designed_errors * (designed_errors + 1)) as f64;
                let modulus = spectra.modulus(proposal.step);
                found.push(FoundBch {
                    field: FieldSpec::new((1 << modulus.ilog2()).into())?
                        .with_modulus(modulus.into())?,
                    length: weighed.size.length(),
                    dimension: weighed.size.dimension(),
                    designed_errors,
                    log10_chance: weight.log10() - weighed.evidence,
                });
            }
            if found.iter().any(|code| code.log10_chance < LOG10_SETTLED) {
                break 'fields;
            }
        }
    }
    Ok(clear_best(found))
}

/// The best code, if it is significant and no other modulus does nearly as well. A periodic word
/// lies in a code under every modulus, and so tells nothing.
fn clear_best(mut found: Vec<FoundBch>) -> Option<FoundBch> {
    found.sort_by(|a, b| a.log10_chance.total_cmp(&b.log10_chance));
    let best = found.first().filter(|best| best.log10_chance < LOG10_SIGNIFICANT)?;
    let rival = found.iter().find(|other| other.field != best.field);
    rival
        .is_none_or(|rival| rival.log10_chance > best.log10_chance + LOG10_LEAD)
        .then(|| best.clone())
}

/// The fields to search for a code of at least `length` bits.
fn fields(length: usize, given: Option<&FieldSpec>) -> Result<Vec<Binary16>, IdentifyError> {
    let mut degrees = LEAST_DEGREE..=LARGEST_DEGREE;
    if let Some(field) = given {
        if field.characteristic() != 2.into() || !degrees.contains(&field.degree()) {
            return Err(IdentifyError::FieldOfRoots { order: Box::new(field.order()) });
        }
        degrees = field.degree()..=field.degree();
    }
    let order = 1 << degrees.end();
    if length >= order {
        return Err(IdentifyError::TooLong { len: length, order });
    }
    let open = |degree| match given.and_then(FieldSpec::modulus) {
        Some(modulus) => Binary16::with_modulus(modulus.words()[0] as u32),
        None => Binary16::new(degree),
    };
    let fitting = degrees.filter(|degree| length < 1 << degree).take(FIELDS_TRIED);
    Ok(fitting.map(open).collect::<Result<_, _>>()?)
}

/// The words to weigh, with one bit in each symbol.
fn sample(words: &[&[u8]], bits_in_byte: usize) -> Result<Sample, IdentifyError> {
    let largest = words.iter().copied().flatten().copied().max().map_or(0, u16::from);
    if largest >> bits_in_byte != 0 {
        return Err(IdentifyError::NotABit { symbol: largest });
    }
    let bits = |byte: u8| (0..bits_in_byte).rev().map(move |bit| u16::from(byte >> bit & 1));
    let mut seen = HashSet::new();
    let distinct = words.iter().filter(|&&word| seen.insert(word)).take(WORDS_READ);
    let words: Vec<Vec<u16>> =
        distinct.map(|word| word.iter().copied().flat_map(bits).collect()).collect();
    Ok(Sample::of_bits(&Vec::from_iter(words.iter().map(Vec::as_slice))))
}
