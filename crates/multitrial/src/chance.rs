//! How many codewords lie near a word by chance.

use gf::Integer;
use gs_interp::Dimensions;

/// The base-10 logarithm of the number of codewords within `radius` of a random word, on average,
/// over a field of this order: Σ C(n, e) (q − 1)^e / q^(n−k) for e up to the radius.
///
/// Well below 0, a candidate is almost surely the word that was sent. Near 0 or above, expect
/// strangers in the list. It costs O(radius).
pub fn log10_chance_codewords(dimensions: Dimensions, order: &Integer, radius: usize) -> f64 {
    let (length, symbol) = (dimensions.length(), order.log2());
    let wrong_symbol = symbol + (1.0 - (-symbol).exp2()).log2();
    let (mut sphere, mut ball) = (0.0_f64, 0.0_f64);
    for errors in 1..=radius.min(length) {
        sphere += ((length - errors + 1) as f64 / errors as f64).log2() + wrong_symbol;
        ball = ball.max(sphere) + (1.0 + (-(ball - sphere).abs()).exp2()).log2();
    }
    (ball - (length - dimensions.dimension()) as f64 * symbol) * std::f64::consts::LOG10_2
}
