//! What the simulations share in presenting their results.

use std::path::Path;

use anyhow::{Context, Result};
use plotters::style::RGBColor;

/// Colours that can be told apart under the common forms of colour blindness.
pub const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(120, 120, 120),
];

/// Wilson's 95% interval, which stays meaningful when there are no failures.
pub fn interval(failures: u32, trials: u32) -> (f64, f64) {
    /// The normal distribution's 97.5th percentile.
    const Z: f64 = 1.96;
    let failures = f64::from(failures);
    let trials = f64::from(trials);
    let centre = failures + Z * Z / 2.0;
    let spread = Z * (failures * (trials - failures) / trials + Z * Z / 4.0).sqrt();
    (
        ((centre - spread) / (trials + Z * Z)).max(0.0),
        ((centre + spread) / (trials + Z * Z)).min(1.0),
    )
}

/// The least and the greatest of `values`.
pub fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)))
}

/// The label of a mark on an axis.
pub fn tick(value: &f64) -> String {
    if (1e-3..1e5).contains(&value.abs()) || *value == 0.0 {
        format!("{}", (value * 1e4).round() / 1e4)
    } else {
        format!("{value:.0e}")
    }
}

/// Writes a row for each record, under a heading of their field names.
///
/// # Errors
/// If the file cannot be written.
pub fn write_csv(path: &Path, records: &[impl serde::Serialize]) -> Result<()> {
    let mut writer =
        csv::Writer::from_path(path).with_context(|| format!("cannot write {}", path.display()))?;
    records.iter().try_for_each(|record| writer.serialize(record))?;
    Ok(writer.flush()?)
}
