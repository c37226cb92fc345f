//! Interpolant bases.
//!
//! Each condition is a linear map on rows p of polynomials, and X acts on the conditions by a
//! Jordan matrix. Both algorithms impose them in order, and keep the basis in ordered weak Popov
//! form.

mod basis;
mod conditions;
mod halving;
mod iterative;
mod levels;
mod tree;
mod verifier;

pub use conditions::Conditions;
