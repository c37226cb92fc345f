//! The flags that name a code.

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{Code, CodeBuilder, Cyclic, Field, Standard, bch_field};

use super::field::FieldArgs;
use super::io::InputArgs;
use super::search::LimitArgs;
use crate::input::{Coefficients, parse_modulus, read_symbol_list};

/// The largest degree that `--modulus` can give to the field of a BCH code without `--field`.
const LARGEST_IMPLIED_DEGREE: u32 = 32;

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
    pub(crate) length: Option<usize>,
    /// The symbols in a message: the coefficients, constant first
    #[arg(short = 'k', long, value_name = "K", required_unless_present_any = ["code", "bch", "goppa"])]
    pub(crate) dimension: Option<usize>,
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
    /// The narrow-sense binary BCH code for T errors, shortened to N bits. --field and --modulus hold its roots [default: the least field that fits, under its least primitive polynomial]
    #[arg(long, value_name = "T", requires = "length", value_parser = clap::value_parser!(u32).range(1..))]
    #[arg(conflicts_with_all = ["code", "dimension", "points", "multipliers", "first_root", "goppa"])]
    bch: Option<u32>,
    /// The binary Goppa code on --points, for the polynomial with these coefficients, constant first. Decoding is not constant-time
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, requires = "points")]
    #[arg(conflicts_with_all = ["code", "dimension", "multipliers", "first_root"])]
    goppa: Option<String>,
    /// Only the code's words that lie in the prime field. K stays the dimension of the larger code
    #[arg(long)]
    subfield: bool,
}

fn standard_parser() -> impl TypedValueParser<Value = Standard> {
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
        let is_cyclic = self.bch.is_some() || self.first_root.is_some() || self.code.is_some();
        // A subfield subcode always holds its message, which is no polynomial unless the code is cyclic.
        let holds_message = self.systematic || code.subfield().is_some() && !is_cyclic;
        match (holds_message, code.is_systematic() && code.message_positions().start == 0) {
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
            None if self.bch.is_some() => self.bch_field()?,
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
        let goppa = list("--goppa", &self.goppa)?;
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
            .systematic(self.systematic)
            .subfield(self.subfield);
        code = set_if_given(code, self.bch.map(|errors| errors as usize), CodeBuilder::bch);
        code = set_if_given(code, goppa, CodeBuilder::goppa);
        code = set_if_given(code, self.code, CodeBuilder::standard);
        code = set_if_given(code, self.length, CodeBuilder::length);
        code = set_if_given(code, self.dimension, CodeBuilder::dimension);
        code = set_if_given(code, points, CodeBuilder::points);
        code = set_if_given(code, multipliers, CodeBuilder::multipliers);
        Ok(set_if_given(code, self.roots(), CodeBuilder::cyclic))
    }

    /// Whether the flags say more of the code than its n and k, so that it needs a field.
    pub(crate) fn is_more_than_a_size(&self) -> bool {
        let has_field = self.code.is_some() || self.bch.is_some() || self.field.field.is_some();
        has_field || self.subfield || self.points.is_some() || self.field.modulus.is_some()
    }

    /// The field of a BCH code's roots. A modulus alone names the field of its own degree.
    fn bch_field(&self) -> Result<Field> {
        let usual = bch_field(self.length.unwrap_or_default(), self.field.field)?;
        let Some(text) = &self.field.modulus else { return self.field.open_spec(usual) };
        let has_modulus = |order: &Integer| {
            FieldSpec::new(*order).is_ok_and(|spec| {
                parse_modulus(text, &spec).is_ok_and(|modulus| spec.with_modulus(modulus).is_ok())
            })
        };
        let mut orders = (2..=LARGEST_IMPLIED_DEGREE).map(|degree| Integer::from(1 << degree));
        let order = self.field.field.or_else(|| orders.find(has_modulus));
        self.field.open_order(order.unwrap_or(usual.order()))
    }

    /// The roots of the cyclic code that `--first-root` names.
    fn roots(&self) -> Option<Cyclic> {
        let roots = Cyclic::new(self.first_root?);
        let roots = set_if_given(roots, self.root_step, Cyclic::root_step);
        Some(set_if_given(roots, self.generator, Cyclic::generator))
    }
}
