//! The (x, y) points of `fit`.

use std::collections::HashMap;

use anyhow::{Result, anyhow, ensure};

use super::batch::Place;
use super::blocks::read_blocks;
use super::columns::Columns;
use super::fault::{Fault, quote};
use super::grammar::Grammar;
use super::heading::is_blank;
use super::row::Row;
use super::source::{Arrival, Source};
use super::symbol::SymbolReader;
use super::table::{Table, read_table};
use super::words::InputFormat;
use crate::engine::{AnyField, Number, Symbols};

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
    max_points: usize,
}

pub(crate) fn read_points(
    source: Source,
    field: &AnyField,
    format: InputFormat,
    max_points: usize,
    max_line: usize,
) -> Result<PointList> {
    let mut table = PointTable {
        symbols: SymbolReader { field, hex: format == InputFormat::Hex },
        columns: None,
        points: PointList { xs: field.symbols(), ys: field.symbols(), erased: Vec::new() },
        places: HashMap::new(),
        max_points,
    };
    if format == InputFormat::Raw {
        read_blocks(source, 2, "each point is two bytes, x and y", |arrival| {
            let Arrival::Piece(offset, &[x, y]) = arrival else { return Ok(()) };
            let place = Place::Byte(offset);
            table
                .add(place, &x.to_string(), &y.to_string())
                .map_err(|fault| anyhow!("{place}: {fault}"))
        })?;
    } else {
        read_table(
            source,
            Grammar { row_len: Some(2), order: Some(field.spec().order()), max_bytes: max_line },
            &mut table,
        )?;
    }
    ensure!(table.points.xs.len() > 0, "the input has no points; write a line `x y` for each");
    Ok(table.points)
}

impl PointTable<'_> {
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
        erased.extend(value.is_none().then_some(xs.len()));
        xs.push(&number);
        ys.push(&value.unwrap_or(Number::Small(0)));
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
                "{} has {} cells, but a point has 2; write `x y`, or name the columns x and y in a header",
                row.quoted(),
                row.len()
            ));
        }
        let mut cells = row.cells();
        while let (Some(x), Some(y)) = (cells.next(), cells.next()) {
            self.add(Place::Line(row.line), x, y)?;
        }
        Ok(())
    }

    fn heading(&mut self, line: &str) -> bool {
        self.columns = Columns::find(line);
        self.columns.is_some()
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
        let Some(columns) = self.columns.filter(|columns| !columns.is_plain() && !is_blank(line))
        else {
            return Ok(false);
        };
        let [x, y] = columns.pick(line).map_err(|count| {
            format!(
                "{} has {count} cells, more than the header; quote any cell that holds a separator",
                quote(line)
            )
        })?;
        self.add(Place::Line(number), &x, &y).map(|()| true)
    }
}
