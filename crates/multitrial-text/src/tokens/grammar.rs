//! What the reader knows of the data that it expects.

use multitrial_dyn::Field;

#[derive(Clone, Copy)]
pub(crate) struct Grammar<'a> {
    /// The cells in a row, if that is fixed.
    pub(crate) row_len: Option<usize>,
    /// The field, if the cells are its elements.
    pub(crate) field: Option<&'a Field>,
    /// Whether cells are bare digits. Then `b'1f'` holds such digits, and not two symbols.
    pub(crate) bare_digits: bool,
    /// Whether an object with the keys x and y is a row.
    pub(crate) has_points: bool,
    /// Whether cells are real numbers. Then `(1.5)` is negative, and `1.5f` has a suffix.
    pub(crate) has_floats: bool,
    /// The most bytes that a row may hold.
    pub(crate) max_bytes: usize,
}

impl<'a> Grammar<'a> {
    /// The grammar of plain rows of any length.
    pub(crate) fn new(field: Option<&'a Field>, max_bytes: usize) -> Self {
        Self {
            row_len: None,
            field,
            bare_digits: false,
            has_points: false,
            has_floats: false,
            max_bytes,
        }
    }
}
