//! The native module of the Python package: Python objects in and out, around `multitrial-dyn`.

mod code;
mod convert;
mod functions;
mod results;
mod running;
mod search;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::code::Code;
    #[pymodule_export]
    use crate::functions::{
        fit::fit, identify::identify, params::params, reduce::reduce, shares::fit_shares,
    };
    #[pymodule_export]
    use crate::results::{Batch, Candidate, Decoding};

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "Python names it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
