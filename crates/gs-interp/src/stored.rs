//! The `serde` forms.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Dimensions, Parameters};

#[derive(Serialize, Deserialize)]
struct StoredDimensions {
    length: usize,
    dimension: usize,
}

#[derive(Serialize, Deserialize)]
struct StoredParameters {
    length: usize,
    dimension: usize,
    multiplicity: usize,
    list_size: usize,
    radius: usize,
}

impl Serialize for Dimensions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredDimensions { length: self.length(), dimension: self.dimension() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Dimensions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredDimensions { length, dimension } = StoredDimensions::deserialize(deserializer)?;
        Self::new(length, dimension).map_err(D::Error::custom)
    }
}

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredParameters {
            length: self.dimensions().length(),
            dimension: self.dimensions().dimension(),
            multiplicity: self.multiplicity(),
            list_size: self.list_size(),
            radius: self.radius(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parameters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredParameters::deserialize(deserializer)?;
        Dimensions::new(stored.length, stored.dimension)
            .and_then(|code| code.parameters(stored.multiplicity, stored.list_size, stored.radius))
            .map_err(D::Error::custom)
    }
}
