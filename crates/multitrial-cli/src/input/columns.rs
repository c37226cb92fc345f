//! Tables whose header names the columns x and y.

use super::scanner::spreadsheet_error;

/// Where a header puts the columns named x and y.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    delimiter: u8,
    places: [usize; 2],
    count: usize,
}

impl Columns {
    pub(super) fn find(header: &str) -> Option<Self> {
        [b',', b';', b'\t', b' '].into_iter().find_map(|delimiter| {
            let names = split(header, delimiter);
            // `x`, `x_i` and `X (index)` all name x, but `f(x)` does not.
            let place = |wanted: &str| {
                names.iter().position(|name| {
                    name.split([' ', '_'])
                        .next()
                        .is_some_and(|word| word.eq_ignore_ascii_case(wanted))
                })
            };
            let places = match (place("x"), place("y"), names.len()) {
                // A sentence may mention both.
                (.., 3..) if delimiter == b' ' => return None,
                (Some(x), Some(y), _) => [x, y],
                (Some(x), None, 2) if delimiter != b' ' => [x, 1 - x],
                (None, Some(y), 2) if delimiter != b' ' => [1 - y, y],
                _ => return None,
            };
            Some(Self { delimiter, places, count: names.len() })
        })
    }

    /// Whether the table is x and y alone, in that order, as if it had no header.
    pub(super) fn is_plain(self) -> bool {
        self.count == 2 && self.places == [0, 1]
    }

    /// The line's cells x and y, or its number of columns if that is not the header's.
    pub(super) fn pick(self, line: &str) -> Result<[String; 2], usize> {
        let cells = split(line, self.delimiter);
        if cells.len() > self.count {
            return Err(cells.len());
        }
        Ok(self.places.map(|place| cells.get(place).cloned().unwrap_or_default()))
    }
}

/// The cells of one line of CSV, without empty ones at its end.
fn split(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .buffer_capacity(256)
        .from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let cells = record
        .iter()
        .map(str::trim)
        .take_while(|cell| !cell.starts_with('#') || spreadsheet_error(cell).is_some());
    let mut cells: Vec<String> =
        cells.filter(|cell| delimiter != b' ' || !cell.is_empty()).map(String::from).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
