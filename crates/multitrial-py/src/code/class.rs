//! The signatures and docstrings of the class `Code`.

use std::sync::Arc;

use multitrial_dyn::{Dimensions, Field, Options, Params, Radius, code_params};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyTuple, PyType};

use super::description::Description;
use super::prepared::{Prepared, PreparedSlot};
use super::reliabilities::Form;
use super::stream::{Feed, Given, StreamDecoder};
use super::{frames, galois, joint, soft, words};
use crate::convert::{Container, Count, number_object};
use crate::errors::refuse_remaining;
use crate::gate;
use crate::results::{Batch, Decoding, abridged, reduce_to_keywords};
use crate::running::run_long;
use crate::search::{Search, copy_keywords, read_threads, take_keyword};

/// A Generalised Reed–Solomon code. The keywords are the command's flags.
///
/// `field` is an order, as an int or as text such as "2^8", or a galois field class. An extension
/// field has the command's default modulus, unless `modulus` is given. For small fields that is the
/// Conway polynomial.
///
/// An evaluation code takes `k`, either `n` or `points`, and optionally `multipliers`. Its message
/// is k coefficients, with the constant first.
///
/// A cyclic code takes `n`, `k` and `first_root`, and optionally `root_step` and `generator`. Its
/// message is the first k symbols. With `lowest_first`, a word starts with its constant coefficient
/// and ends with its message. With `dual_basis`, symbols are written in the dual basis of CCSDS.
///
/// With `subfield`, the code keeps only its words that lie in the prime field, and the keyword `k`
/// stays the dimension of the larger code. `Code.bch` and `Code.goppa` make the usual such codes. A
/// binary code takes a word or a message as its bits, or packed as bytes with the high bit first.
#[pyclass(frozen, module = "multitrial")]
#[derive(Debug)]
pub(crate) struct Code {
    description: Description,
    dimensions: Dimensions,
    /// The true k, which for a subfield subcode is below that of `dimensions`.
    dimension: usize,
    /// Only its order and modulus are read here. Arithmetic goes through `prepared`.
    field: Field,
    prepared: PreparedSlot,
}

