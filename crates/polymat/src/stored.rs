//! The `serde` forms.

use gf::StoredElement;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Poly, PolyMatrix};

impl<E: Serialize> Serialize for Poly<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.coefficients().serialize(serializer)
    }
}

/// For element types whose `Default` is zero.
impl<'de, E: Deserialize<'de> + Default + PartialEq> Deserialize<'de> for Poly<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Vec::<StoredElement<E>>::deserialize(deserializer)?;
        Ok(Vec::from_iter(stored.into_iter().map(|stored| stored.element)).into())
    }
}

#[derive(Serialize, Deserialize)]
struct StoredMatrix<Row> {
    columns: usize,
    rows: Vec<Row>,
}

impl<E: Serialize> Serialize for PolyMatrix<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredMatrix { columns: self.column_count(), rows: self.rows().collect() }
            .serialize(serializer)
    }
}

impl<'de, E: Deserialize<'de> + Default + PartialEq> Deserialize<'de> for PolyMatrix<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredMatrix { columns, rows } = StoredMatrix::deserialize(deserializer)?;
        Self::with_columns(columns, rows).map_err(D::Error::custom)
    }
}
