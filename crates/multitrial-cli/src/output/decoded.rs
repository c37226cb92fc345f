//! The result for one word of `decode`, or for the points of `fit`.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use multitrial_dyn::{Candidate, Code, Decoding, Dimensions, Options, Slice, Symbols};

use super::{OutputFormat, Page, Style, json_string, polynomial};
use crate::input::Place;

/// A word that has been decoded.
pub(crate) struct Subject<'a> {
    /// From 1.
    pub(crate) number: u64,
    pub(crate) place: Place,
    pub(crate) erasures: usize,
    pub(crate) word: Slice<'a>,
}

pub(crate) struct Report<'a> {
    pub(crate) code: &'a Code,
    pub(crate) style: Style,
    pub(crate) options: &'a Options,
    pub(crate) all: bool,
    /// The points' x, for `fit`.
    pub(crate) xs: Option<&'a Symbols>,
    /// Whether a larger radius fits, by the number of erasures. A refusal takes a while to plan.
    pub(crate) can_go_further: Mutex<HashMap<usize, bool>>,
}

impl Report<'_> {
    pub(crate) fn write(&self, page: &mut Page, subject: &Subject<'_>, found: &Decoding) {
        match found.candidates() {
            [] => page.tally.none += 1,
            [only] if only.distance() == 0 => page.tally.clean += 1,
            [_] => page.tally.corrected += 1,
            _ => page.tally.several += 1,
        }
        if self.style.is_bare() {
            return self.bare(page, subject, found);
        }
        let json = self.style.format == OutputFormat::Json;
        match found.radius() {
            Some(radius) if json => {
                page.print(format_args!("{{\"radius\":{radius},\"candidates\":["))
            }
            None if json => page.print(format_args!(
                "{{\"radius\":null,\"reason\":{},\"candidates\":[",
                json_string(&self.outcome(subject, found))
            )),
            _ => page.print(format_args!(
                "{}{}\n",
                self.label(subject),
                self.outcome(subject, found)
            )),
        }
        for (index, candidate) in found.candidates().iter().enumerate() {
            if index > 0 {
                page.out.push(if json { b',' } else { b'\n' });
            }
            if json { self.json(page, candidate) } else { self.text(page, candidate) }
        }
        page.out.extend(if json { &b"]}\n"[..] } else { b"" });
    }

    fn label(&self, subject: &Subject<'_>) -> String {
        if self.xs.is_some() { String::new() } else { format!("word {}: ", subject.number) }
    }

    /// One plain sentence.
    fn outcome(&self, subject: &Subject<'_>, found: &Decoding) -> String {
        let distance = found.candidates().first().map_or(0, Candidate::distance);
        let (length, dimension, erasures) =
            (self.code.length(), self.code.dimension(), subject.erasures);
        let Some(radius) = found.radius() else {
            return format!(
                "no candidates: {erasures} erasures are more than n - k = {}",
                length - dimension
            );
        };
        let (kind, kept) =
            (if self.xs.is_some() { "polynomials" } else { "codewords" }, length - erasures);
        let sentence = match found.candidates().len() {
            0 if self.can_go_further(erasures, radius) => {
                format!("nothing within distance {radius}; try --radius {}", radius + 1)
            }
            0 => format!("nothing within distance {radius}, and no larger radius is in reach"),
            1 if self.xs.is_some() => {
                format!("one polynomial passes through {} of {kept} points", kept - distance)
            }
            1 if distance == 0 => "no errors".to_owned(),
            1 => "decoded".to_owned(),
            count if self.all => format!("{count} {kind} within distance {radius}"),
            count => format!("a tie between {count} {kind}"),
        };
        if erasures == 0 { sentence } else { format!("{sentence} ({erasures} erased)") }
    }

    fn can_go_further(&self, erasures: usize, radius: usize) -> bool {
        let mut known = self.can_go_further.lock().unwrap_or_else(PoisonError::into_inner);
        *known.entry(erasures).or_insert_with(|| {
            let punctured = Dimensions::new(self.code.length() - erasures, self.code.dimension());
            punctured.is_ok_and(|code| {
                self.code.field().plan(&self.options.clone().radius(radius + 1), code).is_ok()
            })
        })
    }

    fn bare(&self, page: &mut Page, subject: &Subject<'_>, found: &Decoding) {
        if let Some(only) = found.unique() {
            return self.style.symbols(&mut page.out, only.message());
        }
        page.tally.unwritten += 1;
        let stand_in = if self.code.is_systematic() { "its received data" } else { "zeros" };
        let name = match self.xs {
            Some(_) => String::new(),
            None => format!("word {} ({}): ", subject.number, subject.place),
        };
        page.note(format_args!("{name}{}; wrote {stand_in}", self.outcome(subject, found)));
        self.style.symbols(&mut page.out, &self.code.received_message(subject.word));
    }

    fn json(&self, page: &mut Page, found: &Candidate) {
        page.print(format_args!("{{\"distance\":{},\"message\":", found.distance()));
        self.style.symbols(&mut page.out, found.message());
        page.out.extend(b",\"codeword\":");
        self.style.symbols(&mut page.out, found.codeword());
        page.out.extend(b",\"errors\":");
        self.style.positions(&mut page.out, found.errors());
        page.out.push(b'}');
    }

    fn text(&self, page: &mut Page, found: &Candidate) {
        let none = if found.errors().is_empty() { "none" } else { "" };
        if let Some(xs) = self.xs {
            let wrong: Vec<_> = found
                .errors()
                .iter()
                .filter_map(|&index| Some(xs.get(index)?.to_string()))
                .collect();
            let (polynomial, at_zero) =
                (polynomial(found.message()), found.message().get(0).unwrap_or_default());
            return page.print(format_args!(
                "  polynomial  {polynomial}\n  value at 0  {at_zero}\n  wrong at x  {none}{}\n",
                wrong.join(" ")
            ));
        }
        page.out.extend(b"  message    ");
        self.style.symbols(&mut page.out, found.message());
        page.print(format_args!("\n  distance   {}\n  corrected  {none}", found.distance()));
        self.style.positions(&mut page.out, found.errors());
        page.out.push(b'\n');
    }
}
