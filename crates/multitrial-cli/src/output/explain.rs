//! The steps of `--explain`, as the paper's worked example shows them.

use std::fmt::Write as _;

use multitrial_dyn::multitrial::Step;
use multitrial_dyn::{Event, Shape};

/// The lines that explain an event, without a final newline. An event that is not shown gives
/// `None`.
pub(crate) fn explain(event: &Event) -> Option<String> {
    Some(match *event {
        Event::Constructed { step, basis: ref shape, .. } => {
            let name = match step {
                None => "basis A",
                Some(Step::RaiseListSize) => "micro-step I",
                Some(Step::Rational) => "rational step",
                Some(Step::Interpolate { .. }) => "interpolant basis",
                Some(Step::Multiply { .. }) if shape.is_rational() => "rational product step",
                Some(Step::Multiply { .. }) => "product step",
                Some(_) => "micro-step II",
            };
            let radius = shape.radius().map_or("none".into(), |radius| radius.to_string());
            let multiplicity = shape.multiplicity();
            let list_size = shape.list_size();
            let defect = shape.defect();
            format!(
                "{name}: (s, ℓ, τ) = ({multiplicity}, {list_size}, {radius}), defect {defect}{}",
                degree_tables(shape)
            )
        }
        Event::Minimised { row_reductions: reductions, basis: ref shape, .. } => {
            format!("  minimised in {reductions} row reductions{}", degree_tables(shape))
        }
        Event::Trial { step, radius, roots, found, .. } => {
            let name = match step {
                Step::OneMore => "one more error",
                Step::Guess { .. } => "after all guesses",
                _ => "root finding",
            };
            format!("  {name}: {roots} found, {found} within distance {radius}")
        }
        Event::Guessing { radius, done: 0, total, .. } => {
            format!("search: τ = {radius}, by {total} guesses")
        }
        _ => return None,
    })
}

/// The matrix of degrees, beside the matrix of weighted degrees. A dot stands for the zero
/// polynomial.
fn degree_tables(shape: &Shape) -> String {
    let cell = |degree: Option<usize>, weight: i64| {
        degree.map_or(".".into(), |degree| (degree as i64 + weight).to_string())
    };
    let weighted = |row: &[Option<usize>]| {
        row.iter()
            .zip(shape.shift())
            .map(|(&degree, &weight)| cell(degree, weight))
            .collect::<Vec<_>>()
    };
    let width = 1 + shape
        .degrees()
        .iter()
        .flat_map(|row| weighted(row))
        .map(|cell| cell.len())
        .max()
        .unwrap_or(0);
    let aligned = |cells: Vec<String>| {
        cells.iter().fold(String::new(), |line, cell| format!("{line}{cell:>width$}"))
    };
    let mut text = String::new();
    for (index, row) in shape.degrees().iter().enumerate() {
        let [left, right] = if index == 0 { ["degrees", "weighted"] } else { [""; 2] };
        let plain = aligned(row.iter().map(|&degree| cell(degree, 0)).collect());
        _ = write!(text, "\n    {left:7} [{plain} ]  {right:8} [{} ]", aligned(weighted(row)));
    }
    text
}
