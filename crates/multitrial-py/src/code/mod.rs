//! The class `Code`: its signatures and docstrings here, and each method's work beside them.

mod decoders;
mod description;
mod frames;
mod galois;
mod joint;
mod soft;
mod words;

use multitrial_dyn::{Decoder, Framing};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple, PyType};

use self::decoders::Decoders;
use self::description::Description;
use self::frames::{read_bytes, read_framing, stream_object};
use crate::convert::{Container, Count, number_object};
use crate::results::{Batch, Decoding, abridged, reduced};
use crate::running::run_long;
use crate::search::{Search, read_threads};

/// A Generalised Reed–Solomon code. The keywords are the command's flags.
///
/// `field` is an order, as an int or as text such as "2^8", or a galois field class. An extension
/// field has the Conway polynomial, unless `modulus` is given.
///
/// An evaluation code takes `k`, and `n` or `points`, and maybe `multipliers`. Its message is k
/// coefficients, constant first. A cyclic code takes `n`, `k` and `first_root`, and maybe
/// `root_step` and `generator`. Its message is the first k symbols. With `lowest_first` a word
/// starts with its constant coefficient, and ends with its message; `dual_basis` is that of CCSDS.
#[pyclass(frozen, module = "multitrial")]
#[derive(Debug)]
pub(crate) struct Code {
    inner: multitrial_dyn::Code,
    description: Py<PyDict>,
    decoders: Decoders,
}

#[pymethods]
impl Code {
    #[new]
    #[pyo3(signature = (field=None, **keywords))]
    fn new(
        py: Python<'_>,
        field: Option<&Bound<'_, PyAny>>,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let given = keywords.map_or_else(|| Ok(PyDict::new(py)), |keywords| keywords.copy())?;
        given.set_item("field", field)?;
        Self::describe(given)
    }

    /// A standard code, such as "ccsds" or "qr". Given only one of `n` and `k`, it keeps its usual
    /// number of parity symbols.
    #[classmethod]
    #[pyo3(signature = (name, *, n=None, k=None))]
    fn standard(
        class: &Bound<'_, PyType>,
        name: &str,
        n: Option<&Bound<'_, PyAny>>,
        k: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let given = PyDict::new(class.py());
        given.set_item("code", name)?;
        given.set_item("n", n)?;
        given.set_item("k", k)?;
        Self::describe(given)
    }

    /// The code of a systematic `galois.ReedSolomon`, with the same messages and codewords.
    #[classmethod]
    fn from_galois(_class: &Bound<'_, PyType>, code: &Bound<'_, PyAny>) -> PyResult<Self> {
        Self::describe(galois::keywords(code)?)
    }

    /// The symbols in a word.
    #[getter]
    fn n(&self) -> usize {
        self.inner.length()
    }

    /// The symbols in a message.
    #[getter]
    fn k(&self) -> usize {
        self.inner.dimension()
    }

    /// n − k + 1.
    #[getter]
    fn minimum_distance(&self) -> usize {
        self.inner.dimensions().minimum_distance()
    }

