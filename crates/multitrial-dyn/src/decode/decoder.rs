//! The decoder, and each thread's handle on it.

use std::fmt;
use std::sync::Arc;

use multitrial::{Chances, Options, Plan};

use crate::threads::confined;
use crate::typed::{AnyDecoder, AnyWorker};
use crate::{Code, CodeBuilder, Decoding, Error, Event, Field, Number, Slice, Threads, Word};

/// Guesses estimated at more multiplications than this are worth a move to other threads.
const LONG_SEARCH: u64 = 1_000_000;

/// The decoder for one code, as [`multitrial::Decoder`] is. Clones share its memory.
///
/// Guesses spread over the [`Threads`] that a call runs on. Outside any, a [`Worker`] stays on its
/// own thread, and [`decode`](Self::decode) takes the default ones for a long search.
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

    /// The decoder with these options. It only plans, and so is immediate.
    ///
    /// # Errors
    /// As [`Options::plan`].
    pub fn with_options(code: &Code, options: &Options) -> Result<Self, Error> {
        Ok(Self { code: code.clone(), typed: code.typed.decoder(&confined(options))?.into() })
    }

    /// The decoder for a code that is yet to be built. Options that cannot be met are refused at
    /// once, where building a long code first would take a while.
    ///
    /// # Errors
    /// As [`Options::plan`] and [`CodeBuilder::build`].
    pub fn for_builder(builder: &CodeBuilder, options: &Options) -> Result<Self, Error> {
        builder.field().plan(options, builder.dimensions()?)?;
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

    /// The chances of its candidates.
    pub fn chances(&self) -> Chances {
        Chances::new(self.code.dimensions(), &self.code.field().order())
    }

    /// Decodes one word with all that is known of it, as [`multitrial::Decoder::decode_word`] does.
    ///
    /// # Errors
    /// If the word does not fit the code, has both alternatives and reliabilities, or has a list that
    /// would pass the memory limit.
    pub fn decode_word(&self, word: Word<'_>) -> Result<Decoding, Error> {
        let mut decoding = Decoding::default();
        let mut decode = || self.worker().decode_word_into(word, &mut decoding);
        let plan = self.plan();
        let is_long = plan.guesses() > 0 && plan.cost().multiplications() > LONG_SEARCH;
        match is_long && word.reliabilities().is_none() && rayon::current_thread_index().is_none() {
            true => Threads::default().install(decode)??,
            false => decode()?,
        }
        Ok(decoding)
    }

    /// The codewords near a word that has further symbols at some positions. Each of the `alternatives` is
    /// such a position and its symbol.
    ///
    /// # Errors
    /// As [`decode_word`](Self::decode_word).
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
    /// As [`Worker::decode_into`].
    pub fn decode<'a>(&self, word: impl Into<Slice<'a>>) -> Result<Decoding, Error> {
        self.decode_with_erasures(word, &[])
    }

    /// The codewords near `word`, whose symbols at the `erased` positions are ignored. The radius
    /// is as in [`multitrial::Decoder::decode_with_erasures`].
    ///
    /// # Errors
    /// As [`Worker::decode_into`].
    pub fn decode_with_erasures<'a>(
        &self,
        word: impl Into<Slice<'a>>,
        erased: &[usize],
    ) -> Result<Decoding, Error> {
        self.decode_word(Word::new(word.into()).with_erasures(erased))
    }

    /// A handle for decoding many words in one thread. Its memory returns to the decoder.
    pub fn worker(&self) -> Worker<'_> {
        let field = self.code.field();
        Worker { field, typed: self.typed.worker(field.largest()) }
    }
}

impl Worker<'_> {
    /// [`Decoder::decode_word`] into `output`, whose memory it reuses.
    ///
    /// # Errors
    /// As [`Decoder::decode_word`]. `output` is then empty.
    #[inline]
    pub fn decode_word_into(&mut self, word: Word<'_>, output: &mut Decoding) -> Result<(), Error> {
        self.run(&word, output, None)
    }

    /// [`decode_word_into`](Self::decode_word_into), telling `observer` of each step as it happens.
    ///
    /// # Errors
    /// As [`Decoder::decode_word`]. `output` is then empty.
    pub fn decode_word_observed(
        &mut self,
        word: Word<'_>,
        output: &mut Decoding,
        mut observer: impl FnMut(Event),
    ) -> Result<(), Error> {
        self.run(&word, output, Some(&mut observer))
    }

    /// [`Decoder::decode_with_erasures`] into `output`, whose memory it reuses.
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

    /// [`decode_into`](Self::decode_into), telling `observer` of each step as it happens.
    ///
    /// # Errors
    /// As [`decode_into`](Self::decode_into).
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

/// Checks that a word's symbols and alternatives are elements of the field, where it is not erased.
#[inline]
pub(super) fn check_word(field: &Field, word: &Word<'_>) -> Result<(), Error> {
    field.check("word", word.symbols(), word.erasures())?;
    match word.alternatives().iter().find(|(_, symbol)| !field.contains(symbol)).cloned() {
        Some((position, symbol)) => Err(Error::NotAnElement {
            list: "word",
            position,
            symbol,
            order: Box::new(field.order()),
        }),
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
