//! The `serde` forms. Reading a field repeats the checks of its constructor.

use std::fmt;

use serde::de::{self, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{
    BigPrime, Binary8, Binary16, Binary64, Coefficients, Extension, FieldError, FieldSpec,
    FiniteField, Integer, OddExtension, Prime16, Prime32, Prime64, Residue, Wide,
};

/// Above this, many JSON readers round a number.
const LARGEST_PLAIN_NUMBER: u64 = 1 << 53;

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.to_u64() {
            Some(small) if small <= LARGEST_PLAIN_NUMBER && serializer.is_human_readable() => {
                serializer.serialize_u64(small)
            }
            _ => serializer.collect_str(self),
        }
    }
}

struct NumberOrText;

impl de::Visitor<'_> for NumberOrText {
    type Value = Integer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a non-negative integer, or one in a string")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Integer, E> {
        Ok(number.into())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Integer, E> {
        u64::try_from(number).map(Integer::from).map_err(|_| E::custom("the number is negative"))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Integer, E> {
        text.parse().map_err(E::custom)
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Compact formats do not say which kind of value comes next.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(NumberOrText)
        } else {
            deserializer.deserialize_str(NumberOrText)
        }
    }
}

impl<const BITS: usize, const LIMBS: usize> Serialize for Residue<BITS, LIMBS> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, const BITS: usize, const LIMBS: usize> Deserialize<'de> for Residue<BITS, LIMBS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_integer(&Integer::deserialize(deserializer)?)
            .ok_or_else(|| D::Error::custom(format_args!("the element has over {BITS} bits")))
    }
}

impl Serialize for Coefficients {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.short_words())
    }
}

impl<'de> Deserialize<'de> for Coefficients {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut element = Self::default();
        for (index, short) in Vec::<u32>::deserialize(deserializer)?.into_iter().enumerate() {
            let word = element.0.get_mut(index / 2);
            *word.ok_or_else(|| D::Error::custom("the element has over 8 words"))? |=
                u64::from(short) << (32 * (index % 2));
        }
        Ok(element)
    }
}

#[derive(Deserialize)]
struct StoredField {
    order: Integer,
    modulus: Option<Integer>,
}

fn write_field<S: Serializer>(
    order: Integer,
    modulus: Option<Integer>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    use serde::ser::SerializeStruct;
    let with_modulus = modulus.is_some() || !serializer.is_human_readable();
    let mut form = serializer.serialize_struct("StoredField", 1 + usize::from(with_modulus))?;
    form.serialize_field("order", &order)?;
    if with_modulus {
        form.serialize_field("modulus", &modulus)?;
    }
    form.end()
}

impl Serialize for FieldSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_field(self.order(), self.modulus(), serializer)
    }
}

impl<'de> Deserialize<'de> for FieldSpec {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredField { order, modulus } = StoredField::deserialize(deserializer)?;
        let spec = Self::new(order).and_then(|spec| match modulus {
            Some(modulus) => spec.with_modulus(modulus),
            None => Ok(spec),
        });
        spec.map_err(D::Error::custom)
    }
}

fn integer(modulus: impl Into<u128>) -> Option<Integer> {
    Some(Integer(ruint::Uint::from(modulus.into())))
}

/// Implements both `serde` traits for a field, given how to get its modulus and how to make it from
/// a [`FieldSpec`].
macro_rules! stored_field {
    ([$($parameters:tt)*] $field:ty, $modulus:expr, $make:expr) => {
        impl<$($parameters)*> Serialize for $field {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let modulus: fn(&Self) -> Option<Integer> = $modulus;
                write_field(self.order(), modulus(self), serializer)
            }
        }

        impl<'de, $($parameters)*> Deserialize<'de> for $field {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let make: fn(&FieldSpec) -> Result<Self, FieldError> = $make;
                make(&FieldSpec::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

stored_field!([] Binary8, |field| integer(field.modulus()), FieldSpec::binary8);
stored_field!([] Binary16, |field| integer(field.modulus()), FieldSpec::binary16);
stored_field!([] Binary64, |field| integer(field.modulus()), FieldSpec::binary64);
stored_field!([] Wide, Wide::modulus, FieldSpec::wide);
stored_field!([] Extension, |field| Some(field.modulus()), |spec| Self::modulo(spec.odd_modulus()?));
stored_field!([] Prime16, |_| None, |spec| Self::new(spec.prime()?));
stored_field!([] Prime32, |_| None, |spec| Self::new(spec.prime()?));
stored_field!([] Prime64, |_| None, |spec| Self::new(spec.prime()?));
stored_field!(
    [const BITS: usize, const LIMBS: usize] BigPrime<BITS, LIMBS>,
    |_| None,
    |spec| Self::new(spec.order())
);

impl Serialize for OddExtension {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_field(self.order(), integer(self.modulus()), serializer)
    }
}

/// An extension of degree 1 has a modulus too, which a [`FieldSpec`] has no place for.
impl<'de> Deserialize<'de> for OddExtension {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredField { order, modulus } = StoredField::deserialize(deserializer)?;
        let field = FieldSpec::new(order).and_then(|spec| match modulus {
            Some(modulus) => spec.with_any_modulus(modulus)?.odd_extension(),
            None => spec.odd_extension(),
        });
        field.map_err(D::Error::custom)
    }
}
