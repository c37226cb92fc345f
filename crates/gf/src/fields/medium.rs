//! The fields whose elements have 32 bytes, as one type.

use super::extension::{AnyExtension, Modulus};
use super::methods::{backend_choice, forward_field, forward_numbers};
use super::{Prime256, Residue};
use crate::kernels::Isa;
use crate::{Field, FieldError, FiniteField};

type Element = Residue<256, 4>;

/// What [`FieldSpec::visit`](crate::FieldSpec::visit) yields in place of [`Prime256`] and of
/// [`Extension`](crate::Extension). A program that takes any field then compiles its algorithms
/// once for both. Beside products of this size, the choice between them costs nothing.
#[derive(Clone)]
pub(crate) enum Medium {
    Prime(Prime256),
    Extension(AnyExtension<Element>),
}

impl Medium {
    pub(crate) fn extension(modulus: Modulus) -> Result<Self, FieldError> {
        AnyExtension::packed(modulus).map(Self::Extension)
    }

    backend_choice!(pub(crate));

    fn with_isa(self, isa: Isa) -> Self {
        match self {
            Self::Prime(field) => Self::Prime(field.with_isa(isa)),
            Self::Extension(field) => Self::Extension(field.with_isa(isa)),
        }
    }
}

macro_rules! on_either {
    ($this:ident.$($call:tt)*) => {
        match $this {
            Self::Prime(field) => field.$($call)*,
            Self::Extension(field) => field.$($call)*,
        }
    };
}

impl Field for Medium {
    type Elem = Element;

    forward_field!(on_either);
}

impl FiniteField for Medium {
    forward_numbers!(on_either);
}
