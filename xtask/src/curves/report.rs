//! The results as records, and as text.

use std::fmt::Write as _;

use serde::Serialize;
use xtask::results::interval;

use crate::link::Description;
use crate::point::Point;

const LIKELIER_LABEL: &str = "maximum-likelihood lower bound";
/// The summary gives the ratio for each share of losses from 10^−1 down to 10^−this.
const DECADES: i32 = 9;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Decoder,
    /// The share of the trials in which a decoder found a likelier codeword than the one sent.
    SimulatedBound,
    /// [`Link::bound`](crate::link::Link::bound).
    ComputedBound,
}

/// One point of one curve, and a row of the CSV file. A bound leaves out what does not apply to it.
#[derive(Clone, Serialize)]
pub(crate) struct Record {
    link: String,
    pub(crate) curve: String,
    pub(crate) kind: Kind,
    eb_n0_db: f64,
    es_n0_db: f64,
    trials: Option<u32>,
    lost: Option<u32>,
    wrong: Option<u32>,
    pub(crate) loss_rate: f64,
    pub(crate) low: Option<f64>,
    pub(crate) high: Option<f64>,
    pub(crate) bit_error_rate: Option<f64>,
    pub(crate) microseconds: Option<f64>,
    /// The signal-to-noise ratio that the user asked for.
    #[serde(skip)]
    pub(crate) ratio: f64,
}

pub(crate) struct Report {
    pub(crate) description: Description,
    /// Whether a ratio is Es/N0, and not Eb/N0.
    is_es_n0: bool,
    /// The ratios and the values of the computed bound.
    pub(crate) bound: Vec<(f64, f64)>,
    points: Vec<(f64, Point)>,
}

impl Report {
    pub(crate) fn new(description: Description, is_es_n0: bool) -> Self {
        Self { description, is_es_n0, bound: Vec::new(), points: Vec::new() }
    }

