//! What an observer of the decoder sees.

use gs_interp::BasisView;

use multitrial_plan::Step;

/// A part of the work on a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Syndromes and re-encoding.
    Preparation,
    /// Writing a basis down.
    Construction,
    /// Bringing it to weak Popov form.
    Minimisation,
    /// Finding roots, or the error positions.
    RootFinding,
    /// Making candidates of them, and comparing those with the word.
    Verification,
}

/// A moment in the decoding of a word.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a, E> {
    /// The work from here on belongs to this stage.
    Stage(Stage),
    /// A basis has been written down.
    #[non_exhaustive]
    Constructed {
        /// The step that made it; `None` for the first basis, A.
        step: Option<Step>,
        /// The basis.
        basis: BasisView<'a, E>,
    },
    /// The basis has been minimised.
    #[non_exhaustive]
    Minimised {
        /// The reduced basis.
        basis: BasisView<'a, E>,
        /// How many row reductions that took.
        row_reductions: u64,
    },
    /// A trial by guesses starts, with none `done`, or has got further. How often that is told
    /// depends on the threads. The steps after each guess are not shown.
    #[non_exhaustive]
    Guessing {
        /// The trial's radius.
        radius: usize,
        /// How many guesses have been taken up.
        done: u64,
        /// How many there are.
        total: u64,
    },
    /// A trial has ended.
    #[non_exhaustive]
    Trial {
        /// [`Step::FindRoots`], [`Step::OneMore`], [`Step::Guess`] or [`Step::Binary`].
        step: Step,
        /// The radius that the trial was complete for.
        radius: usize,
        /// How many roots gave a codeword, at any distance that they were sought for.
        roots: usize,
        /// How many codewords lie within the radius.
        found: usize,
    },
}

/// Without an observer, an event costs one branch and is never built.
pub(crate) struct Observer<'a, E>(pub(crate) Option<&'a mut Callback<'a, E>>);

/// A function that is told of each [`Event`].
pub type Callback<'a, E> = dyn FnMut(Event<'_, E>) + 'a;

impl<E> Observer<'_, E> {
    #[inline]
    pub(crate) fn tell<'e>(&mut self, event: impl FnOnce() -> Event<'e, E>)
    where
        E: 'e,
    {
        if let Some(callback) = &mut self.0 {
            callback(event());
        }
    }

    #[inline]
    pub(crate) fn begin(&mut self, stage: Stage) {
        self.tell(|| Event::Stage(stage));
    }
}
