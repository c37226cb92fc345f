//! The result for one word of `decode`, or for the points of `fit`.

use multitrial_dyn::{Candidate, Chances, Code, Decoding, Dimensions, Number, Slice, Symbols};

use crate::input::Place;
use crate::output::{
    Hints, Joint, OutputFormat, Page, Style, chance_line, json_chance, json_string, polynomial,
};

/// A word that has been decoded.
pub(crate) struct Subject {
    /// From 1.
    pub(crate) number: u64,
    pub(crate) place: Place,
    /// Below n if the word is shortened.
    pub(crate) length: usize,
    pub(crate) erasures: usize,
    /// The position of each further symbol.
    pub(crate) alternatives: Vec<usize>,
    pub(crate) radius: Option<usize>,
    pub(crate) joint: Option<Joint>,
    pub(crate) candidates: usize,
    /// The distance and the chance of the closest.
    pub(crate) closest: Option<(usize, f64)>,
}

/// What `fit` adds to a word.
pub(crate) struct Fitted<'a> {
    pub(crate) xs: &'a Symbols,
    pub(crate) at: Option<Number>,
    /// Whether k was not given.
    pub(crate) sought: bool,
}

pub(crate) struct Report<'a> {
    pub(crate) code: &'a Code,
    pub(crate) style: Style,
    pub(crate) all: bool,
    pub(crate) hints: Hints<'a>,
    pub(crate) fitted: Option<Fitted<'a>>,
}

