//! `multitrial fit`, which decodes one word whose evaluation points come from the input too.

use anyhow::{Context, Result, ensure};
use multitrial_dyn::{CodeBuilder, Decoder, least_dimension};

use super::in_json::in_json;
use super::run::Run;
use super::shares;
use crate::args::FitArgs;
use crate::input::{Batch, Entry, Extra, Place, read_points, read_symbol};
use crate::output::{Fitted, Page, Progress, Status, no_dimension};

pub(super) fn run(args: &FitArgs) -> Result<Status> {
    let page = match args.shares {
        Some(format) => shares::fit(args, format)?,
        None => fit(args)?,
    };
    page.write()?;
    page.tally.warn();
    Ok(page.tally.status())
}

fn fit(args: &FitArgs) -> Result<Page> {
    let FitArgs { field, dimension, at, search, stream: io, .. } = args;
    let field = field.open()?;
    let options = search.options();
    let max_length = search.limits.max_length;
    io.check(&field)?;
    let at = at.as_deref().map(|at| read_symbol(at, &field)).transpose().context("--at")?;
    let points =
        read_points(io.input.open()?, &field, io.spelling(), args.alternatives, max_length);
    let points = in_json(
        args,
        points.map_err(Into::into).and_then(|points| {
            let count = points.xs.len();
            let least = dimension.unwrap_or(0);
            ensure!(
                count >= least,
                "-k is {least}, but the points number only {count}; give more, or lower -k"
            );
            Ok(points)
        }),
    )?;

    let progress = Progress::new(!search.explain);
    let mut page = Page::default();
    let find_dimension =
        || least_dimension(&field, &points.xs, &points.ys, &points.erased, &options);
    let Some(found) = dimension.map_or_else(find_dimension, |given| Ok(Some(given)))? else {
        no_dimension(&mut page, io.style(&field));
        return Ok(page);
    };
    let code = CodeBuilder::new(&field).points(points.xs.clone()).dimension(found);
    let decoder = Decoder::for_builder(&code.max_length(max_length), &options)?;
    let fitted = Fitted { xs: &points.xs, at, sought: dimension.is_none() };
    let batch = Batch {
        symbols: points.ys,
        entries: vec![Entry {
            place: Place::Line(1),
            erased: Ok(points.erased),
            extra: Extra::Alternatives(points.alternatives),
        }],
    };
    let mut run = Run::new(&decoder, &options, search, io, &progress);
    run.report.fitted = Some(fitted);
    run.words(&batch, 0..1, 0, &mut page);
    if dimension.is_none() && decoder.code().dimension() == 1 && page.tally.corrected > 0 {
        page.note(format_args!("warning: k = 1 fits any points that have equal values, as blanked or copied points do; give -k"));
    }
    Ok(page)
}
