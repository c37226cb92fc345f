//! Rational Hermite interpolation modulo 101: a fraction from its values and slopes.

use gf::{Field, Prime16};
use minimise::{Algorithm, Conditions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Prime16::new(101)?;
    // The value and the slope of x/(x² + 1) at 0 and 1, and its value at 2.
    let known: [(u16, &[u16]); 3] = [(0, &[0, 1]), (1, &[51, 0]), (2, &[61])];
    let mut conditions = Conditions::new(2);
    for (x, series) in known {
        // The numerator less the denominator times the series must vanish.
        conditions.push(x, series.len(), |column, power| match column {
            0 => u16::from(power == 0),
            _ => field.neg(series[power]),
        })?;
    }
    let basis = conditions.interpolant_basis(&field, &[0, 0], Algorithm::Auto)?;
    assert!(conditions.is_interpolant_basis(&field, &[0, 0], &basis)?);
    println!("f(x) = ({}) / ({})", basis[1][0], basis[1][1]);
    Ok(())
}