/// The keywords that `decode_frames` and `stream` share.
struct StreamChoices<'a, 'py> {
    radius: Option<&'a Bound<'py, PyAny>>,
    joint: bool,
    soft: Option<&'a str>,
    drop_failed: bool,
    threads: Option<Count>,
    keywords: Option<&'a Bound<'py, PyDict>>,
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
        let _inside = gate::enter(py);
        let given = copy_keywords(py, keywords)?;
        given.set_item("field", field)?;
        Self::from_keywords(given)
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
        let _inside = gate::enter(class.py());
        let given = PyDict::new(class.py());
        given.set_item("code", name)?;
        given.set_item("n", n)?;
        given.set_item("k", k)?;
        Self::from_keywords(given)
    }

    /// The narrow-sense binary BCH code for `t` errors, shortened to `n` bits, with its message first.
    ///
    /// `field` and `modulus` name the field of its roots. The default is the least field that fits,
    /// under its least primitive polynomial, as in Linux and `bchlib`.
    #[classmethod]
    #[pyo3(signature = (t, n, *, field=None, modulus=None))]
    fn bch(
        class: &Bound<'_, PyType>,
        t: Count,
        n: Count,
        field: Option<&Bound<'_, PyAny>>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(class.py());
        let given = [("field", field), ("modulus", modulus)].into_py_dict(class.py())?;
        given.set_item("bch", t.0)?;
        given.set_item("n", n.0)?;
        Self::from_keywords(given)
    }

    /// The Goppa code on `points`, for the `polynomial` with its constant first, or a `galois.Poly`.
    ///
    /// The message stands at `message_positions`. Decoding is not constant-time, so it must not be
    /// used with a secret key of McEliece's cryptosystem.
    #[classmethod]
    #[pyo3(signature = (field, polynomial, points, *, modulus=None))]
    fn goppa<'py>(
        class: &Bound<'py, PyType>,
        field: &Bound<'py, PyAny>,
        polynomial: &Bound<'py, PyAny>,
        points: &Bound<'py, PyAny>,
        modulus: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(class.py());
        let given = [("field", field), ("goppa", polynomial), ("points", points)]
            .into_py_dict(class.py())?;
        given.set_item("modulus", modulus)?;
        Self::from_keywords(given)
    }

    /// The code of a systematic `galois.ReedSolomon` or `galois.BCH`, with the same messages and
    /// codewords.
    #[classmethod]
    fn from_galois(_class: &Bound<'_, PyType>, code: &Bound<'_, PyAny>) -> PyResult<Self> {
        let _inside = gate::enter(code.py());
        Self::from_keywords(galois::keywords(code)?)
    }

    /// The number of symbols in a word.
    #[getter]
    fn n(&self) -> usize {
        self.dimensions.length()
    }

    /// The number of symbols in a message.
    #[getter]
    fn k(&self) -> usize {
        self.dimension
    }

    /// The least distance between two codewords, which is n − k + 1. A subfield subcode gives its
    /// designed distance, and its true distance may be larger.
    #[getter]
    fn minimum_distance(&self) -> usize {
        self.dimensions.minimum_distance()
    }

    /// The field's order.
    #[getter]
    fn field<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        number_object(py, &self.field.order().into())
    }

    /// An extension field's modulus, whose base-p digits are its coefficients. A prime field has
    /// None.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let _inside = gate::enter(py);
        self.field.modulus().map(|modulus| number_object(py, &modulus.into())).transpose()
    }

    /// The evaluation points.
    #[getter]
    fn points<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        Container::List.row(py, self.prepared(py)?.code.points().as_slice())
    }

    /// The multiplier of each point's value.
    #[getter]
    fn multipliers<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        Container::List.row(py, self.prepared(py)?.code.multipliers().as_slice())
    }

    /// Whether a message is part of its codeword.
    #[getter]
    fn systematic(&self, py: Python<'_>) -> PyResult<bool> {
        let _inside = gate::enter(py);
        Ok(self.prepared(py)?.code.is_systematic())
    }

    /// The order of a subfield subcode's subfield, which holds its symbols. Any other code has None.
    #[getter]
    fn subfield(&self, py: Python<'_>) -> PyResult<Option<u64>> {
        let _inside = gate::enter(py);
        Ok(self.prepared(py)?.code.subfield().map(|subfield| subfield.order()))
    }

    /// Where a codeword holds its message, or None if the code is not systematic.
    #[getter]
    fn message_positions(&self, py: Python<'_>) -> PyResult<Option<Vec<usize>>> {
        let _inside = gate::enter(py);
        let code = &self.prepared(py)?.code;
        Ok(match code.subfield() {
            Some(subfield) => Some(subfield.message_positions().to_vec()),
            None => code.is_systematic().then(|| code.message_positions().collect()),
        })
    }

    /// The codeword of a message, or the codewords of rows of messages. The result is in the same
    /// kind of container as the argument.
    fn encode<'py>(&self, message: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(message.py());
        let prepared = self.prepared(message.py())?;
        words::encode(&prepared.code, message)
    }

    /// The codewords closest to `word`, or with `all` every codeword within the radius.
    ///
    /// `radius` is a number of errors, or "max" for the largest radius within the limits.
    /// `erasures` lists the positions that are lost, or has a bool for each position. None in the
    /// word is an erasure too, and so is a masked entry. A set in the word stands for any of its
    /// symbols. The result is empty if no codeword is in reach.
    #[pyo3(signature = (word, *, radius=None, erasures=None, all=false, **options))]
    fn decode(
        &self,
        word: &Bound<'_, PyAny>,
        radius: Option<&Bound<'_, PyAny>>,
        erasures: Option<&Bound<'_, PyAny>>,
        all: bool,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Decoding> {
        let _inside = gate::enter(word.py());
        let prepared = self.prepared(word.py())?;
        let decoder = prepared.decoder(Search::read(radius, all, options)?)?;
        words::decode(&decoder, word, erasures)
    }

    /// Decodes each row of `words`, on `threads` threads. The default is a thread for each core.
    ///
    /// A row is a word as `decode` takes it. `erasures` is an array of bool with the shape of
    /// `words`. The other keywords are those of `decode`.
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
        let _inside = gate::enter(words.py());
        let threads = read_threads(threads)?;
        let prepared = self.prepared(words.py())?;
        let decoder = prepared.decoder(Search::read(radius, all, options)?)?;
        words::decode_batch(&decoder, words, erasures, threads)
    }

    /// Decodes the rows of `words` as interleaved words: each alone, and together if one fails.
    ///
    /// Random errors that share their columns are found far past a word's own radius. The method
    /// may fail there, and an adversary who chooses the errors can defeat it. `radius` counts
    /// columns. The other keywords are those of `decode_batch`. The result is a `JointDecoding`.
    ///
    /// With `soft`, the rows are reliabilities in that form, and the other keywords are those of
    /// `decode_soft`. The words that fail alone are tried together on their hard decisions.
    #[pyo3(signature = (words, *, radius=None, erasures=None, soft=None, **options))]
    fn decode_joint<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        radius: Option<&Bound<'py, PyAny>>,
        erasures: Option<&Bound<'py, PyAny>>,
        soft: Option<&str>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(words.py());
        let prepared = self.prepared(words.py())?;
        let search = Search::read_either(words.py(), soft.is_some(), radius, true, options)?;
        joint::decode_joint(&prepared.decoder(search)?, words, soft, erasures)
    }

    /// The likeliest codeword by the reliabilities of a word, or a `Batch` for many words.
    ///
    /// A word has one of three forms. Its shape tells which, unless `soft` names the form:
    ///
    /// - "bits": n·m log-likelihood ratios for GF(2^m), positive for a 0 and negative for a 1.
    ///   An unsigned array is refused, and ratios of which none is negative get a warning.
    /// - "symbols": n rows of q weights.
    /// - "listed": for each position, a dict from symbols to probabilities.
    ///
    /// `effort`, from 0 to 9, bounds the work. The result is empty unless the codeword's
    /// `probability` is above a half. With `all`, it has every codeword that a trial found.
    /// `erasures` is as for `decode`, or for `decode_batch` if there are many words.
    #[pyo3(signature = (words, *, soft=None, erasures=None, effort=None, all=false, method=None, threads=None, **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn decode_soft<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        soft: Option<&str>,
        erasures: Option<&Bound<'py, PyAny>>,
        effort: Option<Count>,
        all: bool,
        method: Option<&str>,
        threads: Option<Count>,
        limits: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(words.py());
        let search = Search::read(None, all, limits)?.soft(effort, method)?;
        let prepared = self.prepared(words.py())?;
        soft::decode(&prepared.decoder(search)?, words, soft, erasures, read_threads(threads)?)
    }

    /// The paper's Q(X, Y) for `word`, as its coefficients of Y^0 to Y^list_size, which are lists.
    ///
    /// Q has a zero of this multiplicity at each point and symbol, with the multipliers divided
    /// out. It has the least (1, k − 1)-weighted degree, and a monic leading term. `polymat.roots`
    /// then gives the polynomials whose values are the codewords near the word. `word` and
    /// `erasures` are as for `decode`.
    #[pyo3(signature = (word, multiplicity, list_size, *, erasures=None))]
    fn interpolate<'py>(
        &self,
        word: &Bound<'py, PyAny>,
        multiplicity: Count,
        list_size: Count,
        erasures: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(word.py());
        let prepared = self.prepared(word.py())?;
        words::interpolate(&prepared.code, word, erasures, multiplicity.0, list_size.0)
    }

    /// The stream of frames that carries the bytes of `data`.
    ///
    /// A frame is the marker `sync`, and then `interleave` words under `mask`, which is bytes,
    /// "ccsds" or "ccsds-long". With `short_last`, the last frame may hold less data. A symbol takes the
    /// fewest whole bytes that can hold it, and with `little_endian` it starts with its low byte. With
    /// `grouped_parity`, each word's parity stands together. The stream then passes through NRZ-M under
    /// `nrzm`, and through the convolutional code under `inner="ccsds"`.
    #[pyo3(signature = (data, **framing))]
    fn encode_frames<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        framing: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let _inside = gate::enter(data.py());
        let py = data.py();
        let keywords = copy_keywords(py, framing)?;
        let framing = frames::take_framing(self.description.standard(py)?, &keywords)?;
        refuse_remaining(&keywords)?;
        let prepared = self.prepared(py)?;
        frames::encode(&prepared.code, &framing, data)
    }

    /// Finds and decodes the frames of a whole `stream`, as a `DecodedStream`.
    ///
    /// The stream is bytes, unless `soft` names a form of reliabilities:
    ///
    /// - "bits": a log-likelihood ratio for each bit, as floats or signed integers.
    /// - "symbols" or "listed": a sequence of frames, each of which has what `decode_soft` takes
    ///   for a position, for each of its symbols. Such frames have no marker and no mask.
    ///
    /// `erasures` lists the symbols that are lost, counted over the whole stream, or has a bool for
    /// each symbol of the stream. With "bits" it counts ratios. `alternatives` is a dict from the
    /// offsets of bytes to sets of other bytes that may stand there. With `joint`, a frame's words
    /// are decoded as by `decode_joint`. With `drop_failed`, the result's bytes leave out each
    /// frame in which a word has no answer. With `unaligned`, the marker is sought at every bit of the bytes
    /// and in both polarities, as it always is among ratios. The other keywords are those of
    /// `encode_frames`, and those of `decode_batch` or `decode_soft`. `effort` also bounds the work
    /// under an inner code.
    #[pyo3(signature = (stream, *, radius=None, erasures=None, alternatives=None, joint=false, soft=None, drop_failed=false, threads=None, **keywords))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn decode_frames<'py>(
        &self,
        stream: &Bound<'py, PyAny>,
        radius: Option<&Bound<'py, PyAny>>,
        erasures: Option<&Bound<'py, PyAny>>,
        alternatives: Option<&Bound<'py, PyAny>>,
        joint: bool,
        soft: Option<&str>,
        drop_failed: bool,
        threads: Option<Count>,
        keywords: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(stream.py());
        let choices = StreamChoices { radius, joint, soft, drop_failed, threads, keywords };
        let feed = self.start_stream(stream.py(), choices)?;
        feed.decode_whole(&Given { values: stream, erasures, alternatives })
    }

    /// A `StreamDecoder`, which does the work of `decode_frames` a piece at a time. The keywords
    /// are those of `decode_frames`.
    #[pyo3(signature = (*, radius=None, joint=false, soft=None, drop_failed=false, threads=None, **keywords))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn stream<'py>(
        &self,
        py: Python<'py>,
        radius: Option<&Bound<'py, PyAny>>,
        joint: bool,
        soft: Option<&str>,
        drop_failed: bool,
        threads: Option<Count>,
        keywords: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<StreamDecoder> {
        let _inside = gate::enter(py);
        let choices = StreamChoices { radius, joint, soft, drop_failed, threads, keywords };
        Ok(StreamDecoder::new(self.start_stream(py, choices)?))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let _inside = gate::enter(this.py());
        reduce_to_keywords(this, this.get().description.keywords.bind(this.py()).copy()?)
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.description.keywords.bind(py).eq(&other.description.keywords)
    }

    fn __hash__(&self) -> usize {
        self.dimensions.length() << 16 ^ self.dimensions.dimension()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let _inside = gate::enter(py);
        let mut shown = Vec::new();
        let is_binary = self.field.spec().characteristic() == 2.into();
        for (name, value) in self.description.keywords.bind(py) {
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
    /// The result of `params` for this code.
    pub(crate) fn params(
        &self,
        py: Python<'_>,
        options: &Options,
        radius: Option<Radius>,
    ) -> PyResult<Params> {
        let prepared = self.prepared(py)?;
        run_long(py, || code_params(&prepared.code, options, radius))
    }

    fn from_keywords(given: Bound<'_, PyDict>) -> PyResult<Self> {
        let (description, code) = Description::build(given)?;
        Ok(Self {
            description,
            dimensions: code.dimensions(),
            dimension: code.dimension(),
            field: code.field().clone(),
            prepared: PreparedSlot::new(code),
        })
    }

    fn start_stream<'py>(
        &self,
        py: Python<'py>,
        choices: StreamChoices<'_, 'py>,
    ) -> PyResult<Feed> {
        let StreamChoices { radius, joint, soft, drop_failed, threads, keywords } = choices;
        let form = Form::named(soft)?;
        let keywords = copy_keywords(py, keywords)?;
        let framing = frames::take_framing(self.description.standard(py)?, &keywords)?;
        let takes_effort = form.is_none() && framing != framing.clone().inner(None);
        let effort = if takes_effort { take_keyword(&keywords, "effort")? } else { None };
        let mut search = Search::read_either(py, form.is_some(), radius, joint, Some(&keywords))?;
        if let Some(effort) = effort {
            search = search.with_effort(effort.extract()?);
        }
        let prepared = self.prepared(py)?;
        let decoder = prepared.decoder(search)?;
        Feed::new(prepared, &decoder, &framing, form, drop_failed, read_threads(threads)?)
    }

    /// The caller must hold the result for as long as it uses the code or one of its decoders.
    fn prepared(&self, py: Python<'_>) -> PyResult<Arc<Prepared>> {
        self.prepared.get(|| self.description.rebuild(py))
    }
}
