//! The radii that a code can reach, and what each costs.

use multitrial::gf::Integer;
use multitrial::{Dimensions, JointPlan, Options, Plan, Radius, log10_chance_codewords};

use crate::{Code, Error, Field};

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
    johnson_radius: usize,
    /// The order of the subfield and the positions of the message, for a subfield subcode.
    subcode: Option<(u64, Vec<usize>)>,
}

/// A range of radii whose plans all end at the same step.
#[derive(Clone, Debug, PartialEq)]
pub struct Reach {
    least_radius: usize,
    plan: Plan,
    log10_chance_codewords: f64,
}

/// Plans every radius from half the minimum distance up to the largest within the limits of
/// `options`. If `only` is given, just that radius is planned.
///
/// Without a `field`, the costs are for a typical field, and the chances are for the smallest
/// binary field that has n points.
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
/// If the field has fewer than n elements, or [`Options::plan`] refuses a radius.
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

    let default_radius = plan(Radius::Default)?.radius();
    let max_radius = plan(Radius::Max)?.radius();
    let (mut least_radius, last_radius) = match only {
        Some(radius) => plan(radius).map(|plan| (plan.radius(), plan.radius()))?,
        None => (dimensions.unique_radius(), max_radius),
    };
    let mut radii = Vec::new();
    while least_radius <= last_radius {
        let first = plan(least_radius.into())?;
        let reached = dimensions.radius(first.multiplicity(), first.list_size()).unwrap_or(0);
        let plan = plan(reached.clamp(least_radius, last_radius).into())?;
        let radius = plan.radius();
        let log10_chance_codewords = log10_chance_codewords(dimensions, &order, radius);
        radii.push(Reach { least_radius, plan, log10_chance_codewords });
        least_radius = radius + 1;
    }
    Ok(Params {
        dimensions,
        order,
        default_radius,
        max_radius,
        radii,
        interleave: None,
        joint: Vec::new(),
        johnson_radius: dimensions.johnson_radius(),
        subcode: None,
    })
}

/// The result of [`params`] for a code that has been built. A subfield subcode needs this form, since
/// its dimension and its reach do not follow from n and k. Each of its radii has its own range.
///
/// # Errors
/// If a decoder for `code` would refuse a radius.
pub fn code_params(code: &Code, options: &Options, only: Option<Radius>) -> Result<Params, Error> {
    let dimensions = code.dimensions();
    let Some(subfield) = code.subfield() else {
        return params(dimensions, Some(code.field()), options, only);
    };
    let plan = |radius: Radius| -> Result<Plan, Error> {
        Ok(code.typed.decoder(&options.clone().radius(radius))?.plan().clone())
    };
    let default = plan(Radius::Default)?;
    let max_radius = plan(Radius::Max)?.radius();
    let wanted = match only {
        Some(radius) => vec![radius],
        None => (dimensions.unique_radius()..=max_radius).map(Radius::from).collect(),
    };
    let mut chances = code.chances();
    let reach = |radius| -> Result<Reach, Error> {
        let plan = plan(radius)?;
        let least_radius = plan.radius();
        Ok(Reach { least_radius, plan, log10_chance_codewords: chances.log10(least_radius, 0) })
    };
    Ok(Params {
        dimensions,
        order: code.field().order(),
        default_radius: default.radius(),
        max_radius,
        radii: wanted.into_iter().map(reach).collect::<Result<_, _>>()?,
        interleave: None,
        joint: Vec::new(),
        johnson_radius: default.johnson_radius(),
        subcode: Some((subfield.order(), subfield.message_positions().to_vec())),
    })
}

/// The result of [`params`], with the plans for `interleave` words that are decoded together. If
/// `only` is given, it counts columns, and is the one radius that gets a joint plan.
///
/// # Errors
/// If [`params`] fails, or the words together do not reach `only` within the limits.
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
    /// The code's n and k. For a subfield subcode they are those of the larger code.
    pub fn dimensions(&self) -> Dimensions {
        self.dimensions
    }

    /// The number of symbols in a message.
    pub fn dimension(&self) -> usize {
        self.message_positions().map_or(self.dimensions.dimension(), <[usize]>::len)
    }

    /// The largest radius below the Johnson bound, which is the binary bound for a binary code.
    pub fn johnson_radius(&self) -> usize {
        self.johnson_radius
    }

    /// The order of a subfield subcode's subfield. The chances are then for that field.
    pub fn subfield(&self) -> Option<u64> {
        self.subcode.as_ref().map(|&(order, _)| order)
    }

    /// Where a subfield subcode's codeword holds its message.
    pub fn message_positions(&self) -> Option<&[usize]> {
        self.subcode.as_ref().map(|(_, positions)| &positions[..])
    }

    /// The order of the field that the chances are for.
    pub fn order(&self) -> Integer {
        self.order
    }

    /// The radius that [`Radius::Default`] stands for.
    pub fn default_radius(&self) -> usize {
        self.default_radius
    }

    /// The radius that [`Radius::Max`] stands for.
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

    /// The plans for decoding the interleaved words together, by rising radius. The first is the
    /// default, unless a single radius was asked for.
    pub fn joint(&self) -> &[JointPlan] {
        &self.joint
    }
}

impl Reach {
    /// The least radius of the range.
    pub fn least_radius(&self) -> usize {
        self.least_radius
    }

    /// The plan for the largest radius of the range.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// [`multitrial::log10_chance_codewords`] at the largest radius of the range.
    pub fn log10_chance_codewords(&self) -> f64 {
        self.log10_chance_codewords
    }
}
