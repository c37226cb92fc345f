//! The speed goals.

use multitrial::gf::{Backend, Binary8, Binary16, FiniteField, Prime16, Prime32, Prime256};
use multitrial::{Code, Options, Spread, Standard};

use crate::{Minimisation, Words, Workload, lattice};

/// The prime 15 · 2^27 + 1.
pub const BABY_BEAR: u32 = 2_013_265_921;

/// What a row times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Decoding an evaluation code over the field of this order. The numbers are n, k, the radius,
    /// and the errors in each word.
    Decode(&'static str, [usize; 4]),
    /// Decoding CCSDS (255, 223), with this radius and as many errors. A search is allowed.
    Ccsds(usize),
    /// Reducing an 8 × 8 [`lattice`] of degree 4096.
    WeakPopov,
}

/// A task, and its goal.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// A short description.
    pub name: &'static str,
    /// The task.
    pub task: Task,
    /// The most time that the task should take. The unit Y is libfec's time for one RS(255, 223)
    /// word with 16 errors.
    pub goal: f64,
    /// How many different words to take.
    words: usize,
}

const fn row(name: &'static str, task: Task, goal: f64, words: usize) -> Row {
    Row { name, task, goal, words }
}

/// Every goal.
pub const ROWS: [Row; 14] = [
    row("(16,4), GF(2^8), 8 errors", Task::Decode("256", [16, 4, 8, 8]), 0.25, 4096),
    row("(64,25), GF(2^8), 23 errors", Task::Decode("256", [64, 25, 23, 23]), 0.8, 512),
    row("(255,120), GF(2^8), 74 errors", Task::Decode("256", [255, 120, 74, 74]), 1.5, 256),
    row("(255,120), GF(2^8), 67 errors", Task::Decode("256", [255, 120, 74, 67]), 0.3, 1024),
    row("(255,120), F_257, 74 errors", Task::Decode("257", [255, 120, 74, 74]), 5.0, 128),
    row("CCSDS, 16 errors", Task::Ccsds(16), 0.12, 1024),
    row("CCSDS, 17 errors", Task::Ccsds(17), 10.0, 1024),
    row(
        "(4096,1024), GF(2^16), 1844 errors",
        Task::Decode("2^16", [4096, 1024, 1844, 1844]),
        1200.0,
        16,
    ),
    row(
        "(4096,1024), F_2013265921, 1844 errors",
        Task::Decode("2013265921", [4096, 1024, 1844, 1844]),
        2900.0,
        16,
    ),
    row("(100,25), 2^256-189, 45 errors", Task::Decode("2^256-189", [100, 25, 45, 45]), 400.0, 32),
    row("weak Popov, 8×8, degree 4096", Task::WeakPopov, 2300.0, 1),
    row("(255,120), GF(2^8), 78 errors", Task::Decode("256", [255, 120, 78, 78]), 90.0, 32),
    row("(255,191), GF(2^8), 34 errors", Task::Decode("256", [255, 191, 34, 34]), 18.0, 64),
    row("CCSDS, 18 errors, by search", Task::Ccsds(18), 2500.0, 4),
];

/// Something to do with a row's workload, whatever its field.
trait Visitor {
    type Output;
    /// Takes the words of a code whose work is done by quadratic algorithms.
    fn quadratic<F: FiniteField + 'static>(words: Words<F>) -> Self::Output;
    /// Takes work that is done by Fourier transforms.
    fn quasi_linear(work: impl Workload + 'static) -> Self::Output;
}

/// Hides the workload's field behind a box.
struct Boxed;

impl Visitor for Boxed {
    type Output = Box<dyn Workload>;
    fn quadratic<F: FiniteField + 'static>(words: Words<F>) -> Self::Output {
        Box::new(words)
    }
    fn quasi_linear(work: impl Workload + 'static) -> Self::Output {
        Box::new(work)
    }
}

struct CountMultiplications;

impl Visitor for CountMultiplications {
    type Output = Option<f64>;
    fn quadratic<F: FiniteField + 'static>(words: Words<F>) -> Option<f64> {
        Some(words.multiplications())
    }
    fn quasi_linear(_: impl Workload + 'static) -> Option<f64> {
        None
    }
}

impl Row {
    /// The row's work on this back end, which must be available. The row's radius is added to
    /// `options`.
    pub fn workload(&self, backend: Backend, options: Options) -> Box<dyn Workload> {
        self.build::<Boxed>(backend, options).expect("the row names a code")
    }

    /// The mean number of multiplications for a word. `None` where Fourier transforms do the work,
    /// since a counting field has no transform.
    pub fn multiplications(&self) -> Option<f64> {
        self.build::<CountMultiplications>(Backend::best(), Options::new())
            .expect("the row names a code")
    }

    /// The arguments that make the command do the row's task.
    pub fn arguments(&self) -> String {
        match self.task {
            Task::Decode(field, [n, k, radius, _]) => {
                format!("decode --field {field} -n {n} -k {k} --radius {radius} --threads 1")
            }
            Task::Ccsds(radius) => {
                format!("decode --code ccsds --radius {radius} --search --threads 1")
            }
            Task::WeakPopov => format!("reduce --field {BABY_BEAR}"),
        }
    }

    /// Whether the row's symbols are bytes, so that the command can use its raw format.
    pub fn is_raw(&self) -> bool {
        matches!(self.task, Task::Decode("256", _) | Task::Ccsds(_))
    }

    fn build<V: Visitor>(
        &self,
        backend: Backend,
        options: Options,
    ) -> Result<V::Output, multitrial::Error> {
        let (order, [n, k, radius, errors]) = match self.task {
            Task::Decode(order, sizes) => (order, sizes),
            Task::Ccsds(radius) => {
                let code = Standard::Ccsds.code(
                    Binary8::with_modulus(0x187)?.with_backend(backend)?,
                    None,
                    None,
                )?;
                let options = options.search(true).spread(Spread::Never);
                return Ok(V::quadratic(Words::new(
                    code,
                    options.radius(radius),
                    radius,
                    self.words,
                )));
            }
            Task::WeakPopov => {
                let field = Prime32::new(BABY_BEAR)?.with_backend(backend)?;
                return Ok(V::quasi_linear(Minimisation::new(
                    field.clone(),
                    lattice(&field, 8, 4096),
                    vec![0; 8],
                    4096,
                )));
            }
        };
        macro_rules! words {
            ($field:expr) => {
                Words::new(
                    Code::new($field?.with_backend(backend)?, n, k)?,
                    options.radius(radius),
                    errors,
                    self.words,
                )
            };
        }
        Ok(match order {
            "256" => V::quadratic(words!(Binary8::new(8))),
            "257" => V::quadratic(words!(Prime16::new(257))),
            "2^16" => V::quasi_linear(words!(Binary16::new(16))),
            "2013265921" => V::quasi_linear(words!(Prime32::new(BABY_BEAR))),
            _ => V::quadratic(words!(Prime256::new(order.parse().unwrap_or_default()))),
        })
    }
}
