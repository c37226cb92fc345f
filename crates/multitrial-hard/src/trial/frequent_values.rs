//! Finds the elements that a slice holds often, in linear time.

use gf::FiniteField;

/// An open-addressed table of elements, each as an index where it occurs, and their counts.
#[derive(Debug, Default)]
pub(crate) struct FrequentValues {
    /// A count of zero marks a free cell.
    cells: Vec<(u32, u32)>,
}

impl FrequentValues {
    /// Sets `found` to the elements that occur at least `times` times.
    pub(crate) fn find<F: FiniteField>(
        &mut self,
        field: &F,
        elements: &[F::Elem],
        times: usize,
        found: &mut Vec<F::Elem>,
    ) {
        found.clear();
        if size_of::<F::Elem>() == 1 {
            // A byte is its own place in the table.
            let mut counts = [0u16; 256];
            for &element in elements {
                let count = &mut counts[field.number_u64(element) as usize % 256];
                *count += 1;
                if usize::from(*count) == times {
                    found.push(element);
                }
            }
            return;
        }
        let size = (4 * elements.len()).next_power_of_two().max(2);
        self.cells.clear();
        self.cells.resize(size, (0, 0));
        for (index, &element) in elements.iter().enumerate() {
            // Fibonacci hashing.
            let mut place = (field.number_u64(element).wrapping_mul(0x9e37_79b9_7f4a_7c15)
                >> (64 - size.ilog2())) as usize;
            while self.cells[place].1 != 0 && elements[self.cells[place].0 as usize] != element {
                place = (place + 1) & (size - 1);
            }
            let count = self.cells[place].1 + 1;
            self.cells[place] = (index as u32, count);
            if count as usize == times {
                found.push(element);
            }
        }
    }

    pub(crate) fn reserve(&mut self, len: usize) {
        self.cells.reserve((8 * len).saturating_sub(self.cells.len()));
    }
}
