//! The decoder, and each thread's handle on it.

use std::fmt;
use std::sync::Arc;

use multitrial::{Chances, Options, Plan};

use crate::threads::confined;
use crate::typed::{AnyDecoder, AnyWorker};
use crate::{Code, CodeBuilder, Decoding, Error, Event, Field, Number, Slice, Threads, Word};

/// A search by guesses that is estimated at more multiplications than this is worth moving to a
/// pool of threads.
const LONG_SEARCH_MULTIPLICATIONS: u64 = 1_000_000;

/// The decoder for one code: a [`multitrial::Decoder`] over any field. Clones share its memory.
///
/// Guesses are spread over the [`Threads`] that a call runs on. If it runs on no such pool, a
/// [`Worker`] stays on its own thread, while [`decode`](Self::decode) moves a long search to the
/// default threads.
#[derive(Clone)]
pub struct Decoder {
    code: Code,
    pub(crate) typed: Arc<dyn AnyDecoder>,
}

/// One thread's handle on a [`Decoder`], for many words in memory that it reuses.
pub struct Worker<'a> {
    field: &'a Field,
    typed: Box<dyn AnyWorker + 'a>,
}

impl Decoder {
    /// The decoder with the default [`Options`].
    ///
    /// # Errors
    /// If the code is too long for the default limits.
    pub fn new(code: &Code) -> Result<Self, Error> {
        Self::with_options(code, &Options::new())
    }

    /// The decoder with these options. This call only plans, so it takes no noticeable time.
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or the given steps cannot be followed.
    pub fn with_options(code: &Code, options: &Options) -> Result<Self, Error> {
        Ok(Self { code: code.clone(), typed: code.typed.decoder(&confined(options))?.into() })
    }

    /// Builds the code that `builder` describes, and returns its decoder with these options.
    ///
    /// The result is the same as from [`CodeBuilder::build`] and then
    /// [`with_options`](Self::with_options). But the options are checked first, so a refusal does
    /// not have to wait until a long code has been built.
    ///
    /// ```
    /// use multitrial_dyn::{CodeBuilder, Decoder, Options};
    ///
    /// let builder = CodeBuilder::new(&"17".parse()?).length(16).dimension(4);
    /// assert_eq!(Decoder::for_builder(&builder, &Options::new().radius(8))?.plan().radius(), 8);
    /// assert!(Decoder::for_builder(&builder, &Options::new().radius(15)).is_err());
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`Options::plan`] refuses the options, or [`CodeBuilder::build`] refuses the code.
    pub fn for_builder(builder: &CodeBuilder, options: &Options) -> Result<Self, Error> {
        // Only the built code knows how far a subfield subcode reaches.
        if !builder.is_subcode() {
            builder.field().plan(options, builder.dimensions()?)?;
        }
        Self::with_options(&builder.build()?, options)
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The plan for a word without erasures.
    pub fn plan(&self) -> &Plan {
        self.typed.plan()
    }

    /// The calculator of how often a random word would have a candidate at some distance in this
    /// code.
    pub fn chances(&self) -> Chances {
        self.code.chances()
    }

    /// Decodes one word with all that is known of it, as [`multitrial::Decoder::decode_word`] does.
    ///
    /// # Errors
    /// If the word does not fit the code, has both alternatives and reliabilities, or has a list
    /// that would pass the memory limit.
    pub fn decode_word(&self, word: Word<'_>) -> Result<Decoding, Error> {
        let mut decoding = Decoding::default();
        let mut decode = || self.worker().decode_word_into(word, &mut decoding);
        let plan = self.plan();
        let is_long =
            plan.guesses() > 0 && plan.cost().multiplications() > LONG_SEARCH_MULTIPLICATIONS;
        match is_long && word.reliabilities().is_none() && rayon::current_thread_index().is_none() {
            true => Threads::default().install(decode)??,
            false => decode()?,
        }
        Ok(decoding)
    }

    /// The codewords near a word that has more than one possible symbol at some positions. Each of
    /// the `alternatives` is such a position with one further symbol.
    ///
    /// # Errors
    /// If the word is not n elements, a position is not below n, an alternative is not an element,
    /// or the list would pass the memory limit.
    pub fn decode_with_alternatives<'a>(
        &self,
        word: impl Into<Slice<'a>>,
        erased: &[usize],
        alternatives: &[(usize, Number)],
    ) -> Result<Decoding, Error> {
        self.decode_word(
            Word::new(word.into()).with_erasures(erased).with_alternatives(alternatives),
        )
    }

    /// The codewords near `word`.
    ///
    /// # Errors
    /// If the word is not n elements, or the list would pass the memory limit.
    pub fn decode<'a>(&self, word: impl Into<Slice<'a>>) -> Result<Decoding, Error> {
        self.decode_with_erasures(word, &[])
    }

    /// The codewords near `word`, whose symbols at the `erased` positions are ignored. The radius
    /// is as in [`multitrial::Decoder::decode_with_erasures`].
    ///
    /// # Errors
    /// If the word is not n elements, a position is not below n, or the list would pass the memory
    /// limit.
    pub fn decode_with_erasures<'a>(
        &self,
        word: impl Into<Slice<'a>>,
        erased: &[usize],
    ) -> Result<Decoding, Error> {
        self.decode_word(Word::new(word.into()).with_erasures(erased))
    }

    /// A handle for decoding many words in one thread. When the handle is dropped, the decoder
    /// keeps its buffers for the next worker.
    pub fn worker(&self) -> Worker<'_> {
        let field = self.code.symbol_field();
        Worker { field, typed: self.typed.worker(field.largest()) }
    }
}

