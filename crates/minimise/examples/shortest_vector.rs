//! The shortest pair (a, b) with a ≡ b · (x^5 + 3x^4 + x + 2) modulo x^6 + 1, over F_7.

use gf::Prime16;
use minimise::ReducedBasis;
use polymat::{Poly, PolyMatrix};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Prime16::new(7)?;
    let lattice = PolyMatrix::from_rows(vec![
        vec![Poly::from(vec![1, 0, 0, 0, 0, 0, 1]), Poly::zero()],
        vec![Poly::from(vec![2, 1, 0, 0, 3, 1]), Poly::one(&field)],
    ])?;
    let basis = ReducedBasis::new(&field, lattice, &[0, 0])?;
    let shortest = basis.shortest().ok_or("the module is zero")?;
    println!("a = {}\nb = {}", shortest[0], shortest[1]);
    Ok(())
}
