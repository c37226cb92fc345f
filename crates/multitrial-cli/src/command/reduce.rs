//! `multitrial reduce`.

use anyhow::{Context, Result};
use multitrial_dyn::minimise::Reduction;
use multitrial_dyn::{Matrix, reduce};

use crate::args::{ReduceArgs, ReportFormat};
use crate::input::{read_matrix, read_shift};
use crate::output::{Progress, reduced_json, reduced_text, write_out};

pub(super) fn run(args: &ReduceArgs) -> Result<()> {
    let field = args.field.open()?;
    let shift = args
        .shift
        .as_deref()
        .map(|list| args.input.list(list, read_shift))
        .transpose()
        .context("--shift")?;
    let mut input = read_matrix(args.input.open()?, &field, args.max_degree, args.max_memory)?;
    let mut reduction = Reduction::new(args.form.into())
        .algorithm(args.algorithm.into())
        .transformation(args.transform)
        .max_bytes(args.max_memory);
    if let Some(shift) = &shift {
        // Without a row, only the shift tells how many columns there are.
        if input.row_count() == 0 {
            input = Matrix::new(shift.len(), Vec::new())?;
        }
        reduction = reduction.shift(shift);
    }
    let progress = Progress::new(true);
    let reduced = reduce(&field, &input, &reduction)?;
    drop(progress);

    match args.to {
        ReportFormat::Text => write_out(reduced_text(&reduced).as_bytes()),
        ReportFormat::Json => write_out(&reduced_json(&reduced, &field)),
    }
}
