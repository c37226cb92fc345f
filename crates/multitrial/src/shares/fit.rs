//! From shares to their secret.

use gf::FiniteField;
use grs::{Code, CodeBuilder, FrameFormat, Framing};
use gs_interp::Dimensions;
use multitrial_joint::JointSolver;
use multitrial_plan::{Mode, Radius};
use multitrial_share_files::{ShareError, ShareFormat};
use multitrial_word::{Candidate, Chances, Decoding, Grounds, Together};

use super::list::Shares;
use super::secrets::Secrets;
use super::table::{Solution, Table};
use crate::decoder::Decoder;
use crate::error::Error;
use crate::least_dimension::DimensionSearch;
use crate::options::Options;

/// Two logarithms of a chance that differ by less than this count the same thing, and differ only in
/// their approximations. The plain chance of the distance is then the one that is reported.
const SAME_CHANCE: f64 = 0.01;

/// The values `at` a point, which is zero for the secret, of the polynomials through most of the
/// shares. `field` is usually that of [`Shares::field`]. If the threshold `dimension` is not given,
/// it is the least k at which random shares would fit as well less than once in 1000 n times. Shares that
/// were blanked or copied fit k = 1, so a k = 1 that looks like that yields to a higher k that blames fewer shares, and is otherwise
/// [unchecked](crate::Evidence::Unchecked).
///
/// The radius counts shares that are wrong in any symbol, and the list is complete for it. If that
/// list is empty but every symbol has one closest candidate, those candidates make the result. If
/// that fails too, the symbols are [decoded together](Secrets::is_joint), which reaches up to
/// n − k − 1 shares, or a radius that was given. The cost is a few decodes, and k multiplications for
/// each symbol of each share.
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
/// If there are too few shares, a share does not fit the field, or the options cannot be met.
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
        return Ok(problem.solve(Dimensions::new(count, dimension)?, options)?.secrets);
    }
    let search = DimensionSearch {
        length: count,
        stride: usize::MAX,
        options,
        plan: &|options, dimensions| options.plan_over(&field, dimensions),
    };
    let mut secrets = None;
    let mut copies = None;
    let searched = search.run(None, &mut |options, dimensions| {
        let found = problem.solve(dimensions, options)?;
        let chance = found.log10_chance_of_code.filter(|&chance| search.is_significant(chance));
        if chance.is_some() && may_be_copies(&found.secrets) {
            copies = Some(found.secrets);
            return Ok(None);
        }

        let chance = chance
            .filter(|_| copies.as_ref().is_none_or(|copies| is_better(&found.secrets, copies)));
        secrets = chance.map(|_| found.secrets);
        Ok(chance)
    });
    match (secrets, copies) {
        (Some(secrets), _) => Ok(secrets),
        (None, Some(copies)) => Ok(copies.into_unchecked()),
        (None, None) => searched.map(|_| Secrets::default()),
    }
}

/// Whether a result at a higher k blames fewer shares than `copies` does. A higher k also fits the equal
/// shares themselves, and then blames as many.
fn is_better(higher: &Secrets, copies: &Secrets) -> bool {
    higher.outcome().distance() < copies.outcome().distance()
}

/// Whether a result at k = 1 may come from shares that were blanked or overwritten, which are equal
/// whatever the true threshold is. Such a result blames other shares, and either blames at least half of
/// them or has a value that is one repeated byte.
fn may_be_copies(secrets: &Secrets) -> bool {
    let outcome = secrets.outcome();
    let is_list_of_equals = outcome.dimension() == 1 && outcome.radius().is_some();
    secrets.candidates().first().filter(|_| is_list_of_equals).is_some_and(|first| {
        let wrong = first.errors().len();
        let is_blank =
            first.value().len() > 1 && first.value().windows(2).all(|pair| pair[0] == pair[1]);
        2 * wrong >= outcome.length() || wrong > 0 && is_blank
    })
}

