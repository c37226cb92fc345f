//! The result of `reduce`.

use multitrial_dyn::{Field, Matrix, Reduced};

use crate::output::{OutputFormat, Style};

pub(crate) fn reduced_text(reduced: &Reduced) -> String {
    let transform = reduced.transformation().map(|matrix| format!("# transform\n{matrix}\n"));
    format!("# rank {}\n{}\n{}", reduced.rank(), reduced.basis(), transform.unwrap_or_default())
}

pub(crate) fn reduced_json(reduced: &Reduced, field: &Field) -> Vec<u8> {
    let style = Style::new(field, OutputFormat::Json, false);
    let json = |out: &mut Vec<u8>, matrix: &Matrix| {
        style.list(out, false, matrix.rows().iter(), |out, row| {
            style.list(out, false, row.iter(), |out, entry| style.symbols(out, entry))
        })
    };
    let mut out = format!("{{\"rank\":{},\"matrix\":", reduced.rank()).into_bytes();
    json(&mut out, reduced.basis());
    if let Some(transformation) = reduced.transformation() {
        out.extend(b",\"transform\":");
        json(&mut out, transformation);
    }
    out.extend(b"}\n");
    out
}
