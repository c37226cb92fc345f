//! The result for one word of `decode`, or for the points of `fit`.

use multitrial_dyn::{
    Candidate, Code, Decoding, Dimensions, Evidence, Grounds, Number, Outcome, Reason, Symbols,
    Word,
};

use super::candidate::{write_codeword, write_json, write_polynomial};
use super::label::Label;
use crate::output::{Hints, OutputFormat, Page, Style, json_string};

/// What `fit` needs, beyond a word's result, to report polynomials through points.
pub(crate) struct Fitted<'a> {
    pub(crate) xs: &'a Symbols,
    /// The point of `--at`.
    pub(crate) at: Option<Number>,
    /// Whether `fit` has found k itself, because `-k` was not given.
    pub(crate) sought: bool,
}

/// How results are written. A bare format is `raw` or `hex`, which holds one list of symbols for
/// each word and nothing else.
pub(crate) struct Report<'a> {
    pub(crate) code: &'a Code,
    pub(crate) style: Style,
    /// Whether `--all` was given, so that several candidates are not a tie.
    pub(crate) all: bool,
    /// Whether a bare format holds the whole codeword, and not only the message.
    pub(crate) emits_codeword: bool,
    /// Whether a bare format leaves out a frame in which a word has no answer.
    pub(crate) drops_failed: bool,
    pub(crate) hints: Hints<'a>,
    pub(crate) fitted: Option<Fitted<'a>>,
}

