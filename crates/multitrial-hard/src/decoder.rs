//! The list decoder, and the memory that it lends to each thread.

use std::sync::{Mutex, MutexGuard, PoisonError};

use gf::FiniteField;
use grs::Code;

use multitrial_plan::{Plan, Request};
use multitrial_word::{Chances, Decoding, Outcome, Word};

use crate::error::TrialError;
use crate::event::{Callback, Observer};
use crate::recovery::Recovery;
use crate::workspace::{Setup, Workspace};

/// Finds complete lists of the codewords near a word, for one code.
///
/// Building the decoder only makes its plan. A trial's tables and memory are prepared when a word
/// first reaches that trial, and are kept for later words. A word costs at most about
/// [`Plan::cost`], and far less if it has few errors.
#[derive(Debug)]
pub struct ListDecoder<F: FiniteField> {
    setup: Setup<F>,
    /// The workspaces that no worker holds at present.
    idle: Mutex<Vec<BoxedWorkspace<F>>>,
}

/// A workspace is boxed, because it is moved to and from every new worker.
type BoxedWorkspace<F> = Box<Workspace<F>>;

/// One thread's handle on a [`ListDecoder`]. The worker borrows memory from the decoder at its first
/// word, and takes no lock from then until it is dropped.
#[derive(Debug)]
pub struct ListWorker<'a, F: FiniteField> {
    decoder: &'a ListDecoder<F>,
    workspace: Option<BoxedWorkspace<F>>,
}

impl<F: FiniteField> ListDecoder<F> {
    /// The decoder for this request. If the request is for joint decoding, the decoder runs only the
    /// trials that each word gets alone; see [`Request::alone`].
    ///
    /// # Errors
    /// If the radius is out of reach or past the limits, or the request's own steps cannot be
    /// followed.
    pub fn new(code: Code<F>, request: &Request) -> Result<Self, TrialError> {
        Ok(Self { setup: Setup::planned(code, request)?, idle: Mutex::default() })
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        &self.setup.code
    }

    /// The plan for a word without erasures.
    pub fn plan(&self) -> &Plan {
        &self.setup.plan
    }

    /// The chances of the code's candidates.
    pub fn chances(&self) -> Chances {
        self.setup.chances()
    }

    /// A handle for decoding words in one thread. Dropping the worker returns its memory to the
    /// decoder, for the next worker to use.
    pub fn worker(&self) -> ListWorker<'_, F> {
        ListWorker { decoder: self, workspace: None }
    }

    /// An idle workspace, or a new workspace if none is idle.
    #[inline(never)]
    fn lend(&self) -> BoxedWorkspace<F> {
        let idle = self.idle().pop();
        idle.unwrap_or_else(|| Box::new(Workspace::new(&self.setup)))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<BoxedWorkspace<F>>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<F: FiniteField> Clone for ListDecoder<F> {
    fn clone(&self) -> Self {
        Self { setup: self.setup.clone(), idle: Mutex::default() }
    }
}

impl<F: FiniteField> ListWorker<'_, F> {
    /// Sets `output` to the list for `word`. A word of reliabilities stands for its hard decision.
    /// The `observer` is told of each step, unless the word has alternatives.
    ///
    /// # Errors
    /// If the word has the wrong length, a symbol outside the field, a position that is not below n,
    /// or reliabilities that are for another code or stand beside alternatives. Also if the word's
    /// list would pass the memory limit. `output` is then empty.
    #[inline]
    pub fn decode_into<'o>(
        &mut self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
        observer: Option<&'o mut Callback<'o, F::Elem>>,
    ) -> Result<(), TrialError> {
        if word.reliabilities().is_none() && word.alternatives().is_empty() {
            return self.decode_symbols_into(word.symbols(), word.erasures(), output, observer);
        }
        self.decode_rich_word(word, output, observer)
    }

    /// Decodes a word that has reliabilities or alternatives.
    #[inline(never)]
    fn decode_rich_word<'o>(
        &mut self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
        observer: Option<&'o mut Callback<'o, F::Elem>>,
    ) -> Result<(), TrialError> {
        let setup = &self.decoder.setup;
        let field = setup.code.field();
        if word.reliabilities().is_some() {
            output.clear();
            word.check_reliabilities(setup.code.length(), &setup.code.symbol_order())?;
        }
        if word.alternatives().is_empty() {
            let symbols = word.hard_decision(field);
            return self.decode_symbols_into(&symbols, word.erasures(), output, observer);
        }
        self.with_workspace(output, |workspace, output| {
            Recovery { setup, workspace }.decode(word, output)
        })
    }

    /// Does the same as [`decode_into`](Self::decode_into) for a word that has only symbols and
    /// erasures. A program that calls only this method does not compile list recovery.
    ///
    /// # Errors
    /// In the cases that [`decode_into`](Self::decode_into) lists.
    #[inline]
    pub fn decode_symbols_into<'o>(
        &mut self,
        symbols: &[F::Elem],
        erasures: &[usize],
        output: &mut Decoding<F::Elem>,
        observer: Option<&'o mut Callback<'o, F::Elem>>,
    ) -> Result<(), TrialError> {
        let setup = &self.decoder.setup;
        self.with_workspace(output, |workspace, output| {
            workspace.decode(setup, symbols, erasures, output, Observer(observer))
        })
    }

    /// Repairs a [packed](Code::pack) word of a binary code in place, if it has an answer. The padding is
    /// ignored, and stays as it is.
    ///
    /// # Errors
    /// If the code is not binary, the word does not have ⌈n/8⌉ bytes, or its list would pass the memory limit.
    pub fn correct_packed(&mut self, bytes: &mut [u8]) -> Result<Outcome, TrialError> {
        let setup = &self.decoder.setup;
        self.with_workspace(&mut Decoding::default(), |workspace, _| {
            workspace.correct_packed(setup, bytes)
        })
    }

    /// Runs `decode` in this worker's workspace, and empties `output` if that fails.
    #[inline]
    fn with_workspace<T>(
        &mut self,
        output: &mut Decoding<F::Elem>,
        decode: impl FnOnce(&mut Workspace<F>, &mut Decoding<F::Elem>) -> Result<T, TrialError>,
    ) -> Result<T, TrialError> {
        // An interrupt or a panic may leave the workspace between two steps. Taking the workspace
        // out of the worker makes the unwinding drop it, so that no later word sees it.
        let mut workspace = self.workspace.take().unwrap_or_else(|| self.decoder.lend());
        let result = decode(&mut workspace, output);
        self.workspace = Some(workspace);
        result.inspect_err(|_| output.clear())
    }
}

impl<F: FiniteField> Drop for ListWorker<'_, F> {
    fn drop(&mut self) {
        if let Some(workspace) = self.workspace.take() {
            self.decoder.idle().push(workspace);
        }
    }
}
