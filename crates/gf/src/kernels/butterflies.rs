//! One layer of a Fourier transform, for any [`TransformLanes`].
//!
//! Every layer pairs the two halves of its input and interleaves its results (Pease's constant
//! geometry), so even the last layers use whole vectors. `twiddles` is read cyclically. Its length,
//! and half the length of the data, are multiples of the vector's length.

use super::lanes::TransformLanes;

/// Which polynomials a layer splits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Butterfly {
    /// Splits Y² − w² into Y − w and Y + w.
    Multiplicative,
    /// Splits Y² + Y + w² + w into Y + w and Y + w + 1.
    Additive,
}

/// Splits each residue in `src` into its residues modulo the two factors.
#[inline(always)]
pub(crate) fn split<L: TransformLanes>(
    lanes: L,
    butterfly: Butterfly,
    dst: &mut [L::Elem],
    src: &[L::Elem],
    twiddles: &[L::Elem],
) {
    let (low, high) = src.split_at(src.len() / 2);
    let inputs = low.chunks_exact(L::LEN).zip(high.chunks_exact(L::LEN));
    for (index, (pair, (low, high))) in dst.chunks_exact_mut(2 * L::LEN).zip(inputs).enumerate() {
        let twiddle = lanes.load(&twiddles[(index * L::LEN) & (twiddles.len() - 1)..][..L::LEN]);
        let low = lanes.load(low);
        let high = lanes.load(high);
        let product = lanes.mul_scaled(high, twiddle);
        let first = lanes.add(low, product);
        let second = match butterfly {
            Butterfly::Multiplicative => lanes.sub(low, product),
            Butterfly::Additive => lanes.add(first, high),
        };
        let [left, right] = lanes.zip(first, second);
        lanes.store(&mut pair[..L::LEN], left);
        lanes.store(&mut pair[L::LEN..], right);
    }
}

/// Undoes [`split`]. The multiplicative butterfly takes the inverse twiddles, and leaves its
/// results doubled.
#[inline(always)]
pub(crate) fn merge<L: TransformLanes>(
    lanes: L,
    butterfly: Butterfly,
    dst: &mut [L::Elem],
    src: &[L::Elem],
    twiddles: &[L::Elem],
) {
    let (low, high) = dst.split_at_mut(dst.len() / 2);
    let outputs = low.chunks_exact_mut(L::LEN).zip(high.chunks_exact_mut(L::LEN));
    for (index, (pair, (low, high))) in src.chunks_exact(2 * L::LEN).zip(outputs).enumerate() {
        let twiddle = lanes.load(&twiddles[(index * L::LEN) & (twiddles.len() - 1)..][..L::LEN]);
        let [first, second] = lanes.unzip(lanes.load(&pair[..L::LEN]), lanes.load(&pair[L::LEN..]));
        let difference = lanes.sub(first, second);
        let product = lanes.mul_scaled(difference, twiddle);
        let results = match butterfly {
            Butterfly::Multiplicative => [lanes.add(first, second), product],
            Butterfly::Additive => [lanes.add(first, product), difference],
        };
        lanes.store(low, results[0]);
        lanes.store(high, results[1]);
    }
}

/// `sum[i] += a[i] · b[i] / R`, for slices of whole vectors.
#[inline(always)]
pub(crate) fn multiply_add<L: TransformLanes>(
    lanes: L,
    sum: &mut [L::Elem],
    a: &[L::Elem],
    b: &[L::Elem],
) {
    let factors = a.chunks_exact(L::LEN).zip(b.chunks_exact(L::LEN));
    for (sum, (a, b)) in sum.chunks_exact_mut(L::LEN).zip(factors) {
        let total = lanes.add(lanes.load(sum), lanes.mul_scaled(lanes.load(a), lanes.load(b)));
        lanes.store(sum, total);
    }
}
