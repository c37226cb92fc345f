//! The flags that name a code.

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use multitrial_dyn::gf::Integer;
use multitrial_dyn::{Code, CodeBuilder, Cyclic, Standard};

use super::field::FieldArgs;
use super::io::InputArgs;
use super::search::LimitArgs;
use crate::input::{Coefficients, read_symbol_list};

#[derive(Debug, Args)]
#[command(next_help_heading = "The code", group = ArgGroup::new("cyclic").args(["code", "first_root"]).multiple(true))]
pub(crate) struct CodeArgs {
    /// A standard code. Its message is part of its word
    #[arg(long, value_name = "NAME", value_parser = standard_parser(), ignore_case = true)]
    #[arg(conflicts_with_all = ["field", "modulus", "points", "multipliers", "first_root", "root_step", "generator"])]
    pub(crate) code: Option<Standard>,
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
    /// A cyclic word starts with its constant coefficient, and its message is the last K symbols
    #[arg(long, requires = "cyclic")]
    lowest_first: bool,
    /// A cyclic code over 0x187 has its symbols in the dual basis of CCSDS
    #[arg(long, requires = "cyclic")]
    dual_basis: bool,
    /// An evaluation code's message is its first K symbols, as in storage shards
    #[arg(long, conflicts_with_all = ["code", "first_root"])]
    systematic: bool,
}

pub(super) fn standard_parser() -> impl TypedValueParser<Value = Standard> {
    PossibleValuesParser::new(Standard::ALL.iter().map(|standard| standard.name()))
        .try_map(|name| name.parse())
}

/// Calls a builder's method `set` with the value of an optional flag, if the flag was given.
fn set_if_given<B, T>(builder: B, value: Option<T>, set: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => set(builder, value),
        None => builder,
    }
}

impl CodeArgs {
    /// The order in which a polynomial's coefficients make a message of this code.
    pub(crate) fn coefficients(&self, code: &Code) -> Coefficients {
        match (self.systematic, code.is_systematic() && code.message_positions().start == 0) {
            (true, _) => Coefficients::Nowhere,
            (_, true) if !self.lowest_first => Coefficients::ConstantLast,
            _ => Coefficients::ConstantFirst,
        }
    }

    /// Makes the field, reads any lists, and returns the description of the code that the flags
    /// name.
    pub(crate) fn resolve(&self, limits: &LimitArgs, input: &InputArgs) -> Result<CodeBuilder> {
        let field = match self.code {
            Some(standard) => self.field.open_spec(standard.field())?,
            None => self.field.open()?,
        };
        let list = |flag: &'static str, text: &Option<String>| {
            let read = |text| {
                input
                    .list(text, |source| read_symbol_list(source, &field, limits.max_length))
                    .context(flag)
            };
            text.as_deref().map(read).transpose()
        };
        let points = list("--points", &self.points)?;
        let multipliers = list("--multipliers", &self.multipliers)?;
        let listed = points.as_ref().map(|points| points.len());
        ensure!(
            self.length.or(listed).is_some() || self.code.is_some(),
            "give the length with -n, or the points with --points"
        );
        if let Some((length, listed)) = self.length.zip(listed) {
            ensure!(
                listed == length,
                "-n is {length}, but --points lists {listed}; a range includes both its ends"
            );
        }
        let mut code = CodeBuilder::new(&field)
            .max_length(limits.max_length)
            .lowest_first(self.lowest_first)
            .dual_basis(self.dual_basis)
            .systematic(self.systematic);
        code = set_if_given(code, self.code, CodeBuilder::standard);
        code = set_if_given(code, self.length, CodeBuilder::length);
        code = set_if_given(code, self.dimension, CodeBuilder::dimension);
        code = set_if_given(code, points, CodeBuilder::points);
        code = set_if_given(code, multipliers, CodeBuilder::multipliers);
        Ok(set_if_given(code, self.roots(), CodeBuilder::cyclic))
    }

    /// The roots of the cyclic code that `--first-root` names.
    fn roots(&self) -> Option<Cyclic> {
        let roots = Cyclic::new(self.first_root?);
        let roots = set_if_given(roots, self.root_step, Cyclic::root_step);
        Some(set_if_given(roots, self.generator, Cyclic::generator))
    }
}
