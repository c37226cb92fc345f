//! The figure: panels side by side, above one legend.

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use plotters::coord::Shift;
use plotters::prelude::*;
use xtask::results::{COLOURS, extent, tick};

use crate::report::{Kind, Record, Report};

const WIDTH: u32 = 1000;
/// The height of the title and the panels.
const PANELS_HEIGHT: u32 = 460;
/// The height of a line of the legend.
const LINE_HEIGHT: u32 = 21;
const FONT: (&str, u32) = ("sans-serif", 15);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Panel {
    /// The share that is lost, with its intervals and the bounds
    Losses,
    /// The bit error rate of the data
    Bits,
    /// A decoder's mean time
    Time,
}

impl Panel {
    fn value(self, record: &Record) -> Option<f64> {
        match self {
            Self::Losses => Some(record.loss_rate),
            Self::Bits => record.bit_error_rate,
            Self::Time => record.microseconds,
        }
    }

    /// For a point without losses, the top of its interval.
    fn upper_limit(self, record: &Record) -> Option<f64> {
        record.high.filter(|_| self == Self::Losses && record.loss_rate == 0.0)
    }
}

/// How a curve is drawn.
#[derive(Clone, Copy)]
struct Pen {
    colour: RGBColor,
    /// The length of a dash, or `None` for a solid line.
    dash: Option<u32>,
}

impl Pen {
    fn new(index: usize, kind: Kind) -> Self {
        match kind {
            Kind::Decoder => Self {
                colour: COLOURS[index % COLOURS.len()],
                dash: (index >= COLOURS.len()).then_some(12),
            },
            Kind::SimulatedBound => Self { colour: BLACK, dash: Some(3) },
            Kind::ComputedBound => Self { colour: BLACK, dash: Some(8) },
        }
    }

    /// Draws a line through places of the page.
    fn draw(self, page: &Area<'_>, places: Vec<(i32, i32)>) -> Result<()> {
        let style = self.colour.stroke_width(2);
        Ok(match self.dash {
            Some(dash) => {
                page.draw(&plotters::element::DashedPathElement::new(places, dash, 4, style))
            }
            None => page.draw(&PathElement::new(places, style)),
        }?)
    }
}

pub(crate) fn draw(path: &Path, report: &Report, panels: &[Panel]) -> Result<()> {
    let curves = report.curves();
    let height = PANELS_HEIGHT + LINE_HEIGHT * (curves.len() as u32 + 2);
    let page = SVGBackend::new(path, (WIDTH, height)).into_drawing_area();
    page.fill(&WHITE)?;
    let top = page
        .split_vertically(PANELS_HEIGHT)
        .0
        .titled(&report.description.title, ("sans-serif", 20))?;
    for (area, &panel) in top.split_evenly((1, panels.len())).iter().zip(panels) {
        draw_panel(&page, area, report, &curves, panel)?;
    }

    let line = |index: usize| (PANELS_HEIGHT + LINE_HEIGHT * index as u32) as i32;
    for (index, curve) in curves.iter().enumerate() {
        let Record { curve: label, kind, .. } = &curve[0];
        let meaning = match kind {
            Kind::Decoder => "",
            Kind::SimulatedBound => {
                ": the trials in which a decoder found a likelier codeword than the one sent"
            }
            Kind::ComputedBound => {
                ": no code of this length and rate loses less on this channel, under any decoder"
            }
        };
        Pen::new(index, *kind).draw(&page, vec![(80, line(index) + 6), (116, line(index) + 6)])?;
        page.draw(&Text::new(format!("{label}{meaning}"), (126, line(index)), FONT))?;
    }
    let note = "Bars are Wilson's 95% intervals. A triangle is the top of the interval for a point without losses.";
    page.draw(&Text::new(note, (80, line(curves.len()) + 6), FONT))?;
    Ok(page.present()?)
}

fn draw_panel(
    page: &Area<'_>,
    area: &Area<'_>,
    report: &Report,
    curves: &[Vec<Record>],
    panel: Panel,
) -> Result<()> {
    let shown = || curves.iter().flatten().filter(|record| panel.value(record).is_some());
    let (left, right) = extent(shown().map(|record| record.ratio));
    let margin = (right - left).max(0.5) / 40.0;
    // The computed bound falls without end, so it does not set the range.
    let measured = shown().filter(|record| record.kind != Kind::ComputedBound);
    let heights = measured.flat_map(|record| panel.upper_limit(record).or(panel.value(record)));
    let (low, high) = match extent(heights.filter(|&height| height > 0.0)) {
        (low, high) if low > high => (0.1, 1.0),
        (low, _) if panel == Panel::Losses => (low.min(0.2) / 2.5, 1.3),
        (low, high) => (low / 3.2, high * 3.2),
    };
    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .x_label_area_size(42)
        .y_label_area_size(68)
        .build_cartesian_2d(left - margin..right + margin, (low..high).log_scale())?;
    let vertical = match panel {
        Panel::Losses => format!("{} lost", report.description.units),
        Panel::Bits => "bit error rate".into(),
        Panel::Time => "mean time to decode, µs".into(),
    };
    chart
        .configure_mesh()
        .x_desc(format!("{}, dB", report.axis()))
        .y_desc(vertical)
        .x_label_formatter(&tick)
        .y_label_formatter(&tick)
        .label_style(FONT)
        .x_max_light_lines(0)
        .light_line_style(BLACK.mix(0.05))
        .bold_line_style(BLACK.mix(0.12))
        .draw()?;

    let place = |x: f64, y: f64| chart.backend_coord(&(x, y.max(low)));
    for (index, curve) in curves.iter().enumerate() {
        let pen = Pen::new(index, curve[0].kind);
        let points = curve.iter().filter_map(|record| Some((record.ratio, panel.value(record)?)));
        let points = cut_at(low, points.filter(|point| point.1 > 0.0));
        pen.draw(page, points.iter().map(|&(x, y)| place(x, y)).collect())?;
        for record in curve.iter().filter(|record| record.kind != Kind::ComputedBound) {
            let at = |y| place(record.ratio, y);
            if let Some(limit) = panel.upper_limit(record) {
                let (x, y) = at(limit);
                page.draw(&Polygon::new(
                    [(x - 5, y), (x + 5, y), (x, y + 8)],
                    pen.colour.filled(),
                ))?;
            } else if let Some(value) = panel.value(record).filter(|&value| value > 0.0) {
                page.draw(&Circle::new(at(value), 3, pen.colour.filled()))?;
                if let Some((bottom, top)) =
                    record.low.zip(record.high).filter(|_| panel == Panel::Losses)
                {
                    page.draw(&PathElement::new([at(bottom), at(top)], pen.colour))?;
                }
            }
        }
    }
    Ok(())
}

/// The points of a curve up to where it leaves the panel at the height `low`.
fn cut_at(low: f64, points: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
    let mut kept: Vec<(f64, f64)> = Vec::new();
    for (x, y) in points {
        if y < low {
            let exit = |&(from, height): &(f64, f64)| {
                (from + (x - from) * (height / low).ln() / (height / y).ln(), low)
            };
            kept.extend(kept.last().map(exit));
            break;
        }
        kept.push((x, y));
    }
    kept
}