impl Report<'_> {
    /// Counts the word. If a bare format cannot hold its result, this also says so on standard
    /// error.
    #[inline]
    pub(crate) fn count(&self, page: &mut Page, label: &Label, outcome: &Outcome) {
        page.tally.count(outcome, self.style.is_bare());
        if self.style.is_bare() && !outcome.has_answer() {
            self.note_failure(page, label, outcome);
        }
    }

    fn note_failure(&self, page: &mut Page, label: &Label, outcome: &Outcome) {
        page.tally.unwritten += 1;
        let stand_in = match (self.emits_codeword, self.code.is_systematic()) {
            _ if self.drops_failed => "nothing of its frame",
            (false, false) => "zeros",
            _ if outcome.grounds() == Grounds::Reliabilities => "its hard decision",
            (true, _) => "it as received",
            (false, true) => "its received data",
        };
        let name = match self.fitted {
            Some(_) => String::new(),
            None => format!("word {} ({}): ", label.number, label.origin),
        };
        page.note(format_args!("{name}{}; wrote {stand_in}", self.sentence(label, outcome)));
    }

    /// How many zero bytes a bare format writes in place of a word that was refused.
    pub(crate) fn refused_len(&self) -> usize {
        let symbols = if self.emits_codeword { self.code.length() } else { self.code.dimension() };
        if self.drops_failed { 0 } else { self.style.bytes_for(symbols) }
    }

    /// Writes a word's result in a bare format: the answer's symbols, or its value under `--at`. A
    /// word without an answer gets a stand-in, unless failed words are dropped.
    pub(crate) fn bare(&self, page: &mut Page, word: &Word<'_>, found: &Decoding) {
        let mut write = |symbols: &Symbols| self.style.symbols(&mut page.out, symbols);
        match (found.answer(), self.at()) {
            (answer, Some(at)) => {
                write(&Symbols::from_iter([
                    answer.map_or(Number::ZERO, |only| self.value(only, at))
                ]));
            }
            (Some(answer), None) if self.emits_codeword => write(answer.codeword()),
            (Some(answer), None) => write(answer.message()),
            (None, None) if self.drops_failed => {}
            (None, None) if self.emits_codeword => write(&word.hard_decision()),
            (None, None) => write(&self.code.received_message(&word.hard_decision())),
        }
    }

    /// Writes all candidates, as text or as JSON.
    pub(crate) fn list(&self, page: &mut Page, label: &Label, found: &Decoding) {
        if self.style.format == OutputFormat::Json {
            self.list_as_json(page, label, found);
        } else {
            self.list_as_text(page, label, found);
        }
    }

    fn list_as_json(&self, page: &mut Page, label: &Label, found: &Decoding) {
        let outcome = found.outcome();
        match outcome.grounds() {
            Grounds::List(radius) => page.print(format_args!("{{\"radius\":{radius}")),
            Grounds::None(_) => {
                let reason = json_string(&self.sentence(label, &outcome));
                page.print(format_args!("{{\"radius\":null,\"reason\":{reason}"));
            }
            _ => page.out.extend(b"{\"complete\":false"),
        }
        if let Some((together, radius)) = outcome.together().zip(outcome.joint_radius()) {
            page.print(format_args!(
                ",\"columns\":{},\"joint_radius\":{radius}",
                together.columns()
            ));
        }
        page.out.extend(b",\"candidates\":[");
        for (index, candidate) in found.candidates().iter().enumerate() {
            page.out.extend((index > 0).then_some(b','));
            write_json(page, self.style, candidate, self.at().map(|at| self.value(candidate, at)));
        }
        page.print(format_args!("],\"evidence\":\"{}\"", outcome.evidence()));
        if let Some((frame, bit_offset)) = label.frame {
            page.print(format_args!(",\"frame\":{frame},\"bit_offset\":{bit_offset}"));
        }
        page.out.extend(b"}\n");
    }

    fn list_as_text(&self, page: &mut Page, label: &Label, found: &Decoding) {
        match self.fitted {
            Some(Fitted { sought: true, .. }) => {
                page.print(format_args!("k = {}: ", self.code.dimension()))
            }
            Some(_) => {}
            None => page.print(format_args!("word {}: ", label.number)),
        }
        page.print(format_args!("{}\n", self.sentence(label, &found.outcome())));
        for (index, candidate) in found.candidates().iter().enumerate() {
            page.out.extend((index > 0).then_some(b'\n'));
            match &self.fitted {
                Some(Fitted { xs, at, .. }) => {
                    let at = at.as_ref().unwrap_or(&Number::ZERO);
                    write_polynomial(page, candidate, xs, at, &self.value(candidate, at));
                }
                None => write_codeword(page, self.style, candidate),
            }
        }
    }

    /// The outcome in one plain sentence.
    fn sentence(&self, label: &Label, outcome: &Outcome) -> String {
        let erasures = outcome.erasures();
        match outcome.grounds() {
            Grounds::List(radius) => {
                match outcome.joint_radius().filter(|_| outcome.count() == 0) {
                    Some(columns) => format!(
                        "nothing within distance {radius} alone, and none found within {columns} columns together"
                    ),
                    None if erasures == 0 => self.list_sentence(label, outcome, radius),
                    None => format!(
                        "{} ({erasures} erased)",
                        self.list_sentence(label, outcome, radius)
                    ),
                }
            }
            Grounds::Together(together) => {
                format!("a likely answer, from words with {} wrong columns", together.columns())
            }
            Grounds::None(Reason::TooManyErasures) => {
                let parity = outcome.length() - outcome.dimension();
                let limit = if self.code.subfield().is_some() { "d - 1" } else { "n - k" };
                format!("no candidates: {erasures} erasures are more than {limit} = {parity}")
            }
            Grounds::None(Reason::TooManyAlternatives) => {
                "no candidates: too many alternatives for any list to be complete".into()
            }
            Grounds::None(Reason::Dropout) => "no candidates: the frame is a dropout".into(),
            _ if !outcome.has_answer() => "no likely codeword was found".into(),
            _ if outcome.distance() == Some(0) => "likely, with no errors".into(),
            _ => "likely".into(),
        }
    }

    fn list_sentence(&self, label: &Label, outcome: &Outcome, radius: usize) -> String {
        let symbols = outcome.length() - outcome.erasures();
        let distance = outcome.distance().unwrap_or(0);
        let kind = if self.fitted.is_some() { "polynomials" } else { "codewords" };
        match outcome.count() {
            0 => match Dimensions::new(symbols, outcome.dimension()) {
                Ok(code) if !label.has_alternatives => self.hints.nothing_within(radius, code),
                _ => format!("nothing within distance {radius}"),
            },
            1 if self.fitted.is_some() => {
                format!("one polynomial passes through {} of {symbols} points", symbols - distance)
            }
            1 if outcome.evidence() == Evidence::Unchecked => "decoded, but not checked".into(),
            1 if distance == 0 => "no errors".into(),
            1 => "decoded".into(),
            count if self.all => format!("{count} {kind} within distance {radius}"),
            count => format!("a tie between {count} {kind}"),
        }
    }

    fn at(&self) -> Option<&Number> {
        self.fitted.as_ref()?.at.as_ref()
    }

    fn value(&self, found: &Candidate, at: &Number) -> Number {
        found.value_at(self.code.field(), at).expect("--at was read as an element")
    }
}
