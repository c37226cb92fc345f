//! How the time changes with the method, the length and the shift.

use std::path::Path;

use anyhow::Result;
use benches::{BABY_BEAR, Minimisation, ROWS, Words, Workload, dense_matrix, lattice};
use multitrial::gf::{Backend, Binary16, FiniteField, Prime16, Prime32};
use multitrial::minimise::Algorithm;
use multitrial::{Code, Dimensions, Method, Options};
use serde_json::json;

use crate::command::Job;
use crate::table::Table;
use crate::timing::{contender, race};

pub(crate) fn race_workloads(works: &mut [Box<dyn Workload>]) -> Vec<f64> {
    race(works.iter_mut().map(|work| contender(|count| work.run(count))).collect())
}

pub(crate) fn baseline() -> Table {
    let note = "At the full radius, where multi-trial decoding gains nothing. It should cost at most 1.15 times Lee–O'Sullivan.";
    let mut table = Table::new(
        "Against the one-shot decoders",
        note,
        [
            "Work",
            "Multi-trial, µs",
            "Lee–O'Sullivan, µs",
            "Beelen–Brander, µs",
            "Interpolant, µs",
            "Without shortcuts, µs",
            "Ratio to Lee–O'Sullivan",
        ],
    );
    let mut add = |name, work: &dyn Fn(Options) -> Box<dyn Workload>| {
        let options = Method::ALL
            .iter()
            .map(|&method| Options::new().method(method))
            .chain([Options::new().shortcuts(false)]);
        let times = race_workloads(&mut options.map(work).collect::<Vec<_>>());
        table.push(name, times.iter().map(|time| time * 1e6).chain([times[0] / times[1]]));
    };
    // Over so small a field, a closer codeword sometimes hides the codeword that was sent.
    let paper = Code::new(Prime16::new(17).expect("it is prime"), 16, 4).expect("it is a code");
    add("(16,4), F_17, 8 errors", &|options| {
        Box::new(Words::new(paper.clone(), options, 8, 4096).without_hidden_words())
    });
    for row in [0, 1, 2, 4].map(|index| ROWS[index]) {
        add(row.name, &|options| row.workload(Backend::best(), options));
    }
    table
}

pub(crate) fn growth(scratch: &Path) -> Result<Table> {
    let note = "Over F_2013265921. Ten times the length should cost at most 25 times as much, in under 1 GiB.";
    let mut table =
        Table::new("Long codes", note, ["Work", "Time, ms", "Ratio", "Set-up, ms", "Memory, MiB"]);
    let sizes = [(4096, 1024, 1843), (40960, 10240, 18430)];
    let mut works = Vec::<Box<dyn Workload>>::new();
    for (n, k, errors) in sizes {
        works.push(Box::new(Words::new(
            Code::new(Prime32::new(BABY_BEAR)?, n, k)?,
            Options::new().radius(errors),
            errors,
            4,
        )));
    }
    let times = race_workloads(&mut works);
    for (((n, k, errors), work), time) in sizes.into_iter().zip(&works).zip(&times) {
        let arguments =
            format!("decode --field {BABY_BEAR} -n {n} -k {k} --radius {errors} --threads 1");
        let set_up = work.set_up().map(|time| time.as_secs_f64() * 1e3);
        let memory = Job::new(scratch, &arguments, &**work, false, 1)?.peak_memory()?;
        table.push(
            &format!("({n},{k}), {errors} errors"),
            [Some(time * 1e3), Some(time / times[0]), set_up, memory],
        );
    }
    Ok(table)
}

pub(crate) fn crossovers() -> Result<Table> {
    fn add<F: FiniteField + 'static>(table: &mut Table, name: &str, field: &F) -> Result<()> {
        for n in (8..=15).map(|bits| 1 << bits) {
            let code = Code::new(field.clone(), n, n / 4)?;
            let errors = Dimensions::new(n, n / 4)?.radius(2, 4).unwrap_or(0);
            let work = |algorithm| -> Box<dyn Workload> {
                Box::new(Words::new(
                    code.clone(),
                    Options::new().radius(errors).minimiser(algorithm),
                    errors,
                    4,
                ))
            };
            let algorithms = [
                Algorithm::MuldersStorjohann,
                Algorithm::Alekhnovich,
                Algorithm::Approximant,
                Algorithm::Auto,
            ];
            table.push(
                &format!("{name}, n = {n}"),
                race_workloads(&mut algorithms.map(work)).iter().map(|time| time * 1e3),
            );
        }
        Ok(())
    }
    let note = "A whole multi-trial decode under each minimiser, in ms, with k = n/4 and as many errors as (s, ℓ) = (2, 4) reaches.";
    let mut table = Table::new(
        "Crossovers",
        note,
        ["Work", "Mulders–Storjohann", "Alekhnovich", "Approximant", "Auto"],
    );
    add(&mut table, "F_2013265921", &Prime32::new(BABY_BEAR)?)?;
    add(&mut table, "GF(2^16)", &Binary16::new(16)?)?;
    Ok(table)
}

pub(crate) fn matrices() -> Result<Vec<Table>> {
    let field = Prime32::new(BABY_BEAR)?;
    let note = "Weak Popov form over F_2013265921, of the identity with a random first column.";
    let mut sizes = Table::new("Matrices", note, ["Work", "Time, ms"]);
    for (size, degree) in [(8, 256), (8, 4096), (32, 256), (32, 4096)] {
        let work =
            Minimisation::new(field.clone(), lattice(&field, size, degree), vec![0; size], degree);
        sizes.push(
            &format!("{size}×{size}, degree {degree}"),
            [race_workloads(&mut [Box::new(work)])[0] * 1e3],
        );
    }
    let note = "Weak Popov form of a random 15×15 matrix of degree 50, whose columns' shifts rise by a fixed gap.";
    let mut shifts =
        Table::new("Uneven shifts", note, ["Gap", "Time, ms", "Ratio", "Degree of the result"]);
    let gaps = [0, 10, 1000, 1_000_000, 1_000_000_000];
    let work = |gap: i64| {
        Minimisation::new(
            field.clone(),
            dense_matrix(&field, 15, 50),
            (0..15).map(|j| j * gap).collect(),
            750,
        )
    };
    let times = race_workloads(&mut gaps.map(|gap| Box::new(work(gap)) as Box<dyn Workload>));
    for (gap, time) in gaps.into_iter().zip(&times) {
        shifts.push(
            &gap.to_string(),
            [json!(time * 1e3), json!(time / times[0]), json!(work(gap).reduce().degree())],
        );
    }
    Ok(vec![sizes, shifts])
}
