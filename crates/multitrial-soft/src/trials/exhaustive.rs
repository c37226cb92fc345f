//! Every codeword of a small code, which makes the answer and its probability exact.

use gf::FiniteField;
use polymat::Interrupt;

use crate::met::Met;

pub(crate) fn try_all<F: FiniteField>(met: &mut Met<'_, F>) {
    let (code, field) = (met.code, met.code.field());
    let (points, dimension) = (code.points().as_slice(), code.dimension());
    met.expect_all();
    // The messages count up like the digits of a number. Row j holds the values of the terms from
    // X^j on, over X^j.
    let mut rows = vec![vec![field.zero(); points.len()]; dimension + 1];
    let (mut digits, mut changed) = (vec![0; dimension], dimension);
    let (mut values, ones) = (rows[0].clone(), vec![field.one(); points.len()]);
    loop {
        for power in (0..changed).rev() {
            let [row, higher] = &mut rows[power..=power + 1] else { continue };
            row.copy_from_slice(higher);
            field.mul_slice(row, points);
            field.axpy(row, field.element_u64(digits[power]).unwrap_or(field.zero()), &ones);
        }
        values.copy_from_slice(&rows[0]);
        met.add_values(&mut values);
        let has_next = |&digit: &u64| field.element_u64(digit + 1).is_some();
        let Some(power) = digits.iter().position(has_next) else { return };
        digits[..power].fill(0);
        digits[power] += 1;
        changed = power + 1;
        Interrupt::checkpoint();
    }
}
