//! Vectors over GF(2^m) for m ≤ 16. A vector is two registers, so that its low bytes fill one
//! and its high bytes another.

use std::array::from_fn;

use super::linear_map::{self, LinearMap, NibbleTables};
use super::narrow::Narrow;
use super::{Lanes, TransformLanes};
use crate::heap_table::heap_table;
use crate::kernels::Simd;

/// Multiplication by a constant is four byte maps, where map `2i + j` sends byte i to byte j. The
/// maps are linear in the constant too, so the tables have 256 entries for its low byte and then
/// 256 for its high byte.
pub(crate) struct Multipliers {
    tables: Box<[[NibbleTables; 4]; 512]>,
    matrices: Box<[[u64; 4]; 512]>,
    /// X^m, reduced.
    overflow: u16,
    degree: u32,
    /// The kernel for rows of only a few elements.
    narrow: Narrow,
}

impl Multipliers {
    pub(crate) fn new(modulus: u32, mul: impl Fn(u16, u16) -> u16) -> Self {
        let images = |entry: usize, map: usize| {
            let c = ((entry & 0xff) << (entry / 256 * 8)) as u16;
            from_fn(|bit| mul(c, 1 << (map / 2 * 8 + bit)).to_le_bytes()[map % 2])
        };
        let degree = modulus.ilog2();
        Self {
            tables: heap_table(|i| from_fn(|map| linear_map::nibble_tables(images(i, map)))),
            matrices: heap_table(|i| from_fn(|map| linear_map::matrix(images(i, map)))),
            overflow: (modulus ^ 1 << degree) as u16,
            degree,
            narrow: Narrow::new(modulus),
        }
    }

    #[inline(always)]
    pub(crate) fn lanes<S: Simd>(&self, simd: S) -> PairLanes<'_, S> {
        PairLanes { simd, multipliers: self, overflow: self.prepare(simd, self.overflow) }
    }

    #[inline(always)]
    fn prepare<S: Simd>(&self, simd: S, c: u16) -> [LinearMap<S>; 4] {
        [self.map(simd, c, 0), self.map(simd, c, 1), self.map(simd, c, 2), self.map(simd, c, 3)]
    }

    #[inline(always)]
    fn map<S: Simd>(&self, simd: S, c: u16, map: usize) -> LinearMap<S> {
        let low = usize::from(c & 0xff);
        let high = 256 + usize::from(c >> 8);
        LinearMap::load(simd, &self.tables[low][map], &self.matrices[low][map])
            .plus(simd, LinearMap::load(simd, &self.tables[high][map], &self.matrices[high][map]))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct PairLanes<'a, S: Simd> {
    simd: S,
    multipliers: &'a Multipliers,
    overflow: [LinearMap<S>; 4],
}

type Pair<S> = [<S as Simd>::Register; 2];

/// The masks of every third bit, starting from bit 0, 1 and 2.
const THIRDS: [u16; 3] = [0x9249, 0x2492, 0x4924];

impl<S: Simd> PairLanes<'_, S> {
    /// The carry-less product, as its part below X^m and the rest.
    ///
    /// Each factor is cut into thirds by [`THIRDS`]. In the integer product of two thirds, at most
    /// six bits meet in one place. So the carries stay in the two places above, which belong to
    /// other thirds and are masked away.
    #[inline(always)]
    fn carryless(self, a: S::Register, b: S::Register) -> Pair<S> {
        let simd = self.simd;
        let spare = 16 - self.multipliers.degree;
        let a = simd.mul_low16(a, simd.splat16(1 << spare));
        let masks = [simd.splat16(THIRDS[0]), simd.splat16(THIRDS[1]), simd.splat16(THIRDS[2])];
        let zero = simd.splat16(0);
        let mut low = zero;
        let mut high = zero;
        for third in 0..3 {
            let mut low_sum = zero;
            let mut high_sum = zero;
            for i in 0..3 {
                let x = simd.and(a, masks[i]);
                let y = simd.and(b, masks[(3 + third - i) % 3]);
                low_sum = simd.xor(low_sum, simd.mul_low16(x, y));
                high_sum = simd.xor(high_sum, simd.mul_high16(x, y));
            }
            low = simd.xor(low, simd.and(low_sum, masks[third]));
            high = simd.xor(high, simd.and(high_sum, masks[(third + 2) % 3]));
        }
        [simd.shift_right16(low, spare), high]
    }
}

