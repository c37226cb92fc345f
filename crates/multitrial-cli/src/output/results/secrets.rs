//! The result of `fit --shares`. It names shares by their lines, and never repeats one.

use multitrial_dyn::{Dimensions, Secret, Secrets, Shares};

use crate::output::{Hints, OutputFormat, Page, Style, chance_line, json_chance};

pub(crate) fn write_secrets(
    page: &mut Page,
    style: Style,
    shares: &Shares,
    found: &Secrets,
    hints: &Hints<'_>,
) {
    let (count, candidates) = (shares.lines().len(), found.candidates());
    let (dimension, radius) = (found.dimension().unwrap_or(count), found.radius().unwrap_or(0));
    let lines = |secret: &Secret| {
        Vec::from_iter(secret.errors().iter().map(|&index| shares.lines()[index]))
    };
    let closest = candidates.first().map(|first| (first.errors().len(), first.log10_chance()));
    page.tally.count(candidates.len(), closest);
    let outcome = match (candidates, Dimensions::new(count, dimension)) {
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
        _ => format!("{} values fit all but at most {radius} of {count} shares", candidates.len()),
    };
    match style.format {
        OutputFormat::Text => {
            page.print(format_args!("k = {dimension}: {outcome}\n"));
            for (index, secret) in candidates.iter().enumerate() {
                let (gap, none) = (
                    if index > 0 { "\n" } else { "" },
                    if secret.errors().is_empty() { "none" } else { "" },
                );
                page.print(format_args!(
                    "{gap}  value        {}\n  wrong lines  {none}",
                    hex::encode(secret.value())
                ));
                style.positions(&mut page.out, &lines(secret));
                page.print(format_args!("\n{}", chance_line(secret.log10_chance(), 13)));
            }
        }
        OutputFormat::Json => {
            let by_symbol = found.is_by_symbol();
            let reach = match found.joint_radius().filter(|_| found.is_joint()) {
                Some(radius) => format!("\"complete\":false,\"joint_radius\":{radius}"),
                None if by_symbol => "\"complete\":false".into(),
                None => format!("\"radius\":{radius}"),
            };
            page.print(format_args!(
                "{{\"k\":{dimension},{reach},\"by_symbol\":{by_symbol},\"evidence\":\"{}\",\"candidates\":", found.evidence()
            ));
            style.list(&mut page.out, false, candidates.iter(), |out, secret| {
                let (distance, value) = (secret.errors().len(), hex::encode(secret.value()));
                out.extend(
                    format!("{{\"distance\":{distance},\"value\":\"{value}\",\"errors\":").bytes(),
                );
                style.positions(out, secret.errors());
                out.extend(b",\"lines\":");
                style.positions(out, &lines(secret));
                out.extend(
                    format!(",\"log10_chance\":{}}}", json_chance(secret.log10_chance())).bytes(),
                );
            });
            page.out.extend(b"}\n");
        }
        OutputFormat::Hex | OutputFormat::Raw => match candidates {
            [only] => {
                style.bytes(&mut page.out, only.value());
                let wrong: Vec<_> = lines(only).iter().map(usize::to_string).collect();
                if !wrong.is_empty() {
                    page.note(format_args!("{outcome}; wrong lines: {}", wrong.join(" ")));
                }
            }
            _ => {
                page.tally.unwritten += 1;
                page.note(format_args!("{outcome}; wrote nothing"));
            }
        },
    }
}
