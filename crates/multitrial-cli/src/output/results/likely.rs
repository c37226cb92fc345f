//! The result for one word of `decode --soft`.

use multitrial_dyn::{Code, SoftDecoding};

use super::decoded::{candidate_json, candidate_text};
use crate::input::Place;
use crate::output::{OutputFormat, Page, Style};

pub(crate) struct SoftReport<'a> {
    pub(crate) code: &'a Code,
    pub(crate) style: Style,
    /// Whether a bare format has the codeword, and not only its message.
    pub(crate) whole: bool,
}

impl SoftReport<'_> {
    /// The bytes of a word in a bare format.
    pub(crate) fn bare_len(&self) -> usize {
        self.style.symbol_len()
            * if self.whole { self.code.length() } else { self.code.dimension() }
    }

    /// `number` is the word's, from 1.
    pub(crate) fn write(&self, page: &mut Page, number: u64, place: Place, found: &SoftDecoding) {
        let outcome = match found.likeliest() {
            Some(likeliest) if likeliest.distance() == 0 => {
                (&mut page.tally.clean, "likely, with no errors")
            }
            Some(_) => (&mut page.tally.corrected, "likely"),
            None => (&mut page.tally.none, "no likely codeword was found"),
        };
        *outcome.0 += 1;
        let (outcome, each) =
            (outcome.1, found.candidates().iter().zip(found.probabilities()).enumerate());
        match self.style.format {
            OutputFormat::Json => {
                page.out.extend(b"{\"complete\":false,\"candidates\":[");
                for (index, (candidate, &probability)) in each {
                    page.out.extend((index > 0).then_some(b','));
                    candidate_json(page, self.style, candidate);
                    page.print(format_args!(",\"probability\":{:?}}}", probability as f32));
                }
                page.out.extend(b"]}\n");
            }
            OutputFormat::Text => {
                page.print(format_args!("word {number}: {outcome}\n"));
                for (index, (candidate, &probability)) in each {
                    page.out.extend((index > 0).then_some(b'\n'));
                    candidate_text(page, self.style, candidate);
                    page.print(format_args!("  right      {}\n", percentage(probability)));
                }
            }
            OutputFormat::Hex | OutputFormat::Raw => {
                self.bare(page, found, format_args!("word {number} ({place}): {outcome}"))
            }
        }
    }

    fn bare(&self, page: &mut Page, found: &SoftDecoding, failure: std::fmt::Arguments<'_>) {
        if let Some(likeliest) = found.likeliest() {
            let symbols = if self.whole { likeliest.codeword() } else { likeliest.message() };
            return self.style.symbols(&mut page.out, symbols);
        }
        let (hard, is_data) = (found.hard_decision(), self.whole || self.code.is_systematic());
        page.note(format_args!(
            "{failure}; wrote {}",
            if is_data { "its hard decision" } else { "zeros" }
        ));
        let symbols = if self.whole { hard } else { &self.code.received_message(hard) };
        self.style.symbols(&mut page.out, symbols);
    }
}

/// It is never rounded to a certainty.
fn percentage(probability: f64) -> String {
    match 100.0 * probability {
        99.99.. => "over 99.99%".into(),
        ..0.01 => "under 0.01%".into(),
        percent => format!("{percent:.2}%"),
    }
}
