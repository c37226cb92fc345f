//! Transposes records of `SLOTS` integers into planes, and back. Plane j holds integer j of every
//! record, and starts at j · `stride`.
//!
//! One round of `unzip` over `SLOTS` registers moves the lowest bit of each integer's index to the
//! top. So log₂ `SLOTS` rounds leave one plane in each register, and as many rounds of `zip` undo
//! that.

use bytemuck::Pod;

use super::Simd;

/// Writes the first `count` planes of `records`.
#[inline(always)]
pub(crate) fn split<S: Simd, T: Pod, const SLOTS: usize>(
    simd: S,
    planes: &mut [T],
    stride: usize,
    count: usize,
    records: &[T],
) {
    let lanes = S::BYTES / size_of::<T>();
    let groups = records.chunks_exact(lanes * SLOTS);
    let rest = groups.remainder();
    let whole = groups.len() * lanes;
    for (index, group) in groups.enumerate() {
        let registers = unzipped::<S, T, SLOTS>(simd, group);
        for (plane, register) in registers.into_iter().enumerate() {
            if plane < count {
                simd.store(&mut planes[plane * stride + index * lanes..][..lanes], register);
            }
        }
    }
    if !rest.is_empty() {
        let registers = unzipped::<S, T, SLOTS>(simd, rest);
        let room = lanes.min(stride - whole);
        for (plane, register) in registers.into_iter().enumerate() {
            if plane < count {
                simd.store(&mut planes[plane * stride + whole..][..room], register);
            }
        }
    }
}

/// Sets `records` from `count` planes. The further integers of a record become zeros.
#[inline(always)]
pub(crate) fn join<S: Simd, T: Pod, const SLOTS: usize>(
    simd: S,
    records: &mut [T],
    planes: &[T],
    stride: usize,
    count: usize,
) {
    let lanes = S::BYTES / size_of::<T>();
    for (index, group) in records.chunks_mut(lanes * SLOTS).enumerate() {
        let mut registers = [simd.splat32(0); SLOTS];
        for (plane, register) in registers.iter_mut().enumerate() {
            if plane < count {
                *register = simd.load(&planes[plane * stride + index * lanes..]);
            }
        }
        for _ in 0..SLOTS.ilog2() {
            let old = registers;
            for i in 0..SLOTS / 2 {
                [registers[2 * i], registers[2 * i + 1]] = match size_of::<T>() {
                    4 => simd.zip32(old[i], old[SLOTS / 2 + i]),
                    _ => simd.zip64(old[i], old[SLOTS / 2 + i]),
                };
            }
        }
        for (i, register) in registers.into_iter().enumerate() {
            simd.store(group.get_mut(i * lanes..).unwrap_or_default(), register);
        }
    }
}

/// The planes of as many records as a register has lanes. Missing records count as zeros.
#[inline(always)]
fn unzipped<S: Simd, T: Pod, const SLOTS: usize>(simd: S, group: &[T]) -> [S::Register; SLOTS] {
    let lanes = S::BYTES / size_of::<T>();
    let mut registers = [simd.splat32(0); SLOTS];
    for (i, register) in registers.iter_mut().enumerate() {
        *register = simd.load(group.get(i * lanes..).unwrap_or_default());
    }
    for _ in 0..SLOTS.ilog2() {
        let old = registers;
        for i in 0..SLOTS / 2 {
            [registers[i], registers[SLOTS / 2 + i]] = match size_of::<T>() {
                4 => simd.unzip32(old[2 * i], old[2 * i + 1]),
                _ => simd.unzip64(old[2 * i], old[2 * i + 1]),
            };
        }
    }
    registers
}
