//! Why a text cannot be read.

use multitrial::gf::Integer;

/// Why a text cannot be read. Each message is the end of a sentence that starts with the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotationError {
    /// The text is not an expression.
    #[error("cannot be read; write an integer, or a sum of terms such as a^3 + 1 or 2*x^2")]
    Malformed,
    /// A number in the text is not an element.
    #[error("has a coefficient outside the field; use numbers below {order}")]
    #[non_exhaustive]
    NotAnElement {
        /// The field's order.
        order: Box<Integer>,
    },
    /// An exponent has over 64 bits.
    #[error("has an exponent past the limit of 2^64; reduce it")]
    Exponent,
    /// The polynomial's degree is past the limit.
    #[error("has a degree past the limit of {limit}")]
    #[non_exhaustive]
    Degree {
        /// The limit.
        limit: u32,
    },
    /// Parentheses nest too deeply, or multiplying them out would take too long.
    #[error("takes too much work to multiply out; expand it first")]
    TooMuchWork,
    /// The text names the generator of an extension, but the field is prime.
    #[error("names a generator, and a prime field has none")]
    NoGenerator,
    /// The text has SageMath's name for the generator of an extension of another degree.
    #[error("is in an extension of degree {named}, but the field's is {degree}")]
    #[non_exhaustive]
    OtherDegree {
        /// The degree in the name.
        named: u32,
        /// The degree of the field over its prime field.
        degree: u32,
    },
    /// The text has SageMath's name for a root of the Conway polynomial, but the field's modulus is
    /// not known to be that polynomial.
    #[error(
        "is SageMath's name for a root of the Conway polynomial, which is not known to be this field's \
        modulus; give SageMath's modulus, and write `a` for its root"
    )]
    OtherModulus,
    /// The text names a primitive element, but x is not known to be primitive.
    #[error(
        "is in powers of a primitive element, and x is not known to be one under this modulus; \
        write integers, or `a` for x"
    )]
    NotPrimitive,
    /// The text has a second variable.
    #[error("has a second variable besides {variable}; write the field's generator as `a`")]
    #[non_exhaustive]
    SecondVariable {
        /// The variable that was read first.
        variable: char,
    },
    /// A modulus has too high a degree for its field.
    #[error("has degree {found}, but the field needs {degree}")]
    #[non_exhaustive]
    ModulusDegree {
        /// The degree of the modulus.
        found: u32,
        /// The degree of the field over its prime field.
        degree: u32,
    },
    /// The number of a modulus does not fit an [`Integer`].
    #[error("has over 1024 bits as a number; choose a modulus whose higher coefficients are zero")]
    LongModulus,
}
