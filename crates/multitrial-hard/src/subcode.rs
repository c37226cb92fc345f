//! What joins a subfield subcode over any type of field to its plan, and to the trials in `binary/`.

use gf::FiniteField;
use grs::Code;
use multitrial_plan::{Plan, Step, Subcode};
use multitrial_word::Decoding;

use crate::binary::{BinaryCode, ErrorPatterns, Sector, SectorMemory};
use crate::error::TrialError;
use crate::event::{Observer, Stage};
use crate::received::Received;
use crate::trial::{TrialReport, conclude, settles};

/// What the planner needs to know of `code`, if that is a subfield subcode.
pub(crate) fn subcode<F: FiniteField>(
    code: &Code<F>,
    binary: Option<&BinaryCode>,
) -> Option<Subcode> {
    let subcode = Subcode::new(code.subfield()?.order(), code.dimension());
    Some(binary.map_or(subcode, |binary| subcode.in_goppa_code(binary.degree())))
}

/// Runs the first trial of a BCH code on a word without erasures, and says whether it settles the list.
#[inline(never)]
pub(crate) fn run_sector_trial<F: FiniteField>(
    tables: &Sector,
    plan: &Plan,
    received: &Received<F>,
    packed: &mut Vec<u8>,
    memory: &mut SectorMemory,
    output: &mut Decoding<F::Elem>,
) -> Result<bool, TrialError> {
    received.code().pack_into(received.symbols(), packed);
    if let Some(errors) =
        tables.locate(packed, memory).filter(|errors| errors.len() <= plan.radius())
    {
        received.flip(errors, |_, _| true, output)?;
    }
    Ok(settles(plan, output))
}

/// Runs the plan's binary trials in turn, until a trial settles the list. Each trial adds the codewords at
/// its own distance to those of the earlier trials.
#[inline(never)]
pub(crate) fn run_binary_trials<F: FiniteField>(
    binary: &BinaryCode,
    plan: &Plan,
    received: &Received<F>,
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> Result<(), TrialError> {
    if plan.binary_trials().len() == 0 {
        return Ok(());
    }
    let field = received.code().field();
    observer.begin(Stage::Construction);
    let bits = received.symbols().iter().map(|&symbol| !field.is_zero(symbol)).collect();
    let mut patterns =
        ErrorPatterns::new(binary, bits, received.erased(), received.max_candidates());
    for (trial, radius) in plan.binary_trials() {
        observer.begin(Stage::RootFinding);
        for pattern in patterns.run(trial, radius)? {
            // The Goppa code may have more words than the code.
            received.flip(pattern, Code::contains, output)?;
        }
        let roots = output.candidates().len();
        let report = TrialReport { step: Step::Binary { errors: radius }, radius, roots };
        if conclude(field, plan, report, output, observer) {
            break;
        }
    }
    Ok(())
}
