//! One candidate, as JSON or as lines of text.

use multitrial_dyn::{Candidate, Number, Symbols};

use crate::output::{Page, Style, chance_line, json_chance, polynomial};

/// The width of the labels in the text for a codeword, with their padding.
const CODEWORD_LABEL_WIDTH: usize = 11;
/// The width of the labels in the text for a polynomial, with their padding.
const POLYNOMIAL_LABEL_WIDTH: usize = 12;

/// Writes a candidate as a JSON object. `value` is the value of its polynomial at the point of
/// `--at`.
pub(super) fn write_json(page: &mut Page, style: Style, found: &Candidate, value: Option<Number>) {
    page.print(format_args!("{{\"distance\":{},\"message\":", found.distance()));
    style.symbols(&mut page.out, found.message());
    page.out.extend(b",\"codeword\":");
    style.symbols(&mut page.out, found.codeword());
    page.out.extend(b",\"errors\":");
    style.positions(&mut page.out, found.errors());
    if let Some(value) = value {
        page.print(format_args!(",\"value\":{}", style.number(&value)));
    }
    if let Some(chance) = found.log10_chance() {
        page.print(format_args!(",\"log10_chance\":{}", json_chance(chance)));
    }
    if let Some(probability) = found.probability() {
        page.print(format_args!(",\"probability\":{:?}", probability as f32));
    }
    page.out.push(b'}');
}

/// Writes a codeword as lines of text.
pub(super) fn write_codeword(page: &mut Page, style: Style, found: &Candidate) {
    let none = if found.errors().is_empty() { "none" } else { "" };
    page.out.extend(b"  message    ");
    style.symbols(&mut page.out, found.message());
    page.print(format_args!("\n  distance   {}\n  corrected  {none}", found.distance()));
    style.positions(&mut page.out, found.errors());
    page.out.push(b'\n');
    if let Some(chance) = found.log10_chance() {
        page.print(format_args!("{}", chance_line(chance, CODEWORD_LABEL_WIDTH)));
    }
    if let Some(probability) = found.probability() {
        page.print(format_args!("  right      {}\n", percentage(probability)));
    }
}

/// Writes a polynomial through points with these `xs` as lines of text, with its `value` at `at`.
pub(super) fn write_polynomial(
    page: &mut Page,
    found: &Candidate,
    xs: &Symbols,
    at: &Number,
    value: &Number,
) {
    let none = if found.errors().is_empty() { "none" } else { "" };
    let wrong = found.errors().iter().filter_map(|&index| Some(xs.get(index)?.to_string()));
    page.print(format_args!(
        "  polynomial  {}\n  value at {at}  {value}\n  wrong at x  {none}{}\n{}",
        polynomial(found.message()),
        Vec::from_iter(wrong).join(" "),
        found
            .log10_chance()
            .map(|chance| chance_line(chance, POLYNOMIAL_LABEL_WIDTH))
            .unwrap_or_default()
    ));
}

/// A probability in per cent, which is never rounded to a certainty.
fn percentage(probability: f64) -> String {
    match 100.0 * probability {
        99.99.. => "over 99.99%".into(),
        ..0.01 => "under 0.01%".into(),
        percent => format!("{percent:.2}%"),
    }
}
