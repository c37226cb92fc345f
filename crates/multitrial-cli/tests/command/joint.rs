//! `--joint`, and the shares and the parameters that go with it.

use serde_json::Value;

use crate::run::run;
use crate::sessions::check_sessions;

const DECODE: &str = "decode --code ccsds --interleave 5 --from raw";

/// The zero frame, with a burst at its start.
fn frame(burst: u32) -> Vec<u8> {
    let symbol = |i: u32| if i < burst { 1 + ((i + 7).pow(4) % 65521 % 255) as u8 } else { 0 };
    (0..1275).map(symbol).collect()
}

#[test]
fn the_vectors() {
    check_sessions("joint");
}

#[test]
fn a_joint_result_claims_no_complete_list() {
    let outcome = run(&format!("{DECODE} --joint --to json"), frame(82));
    let lines: Vec<Value> = outcome.stdout().lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!((outcome.status, lines.len()), (0, 5));
    for line in &lines[..2] {
        assert!(line["complete"] == false && line.get("radius").is_none() && line["columns"] == 17);
    }
    assert!(lines[2..].iter().all(|line| line["radius"] == 16));
}

#[test]
fn failures_say_what_was_tried_and_what_to_try() {
    let alone = run(&format!("{DECODE} --to raw"), frame(120));
    assert!(alone.status == 1 && alone.stderr.contains("--joint reaches 26 columns"), "{alone:?}");
    let lost = run(&format!("{DECODE} --joint --to raw"), frame(140));
    assert!(lost.status == 1 && lost.stderr.contains("within 26 columns together"), "{lost:?}");
    assert!(lost.bytes == frame(140)[..1115] && !lost.stderr.contains("--radius"));
}

#[test]
fn unfit_flags_are_refused() {
    for (command, cause) in [
        (format!("{DECODE} --joint --radius 27"), "choose 26"),
        (format!("{DECODE} --joint --all"), "--all"),
        ("decode --code ccsds --joint".into(), "--interleave"),
        ("params --code ccsds --interleave 5 --radius 32".into(), "out of reach at a depth of 5"),
    ] {
        let outcome = run(&command, "");
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{outcome:?}");
    }
}

#[test]
fn params_lists_the_reach_of_a_depth() {
    let found: Value =
        run("params -n 520 -k 128 --interleave 2 --to json", "").stdout().parse().unwrap();
    let radii =
        Vec::from_iter(found["joint"].as_array().unwrap().iter().map(|plan| &plan["radius"]));
    assert!(
        found["interleave"] == 2 && radii[0] == 261 && radii.iter().any(|&radius| radius == 303)
    );
}

#[test]
fn a_radius_that_lowers_the_reach_is_pointed_out() {
    let lowered = run(&format!("{DECODE} --joint --radius 17 --to raw"), frame(120));
    assert!(lowered.status == 1 && lowered.stderr.contains("--joint reaches 26"), "{lowered:?}");
    let enough = run(&format!("{DECODE} --joint --radius 17 --to raw"), frame(85));
    assert!(enough.status == 0 && !enough.stderr.contains("note"), "{enough:?}");
}