/// Shares as elements of their field.
struct Problem<F: FiniteField> {
    field: F,
    symbols: FrameFormat,
    xs: Vec<F::Elem>,
    rows: Vec<Vec<F::Elem>>,
    at: F::Elem,
    /// Whether the polynomial has the further term x^k.
    is_monic: bool,
}

/// The result at one k.
struct Fitted {
    secrets: Secrets,
    /// The logarithm of the chance that random shares would lie as near the code as the best
    /// candidate does. Every symbol counts here, since this chance chooses k and blames no share.
    log10_chance_of_code: Option<f64>,
}

/// What the first trial that succeeded has found.
struct Found<E> {
    solutions: Vec<Solution<E>>,
    trial: Trial,
    /// The radius of the joint trial, if it was made.
    joint_radius: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Trial {
    List,
    EachSymbol,
    /// The symbols were decoded together, and their errors have this rank.
    Together {
        rank: usize,
    },
}

impl<F: FiniteField> Problem<F> {
    fn read(field: F, shares: &Shares, at: F::Elem) -> Result<Self, Error> {
        let single = Code::new(field.clone(), 1, 1)?;
        single.check_word(&[at])?;
        let symbols = FrameFormat::new(&single, &Framing::new())?;
        let mut xs = Vec::new();
        let mut rows = Vec::new();
        for ((x, y), &line) in shares.file.points().iter().zip(shares.lines()) {
            let outside = |reason| ShareError::outside_field(line, reason);
            xs.push(field.element_u64(*x).ok_or(outside("its x is too large"))?);
            if !y.len().is_multiple_of(symbols.symbol_len()) {
                return Err(outside("its bytes are not a whole number of symbols").into());
            }
            let mut row = Vec::new();
            symbols
                .read_symbols(&field, y, &[], &mut row)
                .map_err(|_| outside("a symbol is too large"))?;
            rows.push(row);
        }
        let is_monic = shares.file.format() == ShareFormat::Ssss;
        Ok(Self { field, symbols, xs, rows, at, is_monic })
    }

    fn solve(&self, dimensions: Dimensions, options: &Options) -> Result<Fitted, Error> {
        let Self { field, symbols, xs, rows, at, is_monic } = self;
        let dimension = dimensions.dimension();
        let options = &options.clone().joint(false);
        let radius = self.list_radius(dimensions, options)?;
        let leading = |x| if *is_monic { field.pow(x, dimension as u64) } else { field.zero() };
        let lower =
            |(row, &x): (&Vec<_>, _)| row.iter().map(|&y| field.sub(y, leading(x))).collect();
        let lowered: Option<Vec<_>> = is_monic.then(|| rows.iter().zip(xs).map(lower).collect());
        let table = Table { field, xs, rows: lowered.as_ref().unwrap_or(rows), dimension };
        let Found { mut solutions, trial, joint_radius } =
            self.run_trials(&table, dimensions, options, radius)?;

        let fewest = solutions.iter().map(|solution| solution.distance).min();
        if options.request.mode() == Mode::Closest {
            solutions.retain(|solution| Some(solution.distance) == fewest);
        }
        let counted_symbols = match trial {
            Trial::List => table.depth(),
            Trial::EachSymbol => 1,
            Trial::Together { rank } => rank,
        };
        let symbol_bits = field.order().log2() * counted_symbols as f64;
        let mut chances = Chances::with_symbol_bits(dimensions, symbol_bits);
        let mut candidates = Vec::new();
        for Solution { mut values, errors, distance } in solutions {
            let mut log10_chance = chances.log10(distance, 0);
            if trial != Trial::EachSymbol && table.depth() > 1 && !errors.is_empty() {
                let blame = table.log10_chance_of_blame(&errors)?;
                if blame > log10_chance + SAME_CHANCE {
                    log10_chance = blame;
                }
            }
            let term = leading(*at);
            values.iter_mut().for_each(|y| *y = field.add(*y, term));
            let mut value = Vec::new();
            symbols.write_symbols(field, &values, &mut value);
            let mut candidate = Candidate::new(value, Vec::new(), errors);
            candidate.set_log10_chance(log10_chance);
            candidates.push(candidate);
        }
        Ok(Fitted {
            secrets: secrets(candidates, dimensions, trial, radius, joint_radius),
            log10_chance_of_code: fewest.map(|distance| chances.log10(distance, 0)),
        })
    }

