//! The `serde` form.

use gf::{FiniteField, Integer};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Code, CodeBuilder, Standard};

#[derive(Serialize, Deserialize)]
struct StoredCode<Field> {
    field: Field,
    dimension: usize,
    points: Vec<Integer>,
    multipliers: Vec<Integer>,
    systematic: bool,
    dual_basis: bool,
}

impl<F: FiniteField + Serialize> Serialize for Code<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numbers = |list: &[F::Elem]| list.iter().map(|&a| self.field().number(a)).collect();
        let stored = StoredCode {
            field: self.field(),
            dimension: self.dimension(),
            points: numbers(self.points().as_slice()),
            multipliers: numbers(self.multipliers()),
            systematic: self.is_systematic(),
            dual_basis: self.has_dual_basis(),
        };
        stored.serialize(serializer)
    }
}

impl<'de, F: FiniteField + Deserialize<'de>> Deserialize<'de> for Code<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredCode::<F>::deserialize(deserializer)?;
        let element = |number| {
            stored
                .field
                .element(number)
                .ok_or_else(|| D::Error::custom(format_args!("{number} is outside the field")))
        };
        let points: Vec<_> = stored.points.iter().map(element).collect::<Result<_, _>>()?;
        let multipliers = stored.multipliers.iter().map(element).collect::<Result<_, _>>()?;
        if stored.dual_basis {
            Standard::CcsdsDual.check_field(&stored.field).map_err(D::Error::custom)?;
        }
        // A code that was stored with a raised limit must open again.
        let mut builder =
            CodeBuilder::with_points(stored.field, points, stored.dimension).max_length(usize::MAX);
        builder.layout.dual_basis = stored.dual_basis;
        builder
            .multipliers(multipliers)
            .systematic(stored.systematic)
            .build()
            .map_err(D::Error::custom)
    }
}
