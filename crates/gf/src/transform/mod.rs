//! The built-in fields' Fourier transforms.
//!
//! The NTT and the additive transform both split a polynomial into its residues modulo ever smaller
//! factors of the modulus. After layer j, coefficient i of residue b stands at index i · 2^j + b.

mod additive;
mod hosted;
mod layers;
mod ntt;

pub(crate) use additive::AdditiveFft;
pub(crate) use hosted::Hosted;
pub(crate) use layers::{Layers, WIDEST_VECTOR, vector_layers};
pub(crate) use ntt::Ntt;

pub(crate) use crate::kernels::butterflies::Butterfly;
