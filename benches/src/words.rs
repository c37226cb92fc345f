//! Decoding many different words with a fixed number of errors.

use std::fmt::Write as _;
use std::time::{Duration, Instant};

use multitrial::gf::{Counting, FiniteField};
use multitrial::{Channel, Code, CodeBuilder, Decoder, Decoding, Event, Options, Stage};

use crate::Workload;

/// A decoder, and words for it.
#[derive(Debug)]
pub struct Words<F: FiniteField> {
    decoder: Decoder<F>,
    options: Options,
    messages: Vec<Vec<F::Elem>>,
    received: Vec<Vec<F::Elem>>,
    output: Decoding<F::Elem>,
    next: usize,
}

impl<F: FiniteField> Words<F> {
    /// Seeded words with exactly `errors` errors each.
    pub fn new(code: Code<F>, options: Options, errors: usize, count: usize) -> Self {
        let (mut channel, field) = (Channel::new(1), code.field());
        let messages: Vec<Vec<_>> =
            (0..count).map(|_| channel.symbols(field).take(code.dimension()).collect()).collect();
        let transmit = |message: &Vec<_>| {
            let mut word = code.encode(message).expect("the message fits");
            channel.add_errors(field, &mut word, errors).expect("the errors fit");
            word
        };
        let received = messages.iter().map(transmit).collect();
        let decoder = Decoder::with_options(code, &options).expect("the radius fits");
        Self { decoder, options, messages, received, output: Decoding::default(), next: 0 }
    }

    /// Drops the words that have a codeword closer than the one that was sent.
    #[must_use]
    pub fn without_hidden_words(mut self) -> Self {
        let code = self.decoder.code().clone();
        let pairs =
            self.messages.drain(..).zip(self.received.drain(..)).filter(|(message, word)| {
                let errors =
                    code.encode(message).iter().flatten().zip(word).filter(|(a, b)| a != b).count();
                !self
                    .decoder
                    .decode(word)
                    .iter()
                    .flat_map(Decoding::candidates)
                    .any(|found| found.distance() < errors)
            });
        (self.messages, self.received) = pairs.unzip();
        self
    }

    fn check(&self, index: usize, decoding: &Decoding<F::Elem>) {
        let is_sent =
            |candidate: &multitrial::Candidate<_>| candidate.message() == self.messages[index];
        assert!(decoding.candidates().iter().any(is_sent), "word {index} was decoded wrongly");
    }

    fn written(&self, lists: &[Vec<F::Elem>], raw: bool) -> Vec<u8> {
        let field = self.decoder.code().field();
        if raw {
            return lists.iter().flatten().map(|&a| field.number_u64(a) as u8).collect();
        }
        let mut text = String::new();
        for list in lists {
            let numbers: Vec<_> = list.iter().map(|&a| field.number(a).to_string()).collect();
            _ = writeln!(text, "{}", numbers.join(" "));
        }
        text.into_bytes()
    }
}

impl<F: FiniteField> Workload for Words<F> {
    fn len(&self) -> usize {
        self.received.len()
    }

    fn run(&mut self, count: usize) {
        let (mut worker, mut output) = (self.decoder.worker(), std::mem::take(&mut self.output));
        for index in (0..self.received.len()).cycle().skip(self.next).take(count) {
            worker.decode_into(&self.received[index], &[], &mut output).expect("the word fits");
            self.check(index, &output);
        }
        (self.output, self.next) = (output, (self.next + count) % self.received.len());
    }

    fn run_batch(&self, count: usize) -> Duration {
        let words: Vec<_> = self.received.iter().cycle().take(count).collect();
        let start = Instant::now();
        let (results, time) = (self.decoder.decode_batch(&words), start.elapsed());
        for (index, result) in results.into_iter().enumerate() {
            self.check(index % self.len(), &result.expect("the word fits"));
        }
        time
    }

    fn set_up(&self) -> Option<Duration> {
        let (start, code) = (Instant::now(), self.decoder.code());
        let decoder =
            Decoder::with_options(copy_over(code.field().clone(), code), &self.options).ok()?;
        self.check(0, &decoder.decode(&self.received[0]).ok()?);
        Some(start.elapsed())
    }

    fn stages(&self, each: &mut dyn FnMut(Stage, Duration)) {
        let (mut worker, mut output) = (self.decoder.worker(), Decoding::default());
        for word in &self.received {
            let mut current = (Stage::Preparation, Instant::now());
            let observe = |event: Event<'_, F::Elem>| {
                if let Event::Stage(stage) = event {
                    each(current.0, current.1.elapsed());
                    current = (stage, Instant::now());
                }
            };
            worker.decode_observed(word, &[], &mut output, observe).expect("the word fits");
            each(current.0, current.1.elapsed());
        }
    }

    fn run_kernel(&self, calls: usize) -> usize {
        let field = self.decoder.code().field();
        let source: Vec<_> =
            Channel::new(2).symbols(field).take(8192 / size_of::<F::Elem>()).collect();
        let mut row = source.clone();
        let aligned = |list: &[F::Elem]| list.as_ptr().align_offset(64).min(63);
        let (from, to, len) = (aligned(&source), aligned(&row), source.len() - 64);
        for &c in source.iter().cycle().take(calls) {
            field.axpy(&mut row[to..to + len], c, &source[from..]);
        }
        std::hint::black_box(row);
        len
    }

    fn input(&self, raw: bool) -> Vec<u8> {
        self.written(&self.received, raw)
    }

    fn expected(&self, raw: bool) -> Vec<u8> {
        self.written(&self.messages, raw)
    }
}

impl<F: FiniteField> Words<F> {
    /// The mean multiplications a word, once the decoder's tables are built.
    pub(crate) fn multiplications(&self) -> f64 {
        let field = Counting::new(self.decoder.code().field().clone());
        let decoder =
            Decoder::with_options(copy_over(field.clone(), self.decoder.code()), &self.options)
                .expect("the radius fits");
        let words = &self.received[..self.len().min(16)];
        let counts = [(); 2].map(|()| {
            words.iter().enumerate().for_each(|(index, word)| {
                self.check(index, &decoder.decode(word).expect("the word fits"))
            });
            field.multiplications()
        });
        (counts[1] - counts[0]) as f64 / words.len() as f64
    }
}

/// The same code, with none of its tables built.
fn copy_over<F: FiniteField, G: FiniteField<Elem = F::Elem>>(field: G, code: &Code<F>) -> Code<G> {
    let builder =
        CodeBuilder::with_points(field, code.points().as_slice().to_vec(), code.dimension());
    builder
        .multipliers(code.multipliers().to_vec())
        .systematic(code.is_systematic())
        .build()
        .expect("it is a code already")
}
