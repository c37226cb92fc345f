//! The rows that a spreadsheet adds below its data. Such rows look like points.

use multitrial_dyn::Symbols;

const LABELS: [&str; 8] =
    ["average", "avg", "count", "mean", "median", "subtotal", "sum", "totals"];
/// A sum of fewer terms could be chance: x = 1, 2, 3 on a line through the origin ends with its sums.
const LEAST_TERMS: usize = 3;

pub(super) fn is_total_label(cell: &str) -> bool {
    let label = cell.trim_end_matches(':').to_lowercase();
    LABELS.contains(&label.as_str()) || label.split(' ').any(|word| word == "total")
}

/// Whether the last number is the sum of the others, which gives away a total under any label.
pub(super) fn ends_with_sum(column: &Symbols) -> bool {
    let numbers = column.as_slice().to_vec::<u64>();
    numbers.as_deref().and_then(<[u64]>::split_last).is_some_and(|(&last, terms)| {
        terms.iter().filter(|&&term| term > 0).count() >= LEAST_TERMS
            && terms.iter().try_fold(0u64, |sum, &term| sum.checked_add(term)) == Some(last)
    })
}
