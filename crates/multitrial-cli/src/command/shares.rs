//! `multitrial fit --shares`.

use anyhow::{Context, Result, ensure};
use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{
    Dimensions, Field, Number, Options, Secrets, ShareFormat, Shares, fit_shares,
};

use super::in_json::in_json;
use crate::args::FitArgs;
use crate::input::{read_shares, read_symbol};
use crate::output::{Hints, Page, Progress, no_dimension, note_long_search, write_secrets};

/// The moduli of GF(2^8) that most tools for secret sharing use.
const COMMON_MODULI: [u64; 2] = [0x11b, 0x11d];
/// The logarithm of the greatest chance at which shares are said to fit another modulus.
const CONVINCING: f64 = -6.0;
/// `ssss-split` scrambles only secrets of at least this many bytes.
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

    let options = search.options();
    let code = dimension.and_then(|given| Dimensions::new(shares.lines().len(), given).ok());
    // A request without a plan is refused, or met by joint decoding, in `fit_shares`.
    if let Some(plan) = code.and_then(|code| field.plan(&options, code).ok()) {
        note_long_search(&plan);
    }
    let _progress = Progress::new(true);
    let found = io.threads().install(|| fit_shares(&field, &shares, *dimension, &at, &options))?;
    let found = in_json(args, found.map_err(Into::into))?;
    let mut page = Page::default();
    if let Some(dimension) = found.dimension() {
        let hints = Hints::new(&field, &options, Dimensions::new(shares.lines().len(), dimension)?);
        write_secrets(&mut page, io.style(&field), &shares, &found, &hints);
    } else {
        no_dimension(&mut page, io.style(&field));
    }
    note_places(&mut page, &shares, &found);
    if format == ShareFormat::Bytes && field.order() == Integer::from(256u64) {
        suggest_modulus(&mut page, args, &field, &shares, &found);
    }
    if format == ShareFormat::Ssss && at == Number::ZERO {
        note_scrambling(&mut page, &shares, &found);
    }
    Ok(page)
}

/// If the shares fit `field` badly, says that they may have another modulus, and names any that fits.
fn suggest_modulus(
    page: &mut Page,
    args: &FitArgs,
    field: &Field,
    shares: &Shares,
    found: &Secrets,
) {
    let outcome = found.outcome();
    if outcome.has_answer() && !outcome.is_doubtful() && !found.is_by_symbol() {
        return;
    }
    let options = args.search.options();
    let is_better = |&modulus: &u64| {
        let wrong = wrong_shares_under(modulus, args, shares, &options);
        wrong.is_some_and(|wrong| outcome.distance().is_none_or(|so_far| wrong < so_far))
    };
    // A modulus has the terms x^8 and 1. The field refuses those that are reducible.
    let rare = (0x101..0x200).step_by(2).filter(|modulus| !COMMON_MODULI.contains(modulus));
    let moduli = COMMON_MODULI.into_iter().chain(rare);
    let mut others = moduli.filter(|&modulus| field.modulus() != Some(modulus.into()));
    match args.stream.threads().install(|| others.find(is_better)) {
        Ok(Some(modulus)) => page.note(format_args!(
            "note: the shares fit another modulus of GF(2^8); give --modulus {modulus:#x}"
        )),
        _ if outcome.count() == 0 && args.field.modulus.is_none() => page.note(format_args!(
            "note: if the shares come from a tool with another field or modulus, name it with \
             --field or --modulus"
        )),
        _ => {}
    }
}

/// The number of wrong shares under this modulus, if the shares fit it far better than chance.
///
/// A common modulus gets the whole search. The many others get one cheap trial, which allows no wrong
/// share. Without `-k` that trial takes k = n − 1, which fits whenever a lower k does.
fn wrong_shares_under(
    modulus: u64,
    args: &FitArgs,
    shares: &Shares,
    options: &Options,
) -> Option<usize> {
    let spec = FieldSpec::new(256.into()).ok()?.with_modulus(modulus.into()).ok()?;
    let field = args.field.open_spec(spec).ok()?;
    let fit = |dimension, options: &Options| {
        let found = fit_shares(&field, shares, dimension, &Number::ZERO, options).ok()?;
        Some(found.outcome()).filter(|outcome| outcome.has_answer())
    };
    if !COMMON_MODULI.contains(&modulus) {
        let dimension = args.dimension.unwrap_or(shares.lines().len() - 1);
        let outcome = fit(Some(dimension), &options.clone().radius(0))?;
        return outcome.distance().filter(|_| outcome.log10_chance() <= Some(CONVINCING));
    }
    let outcome = fit(args.dimension, options)?;
    // A few flipped bits leave it open which shares are wrong, but the search for k weighs all bytes.
    let fits = args.dimension.is_none()
        || outcome.log10_chance() <= Some(CONVINCING)
        || fit(None, options).is_some_and(|sought| sought.dimension() <= outcome.dimension());
    outcome.distance().filter(|_| fits)
}

/// Names the wrong shares by their places, if their lines do not tell them apart.
fn note_places(page: &mut Page, shares: &Shares, found: &Secrets) {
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
}

/// Says how to get the secret if `ssss-split` has scrambled it.
fn note_scrambling(page: &mut Page, shares: &Shares, found: &Secrets) {
    let ([only], Some(dimension)) = (found.candidates(), found.dimension()) else { return };
    if only.value().len() < LEAST_SCRAMBLED_BYTES {
        return;
    }
    let good =
        shares.lines().iter().enumerate().filter(|(index, _)| !only.errors().contains(index));
    let lines: Vec<_> = good.take(dimension).map(|(_, line)| line.to_string()).collect();
    page.note(format_args!(
        "note: the value is the secret only if ssss-split had -D. Without that flag it is scrambled: \
        give `ssss-combine -t {dimension}` the shares on lines {}",
        lines.join(", ")
    ));
}
