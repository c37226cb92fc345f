//! From rows or blocks to points.

use std::collections::HashMap;

use multitrial_dyn::{Field, Number, Symbols};

use super::columns::Columns;
use super::totals::ends_with_sum;
use crate::bytes::{Feed, Source, read_blocks};
use crate::elements::{Letters, SymbolReader, check_holds_symbols};
use crate::error::{ReadError, fail};
use crate::fault::{Fault, counted, quote};
use crate::format::Spelling;
use crate::packing::Packing;
use crate::place::Place;
use crate::tokens::{Grammar, Row, Table, read_table};

/// Points with distinct x, in the order in which each x first appears.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointList {
    /// The x of each point.
    pub xs: Symbols,
    /// The y of each point, which is zero where it is erased.
    pub ys: Symbols,
    /// The indices of the points whose y is erased, in rising order.
    pub erased: Vec<usize>,
    /// Further values of y, each with the index of its point.
    pub alternatives: Vec<(usize, Number)>,
}

struct PointTable<'a> {
    symbols: SymbolReader<'a>,
    columns: Option<Columns>,
    points: PointList,
    /// Where each x first stands, and its index.
    places: HashMap<Number, (Place, usize)>,
    /// Whether an x may have several y.
    alternatives: bool,
    /// How the column of x is written, and how the column of y is.
    letters: [Letters; 2],
    max_points: usize,
}

/// Reads points: pairs, a dictionary, JSON objects, or a table whose header names x and y. With
/// `alternatives`, an x may come again with another y.
///
/// # Errors
/// If any point is faulty, there are none, or there are more than `max_points`.
pub fn read_points(
    source: Source,
    field: &Field,
    spelling: Spelling,
    alternatives: bool,
    max_points: usize,
) -> Result<PointList, ReadError> {
    check_holds_symbols(spelling.format).map_err(|error| *error)?;
    let mut table = PointTable {
        symbols: SymbolReader::new(field, spelling),
        columns: None,
        points: PointList::default(),
        alternatives,
        places: HashMap::new(),
        letters: Default::default(),
        max_points,
    };
    if spelling.format.is_binary() {
        let packing = Packing::new(field, spelling.little_endian);
        read_blocks(
            source.decoded(spelling),
            2 * packing.width(),
            |_| false,
            "each point is two symbols, x and y",
            |feed| {
                let Feed::Piece(offset, bytes) = feed else { return Ok(()) };
                let place = Place::Byte(offset);
                let mut point = Symbols::new();
                packing.read(&mut point, bytes);
                let [x, y] = [0, 1].map(|index| point.get(index).unwrap_or_default().to_string());
                table.add(place, &x, &y).map_err(|fault| ReadError::at(place, fault).into())
            },
        )
        .map_err(|error| *error)?;
    } else {
        let grammar = Grammar {
            row_len: Some(2),
            bare_digits: table.symbols.digits.is_some(),
            has_points: true,
            ..Grammar::new(Some(field), source.max_line)
        };
        read_table(source, grammar, &mut table)?;
    }
    table.finish()
}

impl PointTable<'_> {
    fn finish(mut self) -> Result<PointList, ReadError> {
        let PointList { xs, ys, .. } = &self.points;
        if xs.is_empty() {
            fail!("the input has no points; write a line `x y` for each");
        }
        if self.columns.is_some() && ends_with_sum(xs) && ends_with_sum(ys) {
            let (place, _) = self.places[&xs.iter().next_back().unwrap_or_default()];
            fail!(
                place => "x and y are the totals of the rows above; remove the row, or move it up if it is a point"
            );
        }
        let characteristic = self.symbols.field.spec().characteristic();
        self.letters
            .iter()
            .try_for_each(|column| column.check(characteristic))
            .map_err(|(place, fault)| ReadError::at(place, fault))?;
        let PointList { ys, erased, alternatives, .. } = &mut self.points;
        erased.sort_unstable();
        erased.dedup();
        alternatives.sort_unstable();
        alternatives.dedup();
        alternatives.retain(|(index, y)| {
            ys.get(*index).as_ref() != Some(y) && erased.binary_search(index).is_err()
        });
        Ok(self.points)
    }

    fn add(&mut self, place: Place, x: &str, y: &str) -> Result<(), Fault> {
        let PointList { xs, ys, erased, alternatives } = &mut self.points;
        if x.is_empty() || y.is_empty() {
            return Err("x or y is empty; write ? for an unknown y, or remove the row".into());
        }
        if xs.len() + alternatives.len() >= self.max_points {
            return Err(format!(
                "there are more than {} points; use fewer, or raise --max-length",
                self.max_points
            ));
        }
        let number = self.symbols.cell(x)?.ok_or("x cannot be erased; remove the point")?;
        let (first, index) = *self.places.entry(number.clone()).or_insert((place, xs.len()));
        if index < xs.len() && !self.alternatives {
            return Err(format!(
                "x = {} is repeated from {first}; keep one point for each x, or give --alternatives",
                quote(x)
            ));
        }
        let values = match self.alternatives {
            true => self.symbols.alternatives(y)?,
            false => Vec::from_iter(self.symbols.cell(y)?),
        };
        if self.symbols.digits.is_none() {
            self.letters[0].add(place, x);
            if !values.is_empty() {
                self.letters[1].add(place, y);
            }
        }
        erased.extend(values.is_empty().then_some(index));
        let mut values = values.into_iter();
        if index == xs.len() {
            xs.push(&number);
            ys.push(&values.next().unwrap_or_default());
        }
        alternatives.extend(values.map(|value| (index, value)));
        Ok(())
    }
}

impl Table for PointTable<'_> {
    fn is_data(&self, cell: &str) -> bool {
        cell != "x" && self.symbols.is_data(cell)
    }

    fn row(&mut self, row: &Row) -> Result<(), Fault> {
        if row.len() != 2 * row.colons.max(1) && row.len() > 0 {
            return Err(format!(
                "{} has {}, but a point has 2; write `x y`, or name the columns x and y in a header",
                row.quoted(),
                counted(row.len(), "cell")
            ));
        }
        let mut cells = row.cells();
        while let (Some(x), Some(y)) = (cells.next(), cells.next()) {
            self.add(Place::Line(row.line), x, y)?;
        }
        Ok(())
    }

    fn heading(&mut self, line: &str) -> Result<bool, Fault> {
        self.columns = Columns::find(line)?;
        Ok(self.columns.is_some())
    }

    fn own_line(&mut self, number: u64, line: &str) -> Result<bool, Fault> {
        if line
            .split_once('=')
            .is_some_and(|(name, _)| ["x", "xs", "y", "ys"].contains(&name.trim()))
        {
            return Err(format!(
                "{} lists one coordinate; write pairs, as in [(1, 76), (2, 31)]",
                quote(line)
            ));
        }
        let Some(columns) = self.columns.filter(|columns| !columns.is_plain()) else {
            return Ok(false);
        };
        if let Some([x, y]) = columns.pick(line)? {
            self.add(Place::Line(number), &x, &y)?;
        }
        Ok(true)
    }
}
