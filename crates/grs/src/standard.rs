//! Deployed codes, by name.

use std::fmt;
use std::str::FromStr;

use gf::{Binary8, FieldSpec, FiniteField};

use crate::{CodeError, Cyclic, Framing};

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
    /// JT65, (63, 12) over GF(2^6) and lowest first, before the mode's interleaver and Gray code.
    Jt65,
    /// One of the two words of a Vaisala RS41 radiosonde frame, (255, 231) and lowest first.
    Rs41,
    /// The Universal Access Transceiver of ADS-B.
    Uat,
    /// Project 25 radio, over GF(2^6).
    P25,
    /// One block of a MaxiCode symbol, over GF(2^6).
    MaxiCode,
    /// The link control of Digital Mobile Radio, (12, 9).
    Dmr,
    /// Ethernet's KR4, (528, 514) over GF(2^10).
    Kr4,
    /// The mode message of an Aztec symbol, over GF(2^4).
    Aztec4,
    /// Aztec data in symbols of 6 bits.
    Aztec6,
    /// Aztec data in symbols of 8 bits.
    Aztec8,
    /// Aztec data in symbols of 10 bits.
    Aztec10,
    /// Aztec data in symbols of 12 bits.
    Aztec12,
}

struct Definition {
    name: &'static str,
    order: u16,
    /// The field's modulus, or zero for a prime field.
    modulus: u16,
    /// The usual (n, k), if the standard has a usual size.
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
        Self::Jt65,
        Self::Rs41,
        Self::Uat,
        Self::P25,
        Self::MaxiCode,
        Self::Dmr,
        Self::Kr4,
        Self::Aztec4,
        Self::Aztec6,
        Self::Aztec8,
        Self::Aztec10,
        Self::Aztec12,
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
            Self::Jt65 => ("jt65", 64, 0x43, Some((63, 12))),
            Self::Rs41 => ("rs41", 256, 0x11d, Some((255, 231))),
            Self::Uat => ("uat", 256, 0x187, None),
            Self::P25 => ("p25", 64, 0x43, None),
            Self::MaxiCode => ("maxicode", 64, 0x43, None),
            Self::Dmr => ("dmr", 256, 0x11d, Some((12, 9))),
            Self::Kr4 => ("kr4", 1024, 0x409, Some((528, 514))),
            Self::Aztec4 => ("aztec-4", 16, 0x13, None),
            Self::Aztec6 => ("aztec-6", 64, 0x43, None),
            Self::Aztec8 => ("aztec-8", 256, 0x12d, None),
            Self::Aztec10 => ("aztec-10", 1024, 0x409, None),
            Self::Aztec12 => ("aztec-12", 4096, 0x1069, None),
        };
        Definition { name, order, modulus, size }
    }

    /// The roots and the conventions of the standard's codes with n − k = `parity`.
    pub fn cyclic(self, parity: usize) -> Cyclic {
        match self {
            Self::Qr | Self::Dvb | Self::Kp4 | Self::Kr4 | Self::Reedsolo => Cyclic::new(0),
            Self::DataMatrix | Self::P25 | Self::MaxiCode | Self::Dmr => Cyclic::new(1),
            Self::Aztec4 | Self::Aztec6 | Self::Aztec8 | Self::Aztec10 | Self::Aztec12 => {
                Cyclic::new(1)
            }
            Self::Pdf417 => Cyclic::new(1).generator(3.into()),
            Self::Ccsds | Self::CcsdsDual => Cyclic::new(128u64.saturating_sub(parity as u64 / 2))
                .root_step(11)
                .dual_basis(self == Self::CcsdsDual),
            Self::Jt65 => Cyclic::new(3).lowest_first(true),
            Self::Rs41 => Cyclic::new(0).lowest_first(true),
            Self::Uat => Cyclic::new(120),
        }
    }

    /// How a stream of the standard's words is cut. A stream of `reedsolo` may end with a short
    /// word.
    pub fn framing(self) -> Framing {
        Framing::new().short_last(self == Self::Reedsolo)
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

    /// Completes (n, k) from the standard's usual size. If only n or only k is given, the number of
    /// parity symbols is the usual number.
    ///
    /// # Errors
    /// If the standard has no usual size and n or k is missing, or if it has no code of this size.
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

    /// The standard's field, if its elements fit a byte.
    pub(crate) fn byte_field(self) -> Result<Binary8, CodeError> {
        Binary8::with_modulus(self.definition().modulus).map_err(|_| self.needs_field())
    }

    /// Checks that `field` is the standard's field, with the standard's modulus.
    ///
    /// # Errors
    /// If `field` has another order or another modulus.
    pub fn check_field<F: FiniteField>(self, field: &F) -> Result<(), CodeError> {
        let Definition { order, modulus, .. } = self.definition();
        // X^m, reduced, is the modulus without its leading term.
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
