//! The `serde` form.
//!
//! A compact format neither names nor counts a structure's fields, so version 1 has no room for
//! another field. In such a format, a code that is lowest first says so by a zero after its
//! multipliers, which no other code has. A subfield subcode is stored as its parent, and says so by two
//! zeros.

use gf::{FiniteField, Integer};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Code, CodeBuilder};

#[derive(Serialize, Deserialize)]
struct StoredCode<Field> {
    field: Field,
    dimension: usize,
    points: Vec<Integer>,
    multipliers: Vec<Integer>,
    systematic: bool,
    dual_basis: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not", deserialize_with = "if_readable")]
    lowest_first: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not", deserialize_with = "if_readable")]
    subfield: bool,
}

/// Reads a flag from a human-readable format, and reads nothing from a compact format.
fn if_readable<'de, D: Deserializer<'de>>(deserializer: D) -> Result<bool, D::Error> {
    if deserializer.is_human_readable() { bool::deserialize(deserializer) } else { Ok(false) }
}

impl<F: FiniteField + Serialize> Serialize for Code<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numbers = |list: &[F::Elem]| list.iter().map(|&a| self.field().number(a)).collect();
        let mut stored = StoredCode {
            field: self.field(),
            dimension: self.parent_dimension(),
            points: numbers(self.points().as_slice()),
            multipliers: numbers(self.multipliers()),
            systematic: self.is_systematic(),
            dual_basis: self.has_dual_basis(),
            lowest_first: self.layout.lowest_first && serializer.is_human_readable(),
            subfield: self.subfield().is_some() && serializer.is_human_readable(),
        };
        if self.subfield().is_some() && !stored.subfield {
            stored.multipliers.extend([Integer::from(0); 2]);
        }
        if self.layout.lowest_first && !stored.lowest_first {
            stored.multipliers.push(0.into());
        }
        stored.serialize(serializer)
    }
}

impl<'de, F: FiniteField + Deserialize<'de>> Deserialize<'de> for Code<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let compact = !deserializer.is_human_readable();
        let mut stored = StoredCode::<F>::deserialize(deserializer)?;
        if compact && stored.multipliers.get(stored.points.len()..) == Some(&[0.into()]) {
            stored.multipliers.pop();
            stored.lowest_first = true;
        }
        if compact && stored.multipliers.get(stored.points.len()..) == Some(&[0.into(); 2]) {
            stored.multipliers.truncate(stored.points.len());
            stored.subfield = true;
        }
        let element = |number| {
            stored
                .field
                .element(number)
                .ok_or_else(|| D::Error::custom(format_args!("{number} is outside the field")))
        };
        let points: Vec<_> = stored.points.iter().map(element).collect::<Result<_, _>>()?;
        let multipliers = stored.multipliers.iter().map(element).collect::<Result<_, _>>()?;
        // A code that was stored with a raised limit must open again.
        let mut builder =
            CodeBuilder::with_points(stored.field, points, stored.dimension).max_length(usize::MAX);
        builder.layout.dual_basis = stored.dual_basis;
        builder.layout.lowest_first = stored.lowest_first;
        builder
            .multipliers(multipliers)
            .systematic(stored.systematic)
            .build()
            .and_then(|code| if stored.subfield { code.subfield_subcode() } else { Ok(code) })
            .map_err(D::Error::custom)
    }
}
