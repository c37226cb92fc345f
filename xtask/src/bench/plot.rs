//! The plot of each peer's time divided by ours.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use crate::table::{Lead, figure};

pub(crate) fn draw(path: &Path, leads: &[&Lead]) -> Result<()> {
    let page = SVGBackend::new(path, (900, 110 + 30 * leads.len() as u32)).into_drawing_area();
    page.fill(&WHITE)?;
    let count = leads.len() as f64;
    let ratios = leads.iter().map(|lead| lead.ratio);
    let least = ratios.clone().fold(1.0, f64::min);
    let most = ratios.fold(10.0, f64::max);
    let mut chart = ChartBuilder::on(&page)
        .caption("Other decoders' time, over ours", ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(400)
        .build_cartesian_2d((least..most * 4.0).log_scale(), count.max(1.0) - 0.5..-0.5)?;
    let name = |place: &f64| {
        let lead = leads.get(*place as usize).filter(|_| place.fract() == 0.0);
        lead.map(|lead| format!("{}: {}", lead.peer, lead.work)).unwrap_or_default()
    };
    let mut mesh = chart.configure_mesh();
    mesh.disable_mesh()
        .y_labels(leads.len() + 1)
        .y_label_formatter(&name)
        .x_label_formatter(&f64::to_string)
        .x_desc("below 1, the other is faster")
        .label_style(("sans-serif", 16))
        .draw()?;
    for (place, lead) in leads.iter().enumerate().map(|(index, lead)| (index as f64, lead)) {
        chart.draw_series([Rectangle::new(
            [(1.0, place - 0.35), (lead.ratio, place + 0.35)],
            RGBColor(0, 114, 178).filled(),
        )])?;
        chart.draw_series([Text::new(
            format!("{} ×", figure(lead.ratio)),
            (lead.ratio.max(1.0) * 1.1, place - 0.2),
            ("sans-serif", 16),
        )])?;
    }
    Ok(page.present()?)
}
