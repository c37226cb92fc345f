//! `multitrial params`.

use anyhow::{Context, Result};
use multitrial_dyn::gf::FieldSpec;
use multitrial_dyn::{Dimensions, Field, Standard, joint_params, params};

use crate::args::{ParamsArgs, ReportFormat};
use crate::output::{params_json, params_text, write_out};

pub(super) fn run(args: &ParamsArgs) -> Result<()> {
    let (length, dimension) = match args.code {
        Some(standard) => standard.size(args.length, args.dimension)?,
        None => args.length.zip(args.dimension).context("give both -n and -k")?,
    };
    let dimensions = Dimensions::new(length, dimension)?;
    let spec = args.field.map(FieldSpec::new).transpose()?.or(args.code.map(Standard::field));
    let field = spec.map(Field::new).transpose()?;
    let field = field.as_ref();
    let options = args.limits.options().search(args.search);
    let found = match args.interleave {
        Some(depth) => joint_params(dimensions, field, &options, args.radius, depth as usize)?,
        None => params(dimensions, field, &options, args.radius)?,
    };
    let write = if args.to == ReportFormat::Json { params_json } else { params_text };
    write_out(write(&found).as_bytes())
}
