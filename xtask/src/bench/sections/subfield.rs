//! Binary BCH and Goppa codes, from packed words to packed messages.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use multitrial::gf::{Binary8, Binary16, Field, FiniteField};
use multitrial::{Channel, Code, Decoder, Options};
use serde_json::json;
use xtask::python::Python;

use crate::command::{COMMAND_SECONDS, Job};
use crate::libfec::{NO_LIBFEC, Yardstick};
use crate::peer::{peer, printed_seconds};
use crate::table::Table;
use crate::timing::{Contender, contender, median, median_ratio, race, rounds};

const NO_BCHLIB: &str = "Skipped `bchlib`, which needs Python 3.10 or later.";
/// The field of Linux's BCH library for sectors of 512 bytes, and of Classic McEliece.
const MODULUS_13: u32 = 0x201b;
const GOPPA_LENGTH: usize = 6688;
const GOPPA_DEGREE: usize = 128;

struct Row {
    name: &'static str,
    /// The flags that name the code to the command.
    flags: String,
    errors: usize,
    /// The number of different words.
    words: usize,
    /// The most time for a word, in Y.
    goal: f64,
    has_peer: bool,
}

pub(crate) fn run(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let note = "One thread, on packed words. `bchlib` is called from Python, a sector at a time. \
                The command's time includes building the code.";
    let columns = [
        "Work",
        "Errors",
        "Library, µs",
        "Library, Y",
        "Command, Y",
        "`bchlib`, Y",
        "Goal, Y",
        "Met",
    ];
    let table = Table::new("Subfield subcodes", note, columns);
    let mut bench = Bench { table, yardstick, scratch, python: Python::prepare().ok() };
    if yardstick.is_none() {
        bench.table.add_note(NO_LIBFEC);
    }
    if bench.python.is_none() {
        bench.table.add_note(NO_BCHLIB);
    }

    let field = Binary16::with_modulus(MODULUS_13)?;
    let sector = Code::bch(field.clone(), 4200, 8)?;
    for (errors, goal) in [(0, 0.03), (8, 0.12)] {
        let flags = "--bch 8 -n 4200".into();
        bench.measure(
            &sector,
            &Row { name: "BCH, 512 bytes, t = 8", flags, errors, words: 256, goal, has_peer: true },
        )?;
    }
    for (name, modulus, length, designed, errors, goal) in
        [("BCH (63, 16)", 0x43, 63, 11, 15, 100.0), ("BCH (255, 131)", 0x11d, 255, 18, 20, 50.0)]
    {
        let code = Code::bch(Binary8::with_modulus(modulus)?, length, designed)?;
        let flags = format!("--bch {designed} -n {length}");
        bench.measure(&code, &Row { name, flags, errors, words: 32, goal, has_peer: false })?;
    }

    let mut polynomial = Vec::from_iter(Channel::new(1).symbols(&field).take(GOPPA_DEGREE));
    polynomial.push(1);
    let value = |point| polynomial.iter().rev().fold(0, |sum, &next| field.mul(sum, point) ^ next);
    let points = Vec::from_iter((0..).filter(|&point| value(point) != 0).take(GOPPA_LENGTH));
    let list = |numbers: &[u16]| Vec::from_iter(numbers.iter().map(u16::to_string)).join(",");
    let flags = format!(
        "--field 8192 --modulus {MODULUS_13:#x} --goppa {} --points {}",
        list(&polynomial),
        list(&points)
    );
    let code = Code::goppa(field, points, &polynomial)?;
    let name = "Goppa, n = 6688, t = 128";
    bench.measure(
        &code,
        &Row { name, flags, errors: 130, words: 4, goal: 40_000.0, has_peer: false },
    )?;
    Ok(bench.table)
}

struct Bench<'a> {
    table: Table,
    yardstick: Option<&'a Yardstick>,
    scratch: &'a Path,
    python: Option<Python>,
}

