//! The native module of the Python package. It turns Python's objects into the arguments of
//! `multitrial-dyn`, and that crate's results into Python's objects.
//!
//! Every function that Python calls, and that may run Python or NumPy code, starts with
//! `gate::enter`. The module `gate` says why.

mod code;
mod convert;
mod errors;
mod functions;
mod gate;
mod hooks;
mod polymat;
mod results;
mod running;
mod search;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::code::{Code, StreamDecoder};
    #[pymodule_export]
    use crate::functions::{fit::fit, identify::identify, params::params, shares::fit_shares};
    #[pymodule_export]
    use crate::polymat::{
        Matrix, interpolant_basis, matrix_generator, pade, reduce::reduce, roots,
    };
    #[pymodule_export]
    use crate::results::{Batch, Candidate, Decoding};

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "Python names it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::hooks::register(module.py())?;
        // This module's stub declares the class, since its types name `Decoding`.
        module.add("JointDecoding", crate::code::joint_class(module.py())?)
    }
}
