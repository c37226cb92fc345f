//! The shortest linear recurrence of a sequence, as Berlekamp and Massey's algorithm finds it.
//!
//! With the n terms as the coefficients of S from the top down, C is a characteristic polynomial
//! exactly when C · S mod x^n has a lower degree than C.

use gf::Prime16;
use minimise::{Form, Reduction};
use polymat::{Poly, PolyMatrix};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Prime16::new(1009)?;
    let sequence = [0, 0, 1, 1, 2, 4, 7, 13, 24, 44];

    let mut power = Poly::zero();
    power.add_multiple(&field, 1, sequence.len(), &[1]);
    let series = Poly::new(&field, sequence.into_iter().rev().collect());
    let pairs =
        PolyMatrix::from_rows(vec![vec![power, Poly::zero()], vec![series, Poly::one(&field)]])?;

    // Under this shift, a row leads in its second column exactly when that entry has the higher
    // degree.
    let reduced = Reduction::new(Form::Popov).shift(&[1, 0]).run(&field, &pairs)?;
    println!("characteristic polynomial: {}", reduced.basis()[1][1]);
    Ok(())
}
