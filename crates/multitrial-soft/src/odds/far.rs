//! How much of a word's probability lies far from one codeword. The other codewords all lie there.

use multitrial_word::Reliabilities;

/// The most steps to spend on the sum. A longer sum is replaced by its upper bound 1.
const MAX_STEPS: usize = 1 << 26;
/// Smaller terms are dropped, because subnormal numbers are slow. A result that is not exactly zero
/// is at least this large, so that it never understates the sum by much.
const NEGLIGIBLE: f64 = 1e-280;

/// The logarithm of the probability that the sent word differs from `keys` in at least `distance`
/// positions, if the symbols were independent. It costs O(n · distance).
pub(super) fn ln_far(word: &Reliabilities, keys: &[u64], distance: usize) -> f64 {
    if keys.len().saturating_mul(distance) > MAX_STEPS {
        return 0.0;
    }
    // Entry i is the probability of i differences so far. The last entry includes all higher counts.
    let mut chances = vec![0.0; distance + 1];
    let mut next = chances.clone();
    chances[0] = 1.0;
    let mut doubtful_positions = 0;
    for (position, &key) in keys.iter().enumerate() {
        let doubt = word.doubt(position, key);
        doubtful_positions += usize::from(doubt > 0.0);
        next[0] = chances[0] * (1.0 - doubt);
        for (target, pair) in next[1..].iter_mut().zip(chances.windows(2)) {
            let chance = pair[1] + (pair[0] - pair[1]) * doubt;
            *target = if chance < NEGLIGIBLE { 0.0 } else { chance };
        }
        next[distance] += chances[distance] * doubt;
        std::mem::swap(&mut chances, &mut next);
    }
    if doubtful_positions < distance {
        return f64::NEG_INFINITY;
    }
    chances[distance].max(NEGLIGIBLE).ln()
}