    /// The radius of the list. If only joint decoding reaches the radius that was given, the list
    /// has the default radius.
    fn list_radius(&self, dimensions: Dimensions, options: &Options) -> Result<usize, Error> {
        let depth = self.rows[0].len();
        let plan = match (options.plan_over(&self.field, dimensions), options.request.radius()) {
            (Err(_), Radius::Errors(_)) if depth > 1 => {
                options.joint_plan(dimensions, depth)?;
                options.clone().radius(Radius::Default).plan_over(&self.field, dimensions)
            }
            (plan, _) => plan,
        };
        Ok(plan?.radius())
    }

    /// Makes the trials from the cheapest to the dearest, until one has a solution.
    fn run_trials(
        &self,
        table: &Table<'_, F>,
        dimensions: Dimensions,
        options: &Options,
        radius: usize,
    ) -> Result<Found<F::Elem>, Error> {
        let code = CodeBuilder::with_points(self.field.clone(), self.xs.clone(), table.dimension)
            .max_length(self.xs.len())
            .build()?;
        let decoder = |radius: usize, mode| {
            Decoder::with_options(code.clone(), &options.clone().radius(radius).mode(mode))
        };
        let mut found = Found { solutions: Vec::new(), trial: Trial::List, joint_radius: None };

        // Within half the distance there is no list to make.
        let half = dimensions.unique_radius();
        if options.request.mode() == Mode::Closest && half < radius {
            found.solutions = table.by_rows(&decoder(half, Mode::Closest)?, self.at)?;
        }
        if found.solutions.is_empty() {
            found.solutions = table.by_rows(&decoder(radius, Mode::All)?, self.at)?;
        }
        if !found.solutions.is_empty() || table.depth() == 1 {
            return Ok(found);
        }
        if let Some(solution) = table.by_columns(&decoder(radius, Mode::Closest)?, self.at)? {
            return Ok(Found { solutions: vec![solution], trial: Trial::EachSymbol, ..found });
        }
        if options.request.radius() == Radius::Errors(radius) {
            return Ok(found);
        }
        let mut solver = JointSolver::new(&code, &options.request, table.depth())?;
        if solver.radius() > radius {
            found.joint_radius = Some(solver.radius());
            if let Some(joint) = table.together(&mut solver, self.at)? {
                found.solutions.push(joint.solution);
                found.trial = Trial::Together { rank: joint.rank };
            }
        }
        Ok(found)
    }
}

/// Puts the candidates in order, and says on what grounds they were found.
fn secrets(
    mut candidates: Vec<Candidate<u8>>,
    dimensions: Dimensions,
    trial: Trial,
    radius: usize,
    joint_radius: Option<usize>,
) -> Secrets {
    candidates.sort_by(|a, b| {
        (a.distance(), a.message(), a.errors()).cmp(&(b.distance(), b.message(), b.errors()))
    });
    let grounds = match (trial, &candidates[..]) {
        (Trial::Together { .. }, [only]) => {
            Grounds::Together(Together::new(only.distance(), only.log10_chance().unwrap_or(0.0)))
        }
        (Trial::EachSymbol, _) => Grounds::EachSymbol,
        _ => Grounds::List(radius),
    };
    let mut decoding = Decoding::default();
    decoding.restart(dimensions, 0, grounds);
    candidates.into_iter().for_each(|candidate| decoding.push(candidate));
    if let Some(columns) = joint_radius {
        decoding.set_joint_radius(columns);
    }
    Secrets::new(&decoding, Some(radius))
}
