//! libfec, in a small C program. A separate process keeps foreign calls out of the workspace.

use std::path::{Path, PathBuf};
use std::process::Command;

use multitrial_dyn::Code;

use crate::any_field::Task;
use crate::peer::{peer, printed_seconds};
use crate::timing::Contender;

pub(crate) const NO_LIBFEC: &str =
    "Skipped libfec, and so Y. It needs a C compiler and Debian's `libfec-dev`.";

/// Past this many products for a word, libfec takes seconds.
const MOST_PRODUCTS: usize = 1 << 27;

/// The widest symbols that libfec is timed on.
const MOST_BITS: usize = 20;

/// The program's arguments for Y: RS(255, 223) over 0x11d with 16 errors, on about 1,000 words.
const UNIT_ARGUMENTS: &str = "8 285 255 223 16 260000";

/// The compiled program that times libfec.
pub(crate) struct Yardstick(PathBuf);

impl Yardstick {
    pub(crate) fn build(scratch: &Path) -> Option<Self> {
        let libfec = Self(scratch.join("libfec"));
        let mut compiler = Command::new("cc");
        compiler.arg("-O2").arg(peer("libfec.c")).args(["-lfec", "-o"]).arg(&libfec.0);
        compiler.output().ok()?;
        let works = libfec.contender()().is_finite();
        works.then_some(libfec)
    }

    /// Times the unit Y, which is libfec's time for one RS(255, 223) word with 16 errors.
    pub(crate) fn contender(&self) -> Contender<'_> {
        self.run(UNIT_ARGUMENTS.into())
    }

    /// Times libfec at the task on about `symbols` symbols, for the cyclic code of the same field
    /// and size. `None` if libfec lacks the field, or would take too long.
    pub(crate) fn beside(&self, code: &Code, task: Task, symbols: usize) -> Option<Contender<'_>> {
        let field = code.field();
        let n = code.length();
        let k = code.dimension();
        let bits = field.bits();
        let modulus = field.modulus()?;
        let fits = !field.order().bit(0) && bits <= MOST_BITS && n * (n - k) <= MOST_PRODUCTS;
        fits.then(|| self.run(format!("{bits} {modulus} {n} {k} {task} {symbols}")))
    }

    fn run(&self, arguments: String) -> Contender<'_> {
        let mut command = Command::new(&self.0);
        command.args(arguments.split(' '));
        Box::new(move || printed_seconds(&mut command).unwrap_or(f64::NAN))
    }
}
