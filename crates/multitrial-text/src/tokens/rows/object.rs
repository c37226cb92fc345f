//! A point as a JSON object: `{"x": 1, "y": 7}`, in either order, and with any other keys.

use super::row::Row;

#[derive(Default)]
pub(crate) struct PointObject {
    /// Which coordinate the next cell is.
    next: Option<usize>,
    cells: [Vec<String>; 2],
}

impl PointObject {
    pub(crate) fn key(&mut self, name: &str) {
        self.next = ["x", "y"].iter().position(|key| key.eq_ignore_ascii_case(name));
    }

    /// Takes the cell if it is a coordinate.
    pub(crate) fn take(&mut self, cell: &str) -> bool {
        self.next.map(|index| self.cells[index].push(cell.to_owned())).is_some()
    }

    /// Puts the point in `row`, and says whether the object was meant as one.
    pub(crate) fn finish(&mut self, row: &mut Row) -> bool {
        let [xs, ys] = std::mem::take(self).cells;
        match (&xs[..], &ys[..]) {
            ([], []) => return false,
            ([x], [y]) => [x, y].into_iter().for_each(|cell| row.push(cell)),
            _ => row.complain(|| "the object needs one number for x, and one for y".into()),
        }
        true
    }
}
