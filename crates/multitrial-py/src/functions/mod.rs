//! The package's functions, which take no `Code`.

pub(crate) mod fit;
pub(crate) mod identify;
pub(crate) mod params;

pub(crate) mod shares;
