//! The result of `fit --shares`. It names shares by their lines, and never repeats a share's bytes.

use multitrial_dyn::{Dimensions, Secret, Secrets, Shares};

use crate::output::hints::Hints;
use crate::output::numbers::{OutputFormat, Style, chance_line, json_chance};
use crate::output::streams::Page;

/// The width of the labels in the text format.
const LABEL_WIDTH: usize = 13;

pub(crate) fn write_secrets(
    page: &mut Page,
    style: Style,
    shares: &Shares,
    found: &Secrets,
    hints: &Hints<'_>,
) {
    page.tally.count(&found.outcome(), style.is_bare());
    match style.format {
        OutputFormat::Text => write_text(page, style, shares, found, &summary(found, hints)),
        OutputFormat::Json => write_json(page, style, shares, found),
        OutputFormat::Hex | OutputFormat::Raw => {
            write_value(page, style, shares, found, &summary(found, hints));
        }
    }
}

/// One sentence on what was found.
fn summary(found: &Secrets, hints: &Hints<'_>) -> String {
    let count = found.outcome().length();
    let radius = found.radius().unwrap_or(0);
    match (found.candidates(), Dimensions::new(count, found.outcome().dimension())) {
        ([], _) if let Some(joint) = found.joint_radius() => {
            format!(
                "nothing within distance {radius}, and none found with up to {joint} wrong shares"
            )
        }
        ([], Ok(code)) => hints.nothing_within(radius, code),
        ([_], _) if found.is_by_symbol() => {
            format!("more than {radius} shares are wrong somewhere, but each symbol has one value")
        }
        ([only], _) if found.is_joint() => format!(
            "{} of {count} shares agree; a likely answer, if the others' errors are independent",
            count - only.errors().len()
        ),
        ([only], _) => format!("{} of {count} shares agree", count - only.errors().len()),
        (all, _) => format!("{} values fit all but at most {radius} of {count} shares", all.len()),
    }
}

fn write_text(page: &mut Page, style: Style, shares: &Shares, found: &Secrets, summary: &str) {
    page.print(format_args!("k = {}: {summary}\n", found.outcome().dimension()));
    for (index, secret) in found.candidates().iter().enumerate() {
        let gap = if index > 0 { "\n" } else { "" };
        let none = if secret.errors().is_empty() { "none" } else { "" };
        let value = hex::encode(secret.value());
        page.print(format_args!("{gap}  value        {value}\n  wrong lines  {none}"));
        style.positions(&mut page.out, &wrong_lines(shares, secret));
        page.print(format_args!("\n{}", chance_line(secret.log10_chance(), LABEL_WIDTH)));
    }
}

fn write_json(page: &mut Page, style: Style, shares: &Shares, found: &Secrets) {
    let outcome = found.outcome();
    let reach = match (outcome.radius(), outcome.joint_radius()) {
        (Some(radius), _) => format!("\"radius\":{radius}"),
        (None, Some(radius)) => format!("\"complete\":false,\"joint_radius\":{radius}"),
        (None, None) => "\"complete\":false".into(),
    };
    page.print(format_args!(
        "{{\"k\":{},{reach},\"by_symbol\":{},\"evidence\":\"{}\",\"candidates\":",
        outcome.dimension(),
        found.is_by_symbol(),
        found.evidence()
    ));
    style.list(&mut page.out, false, found.candidates().iter(), |out, secret| {
        let distance = secret.errors().len();
        let value = hex::encode(secret.value());
        out.extend(format!("{{\"distance\":{distance},\"value\":\"{value}\",\"errors\":").bytes());
        style.positions(out, secret.errors());
        out.extend(b",\"lines\":");
        style.positions(out, &wrong_lines(shares, secret));
        out.extend(format!(",\"log10_chance\":{}}}", json_chance(secret.log10_chance())).bytes());
    });
    page.out.extend(b"}\n");
}

/// Writes the value alone, if there is exactly one. All else goes to the notes.
fn write_value(page: &mut Page, style: Style, shares: &Shares, found: &Secrets, summary: &str) {
    let [only] = found.candidates() else {
        page.tally.unwritten += 1;
        page.note(format_args!("{summary}; wrote nothing"));
        return;
    };
    style.bytes(&mut page.out, only.value());
    let wrong: Vec<_> = wrong_lines(shares, only).iter().map(usize::to_string).collect();
    if !wrong.is_empty() {
        page.note(format_args!("{summary}; wrong lines: {}", wrong.join(" ")));
    }
}

fn wrong_lines(shares: &Shares, secret: &Secret) -> Vec<usize> {
    secret.errors().iter().map(|&index| shares.lines()[index]).collect()
}
