//! Checks that a type is a field, and that its overridden methods equal their definitions.
//!
//! ```
//! assert_eq!(gf::laws::check_finite_field(&gf::Prime16::new(17)?), Ok(()));
//! # Ok::<(), gf::FieldError>(())
//! ```

use crate::digits::DIGIT_BITS;
use crate::finite::pow_wide;
use crate::{Field, FiniteField, Integer, Routine};

/// A law that a field broke, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the field breaks `{law}` at {witness}")]
pub struct Violation {
    law: &'static str,
    witness: String,
}

macro_rules! require {
    ($law:expr, $witness:expr) => {
        if !$law {
            return Err(Violation { law: stringify!($law), witness: format!("{:?}", $witness) });
        }
    };
}

/// Checks the axioms on every triple drawn from `samples`, zero and one. Then checks the kernels on
/// slices of those elements, with lengths on both sides of a few vectors. A dozen samples is
/// plenty.
///
/// # Errors
/// The first law that fails.
pub fn check_field<F: Field>(field: &F, samples: &[F::Elem]) -> Result<(), Violation> {
    let samples = [samples, &[field.zero(), field.one()]].concat();
    check_axioms(field, &samples)?;
    let lanes = field.lanes();
    require!(lanes.is_power_of_two(), lanes);
    let pick = |i: usize| samples[(i * i / 3 + i) % samples.len()];
    for len in [0, 1, 2, 7, 19, lanes - 1, lanes, lanes + 1, 2 * lanes + 3, 5 * lanes + 1] {
        let a: Vec<_> = (0..len).map(pick).collect();
        let b: Vec<_> = (len + 1..=2 * len).map(pick).collect();
        for &c in &samples {
            check_kernels(field, &a, &b, c)?;
        }
        check_digits(field, &a)?;
        check_products(field, &a, &b)?;
    }
    Ok(())
}

/// [`check_field`] on elements from all over the field, and the laws of their numbers.
///
/// # Errors
/// The first law that fails.
pub fn check_finite_field<F: FiniteField>(f: &F) -> Result<(), Violation> {
    let order = f.order();
    let prime = f.characteristic();
    require!(order.bits() > 1 && prime.bits() > 1, order);
    require!(f.element(&order).is_none(), order);
    let largest = order.0 - ruint::Uint::ONE;
    let numbers = (1..10u64).map(|part| Integer(largest / ruint::Uint::from(part)));
    let mut samples = Vec::new();
    for number in numbers {
        let element = f.element(&number).filter(|&a| f.contains(a) && f.number(a) == number);
        require!(element.is_some(), number);
        require!(number.to_u64().is_none_or(|small| f.element_u64(small) == element), number);
        samples.extend(element);
    }
    for &a in &samples {
        require!(pow_wide(f, a, &order) == a, a);
        require!(f.number_u64(a) == f.number(a).words()[0], a);
        for &b in &samples {
            require!(f.compare(a, b) == f.number(a).cmp(&f.number(b)), (a, b));
            let sum = pow_wide(f, f.add(a, b), &prime);
            require!(sum == f.add(pow_wide(f, a, &prime), pow_wide(f, b, &prime)), (a, b));
        }
    }
    for count in (0..20).filter(|&count| Integer::from(count) < prime) {
        require!(f.element_u64(count) == Some(f.embed(count)), count);
    }
    check_field(f, &samples)
}

fn check_axioms<F: Field>(f: &F, samples: &[F::Elem]) -> Result<(), Violation> {
    let zero = f.zero();
    let one = f.one();
    require!(zero != one && f.inv(zero).is_none(), zero);
    require!(f.embed(0) == zero && f.embed(3) == f.add(one, f.add(one, one)), one);
    for &a in samples {
        require!(f.add(a, zero) == a && f.mul(a, one) == a, a);
        require!(f.add(a, f.neg(a)) == zero && f.is_zero(a) == (a == zero), a);
        require!(a == zero || f.inv(a).is_some_and(|inverse| f.mul(a, inverse) == one), a);
        require!(f.pow(a, 0) == one && f.pow(a, 3) == f.mul(a, f.mul(a, a)), a);
        require!(f.lift(a).is_none_or(|count| f.embed(count) == a), a);
        for &b in samples {
            require!(f.add(a, b) == f.add(b, a) && f.mul(a, b) == f.mul(b, a), (a, b));
            require!(f.add(f.sub(a, b), b) == a, (a, b));
            for &c in samples {
                require!(f.add(f.add(a, b), c) == f.add(a, f.add(b, c)), (a, b, c));
                require!(f.mul(f.mul(a, b), c) == f.mul(a, f.mul(b, c)), (a, b, c));
                require!(f.mul(a, f.add(b, c)) == f.add(f.mul(a, b), f.mul(a, c)), (a, b, c));
            }
        }
    }
    Ok(())
}

