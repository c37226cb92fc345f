//! Finds the elements that occur often in a slice, in expected linear time.

use gf::FiniteField;

/// The table has at least this many cells for each element, which keeps the probes short.
const CELLS_PER_ELEMENT: usize = 4;

/// The multiplier of Fibonacci hashing: 2^64 divided by the golden ratio.
const FIBONACCI_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A hash table with linear probing, which counts the elements of a slice.
#[derive(Debug, Default)]
pub(crate) struct FrequentValues {
    cells: Vec<Cell>,
}

/// One element's entry. It names the element by an index, so that its size is the same in any field.
#[derive(Clone, Copy, Debug)]
struct Cell {
    /// An index at which the slice holds the element.
    index: u32,
    /// How often the element has occurred so far. Zero marks a free cell.
    count: u32,
}

impl FrequentValues {
    /// Sets `found` to the distinct elements that occur at least `times` times, for `times` ≥ 1.
    pub(crate) fn find<F: FiniteField>(
        &mut self,
        field: &F,
        elements: &[F::Elem],
        times: usize,
        found: &mut Vec<F::Elem>,
    ) {
        found.clear();
        if size_of::<F::Elem>() == 1 {
            // A byte needs no hashing, since it can index a table directly.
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
        let size = (CELLS_PER_ELEMENT * elements.len()).next_power_of_two().max(2);
        self.cells.clear();
        self.cells.resize(size, Cell { index: 0, count: 0 });
        for (index, &element) in elements.iter().enumerate() {
            let hash = field.number_u64(element).wrapping_mul(FIBONACCI_MULTIPLIER);
            let mut place = (hash >> (u64::BITS - size.ilog2())) as usize;
            let holds_other =
                |cell: Cell| cell.count != 0 && elements[cell.index as usize] != element;
            while holds_other(self.cells[place]) {
                place = (place + 1) & (size - 1);
            }
            let count = self.cells[place].count + 1;
            self.cells[place] = Cell { index: index as u32, count };
            if count as usize == times {
                found.push(element);
            }
        }
    }

    /// Makes room for slices of up to `len` elements. Rounding the table's size up to a power of two
    /// at most doubles it.
    pub(crate) fn reserve(&mut self, len: usize) {
        self.cells.reserve((2 * CELLS_PER_ELEMENT * len).saturating_sub(self.cells.len()));
    }
}
