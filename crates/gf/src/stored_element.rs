//! Reading one stored element, for the crates that store lists of elements.

use std::any::type_name;

use serde::de::value::StringDeserializer;
use serde::de::{Error, IntoDeserializer};
use serde::{Deserialize, Deserializer};

use crate::{Coefficients, Integer};

/// An element as it is read. An element of a built-in field may be stored as a number or as a
/// decimal string, since JSON has large numbers as strings. It keeps its number, so that the order
/// of a list can be checked.
#[derive(Debug)]
pub struct StoredElement<E> {
    /// The element.
    pub element: E,
    /// A key that sorts elements by their numbers: `(None, n)` for a number n below 2^64, and
    /// `(Some(n), 0)` for a larger number. Elements that are not stored as
    /// their numbers have no key.
    pub rank: Option<(Option<Box<Integer>>, u64)>,
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for StoredElement<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // The released signatures ask nothing of `E` but `Deserialize`, so only the type's name
        // tells whether it belongs to a built-in field.
        let name = type_name::<E>();
        let is_word = ["u8", "u16", "u32", "u64"].contains(&name);
        let is_own = name.starts_with(concat!(env!("CARGO_CRATE_NAME"), "::"));
        if !is_word && (!is_own || name == type_name::<Coefficients>()) {
            return E::deserialize(deserializer).map(|element| Self { element, rank: None });
        }
        let number = match name {
            _ if deserializer.is_human_readable() => Integer::deserialize(deserializer)?,
            "u8" => u64::from(u8::deserialize(deserializer)?).into(),
            "u16" => u64::from(u16::deserialize(deserializer)?).into(),
            "u32" => u64::from(u32::deserialize(deserializer)?).into(),
            "u64" => u64::deserialize(deserializer)?.into(),
            _ => Integer::deserialize(deserializer)?,
        };
        match number.to_u64() {
            Some(small) => Ok(Self {
                element: E::deserialize(small.into_deserializer())?,
                rank: Some((None, small)),
            }),
            None if is_word => Err(D::Error::custom(format_args!("{number} does not fit {name}"))),
            None => {
                let element = E::deserialize(StringDeserializer::new(number.to_string()))?;
                Ok(Self { element, rank: Some((Some(Box::new(number)), 0)) })
            }
        }
    }
}
