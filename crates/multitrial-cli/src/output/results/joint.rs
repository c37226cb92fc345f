//! What joint decoding reaches, as a hint and as a part of `params`.

use multitrial_dyn::{JointPlan, Options, Params, Plan, Radius};
use serde_json::{Value, json};

use crate::note::note;
use crate::output::Tally;

/// Suggests `--joint` if words have failed and their frames would reach further with it.
pub(crate) fn suggest_joint(tally: Tally, options: &Options, alone: &Plan, depth: usize) {
    if tally.none == 0 || depth == 1 {
        return;
    }
    let plan = options.joint_plan(alone.dimensions(), depth);
    if let Some(plan) = plan.ok().filter(|plan| plan.radius() > alone.radius()) {
        note(format_args!(
            "note: if the errors come in bursts, --joint reaches {} columns",
            plan.radius()
        ));
    }
}

/// Notes that `--radius` has lowered the reach of `--joint`, if that is so and words have failed.
pub(crate) fn suggest_joint_radius(tally: Tally, options: &Options, alone: &Plan, depth: usize) {
    if tally.none == 0 {
        return;
    }
    let reach =
        |options: &Options| Some(options.joint_plan(alone.dimensions(), depth).ok()?.radius());
    let default = reach(&options.clone().radius(Radius::Default));
    if let Some((given, default)) =
        reach(options).zip(default).filter(|(given, default)| given < default)
    {
        note(format_args!(
            "note: --radius limits --joint to {given} columns; without it, --joint reaches {default}"
        ));
    }
}

/// The table that `params --interleave` adds. It is empty without that flag.
pub(super) fn joint_text(params: &Params) -> String {
    let Some(depth) = params.interleave() else { return String::new() };
    let row = |[radius, shape, multiplications, memory]: [String; 4]| {
        format!("{radius:>7}  {shape:>8}  {multiplications:>15}  {memory:>10}\n")
    };
    let cells = |plan: &JointPlan| {
        [
            plan.radius().to_string(),
            format!("({}, {})", plan.multiplicity(), plan.list_size()),
            format!("{:.1e}", plan.cost().multiplications() as f64),
            indicatif::HumanBytes(plan.cost().bytes()).to_string(),
        ]
    };
    let heading = ["columns", "(s, ℓ)", "multiplications", "memory"].map(String::from);
    let table: String =
        [heading].into_iter().chain(params.joint().iter().map(cells)).map(row).collect();
    format!(
        "\nWith --joint at a depth of {depth}, for random errors in shared columns:\n\n{table}\n\
         The cost of (1, 1) is for each word, and any other is for the frame.\n"
    )
}

pub(super) fn joint_json(plan: &JointPlan) -> Value {
    json!({
        "radius": plan.radius(),
        "multiplicity": plan.multiplicity(),
        "list_size": plan.list_size(),
        "multiplications": plan.cost().multiplications(),
        "bytes": plan.cost().bytes(),
    })
}
