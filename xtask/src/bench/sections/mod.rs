//! What is timed: the sections that `--only` names.

pub(crate) mod anatomy;
pub(crate) mod codes;
pub(crate) mod extensions;
pub(crate) mod goals;
pub(crate) mod interpolant;
pub(crate) mod joint;
pub(crate) mod peers;
pub(crate) mod polymat;
pub(crate) mod python;
pub(crate) mod satellite;
pub(crate) mod scaling;
pub(crate) mod soft;
pub(crate) mod subfield;
pub(crate) mod sweep;
pub(crate) mod threads;