impl Bench<'_> {
    fn measure<F: FiniteField>(&mut self, code: &Code<F>, row: &Row) -> Result<()> {
        let radius = row.errors.max((code.minimum_distance() - 1) / 2);
        let decoder = Decoder::with_options(code.clone(), &Options::new().radius(radius))?;
        let items = received(&decoder, row)?;
        let library = || {
            let mut worker = decoder.worker();
            let mut bytes = Vec::new();
            let mut items = items.iter().cycle();
            contender(move |count| {
                for item in items.by_ref().take(count) {
                    bytes.clone_from(&item.word);
                    assert!(worker.correct_packed(&mut bytes).is_ok() && bytes == item.codeword);
                }
            })
        };

        let copies =
            (COMMAND_SECONDS / race(vec![library()])[0] / row.words as f64).ceil() as usize;
        let all = |part: fn(&Item) -> &[u8]| {
            Vec::from_iter(items.iter().map(part)).concat().repeat(copies)
        };
        let arguments = format!("decode {} --radius {radius} --threads 1", row.flags);
        let input = all(|item| &item.word);
        let expected = all(|item| &item.message);
        let mut job =
            Job::on_bytes(self.scratch, &arguments, input, expected, copies * row.words, true)?;
        job.time()?;
        let command: Contender<'_> = Box::new(|| job.time().unwrap_or(f64::NAN));
        let mut contenders = vec![library(), command];
        let python = self.python.as_ref().filter(|_| row.has_peer);
        contenders.extend(python.map(|python| bchlib(python, row.errors)));
        contenders.extend(self.yardstick.map(Yardstick::contender));
        let mut turns = rounds(contenders);

        // The contenders that are left are, in order: the library, the command, and `bchlib`.
        let y = self.yardstick.and_then(|_| turns.pop());
        let in_y = |index: usize| Some(median_ratio(turns.get(index)?, y.as_ref()?));
        let is_met = in_y(0)
            .zip(in_y(1))
            .map(|(library, command)| library <= row.goal && command <= row.goal);
        if let Some(theirs) = turns.get(2) {
            let work = format!("{}, {} errors", row.name, row.errors);
            self.table.add_lead("bchlib", &work, median_ratio(theirs, &turns[0]));
        }
        let cells = [
            json!(row.errors),
            json!(median(turns[0].clone()) * 1e6),
            json!(in_y(0)),
            json!(in_y(1)),
            json!(in_y(2)),
            json!(row.goal.to_string()),
            json!(is_met.map(|is_met| if is_met { "yes" } else { "no" })),
        ];
        self.table.push(row.name, cells);
        Ok(())
    }
}

/// A received word, and what it must decode to. All three are packed.
struct Item {
    word: Vec<u8>,
    codeword: Vec<u8>,
    message: Vec<u8>,
}

/// Seeded words with the row's errors. Past t errors another codeword may be as near as the one that was
/// sent. Such a word is left out, since a bare output cannot show its list.
fn received<F: FiniteField>(decoder: &Decoder<F>, row: &Row) -> Result<Vec<Item>> {
    let code = decoder.code();
    let bits = Binary8::new(1)?;
    let symbols =
        |bits: &[u8]| Vec::from_iter(bits.iter().map(|&bit| code.field().embed(bit.into())));
    let mut channel = Channel::new(1);
    let mut items = Vec::new();
    while items.len() < row.words {
        let message = symbols(&Vec::from_iter(channel.symbols(&bits).take(code.dimension())));
        let codeword = code.encode(&message)?;
        let mut errors = vec![0; code.length()];
        channel.add_errors(&bits, &mut errors, row.errors)?;
        let mut word = symbols(&errors);
        code.field().add_slice(&mut word, &codeword);
        let found = decoder.decode(&word)?;
        anyhow::ensure!(!found.candidates().is_empty(), "a word of {} was not decoded", row.name);
        if found.unique().is_some_and(|only| only.distance() == row.errors) {
            items.push(Item {
                word: code.pack(&word),
                codeword: code.pack(&codeword),
                message: code.pack(&message),
            });
        }
    }
    Ok(items)
}

fn bchlib(python: &Python, errors: usize) -> Contender<'static> {
    let mut script = Command::new(python.program());
    script.arg(peer("bchlib_peer.py")).arg(errors.to_string());
    Box::new(move || printed_seconds(&mut script).unwrap_or(f64::NAN))
}
