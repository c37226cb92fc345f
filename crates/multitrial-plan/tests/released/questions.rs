//! Puts a question of the table to the planners, and writes the answer as the table does.
//!
//! A question is `KIND FIELD N K RADIUS`, and then options. Only `hard` names a field by its order;
//! the other kinds give the bytes of an element.

use std::fmt::Debug;

use gf::{FieldSpec, FieldVisitor, FiniteField};
use gs_interp::Dimensions;
use multitrial_plan::{
    Arithmetic, Cost, JointPlan, JointPlanner, Limits, Method, Mode, Plan, Radius, RecoveryPlanner,
    Request, SoftPrices,
};

/// A long list of steps is written as its length and this many of its last steps.
const STEPS_SHOWN: usize = 6;

struct Question<'a> {
    field: &'a str,
    code: Dimensions,
    radius: Radius,
    options: &'a [&'a str],
}

pub(crate) fn answer(question: &str) -> String {
    let words: Vec<_> = question.split(' ').collect();
    let [kind, field, length, dimension, radius, ref options @ ..] = words[..] else {
        panic!("{question} is too short");
    };
    let code = Dimensions::new(length.parse().unwrap(), dimension.parse().unwrap()).unwrap();
    let radius = match radius {
        "default" => Radius::Default,
        "max" => Radius::Max,
        errors => Radius::Errors(errors.parse().unwrap()),
    };
    let question = Question { field, code, radius, options };
    match kind {
        "hard" => question.hard(),
        "joint" => question.joint(),
        "recovery" => question.recovery(),
        "soft" => question.soft(),
        _ => panic!("{kind} is no kind of question"),
    }
}

impl Question<'_> {
    fn has(&self, option: &str) -> bool {
        self.options.contains(&option)
    }

    /// The value of the option `name=VALUE`.
    fn number(&self, name: &str) -> Option<usize> {
        let mut options = self.options.iter();
        options.find_map(|option| option.strip_prefix(name)?.strip_prefix('=')?.parse().ok())
    }

    /// The options `work` and `memory` give the limits as powers of two.
    fn limits(&self) -> Limits {
        let mut limits = Limits::new();
        if let Some(power) = self.number("work") {
            limits = limits.max_multiplications(1 << power);
        }
        if let Some(power) = self.number("memory") {
            limits = limits.max_bytes(1 << power);
        }
        limits
    }

    fn element_bytes(&self) -> usize {
        self.field.parse().unwrap()
    }

    fn hard(&self) -> String {
        let method = Method::ALL.iter().find(|method| self.has(method.name()));
        let mut request = Request::new()
            .with_radius(self.radius)
            .with_limits(self.limits())
            .with_method(method.copied().unwrap_or_default())
            .with_mode(if self.has("all") { Mode::All } else { Mode::Closest })
            .with_search(self.has("search"))
            .with_shortcuts(!self.has("no-shortcuts"))
            .with_reencode(!self.has("no-reencode"))
            .with_joint(self.has("joint"));
        if self.has("mulders-storjohann") {
            request = request.with_minimiser(minimise::Algorithm::MuldersStorjohann);
        }
        if self.has("roth-ruckenstein") {
            request = request.with_root_finder(rootfind::Algorithm::RothRuckenstein);
        }
        let arithmetic = match self.field {
            "typical" => Arithmetic::typical(),
            order => FieldSpec::new(order.parse().unwrap()).unwrap().visit(ArithmeticOf).unwrap(),
        };
        let plan = request.plan(self.code, &arithmetic);
        plan.map_or_else(|error| refusal(&error), |plan| hard_plan(&plan))
    }

    fn joint(&self) -> String {
        let depth = self.number("depth").unwrap();
        let planner = JointPlanner::new(self.code, depth, self.element_bytes(), self.limits());
        match planner.plan(self.radius) {
            Ok(plan) => {
                let ladder = planner.ladder(plan.radius(), plan.cost());
                let radii: Vec<_> = ladder.iter().map(JointPlan::radius).collect();
                let shape = (plan.multiplicity(), plan.list_size());
                format!("{} {} {shape:?} {radii:?}", plan.radius(), cost(plan.cost()))
            }
            Err(error) => refusal(&error),
        }
    }

    /// The sets' sizes run from `least` to `most`, over and over.
    fn recovery(&self) -> String {
        let sizes = self.number("least").unwrap()..=self.number("most").unwrap();
        let sizes: Vec<_> = sizes.cycle().take(self.code.length()).collect();
        let dimension = self.code.dimension();
        let planner = RecoveryPlanner::new(&sizes, dimension, self.element_bytes(), self.limits());
        let shapes = planner.plan(self.radius);
        let last = shapes
            .last()
            .map(|last| (last.radius(), last.multiplicity(), last.list_size(), last.largest_set()));
        format!("{} {last:?}", shapes.len())
    }

    fn soft(&self) -> String {
        let length = self.code.length();
        let prices =
            SoftPrices::new(length, self.code.dimension(), self.element_bytes(), self.limits());
        let works = [
            prices.level(1),
            prices.level(9),
            prices.codeword(),
            prices.filling(3),
            prices.flip(length),
            prices.descent(),
            prices.divided_differences(length),
            prices.vote(length),
            prices.reencoding(),
            prices.interpolation(6 * length, 3, 7),
        ];
        let widest = (1..1 << 16).take_while(|&size| prices.interpolation_fits(length, 3, size));
        format!("{} {}", works.map(|work| format!("{work:.6e}")).join(" "), widest.count())
    }
}

struct ArithmeticOf;

impl FieldVisitor for ArithmeticOf {
    type Output = Arithmetic;

    fn visit<F: FiniteField>(self, field: F) -> Arithmetic {
        Arithmetic::of(&field)
    }
}

fn hard_plan(plan: &Plan) -> String {
    let steps: Vec<_> = plan.steps().iter().map(|step| step.step().to_string()).collect();
    let last = steps[steps.len().saturating_sub(STEPS_SHOWN)..].join(" ");
    let shape = (plan.multiplicity(), plan.list_size());
    let cost = cost(plan.cost());
    format!("{} {cost} {shape:?} {} {}: {last}", plan.radius(), plan.guesses(), steps.len())
}

fn cost(cost: Cost) -> String {
    format!("{} {}", cost.multiplications(), cost.bytes())
}

/// The error's variant, and then every value in it.
fn refusal(error: &impl Debug) -> String {
    let text = format!("{error:?}");
    let mut words = text.split(|letter: char| !letter.is_alphanumeric());
    let variant = words.next();
    let values = words.filter(|&word| word == "None" || word.parse::<u64>().is_ok());
    variant.into_iter().chain(values).collect::<Vec<_>>().join(" ")
}
