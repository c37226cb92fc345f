//! Results, as Markdown and as JSON.

use std::fmt;
use std::path::Path;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Table {
    title: String,
    note: String,
    columns: Vec<String>,
    /// Each cell is a number, a text, or null for what was not measured.
    rows: Vec<Vec<Value>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) leads: Vec<Lead>,
}

/// A peer's time for some work, divided by ours.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Lead {
    pub(crate) peer: String,
    pub(crate) work: String,
    pub(crate) ratio: f64,
}

impl Table {
    pub(crate) fn new(
        title: &'static str,
        note: impl Into<String>,
        columns: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self {
            title: title.into(),
            note: note.into(),
            columns: columns.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
            leads: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, name: &str, cells: impl IntoIterator<Item = impl Into<Value>>) {
        self.rows
            .push([name.into()].into_iter().chain(cells.into_iter().map(Into::into)).collect());
    }

    /// Adds a bar to the plot, unless a time is missing.
    pub(crate) fn add_lead(&mut self, peer: &str, work: &str, ratio: f64) {
        self.leads.extend(ratio.is_normal().then(|| Lead {
            peer: peer.into(),
            work: work.into(),
            ratio,
        }));
    }

    pub(crate) fn add_note(&mut self, sentence: &str) {
        self.note = format!("{}\n{sentence}", self.note);
    }
}

/// Formats a number with three significant digits, or with all its digits before the point if those
/// are more.
pub(crate) fn figure(number: f64) -> String {
    let decimals =
        if number > 0.0 { (2.0 - number.log10().floor()).clamp(0.0, 6.0) as usize } else { 0 };
    format!("{number:.decimals$}")
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cell = |value: &Value| match value {
            Value::String(text) => text.clone(),
            Value::Number(number) if !number.is_f64() => number.to_string(),
            other => other.as_f64().map_or("-".into(), figure),
        };
        let mut lines = vec![self.columns.clone()];
        lines.extend(self.rows.iter().map(|row| row.iter().map(cell).collect()));
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).max(3)
        };
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        let rule = widths
            .iter()
            .enumerate()
            .map(|(column, width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" });
        lines.insert(1, rule.collect());
        writeln!(f, "## {}\n\n{}\n", self.title, self.note)?;
        for line in &lines {
            write!(f, "| {:<1$} |", line[0], widths[0])?;
            line.iter()
                .zip(&widths)
                .skip(1)
                .try_for_each(|(cell, width)| write!(f, " {cell:>width$} |"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

pub(crate) fn write(out: &Path, machine: &str, tables: &[Table]) -> Result<()> {
    std::fs::create_dir_all(out)?;
    let body: Vec<_> = tables.iter().map(Table::to_string).collect();
    let intro = "Written by `cargo xtask bench`. [Speed](../speed.md) gives the method.";
    std::fs::write(
        out.join("bench.md"),
        format!("# Measured speed\n\n{intro}\n\n{machine}\n\n{}", body.join("\n")),
    )?;
    Ok(std::fs::write(
        out.join("bench.json"),
        format!("{}\n", json!({ "machine": machine, "tables": tables })),
    )?)
}

/// The tables stored in `out`, where each `new` table replaces the stored table of the same title,
/// or is appended.
pub(crate) fn merged(out: &Path, machine: &str, new: &[Table]) -> Result<Vec<Table>> {
    if !out.join("bench.json").exists() {
        return Ok(new.to_vec());
    }
    let mut stored: Value = serde_json::from_slice(&std::fs::read(out.join("bench.json"))?)?;
    ensure!(
        stored["machine"] == machine,
        "the stored tables are from another machine; run every section"
    );
    let mut tables: Vec<Table> = serde_json::from_value(stored["tables"].take())?;
    for table in new {
        match tables.iter_mut().find(|old| old.title == table.title) {
            Some(old) => old.clone_from(table),
            None => tables.push(table.clone()),
        }
    }
    Ok(tables)
}
