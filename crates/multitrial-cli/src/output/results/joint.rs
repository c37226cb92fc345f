//! What is said of words that are decoded together.

use multitrial_dyn::{JointPlan, Options, Params, Plan, Radius, Together, WordOutcome};
use serde_json::{Value, json};

use crate::note::note;
use crate::output::Tally;

/// A word of a frame that went on to joint decoding.
#[derive(Clone, Copy)]
pub(crate) struct Joint {
    radius: usize,
    together: Option<Together>,
}

impl Joint {
    pub(crate) fn of(word: &WordOutcome) -> Option<Self> {
        Some(Self { radius: word.joint_radius()?, together: word.together() })
    }

    /// The start of its JSON object, if the word needed the others.
    pub(super) fn json_head(self) -> Option<String> {
        let (columns, radius) = (self.together?.columns(), self.radius);
        Some(format!(
            "{{\"complete\":false,\"columns\":{columns},\"joint_radius\":{radius},\"candidates\":["
        ))
    }

    /// Its sentence, unless what it gave `alone` within some radius says all.
    pub(super) fn outcome(self, alone: Option<usize>, candidates: usize) -> Option<String> {
        Some(match self.together {
            Some(together) => {
                format!("a likely answer, from words with {} wrong columns", together.columns())
            }
            None => format!(
                "nothing within distance {} alone, and none found within {} columns together",
                alone.filter(|_| candidates == 0)?,
                self.radius
            ),
        })
    }
}

/// Names `--joint` if words have failed, and their frames would reach further with it.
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

/// Says so if words have failed under `--joint`, and `--radius` has lowered its reach.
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

/// The part of `params` for a depth; empty without one.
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
