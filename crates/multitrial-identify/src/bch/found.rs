//! A binary BCH code that was found.

use gf::FieldSpec;

/// A narrow-sense binary BCH code that the words belong to. A word starts with its highest
/// coefficient.
#[derive(Clone, Debug, PartialEq)]
pub struct FoundBch {
    pub(super) field: FieldSpec,
    pub(super) length: usize,
    pub(super) dimension: usize,
    pub(super) designed_errors: usize,
    pub(super) log10_chance: f64,
}

impl FoundBch {
    /// The field of the code's roots, with its modulus.
    pub fn field(&self) -> &FieldSpec {
        &self.field
    }

    /// n, the bits in a word without its padding.
    pub fn length(&self) -> usize {
        self.length
    }

    /// k, the bits in a message.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// t, the number of errors that the code is designed for. If several values give the same code,
    /// this is the largest.
    pub fn designed_errors(&self) -> usize {
        self.designed_errors
    }

    /// The logarithm of a bound on the chance that random words would fit any BCH code this well.
    pub fn log10_chance(&self) -> f64 {
        self.log10_chance
    }

    /// The flags that name the code to the command.
    pub fn flags(&self) -> String {
        let Self { field, length, designed_errors, .. } = self;
        let modulus = field.modulus().unwrap_or_default();
        let order = field.order();
        format!("--bch {designed_errors} -n {length} --field {order} --modulus {modulus:#x}")
    }
}
