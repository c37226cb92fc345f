//! The result of `reduce`.

use multitrial::polymat::{Poly, PolyMatrix};

use super::{OutputFormat, Style};
use crate::engine::{AnyField, Matrix, Reduced};

pub(crate) fn reduced_text(Reduced { basis, transformation }: &Reduced) -> String {
    let transform =
        transformation.as_ref().map(|matrix| format!("# transform\n{}\n", text(matrix)));
    format!("# rank {}\n{}\n{}", basis.len(), text(basis), transform.unwrap_or_default())
}

pub(crate) fn reduced_json(reduced: &Reduced, field: &AnyField) -> Vec<u8> {
    let style = Style::new(field, OutputFormat::Json);
    let json = |out: &mut Vec<u8>, matrix: &Matrix| {
        style.list(out, false, matrix.iter(), |out, row| {
            style.list(out, false, row.iter(), |out, entry| style.symbols(out, entry))
        })
    };
    let mut out = format!("{{\"rank\":{},\"matrix\":", reduced.basis.len()).into_bytes();
    json(&mut out, &reduced.basis);
    if let Some(transformation) = &reduced.transformation {
        out.extend(b",\"transform\":");
        json(&mut out, transformation);
    }
    out.extend(b"}\n");
    out
}

fn text(matrix: &Matrix) -> String {
    let (rows, columns) = (matrix.len(), matrix.first().map_or(0, Vec::len));
    // An `Integer` takes 128 bytes, whatever its value.
    if matrix.iter().flatten().all(|entry| entry.small().is_some()) {
        let entry = |i: usize, j: usize| Vec::from_iter(matrix[i][j].small().into_iter().flatten());
        PolyMatrix::from_fn(rows, columns, |i, j| Poly::from(entry(i, j))).to_string()
    } else {
        let entry = |i: usize, j: usize| Vec::from_iter(matrix[i][j].integers());
        PolyMatrix::from_fn(rows, columns, |i, j| Poly::from(entry(i, j))).to_string()
    }
}
