//! The kind of container that symbols came in, so that results can go out in the same kind.

use multitrial_dyn::{Field, Slice};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PyTuple};

use super::array::ArrayType;
use super::integer::number_object;
use crate::errors::value_error;

#[derive(Debug)]
pub(crate) enum Container {
    Bytes,
    ByteArray,
    List,
    Tuple,
    Array(ArrayType),
    /// Bits, which are packed into bytes of this kind.
    Packed(Box<Self>),
}

impl Container {
    /// The narrowest array that can hold every element of the field.
    pub(crate) fn narrowest_array(py: Python<'_>, field: &Field) -> Self {
        Self::Array(ArrayType::narrowest(py, field))
    }

    /// Checks that the container can hold every element of the field.
    pub(super) fn check(&self, field: &Field) -> PyResult<()> {
        match self {
            Self::Bytes | Self::ByteArray if field.bits() > 8 => Err(value_error(format!(
                "bytes cannot hold the symbols of a field of {} elements; pass a list or an array",
                field.order()
            ))),
            _ => Ok(()),
        }
    }

    /// One row of symbols in this kind of container.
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
            Self::Packed(bytes) => bytes.row(py, Slice::from(&row.pack_bits()[..])),
        }
    }

    /// Cuts `symbols` into rows. They form an array if the container is one, and otherwise a list.
    pub(crate) fn rows<'py>(
        &self,
        py: Python<'py>,
        symbols: Slice<'_>,
        row_len: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        if let Self::Array(kind) = self {
            return kind.make(py, symbols, Some(row_len));
        }
        let row = |index| self.row(py, symbols.slice(index * row_len..(index + 1) * row_len));
        Ok(PyList::new(py, (0..symbols.len() / row_len).map(row).collect::<PyResult<Vec<_>>>()?)?
            .into_any())
    }

    /// Cuts `symbols` into the rows of an array, whatever the container is.
    pub(crate) fn array<'py>(
        &self,
        py: Python<'py>,
        field: &Field,
        symbols: Slice<'_>,
        row_len: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Array(kind) => kind.make(py, symbols, Some(row_len)),
            Self::Packed(bytes) => {
                let pack = |start| symbols.slice(start..start + row_len).pack_bits();
                let packed = Vec::from_iter((0..symbols.len()).step_by(row_len).flat_map(pack));
                bytes.array(py, field, Slice::from(&packed[..]), row_len.div_ceil(8))
            }
            _ => ArrayType::narrowest(py, field).make(py, symbols, Some(row_len)),
        }
    }
}
