//! The flags that name a field.

use anyhow::{Context, Result, bail};
use clap::Args;
use multitrial_dyn::gf::{Backend, FieldError, FieldSpec, Integer};
use multitrial_dyn::{Error, Field};

use crate::input::parse_modulus;

#[derive(Debug, Args)]
pub(crate) struct FieldArgs {
    /// The field's order: 17, 256, 2^8, GF(2^8), 0x101, 2^256-189, (2^31-1)^2
    #[arg(long, value_name = "F", value_parser = Field::parse_order)]
    pub(crate) field: Option<Integer>,
    /// An extension field's modulus: 0x11d or x^8+x^4+x^3+x^2+1 [default: the Conway polynomial; above 2^64 the least pentanomial; for an odd order above 2^16, x^m - c with the least c]
    #[arg(long, value_name = "M")]
    pub(crate) modulus: Option<String>,
    /// The kernels: portable, avx2, avx2-gfni, avx512, avx512-gfni or neon [default: the best available]
    #[arg(long, value_name = "NAME", display_order = 100)]
    backend: Option<Backend>,
}

impl FieldArgs {
    /// The field that the flags name.
    pub(crate) fn open(&self) -> Result<Field> {
        self.open_order(
            self.field.context("name a field with --field, or a standard code with --code")?,
        )
    }

    /// The field of this order, under the modulus that the flags name.
    pub(crate) fn open_order(&self, order: Integer) -> Result<Field> {
        let mut spec = FieldSpec::new(order)?;
        let is_large_and_odd = order.bit(0) && !spec.defaults_to_conway();
        if let Some(text) = &self.modulus {
            let modulus = parse_modulus(text, &spec).context("--modulus")?;
            spec = spec.with_modulus(modulus)?;
        }
        let is_reducible = |error: &anyhow::Error| {
            use multitrial_dyn::multitrial::Error::Field;
            matches!(
                error.downcast_ref(),
                Some(Error::Library(Field(FieldError::ReducibleModulus { .. })))
            )
        };
        match (self.open_spec(spec), &self.modulus) {
            // The library names a modulus by its number, which says little over a large prime.
            (Err(error), Some(text)) if is_large_and_odd && is_reducible(&error) => {
                bail!("the modulus {text} is reducible; choose an irreducible polynomial")
            }
            (field, _) => field,
        }
    }

    /// The field that `spec` describes, on the back end that the flags name.
    pub(crate) fn open_spec(&self, spec: FieldSpec) -> Result<Field> {
        Ok(Field::new(spec.with_backend(self.backend.unwrap_or_else(Backend::best)))?)
    }
}