    /// The field's order.
    #[getter]
    fn field<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        number_object(py, &self.inner.field().order().into())
    }

    /// An extension field's modulus, whose base-p digits are its coefficients; else None.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.inner.field().modulus().map(|modulus| number_object(py, &modulus.into())).transpose()
    }

    /// The evaluation points.
    #[getter]
    fn points<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Container::List.row(py, self.inner.points().as_slice())
    }

    /// The multiplier of each point's value.
    #[getter]
    fn multipliers<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Container::List.row(py, self.inner.multipliers().as_slice())
    }

    /// Whether a message is part of its codeword.
    #[getter]
    fn systematic(&self) -> bool {
        self.inner.is_systematic()
    }

    /// The codeword of a message, or those of rows of messages, in the same kind of container.
    fn encode<'py>(&self, message: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        words::encode(&self.inner, message)
    }

    /// The codewords closest to `word`, or with `all` every one within the radius.
    ///
    /// `radius` is a number of errors, or "max" for the most within the limits. `erasures` lists
    /// the positions that are lost, or has a bool for each; so does None or a mask in the word.
    /// A set in the word stands for any of its symbols. No codeword in reach is an empty result.
    #[pyo3(signature = (word, *, radius=None, erasures=None, all=false, **options))]
    fn decode(
        &self,
        word: &Bound<'_, PyAny>,
        radius: Option<&Bound<'_, PyAny>>,
        erasures: Option<&Bound<'_, PyAny>>,
        all: bool,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Decoding> {
        words::decode(&self.decoder(Search::read(radius, all, options)?)?, word, erasures)
    }

    /// Decodes each row of `words`, on `threads` threads: one for each core, unless it is given.
    ///
    /// `erasures` is an array of bool with the same shape. The rest is as for `decode`.
    #[pyo3(signature = (words, *, radius=None, erasures=None, all=false, threads=None, **options))]
    fn decode_batch(
        &self,
        words: &Bound<'_, PyAny>,
        radius: Option<&Bound<'_, PyAny>>,
        erasures: Option<&Bound<'_, PyAny>>,
        all: bool,
        threads: Option<Count>,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Batch> {
        let threads = read_threads(threads)?;
        let decoder = self.decoder(Search::read(radius, all, options)?)?;
        words::decode_batch(&decoder, words, erasures, threads)
    }

    /// Decodes the rows of `words` as interleaved words: each alone, and together if one fails.
    ///
    /// Random errors that share their columns are found far past a word's own radius, but it may
    /// fail, and chosen errors can defeat it. `radius` counts columns. The rest is as for
    /// `decode_batch`, and the result is a `JointDecoding`.
    #[pyo3(signature = (words, *, radius=None, erasures=None, **options))]
    fn decode_joint<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        radius: Option<&Bound<'py, PyAny>>,
        erasures: Option<&Bound<'py, PyAny>>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let decoder = self.decoder(Search::read(radius, false, options)?.joint(true))?;
        joint::decode_joint(&decoder, words, erasures)
    }

    /// The likeliest codeword by the reliabilities of a word, or a `Batch` for many.
    ///
    /// A word is n·m log-likelihood ratios for GF(2^m), positive for 0; or n rows of q weights; or
    /// for each position a dict from symbols to probabilities. The shape tells which, unless `soft`
    /// says "bits", "symbols" or "listed". `effort`, from 0 to 9, bounds the work. The result is
    /// empty unless the codeword's `probability` is above a half; with `all` it has every one met.
    #[pyo3(signature = (words, *, soft=None, effort=None, all=false, method=None, threads=None, **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn decode_soft<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        soft: Option<&str>,
        effort: Option<Count>,
        all: bool,
        method: Option<&str>,
        threads: Option<Count>,
        limits: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let search = Search::read(None, all, limits)?.for_length(self.inner.length());
        soft::decode(
            &self.inner,
            words,
            soft,
            &soft::options(search, effort, method)?,
            read_threads(threads)?,
        )
    }

    /// The stream of frames that carries the bytes of `data`, with the fewest whole bytes a symbol.
    ///
    /// A frame is the marker `sync`, and then `interleave` words under `mask`, which is bytes or
    /// "ccsds". With `short_last` the last may hold less, and with `little_endian` a symbol starts
    /// with its low byte.
    #[pyo3(signature = (data, **framing))]
    fn encode_frames<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        framing: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let (py, (framing, others)) = (data.py(), self.framing(data.py(), framing)?);
        if let Some(name) = others.keys().iter().next() {
            return Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'")));
        }
        let data = read_bytes(data)?;
        Ok(PyBytes::new(py, &run_long(py, || self.inner.encode_frames(&framing, &data))?))
    }

    /// Finds and decodes the frames in the bytes of `stream`, as a `DecodedStream`.
    ///
    /// `erasures` lists the symbols that are lost, counted over the whole stream. With `joint`, a
    /// frame's words are decoded as by `decode_joint`. The other keywords
    /// are those of `encode_frames` and of `decode`.
    #[pyo3(signature = (stream, *, radius=None, erasures=None, joint=false, **keywords))]
    fn decode_frames<'py>(
        &self,
        stream: &Bound<'py, PyAny>,
        radius: Option<&Bound<'py, PyAny>>,
        erasures: Option<&Bound<'py, PyAny>>,
        joint: bool,
        keywords: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, (framing, options)) = (stream.py(), self.framing(stream.py(), keywords)?);
        let (decoder, mut erased) =
            (self.decoder(Search::read(radius, false, Some(&options))?.joint(joint))?, Vec::new());
        for offset in
            erasures.map(|erasures| erasures.try_iter()).transpose()?.into_iter().flatten()
        {
            erased.push(offset?.extract::<Count>()?.0);
        }
        let stream = read_bytes(stream)?;
        stream_object(py, &run_long(py, || decoder.decode_frames(&framing, &stream, &erased))?)
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(this, this.get().description.bind(this.py()).copy()?)
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.description.bind(py).eq(&other.description)
    }

    fn __hash__(&self) -> usize {
        self.inner.length() << 16 ^ self.inner.dimension()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let mut shown = Vec::new();
        for (name, value) in self.description.bind(py) {
            let is_binary = self.inner.field().spec().characteristic() == 2.into();
            shown.push(match name.extract()? {
                "field" => value.to_string(),
                "modulus" if is_binary => {
                    format!("modulus={}", value.call_method1("__format__", ("#x",))?)
                }
                _ => format!("{name}={}", abridged(&value)?),
            });
        }
        Ok(format!("Code({})", shown.join(", ")))
    }
}

impl Code {
    fn describe(given: Bound<'_, PyDict>) -> PyResult<Self> {
        let (py, description) = (given.py(), Description::new(given));
        let builder = description.builder()?;
        let inner = run_long(py, || builder.build())?;
        Ok(Self { inner, description: description.plain.unbind(), decoders: Decoders::default() })
    }

    /// The framing that some keywords name, and the other keywords.
    fn framing<'py>(
        &self,
        py: Python<'py>,
        keywords: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<(Framing, Bound<'py, PyDict>)> {
        let keywords = keywords.map_or_else(|| Ok(PyDict::new(py)), |keywords| keywords.copy())?;
        let name = self.description.bind(py).get_item("code")?;
        let standard = name.and_then(|name| name.to_string().parse().ok());
        Ok((read_framing(standard, &keywords)?, keywords))
    }

    fn decoder(&self, search: Search) -> PyResult<Decoder> {
        self.decoders.get(&self.inner, search)
    }
}
