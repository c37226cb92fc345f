//! The result of `params`.

use std::ops::Range;

use multitrial_dyn::{Params, Plan, Reach};
use serde_json::json;

use super::joint::{joint_json, joint_text};

/// A chance whose logarithm lies in this range is written without an exponent.
const PLAIN_EXPONENTS: Range<f64> = -2.0..4.0;

/// The steps of `plan`, with repeats counted. If they start with the steps of the `earlier` plan,
/// an ellipsis stands for that part.
fn steps_text(plan: &Plan, earlier: Option<&Plan>) -> String {
    let steps = |plan: &Plan| plan.steps().iter().map(|step| step.step()).collect::<Vec<_>>();
    let all = steps(plan);
    let earlier = earlier.map(steps).unwrap_or_default();
    let new = all.strip_prefix(&earlier[..]).filter(|_| earlier.len() > 1);
    let runs = new.unwrap_or(&all).chunk_by(|a, b| a == b).map(|run| match run.len() {
        1 => run[0].to_string(),
        count => format!("{}×{count}", run[0]),
    });
    let text = new.map(|_| "…".to_owned()).into_iter().chain(runs).collect::<Vec<_>>().join(" ");
    match plan.guesses() {
        0 => text,
        count => format!("{text}: {count} guesses"),
    }
}

/// A line of explanation for each of the rarer kinds of step that occur in the table.
fn legend(reaches: &[Reach]) -> String {
    let lines = [
        ("rational", "The products after `rational` are those of rational interpolation.\n"),
        ("interpolate", "`interpolate` goes to its (s, ℓ) at once, by an interpolant basis.\n"),
        (
            "binary",
            "`binary` finds the binary codewords at exactly that distance, from the first trial's basis.\n",
        ),
        ("guess", "`guess` reaches its radius by taking some positions as wrong or right.\n"),
    ];
    let steps = || reaches.iter().flat_map(|reach| reach.plan().steps());
    let is_taken = |name| steps().any(|step| step.step().to_string().starts_with(name));
    lines.into_iter().filter(|&(name, _)| is_taken(name)).map(|(_, line)| line).collect()
}

/// Ten to the power `exponent`, as text.
fn power_of_ten(exponent: f64) -> String {
    if PLAIN_EXPONENTS.contains(&exponent) {
        format!("{:.2}", 10f64.powf(exponent))
    } else {
        format!("1e{}", exponent.round())
    }
}

/// The lines that say what a subfield subcode is taken from, and where its message stands.
fn subcode_text(params: &Params) -> String {
    let Some((subfield, positions)) = params.subfield().zip(params.message_positions()) else {
        return String::new();
    };
    let run = |run: &[usize]| match run {
        [first, .., last] => format!("{first}..{last}"),
        _ => run[0].to_string(),
    };
    let runs = Vec::from_iter(positions.chunk_by(|a, b| a + 1 == *b).map(run));
    let parent = params.dimensions();
    format!(
        "Its words are those of a ({}, {}) code over GF({}) that lie in GF({subfield}).\n\
         The message is at the positions {}.\n",
        parent.length(),
        parent.dimension(),
        params.order(),
        runs.join(",")
    )
}

pub(crate) fn params_text(params: &Params) -> String {
    let code = params.dimensions();
    let order = params.subfield().map_or(params.order(), Into::into);
    let kind = if params.subfield().is_some() { "designed" } else { "minimum" };
    let reaches = params.radii();
    let default_radius = params.default_radius();
    let max_radius = params.max_radius();
    let mut table = vec![
        ["radius", "(s, ℓ)", "multiplications", "memory", "chance", "steps"].map(String::from),
    ];
    for (index, reach) in reaches.iter().enumerate() {
        let least = reach.least_radius();
        let plan = reach.plan();
        table.push([
            if least == plan.radius() {
                least.to_string()
            } else {
                format!("{least}-{}", plan.radius())
            },
            format!("({}, {})", plan.multiplicity(), plan.list_size()),
            format!("{:.1e}", plan.cost().multiplications() as f64),
            indicatif::HumanBytes(plan.cost().bytes()).to_string(),
            power_of_ten(reach.log10_chance_codewords()),
            steps_text(plan, index.checked_sub(1).map(|earlier| reaches[earlier].plan())),
        ]);
    }
    let width =
        |column: usize| table.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    // The last column, which has the steps, is not padded.
    let widths = [0, 1, 2, 3, 4].map(width);
    let lines = table.iter().map(|row| {
        row.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}  ")).collect::<String>()
            + &row[5]
    });
    format!(
        "({}, {}) code: {kind} distance {}, unique decoding to {}, Johnson bound to {}\n{}\
         The default radius is {default_radius}, and the largest within the limits is {max_radius}.\n\n{}\n\n\
         Costs are estimates for a word that takes every step. I and II are micro-steps, * is a\n\
         product step, and … stands for the steps of the row above.\n{}\
         Chance is the mean number of codewords within the radius of a random word, over {order} elements.\n{}",
        code.length(),
        params.dimension(),
        code.minimum_distance(),
        code.unique_radius(),
        params.johnson_radius(),
        subcode_text(params),
        lines.collect::<Vec<_>>().join("\n"),
        legend(reaches),
        joint_text(params),
    )
}

pub(crate) fn params_json(params: &Params) -> String {
    let code = params.dimensions();
    let reach = |reach: &Reach| {
        let plan = reach.plan();
        json!({
            "least_radius": reach.least_radius(),
            "radius": plan.radius(),
            "multiplicity": plan.multiplicity(),
            "list_size": plan.list_size(),
            "steps": plan.steps().iter().map(|step| step.step().to_string()).collect::<Vec<_>>(),
            "guesses": plan.guesses(),
            "multiplications": plan.cost().multiplications(),
            "bytes": plan.cost().bytes(),
            "log10_chance_codewords": reach.log10_chance_codewords(),
        })
    };
    let mut summary = json!({
        "n": code.length(),
        "k": params.dimension(),
        "field": params.order().to_string(),
        "minimum_distance": code.minimum_distance(),
        "unique_radius": code.unique_radius(),
        "johnson_radius": params.johnson_radius(),
        "default_radius": params.default_radius(),
        "max_radius": params.max_radius(),
        "radii": params.radii().iter().map(reach).collect::<Vec<_>>(),
    });
    if let Some(subfield) = params.subfield() {
        summary["subfield"] = subfield.to_string().into();
        summary["parent_k"] = code.dimension().into();
        summary["message_positions"] = json!(params.message_positions());
    }
    if let Some(depth) = params.interleave() {
        summary["interleave"] = depth.into();
        summary["joint"] = params.joint().iter().map(joint_json).collect();
    }
    format!("{summary}\n")
}
