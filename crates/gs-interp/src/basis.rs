//! Packed rows, in memory that the next basis reuses.

use polymat::Poly;

use crate::layout::Layout;

#[derive(Debug)]
pub(crate) struct Basis<E> {
    pub(crate) layout: Layout,
    /// The rows. Slots past `count` are unused, and only keep their memory.
    slots: Vec<Poly<E>>,
    count: usize,
}

impl<E> Basis<E> {
    pub(crate) fn new(layout: Layout) -> Self {
        Self { layout, slots: Vec::new(), count: 0 }
    }

    pub(crate) fn reserve(&mut self, count: usize, len: usize) {
        self.slots.resize_with(self.slots.len().max(count), Poly::zero);
        self.slots.iter_mut().for_each(|slot| slot.reserve(len));
    }

    #[inline]
    pub(crate) fn rows(&self) -> &[Poly<E>] {
        &self.slots[..self.count]
    }

    #[inline]
    pub(crate) fn rows_mut(&mut self) -> &mut [Poly<E>] {
        &mut self.slots[..self.count]
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.count = 0;
    }

    /// Drops the rows, and changes to another layout.
    #[inline]
    pub(crate) fn restart(&mut self, layout: Layout) {
        self.layout = layout;
        self.count = 0;
    }

    /// Appends a zero row, and returns it.
    #[inline]
    pub(crate) fn push(&mut self) -> &mut Poly<E> {
        if self.slots.len() == self.count {
            self.slots.push(Poly::zero());
        }
        self.count += 1;
        let row = &mut self.slots[self.count - 1];
        row.clear();
        row
    }

    /// Drops the zero row, if there is one. Reducing one row more than the rank leaves such a row.
    pub(crate) fn drop_zero_row(&mut self) {
        if let Some(index) = self.rows().iter().position(Poly::is_zero) {
            self.count -= 1;
            self.slots.swap(index, self.count);
        }
    }

    /// The rows' weighted degrees.
    pub(crate) fn row_degrees(&self) -> impl Iterator<Item = i64> {
        self.rows().iter().filter_map(|row| Some(self.layout.lead(row)?.0))
    }

    /// How far the sum of the row degrees is above that of a reduced basis of the whole module.
    pub(crate) fn defect(&self) -> u64 {
        let Layout { dimensions, multiplicity, list_size, .. } = self.layout;
        let sum: i128 = self.row_degrees().map(i128::from).sum();
        u64::try_from(sum - dimensions.determinant_degree(multiplicity, list_size)).unwrap_or(0)
    }
}

impl<E: Clone> Basis<E> {
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.restart(other.layout);
        other.rows().iter().for_each(|row| self.push().clone_from(row));
    }
}
