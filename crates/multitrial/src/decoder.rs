//! The decoder, which chooses the trials that suit a word.

use std::sync::{Arc, OnceLock};

use gf::FiniteField;
use grs::Code;
use multitrial_hard::{Callback, Event, ListDecoder, ListWorker, TrialError};
use multitrial_joint::JointSolver;
use multitrial_plan::{JointPlan, JointPlanner, Plan};
use multitrial_soft::LikelihoodDecoder;
use multitrial_word::{Chances, Decoding, Effort, Outcome, Word};

use crate::error::Error;
use crate::options::Options;

/// The decoder for one code. It takes any [`Word`]: alone, in a batch, together with the words that
/// it is interleaved with, or in a stream of frames.
///
/// Building it only plans. What a trial needs is prepared when a word first gets that far, and is
/// kept; clones share it. A word costs at most about [`Plan::cost`], and far less if it has few
/// errors.
#[derive(Clone, Debug)]
pub struct Decoder<F: FiniteField> {
    shared: Arc<Shared<F>>,
}

#[derive(Debug)]
struct Shared<F: FiniteField> {
    options: Options,
    hard: ListDecoder<F>,
    /// The soft decoder is made for the first word with reliabilities.
    soft: OnceLock<Result<LikelihoodDecoder<F>, TrialError>>,
}

/// One thread's handle on a [`Decoder`]. It borrows memory at its first word, and takes no
/// lock from then until it is dropped.
#[derive(Debug)]
pub struct Worker<'a, F: FiniteField> {
    shared: &'a Shared<F>,
    hard: ListWorker<'a, F>,
}

impl<F: FiniteField> Decoder<F> {
    /// The decoder with the default [`Options`].
    ///
    /// # Errors
    /// If the code is too long for the default limits.
    pub fn new(code: Code<F>) -> Result<Self, Error> {
        Self::with_options(code, &Options::new())
    }

    /// The decoder with these options. It costs what [`Options::plan`] does.
    ///
    /// # Errors
    /// If [`Options::plan`] refuses, there is no such [effort](Options::effort), or a subfield subcode is to
    /// be decoded jointly.
    pub fn with_options(code: Code<F>, options: &Options) -> Result<Self, Error> {
        options.effort.map(Effort::new).transpose()?;
        if options.request.is_joint() {
            code.check_joint()?;
        }
        let hard = ListDecoder::new(code, &options.request)?;
        let shared = Shared { options: options.clone(), hard, soft: OnceLock::new() };
        Ok(Self { shared: Arc::new(shared) })
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        self.shared.hard.code()
    }

    /// The plan for a word without erasures.
    pub fn plan(&self) -> &Plan {
        self.shared.hard.plan()
    }

    /// The plan for `interleave` words that are decoded together.
    ///
    /// # Errors
    /// If so many words do not reach the radius within the limits.
    pub fn joint_plan(&self, interleave: usize) -> Result<JointPlan, Error> {
        self.code().check_joint()?;
        let request = &self.options().request;
        let planner = JointPlanner::new(
            self.plan().dimensions(),
            interleave,
            size_of::<F::Elem>(),
            request.limits(),
        );
        Ok(planner.plan(request.radius())?)
    }

    /// The chances of the code's candidates.
    pub fn chances(&self) -> Chances {
        self.shared.hard.chances()
    }

    pub(crate) fn options(&self) -> &Options {
        &self.shared.options
    }

    /// Decodes one word, with all that is known of it.
    ///
    /// - Symbols give the complete list of the closest codewords within the radius.
    /// - Erasures puncture the code, and the radius counts errors in the other positions. A radius
    ///   that was given holds if the punctured code reaches it within the limits. Otherwise the word
    ///   gets the punctured code's default radius.
    /// - With alternatives, a codeword's errors are the positions where it has none of the word's
    ///   symbols. A few keep the radius of a plain word. With many, a radius that was given holds if
    ///   it is in reach within the limits, and otherwise the word gets what s ≤ 4 reaches.
    /// - Reliabilities give the likeliest codeword that the [effort](Options::effort) finds.
    ///
    /// ```
    /// use multitrial::{Code, Decoder, Evidence, Word, gf::Prime16};
    ///
    /// let decoder = Decoder::new(Code::new(Prime16::new(17)?, 7, 2)?)?;
    /// let word = Word::new(&[9, 0, 4, 5, 0, 7, 8]).with_erasures(&[1]).with_alternatives(&[(0, 2)]);
    /// let found = decoder.decode_word(word)?;
    /// assert_eq!(found.answer().unwrap().codeword(), [2, 3, 4, 5, 6, 7, 8]);
    /// assert_eq!(found.evidence(), Evidence::Complete);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the word does not fit the code, has both alternatives and reliabilities, or has a list
    /// that would pass the memory limit. To find no codeword is no error.
    pub fn decode_word(&self, word: Word<'_, F::Elem>) -> Result<Decoding<F::Elem>, Error> {
        let mut decoding = Decoding::default();
        self.worker().decode_word_into(word, &mut decoding)?;
        Ok(decoding)
    }

