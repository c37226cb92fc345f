//! What symbols came in, so that results can go out in the same.

use multitrial_dyn::{Field, Slice};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PyTuple};

use super::array::ArrayType;
use super::integer::number_object;
use crate::running::value_error;

#[derive(Debug)]
pub(crate) enum Container {
    Bytes,
    ByteArray,
    List,
    Tuple,
    Array(ArrayType),
}

impl Container {
    /// The narrowest array that holds every element.
    pub(crate) fn least_array(py: Python<'_>, field: &Field) -> Self {
        Self::Array(ArrayType::least(py, field))
    }

    /// Checks that it can hold any element.
    pub(super) fn check(&self, field: &Field) -> PyResult<()> {
        match self {
            Self::Bytes | Self::ByteArray if field.bits() > 8 => Err(value_error(format!(
                "bytes cannot hold the symbols of a field of {} elements; pass a list or an array",
                field.order()
            ))),
            _ => Ok(()),
        }
    }

    pub(crate) fn row<'py>(&self, py: Python<'py>, row: Slice<'_>) -> PyResult<Bound<'py, PyAny>> {
        let with_bytes = |make: &dyn Fn(&[u8]) -> Bound<'py, PyAny>| match row.as_bytes() {
            Some(bytes) => Ok(make(bytes)),
            None => row
                .to_vec()
                .map(|bytes| make(&bytes))
                .ok_or_else(|| value_error("a symbol is no byte")),
        };
        let objects =
            || row.iter().map(|number| number_object(py, &number)).collect::<PyResult<Vec<_>>>();
        match self {
            Self::Bytes => with_bytes(&|bytes| PyBytes::new(py, bytes).into_any()),
            Self::ByteArray => with_bytes(&|bytes| PyByteArray::new(py, bytes).into_any()),
            Self::List => Ok(PyList::new(py, objects()?)?.into_any()),
            Self::Tuple => Ok(PyTuple::new(py, objects()?)?.into_any()),
            Self::Array(kind) => kind.make(py, row, None),
        }
    }

    /// An array of rows for an array, and otherwise a list of them.
    pub(crate) fn rows<'py>(
        &self,
        py: Python<'py>,
        all: Slice<'_>,
        len: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        if let Self::Array(kind) = self {
            return kind.make(py, all, Some(len));
        }
        let row = |index| self.row(py, all.slice(index * len..(index + 1) * len));
        Ok(PyList::new(py, (0..all.len() / len).map(row).collect::<PyResult<Vec<_>>>()?)?
            .into_any())
    }

    /// An array of rows, whatever the symbols came in.
    pub(crate) fn array<'py>(
        &self,
        py: Python<'py>,
        field: &Field,
        all: Slice<'_>,
        len: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Array(kind) => kind.make(py, all, Some(len)),
            _ => ArrayType::least(py, field).make(py, all, Some(len)),
        }
    }
}
