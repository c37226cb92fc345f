//! Fractions A · B⁻¹ of matrices: their polynomial parts, and their denominators.

mod division;
mod relations;
mod solve;

pub use division::right_divmod;
pub use solve::solve_left;