/// Calls [`Field::axpy_product`] inside a routine, since only there does a field use its own
/// kernel.
struct AxpyProduct<'a, E> {
    dst: &'a mut [E],
    factors: [E; 2],
    src: &'a [E],
}

impl<E> Routine<E> for AxpyProduct<'_, E> {
    type Output = ();

    #[inline(always)]
    fn run<F: Field<Elem = E>>(self, field: &F) {
        field.axpy_product(self.dst, self.factors, self.src);
    }
}

fn check_kernels<F: Field>(
    f: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    c: F::Elem,
) -> Result<(), Violation> {
    let agree = |kernel: &dyn Fn(&mut [F::Elem]), each: &dyn Fn(F::Elem, F::Elem) -> F::Elem| {
        let mut dst = a.to_vec();
        kernel(&mut dst);
        dst.into_iter().eq(a.iter().zip(b).map(|(&x, &y)| each(x, y)))
    };
    require!(agree(&|d| f.axpy(d, c, b), &|x, y| f.add(x, f.mul(c, y))), (a, b, c));
    let other = b.last().copied().unwrap_or(c);
    let by_product = |x, y| f.add(x, f.mul(f.mul(c, other), y));
    let as_routine = |dst: &mut [F::Elem]| f.run(AxpyProduct { dst, factors: [c, other], src: b });
    require!(agree(&as_routine, &by_product), (a, b, c));
    require!(agree(&|d| f.scale(d, c), &|x, _| f.mul(x, c)), (a, c));
    require!(agree(&|d| f.add_slice(d, b), &|x, y| f.add(x, y)), (a, b));
    require!(agree(&|d| f.sub_slice(d, b), &|x, y| f.sub(x, y)), (a, b));
    require!(agree(&|d| f.mul_slice(d, b), &|x, y| f.mul(x, y)), (a, b));
    require!(agree(&|d| f.inv_slice(d, b), &|_, y| f.inv(y).unwrap_or(y)), b);
    let twice = |x, y| f.add(x, f.add(f.mul(c, y), f.mul(c, y)));
    require!(agree(&|d| f.combine_rows(d, &[c, c], &[b, b].concat(), b.len()), &twice), (a, b, c));
    Ok(())
}

/// Checks that elements come back from their digits, if the field has any.
fn check_digits<F: Field>(f: &F, a: &[F::Elem]) -> Result<(), Violation> {
    let Some(digits) = f.digits() else { return Ok(()) };
    let row_count = (digits.bits() as usize).div_ceil(DIGIT_BITS);
    let stride = a.len() * digits.spacing();
    let mut rows = vec![0; row_count * stride];
    digits.split(&mut rows, stride, a);
    let base = f.embed(1 << DIGIT_BITS);
    let weights: Vec<_> = (0..row_count as u64).map(|row| f.pow(base, row)).collect();
    let mut joined = vec![f.zero(); a.len()];
    digits.add_rows(&mut joined, &weights, &rows, stride);
    require!(joined == a, a);
    Ok(())
}

fn check_products<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<(), Violation> {
    let dot = a.iter().zip(b).fold(f.zero(), |sum, (&x, &y)| f.add(sum, f.mul(x, y)));
    require!(f.dot(a, b) == dot && f.contains_all(a), (a, b));
    let len = (a.len() + b.len()).next_power_of_two();
    let mut product = vec![f.zero(); len];
    for (i, &x) in a.iter().enumerate() {
        for (j, &y) in b.iter().enumerate() {
            product[i + j] = f.add(product[i + j], f.mul(x, y));
        }
    }
    for skip in [0, len / 3] {
        let mut window = vec![f.zero(); len - skip];
        f.convolve(&mut window, skip, a, b);
        require!(window == product[skip..], (a, b, skip));
    }
    if let Some(transform) = f.transform().filter(|transform| len <= transform.max_len()) {
        let [mut left, mut right, mut sum, mut scratch] = [(); 4].map(|()| vec![f.zero(); len]);
        transform.forward(&mut left, a, &mut scratch);
        transform.forward(&mut right, b, &mut scratch);
        transform.multiply_add(&mut sum, &left, &right);
        transform.inverse(&mut sum, &mut scratch);
        require!(sum == product, (a, b));
    }
    Ok(())
}
