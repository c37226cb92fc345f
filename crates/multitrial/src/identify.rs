//! [`multitrial_identify`]'s search, with this crate's error and the command's name for a code.

use gf::FieldSpec;
use grs::{Cyclic, Standard};
use multitrial_identify::{FoundCode, IdentifyError, find_codes};

use crate::error::Error;

/// The cyclic codes that `words` belong to, best first, or none if no code beats chance by 10⁴.
///
/// [`find_codes`] does the search, and says which codes it is sure to find and how long it takes.
///
/// ```
/// use multitrial::{Standard, identify};
///
/// let code = Standard::Rs41.byte_code(Some(40), None)?;
/// let mut word: Vec<u16> = code.encode(b"a weather report")?.into_iter().map(u16::from).collect();
/// word[7] ^= 0x55;
/// assert_eq!(identify(&[word], None)?[0].flags(), "--code rs41 -n 40 -k 16");
/// # Ok::<(), multitrial::Error>(())
/// ```
///
/// # Errors
/// [`Error::Field`] if the field cannot be made, and [`Error::Identify`] for every other refusal of
/// [`find_codes`].
pub fn identify<W: AsRef<[u16]>>(
    words: &[W],
    field: Option<&FieldSpec>,
) -> Result<Vec<Identified>, Error> {
    match find_codes(words, field) {
        Ok(codes) => Ok(codes.into_iter().map(Identified).collect()),
        Err(IdentifyError::InvalidField(error)) => Err(Error::Field(error)),
        Err(error) => Err(Error::Identify(error)),
    }
}

/// A cyclic code that the words belong to. It is a view of a [`FoundCode`].
#[derive(Clone, Debug, PartialEq)]
pub struct Identified(FoundCode);

impl Identified {
    /// Everything that the search found out about the code.
    pub fn found(&self) -> &FoundCode {
        &self.0
    }

    /// The field, with its modulus.
    pub fn field(&self) -> &FieldSpec {
        self.0.field()
    }

    /// n, the symbols in a word.
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// k, the symbols in a message.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The roots and the conventions, for [`CodeBuilder::cyclic`](grs::CodeBuilder::cyclic).
    pub fn cyclic(&self) -> Cyclic {
        self.0.cyclic()
    }

    /// The standard that has this code. If several have it, their usual sizes decide.
    pub fn standard(&self) -> Option<Standard> {
        self.0.standard()
    }

    /// The logarithm of a bound on the chance that random words would fit any code this well.
    pub fn log10_chance(&self) -> f64 {
        self.0.log10_chance()
    }

    /// The flags that name the code to the command.
    pub fn flags(&self) -> String {
        let code = &self.0;
        let size = format!("-n {} -k {}", code.length(), code.dimension());
        match code.standard() {
            Some(standard) if code.has_usual_size() => return format!("--code {standard}"),
            Some(standard) => return format!("--code {standard} {size}"),
            None => {}
        }
        let flags = [
            Some(format!("--field {}", code.field().order())),
            code.field().modulus().map(|modulus| format!("--modulus {modulus:#x}")),
            Some(format!("{size} --first-root {}", code.first_root())),
            (code.root_step() != 1).then(|| format!("--root-step {}", code.root_step())),
            code.generator().map(|generator| format!("--generator {generator}")),
            code.is_lowest_first().then(|| "--lowest-first".into()),
            code.is_dual_basis().then(|| "--dual-basis".into()),
        ];
        flags.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}
