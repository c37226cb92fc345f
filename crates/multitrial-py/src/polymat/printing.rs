//! A matrix as a table, as Python's source, and as LaTeX.

use multitrial_dyn::multitrial::polymat::Poly;
use multitrial_dyn::{Number, PolyMatrix, Symbols};

/// A matrix that would take more terms than this is shown by its shape and its degree.
const MOST_TERMS: usize = 400;

/// The most characters that the table of a matrix may have.
const MOST_CHARACTERS: u64 = 1 << 30;
/// The most characters in a term apart from its coefficient, as in ` + *x^16777216`.
const TERM_CHARACTERS: u64 = 14;

/// Every entry, in aligned columns. It is `None` if the text would be too long to hold, which a
/// single long entry can cause, since it widens its whole column.
pub(super) fn table(matrix: &PolyMatrix) -> Option<String> {
    let numbers = matrix.to_matrix();
    let most_terms =
        |column: usize| numbers.rows().iter().map(|row| term_count(&row[column])).max();
    let terms_in_line: usize = (0..numbers.column_count()).filter_map(most_terms).sum();
    let digits = matrix.field().order().to_string().len() as u64;
    let characters = numbers.row_count() as u64 * terms_in_line as u64 * (digits + TERM_CHARACTERS);
    (characters <= MOST_CHARACTERS).then(|| numbers.to_string())
}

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

/// The number of terms that are written. A zero polynomial counts as one.
fn term_count(entry: &Symbols) -> usize {
    entry.iter().filter(|number| *number != Number::ZERO).count().max(1)
}

/// The text of each entry, or `None` if there are too many terms to show.
fn short_entries(matrix: &PolyMatrix) -> Option<Vec<Vec<String>>> {
    if matrix.row_count() > MOST_TERMS {
        return None;
    }
    let mut room = MOST_TERMS;
    let mut text = |row, column| {
        let entry = matrix.entry(row, column)?;
        room = room.checked_sub(term_count(&entry))?;
        Some(Poly::from(Vec::from_iter(entry.iter())).to_string())
    };
    (0..matrix.row_count())
        .map(|row| (0..matrix.column_count()).map(|column| text(row, column)).collect())
        .collect()
}
