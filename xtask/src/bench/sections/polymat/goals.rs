//! The goals for polynomial matrices, over a prime with a transform and over a prime without.

use anyhow::{Result, ensure};
use benches::BABY_BEAR;
use multitrial::gf::Prime32;
use multitrial::minimise::{self, BasisRequest, Form};
use multitrial::polymat::{Poly, PolyMatrix};
use serde_json::json;

use super::operations::{Inputs, Operation};
use crate::libfec::{NO_LIBFEC, Yardstick};
use crate::table::Table;
use crate::timing::{contender, median, median_ratio, rounds};

/// For each row: its title, its operation, the number of rows, the degree, and the goal in Y.
const ROWS: [(&str, Operation, usize, usize, f64); 5] = [
    ("Left kernel, 64 × 32, degree 128", Operation::LeftKernel, 64, 128, 8000.0),
    ("Left kernel, 32 × 16, degree 256", Operation::LeftKernel, 32, 256, 4000.0),
    ("Determinant, 16 × 16, degree 1,024", Operation::Determinant, 16, 1024, 3000.0),
    ("Product, 128 × 128, degree 32", Operation::Product, 128, 32, 1800.0),
    ("Approximant basis, 32 × 16, order 512", Operation::Approximant, 32, 511, 2500.0),
];

/// Each prime, and how many times as long as the goal it may take.
const PRIMES: [(u32, f64); 2] = [(BABY_BEAR, 1.0), ((1 << 31) - 1, 3.0)];

pub(crate) fn run(yardstick: Option<&Yardstick>) -> Result<Table> {
    let note = "Random dense matrices, on one thread. Bases are in Popov form.";
    let mut table = Table::new("Polynomial matrices", note, ["Work", "ms", "Y", "Goal, Y", "Met"]);
    if yardstick.is_none() {
        table.add_note(NO_LIBFEC);
    }
    for (prime, allowance) in PRIMES {
        let field = Prime32::new(prime)?;
        for (title, operation, size, degree, goal) in ROWS {
            ensure!(is_right(&field, operation, size, degree)?, "{title} is wrong over F_{prime}");
            let call = Inputs::new(&field).prepare(operation, size, degree);
            let work = contender(|count| (0..count).for_each(|_| assert!(call())));
            let turns =
                rounds([work].into_iter().chain(yardstick.map(Yardstick::contender)).collect());
            let in_y = turns.get(1).map(|y| median_ratio(&turns[0], y));
            let goal = goal * allowance;
            let met = in_y.map(|in_y| if in_y <= goal { "yes" } else { "no" });
            let time = median(turns[0].clone());
            let cells = [json!(time * 1e3), json!(in_y), json!(goal.to_string()), json!(met)];
            table.push(&format!("{title}, F_{prime}"), cells);
        }
    }
    Ok(table)
}

/// Checks the result of a row's operation on an input of the row's size.
fn is_right(field: &Prime32, operation: Operation, size: usize, degree: usize) -> Result<bool> {
    let mut inputs = Inputs::new(field);
    let tall = inputs.matrix(size, size / 2, degree);
    let square = inputs.matrix(size, size, degree);
    let level = vec![0; size];
    // A basis of a random matrix has the most degrees that it can have.
    let is_basis = |basis: &PolyMatrix<u32>, degrees: usize| -> Result<bool> {
        let sum: i64 = basis.degrees(&level)?.into_iter().flatten().sum();
        Ok(Form::Popov.holds(field, basis, &level)? && sum == degrees as i64)
    };
    Ok(match operation {
        Operation::LeftKernel => {
            let kernel = minimise::left_kernel(field, &tall)?;
            is_basis(&kernel, size / 2 * degree)? && kernel.mul(field, &tall)?.degree().is_none()
        }
        Operation::Approximant => {
            let order = degree + 1;
            let basis = BasisRequest::default().approximant_basis(field, &tall, &[order])?;
            let residual = basis.mul_window(field, &tall, 0..order)?;
            is_basis(&basis, size / 2 * order)? && residual.degree().is_none()
        }
        _ => {
            // Products and determinants commute with taking the values at a point.
            let value = |poly: &Poly<u32>| Poly::from(vec![poly.evaluate(field, 1_234_567)]);
            let values = |matrix: &PolyMatrix<u32>| {
                PolyMatrix::from_fn(size, size, |i, j| value(&matrix[i][j]))
            };
            let constant = values(&square);
            if operation == Operation::Product {
                values(&square.mul(field, &square)?) == constant.mul(field, &constant)?
            } else {
                value(&minimise::determinant(field, &square)?)
                    == minimise::determinant(field, &constant)?
            }
        }
    })
}
