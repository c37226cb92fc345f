//! What the reader knows of the data that it expects.

use anyhow::{Result, bail};
use multitrial_dyn::gf::Integer;

pub(crate) struct Grammar {
    /// The cells in a row, if that is fixed.
    pub(crate) row_len: Option<usize>,
    /// The field's order, if the cells are elements.
    pub(crate) order: Option<Integer>,
    pub(crate) max_bytes: usize,
}

impl Grammar {
    /// A pasted `order=` or `GF(q)` must match the field.
    pub(crate) fn check_order(&self, number: u64, line: &str) -> Result<()> {
        // A search for one byte is much quicker than one for a string, and most lines fail it.
        if !b"=(".iter().any(|byte| line.as_bytes().contains(byte)) {
            return Ok(());
        }
        let code = line.split('#').next().unwrap_or_default();
        let after =
            |mark| code.split_once(mark)?.1.split([',', ')']).next()?.parse::<Integer>().ok();
        match after("order=").or_else(|| after("GF(")).zip(self.order) {
            Some((stated, order)) if stated != order => bail!(
                "line {number}: the data is over order {stated}, but the field has {order} elements; change --field"
            ),
            _ => Ok(()),
        }
    }
}
