//! `multitrial params`.

use anyhow::{Context, Result, ensure};
use multitrial::gf::FieldSpec;
use multitrial::{Dimensions, Radius, log10_chance_codewords};

use crate::args::{ParamsArgs, ReportFormat};
use crate::engine::AnyField;
use crate::output::{Reach, Summary, write_out};

pub(super) fn run(args: &ParamsArgs) -> Result<()> {
    let (length, dimension) = match args.code {
        Some(standard) => standard.size(args.length, args.dimension)?,
        None => args.length.zip(args.dimension).context("give both -n and -k")?,
    };
    let code = Dimensions::new(length, dimension)?;
    let least_binary = (length as u64).next_power_of_two().max(2).into();
    let spec = args.code.map_or_else(
        || FieldSpec::new(args.field.unwrap_or(least_binary)),
        |standard| Ok(standard.field()),
    )?;
    let order = spec.order();
    ensure!(
        order >= (length as u64).into(),
        "n = {length} needs more points than the field's {order}; choose a larger field"
    );
    let field = AnyField::new(spec)?;
    let plan = |radius: Radius| {
        let options = args.limits.options().radius(radius);
        if args.code.is_some() || args.field.is_some() {
            field.plan(&options, code)
        } else {
            options.plan(code)
        }
    };

    let (default_radius, max_radius) =
        (plan(Radius::Default)?.radius(), plan(Radius::Max)?.radius());
    let (mut least, most) = match args.radius {
        Some(radius) => plan(radius).map(|plan| (plan.radius(), plan.radius()))?,
        None => (code.unique_radius(), max_radius),
    };
    let mut reaches = Vec::new();
    while least <= most {
        let first = plan(least.into())?;
        let plan = plan(
            code.radius(first.multiplicity(), first.list_size())
                .unwrap_or(0)
                .clamp(least, most)
                .into(),
        )?;
        let (next, chance) =
            (plan.radius() + 1, log10_chance_codewords(code, &order, plan.radius()));
        reaches.push(Reach { least, plan, chance });
        least = next;
    }
    let summary = Summary { code, order, default_radius, max_radius, reaches };
    write_out(
        if args.to == ReportFormat::Json { summary.json() } else { summary.text() }.as_bytes(),
    )
}
