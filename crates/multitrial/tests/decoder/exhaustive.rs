//! List decoding by trying everything, with nothing but the field's scalar arithmetic.

use multitrial::Code;
use multitrial::gf::FiniteField;

/// A codeword, and the positions where the word differs.
pub(crate) type Found<E> = (Vec<E>, Vec<usize>);

/// Every codeword within `radius`, in the decoder's order. Each agrees with the word on some k
/// positions that are not erased, so Lagrange's formula on all such sets meets it.
pub(crate) fn search<F: FiniteField>(
    code: &Code<F>,
    word: &[F::Elem],
    erased: &[usize],
    radius: usize,
) -> Vec<Found<F::Elem>> {
    let (field, xs, multipliers) = (code.field(), code.points().as_slice(), code.multipliers());
    let kept: Vec<usize> = (0..word.len()).filter(|i| !erased.contains(i)).collect();
    let inverse = |a| field.inv(a).unwrap_or(a);
    let gaps: Vec<Vec<_>> =
        xs.iter().map(|&x| xs.iter().map(|&y| inverse(field.sub(x, y))).collect()).collect();
    let values: Vec<_> =
        word.iter().zip(multipliers).map(|(&r, &w)| field.mul(r, inverse(w))).collect();
    let mut found = Vec::new();
    // With at most `radius` errors, the first k agreements lie among the first k + radius.
    let first = kept.len().min(code.dimension() + radius);
    for mask in (0u32..1 << first).filter(|mask| mask.count_ones() as usize == code.dimension()) {
        let chosen: Vec<usize> =
            (0..first).filter(|bit| mask >> bit & 1 == 1).map(|bit| kept[bit]).collect();
        let weight = |i: usize| {
            chosen.iter().filter(|&&j| j != i).fold(values[i], |w, &j| field.mul(w, gaps[i][j]))
        };
        let weights: Vec<_> = chosen.iter().map(|&i| weight(i)).collect();
        let symbol = |at: usize| {
            if chosen.contains(&at) {
                return word[at];
            }
            let terms =
                chosen.iter().zip(&weights).map(|(&i, &weight)| field.mul(weight, gaps[at][i]));
            let sum = terms.fold(field.zero(), |sum, term| field.add(sum, term));
            chosen.iter().fold(field.mul(sum, multipliers[at]), |product, &i| {
                field.mul(product, field.sub(xs[at], xs[i]))
            })
        };
        let codeword: Vec<_> = (0..word.len()).map(symbol).collect();
        let errors: Vec<usize> = kept.iter().copied().filter(|&i| codeword[i] != word[i]).collect();
        if errors.len() <= radius {
            found.push((codeword, errors));
        }
    }
    found.sort_by_cached_key(|(codeword, errors)| {
        (errors.len(), codeword.iter().map(|&a| field.number(a)).collect::<Vec<_>>())
    });
    found.dedup();
    found
}

/// All q^k codewords, by Horner's rule.
pub(crate) fn every_codeword<F: FiniteField>(code: &Code<F>) -> Vec<Vec<F::Elem>> {
    let (field, order) = (code.field(), code.field().order().to_u64().unwrap());
    let codeword = |number: u64| {
        let digits = (0..code.dimension() as u32)
            .map(|i| field.element_u64(number / order.pow(i) % order).unwrap());
        let value =
            |x| digits.clone().fold(field.zero(), |high, c| field.add(field.mul(high, x), c));
        code.points()
            .as_slice()
            .iter()
            .zip(code.multipliers())
            .map(|(&x, &w)| field.mul(value(x), w))
            .collect()
    };
    (0..order.pow(code.dimension() as u32)).map(codeword).collect()
}
