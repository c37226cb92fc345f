//! The result of `params`.

use multitrial_dyn::{Params, Plan, Reach};
use serde_json::json;

use super::joint::{joint_json, joint_text};

/// The steps past those of `earlier`, or all if the plan does not start with them.
fn steps_text(plan: &Plan, earlier: Option<&Plan>) -> String {
    let steps = |plan: &Plan| plan.steps().iter().map(|step| step.step()).collect::<Vec<_>>();
    let (all, earlier) = (steps(plan), earlier.map(steps).unwrap_or_default());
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

/// A line for each further kind of step that the table has.
fn legend(reaches: &[Reach]) -> String {
    let lines = [
        ("rational", "The products after `rational` are those of rational interpolation.\n"),
        ("interpolate", "`interpolate` goes to its (s, ℓ) at once, by an interpolant basis.\n"),
        ("guess", "`guess` reaches its radius by taking some positions as wrong or right.\n"),
    ];
    let steps = || reaches.iter().flat_map(|reach| reach.plan().steps());
    let is_taken = |name| steps().any(|step| step.step().to_string().starts_with(name));
    lines.into_iter().filter(|&(name, _)| is_taken(name)).map(|(_, line)| line).collect()
}

fn power_of_ten(exponent: f64) -> String {
    if (-2.0..4.0).contains(&exponent) {
        format!("{:.2}", 10f64.powf(exponent))
    } else {
        format!("1e{}", exponent.round())
    }
}

pub(crate) fn params_text(params: &Params) -> String {
    let (code, order, reaches) = (params.dimensions(), params.order(), params.radii());
    let (default_radius, max_radius) = (params.default_radius(), params.max_radius());
    let mut table = vec![
        ["radius", "(s, ℓ)", "multiplications", "memory", "chance", "steps"].map(String::from),
    ];
    for (index, reach) in reaches.iter().enumerate() {
        let (least, plan) = (reach.least_radius(), reach.plan());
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
    let widths = [0, 1, 2, 3, 4].map(width);
    let lines = table.iter().map(|row| {
        row.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}  ")).collect::<String>()
            + &row[5]
    });
    format!(
        "({}, {}) code: minimum distance {}, unique decoding to {}, Johnson bound to {}\n\
         The default radius is {default_radius}, and the largest within the limits is {max_radius}.\n\n{}\n\n\
         Costs are estimates for a word that takes every step. I and II are micro-steps, * is a\n\
         product step, and … stands for the steps of the row above.\n{}\
         Chance is the mean number of codewords within the radius of a random word, over {order} elements.\n{}",
        code.length(),
        code.dimension(),
        code.minimum_distance(),
        code.unique_radius(),
        code.johnson_radius(),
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
        "k": code.dimension(),
        "field": params.order().to_string(),
        "minimum_distance": code.minimum_distance(),
        "unique_radius": code.unique_radius(),
        "johnson_radius": code.johnson_radius(),
        "default_radius": params.default_radius(),
        "max_radius": params.max_radius(),
        "radii": params.radii().iter().map(reach).collect::<Vec<_>>(),
    });
    if let Some(depth) = params.interleave() {
        summary["interleave"] = depth.into();
        summary["joint"] = params.joint().iter().map(joint_json).collect();
    }
    format!("{summary}\n")
}
