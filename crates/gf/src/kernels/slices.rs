//! The slice kernels of [`Field`](crate::Field), for any [`Lanes`].

use bytemuck::Zeroable;

use super::Lanes;

/// How many vectors of a sum stay in registers.
const BLOCK: usize = 4;

/// The 64-bit words in the zero-padded buffer of a small convolution.
const SMALL_BUFFER_WORDS: usize = 64;

/// The 64-bit words in the zero-padded buffer of any other convolution: just under 2 KiB.
const LARGE_BUFFER_WORDS: usize = 248;

/// `dst[i] = operation(dst[i], src[i])`, from the top down. A row reduction's next step waits only
/// for the leading coefficients, so it can start while the rest is still under way.
#[inline(always)]
pub(crate) fn update<L: Lanes>(
    lanes: L,
    dst: &mut [L::Elem],
    src: &[L::Elem],
    operation: impl Fn(L::Vector, L::Vector) -> L::Vector,
) {
    let len = dst.len().min(src.len());
    let (dst, dst_tail) = dst[..len].split_at_mut(len - len % L::LEN);
    let (src, src_tail) = src[..len].split_at(dst.len());
    if !dst_tail.is_empty() {
        let result = operation(lanes.load(dst_tail), lanes.load(src_tail));
        lanes.store(dst_tail, result);
    }
    // Taking two vectors in each turn halves the loop's overhead.
    let odd = dst.len() % (2 * L::LEN);
    // `Iterator::zip` would compute a length by a division, in a call that is not always inlined.
    let mut sources = src.rchunks_exact(2 * L::LEN);
    for dst in dst.rchunks_exact_mut(2 * L::LEN) {
        let Some(src) = sources.next() else { break };
        let (low, high) = dst.split_at_mut(L::LEN);
        let result = operation(lanes.load(high), lanes.load(&src[L::LEN..]));
        lanes.store(high, result);
        let result = operation(lanes.load(low), lanes.load(&src[..L::LEN]));
        lanes.store(low, result);
    }
    if odd > 0 {
        let result = operation(lanes.load(&dst[..L::LEN]), lanes.load(&src[..L::LEN]));
        lanes.store(&mut dst[..L::LEN], result);
    }
}

#[inline(always)]
pub(crate) fn axpy<L: Lanes>(lanes: L, dst: &mut [L::Elem], c: L::Elem, src: &[L::Elem]) {
    add_multiple(lanes, dst, lanes.prepare(c), src);
}

/// [`axpy`] for a multiplier that is already prepared.
#[inline(always)]
pub(crate) fn add_multiple<L: Lanes>(lanes: L, dst: &mut [L::Elem], c: L::Scalar, src: &[L::Elem]) {
    update(
        lanes,
        dst,
        src,
        #[inline(always)]
        |d, s| lanes.mul_add(d, &c, s),
    );
}

#[inline(always)]
pub(crate) fn scale<L: Lanes>(lanes: L, dst: &mut [L::Elem], c: L::Elem) {
    let c = lanes.prepare(c);
    let zero = lanes.load(&[]);
    for chunk in dst.chunks_mut(L::LEN) {
        let product = lanes.mul_add(zero, &c, lanes.load(chunk));
        lanes.store(chunk, product);
    }
}

/// Sets `sums` to one partial sum for each lane. Their total is the dot product.
#[inline(always)]
pub(crate) fn partial_dots<L: Lanes>(lanes: L, a: &[L::Elem], b: &[L::Elem], sums: &mut [L::Elem]) {
    let mut sum = lanes.load(&[]);
    for (a, b) in a.chunks(L::LEN).zip(b.chunks(L::LEN)) {
        sum = lanes.add(sum, lanes.mul(lanes.load(a), lanes.load(b)));
    }
    lanes.store(sums, sum);
}

/// Adds to `dst`, which is at most [`BLOCK`] vectors long, each weight times the part of `source`
/// that starts at `start`, `start + step`, and so on.
#[inline(always)]
fn accumulate_block<L: Lanes>(
    lanes: L,
    dst: &mut [L::Elem],
    weights: &[L::Elem],
    source: &[L::Elem],
    start: usize,
    step: isize,
) {
    // In a function of its own, the loop keeps its counters in registers, and is compiled once.
    lanes.run(
        #[inline(always)]
        move || match dst.len().div_ceil(L::LEN) {
            1 => accumulate::<L, 1>(lanes, dst, weights, source, start, step),
            2 => accumulate::<L, 2>(lanes, dst, weights, source, start, step),
            3 => accumulate::<L, 3>(lanes, dst, weights, source, start, step),
            _ => accumulate::<L, BLOCK>(lanes, dst, weights, source, start, step),
        },
    );
}

