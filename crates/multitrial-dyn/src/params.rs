//! The radii that a code can reach, and what each costs.

use multitrial::gf::Integer;
use multitrial::{Dimensions, JointPlan, Options, Plan, Radius, log10_chance_codewords};

use crate::{Error, Field};

/// The result of [`params`].
#[derive(Clone, Debug, PartialEq)]
pub struct Params {
    dimensions: Dimensions,
    order: Integer,
    default_radius: usize,
    max_radius: usize,
    radii: Vec<Reach>,
    interleave: Option<usize>,
    joint: Vec<JointPlan>,
}

/// A range of radii whose plans all end at the same step.
#[derive(Clone, Debug, PartialEq)]
pub struct Reach {
    least_radius: usize,
    plan: Plan,
    log10_chance_codewords: f64,
}

/// Plans each radius from half the distance to the largest within the limits of `options`, or
/// `only` one. Without a field, costs are those of a typical one, and chances are those of the
/// least binary field with n points.
///
/// ```
/// use multitrial_dyn::{Dimensions, Options, params};
///
/// let found = params(Dimensions::new(64, 25)?, None, &Options::new(), None)?;
/// assert_eq!((found.default_radius(), found.max_radius()), (23, 24));
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
///
/// # Errors
/// If the field has fewer than n elements, or as [`Options::plan`].
pub fn params(
    dimensions: Dimensions,
    field: Option<&Field>,
    options: &Options,
    only: Option<Radius>,
) -> Result<Params, Error> {
    let length = dimensions.length();
    let least_binary = || (length as u64).next_power_of_two().max(2).into();
    let order = field.map_or_else(least_binary, Field::order);
    if order < (length as u64).into() {
        return Err(Error::FieldTooSmall { length, order: Box::new(order) });
    }
    let plan = |radius: Radius| {
        let options = options.clone().radius(radius);
        field
            .map_or_else(|| Ok(options.plan(dimensions)?), |field| field.plan(&options, dimensions))
    };

    let (default_radius, max_radius) =
        (plan(Radius::Default)?.radius(), plan(Radius::Max)?.radius());
    let (mut least_radius, most) = match only {
        Some(radius) => plan(radius).map(|plan| (plan.radius(), plan.radius()))?,
        None => (dimensions.unique_radius(), max_radius),
    };
    let mut radii = Vec::new();
    while least_radius <= most {
        let first = plan(least_radius.into())?;
        let reached = dimensions.radius(first.multiplicity(), first.list_size()).unwrap_or(0);
        let plan = plan(reached.clamp(least_radius, most).into())?;
        let (next, log10_chance_codewords) =
            (plan.radius() + 1, log10_chance_codewords(dimensions, &order, plan.radius()));
        radii.push(Reach { least_radius, plan, log10_chance_codewords });
        least_radius = next;
    }
    Ok(Params {
        dimensions,
        order,
        default_radius,
        max_radius,
        radii,
        interleave: None,
        joint: Vec::new(),
    })
}

/// [`params`], and the radii that `interleave` words reach together; or `only` one of those.
///
/// # Errors
/// As [`params`] and [`Options::joint_plan`].
pub fn joint_params(
    dimensions: Dimensions,
    field: Option<&Field>,
    options: &Options,
    only: Option<Radius>,
    interleave: usize,
) -> Result<Params, Error> {
    let joint = match only {
        Some(radius) => vec![options.clone().radius(radius).joint_plan(dimensions, interleave)?],
        None => options.joint_plans(dimensions, interleave),
    };
    Ok(Params { interleave: Some(interleave), joint, ..params(dimensions, field, options, None)? })
}

impl Params {
    /// n and k.
    pub fn dimensions(&self) -> Dimensions {
        self.dimensions
    }

    /// The order of the field that the chances are for.
    pub fn order(&self) -> Integer {
        self.order
    }

    /// What [`Radius::Default`] reaches.
    pub fn default_radius(&self) -> usize {
        self.default_radius
    }

    /// What [`Radius::Max`] reaches.
    pub fn max_radius(&self) -> usize {
        self.max_radius
    }

    /// The ranges, by rising radius.
    pub fn radii(&self) -> &[Reach] {
        &self.radii
    }

    /// The number of words that [`joint_params`] was given.
    pub fn interleave(&self) -> Option<usize> {
        self.interleave
    }

    /// Their plans, by rising radius. The first is the default, unless only one was asked for.
    pub fn joint(&self) -> &[JointPlan] {
        &self.joint
    }
}

impl Reach {
    /// The range's lower end.
    pub fn least_radius(&self) -> usize {
        self.least_radius
    }

    /// The plan for its upper end.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// [`multitrial::log10_chance_codewords`] at its upper end.
    pub fn log10_chance_codewords(&self) -> f64 {
        self.log10_chance_codewords
    }
}
