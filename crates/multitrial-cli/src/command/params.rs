//! `multitrial params`.

use anyhow::{Context, Result, ensure};
use multitrial_dyn::{Dimensions, Params, code_params, joint_params, params};

use crate::args::{InputArgs, ParamsArgs, ReportFormat};
use crate::output::{params_json, params_text, write_out};

pub(super) fn run(args: &ParamsArgs) -> Result<()> {
    let write = if args.to == ReportFormat::Json { params_json } else { params_text };
    write_out(write(&plan(args)?).as_bytes())
}

fn plan(args: &ParamsArgs) -> Result<Params> {
    let ParamsArgs { code, limits, .. } = args;
    let options = limits.options().search(args.search);
    let builder = code
        .is_more_than_a_size()
        .then(|| code.resolve(limits, &InputArgs::default()))
        .transpose()?;
    let dimensions = match &builder {
        Some(builder) if builder.is_subcode() => {
            ensure!(
                args.interleave.is_none(),
                "the words of a subfield subcode are not decoded together; drop --interleave"
            );
            return Ok(code_params(&builder.build()?, &options, args.radius)?);
        }
        Some(builder) => builder.dimensions()?,
        None => {
            let (length, dimension) =
                code.length.zip(code.dimension).context("give both -n and -k")?;
            Dimensions::new(length, dimension)?
        }
    };
    let field = builder.as_ref().map(|builder| builder.field());
    Ok(match args.interleave {
        Some(depth) => joint_params(dimensions, field, &options, args.radius, depth as usize)?,
        None => params(dimensions, field, &options, args.radius)?,
    })
}