    /// Decodes the words in parallel, on rayon's current pool. Each has its own result, in order.
    #[cfg(feature = "rayon")]
    pub fn decode_words(
        &self,
        words: &[Word<'_, F::Elem>],
    ) -> Vec<Result<Decoding<F::Elem>, Error>> {
        self.in_parallel(words, |worker, &word, output| worker.decode_word_into(word, output))
    }

    /// Decodes interleaved words: each alone, and then together if one has no
    /// [answer](Decoding::answer). Words of reliabilities are tried together on their hard decisions.
    ///
    /// Words whose errors are random in the same columns reach the radius of
    /// [`Options::joint_plan`], but for a small share that fails. Chosen errors can defeat this. The
    /// time and the memory are linear in the number of words, unless that radius needs powers.
    ///
    /// ```
    /// use multitrial::{Channel, Decoder, Evidence, Standard, Word};
    ///
    /// let decoder = Decoder::new(Standard::Ccsds.byte_code(None, None)?)?;
    /// let mut symbols = vec![decoder.code().encode(&[7; 223])?; 5];
    /// Channel::new(1).add_column_errors(decoder.code().field(), &mut symbols, 26)?;
    /// let words = Vec::from_iter(symbols.iter().map(|symbols| Word::new(symbols)));
    /// assert!(decoder.decode_word(words[0])?.answer().is_none());
    /// for found in decoder.decode_together(&words)? {
    ///     assert_eq!(found.answer().unwrap().message(), [7; 223]);
    ///     assert_eq!(found.evidence(), Evidence::Likely);
    /// }
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the radius is out of reach for this many words, or [`decode_word`](Self::decode_word)
    /// refuses one of them.
    pub fn decode_together(
        &self,
        words: &[Word<'_, F::Elem>],
    ) -> Result<Vec<Decoding<F::Elem>>, Error> {
        self.decode_with_solver(&mut self.joint_solver(words.len())?, words)
    }

    pub(crate) fn joint_solver(&self, interleave: usize) -> Result<JointSolver<F>, Error> {
        Ok(JointSolver::new(self.code(), &self.options().request, interleave)?)
    }

    pub(crate) fn decode_with_solver(
        &self,
        solver: &mut JointSolver<F>,
        words: &[Word<'_, F::Elem>],
    ) -> Result<Vec<Decoding<F::Elem>>, Error> {
        let mut worker = self.worker();
        let mut results = vec![Decoding::default(); words.len()];
        for (&word, result) in words.iter().zip(&mut results) {
            polymat::Interrupt::checkpoint();
            worker.decode_word_into(word, result)?;
        }
        solver.solve(words, &mut results)?;
        Ok(results)
    }

    /// A handle for decoding many words in one thread. Its memory returns to the decoder.
    pub fn worker(&self) -> Worker<'_, F> {
        Worker { shared: &self.shared, hard: self.shared.hard.worker() }
    }

    #[cfg(feature = "rayon")]
    fn in_parallel<W: Sync>(
        &self,
        words: &[W],
        decode: impl Fn(&mut Worker<'_, F>, &W, &mut Decoding<F::Elem>) -> Result<(), Error> + Sync,
    ) -> Vec<Result<Decoding<F::Elem>, Error>> {
        use rayon::prelude::*;
        // Rayon's own parts are so long that one slow thread would keep the others waiting.
        let part = words.len().div_ceil(64 * rayon::current_num_threads()).max(1);
        let start = || (self.worker(), Decoding::default());
        // A clone has no room to spare, which matters because threads wait for fresh pages.
        let each = |(worker, output): &mut (Worker<'_, F>, Decoding<F::Elem>), word: &W| {
            decode(worker, word, output).map(|()| output.clone())
        };
        words.par_iter().with_max_len(part).map_init(start, each).collect()
    }
}

/// These are short forms for words without reliabilities. A program that calls only them does not
/// compile the soft trials.
impl<F: FiniteField> Decoder<F> {
    /// The codewords near these symbols.
    ///
    /// # Errors
    /// As [`decode_word`](Self::decode_word).
    pub fn decode(&self, word: &[F::Elem]) -> Result<Decoding<F::Elem>, Error> {
        self.decode_with_erasures(word, &[])
    }

    /// The codewords near `word`, whose symbols at the `erased` positions are ignored.
    ///
    /// # Errors
    /// As [`decode_word`](Self::decode_word).
    pub fn decode_with_erasures(
        &self,
        word: &[F::Elem],
        erased: &[usize],
    ) -> Result<Decoding<F::Elem>, Error> {
        let mut decoding = Decoding::default();
        self.worker().decode_into(word, erased, &mut decoding)?;
        Ok(decoding)
    }

    /// The codewords near a word that has further symbols at some positions. Each of the
    /// `alternatives` is such a position and its symbol.
    ///
    /// ```
    /// use multitrial::{Code, Decoder, gf::Prime16};
    ///
    /// let decoder = Decoder::new(Code::new(Prime16::new(17)?, 5, 2)?)?;
    /// let found = decoder.decode_with_alternatives(&[9, 9, 4, 5, 0], &[], &[(0, 2), (1, 3)])?;
    /// assert_eq!(found.candidates()[0].codeword(), [2, 3, 4, 5, 6]);
    /// assert_eq!(found.candidates()[0].errors(), [4]);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`decode_word`](Self::decode_word).
    pub fn decode_with_alternatives(
        &self,
        word: &[F::Elem],
        erased: &[usize],
        alternatives: &[(usize, F::Elem)],
    ) -> Result<Decoding<F::Elem>, Error> {
        let word = Word::new(word).with_erasures(erased).with_alternatives(alternatives);
        let mut decoding = Decoding::default();
        self.shared.hard.worker().decode_into(word, &mut decoding, None)?;
        Ok(decoding)
    }

    /// [`decode_words`](Self::decode_words) for words that have only symbols.
    #[cfg(feature = "rayon")]
    pub fn decode_batch<W: AsRef<[F::Elem]> + Sync>(
        &self,
        words: &[W],
    ) -> Vec<Result<Decoding<F::Elem>, Error>> {
        self.in_parallel(words, |worker, word, output| {
            worker.decode_into(word.as_ref(), &[], output)
        })
    }
}

impl<F: FiniteField> Worker<'_, F> {
    /// [`Decoder::decode_word`] into `output`, whose memory it reuses.
    ///
    /// # Errors
    /// As [`Decoder::decode_word`]. `output` is then empty.
    #[inline]
    pub fn decode_word_into(
        &mut self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), Error> {
        self.run(word, output, None)
    }

    /// [`decode_word_into`](Self::decode_word_into), telling `observer` of each step as it happens.
    /// A codeword takes no steps, and those for alternatives and reliabilities are not told.
    ///
    /// # Errors
    /// As [`Decoder::decode_word`]. `output` is then empty.
    pub fn decode_word_observed(
        &mut self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
        mut observer: impl FnMut(Event<'_, F::Elem>),
    ) -> Result<(), Error> {
        self.run(word, output, Some(&mut observer))
    }

    #[inline(always)]
    pub(crate) fn run<'o>(
        &mut self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
        observer: Option<&'o mut Callback<'o, F::Elem>>,
    ) -> Result<(), Error> {
        if word.reliabilities().is_none() {
            return Ok(self.hard.decode_into(word, output, observer)?);
        }
        self.run_soft(word, output)
    }

    #[inline(never)]
    fn run_soft(
        &self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), Error> {
        let Shared { options, hard, soft } = self.shared;
        output.clear();
        let soft =
            soft.get_or_init(|| LikelihoodDecoder::new(hard.code().clone(), &options.soft()));
        Ok(soft.as_ref().map_err(Clone::clone)?.decode_into(word, output)?)
    }

    /// [`Decoder::decode_with_erasures`] into `output`. Over a field of bytes, with s ≤ 4 and
    /// ℓ ≤ 16 and no guesses, it allocates nothing once a word has gone as far, with as many
    /// erasures and candidates.
    ///
    /// # Errors
    /// If the word is not n elements, a position is not below n, or the list would pass the memory
    /// limit. `output` is then empty.
    pub fn decode_into(
        &mut self,
        word: &[F::Elem],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), Error> {
        Ok(self.hard.decode_symbols_into(word, erased, output, None)?)
    }

    /// Repairs a [packed](Code::pack) word of a binary code in place, if it has an
    /// [answer](Outcome::has_answer). The padding is ignored, and stays as it is. This is the quickest way to
    /// decode a BCH code, since a word with up to t errors is never unpacked.
    ///
    /// ```
    /// use multitrial::{Code, Decoder, gf::Binary16};
    ///
    /// let code = Code::bch(Binary16::with_modulus(0x201b)?, 4200, 8)?;
    /// let mut sector = code.encode_packed(&[7; 512])?;
    /// sector[100] ^= 0xff;
    /// sector[300] ^= 0x01;
    /// let outcome = Decoder::new(code)?.worker().correct_packed(&mut sector)?;
    /// assert_eq!(outcome.distance(), Some(9));
    /// assert_eq!(sector[..512], [7; 512]);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the code is not binary, the word does not have ⌈n/8⌉ bytes, or its list would pass the memory limit.
    pub fn correct_packed(&mut self, bytes: &mut [u8]) -> Result<Outcome, Error> {
        Ok(self.hard.correct_packed(bytes)?)
    }

    /// [`decode_into`](Self::decode_into), telling `observer` of each step as it happens. A
    /// codeword takes no steps.
    ///
    /// # Errors
    /// As [`decode_into`](Self::decode_into).
    pub fn decode_observed(
        &mut self,
        word: &[F::Elem],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
        mut observer: impl FnMut(Event<'_, F::Elem>),
    ) -> Result<(), Error> {
        Ok(self.hard.decode_symbols_into(word, erased, output, Some(&mut observer))?)
    }
}
