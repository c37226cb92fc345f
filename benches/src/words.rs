//! Decoding many different words with a fixed number of errors.

use std::fmt::Write as _;
use std::time::{Duration, Instant};

use multitrial::gf::{Counting, FiniteField};
use multitrial::{Channel, Code, CodeBuilder, Decoder, Decoding, Event, Options, Stage};

use crate::Workload;

/// The bytes in each row of the kernel's benchmark. Two such rows fit the first-level cache.
const KERNEL_ROW_BYTES: usize = 8192;
const CACHE_LINE: usize = 64;
/// Multiplications are counted on at most this many words.
const COUNTED_WORDS: usize = 16;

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
        let mut channel = Channel::new(1);
        let field = code.field();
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

    /// Drops each word that is closer to another codeword than to the codeword that was sent.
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
        let mut worker = self.decoder.worker();
        let mut output = std::mem::take(&mut self.output);
        for index in (0..self.received.len()).cycle().skip(self.next).take(count) {
            worker.decode_into(&self.received[index], &[], &mut output).expect("the word fits");
            self.check(index, &output);
        }
        self.output = output;
        self.next = (self.next + count) % self.received.len();
    }

    fn run_batch(&self, count: usize) -> Duration {
        let words: Vec<_> = self.received.iter().cycle().take(count).collect();
        let start = Instant::now();
        let results = self.decoder.decode_batch(&words);
        let time = start.elapsed();
        for (index, result) in results.into_iter().enumerate() {
            self.check(index % self.len(), &result.expect("the word fits"));
        }
        time
    }

    fn set_up(&self) -> Option<Duration> {
        let start = Instant::now();
        let code = self.decoder.code();
        let decoder =
            Decoder::with_options(copy_over(code.field().clone(), code), &self.options).ok()?;
        self.check(0, &decoder.decode(&self.received[0]).ok()?);
        Some(start.elapsed())
    }

    fn stages(&self, each: &mut dyn FnMut(Stage, Duration)) {
        let mut worker = self.decoder.worker();
        let mut output = Decoding::default();
        for word in &self.received {
            let mut stage = Stage::Preparation;
            let mut start = Instant::now();
            let observe = |event: Event<'_, F::Elem>| {
                if let Event::Stage(next) = event {
                    each(stage, start.elapsed());
                    stage = next;
                    start = Instant::now();
                }
            };
            worker.decode_observed(word, &[], &mut output, observe).expect("the word fits");
            each(stage, start.elapsed());
        }
    }

    fn run_kernel(&self, calls: usize) -> usize {
        let field = self.decoder.code().field();
        let source: Vec<_> =
            Channel::new(2).symbols(field).take(KERNEL_ROW_BYTES / size_of::<F::Elem>()).collect();
        let mut row = source.clone();
        let aligned = |list: &[F::Elem]| list.as_ptr().align_offset(CACHE_LINE).min(CACHE_LINE - 1);
        let from = aligned(&source);
        let to = aligned(&row);
        let len = source.len() - CACHE_LINE;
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
    /// The mean number of multiplications for a word, once the decoder's tables are built.
    pub(crate) fn multiplications(&self) -> f64 {
        let field = Counting::new(self.decoder.code().field().clone());
        let decoder =
            Decoder::with_options(copy_over(field.clone(), self.decoder.code()), &self.options)
                .expect("the radius fits");
        let words = &self.received[..self.len().min(COUNTED_WORDS)];
        let counts = [(); 2].map(|()| {
            words.iter().enumerate().for_each(|(index, word)| {
                self.check(index, &decoder.decode(word).expect("the word fits"))
            });
            field.multiplications()
        });
        (counts[1] - counts[0]) as f64 / words.len() as f64
    }
}

/// A copy of `code` over `field`, with none of its tables built.
fn copy_over<F: FiniteField, G: FiniteField<Elem = F::Elem>>(field: G, code: &Code<F>) -> Code<G> {
    let builder =
        CodeBuilder::with_points(field, code.points().as_slice().to_vec(), code.dimension());
    builder
        .multipliers(code.multipliers().to_vec())
        .systematic(code.is_systematic())
        .build()
        .expect("it is a code already")
}
