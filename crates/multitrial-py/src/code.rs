//! The class `Code`.

use std::sync::{Mutex, PoisonError};

use multitrial_dyn::{Decoder, Framing};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple, PyType};

use crate::batch::Batch;
use crate::convert::{Container, Count, Table, galois_field, number_object};
use crate::description::Description;
use crate::frames::{read_bytes, read_framing, stream_object};
use crate::joint::decode_joint;
use crate::results::{Decoding, Origin, abridged, reduced};
use crate::running::{exception, run_long, value_error};
use crate::search::{Search, read_threads};
use crate::soft;

/// A code keeps no more decoders, since each holds the memory of its hardest word.
const KEPT_DECODERS: usize = 16;
/// Work of fewer bit operations is over before another thread could use the interpreter's lock.
const SHORT_WORK: u64 = 2_000_000;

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
    pub(crate) inner: multitrial_dyn::Code,
    description: Py<PyDict>,
    /// The last used is last.
    decoders: Mutex<Vec<(Search, Decoder)>>,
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
    fn from_galois(class: &Bound<'_, PyType>, code: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = code.getattr_opt("field")?.map(|field| galois_field(&field)).transpose()?;
        // A BCH code has most of the same attributes.
        if field.flatten().is_none()
            || !code.hasattr("alpha")?
            || code.hasattr("extension_field")?
        {
            return Err(PyTypeError::new_err("expected a galois.ReedSolomon"));
        }
        if !code.getattr("is_systematic")?.is_truthy()? {
            return Err(value_error(
                "only a systematic code has messages here; build it with systematic=True, which has \
                 the same codewords, and give those to this code's own decode for their messages",
            ));
        }
        let given = PyDict::new(class.py());
        for (keyword, attribute) in
            [("field", "field"), ("n", "n"), ("k", "k"), ("first_root", "c")]
        {
            given.set_item(keyword, code.getattr(attribute)?)?;
        }
        given.set_item("generator", code.getattr("alpha")?.call_method0("tolist")?)?;
        Self::describe(given)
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
        let (py, code) = (message.py(), &self.inner);
        if Table::has_rows(message) {
            let table = Table::rows(message, code.field(), "message", code.dimension())?
                .whole("messages")?;
            let codewords = run_long(py, || code.encode_batch(&table.symbols))?;
            return table.container.rows(py, codewords.as_slice(), code.length());
        }
        let table = Table::whole_row(message, code.field(), "message")?;
        let work = (code.length() as u64).saturating_mul(code.dimension() as u64);
        let codeword = match self.is_short(work) {
            true => code.encode(&table.symbols).map_err(exception)?,
            false => run_long(py, || code.encode(&table.symbols))?,
        };
        table.container.row(py, codeword.as_slice())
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
        let (py, decoder) = (word.py(), self.decoder(Search::read(radius, all, options)?)?);
        let mut table = Table::word(word, self.inner.field())?;
        erasures.into_iter().try_for_each(|erasures| table.erase(erasures))?;
        let alternatives = table.alternatives.take().unwrap_or_default();
        let decode =
            || decoder.decode_with_alternatives(&table.symbols, &table.erased, &alternatives);
        // A word with erasures or alternatives has a plan of its own.
        let found = match table.erased.is_empty()
            && alternatives.is_empty()
            && self.is_short(decoder.plan().cost().multiplications())
        {
            true => decode().map_err(exception)?,
            false => run_long(py, decode)?,
        };
        let origin = Origin::new(self.inner.field(), self.inner.dimensions(), &table.erased);
        Decoding::of(
            py,
            &found,
            &table.container,
            &origin.with_alternatives(&alternatives, &table.erased),
        )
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
        let (code, threads) = (&self.inner, read_threads(threads)?);
        let decoder = self.decoder(Search::read(radius, all, options)?)?;
        let mut table = Table::rows(words, code.field(), "word", code.length())?;
        erasures.into_iter().try_for_each(|mask| table.erase_rows(mask, code.length()))?;
        let found =
            run_long(words.py(), || decoder.decode_batch(&table.symbols, &table.erased, threads))?;
        Ok(Batch::of(words.py(), found, code.clone(), table.erased, table.container))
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
        decode_joint(&decoder, words, erasures)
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
        Ok(Self { inner, description: description.plain.unbind(), decoders: Mutex::default() })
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

    fn is_short(&self, multiplications: u64) -> bool {
        multiplications.saturating_mul(self.inner.field().bits() as u64) < SHORT_WORK
    }

    /// Nothing under the lock calls Python.
    pub(crate) fn decoder(&self, search: Search) -> PyResult<Decoder> {
        let mut kept = self.decoders.lock().unwrap_or_else(PoisonError::into_inner);
        match kept.iter().rposition(|(known, _)| *known == search) {
            Some(index) => kept[index..].rotate_left(1),
            None => {
                let options = search.for_length(self.inner.length()).options();
                let decoder = Decoder::with_options(&self.inner, &options).map_err(exception)?;
                if kept.len() == KEPT_DECODERS {
                    kept.remove(0);
                }
                kept.push((search, decoder));
            }
        }
        Ok(kept[kept.len() - 1].1.clone())
    }
}