/// The loop of [`accumulate_block`], for a block of exactly `N` vectors.
#[inline(always)]
fn accumulate<L: Lanes, const N: usize>(
    lanes: L,
    dst: &mut [L::Elem],
    weights: &[L::Elem],
    source: &[L::Elem],
    start: usize,
    step: isize,
) {
    let mut sums = [lanes.start(lanes.load(&[])); N];
    let Some(last) = source.len().checked_sub(N * L::LEN) else { return };
    let mut next = start;
    for &weight in weights {
        let at = next;
        next = next.wrapping_add_signed(step);
        // Packed rows have zeros at regular places, which are skipped. For a block of one vector,
        // the test would cost as much as the product.
        if N == 1 || weight != Zeroable::zeroed() {
            assert!(at <= last, "one comparison stands for all of a term's bounds checks");
            let weight = lanes.weigh(weight);
            let row = &source[at..at + N * L::LEN];
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = lanes.accumulate(*sum, &weight, lanes.load(&row[i * L::LEN..][..L::LEN]));
            }
        }
    }
    for (i, sum) in sums.into_iter().enumerate() {
        let chunk = &mut dst[i * L::LEN..];
        let total = lanes.add(lanes.load(chunk), lanes.unweigh(lanes.finish(sum)));
        lanes.store(chunk, total);
    }
}

#[inline(always)]
pub(crate) fn combine_rows<L: Lanes>(
    lanes: L,
    dst: &mut [L::Elem],
    weights: &[L::Elem],
    matrix: &[L::Elem],
    stride: usize,
) {
    // The last rows of an unpadded matrix are too short for whole vectors.
    let spare = matrix.len().checked_sub(dst.len().next_multiple_of(L::LEN));
    let whole_rows = match spare {
        Some(spare) if weights.len().saturating_sub(1).saturating_mul(stride) <= spare => {
            weights.len()
        }
        Some(spare) => spare / stride + 1,
        None => 0,
    };
    let width = BLOCK * L::LEN;
    let whole_weights = &weights[..whole_rows];
    if const { size_of::<L::Elem>() == 1 } && (1..=L::LEN).contains(&dst.len()) {
        // For a short word, calling a block's function would cost about as much as the few terms
        // do.
        accumulate::<L, 1>(lanes, dst, whole_weights, matrix, 0, stride as isize);
    } else if !lanes.combine_narrow(dst, whole_weights, matrix, stride) {
        for (index, block) in dst.chunks_mut(width).enumerate() {
            accumulate_block(lanes, block, whole_weights, matrix, index * width, stride as isize);
        }
    }
    for (index, &weight) in weights.iter().enumerate().skip(whole_rows) {
        let Some(row) = matrix.get(index.saturating_mul(stride)..) else { break };
        axpy(lanes, dst, weight, row);
    }
}

#[inline(always)]
pub(crate) fn convolve<L: Lanes>(
    lanes: L,
    dst: &mut [L::Elem],
    skip: usize,
    a: &[L::Elem],
    b: &[L::Elem],
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() || dst.is_empty() || skip >= short.len() + long.len() {
        return;
    }
    // Zeroing the large buffer would cost more than a small product does.
    let margin = dst.len().next_multiple_of(L::LEN);
    if margin <= 2 * L::LEN
        && (long.len() + 2 * margin) * size_of::<L::Elem>() <= 8 * SMALL_BUFFER_WORDS
    {
        let mut storage = [0u64; SMALL_BUFFER_WORDS];
        let padded: &mut [L::Elem] = bytemuck::cast_slice_mut(&mut storage);
        for (to, from) in padded[margin..].chunks_exact_mut(L::LEN).zip(long.chunks(L::LEN)) {
            lanes.store(to, lanes.load(from));
        }
        let first = (skip + 1).saturating_sub(long.len());
        let weights = &short[first..short.len().min(skip + dst.len()).max(first)];
        let start = margin + skip - first;
        if margin == L::LEN {
            accumulate::<L, 1>(lanes, dst, weights, padded, start, -1);
        } else {
            accumulate::<L, 2>(lanes, dst, weights, padded, start, -1);
        }
        return;
    }
    // The long operand is copied piece by piece between zeros, so every load is a whole vector.
    let width = BLOCK * L::LEN;
    let mut storage = [0u64; LARGE_BUFFER_WORDS];
    let padded: &mut [L::Elem] = bytemuck::cast_slice_mut(&mut storage);
    let piece_len = padded.len() - 2 * width;
    for (index, piece) in long.chunks(piece_len).enumerate() {
        let base = index * piece_len;
        let from = base.max(skip);
        let to = (base + piece.len() + short.len() - 1).min(skip + dst.len());
        if from >= to {
            continue;
        }
        padded[width..][..piece.len()].copy_from_slice(piece);
        if index > 0 {
            padded[width + piece.len()..].fill(L::Elem::zeroed());
        }
        for (block_index, block) in dst[from - skip..to - skip].chunks_mut(width).enumerate() {
            let degree = from - base + block_index * width;
            let first = (degree + 1).saturating_sub(piece.len());
            let weights = &short[first..short.len().min(degree + block.len())];
            accumulate_block(lanes, block, weights, padded, width + degree - first, -1);
        }
    }
}
