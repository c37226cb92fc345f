//! Panels side by side, each with a logarithmic vertical axis.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;
use xtask::results::{COLOURS, extent, tick};

pub(crate) struct Panel {
    pub(crate) caption: &'static str,
    pub(crate) x: &'static str,
    pub(crate) y: &'static str,
    /// The first curve is drawn solid, and the others dashed.
    pub(crate) curves: Vec<Curve>,
}

pub(crate) struct Curve {
    pub(crate) label: String,
    /// The points (x, y). Points with y = 0 are left out, since the axis is logarithmic.
    pub(crate) points: Vec<(f64, f64)>,
    /// A confidence interval for each point, or no intervals at all.
    pub(crate) intervals: Vec<(f64, f64)>,
}

fn points(panels: &[Panel]) -> impl Iterator<Item = (f64, f64)> {
    panels.iter().flat_map(|panel| &panel.curves).flat_map(|curve| curve.points.iter().copied())
}

pub(crate) fn draw(path: &Path, title: &str, panels: &[Panel], shared_axis: bool) -> Result<()> {
    let page = SVGBackend::new(path, (1000, 440)).into_drawing_area();
    page.fill(&WHITE)?;
    let areas = page.titled(title, ("sans-serif", 20))?.split_evenly((1, panels.len()));
    for (area, panel) in areas.iter().zip(panels) {
        let scope = if shared_axis { panels } else { std::slice::from_ref(panel) };
        let (left, right) = extent(points(scope).map(|point| point.0));
        let (low, high) = extent(points(scope).map(|point| point.1).filter(|&y| y > 0.0));
        // The legend gets room below the lowest point.
        let room = (high / low).max(4.0).powf(0.1 * panel.curves.len() as f64 + 0.05);
        let (low, high) = if low <= high { (low / room, high * 1.6) } else { (0.1, 1.0) };
        let margin = (right - left).max(1e-3) / 40.0;
        let mut chart = ChartBuilder::on(area)
            .caption(panel.caption, ("sans-serif", 18))
            .margin(12)
            .x_label_area_size(42)
            .y_label_area_size(68)
            .build_cartesian_2d(left - margin..right + margin, (low..high).log_scale())?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(panel.x)
            .y_desc(panel.y)
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .label_style(("sans-serif", 15));
        mesh.x_max_light_lines(0)
            .light_line_style(BLACK.mix(0.05))
            .bold_line_style(BLACK.mix(0.12))
            .draw()?;
        for (index, (curve, colour)) in
            panel.curves.iter().zip(COLOURS.into_iter().cycle()).enumerate()
        {
            let line = colour.stroke_width(2);
            let shown = curve.points.iter().copied().filter(|point| point.1 > 0.0);
            let series = match index {
                0 => chart.draw_series(LineSeries::new(shown.clone(), line))?,
                _ => chart.draw_series(DashedLineSeries::new(shown.clone(), 7, 4, line))?,
            };
            series
                .label(&curve.label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], line));
            chart.draw_series(
                shown
                    .filter(|_| curve.points.len() < 30)
                    .map(|point| Circle::new(point, 3, colour.filled())),
            )?;
            let bars = curve.points.iter().zip(&curve.intervals);
            chart.draw_series(bars.map(|(&(x, _), &(bottom, top))| {
                PathElement::new([(x, bottom.max(low)), (x, top.min(high))], colour)
            }))?;
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::LowerRight)
            .label_font(("sans-serif", 15))
            .background_style(WHITE.mix(0.9))
            .draw()?;
    }
    Ok(page.present()?)
}
