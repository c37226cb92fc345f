//! Reading a stream, or a piece of one.

use multitrial_dyn::{Code, Reliabilities};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyMapping;

use crate::code::reliabilities::{Form, read_frame, read_ratios};
use crate::convert::{count, iterable, read_bytes, read_erasures};
use crate::errors::{prefixed, value_error};
use crate::gate;

/// A byte has no more different readings than this.
const BYTE_VALUES: usize = 256;

/// The arguments that describe a piece.
pub(in crate::code) struct Given<'a, 'py> {
    pub(in crate::code) values: &'a Bound<'py, PyAny>,
    pub(in crate::code) erasures: Option<&'a Bound<'py, PyAny>>,
    pub(in crate::code) alternatives: Option<&'a Bound<'py, PyAny>>,
}

/// A copy of a piece, which other threads cannot change while it is decoded.
pub(super) struct Piece {
    pub(super) values: Values,
    /// The erased offsets into the piece.
    pub(super) erased: Vec<usize>,
    /// Offsets into the piece, each with another byte that may stand there.
    pub(super) alternatives: Vec<(usize, u8)>,
}

pub(super) enum Values {
    Bytes(Vec<u8>),
    Ratios(Vec<f32>),
    /// The reliabilities of each frame.
    Frames(Vec<Reliabilities>),
}

impl Piece {
    /// Reads a piece of bytes, or of reliabilities in this `form`. An offset of an erasure counts
    /// `erasure_unit` values.
    pub(super) fn read(
        given: &Given<'_, '_>,
        code: &Code,
        form: Option<Form>,
        erasure_unit: usize,
    ) -> PyResult<Self> {
        let py = given.values.py();
        let values = match form {
            None => Values::Bytes(read_bytes(given.values)?),
            Some(Form::Bits) => Values::Ratios(read_ratios(given.values)?),
            Some(form) => Values::Frames(read_frames(given.values, code, form)?),
        };
        let len = values.len();
        let erased = match given.erasures {
            Some(erasures) => read_erasures(erasures, len.div_ceil(erasure_unit), "stream")?,
            None => Vec::new(),
        };
        let alternatives = match given.alternatives {
            Some(_) if form.is_some() => {
                return Err(value_error(
                    "reliabilities weigh every symbol; leave out alternatives",
                ));
            }
            Some(alternatives) => read_alternatives(alternatives, len)
                .map_err(|error| prefixed(py, error, "alternatives"))?,
            None => Vec::new(),
        };
        Ok(Self { values, erased, alternatives })
    }

    /// Checks the erased offsets, which must count single values.
    pub(super) fn check_erasures(&self) -> PyResult<()> {
        let len = self.values.len();
        match self.erased.iter().find(|&&offset| offset >= len) {
            Some(offset) => Err(value_error(format!(
                "the erasure at {offset} is past the {len} values that were given"
            ))),
            None => Ok(()),
        }
    }
}

impl Values {
    /// The number of bytes, of ratios, or of symbols with reliabilities.
    fn len(&self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::Ratios(ratios) => ratios.len(),
            Self::Frames(frames) => frames.iter().map(Reliabilities::len).sum(),
        }
    }
}

fn read_frames(frames: &Bound<'_, PyAny>, code: &Code, form: Form) -> PyResult<Vec<Reliabilities>> {
    let py = frames.py();
    let frames = iterable(frames)?;
    // An iterator may have no end, so only what has a length is taken.
    let count = frames.len()?;
    let read = |(index, frame): (usize, PyResult<Bound<'_, PyAny>>)| {
        gate::yield_to_exit(py);
        py.check_signals()?;
        read_frame(&frame?, code.symbol_field(), form)
            .map_err(|error| prefixed(py, error, format!("frame {index}")))
    };
    frames.try_iter()?.take(count).enumerate().map(read).collect()
}

/// Reads a dict from offsets among `len` bytes to the other bytes that may stand there.
fn read_alternatives(object: &Bound<'_, PyAny>, len: usize) -> PyResult<Vec<(usize, u8)>> {
    let Ok(mapping) = object.cast::<PyMapping>() else {
        return Err(PyTypeError::new_err("expected a dict from offsets to sets of bytes"));
    };
    let mut alternatives = Vec::new();
    for item in mapping.items()? {
        let (offset, others): (Bound<'_, PyAny>, Bound<'_, PyAny>) = item.extract()?;
        let offset = count(&offset)?;
        if offset >= len {
            return Err(value_error(format!("{offset} is past the {len} bytes that were given")));
        }
        for (index, other) in iterable(&others)?.try_iter()?.enumerate() {
            if index == BYTE_VALUES {
                return Err(value_error(format!("offset {offset} has over {BYTE_VALUES} bytes")));
            }
            let other = count(&other?)?;
            let byte = u8::try_from(other).map_err(|_| value_error(format!("{other} is no byte")));
            alternatives.push((offset, byte?));
        }
    }
    Ok(alternatives)
}
