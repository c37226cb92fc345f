//! A sweep over the sizes and degrees of every operation, which names each sudden change in its
//! time.

use anyhow::Result;
use benches::BABY_BEAR;
use multitrial::gf::{Binary16, FiniteField, Prime16, Prime32};

use super::operations::{Call, Inputs, OPERATIONS, Operation};
use crate::table::Table;
use crate::timing::seconds;

/// A step is a cliff if the time rises by this factor more than the step explains, or falls by it.
const CLIFF: f64 = 2.5;
/// A step explains a rise by the ratios of the sizes and of the degrees, to these powers.
const EXPONENTS: [f64; 2] = [3.0, 1.0];
/// Shorter times than this are mostly fixed costs, and their steps are not judged.
const LEAST_SECONDS: f64 = 50e-6;
/// A short call is repeated for this long, and keeps its best time.
const SECONDS_A_POINT: f64 = 0.003;
/// A step that looks like a cliff is timed this many more times, as noise can look the same.
const RETAKES: usize = 3;
/// Sums and transposes of more coefficients than this leave the cache, and then time only the
/// memory.
const MOST_COPIED_COEFFICIENTS: usize = 1 << 17;
const MOST_ROWS: usize = 256;
const GREATEST_DEGREE: usize = 1 << 15;

/// The inputs of a series, of which either the size or the degree rises.
#[derive(Clone, Copy)]
enum Series {
    Degrees { size: usize },
    Sizes { degree: usize },
}

const SERIES: [(Series, &str); 3] = [
    (Series::Degrees { size: 4 }, "By degree, m = 4"),
    (Series::Degrees { size: 16 }, "By degree, m = 16"),
    (Series::Sizes { degree: 16 }, "By m, degree 16"),
];

/// A step between neighbouring inputs, as their sizes and degrees.
struct Step {
    inputs: [[usize; 2]; 2],
    /// The unexplained rise of the time, or its fall, as a factor of at least 1.
    steepness: f64,
}

/// Runs the sweep. A series ends after a call that takes over `patience` seconds.
pub(crate) fn run(patience: f64) -> Result<Table> {
    let note = format!(
        "The steepest step of each series, on random dense matrices of m rows. Neighbouring inputs differ \
        by at most half. A rise in time is divided by the rise in m³ times the degree. A rise or a fall \
        by over {CLIFF} is a cliff. Sums and transposes stop before they leave the cache."
    );
    let columns = ["Work"].into_iter().chain(SERIES.map(|(_, title)| title));
    let mut table = Table::new("Cliffs in polynomial matrices", note, columns);
    let mut cliffs = Vec::new();
    for (name, prime) in [("F_2013265921", BABY_BEAR), ("F_2147483647", (1 << 31) - 1)] {
        sweep(&mut table, &mut cliffs, name, &Prime32::new(prime)?, patience);
    }
    sweep(&mut table, &mut cliffs, "F_2", &Prime16::new(2)?, patience);
    sweep(&mut table, &mut cliffs, "GF(2^16)", &Binary16::new(16)?, patience);
    if cliffs.is_empty() {
        table.add_note("No operation has a cliff.");
    }
    cliffs.iter().for_each(|cliff| table.add_note(cliff));
    Ok(table)
}

fn sweep<F: FiniteField>(
    table: &mut Table,
    cliffs: &mut Vec<String>,
    field_name: &str,
    field: &F,
    patience: f64,
) {
    for (operation, name) in OPERATIONS {
        let work = format!("{name}, {field_name}");
        let cells = SERIES.map(|(series, _)| {
            let steps = steps(field, operation, series, patience);
            for step in steps.iter().filter(|step| step.steepness > CLIFF) {
                let [[m, d], [next_m, next_d]] = step.inputs;
                cliffs.push(format!(
                    "Cliff: {work}, by {:.1} from m = {m} at degree {d} to m = {next_m} at degree {next_d}.",
                    step.steepness
                ));
            }
            steps.iter().map(|step| step.steepness).reduce(f64::max)
        });
        table.push(&work, cells);
    }
}

/// The steps of a series, as far as patience and the limits on memory allow.
fn steps<F: FiniteField>(
    field: &F,
    operation: Operation,
    series: Series,
    patience: f64,
) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut previous: Option<([usize; 2], Call<'_>, f64)> = None;
    let only_copies = matches!(operation, Operation::Sum | Operation::Transpose);
    for input in series.inputs() {
        if only_copies && input[0] * input[0] * input[1] > MOST_COPIED_COEFFICIENTS {
            break;
        }
        let call = Inputs::new(field).prepare(operation, input[0], input[1]);
        let Some(mut time) = best_time(&call) else { break };
        if let Some((earlier, earlier_call, mut earlier_time)) =
            previous.filter(|&(.., time)| time >= LEAST_SECONDS)
        {
            let inputs = [earlier, input];
            for _ in 0..RETAKES {
                if steepness(inputs, time / earlier_time) > CLIFF {
                    earlier_time =
                        earlier_time.min(best_time(&earlier_call).unwrap_or(earlier_time));
                    time = time.min(best_time(&call).unwrap_or(time));
                }
            }
            steps.push(Step { inputs, steepness: steepness(inputs, time / earlier_time) });
        }
        if time > patience {
            break;
        }
        previous = Some((input, call, time));
    }
    steps
}

fn steepness([before, after]: [[usize; 2]; 2], time_ratio: f64) -> f64 {
    let growth = |i: usize| (after[i] as f64 / before[i] as f64).powf(EXPONENTS[i]);
    (time_ratio / (growth(0) * growth(1))).max(1.0 / time_ratio).max(1.0)
}

/// The seconds of one call; `None` if the input is refused.
fn best_time(call: &Call<'_>) -> Option<f64> {
    let mut best = f64::INFINITY;
    let mut spent = 0.0;
    while spent < SECONDS_A_POINT {
        let mut is_accepted = false;
        let time = seconds(|| is_accepted = call());
        best = best.min(is_accepted.then_some(time)?);
        spent += time;
    }
    Some(best)
}

impl Series {
    /// The sizes and degrees. Transforms double at powers of two, so the degrees have each power of
    /// two and the number just below it.
    fn inputs(self) -> Vec<[usize; 2]> {
        let powers = |most: usize| (2..=most.ilog2()).map(|bits| 1usize << bits);
        match self {
            Self::Degrees { size } => {
                let degrees = powers(GREATEST_DEGREE).flat_map(|n| [n - 1, n, n + n / 2]);
                degrees.map(|degree| [size, degree]).collect()
            }
            Self::Sizes { degree } => {
                let sizes = powers(MOST_ROWS).flat_map(|n| [n, n + n / 4, n + n / 2]);
                sizes.map(|size| [size, degree]).collect()
            }
        }
    }
}
