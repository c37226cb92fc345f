//! A status line on a terminal, for work that takes a while.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use multitrial_dyn::Event;

/// The status line appears only after work has gone on for this long.
const SHOW_AFTER: Duration = Duration::from_millis(400);
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

#[derive(Default)]
struct State {
    /// When the current work began. It is `None` while the command waits for input, since a person
    /// may be typing.
    busy_since: Option<Instant>,
    words: u64,
    step: String,
    line: Option<ProgressBar>,
}

impl State {
    fn clear(&mut self) {
        self.line.take().iter().for_each(ProgressBar::finish_and_clear);
    }

    fn draw(&mut self) {
        let Some(elapsed) =
            self.busy_since.map(|start| start.elapsed()).filter(|&elapsed| elapsed > SHOW_AFTER)
        else {
            return;
        };
        let line = self.line.get_or_insert_with(|| {
            ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner())
        });
        let done =
            if self.words > 0 { format!(", {} words done", self.words) } else { String::new() };
        line.set_message(format!("{} s{done}{}", elapsed.as_secs(), self.step));
        line.tick();
    }
}

pub(crate) struct Progress {
    state: Arc<Mutex<State>>,
    /// Dropping this sender stops the thread that draws. It is `None` if no line is shown.
    drawing: Option<Sender<()>>,
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Progress {
    /// Starts in the busy state. The line is shown only if it is `wanted` and standard error is a
    /// terminal.
    pub(crate) fn new(wanted: bool) -> Self {
        let state =
            Arc::new(Mutex::new(State { busy_since: Some(Instant::now()), ..State::default() }));
        let (sender, stop) = channel();
        let shared = Arc::clone(&state);
        let draw = move || {
            while stop.recv_timeout(REDRAW_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                lock(&shared).draw();
            }
        };
        let shown =
            wanted && stderr().is_terminal() && std::thread::Builder::new().spawn(draw).is_ok();
        Self { state, drawing: shown.then_some(sender) }
    }

    pub(crate) fn is_shown(&self) -> bool {
        self.drawing.is_some()
    }

    pub(crate) fn busy(&self) {
        lock(&self.state).busy_since.get_or_insert_with(Instant::now);
    }

    pub(crate) fn idle(&self) {
        let mut state = lock(&self.state);
        state.busy_since = None;
        state.clear();
    }

    pub(crate) fn step(&self, event: &Event) {
        lock(&self.state).step = match event {
            Event::Constructed { basis, .. } => {
                format!(
                    ", minimising at (s, ℓ) = ({}, {})",
                    basis.multiplicity(),
                    basis.list_size()
                )
            }
            Event::Guessing { radius, done, total, .. } => {
                let percent = 100.0 * *done as f64 / *total as f64;
                format!(", at radius {radius}: {:.0}% of {total} guesses", percent.floor())
            }
            _ => ", finding roots".into(),
        };
    }

    /// Counts `words` more words as done, and runs `write` while the status line is hidden.
    pub(crate) fn after_words<T>(&self, words: u64, write: impl FnOnce() -> T) -> T {
        let mut state = lock(&self.state);
        state.words += words;
        state.step.clear();
        match &state.line {
            Some(line) => line.suspend(write),
            None => write(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.idle();
    }
}
