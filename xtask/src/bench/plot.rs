//! Each row's time, as a share of its goal.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use crate::table::figure;

/// In Y.
pub(crate) struct Bar {
    pub(crate) name: &'static str,
    pub(crate) time: f64,
    pub(crate) goal: f64,
}

pub(crate) fn draw(path: &Path, bars: &[Bar]) -> Result<()> {
    let page = SVGBackend::new(path, (900, 110 + 30 * bars.len() as u32)).into_drawing_area();
    page.fill(&WHITE)?;
    let (count, widest) =
        (bars.len() as f64, bars.iter().map(|bar| bar.time / bar.goal).fold(1.0, f64::max));
    let mut chart = ChartBuilder::on(&page)
        .caption("Time in the library, as a share of each goal", ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(290)
        .build_cartesian_2d(0.0..widest * 1.3, count.max(1.0) - 0.5..-0.5)?;
    let name = |place: &f64| {
        bars.get(*place as usize)
            .filter(|_| place.fract() == 0.0)
            .map_or("", |bar| bar.name)
            .to_owned()
    };
    let mut mesh = chart.configure_mesh();
    mesh.disable_mesh()
        .y_labels(bars.len() + 1)
        .y_label_formatter(&name)
        .x_desc("time / goal (shorter is faster)")
        .label_style(("sans-serif", 16))
        .draw()?;
    for (place, bar) in bars.iter().enumerate().map(|(index, bar)| (index as f64, bar)) {
        let share = bar.time / bar.goal;
        chart.draw_series([Rectangle::new(
            [(0.0, place - 0.35), (share, place + 0.35)],
            RGBColor(0, 114, 178).filled(),
        )])?;
        chart.draw_series([Text::new(
            format!("{} Y of {}", figure(bar.time), bar.goal),
            (widest + 0.03, place - 0.2),
            ("sans-serif", 16),
        )])?;
    }
    chart.draw_series(DashedLineSeries::new(
        [(1.0, -0.5), (1.0, count - 0.5)],
        6,
        4,
        RGBColor(213, 94, 0).stroke_width(2),
    ))?;
    Ok(page.present()?)
}
