//! Prints the estimated seconds for one word, to compare with a measurement.
//!
//! `cargo run -p multitrial-plan --example estimate FIELD N K RADIUS`

use std::error::Error;

use gf::{FieldSpec, FieldVisitor, FiniteField};
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Request};

struct ArithmeticOf;

impl FieldVisitor for ArithmeticOf {
    type Output = Arithmetic;

    fn visit<F: FiniteField>(self, field: F) -> Arithmetic {
        Arithmetic::of(&field)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [order, length, dimension, radius] = &arguments[..] else {
        return Err("give the field's order, n, k and the radius".into());
    };
    let arithmetic = FieldSpec::new(order.parse()?)?.visit(ArithmeticOf)?;
    let code = Dimensions::new(length.parse()?, dimension.parse()?)?;
    let request = Request::new().with_radius(radius.parse::<usize>()?).with_search(true);
    let plan = request.plan(code, &arithmetic)?;
    let steps: Vec<_> = plan.steps().iter().map(|step| step.step().to_string()).collect();
    println!("{:.3} s for {}", plan.estimated_time().as_secs_f64(), steps.join(" "));
    Ok(())
}
