//! The lengths and multiplicities from which an interpolant basis beats product steps.

use std::iter::repeat_n;

use anyhow::Result;
use benches::{BABY_BEAR, Words, Workload};
use multitrial::gf::{Binary8, Binary16, FiniteField, Prime32};
use multitrial::{Code, Limits, Options, Step};

use super::scaling::race_workloads;
use crate::table::Table;

pub(crate) fn run() -> Result<Table> {
    let note = "Rate ¼, with ℓ = 2s and the errors that those reach. The times are in ms.";
    let columns = ["Work", "Product steps", "Interpolant basis", "Ratio"];
    let mut table = Table::new("Interpolant bases", note, columns);
    let sizes = [256, 1024, 4096].into_iter().flat_map(|n| [2, 4, 6, 8].map(|s| (n, s)));
    add(&mut table, "F_2013265921", Prime32::new(BABY_BEAR)?, sizes.chain([(256, 16)]))?;
    add(&mut table, "GF(2^16)", Binary16::new(16)?, [(256, 8), (1024, 8), (4096, 6)])?;
    add(&mut table, "GF(2^8)", Binary8::new(8)?, [(256, 8), (256, 16)])?;
    Ok(table)
}

fn add<F: FiniteField + 'static>(
    table: &mut Table,
    name: &str,
    field: F,
    sizes: impl IntoIterator<Item = (usize, usize)>,
) -> Result<()> {
    for (n, s) in sizes {
        let code = Code::new(field.clone(), n, n / 4)?;
        let product = Step::Multiply { multiplicity: 1, list_size: 2 };
        let products = [Step::RaiseListSize].into_iter().chain(repeat_n(product, s - 1)).collect();
        let at_once = vec![Step::Interpolate { multiplicity: s, list_size: 2 * s }];
        let errors = multitrial::Dimensions::new(n, n / 4)?.radius(s, 2 * s).unwrap_or(0);
        let work = |steps: Vec<Step>| -> Box<dyn Workload> {
            let options = Options::new().limits(Limits::new().max_multiplications(1 << 50));
            let options = options.steps(steps.into_iter().chain([Step::FindRoots]));
            Box::new(Words::new(code.clone(), options, errors, 2))
        };
        let times = race_workloads(&mut [products, at_once].map(work));
        let cells = [times[0] * 1e3, times[1] * 1e3, times[1] / times[0]];
        table.push(&format!("{name}, n = {n}, s = {s}"), cells);
    }
    Ok(())
}
