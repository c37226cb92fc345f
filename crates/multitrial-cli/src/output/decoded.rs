//! The result for one word of `decode`, or for the points of `fit`.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use multitrial::{Dimensions, Options};

use super::{OutputFormat, Page, Style, json_string, polynomial};
use crate::engine::{AnyField, Found, Session, Symbols, Verdict};
use crate::input::Place;

/// A word that has been decoded.
pub(crate) struct Subject<'a> {
    /// From 1.
    pub(crate) number: u64,
    pub(crate) place: Place,
    pub(crate) erasures: usize,
    /// The word is the `index`th here.
    pub(crate) batch: &'a Symbols,
    pub(crate) index: usize,
}

pub(crate) struct Report<'a> {
    pub(crate) field: &'a AnyField,
    pub(crate) style: Style,
    pub(crate) options: &'a Options,
    pub(crate) dimensions: Dimensions,
    pub(crate) systematic: bool,
    pub(crate) all: bool,
    /// The points' x, for `fit`.
    pub(crate) xs: Option<&'a Symbols>,
    /// Whether a larger radius fits, by the number of erasures. A refusal takes a while to plan.
    pub(crate) can_go_further: Mutex<HashMap<usize, bool>>,
}

impl Report<'_> {
    pub(crate) fn write(
        &self,
        page: &mut Page,
        subject: &Subject<'_>,
        verdict: Verdict,
        session: &dyn Session,
        found: &mut Found,
    ) {
        if verdict.candidates > 0 {
            session.candidate(0, found);
        }
        match verdict.candidates {
            0 => page.tally.none += 1,
            1 if found.errors.is_empty() => page.tally.clean += 1,
            1 => page.tally.corrected += 1,
            _ => page.tally.several += 1,
        }
        if self.style.is_bare() {
            return self.bare(page, subject, verdict, found);
        }
        let json = self.style.format == OutputFormat::Json;
        match verdict.radius {
            Some(radius) if json => {
                page.print(format_args!("{{\"radius\":{radius},\"candidates\":["))
            }
            None if json => page.print(format_args!(
                "{{\"radius\":null,\"reason\":{},\"candidates\":[",
                json_string(&self.outcome(subject, verdict, 0))
            )),
            _ => page.print(format_args!(
                "{}{}\n",
                self.label(subject),
                self.outcome(subject, verdict, found.errors.len())
            )),
        }
        for index in 0..verdict.candidates {
            if index > 0 {
                session.candidate(index, found);
                page.out.push(if json { b',' } else { b'\n' });
            }
            if json { self.json(page, found) } else { self.text(page, found) }
        }
        page.out.extend(if json { &b"]}\n"[..] } else { b"" });
    }

    fn label(&self, subject: &Subject<'_>) -> String {
        if self.xs.is_some() { String::new() } else { format!("word {}: ", subject.number) }
    }

    /// One plain sentence. `distance` is the first candidate's.
    fn outcome(&self, subject: &Subject<'_>, verdict: Verdict, distance: usize) -> String {
        let (length, dimension, erasures) =
            (self.dimensions.length(), self.dimensions.dimension(), subject.erasures);
        let Some(radius) = verdict.radius else {
            return format!(
                "no candidates: {erasures} erasures are more than n - k = {}",
                length - dimension
            );
        };
        let (kind, kept) =
            (if self.xs.is_some() { "polynomials" } else { "codewords" }, length - erasures);
        let sentence = match verdict.candidates {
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
            let punctured =
                Dimensions::new(self.dimensions.length() - erasures, self.dimensions.dimension());
            punctured.is_ok_and(|code| {
                self.field.plan(&self.options.clone().radius(radius + 1), code).is_ok()
            })
        })
    }

    fn bare(&self, page: &mut Page, subject: &Subject<'_>, verdict: Verdict, found: &mut Found) {
        if verdict.candidates != 1 {
            page.tally.unwritten += 1;
            let (start, dimension) =
                (subject.index * self.dimensions.length(), self.dimensions.dimension());
            found.message.resize(0);
            let data = start..start + if self.systematic { dimension } else { 0 };
            data.for_each(|index| found.message.push(&subject.batch.get(index).into()));
            found.message.resize(dimension);
            let (outcome, stand_in) = (
                self.outcome(subject, verdict, 0),
                if self.systematic { "its received data" } else { "zeros" },
            );
            let name = match self.xs {
                Some(_) => String::new(),
                None => format!("word {} ({}): ", subject.number, subject.place),
            };
            page.note(format_args!("{name}{outcome}; wrote {stand_in}"));
        }
        self.style.symbols(&mut page.out, &found.message);
    }

    fn json(&self, page: &mut Page, found: &Found) {
        page.print(format_args!("{{\"distance\":{},\"message\":", found.errors.len()));
        self.style.symbols(&mut page.out, &found.message);
        page.out.extend(b",\"codeword\":");
        self.style.symbols(&mut page.out, &found.codeword);
        page.out.extend(b",\"errors\":");
        self.style.positions(&mut page.out, &found.errors);
        page.out.push(b'}');
    }

    fn text(&self, page: &mut Page, found: &Found) {
        let none = if found.errors.is_empty() { "none" } else { "" };
        if let Some(xs) = self.xs {
            let wrong: Vec<_> =
                found.errors.iter().map(|&index| xs.get(index).to_string()).collect();
            let (polynomial, at_zero) = (polynomial(&found.message), found.message.get(0));
            return page.print(format_args!(
                "  polynomial  {polynomial}\n  value at 0  {at_zero}\n  wrong at x  {none}{}\n",
                wrong.join(" ")
            ));
        }
        page.out.extend(b"  message    ");
        self.style.symbols(&mut page.out, &found.message);
        page.print(format_args!("\n  distance   {}\n  corrected  {none}", found.errors.len()));
        self.style.positions(&mut page.out, &found.errors);
        page.out.push(b'\n');
    }
}
