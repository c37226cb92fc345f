//! Deployed codes, by name.

use std::fmt;
use std::str::FromStr;

use gf::{Binary8, FieldSpec, FiniteField};

use crate::{Code, CodeBuilder, CodeError, Cyclic};

/// A family of systematic cyclic codes that a standard or a library defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// One block of a QR code.
    Qr,
    /// One block of a Data Matrix symbol.
    DataMatrix,
    /// PDF417, over F_929.
    Pdf417,
    /// DVB, (204, 188).
    Dvb,
    /// CCSDS, (255, 223), with conventional symbols.
    Ccsds,
    /// CCSDS with every symbol in the dual basis, as it is transmitted.
    CcsdsDual,
    /// Ethernet's KP4, (544, 514) over GF(2^10).
    Kp4,
    /// The defaults of Python's `reedsolo`, (255, 245).
    Reedsolo,
}

struct Definition {
    name: &'static str,
    order: u16,
    /// Zero for a prime field.
    modulus: u16,
    size: Option<(usize, usize)>,
}

impl Standard {
    /// Every standard.
    pub const ALL: &'static [Self] = &[
        Self::Qr,
        Self::DataMatrix,
        Self::Pdf417,
        Self::Dvb,
        Self::Ccsds,
        Self::CcsdsDual,
        Self::Kp4,
        Self::Reedsolo,
    ];

    fn definition(self) -> Definition {
        let (name, order, modulus, size) = match self {
            Self::Qr => ("qr", 256, 0x11d, None),
            Self::DataMatrix => ("datamatrix", 256, 0x12d, None),
            Self::Pdf417 => ("pdf417", 929, 0, None),
            Self::Dvb => ("dvb", 256, 0x11d, Some((204, 188))),
            Self::Ccsds => ("ccsds", 256, 0x187, Some((255, 223))),
            Self::CcsdsDual => ("ccsds-dual", 256, 0x187, Some((255, 223))),
            Self::Kp4 => ("kp4", 1024, 0x409, Some((544, 514))),
            Self::Reedsolo => ("reedsolo", 256, 0x11d, Some((255, 245))),
        };
        Definition { name, order, modulus, size }
    }

    fn roots(self, parity: usize) -> Cyclic {
        match self {
            Self::Qr | Self::Dvb | Self::Kp4 | Self::Reedsolo => Cyclic::new(0),
            Self::DataMatrix => Cyclic::new(1),
            Self::Pdf417 => Cyclic::new(1).generator(3.into()),
            Self::Ccsds | Self::CcsdsDual => Cyclic::new(128 - parity as u64 / 2).root_step(11),
        }
    }

    /// The name that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The standard's field.
    pub fn field(self) -> FieldSpec {
        let Definition { order, modulus, .. } = self.definition();
        let spec = FieldSpec::new(u64::from(order).into()).and_then(|spec| match modulus {
            0 => Ok(spec),
            _ => spec.with_modulus(u64::from(modulus).into()),
        });
        spec.expect("each standard names a field")
    }

    /// (n, k), from those given and the standard's usual ones. If only one is given, the number of
    /// parity symbols is the usual one.
    ///
    /// # Errors
    /// If the standard has no usual size and one is missing, or it has no code of this size.
    pub fn size(
        self,
        length: Option<usize>,
        dimension: Option<usize>,
    ) -> Result<(usize, usize), CodeError> {
        let Definition { order, size, .. } = self.definition();
        let (n, k) = match (length, dimension, size) {
            (Some(n), Some(k), _) | (None, None, Some((n, k))) => (n, k),
            (Some(n), None, Some((usual_n, usual_k))) => (n, n.saturating_sub(usual_n - usual_k)),
            (None, Some(k), Some((usual_n, usual_k))) => (k.saturating_add(usual_n - usual_k), k),
            (_, _, None) => {
                return Err(self.needs("both n and k, as its blocks have many sizes".into()));
            }
        };
        if k == 0 || k >= n || n >= order.into() {
            return Err(self.needs(format!("1 ≤ k < n ≤ {}, but n = {n} and k = {k}", order - 1)));
        }
        if matches!(self, Self::Ccsds | Self::CcsdsDual) && (n - k) % 2 == 1 {
            return Err(self.needs(format!("an even n − k, but n = {n} and k = {k}")));
        }
        Ok((n, k))
    }

    /// The code of that [`size`](Self::size), over any type that holds the standard's field.
    ///
    /// # Errors
    /// As [`size`](Self::size), and if `field` is another field.
    pub fn code<F: FiniteField>(
        self,
        field: F,
        length: Option<usize>,
        dimension: Option<usize>,
    ) -> Result<Code<F>, CodeError> {
        let (n, k) = self.size(length, dimension)?;
        self.check_field(&field)?;
        let mut builder = CodeBuilder::cyclic(field, n, k, self.roots(n - k));
        builder.layout.dual_basis = self == Self::CcsdsDual;
        builder.build()
    }

    /// [`code`](Self::code) for the standards whose symbols are bytes: all but PDF417 and KP4.
    ///
    /// # Errors
    /// As [`code`](Self::code).
    pub fn byte_code(
        self,
        length: Option<usize>,
        dimension: Option<usize>,
    ) -> Result<Code<Binary8>, CodeError> {
        let field =
            Binary8::with_modulus(self.definition().modulus).map_err(|_| self.needs_field())?;
        self.code(field, length, dimension)
    }

    pub(crate) fn check_field<F: FiniteField>(self, field: &F) -> Result<(), CodeError> {
        let Definition { order, modulus, .. } = self.definition();
        let overflow =
            field.element_u64(2).map(|x| field.number_u64(field.pow(x, order.ilog2().into())));
        let fits = field.order() == u64::from(order).into()
            && (modulus == 0 || overflow == Some((modulus ^ order).into()));
        if fits { Ok(()) } else { Err(self.needs_field()) }
    }

    fn needs_field(self) -> CodeError {
        self.needs(match self.definition() {
            Definition { order, modulus: 0, .. } => format!("the field of {order} elements"),
            Definition { order, modulus, .. } => {
                format!("the field of {order} elements with the modulus {modulus:#x}")
            }
        })
    }

    fn needs(self, requirement: String) -> CodeError {
        CodeError::NotInStandard { standard: self.name(), requirement }
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Standard {
    type Err = CodeError;

    fn from_str(name: &str) -> Result<Self, CodeError> {
        let all = Self::ALL.iter().copied();
        all.clone().find(|standard| standard.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known = all.map(Self::name).collect::<Vec<_>>().join(", ");
            CodeError::UnknownStandard { name: name.to_owned(), known }
        })
    }
}
