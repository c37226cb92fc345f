//! From shares to their secret.

use gf::FiniteField;
use grs::{Code, CodeBuilder, FrameFormat, Framing};
use gs_interp::Dimensions;

use super::table::{Solution, Table};
use super::{Secret, Secrets, ShareError, ShareFormat, Shares};
use crate::least_dimension::try_dimensions;
use crate::{Chances, Decoder, Error, Mode, Options, Radius};
use multitrial_joint::JointSolver;
use multitrial_word::{Candidate, Decoding, Grounds, Together};

/// The values `at` a point, which is zero for the secret, of the polynomials through most of the
/// shares. `field` is usually that of [`Shares::field`]. Without the threshold `dimension`, it is
/// sought as [`least_dimension`](crate::least_dimension) does.
///
/// The radius counts shares that are wrong in any symbol, and the list is complete for it. If that is
/// empty but every symbol has one closest candidate, those make the result. Failing that too, the symbols
/// are [decoded together](Secrets::is_joint), which reaches up to n − k − 1 shares or a radius that was
/// given. The cost is a few decodes, and k multiplications for each symbol of each share.
///
/// ```
/// use multitrial::{Options, ShareFormat, Shares, fit_shares, gf::Binary8};
///
/// let shares = Shares::parse(ShareFormat::Bytes, &["1-6968", "2-6a6b", "3-0000", "4-6c6d"])?;
/// let found = fit_shares(Binary8::with_modulus(0x11b)?, &shares, Some(2), 0, &Options::new())?;
/// assert_eq!(found.candidates()[0].value(), b"hi");
/// assert_eq!(found.candidates()[0].errors(), [2]);
/// # Ok::<(), multitrial::Error>(())
/// ```
///
/// # Errors
/// If there are too few shares, one does not fit the field, or the options cannot be met.
pub fn fit_shares<F: FiniteField>(
    field: F,
    shares: &Shares,
    dimension: Option<usize>,
    at: F::Elem,
    options: &Options,
) -> Result<Secrets, Error> {
    shares.file.require(dimension.unwrap_or(2))?;
    let count = shares.lines().len();
    let problem = Problem::read(field.clone(), shares, at)?;
    if let Some(dimension) = dimension {
        return problem.solve(Dimensions::new(count, dimension)?, options);
    }
    let mut found = Secrets::default();
    let plan = |options: &Options, dimensions| options.plan_over(&field, dimensions);
    let significant =
        try_dimensions(count, usize::MAX, options, &plan, &mut |options, dimensions| {
            found = problem.solve(dimensions, options)?;
            Ok(found.candidates().first().map(Secret::log10_chance))
        })?;
    Ok(if significant { found } else { Secrets::default() })
}

struct Problem<F: FiniteField> {
    field: F,
    symbols: FrameFormat,
    xs: Vec<F::Elem>,
    rows: Vec<Vec<F::Elem>>,
    at: F::Elem,
    /// Whether the polynomial has the further term x^k.
    monic: bool,
}

impl<F: FiniteField> Problem<F> {
    fn read(field: F, shares: &Shares, at: F::Elem) -> Result<Self, Error> {
        let single = Code::new(field.clone(), 1, 1)?;
        single.check_word(&[at])?;
        let (symbols, mut xs) = (FrameFormat::new(&single, &Framing::new())?, Vec::new());
        let mut rows = vec![Vec::new(); shares.lines().len()];
        for (((x, y), row), &line) in shares.file.points().iter().zip(&mut rows).zip(shares.lines())
        {
            let outside = |reason| ShareError::outside_field(line, reason);
            xs.push(field.element_u64(*x).ok_or(outside("its x is too large"))?);
            if !y.len().is_multiple_of(symbols.symbol_len()) {
                return Err(outside("its bytes are not a whole number of symbols").into());
            }
            symbols
                .read_symbols(&field, y, &[], row)
                .map_err(|_| outside("a symbol is too large"))?;
        }
        Ok(Self { field, symbols, xs, rows, at, monic: shares.file.format() == ShareFormat::Ssss })
    }

