//! Runs `cargo xtask simulate curves` as its users do.

use std::collections::HashMap;
use std::process::{Command, Output};

type Row = HashMap<String, String>;

struct Run {
    output: Output,
    rows: Vec<Row>,
    figure: String,
}

fn run(arguments: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_curves"));
    let output = command
        .args(arguments.split_whitespace())
        .arg("--out")
        .arg(folder.path())
        .output()
        .unwrap();
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap_or_default();
    let rows = csv::Reader::from_reader(read("curves.csv").as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect();
    Run { output, rows, figure: read("curves.svg") }
}

impl Run {
    fn curve(&self, name: &str) -> Vec<&Row> {
        assert!(self.output.status.success() && self.output.stderr.is_empty(), "{:?}", self.output);
        self.rows.iter().filter(|row| row["curve"].starts_with(name)).collect()
    }
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

/// A hard decoder loses exactly the words with more wrong symbols than its radius.
#[test]
fn hard_decoding_follows_the_binomial_law() {
    let run = run(
        "--field 16 -n 15 -k 11 --first-root 1 --channel bsc --snr 3:1:5 --decoders hard --losses 300",
    );
    assert_eq!(run.curve("hard").len(), 3);
    for row in run.curve("hard") {
        let energy = 10f64.powf(number(row, "eb_n0_db") / 10.0) * 11.0 / 15.0;
        let right = (1.0 - libm::erfc(energy.sqrt()) / 2.0).powi(4);
        let ways = [1.0, 15.0, 105.0].into_iter().zip(0..);
        let kept: f64 = ways
            .map(|(ways, errors)| ways * (1.0 - right).powi(errors) * right.powi(15 - errors))
            .sum();
        let [low, high] = ["low", "high"].map(|end| number(row, end));
        let slack = (high - low) / 4.0;
        assert!((low - slack..high + slack).contains(&(1.0 - kept)), "{row:?}: {}", 1.0 - kept);
        assert!(row["lost"] == "300" && (50.0..200.0).contains(&number(row, "wrong")), "{row:?}");
        assert!((number(row, "es_n0_db") - 10.0 * energy.log10()).abs() < 1e-3);
    }
}

#[test]
fn a_point_depends_only_on_its_seed_and_its_ratio() {
    let counts =
        |more: &str| {
            let run = run(&format!(
                "--field 8 -n 7 -k 3 --channel bsc --decoders hard,soft:2 --losses 20 {more}"
            ));
            let at_two = run
                .curve("")
                .into_iter()
                .filter(|row| row["eb_n0_db"] == "2.0" && !row["trials"].is_empty());
            Vec::from_iter(at_two.map(|row| {
                ["trials", "lost", "wrong", "bit_error_rate"].map(|key| row[key].clone())
            }))
        };
    let expected = counts("--snr 2 --threads 1");
    assert_eq!(expected.len(), 3);
    assert_eq!(expected, counts("--snr 1.8:0.1:2 --threads 5"));
    assert_ne!(expected, counts("--snr 2 --seed 2"));
}

#[test]
fn the_curves_are_in_order_and_end_where_nothing_is_lost() {
    let run = run(
        "--field 8 -n 7 -k 3 --snr 2,14,16 --decoders hard,list,kv:1,soft:3 --trials 300 --plot losses,bits,time",
    );
    let at_two = |name| {
        let row = run.curve(name).into_iter().find(|row| row["eb_n0_db"] == "2.0").unwrap();
        number(row, "loss_rate")
    };
    assert!(["meta-converse", "soft", "Kötter", "hard"].map(at_two).is_sorted_by(|a, b| a < b));
    assert!(at_two("maximum-likelihood") <= at_two("soft") && at_two("list") <= at_two("hard"));
    let hard = run.curve("hard");
    assert_eq!((hard.len(), &hard[1]["trials"][..], &hard[1]["lost"][..]), (2, "300", "0"));
    for text in [
        "Eb/N0",
        "soft, effort 3",
        "meta-converse",
        "maximum-likelihood",
        "bit error rate",
        "<polygon",
    ] {
        assert!(run.figure.contains(text), "{text}");
    }
}

/// The two decoders see the same words, so one more error corrected shows at once.
#[test]
fn list_decoding_passes_half_the_distance_even_at_a_high_rate() {
    let run = run("--code dvb -n 60 -k 48 --channel bsc --snr 5 --decoders hard,list --trials 200");
    let [hard, list] =
        ["hard, radius 6", "list, radius 7"].map(|name| number(run.curve(name)[0], "loss_rate"));
    assert!(list < 0.85 * hard, "{list}, {hard}");
}

/// The fields take their reliabilities as weights, as lists, as ratios, and as tones.
#[test]
fn any_code_loses_all_on_a_weak_signal_and_none_on_a_strong_one() {
    for flags in [
        "--field 17 --points 3^0..3^11 -k 4 --channel bsc",
        "--field 2013265921^4 -n 6 -k 2 --channel bsc",
        "--field 2^80 -n 6 -k 2 --channel bsc",
        "--code ccsds-dual -n 40 --channel bsc",
        "--field 16 -n 7 -k 5 --channel 64qam",
        "--field 9 -n 8 -k 5 --channel fsk-rayleigh",
    ] {
        let run = run(&format!("{flags} --snr=-20,50 --es-n0 --decoders hard,soft:1 --trials 10"));
        for name in ["hard", "soft"] {
            let losses = Vec::from_iter(run.curve(name).iter().map(|row| &row["lost"][..]));
            assert_eq!(losses, ["10", "0"], "{flags}");
        }
    }
}

#[test]
fn bad_arguments_name_their_fault() {
    for (arguments, fault) in [
        ("--code ccsds", "--snr"),
        ("--code ccsds --snr 6..4", "must rise"),
        ("--code ccsds --snr 5 --decoders viterbi", "koetter-vardy"),
        ("--code ccsds --snr 5 --decoders soft:10", "effort"),
        ("--code ccsds --snr 5 --decoders list:40", "--decoders"),
        ("--code ccsds --snr 5 --trials 0", "count"),
        ("--code ccsds --snr 5 --seconds=-1", "seconds"),
        ("--field 6 -n 5 -k 2 --snr 5", "no field"),
        ("--field 65537 -n 5 -k 2 --snr 5 --channel fsk", "2^16"),
        ("--field 2^16 -n 5000 -k 4990 --snr 5 --channel fsk", "likelihoods"),
    ] {
        let Run { output, rows, .. } = run(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && message.contains(fault) && rows.is_empty(),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn iteration_loses_fewer_frames_than_the_usual_receiver() {
    let run = run(
        "--code ccsds --channel concatenated --interleave 2 --snr 1.9,4 --decoders hard,soft:1 --trials 30",
    );
    let lost = |name| Vec::from_iter(run.curve(name).iter().map(|row| number(row, "lost")));
    let usual = lost("Viterbi");
    let iterated = lost("iterated");
    assert!((5.0..20.0).contains(&usual[0]) && iterated[0] < usual[0], "{usual:?} {iterated:?}");
    assert_eq!(usual[1], 0.0);
    let row = run.curve("Viterbi")[0];
    assert!((number(row, "eb_n0_db") - number(row, "es_n0_db") - 3.593).abs() < 1e-3);
}

/// The hard decoder of a binary code loses the words with more than t wrong bits. The soft decoder of the
/// (127, 64) code loses at most one word in a hundred at 3 dB.
#[test]
fn a_binary_code_is_sent_bit_by_bit() {
    let run = run("--bch 10 -n 127 --snr 3 --decoders hard,soft --trials 300 --losses 300");
    let [hard, soft] = ["hard", "soft"].map(|name| run.curve(name)[0]);
    let wrong = libm::erfc((10f64.powf(0.3) * 64.0 / 127.0).sqrt()) / 2.0;
    let mut term = (1.0 - wrong).powi(127);
    let mut kept = 0.0;
    for errors in 0..=10 {
        kept += term;
        term *= wrong / (1.0 - wrong) * f64::from(127 - errors) / f64::from(errors + 1);
    }
    assert!((number(hard, "low")..number(hard, "high")).contains(&(1.0 - kept)), "{hard:?}");
    assert!(number(soft, "loss_rate") <= 0.01, "{soft:?}");
    assert!(hard["link"].starts_with("(127, 64) over GF(2),"), "{hard:?}");
}
