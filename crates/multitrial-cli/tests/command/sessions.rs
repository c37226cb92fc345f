//! The cases in `tests/vectors` that give a whole command line, its input, and what it must print.

use serde_json::Value;

use crate::run::run;
use crate::vectors::{cases, plain};

/// Whether `got` has all that `want` names. Further keys are allowed.
fn holds(got: &Value, want: &Value) -> bool {
    match (got, want) {
        (Value::Object(got), Value::Object(want)) => {
            want.iter().all(|(key, want)| got.get(key).is_some_and(|got| holds(got, want)))
        }
        (Value::Array(got), Value::Array(want)) => {
            got.len() == want.len() && got.iter().zip(want).all(|(got, want)| holds(got, want))
        }
        _ => plain(got) == plain(want),
    }
}

fn bytes(hex: &Value) -> Option<Vec<u8>> {
    let pairs = hex.as_str()?.as_bytes().chunks(2);
    pairs.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()).collect()
}

pub(crate) fn check_sessions(name: &str) {
    for case in cases(name).iter().filter(|case| case["run"].is_string()) {
        let input = case["input"].as_str().map(Vec::from).or_else(|| bytes(&case["input_hex"]));
        let outcome = run(case["run"].as_str().unwrap(), input.unwrap());
        let is_right = match bytes(&case["want_hex"]) {
            Some(want) => outcome.bytes == want,
            None => {
                let lines = outcome
                    .stdout()
                    .lines()
                    .map(|line| serde_json::from_str::<Value>(line).unwrap());
                holds(&lines.collect(), &case["want"])
            }
        };
        let mut words = case["stderr"].as_str().unwrap_or_default().split('|');
        let is_said =
            words.any(|word| outcome.stderr.to_lowercase().contains(&word.to_lowercase()));
        assert!(
            is_right && is_said && case["status"] == outcome.status,
            "{}: {outcome:?}",
            case["name"]
        );
    }
}

#[test]
fn pasted_values() {
    check_sessions("pasted");
}

#[test]
fn input_that_is_easy_to_misread() {
    check_sessions("misread");
}

/// A script may rely on each key and value of these samples, which never change.
#[test]
fn stored_output() {
    check_sessions("stored");
}