    pub(crate) fn axis(&self) -> &'static str {
        if self.is_es_n0 { "Es/N0" } else { "Eb/N0" }
    }

    /// Es/Eb, in decibels.
    fn rate_db(&self) -> f64 {
        10.0 * (self.description.data_bits / self.description.channel_symbols).log10()
    }

    pub(crate) fn es_n0(&self, ratio: f64) -> f64 {
        if self.is_es_n0 { ratio } else { ratio + self.rate_db() }
    }

    pub(crate) fn heading(&self) -> String {
        format!(
            "{}\nEs/N0 = Eb/N0 {:+.2} dB. The lost {} include the wrong ones.\n\n{:>6}  {:<30} {:>9} {:>7} {:>6} {:>9}  {:<20} {:>8} {:>10}",
            self.description.title,
            self.rate_db(),
            self.description.units,
            self.axis(),
            "decoder",
            self.description.units,
            "lost",
            "wrong",
            "rate",
            "95% interval",
            "BER",
            "µs each"
        )
    }

    /// Adds a point, and returns its lines of the table.
    pub(crate) fn add(&mut self, ratio: f64, point: Point) -> String {
        let mut lines = String::new();
        for record in self.measured(ratio, &point).into_iter().flatten() {
            let cell =
                |value: Option<u32>| value.map(|value| value.to_string()).unwrap_or_default();
            let share =
                |value: Option<f64>| value.map(|value| format!("{value:.2e}")).unwrap_or_default();
            let line = format!(
                "{ratio:>6.2}  {:<30} {:>9} {:>7} {:>6} {:>9.2e}  {:<20} {:>8} {:>10}",
                record.curve,
                cell(record.trials),
                cell(record.lost),
                cell(record.wrong),
                record.loss_rate,
                format!("{} to {}", share(record.low), share(record.high)),
                share(record.bit_error_rate),
                record.microseconds.map(|time| format!("{time:.1}")).unwrap_or_default(),
            );
            _ = writeln!(lines, "{}", line.trim_end());
        }
        self.points.push((ratio, point));
        lines
    }

    fn record(&self, curve: &str, kind: Kind, ratio: f64, loss_rate: f64) -> Record {
        let rounded = |decibels: f64| (decibels * 1e4).round() / 1e4 + 0.0;
        Record {
            link: self.description.title.clone(),
            curve: curve.into(),
            kind,
            eb_n0_db: rounded(self.es_n0(ratio) - self.rate_db()),
            es_n0_db: rounded(self.es_n0(ratio)),
            trials: None,
            lost: None,
            wrong: None,
            loss_rate,
            low: None,
            high: None,
            bit_error_rate: None,
            microseconds: None,
            ratio,
        }
    }

    /// A point's record for each decoder that ran, and then for the simulated bound unless that is
    /// zero, which bounds nothing.
    fn measured(&self, ratio: f64, point: &Point) -> Vec<Option<Record>> {
        let counted = |curve: &str, kind, lost: u32, trials: u32| {
            let (low, high) = interval(lost, trials);
            Record {
                trials: Some(trials),
                lost: Some(lost),
                low: Some(if lost == 0 { 0.0 } else { low }),
                high: Some(high),
                ..self.record(curve, kind, ratio, f64::from(lost) / f64::from(trials))
            }
        };
        let decoders =
            self.description.decoders.iter().zip(&point.tallies).map(|(label, tally)| {
                let trials = f64::from(tally.trials);
                (tally.trials > 0).then(|| Record {
                    wrong: Some(tally.wrong),
                    bit_error_rate: Some(tally.bit_error_rates / trials),
                    microseconds: Some((1e7 * tally.time.as_secs_f64() / trials).round() / 10.0),
                    ..counted(label, Kind::Decoder, tally.lost, tally.trials)
                })
            });
        let bound = (point.likelier > 0)
            .then(|| counted(LIKELIER_LABEL, Kind::SimulatedBound, point.likelier, point.trials));
        decoders.chain([bound]).collect()
    }

    /// The records of each curve that has any: first the decoders', and then the bounds'.
    pub(crate) fn curves(&self) -> Vec<Vec<Record>> {
        let mut curves = vec![Vec::new(); self.description.decoders.len() + 1];
        for (ratio, point) in &self.points {
            curves
                .iter_mut()
                .zip(self.measured(*ratio, point))
                .for_each(|(curve, record)| curve.extend(record));
        }
        let label = self.description.bound.unwrap_or_default();
        let computed = self
            .bound
            .iter()
            .map(|&(ratio, share)| self.record(label, Kind::ComputedBound, ratio, share));
        curves.push(computed.collect());
        curves.retain(|curve| !curve.is_empty());
        curves
    }

    pub(crate) fn records(&self) -> Vec<Record> {
        self.curves().concat()
    }

    /// A table of the ratio at which each curve crosses each power of ten that a decoder crosses.
    pub(crate) fn summary(&self) -> String {
        let curves = self.curves();
        let decoders = &curves[..self.description.decoders.len()];
        let is_crossed =
            |&share: &f64| decoders.iter().any(|curve| crossing(curve, share).is_some());
        let shares =
            Vec::from_iter((1..=DECADES).map(|decade| 10f64.powi(-decade)).filter(is_crossed));
        if shares.is_empty() {
            return String::new();
        }
        let mut text = format!("\n{:<32}", format!("{} in dB for a loss rate of", self.axis()));
        shares.iter().for_each(|share| _ = write!(text, "{share:>8.0e}"));
        for curve in &curves {
            _ = write!(text, "\n{:<32}", curve[0].curve);
            for &share in &shares {
                _ = write!(
                    text,
                    "{:>8}",
                    crossing(curve, share).map_or("-".into(), |ratio| format!("{ratio:.2}"))
                );
            }
        }
        text + "\n"
    }
}

/// The ratio at which a curve falls through `share`, on a straight line between two of its points in
/// the logarithmic plot.
fn crossing(curve: &[Record], share: f64) -> Option<f64> {
    let [above, below] = curve.array_windows().find(|[above, below]| {
        above.loss_rate >= share && share > below.loss_rate && below.loss_rate > 0.0
    })?;
    let part = (above.loss_rate / share).ln() / (above.loss_rate / below.loss_rate).ln();
    Some(above.ratio + part * (below.ratio - above.ratio))
}
