//! Lists of symbols in each output format.

use std::io::Write as _;

use clap::ValueEnum;
use multitrial_dyn::multitrial::polymat::Poly;
use multitrial_dyn::{Field, Number, Slice, Symbols};
use multitrial_text::Packing;

/// Many JSON readers hold numbers as doubles, and so round integers above this.
const LARGEST_EXACT_IN_JSON: u64 = 1 << 53;
/// JSON has logarithms to six decimals, so that every machine writes the same digits.
const JSON_ROUNDING_SCALE: f64 = 1e6;
/// Text leaves out a chance of at most one in a thousand.
const LOG10_NEGLIGIBLE_CHANCE: f64 = -3.0;
/// Text writes a chance of a million or more as a power of ten.
const LOG10_HUGE_CHANCE: f64 = 6.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum OutputFormat {
    /// For people
    #[default]
    Text,
    /// One object a line, a line a word
    Json,
    /// The symbols alone in hexadecimal, a word a line
    Hex,
    /// The symbols alone, each in the fewest whole bytes
    Raw,
}

/// How the symbols of one field are written in one format.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) format: OutputFormat,
    /// Whether symbols are written as JSON strings, to protect them from rounding.
    quoted: bool,
    packing: Packing,
    /// Whether a bare format holds eight symbols in a byte, as it does for a binary code.
    packs_bits: bool,
}

impl Style {
    pub(crate) fn new(field: &Field, format: OutputFormat, little_endian: bool) -> Self {
        let quoted = format == OutputFormat::Json && field.order() > LARGEST_EXACT_IN_JSON.into();
        let packs_bits = field.is_subfield() && field.bits() == 1;
        Self { format, quoted, packing: Packing::new(field, little_endian), packs_bits }
    }

    /// Whether the format has nothing but one list of symbols for each word.
    pub(crate) fn is_bare(self) -> bool {
        matches!(self.format, OutputFormat::Hex | OutputFormat::Raw)
    }

    /// The bytes that a bare format has for this many symbols.
    pub(crate) fn bytes_for(self, symbols: usize) -> usize {
        if self.packs_bits { symbols.div_ceil(8) } else { symbols * self.packing.width() }
    }

    /// Whether the format is raw bytes with this `packing`.
    pub(crate) fn is_raw_as(self, packing: Packing) -> bool {
        self.format == OutputFormat::Raw && self.packing == packing
    }

    /// Writes bytes as the symbols of a field of bytes.
    pub(crate) fn bytes(self, out: &mut Vec<u8>, bytes: &[u8]) {
        Self { packing: Packing::BYTES, quoted: false, packs_bits: false, ..self }
            .symbols(out, &Slice::from(bytes).into())
    }

    pub(super) fn number(self, number: &Number) -> String {
        if self.quoted { format!("\"{number}\"") } else { number.to_string() }
    }

    /// Writes a list of symbols. Only the hexadecimal format adds a newline.
    pub(crate) fn symbols(self, out: &mut Vec<u8>, symbols: &Symbols) {
        match self.format {
            _ if self.packs_bits && self.is_bare() => {
                self.bytes(out, &symbols.as_slice().pack_bits())
            }
            OutputFormat::Raw => self.packing.write(out, symbols.as_slice()),
            OutputFormat::Hex => {
                symbols.iter().for_each(|number| self.hexadecimal(out, &number));
                out.push(b'\n');
            }
            _ if let Some(bytes) = symbols.as_slice().as_bytes().filter(|_| !self.quoted) => {
                self.byte_list(out, bytes)
            }
            _ => self.list(out, self.quoted, symbols.iter(), |out, number| match number.to_u64() {
                Some(small) => decimal(out, small),
                None => _ = write!(out, "{number}"),
            }),
        }
    }

    /// Writes bytes as a list of decimal numbers. Most of a result's output is such lists.
    fn byte_list(self, out: &mut Vec<u8>, bytes: &[u8]) {
        let json = self.format == OutputFormat::Json;
        out.extend(json.then_some(b'['));
        let mut end = out.len();
        out.resize(end + 4 * bytes.len(), 0);
        for &byte in bytes {
            // The digits go in whole, and the separator overwrites what follows them.
            let digits = BYTE_DIGITS[usize::from(byte)];
            out[end..end + 4].copy_from_slice(&digits);
            end += usize::from(digits[3]);
            out[end] = if json { b',' } else { b' ' };
            end += 1;
        }
        out.truncate(end - usize::from(!bytes.is_empty()));
        out.extend(json.then_some(b']'));
    }

    fn hexadecimal(self, out: &mut Vec<u8>, number: &Number) {
        let width = 2 * self.packing.width();
        match number.to_u64().filter(|_| width <= 16) {
            Some(small) => {
                let digit =
                    |place: usize| b"0123456789abcdef"[(small >> (4 * place) & 15) as usize];
                out.extend((0..width).rev().map(digit));
            }
            None => _ = write!(out, "{:0>1$}", format!("{:x}", number.to_integer()), width),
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

/// The decimal digits of each byte, and in the last place how many they are.
static BYTE_DIGITS: [[u8; 4]; 256] = {
    let mut table = [[0; 4]; 256];
    let mut byte = 0;
    while byte < table.len() {
        let hundreds = b'0' + (byte / 100) as u8;
        let tens = b'0' + (byte / 10 % 10) as u8;
        let ones = b'0' + (byte % 10) as u8;
        table[byte] = match byte {
            ..10 => [ones, 0, 0, 1],
            10..100 => [tens, ones, 0, 2],
            _ => [hundreds, tens, ones, 3],
        };
        byte += 1;
    }
    table
};

fn decimal(out: &mut Vec<u8>, number: u64) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// The logarithm of a chance, rounded for JSON. Adding zero turns −0 into 0.
pub(super) fn json_chance(log10_chance: f64) -> f64 {
    (log10_chance * JSON_ROUNDING_SCALE).round() / JSON_ROUNDING_SCALE + 0.0
}

/// The line of text for a chance, with its label padded to `width`. It is empty if the chance is
/// negligible.
pub(super) fn chance_line(log10_chance: f64, width: usize) -> String {
    let chance = 10f64.powf(log10_chance);
    // A chance below ten is written with two significant digits.
    let decimals = (1.0 - log10_chance.floor()).max(0.0) as usize;
    match log10_chance {
        ..=LOG10_NEGLIGIBLE_CHANCE => String::new(),
        ..LOG10_HUGE_CHANCE => format!("  {:width$}{chance:.decimals$}\n", "chance"),
        _ => format!("  {:width$}1e{}\n", "chance", log10_chance.round()),
    }
}

pub(super) fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The polynomial with these coefficients, constant first.
pub(super) fn polynomial(coefficients: &Symbols) -> String {
    Poly::from(Vec::from_iter(coefficients.iter())).to_string()
}