    fn solve(&self, dimensions: Dimensions, options: &Options) -> Result<Secrets, Error> {
        let Self { field, symbols, xs, rows, at, monic } = self;
        let (dimension, depth) = (dimensions.dimension(), rows[0].len());
        let options = &options.clone().joint(false);
        let radius = match (options.plan_over(field, dimensions), options.request.radius()) {
            (Err(_), Radius::Errors(_)) if depth > 1 => {
                options.joint_plan(dimensions, depth)?;
                options.clone().radius(Radius::Default).plan_over(field, dimensions)?.radius()
            }
            (plan, _) => plan?.radius(),
        };
        let leading = |x| if *monic { field.pow(x, dimension as u64) } else { field.zero() };
        let lowered =
            |(row, &x): (&Vec<_>, _)| row.iter().map(|&y| field.sub(y, leading(x))).collect();
        let lowered: Option<Vec<_>> = monic.then(|| rows.iter().zip(xs).map(lowered).collect());
        let table = Table { field, xs, rows: lowered.as_ref().unwrap_or(rows), dimension };
        let code = CodeBuilder::with_points(field.clone(), xs.clone(), dimension)
            .max_length(xs.len())
            .build()?;
        let decoder = |radius: usize, mode| {
            Decoder::with_options(code.clone(), &options.clone().radius(radius).mode(mode))
        };

        // Within half the distance there is no list to make.
        let closest = options.request.mode() == Mode::Closest;
        let mut solutions = Vec::new();
        if closest && dimensions.unique_radius() < radius {
            solutions = table.by_rows(&decoder(dimensions.unique_radius(), Mode::Closest)?, *at)?;
        }
        if solutions.is_empty() {
            solutions = table.by_rows(&decoder(radius, Mode::All)?, *at)?;
        }
        let alone = solutions.is_empty() && depth > 1;
        if alone {
            solutions.extend(table.by_columns(&decoder(radius, Mode::Closest)?, *at)?);
        }
        let by_symbol = alone && !solutions.is_empty();
        let (mut joint_radius, mut joint_chance) = (None, None);
        if alone && !by_symbol && options.request.radius() != Radius::Errors(radius) {
            let mut solver = JointSolver::new(&code, &options.request, depth)?;
            if solver.radius() > radius {
                joint_radius = Some(solver.radius());
                let (solution, chance) = table.together(&mut solver, *at)?.unzip();
                (solutions, joint_chance) = (Vec::from_iter(solution), chance);
            }
        }

        let symbol_bits = field.order().log2() * if alone { 1 } else { depth } as f64;
        let (mut chances, mut candidates) =
            (Chances::with_symbol_bits(dimensions, symbol_bits), Vec::new());
        for Solution { mut values, errors, distance } in solutions {
            let (mut value, term) = (Vec::new(), leading(*at));
            values.iter_mut().for_each(|y| *y = field.add(*y, term));
            symbols.write_symbols(field, &values, &mut value);
            let log10_chance = joint_chance.unwrap_or_else(|| chances.log10(distance, 0));
            let mut candidate = Candidate::new(value, Vec::new(), errors);
            candidate.set_log10_chance(log10_chance);
            candidates.push(candidate);
        }
        order(&mut candidates, closest);
        let grounds = match (joint_chance, candidates.first()) {
            (Some(chance), Some(only)) => Grounds::Together(Together::new(only.distance(), chance)),
            _ if by_symbol => Grounds::EachSymbol,
            _ => Grounds::List(radius),
        };
        let mut decoding = Decoding::default();
        decoding.restart(dimensions, 0, grounds);
        candidates.into_iter().for_each(|candidate| decoding.push(candidate));
        if let Some(columns) = joint_radius {
            decoding.set_joint_radius(columns);
        }
        Ok(Secrets::new(&decoding, Some(radius)))
    }
}

fn order(candidates: &mut Vec<Candidate<u8>>, closest: bool) {
    candidates.sort_by(|a, b| {
        (a.distance(), a.message(), a.errors()).cmp(&(b.distance(), b.message(), b.errors()))
    });
    let least = candidates.first().map(Candidate::distance);
    candidates.retain(|candidate| !closest || Some(candidate.distance()) == least);
}