impl Worker<'_> {
    /// Decodes as [`Decoder::decode_word`] does, into `output`, whose memory is reused.
    ///
    /// # Errors
    /// If [`Decoder::decode_word`] would refuse the word. `output` is then empty.
    #[inline]
    pub fn decode_word_into(&mut self, word: Word<'_>, output: &mut Decoding) -> Result<(), Error> {
        self.run(&word, output, None)
    }

    /// Decodes as [`decode_word_into`](Self::decode_word_into) does, and tells `observer` of each
    /// step as it happens.
    ///
    /// # Errors
    /// If [`Decoder::decode_word`] would refuse the word. `output` is then empty.
    pub fn decode_word_observed(
        &mut self,
        word: Word<'_>,
        output: &mut Decoding,
        mut observer: impl FnMut(Event),
    ) -> Result<(), Error> {
        self.run(&word, output, Some(&mut observer))
    }

    /// Decodes as [`Decoder::decode_with_erasures`] does, into `output`, whose memory is reused.
    ///
    /// # Errors
    /// If the word is not n elements, a position is not below n, or the list would pass the memory
    /// limit. `output` is then empty.
    pub fn decode_into<'a>(
        &mut self,
        word: impl Into<Slice<'a>>,
        erased: &[usize],
        output: &mut Decoding,
    ) -> Result<(), Error> {
        self.decode_word_into(Word::new(word.into()).with_erasures(erased), output)
    }

    /// Decodes as [`decode_into`](Self::decode_into) does, and tells `observer` of each step as it
    /// happens.
    ///
    /// # Errors
    /// If [`decode_into`](Self::decode_into) would refuse the word. `output` is then empty.
    pub fn decode_observed<'a>(
        &mut self,
        word: impl Into<Slice<'a>>,
        erased: &[usize],
        output: &mut Decoding,
        observer: impl FnMut(Event),
    ) -> Result<(), Error> {
        self.decode_word_observed(Word::new(word.into()).with_erasures(erased), output, observer)
    }

    fn run(
        &mut self,
        word: &Word<'_>,
        output: &mut Decoding,
        observer: Option<&mut dyn FnMut(Event)>,
    ) -> Result<(), Error> {
        let decode = || {
            check_word(self.field, word)?;
            Ok(self.typed.decode(word, output, observer)?)
        };
        decode().inspect_err(|_| output.clear())
    }
}

/// Checks that a word's alternatives, and its symbols that are not erased, are elements of the
/// field.
#[inline(always)]
pub(crate) fn check_word(field: &Field, word: &Word<'_>) -> Result<(), Error> {
    field.check("word", word.symbols(), word.erasures())?;
    if word.alternatives().is_empty() { Ok(()) } else { check_alternatives(field, word) }
}

fn check_alternatives(field: &Field, word: &Word<'_>) -> Result<(), Error> {
    match word.alternatives().iter().find(|(_, symbol)| !field.contains(symbol)).cloned() {
        Some((position, symbol)) => Err(field.refusal("word", position, symbol)),
        None => Ok(()),
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").field("code", &self.code).field("plan", self.plan()).finish()
    }
}

impl fmt::Debug for Worker<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Worker").finish_non_exhaustive()
    }
}
