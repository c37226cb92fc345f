//! The native module of the Python package: Python objects in and out, around `multitrial-dyn`.

mod batch;
mod code;
mod convert;
mod description;
mod fit;
mod frames;
mod identify;
mod joint;
mod params;
mod reduce;
mod results;
mod running;
mod search;
mod shares;
mod soft;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::batch::Batch;
    #[pymodule_export]
    use crate::code::Code;
    #[pymodule_export]
    use crate::results::{Candidate, Decoding};
    #[pymodule_export]
    use crate::{fit::fit, identify::identify, params::params, reduce::reduce, shares::fit_shares};

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "Python names it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
