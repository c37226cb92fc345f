//! `multitrial reduce`.

use anyhow::{Context, Result};
use multitrial::gf::Integer;
use multitrial::minimise::Reduction;
use multitrial::polymat::{Poly, PolyMatrix};

use crate::args::{ReduceArgs, ReportFormat};
use crate::engine::{Matrix, Reduced};
use crate::input::{read_matrix, read_shift};
use crate::output::{OutputFormat, Page, Progress, Style};

pub(super) fn run(args: &ReduceArgs) -> Result<()> {
    let (field, max_line) = (args.field.open()?, args.input.max_line());
    let shift = args
        .shift
        .as_deref()
        .map(|list| read_shift(list, max_line))
        .transpose()
        .context("--shift")?;
    let mut input =
        read_matrix(args.input.open()?, &field, args.max_degree, max_line, args.max_memory)?;
    let mut reduction = Reduction::new(args.form.into())
        .algorithm(args.algorithm.into())
        .transformation(args.transform)
        .max_bytes(args.max_memory);
    if let Some(shift) = &shift {
        // Without a row, only the shift tells how many columns there are.
        input.columns = if input.rows.is_empty() { shift.len() } else { input.columns };
        reduction = reduction.shift(shift);
    }
    let progress = Progress::new(true);
    let Reduced { basis, transformation } = field.reduce(&input, &reduction)?;
    drop(progress);

    let (mut page, rank) = (Page::default(), basis.len());
    if args.to == ReportFormat::Json {
        let style = Style::new(&field, OutputFormat::Json);
        page.print(format_args!("{{\"rank\":{rank},\"matrix\":"));
        json(&mut page.out, style, &basis);
        if let Some(transformation) = &transformation {
            page.out.extend(b",\"transform\":");
            json(&mut page.out, style, transformation);
        }
        page.out.extend(b"}\n");
    } else {
        page.print(format_args!("# rank {rank}\n{}\n", text(&basis)));
        if let Some(transformation) = &transformation {
            page.print(format_args!("# transform\n{}\n", text(transformation)));
        }
    }
    page.write()
}

fn json(out: &mut Vec<u8>, style: Style, matrix: &Matrix) {
    out.push(b'[');
    for (i, row) in matrix.iter().enumerate() {
        out.extend(if i == 0 { &b"["[..] } else { b",[" });
        for (j, entry) in row.iter().enumerate() {
            out.extend((j > 0).then_some(b','));
            style.symbols(out, entry);
        }
        out.push(b']');
    }
    out.push(b']');
}

fn text(matrix: &Matrix) -> String {
    let (rows, columns) = (matrix.len(), matrix.first().map_or(0, Vec::len));
    if matrix.iter().flatten().all(|entry| entry.small().is_some()) {
        PolyMatrix::from_fn(rows, columns, |i, j| {
            Poly::from(matrix[i][j].small().into_iter().flatten().collect::<Vec<_>>())
        })
        .to_string()
    } else {
        PolyMatrix::from_fn(rows, columns, |i, j| {
            Poly::from(matrix[i][j].integers().collect::<Vec<Integer>>())
        })
        .to_string()
    }
}
