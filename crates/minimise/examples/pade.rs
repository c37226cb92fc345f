//! The [2/2] Padé approximant of the exponential series, modulo 101.

use gf::{Field, Prime16};
use polymat::Poly;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Prime16::new(101)?;
    let terms = [1, 1, 2, 6, 24].into_iter().filter_map(|factorial| field.inv(factorial));
    let series = Poly::new(&field, terms.collect());
    let [numerator, denominator] = minimise::pade(&field, &series, 2, 2)?.ok_or("there is none")?;
    println!("exp(x) = ({numerator}) / ({denominator}) + O(x^5)");
    Ok(())
}
