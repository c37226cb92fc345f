//! Lists of symbols in each output format.

use std::io::Write as _;

use clap::ValueEnum;
use multitrial::polymat::Poly;

use crate::engine::{AnyField, Symbols};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum OutputFormat {
    /// For people
    #[default]
    Text,
    /// One object a line, a line a word
    Json,
    /// The symbols alone in hexadecimal, a word a line
    Hex,
    /// The symbols alone, a byte each
    Raw,
}

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) format: OutputFormat,
    /// Many JSON readers round numbers above 2^53.
    quoted: bool,
    hex_width: usize,
}

impl Style {
    pub(crate) fn new(field: &AnyField, format: OutputFormat) -> Self {
        let quoted = format == OutputFormat::Json && field.spec().order() > (1 << 53).into();
        Self { format, quoted, hex_width: field.hex_width() }
    }

    /// Whether the format has nothing but one list of symbols for each word.
    pub(crate) fn is_bare(self) -> bool {
        matches!(self.format, OutputFormat::Hex | OutputFormat::Raw)
    }

    /// In hexadecimal it ends the line too.
    pub(crate) fn symbols(self, out: &mut Vec<u8>, symbols: &Symbols) {
        match (self.format, symbols.small()) {
            (OutputFormat::Raw, small) => match symbols {
                Symbols::Bytes(bytes) => out.extend_from_slice(bytes),
                Symbols::Words { .. } => {
                    out.extend(small.into_iter().flatten().map(|byte| byte as u8))
                }
            },
            (OutputFormat::Hex, Some(small)) => {
                let digit = |number: u64, place: usize| {
                    b"0123456789abcdef"[(number >> (4 * place) & 15) as usize]
                };
                small.for_each(|number| {
                    out.extend((0..self.hex_width).rev().map(|place| digit(number, place)))
                });
                out.push(b'\n');
            }
            (OutputFormat::Hex, None) => {
                symbols.integers().for_each(|number| {
                    _ = write!(out, "{:0>1$}", format!("{number:x}"), self.hex_width)
                });
                out.push(b'\n');
            }
            (_, Some(small)) => self.list(out, self.quoted, small, decimal),
            (_, None) => self.list(out, self.quoted, symbols.integers(), |out, number| {
                _ = write!(out, "{number}")
            }),
        }
    }

    pub(crate) fn positions(self, out: &mut Vec<u8>, positions: &[usize]) {
        self.list(out, false, positions.iter().map(|&position| position as u64), decimal);
    }

    pub(super) fn list<T>(
        self,
        out: &mut Vec<u8>,
        quoted: bool,
        items: impl Iterator<Item = T>,
        write: impl Fn(&mut Vec<u8>, T),
    ) {
        let json = self.format == OutputFormat::Json;
        out.extend(json.then_some(b'['));
        for (index, item) in items.enumerate() {
            out.extend((index > 0).then_some(if json { b',' } else { b' ' }));
            out.extend(quoted.then_some(b'"'));
            write(out, item);
            out.extend(quoted.then_some(b'"'));
        }
        out.extend(json.then_some(b']'));
    }
}

fn decimal(out: &mut Vec<u8>, number: u64) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

pub(super) fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The polynomial with these coefficients, constant first.
pub(super) fn polynomial(coefficients: &Symbols) -> String {
    match coefficients.small() {
        Some(small) => Poly::from(small.collect::<Vec<_>>()).to_string(),
        None => Poly::from(coefficients.integers().collect::<Vec<_>>()).to_string(),
    }
}
