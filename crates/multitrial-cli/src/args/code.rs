//! The flags that name a code.

use anyhow::{Context, Result, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use multitrial::gf::Integer;
use multitrial::{Cyclic, Standard};

use super::field::FieldArgs;
use super::io::InputArgs;
use super::search::LimitArgs;
use crate::engine::{AnyField, CodeKind, CodeSpec};
use crate::input::read_symbol_list;

#[derive(Debug, Args)]
pub(crate) struct CodeArgs {
    /// A standard code. Its message is the first K symbols
    #[arg(long, value_name = "NAME", value_parser = standard_parser(), ignore_case = true)]
    #[arg(conflicts_with_all = ["field", "modulus", "points", "multipliers", "first_root", "root_step", "generator"])]
    code: Option<Standard>,
    #[command(flatten)]
    field: FieldArgs,
    /// The symbols in a word. The points are 1 to N, or all elements from 0 if N is the order
    #[arg(short = 'n', long, value_name = "N")]
    length: Option<usize>,
    /// The symbols in a message: the coefficients, constant first
    #[arg(short = 'k', long, value_name = "K", required_unless_present = "code")]
    dimension: Option<usize>,
    /// Distinct evaluation points: 1,5,9 or 0..15 (both ends included) or @FILE
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    points: Option<String>,
    /// A non-zero multiplier for each point [default: ones]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    multipliers: Option<String>,
    /// A cyclic code, maybe shortened, with the roots G^(S·(B + i)). Its message is the first K symbols
    #[arg(long, value_name = "B", conflicts_with_all = ["points", "multipliers"])]
    first_root: Option<u64>,
    /// The step between a cyclic code's roots [default: 1]
    #[arg(long, value_name = "S", requires = "first_root")]
    root_step: Option<u64>,
    /// The element whose powers are a cyclic code's roots [default: x, or 2 in a prime field]
    #[arg(long, value_name = "G", requires = "first_root")]
    generator: Option<Integer>,
}

pub(super) fn standard_parser() -> impl TypedValueParser<Value = Standard> {
    PossibleValuesParser::new(Standard::ALL.iter().map(|standard| standard.name()))
        .try_map(|name| name.parse())
}

impl CodeArgs {
    /// The field, and the description of the code over it.
    pub(crate) fn resolve(
        &self,
        limits: &LimitArgs,
        input: &InputArgs,
    ) -> Result<(AnyField, CodeSpec)> {
        if let Some(standard) = self.code {
            let (length, dimension) = standard.size(self.length, self.dimension)?;
            let spec = CodeSpec { length, dimension, kind: CodeKind::Standard(standard) };
            return Ok((self.field.open_spec(standard.field())?, spec));
        }
        let field = self.field.open()?;
        let list = |flag: &'static str, text: &Option<String>| {
            let read = |text| {
                read_symbol_list(text, &field, limits.max_length, input.max_line()).context(flag)
            };
            text.as_deref().map(read).transpose()
        };
        let (points, multipliers) =
            (list("--points", &self.points)?, list("--multipliers", &self.multipliers)?);
        let listed = points.as_ref().map(|points| points.len());
        let length = self
            .length
            .or(listed)
            .context("give the length with -n, or the points with --points")?;
        if let Some(listed) = listed {
            ensure!(
                listed == length,
                "-n is {length}, but --points lists {listed}; a range includes both its ends"
            );
        }
        let kind = match self.first_root {
            Some(first) => {
                let roots = Cyclic::new(first).root_step(self.root_step.unwrap_or(1));
                CodeKind::Cyclic(Box::new(
                    self.generator.into_iter().fold(roots, Cyclic::generator),
                ))
            }
            None => CodeKind::Evaluation { points, multipliers },
        };
        let dimension = self.dimension.context("give the dimension with -k")?;
        Ok((field, CodeSpec { length, dimension, kind }))
    }
}