impl Report<'_> {
    /// Counts the word, and names it if a bare format cannot hold its result. `whole` says whether
    /// that format has the word, and not only its message.
    pub(crate) fn count(&self, page: &mut Page, subject: &Subject, whole: bool) {
        page.tally.count(subject.candidates, subject.closest);
        if !self.style.is_bare() || subject.candidates == 1 {
            return;
        }
        page.tally.unwritten += 1;
        let stand_in = match (whole, self.code.is_systematic()) {
            (true, _) => "it as received",
            (_, true) => "its received data",
            _ => "zeros",
        };
        let name = match self.fitted {
            Some(_) => String::new(),
            None => format!("word {} ({}): ", subject.number, subject.place),
        };
        page.note(format_args!("{name}{}; wrote {stand_in}", self.outcome(subject)));
    }

    /// Writes the message alone, or under `--at` the value.
    pub(crate) fn bare(&self, page: &mut Page, word: Slice<'_>, found: &Decoding) {
        match (found.unique(), self.at()) {
            (only, Some(at)) => {
                let value = only.map_or(Number::ZERO, |only| self.value(only, at));
                self.style.symbols(&mut page.out, &Symbols::from_iter([value]))
            }
            (Some(only), None) => self.style.symbols(&mut page.out, only.message()),
            (None, None) => self.style.symbols(&mut page.out, &self.code.received_message(word)),
        }
    }

    /// Writes all candidates, as text or as JSON.
    pub(crate) fn list(&self, page: &mut Page, subject: &Subject, found: &Decoding) {
        let json = self.style.format == OutputFormat::Json;
        match found.radius() {
            Some(radius) if json => {
                page.print(format_args!("{{\"radius\":{radius},\"candidates\":["))
            }
            None if json && let Some(head) = subject.joint.and_then(Joint::json_head) => {
                page.print(format_args!("{head}"))
            }
            None if json => page.print(format_args!(
                "{{\"radius\":null,\"reason\":{},\"candidates\":[",
                json_string(&self.outcome(subject))
            )),
            _ => page.print(format_args!("{}{}\n", self.label(subject), self.outcome(subject))),
        }
        let (mut distance, mut chance) = subject.closest.unwrap_or_default();
        for (index, candidate) in found.candidates().iter().enumerate() {
            if index > 0 {
                page.out.push(if json { b',' } else { b'\n' });
            }
            if let Some(code) = self.kept(subject).filter(|_| candidate.distance() != distance) {
                let mut chances = Chances::new(code, &self.code.field().order());
                distance = candidate.distance();
                chance = chances.log10_with_alternatives(distance, 0, &subject.alternatives);
            }
            if json {
                self.json(page, candidate, chance)
            } else {
                self.text(page, candidate, chance)
            }
        }
        page.out.extend(if json { &b"]}\n"[..] } else { b"" });
    }

    fn label(&self, subject: &Subject) -> String {
        match self.fitted {
            Some(Fitted { sought: true, .. }) => format!("k = {}: ", self.code.dimension()),
            Some(_) => String::new(),
            None => format!("word {}: ", subject.number),
        }
    }

    /// The code of the symbols that the word has, unless too many are erased.
    fn kept(&self, subject: &Subject) -> Option<Dimensions> {
        let dimension = subject.length - self.parity();
        Dimensions::new(subject.length - subject.erasures, dimension).ok()
    }

    fn parity(&self) -> usize {
        self.code.length() - self.code.dimension()
    }

    /// One plain sentence.
    fn outcome(&self, subject: &Subject) -> String {
        let ((distance, chance), erasures) =
            (subject.closest.unwrap_or_default(), subject.erasures);
        if let Some(sentence) =
            subject.joint.and_then(|joint| joint.outcome(subject.radius, subject.candidates))
        {
            return sentence;
        }
        let Some((radius, code)) = subject.radius.zip(self.kept(subject)) else {
            if self.kept(subject).is_some() {
                return "no candidates: too many alternatives for any list to be complete".into();
            }
            return format!(
                "no candidates: {erasures} erasures are more than n - k = {}",
                self.parity()
            );
        };
        let kind = if self.fitted.is_some() { "polynomials" } else { "codewords" };
        let sentence = match subject.candidates {
            0 if !subject.alternatives.is_empty() => format!("nothing within distance {radius}"),
            0 => self.hints.nothing_within(radius, code),
            1 if self.fitted.is_some() => {
                format!(
                    "one polynomial passes through {} of {} points",
                    code.length() - distance,
                    code.length()
                )
            }
            1 if chance > Chances::UNCHECKED => "decoded, but not checked".to_owned(),
            1 if distance == 0 => "no errors".to_owned(),
            1 => "decoded".to_owned(),
            count if self.all => format!("{count} {kind} within distance {radius}"),
            count => format!("a tie between {count} {kind}"),
        };
        if erasures == 0 { sentence } else { format!("{sentence} ({erasures} erased)") }
    }

    fn at(&self) -> Option<&Number> {
        self.fitted.as_ref()?.at.as_ref()
    }

    fn value(&self, found: &Candidate, at: &Number) -> Number {
        found.value_at(self.code.field(), at).expect("--at was read as an element")
    }

    fn json(&self, page: &mut Page, found: &Candidate, chance: f64) {
        candidate_json(page, self.style, found);
        if let Some(at) = self.at() {
            page.print(format_args!(",\"value\":{}", self.style.number(&self.value(found, at))));
        }
        page.print(format_args!(",\"log10_chance\":{}}}", json_chance(chance)));
    }

    fn text(&self, page: &mut Page, found: &Candidate, chance: f64) {
        if let Some(Fitted { xs, at, .. }) = &self.fitted {
            let none = if found.errors().is_empty() { "none" } else { "" };
            let wrong = found.errors().iter().filter_map(|&index| Some(xs.get(index)?.to_string()));
            let (wrong, at) =
                (Vec::from_iter(wrong).join(" "), at.as_ref().unwrap_or(&Number::ZERO));
            return page.print(format_args!(
                "  polynomial  {}\n  value at {at}  {}\n  wrong at x  {none}{wrong}\n{}",
                polynomial(found.message()),
                self.value(found, at),
                chance_line(chance, 12)
            ));
        }
        candidate_text(page, self.style, found);
        page.print(format_args!("{}", chance_line(chance, 11)));
    }
}

/// The start of a candidate's object, which every kind of result shares.
pub(super) fn candidate_json(page: &mut Page, style: Style, found: &Candidate) {
    page.print(format_args!("{{\"distance\":{},\"message\":", found.distance()));
    style.symbols(&mut page.out, found.message());
    page.out.extend(b",\"codeword\":");
    style.symbols(&mut page.out, found.codeword());
    page.out.extend(b",\"errors\":");
    style.positions(&mut page.out, found.errors());
}

/// The same as lines of text.
pub(super) fn candidate_text(page: &mut Page, style: Style, found: &Candidate) {
    let none = if found.errors().is_empty() { "none" } else { "" };
    page.out.extend(b"  message    ");
    style.symbols(&mut page.out, found.message());
    page.print(format_args!("\n  distance   {}\n  corrected  {none}", found.distance()));
    style.positions(&mut page.out, found.errors());
    page.out.push(b'\n');
}
