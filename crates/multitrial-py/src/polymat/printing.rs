//! A matrix as Python's source, and as LaTeX.

use multitrial_dyn::multitrial::polymat::Poly;
use multitrial_dyn::{Number, PolyMatrix};

/// A matrix that would take more terms than this is shown by its shape and its degree.
const MOST_TERMS: usize = 400;

/// A call that makes the matrix, with its entries as text. A large matrix gets a summary instead.
pub(super) fn source(matrix: &PolyMatrix) -> String {
    let field = matrix.field();
    let Some(rows) = short_entries(matrix) else {
        let degree =
            matrix.degree().map_or("zero".to_owned(), |degree| format!("of degree {degree}"));
        return format!(
            "<Matrix over {field}: {} × {}, {degree}>",
            matrix.row_count(),
            matrix.column_count()
        );
    };
    let row = |row: &Vec<String>| {
        format!("[{}]", Vec::from_iter(row.iter().map(|entry| format!("'{entry}'"))).join(", "))
    };
    let mut text = format!(
        "Matrix([{}], {}",
        Vec::from_iter(rows.iter().map(row)).join(",\n        "),
        field.order()
    );
    match field.modulus() {
        Some(modulus) if field.spec().characteristic() == 2.into() => {
            text += &format!(", modulus={modulus:#x}")
        }
        Some(modulus) => text += &format!(", modulus={modulus}"),
        None => {}
    }
    if rows.is_empty() && matrix.column_count() > 0 {
        text += &format!(", columns={}", matrix.column_count());
    }
    text + ")"
}

/// The matrix for a notebook, unless it is large or has no entries.
pub(super) fn latex(matrix: &PolyMatrix) -> Option<String> {
    let rows = short_entries(matrix).filter(|rows| rows.iter().any(|row| !row.is_empty()))?;
    let term = |term: &str| match term.replace('*', " ").split_once('^') {
        Some((base, exponent)) => format!("{base}^{{{exponent}}}"),
        None => term.replace('*', " "),
    };
    let entry = |entry: &String| Vec::from_iter(entry.split(" + ").map(term)).join(" + ");
    let row = |row: &Vec<String>| Vec::from_iter(row.iter().map(entry)).join(" & ");
    let body = Vec::from_iter(rows.iter().map(row)).join(r" \\ ");
    let columns = "r".repeat(matrix.column_count());
    Some(format!(r"$\displaystyle \left(\begin{{array}}{{{columns}}} {body} \end{{array}}\right)$"))
}

/// The text of each entry, or `None` if there are too many terms to show. A zero counts as a term.
fn short_entries(matrix: &PolyMatrix) -> Option<Vec<Vec<String>>> {
    let mut room = MOST_TERMS.checked_sub(matrix.row_count() * matrix.column_count().max(1))?;
    let mut text = |row, column| {
        let coefficients = Vec::from_iter(matrix.entry(row, column)?.iter());
        let terms = coefficients.iter().filter(|&number| *number != Number::ZERO).count();
        room = room.checked_sub(terms.saturating_sub(1))?;
        Some(Poly::from(coefficients).to_string())
    };
    (0..matrix.row_count())
        .map(|row| (0..matrix.column_count()).map(|column| text(row, column)).collect())
        .collect()
}
