//! Other decoders. Each runs only if it is installed, and checks its own results.

use std::process::Command;

use benches::ROWS;
use multitrial::gf::{Backend, Binary8};
use multitrial::{Channel, Options};
use serde_json::json;

use crate::libfec::{NO_LIBFEC, Yardstick};
use crate::peer::{peer, printed_seconds};
use crate::table::Table;
use crate::timing::{Contender, contender, race};

/// The index in `ROWS` of CCSDS with 16 errors, which the unique decoders can do too.
const CCSDS_ROW: usize = 5;
/// The indices in `ROWS` of the work that SageMath is timed on.
const SAGE_ROWS: [usize; 6] = [0, 1, 2, 4, 9, 10];

const NO_SAGE: &str = "Skipped SageMath. Set `SAGE_PYTHON` to a Python that has the wheels `passagemath-modules`, \
    `-flint`, `-ntl`, `-pari`, `-linbox`, `-repl` and `-symbolics`.";

fn reed_solomon_crate() -> Contender<'static> {
    let encoder = reed_solomon::Encoder::new(32);
    let decoder = reed_solomon::Decoder::new(32);
    let field = Binary8::new(8).expect("it is a field");
    let mut channel = Channel::new(1);
    let mut transmit = || {
        let message: Vec<u8> = channel.symbols(&field).take(223).collect();
        let mut word = encoder.encode(&message).to_vec();
        channel.add_errors(&field, &mut word, 16).expect("the errors fit");
        (message, word)
    };
    let words: Vec<_> = (0..256).map(|_| transmit()).collect();
    contender(move |count| {
        for (message, word) in words.iter().cycle().take(count) {
            assert!(decoder.correct(word, None).is_ok_and(|corrected| corrected.data() == message));
        }
    })
}

pub(crate) fn run(yardstick: Option<&Yardstick>) -> Table {
    let note = "The peers' RS(255,223) is over 0x11d, which costs them what CCSDS would.";
    let mut table = Table::new("Peers", note, ["Work", "Peer", "Peer, µs", "Ours, µs", "Ratio"]);
    let mut add = |row: usize, name: &str, theirs: Contender<'_>| {
        let mut work = ROWS[row].workload(Backend::best(), Options::new());
        let times = race(vec![theirs, contender(|count| work.run(count))]);
        table.add_lead(name, ROWS[row].name, times[0] / times[1]);
        table.push(
            ROWS[row].name,
            [json!(name), json!(times[0] * 1e6), json!(times[1] * 1e6), json!(times[0] / times[1])],
        );
    };
    yardstick.into_iter().for_each(|yardstick| add(CCSDS_ROW, "libfec", yardstick.contender()));
    add(CCSDS_ROW, "reed-solomon crate", reed_solomon_crate());

    let python = std::env::var_os("SAGE_PYTHON").unwrap_or("python3".into());
    let has_sage = Command::new(&python)
        .args(["-c", "import sage.all__sagemath_modules"])
        .output()
        .is_ok_and(|output| output.status.success());
    for row in SAGE_ROWS.into_iter().filter(|_| has_sage) {
        // Sage takes seconds to start, so it has one turn, and repeats the work itself.
        let seconds = printed_seconds(
            Command::new(&python).arg(peer("sage_peer.py")).args(ROWS[row].arguments().split(' ')),
        );
        add(
            row,
            if seconds.is_some() { "SageMath" } else { "SageMath (failed)" },
            Box::new(move || seconds.unwrap_or(f64::NAN)),
        );
    }
    if yardstick.is_none() {
        table.add_note(NO_LIBFEC);
    }
    if !has_sage {
        table.add_note(NO_SAGE);
    }
    table
}
