//! Division, of power series and with remainder.

use gf::Field;

use crate::{Poly, Product};

impl<E: Copy> Poly<E> {
    /// Replaces the polynomial by `self / divisor` mod X^`len`, in O(M(len) log len). Returns
    /// `false`, and changes nothing, if the divisor's constant term is zero.
    #[must_use]
    pub fn divide_series<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        divisor: &[E],
        len: usize,
    ) -> bool {
        let Some(inverse) = divisor.first().and_then(|&c| field.inv(c)) else { return false };
        self.edit(field, |series| {
            series.resize(len, field.zero());
            negated_series_quotient(field, series, divisor, field.neg(inverse));
            negate(field, series);
        });
        true
    }

    /// Replaces the polynomial by its remainder modulo `divisor`, and sets `quotient`, in O(M(n)
    /// log n). Returns `false`, and changes nothing, if the divisor is zero.
    #[must_use]
    pub fn divide<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        divisor: &Self,
        quotient: &mut Self,
    ) -> bool {
        let Some((&leading, lower)) = divisor.coefficients().split_last() else { return false };
        // Over a large field, one inversion costs more than dividing short polynomials does.
        let is_monic = field.is_zero(field.sub(leading, field.one()));
        let Some(inverse) = is_monic.then_some(leading).or_else(|| field.inv(leading)) else {
            return false;
        };
        let degree = lower.len();
        let factor = field.neg(inverse);
        self.edit(field, |dividend| {
            let Some(len) = dividend.len().checked_sub(degree) else {
                quotient.clear();
                return;
            };
            if len.min(degree) <= Product::quadratic_limit(field) {
                for top in (degree..dividend.len()).rev() {
                    let digit = if is_monic {
                        field.neg(dividend[top])
                    } else {
                        field.mul(dividend[top], factor)
                    };
                    field.axpy(&mut dividend[top - degree..top], digit, lower);
                    dividend[top] = digit;
                }
            } else {
                // Read from the top down, the quotient is a quotient of power series.
                let reversed: Vec<E> =
                    divisor.coefficients().iter().rev().take(len).copied().collect();
                let (remainder, digits) = dividend.split_at_mut(degree);
                digits.reverse();
                negated_series_quotient(field, digits, &reversed, factor);
                digits.reverse();
                Product::Auto.add_to(field, remainder, 0, digits, lower);
            }
            negate(field, &mut dividend[degree..]);
            quotient.set(field, &dividend[degree..]);
            dividend.truncate(degree);
        });
        true
    }

    /// The quotient and the remainder, in O(M(n) log n); `None` if `divisor` is zero.
    pub fn div_rem<F: Field<Elem = E>>(&self, field: &F, divisor: &Self) -> Option<(Self, Self)> {
        let mut quotient = Self::zero();
        let mut remainder = self.clone();
        remainder.divide(field, divisor, &mut quotient).then_some((quotient, remainder))
    }
}

fn negate<F: Field>(field: &F, coefficients: &mut [F::Elem]) {
    coefficients.iter_mut().for_each(|c| *c = field.neg(*c));
}

/// Replaces `series` by `−series / divisor`, given `factor = −1 / divisor[0]`. With that sign,
/// each known part of the quotient is removed from the rest by an addition.
fn negated_series_quotient<F: Field>(
    field: &F,
    series: &mut [F::Elem],
    divisor: &[F::Elem],
    factor: F::Elem,
) {
    let divisor = &divisor[..divisor.len().min(series.len())];
    if divisor.len() > Product::quadratic_limit(field) {
        let (low, high) = series.split_at_mut(series.len().next_power_of_two() / 2);
        negated_series_quotient(field, low, divisor, factor);
        Product::Auto.add_to(field, high, low.len(), low, divisor);
        negated_series_quotient(field, high, divisor, factor);
        return;
    }
    for i in 0..series.len() {
        let digit = field.mul(series[i], factor);
        series[i] = digit;
        field.axpy(&mut series[i + 1..], digit, &divisor[1..]);
    }
}
