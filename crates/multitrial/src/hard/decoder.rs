//! The decoder, and the memory that it lends to each thread.

use std::sync::{Mutex, MutexGuard, PoisonError};

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Request};

use super::workspace::{Setup, Workspace};
use crate::event::Observer;
use crate::{Decoding, Error, Event, Options, Plan};

/// A list decoder for one code.
///
/// Building it only plans. What a trial needs is prepared when a word first gets that far, and is
/// kept. A word costs at most about [`Plan::cost`], and far less if it has few errors.
#[derive(Debug)]
pub struct Decoder<F: FiniteField> {
    setup: Setup<F>,
    /// As they were given. Those of the setup are for a word alone.
    options: Options,
    idle: Mutex<Vec<Lent<F>>>,
}

/// Boxed, as it changes hands at every call of [`Decoder::decode`].
type Lent<F> = Box<Workspace<F>>;

/// One thread's handle on a [`Decoder`]. It borrows memory at its first word, and takes no
/// lock from then until it is dropped.
#[derive(Debug)]
pub struct Worker<'a, F: FiniteField> {
    decoder: &'a Decoder<F>,
    /// Taken at the first word.
    workspace: Option<Lent<F>>,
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
    /// As [`Options::plan`].
    pub fn with_options(code: Code<F>, options: &Options) -> Result<Self, Error> {
        let dimensions = Dimensions::new(code.length(), code.dimension())?;
        let arithmetic = Arithmetic::of(code.field());
        let alone = options.request.alone(dimensions, &arithmetic)?.into_owned();
        let plan = alone.plan(dimensions, &arithmetic)?;
        let options = options.clone();
        Ok(Self { setup: Setup::new(code, alone, plan), options, idle: Mutex::default() })
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        &self.setup.code
    }

    /// The plan for a word without erasures.
    pub fn plan(&self) -> &Plan {
        &self.setup.plan
    }

    /// The chances of its candidates.
    pub fn chances(&self) -> crate::Chances {
        crate::Chances::new(self.plan().dimensions(), &self.code().field().order())
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// The codewords near `word`.
    ///
    /// # Errors
    /// As [`Worker::decode_into`].
    pub fn decode(&self, word: &[F::Elem]) -> Result<Decoding<F::Elem>, Error> {
        self.decode_with_erasures(word, &[])
    }

    /// The codewords near `word`, whose symbols at the `erased` positions are ignored.
    ///
    /// The code is punctured there, and the radius counts errors in the other positions. A radius
    /// that was given holds if the punctured code reaches it within the limits. Otherwise the word
    /// gets the punctured code's default radius.
    ///
    /// # Errors
    /// As [`Worker::decode_into`].
    pub fn decode_with_erasures(
        &self,
        word: &[F::Elem],
        erased: &[usize],
    ) -> Result<Decoding<F::Elem>, Error> {
        let mut decoding = Decoding::default();
        self.worker().decode_into(word, erased, &mut decoding)?;
        Ok(decoding)
    }

    /// Decodes the words in parallel, on rayon's current pool. Each has its own result, in order.
    #[cfg(feature = "rayon")]
    pub fn decode_batch<W: AsRef<[F::Elem]> + Sync>(
        &self,
        words: &[W],
    ) -> Vec<Result<Decoding<F::Elem>, Error>> {
        use rayon::prelude::*;
        // A copy has no room to spare, and fresh pages are what threads wait on each other for.
        let decode = |(worker, output): &mut (Worker<'_, F>, Decoding<F::Elem>), word: &W| {
            worker.decode_into(word.as_ref(), &[], output).map(|()| output.clone())
        };
        // Rayon's own parts are so long that one slow thread would keep the others waiting.
        let part = words.len().div_ceil(64 * rayon::current_num_threads()).max(1);
        words
            .par_iter()
            .with_max_len(part)
            .map_init(|| (self.worker(), Decoding::default()), decode)
            .collect()
    }

    /// A handle for decoding many words in one thread. Its memory returns to the decoder.
    pub fn worker(&self) -> Worker<'_, F> {
        Worker { decoder: self, workspace: None }
    }

    pub(super) fn request(&self) -> &Request {
        &self.setup.request
    }

    #[inline(never)]
    fn lend(&self) -> Lent<F> {
        let idle = self.idle().pop();
        idle.unwrap_or_else(|| Box::new(Workspace::new(&self.setup)))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Lent<F>>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<F: FiniteField> Clone for Decoder<F> {
    fn clone(&self) -> Self {
        Self { setup: self.setup.clone(), options: self.options.clone(), idle: Mutex::default() }
    }
}

impl<F: FiniteField> Worker<'_, F> {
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
        self.run(word, erased, output, Observer(None))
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
        self.run(word, erased, output, Observer(Some(&mut observer)))
    }

    fn run(
        &mut self,
        word: &[F::Elem],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
        observer: Observer<'_, F::Elem>,
    ) -> Result<(), Error> {
        let Decoder { setup, .. } = self.decoder;
        // An unwinding may leave it between two steps, and then drops it.
        let mut workspace = self.workspace.take().unwrap_or_else(|| self.decoder.lend());
        let result = workspace.decode(setup, word, erased, output, observer);
        self.workspace = Some(workspace);
        result.inspect_err(|_| (output.radius, output.count) = (None, 0))
    }
}

impl<F: FiniteField> Drop for Worker<'_, F> {
    fn drop(&mut self) {
        self.decoder.idle().extend(self.workspace.take());
    }
}
