//! The (x, y) points of `fit`.

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail, ensure};
use multitrial_dyn::{Field, Number, Symbols};

use super::columns::Columns;
use super::totals::ends_with_sum;
use crate::input::Place;
use crate::input::bytes::{Arrival, Source, read_blocks};
use crate::input::elements::{Letters, Spelling, SymbolReader};
use crate::input::fault::{Fault, counted, quote};
use crate::input::tokens::{Grammar, Row, Table, read_table};
use crate::packing::Packing;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PointList {
    pub(crate) xs: Symbols,
    /// Zero where erased.
    pub(crate) ys: Symbols,
    pub(crate) erased: Vec<usize>,
}

struct PointTable<'a> {
    symbols: SymbolReader<'a>,
    columns: Option<Columns>,
    points: PointList,
    places: HashMap<Number, Place>,
    /// Those of x, and of y.
    letters: [Letters; 2],
    max_points: usize,
}

pub(crate) fn read_points(
    source: Source,
    field: &Field,
    spelling: Spelling,
    max_points: usize,
    max_line: usize,
) -> Result<PointList> {
    let mut table = PointTable {
        symbols: SymbolReader::new(field, spelling),
        columns: None,
        points: PointList { xs: Symbols::new(), ys: Symbols::new(), erased: Vec::new() },
        places: HashMap::new(),
        letters: Default::default(),
        max_points,
    };
    if spelling.format.is_binary() {
        let packing = Packing::new(field, spelling.little_endian);
        let (source, cure) =
            (spelling.bytes(source, max_line), "each point is two symbols, x and y");
        read_blocks(
            source,
            2 * packing.width,
            |_| false,
            cure,
            |arrival| {
                let Arrival::Piece(offset, bytes) = arrival else { return Ok(()) };
                let (place, mut point) = (Place::Byte(offset), Symbols::new());
                packing.read(&mut point, bytes);
                let [x, y] = [0, 1].map(|index| point.get(index).unwrap_or_default().to_string());
                table.add(place, &x, &y).map_err(|fault| anyhow!("{place}: {fault}"))
            },
        )?;
    } else {
        let grammar = Grammar {
            row_len: Some(2),
            bare_digits: table.symbols.digits.is_some(),
            has_points: true,
            ..Grammar::new(Some(field), max_line)
        };
        read_table(source, grammar, &mut table)?;
    }
    table.finish()
}

impl PointTable<'_> {
    fn finish(self) -> Result<PointList> {
        let PointList { xs, ys, .. } = &self.points;
        ensure!(!xs.is_empty(), "the input has no points; write a line `x y` for each");
        if self.columns.is_some() && ends_with_sum(xs) && ends_with_sum(ys) {
            let place = self.places[&xs.iter().next_back().unwrap_or_default()];
            bail!(
                "{place}: x and y are the totals of the rows above; remove the row, or move it up if it is a point"
            );
        }
        let characteristic = self.symbols.field.spec().characteristic();
        self.letters
            .iter()
            .try_for_each(|column| column.check(characteristic))
            .map_err(|(place, fault)| anyhow!("{place}: {fault}"))?;
        Ok(self.points)
    }

    fn add(&mut self, place: Place, x: &str, y: &str) -> Result<(), Fault> {
        let PointList { xs, ys, erased } = &mut self.points;
        if x.is_empty() || y.is_empty() {
            return Err("x or y is empty; write ? for an unknown y, or remove the row".into());
        }
        if xs.len() == self.max_points {
            return Err(format!(
                "there are more than {} points; use fewer, or raise --max-length",
                self.max_points
            ));
        }
        let number = self.symbols.cell(x)?.ok_or("x cannot be erased; remove the point")?;
        if let Some(first) = self.places.insert(number.clone(), place) {
            return Err(format!(
                "x = {} is repeated from {first}; keep one point for each x",
                quote(x)
            ));
        }
        let value = self.symbols.cell(y)?;
        if self.symbols.digits.is_none() {
            self.letters[0].add(place, x);
            if value.is_some() {
                self.letters[1].add(place, y);
            }
        }
        erased.extend(value.is_none().then_some(xs.len()));
        xs.push(&number);
        ys.push(&value.unwrap_or(Number::ZERO));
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
