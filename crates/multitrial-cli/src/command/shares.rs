//! `multitrial fit --shares`.

use anyhow::{Context, Result, ensure};
use multitrial_dyn::{Dimensions, Number, ShareFormat, fit_shares};

use super::fit::in_json;
use crate::args::FitArgs;
use crate::input::{read_shares, read_symbol};
use crate::output::{Hints, Page, Progress, no_dimension, write_secrets};

/// `ssss-split` leaves a secret of under 64 bits as it is, even without `-D`.
const LEAST_SCRAMBLED_BYTES: usize = 8;

pub(super) fn fit(args: &FitArgs, format: ShareFormat) -> Result<Page> {
    let FitArgs { field, dimension, at, search, stream: io, .. } = args;
    let is_named = field.field.is_some() || field.modulus.is_some();
    ensure!(
        !is_named || format == ShareFormat::Bytes,
        "--shares {format} has a field of its own; drop --field and --modulus"
    );
    let shares =
        read_shares(io.input.open()?, format, search.limits.max_length).map_err(Into::into);
    let shares = in_json(args, shares)?;
    let field = match is_named {
        true => field.open_order(field.field.unwrap_or(256.into()))?,
        false => field.open_spec(in_json(args, shares.field().map_err(Into::into))?)?,
    };
    let at =
        at.as_deref().map_or(Ok(Number::ZERO), |at| read_symbol(at, &field)).context("--at")?;

    let (options, _progress, mut page) = (search.options(), Progress::new(true), Page::default());
    let found = io.threads().install(|| fit_shares(&field, &shares, *dimension, &at, &options))?;
    let found = in_json(args, found.map_err(Into::into))?;
    let Some(dimension) = found.dimension() else {
        no_dimension(&mut page, io.style(&field));
        return Ok(page);
    };
    let hints = Hints::new(&field, &options, Dimensions::new(shares.lines().len(), dimension)?);
    write_secrets(&mut page, io.style(&field), &shares, &found, &hints);

    if let [only] = found.candidates()
        && !only.errors().is_empty()
        && shares.lines().windows(2).any(|pair| pair[0] == pair[1])
    {
        let places: Vec<_> = only.errors().iter().map(|index| (index + 1).to_string()).collect();
        page.note(format_args!(
            "note: a line has several shares. Counted from 1, the wrong ones are {}",
            places.join(", ")
        ));
    }
    if let ([only], ShareFormat::Ssss, true) = (found.candidates(), format, at == Number::ZERO)
        && only.value().len() >= LEAST_SCRAMBLED_BYTES
    {
        let good =
            shares.lines().iter().enumerate().filter(|(index, _)| !only.errors().contains(index));
        let lines: Vec<_> = good.take(dimension).map(|(_, line)| line.to_string()).collect();
        page.note(format_args!(
            "note: the value is the secret only if ssss-split had -D. Without that flag it is scrambled: \
            give `ssss-combine -t {dimension}` the shares on lines {}",
            lines.join(", ")
        ));
    }
    Ok(page)
}
