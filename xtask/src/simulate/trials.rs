//! Decodes the words of an experiment, in parallel and reproducibly.

use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ParallelProgressIterator, ProgressBar};
use multitrial::gf::{Counting, FieldSpec, FieldVisitor, FiniteField};
use multitrial::{Candidate, Channel, Code, Decoder, Decoding, Error, Event, Options, Plan, Stage};
use rayon::prelude::*;

/// The number of trials in a chunk. Each chunk has its own counter and decoder, so no count depends
/// on the threads.
const CHUNK: u32 = 25;

pub(crate) struct Experiment {
    pub(crate) field: FieldSpec,
    /// The options that all decoders share.
    pub(crate) options: Options,
    /// The plan of multi-trial decoding to the largest radius.
    pub(crate) plan: Plan,
    pub(crate) trials: u32,
    pub(crate) seed: u64,
}

#[derive(Clone, Copy)]
pub(crate) enum Noise {
    Weight(usize),
    Rate(f64),
}

/// Sums over the trials.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Counts {
    /// The number of words whose sent codeword was not listed.
    pub(crate) missed: u32,
    /// The number of words whose list was not the sent codeword alone.
    pub(crate) frame_errors: u32,
    /// The multiplications in construction, in minimisation and in root finding.
    pub(crate) multiplications: [u64; 3],
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub(crate) counts: Counts,
    /// The time of the same decoder on the field itself, without counting.
    pub(crate) time: Duration,
}

impl Totals {
    fn add(&mut self, other: &Self) {
        self.counts.missed += other.counts.missed;
        self.counts.frame_errors += other.counts.frame_errors;
        self.counts
            .multiplications
            .iter_mut()
            .zip(other.counts.multiplications)
            .for_each(|(sum, more)| *sum += more);
        self.time += other.time;
    }
}

impl Experiment {
    /// The totals for each decoder and each noise. All decoders get the same words.
    pub(crate) fn run(&self, decoders: &[Options], noises: &[Noise]) -> Result<Vec<Vec<Totals>>> {
        Ok(self.field.visit(Run { experiment: self, decoders, noises })??)
    }

    pub(crate) fn mean(&self, sum: u64) -> f64 {
        sum as f64 / f64::from(self.trials)
    }

    pub(crate) fn title(&self) -> String {
        let code = self.plan.dimensions();
        format!(
            "({}, {}) over {} elements, {} words a point",
            code.length(),
            code.dimension(),
            self.field.order(),
            self.trials
        )
    }
}

struct Run<'a> {
    experiment: &'a Experiment,
    decoders: &'a [Options],
    noises: &'a [Noise],
}

impl FieldVisitor for Run<'_> {
    type Output = Result<Vec<Vec<Totals>>, Error>;

    fn visit<F: FiniteField>(self, field: F) -> Self::Output {
        let chunks = self.experiment.trials.div_ceil(CHUNK);
        let tasks: Vec<_> = (0..self.decoders.len())
            .flat_map(|decoder| (0..chunks).map(move |chunk| (decoder, chunk)))
            .collect();
        let progress = ProgressBar::new(tasks.len() as u64);
        let parts = tasks
            .par_iter()
            .progress_with(progress)
            .map(|&(decoder, chunk)| self.chunk(&field, &self.decoders[decoder], chunk));
        let mut totals = vec![vec![Totals::default(); self.noises.len()]; self.decoders.len()];
        for (&(decoder, _), part) in tasks.iter().zip(parts.collect::<Result<Vec<_>, _>>()?) {
            totals[decoder].iter_mut().zip(&part).for_each(|(total, more)| total.add(more));
        }
        Ok(totals)
    }
}

impl Run<'_> {
    fn chunk<F: FiniteField>(
        &self,
        field: &F,
        options: &Options,
        chunk: u32,
    ) -> Result<Vec<Totals>, Error> {
        let Experiment { plan, trials, seed, .. } = self.experiment;
        let length = plan.dimensions().length();
        let dimension = plan.dimensions().dimension();
        let counter = Counting::new(field.clone());
        let timed = Decoder::with_options(Code::new(field.clone(), length, dimension)?, options)?;
        let counted =
            Decoder::with_options(Code::new(counter.clone(), length, dimension)?, options)?;
        let mut timed_worker = timed.worker();
        let mut counted_worker = counted.worker();
        let mut output = Decoding::default();

        let mut trial = |point: usize, trial: u32| {
            let mut channel = Channel::with_stream(*seed, (point as u64) << 32 | u64::from(trial));
            let message: Vec<_> = channel.symbols(field).take(dimension).collect();
            let mut word = timed.code().encode(&message)?;
            match self.noises[point] {
                Noise::Weight(errors) => channel.add_errors(field, &mut word, errors)?,
                Noise::Rate(rate) => channel.add_noise(field, &mut word, rate)?,
            };
            let start = Instant::now();
            timed_worker.decode_into(&word, &[], &mut output)?;
            let time = start.elapsed();

            let mut multiplications = [0; 3];
            let mut part = 0;
            let mut before = counter.multiplications();
            let mut switch = |next| {
                multiplications[part] += counter.multiplications() - before;
                part = next;
                before = counter.multiplications();
            };
            counted_worker.decode_observed(&word, &[], &mut output, |event| match event {
                Event::Stage(Stage::Preparation | Stage::Construction) => switch(0),
                Event::Stage(Stage::Minimisation) => switch(1),
                Event::Stage(_) => switch(2),
                _ => {}
            })?;
            switch(0);
            let is_sent = |candidate: &Candidate<_>| candidate.message() == message;
            let missed = !output.candidates().iter().any(is_sent);
            let frame_error = !output.unique().is_some_and(is_sent);
            Ok::<_, Error>(Totals {
                counts: Counts {
                    missed: missed.into(),
                    frame_errors: frame_error.into(),
                    multiplications,
                },
                time,
            })
        };

        let range = chunk * CHUNK..(chunk * CHUNK).saturating_add(CHUNK).min(*trials);
        let each_point = (0..self.noises.len()).map(|point| {
            // Decoding a word beforehand builds the tables, whose cost belongs to the code and not
            // to a word.
            trial(point, range.start)?;
            let mut totals = Totals::default();
            range.clone().try_for_each(|index| trial(point, index).map(|one| totals.add(&one)))?;
            Ok(totals)
        });
        each_point.collect()
    }
}

#[test]
fn counts_do_not_depend_on_the_threads() {
    let plan = Options::new().plan(multitrial::Dimensions::new(16, 4).unwrap()).unwrap();
    let experiment = Experiment {
        field: FieldSpec::new(17.into()).unwrap(),
        options: Options::new(),
        plan,
        trials: 60,
        seed: 1,
    };
    let counts = |threads| {
        let run = Run {
            experiment: &experiment,
            decoders: &[Options::new()],
            noises: &[Noise::Weight(6), Noise::Weight(9)],
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let totals = pool.install(|| run.visit(multitrial::gf::Prime16::new(17).unwrap())).unwrap();
        [totals[0][0].counts, totals[0][1].counts]
    };
    let [within, past] = counts(1);
    assert_eq!([within, past], counts(3));
    assert_eq!((within.frame_errors, past.missed), (0, 60));
    assert!(
        within.multiplications[1] > 0 && past.multiplications[1] > 10 * within.multiplications[1]
    );
}
