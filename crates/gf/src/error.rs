//! Why a field cannot be made.

use crate::{Backend, Integer};

/// Why a field cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// No field has this order.
    #[error("no field has {order} elements: the order must be a prime or a power of one{}",
        factor.map(|factor| format!(", and this is a composite multiple of {factor}")).unwrap_or_default())]
    #[non_exhaustive]
    NotPrimePower {
        /// The order asked for.
        order: Box<Integer>,
        /// A small prime factor of the order, if the order has any.
        factor: Option<u64>,
    },
    /// A prime field was asked for with another number.
    #[error("{number} is not a prime; choose a prime, or an extension field for a prime power")]
    #[non_exhaustive]
    NotPrime {
        /// The number given.
        number: Box<Integer>,
    },
    /// The field exists, but this type or this crate cannot hold it.
    #[error("a field of order {order} is out of range; choose {supported}")]
    #[non_exhaustive]
    UnsupportedOrder {
        /// The order asked for, in decimal or as a power.
        order: String,
        /// A description of the orders that are supported.
        supported: &'static str,
    },
    /// The modulus has a factor.
    #[error("the modulus {modulus} ({:#x}) is reducible; choose an irreducible polynomial, \
        or give none to get the default", **modulus)]
    #[non_exhaustive]
    ReducibleModulus {
        /// The modulus given.
        modulus: Box<Integer>,
    },
    /// The modulus is not monic of the field's degree.
    #[error("the modulus {modulus} ({:#x}) does not fit the field; \
        give a monic polynomial of degree {degree}", **modulus)]
    #[non_exhaustive]
    ModulusDegree {
        /// The modulus given.
        modulus: Box<Integer>,
        /// The degree that the modulus should have.
        degree: u32,
    },
    /// A prime field was given a modulus.
    #[error("the prime field of order {order} takes no modulus; leave it out")]
    #[non_exhaustive]
    NeedlessModulus {
        /// The prime.
        order: Box<Integer>,
    },
    /// The processor lacks the instructions of a back end.
    #[error("this processor cannot run the {backend} back end; its best is {}", Backend::best())]
    #[non_exhaustive]
    UnavailableBackend {
        /// The back end asked for.
        backend: Backend,
    },
    /// No back end has this name.
    #[error("there is no back end `{name}`; this processor has {}",
        Backend::available().map(Backend::name).collect::<Vec<_>>().join(", "))]
    #[non_exhaustive]
    UnknownBackend {
        /// The name given.
        name: String,
    },
    /// An extension of an odd prime was given no modulus, and no binomial can serve as one.
    #[error(
        "GF({prime}^{degree}) has no default modulus, since every x^{degree} - c is reducible; \
        give an irreducible polynomial of degree {degree} as the modulus"
    )]
    #[non_exhaustive]
    NoDefaultModulus {
        /// The characteristic.
        prime: Box<Integer>,
        /// The degree of the extension.
        degree: u32,
    },
    /// The description given to an [`ExtensionAdapter`](crate::ExtensionAdapter) is not consistent.
    #[error(
        "the coordinates do not fit the basis; give a whole basis over the prime field, \
        with 1 first, and a function that gives each coordinate's least residue"
    )]
    NotABasis,
}
