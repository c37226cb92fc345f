//! The cases in `tests/vectors`, whose answers come from exhaustive search, SageMath and other
//! libraries' encoders. Each names its source.

use multitrial_dyn::gf::Backend;
use serde_json::Value;

use crate::run::run;
use crate::sessions::check_sessions;

pub(crate) fn cases(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(format!(
        "{}/tests/vectors/{name}.jsonl",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    assert!(!text.is_empty());
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Without quotes, so that numbers compare equal however they are written.
pub(crate) fn plain(value: &Value) -> String {
    value.to_string().replace('"', "")
}

fn brief(candidate: &Value) -> [String; 3] {
    ["distance", "message", "codeword"].map(|key| plain(&candidate[key]))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Each case runs in one mode, which alternates with the case and with `turn`.
fn check_lists(name: &str, flags: &str, turn: usize) {
    for (index, case) in cases(name).iter().filter(|case| case["list"].is_array()).enumerate() {
        let [field, k, points, multipliers, radius, word] =
            ["field", "k", "points", "multipliers", "radius", "received"]
                .map(|key| plain(&case[key]));
        let all: Vec<_> = list(&case["list"]).iter().map(brief).collect();
        let closest: Vec<_> =
            all.iter().filter(|candidate| candidate[0] == all[0][0]).cloned().collect();
        let (mode, expected) =
            if (index + turn).is_multiple_of(2) { ("", closest) } else { ("--all", all) };
        let code = format!("--field {field} -k {k} --points {points} --multipliers {multipliers}");
        let outcome =
            run(&format!("decode {code} --radius {radius} --to json {mode} {flags}"), &word);
        let found = outcome.json()["candidates"].take();
        assert_eq!(
            list(&found).iter().map(brief).collect::<Vec<_>>(),
            expected,
            "{name}:{} {mode} {flags}",
            index + 1
        );
        assert_eq!(outcome.status, i32::from(expected.is_empty()));
        for candidate in list(&found) {
            let pairs =
                list(&case["received"]).iter().zip(list(&candidate["codeword"])).enumerate();
            let errors = pairs
                .filter(|(_, (got, sent))| !got.is_null() && plain(got) != plain(sent))
                .map(|pair| pair.0);
            assert_eq!(candidate["errors"], Value::from_iter(errors));
        }
    }
}

#[test]
fn lists_under_every_method() {
    check_lists("decode", "--no-shortcuts", 1);
    for method in ["multi-trial", "lee-osullivan", "beelen-brander", "interpolant"] {
        check_lists("decode", &format!("--method {method}"), 0);
        check_lists("decode", &format!("--method {method} --no-reencode"), 1);
    }
}

#[test]
fn high_rates() {
    (0..2).for_each(|turn| check_lists("high-rate", "", turn));
}

#[test]
fn searches() {
    check_lists("search", "--search --threads 1", 0);
    check_lists("search", "--search --threads 3 --method interpolant", 1);
    check_sessions("search");
}

#[test]
fn lists_on_every_back_end() {
    for (turn, backend) in Backend::available().enumerate() {
        for name in ["decode", "fields", "erasures", "one-more"] {
            check_lists(name, &format!("--backend {backend}"), turn);
        }
    }
}

#[test]
fn standard_codes_on_every_back_end() {
    for (case, backend) in cases("standard")
        .iter()
        .flat_map(|case| Backend::available().map(move |backend| (case, backend)))
    {
        let (flags, sent) =
            (format!("{} --backend {backend} --to json", plain(&case["flags"])), &case["sent"]);
        assert_eq!(
            run(&format!("encode {flags}"), plain(&sent["message"])).json()["codeword"],
            sent["codeword"],
            "{flags}"
        );
        let decoded = run(
            &format!("decode {flags} --all --radius {}", case["radius"]),
            plain(&case["received"]),
        )
        .json();
        assert_eq!(
            list(&decoded["candidates"])
                .iter()
                .filter(|candidate| brief(candidate) == brief(sent))
                .count(),
            1,
            "{flags}"
        );
    }
}

#[test]
fn popov_forms_by_every_algorithm_and_back_end() {
    let algorithms = ["mulders-storjohann", "alekhnovich", "approximant"]
        .map(|name| format!("--algorithm {name}"));
    for flags in
        Backend::available().map(|backend| format!("--backend {backend}")).chain(algorithms)
    {
        for case in cases("popov") {
            let arguments = format!(
                "reduce --field {} --form popov --shift={} --to json {flags}",
                plain(&case["field"]),
                case["shift"]
            );
            let reduced = run(&arguments, case["matrix"].to_string()).json();
            assert_eq!(
                (&reduced["rank"], &reduced["matrix"]),
                (&case["rank"], &case["popov"]),
                "{arguments}"
            );
        }
    }
}
