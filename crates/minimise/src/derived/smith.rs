//! The Smith form, from Hermite forms of the rows and of the columns in turn, after Kannan and
//! Bachem.

use gf::Field;
use polymat::{Interrupt, Poly, PolyMatrix};

use crate::{Form, MinimiseError, Reduction, hermite};

/// The non-zero diagonal of the Smith form. There are as many factors as the rank. Each is monic,
/// and divides the next.
///
/// The method makes no random choice, and works over any field. It typically costs one Hermite
/// form, and a few more of a matrix with about a row for each factor other than 1.
///
/// ```
/// use polymat::{Poly, PolyMatrix};
///
/// let field = gf::Prime16::new(7)?;
/// let [x, x_plus_one] = [vec![0, 1], vec![1, 1]].map(Poly::from);
/// let diagonal = PolyMatrix::from_rows(vec![vec![x, Poly::zero()], vec![Poly::zero(), x_plus_one]])?;
/// let factors = minimise::invariant_factors(&field, &diagonal)?;
/// assert_eq!(factors, [Poly::from(vec![1]), Poly::from(vec![0, 1, 1])]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a coefficient is outside the field, a degree is past 2^24, or the estimated memory of a step
/// is over 2 GiB.
pub fn invariant_factors<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<Vec<Poly<F::Elem>>, MinimiseError> {
    // Dropping the dependent rows and then the dependent columns leaves a nonsingular matrix.
    let reduction = Reduction::new(Form::WeakPopov);
    let mut rest = reduction.run(field, matrix)?.into_basis();
    if rest.row_count() < rest.column_count() && rest.row_count() > 0 {
        rest = reduction.run(field, &rest.transpose())?.into_basis();
    }
    // In each round, the first diagonal entry either splits off or becomes a proper divisor of
    // itself.
    let mut diagonal = Vec::new();
    while rest.row_count() > 0 {
        rest = split_off(field, &hermite(field, &rest)?, &mut diagonal).transpose();
    }
    make_chain(field, &mut diagonal)?;
    Ok(diagonal)
}

/// Appends to `diagonal` each diagonal entry of `triangle` that is alone in its column and divides
/// its row, so that column operations could clear that row. Returns the other rows and columns.
fn split_off<F: Field>(
    field: &F,
    triangle: &PolyMatrix<F::Elem>,
    diagonal: &mut Vec<Poly<F::Elem>>,
) -> PolyMatrix<F::Elem> {
    let mut kept = Vec::new();
    for (index, row) in triangle.rows().enumerate() {
        Interrupt::checkpoint();
        let is_alone = (0..index).all(|above| triangle[above][index].is_zero());
        if is_alone && row[index + 1..].iter().all(|entry| divides(field, &row[index], entry)) {
            diagonal.push(row[index].clone());
        } else {
            kept.push(index);
        }
    }
    PolyMatrix::from_fn(kept.len(), kept.len(), |i, j| triangle[kept[i]][kept[j]].clone())
}

/// Replaces pairs of monic polynomials by their greatest common divisor and least common multiple,
/// until each divides the next. That keeps the Smith form of a diagonal matrix.
fn make_chain<F: Field>(field: &F, diagonal: &mut [Poly<F::Elem>]) -> Result<(), MinimiseError> {
    for first in 0..diagonal.len() {
        for second in first + 1..diagonal.len() {
            Interrupt::checkpoint();
            if divides(field, &diagonal[first], &diagonal[second]) {
                continue;
            }
            let pair = PolyMatrix::from_fn(2, 1, |i, _| diagonal[[first, second][i]].clone());
            let gcd = std::mem::take(&mut hermite(field, &pair)?[0][0]);
            let (cofactor, _) = diagonal[first].div_rem(field, &gcd).expect("no entry is zero");
            diagonal[second] = diagonal[second].mul(field, &cofactor);
            diagonal[first] = gcd;
        }
    }
    Ok(())
}

fn divides<F: Field>(field: &F, divisor: &Poly<F::Elem>, multiple: &Poly<F::Elem>) -> bool {
    divisor.degree() == Some(0)
        || multiple.div_rem(field, divisor).is_some_and(|(_, remainder)| remainder.is_zero())
}
