//! What an extension of a large prime costs beside its prime field.

use anyhow::Result;
use multitrial_dyn::gf::FieldSpec;
use multitrial_dyn::{Code, Field, Notation};
use serde_json::json;

use crate::any_field::{Task, Work};
use crate::table::Table;
use crate::timing::{contender, median, median_ratio, rounds};

const LENGTH: usize = 4096;
const DIMENSION: usize = 1024;
const ERRORS: usize = 1844;

/// For each row, its name, the field's order, its modulus, and the most that a word may cost as a
/// multiple of a word over the prime field.
const ROWS: [(&str, &str, &str, Option<f64>); 4] = [
    ("BabyBear^4", "2013265921^4", "x^4-11", Some(16.0)),
    ("KoalaBear^6", "(2^31-2^24+1)^6", "x^6+x^3+1", None),
    ("Goldilocks^2", "(2^64-2^32+1)^2", "x^2-7", None),
    ("(2^31-1)^2", "(2^31-1)^2", "x^2+1", None),
];

pub(crate) fn run() -> Result<Table> {
    let note = "(4096,1024) with 1844 errors, on one thread, through `multitrial-dyn`.";
    let columns = ["Field", "Time, ms", "Prime field, ms", "Ratio", "Goal", "Met"];
    let mut table = Table::new("Extensions of large primes", note, columns);
    for (name, order, modulus, goal) in ROWS {
        let spec = FieldSpec::new(order.parse()?)?;
        let prime = FieldSpec::new(spec.characteristic())?;
        let modulus = Notation::modulus(modulus, &spec)?;
        let work = |spec| {
            Work::new(&Code::new(&Field::new(spec)?, LENGTH, DIMENSION)?, Task::Decode(ERRORS), 2)
        };
        let works = [work(spec.with_modulus(modulus)?)?, work(prime)?];
        let turns = rounds(works.iter().map(|work| contender(work.runner())).collect());
        let ratio = median_ratio(&turns[0], &turns[1]);
        let met = goal.map(|goal| if ratio <= goal { "yes" } else { "no" });
        let times = turns.into_iter().map(|turns| json!(median(turns) * 1e3));
        let goal = goal.map(|goal| goal.to_string());
        table.push(name, times.chain([json!(ratio), json!(goal), json!(met)]));
    }
    Ok(table)
}