impl<S: Simd> Lanes for PairLanes<'_, S> {
    type Elem = u16;
    type Vector = Pair<S>;
    type Scalar = [LinearMap<S>; 4];
    /// The starting vector, and the low and the high bytes of the products.
    type Sum = (Pair<S>, Pair<S>);
    const LEN: usize = S::BYTES;

    #[inline(always)]
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        self.simd.run(kernel)
    }

    #[inline(always)]
    fn load(self, src: &[u16]) -> Pair<S> {
        [self.simd.load(src), self.simd.load(&src[src.len().min(Self::LEN / 2)..])]
    }

    #[inline(always)]
    fn store(self, dst: &mut [u16], a: Pair<S>) {
        let (first, second) = dst.split_at_mut(dst.len().min(Self::LEN / 2));
        self.simd.store(first, a[0]);
        self.simd.store(second, a[1]);
    }

    #[inline(always)]
    fn add(self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        [self.simd.xor(a[0], b[0]), self.simd.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn sub(self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        self.add(a, b)
    }

    #[inline(always)]
    fn mul(self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        let first = self.carryless(a[0], b[0]);
        let second = self.carryless(a[1], b[1]);
        self.mul_add([first[0], second[0]], &self.overflow, [first[1], second[1]])
    }

    #[inline(always)]
    fn prepare(self, c: u16) -> Self::Scalar {
        self.multipliers.prepare(self.simd, c)
    }

    #[inline(always)]
    fn start(self, a: Pair<S>) -> Self::Sum {
        (a, [self.simd.splat8(0); 2])
    }

    #[inline(always)]
    fn accumulate(self, (base, bytes): Self::Sum, c: &Self::Scalar, a: Pair<S>) -> Self::Sum {
        let simd = self.simd;
        let mask = self.simd.splat16(0xff);
        let low = simd.narrow16(simd.and(a[0], mask), simd.and(a[1], mask));
        let high = simd.narrow16(simd.shift_right16(a[0], 8), simd.shift_right16(a[1], 8));
        let low_sum = c[2].add_to(simd, c[0].add_to(simd, bytes[0], low), high);
        let high_sum = c[3].add_to(simd, c[1].add_to(simd, bytes[1], low), high);
        (base, [low_sum, high_sum])
    }

    #[inline(always)]
    fn finish(self, (base, bytes): Self::Sum) -> Pair<S> {
        self.add(base, self.simd.widen8(bytes[0], bytes[1]))
    }

    #[inline(always)]
    fn combine_narrow(self, dst: &mut [u16], weights: &[u16], rows: &[u16], stride: usize) -> bool {
        self.multipliers.narrow.combine(self.simd, dst, weights, rows, stride)
    }
}

impl<S: Simd> TransformLanes for PairLanes<'_, S> {
    #[inline(always)]
    fn mul_scaled(self, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        self.mul(a, b)
    }

    #[inline(always)]
    fn zip(self, a: Pair<S>, b: Pair<S>) -> [Pair<S>; 2] {
        [self.simd.zip16(a[0], b[0]), self.simd.zip16(a[1], b[1])]
    }

    #[inline(always)]
    fn unzip(self, a: Pair<S>, b: Pair<S>) -> [Pair<S>; 2] {
        let first = self.simd.unzip16(a[0], a[1]);
        let second = self.simd.unzip16(b[0], b[1]);
        [[first[0], second[0]], [first[1], second[1]]]
    }
}
