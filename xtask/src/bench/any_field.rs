//! Encoding and decoding over any field, through `multitrial-dyn`.

use std::fmt;

use anyhow::{Context, Result};
use multitrial_dyn::gf::{Binary8, Binary64};
use multitrial_dyn::multitrial::Channel;
use multitrial_dyn::{Code, Decoder, Decoding, Limits, Number, Options, Symbols};

/// What is done with each word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    Encode,
    /// Decoding words with this many errors.
    Decode(usize),
}

/// Writes the task as `peers/libfec.c` reads it.
impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encode => f.write_str("encode"),
            Self::Decode(errors) => errors.fmt(f),
        }
    }
}

/// A task, with seeded inputs and the outputs that they must give.
pub(crate) struct Work {
    pub(crate) code: Code,
    /// Each item's input, and the output that it must give.
    pub(crate) items: Vec<(Symbols, Symbols)>,
    /// The decoder, or `None` if the task is encoding.
    decoder: Option<Decoder>,
}

impl Work {
    /// Makes `words` items. The decoder's radius is half the minimum distance, or the number of
    /// errors if that is more.
    pub(crate) fn new(code: &Code, task: Task, words: usize) -> Result<Self> {
        let field = code.field();
        let mut channel = Channel::new(1);
        let bytes = Binary8::new(8)?;
        let bits = Binary64::new(64)?;
        let mut source = Channel::new(2);
        let mut random = source.symbols(&bits);
        let mut non_zero = || -> Result<Number> {
            let word = random.next().context("the symbols ended")?;
            Ok(match field.order().to_u64() {
                Some(order) => (1 + word % (order - 1)).into(),
                // A word may lie in the prime field of an extension, but its sum with x does not.
                None if field.spec().degree() > 1 => {
                    let base = field.add(&word.into(), &field.spec().characteristic().into())?;
                    field.pow(&base, field.spec().degree().into())?
                }
                None => field.pow(&word.max(1).into(), field.bits().div_ceil(64) as u64)?,
            })
        };
        let mut items = Vec::new();
        for _ in 0..words {
            let message: Symbols =
                (0..code.dimension()).map(|_| non_zero()).collect::<Result<_>>()?;
            let codeword = code.encode(&message)?;
            let Task::Decode(errors) = task else {
                items.push((message, codeword));
                continue;
            };
            let mut pattern = vec![0; code.length()];
            channel.add_errors(&bytes, &mut pattern, errors)?;
            let word = codeword.iter().zip(pattern).map(|(symbol, error)| match error {
                0 => Ok(symbol),
                _ => Ok(field.add(&symbol, &non_zero()?)?),
            });
            items.push((word.collect::<Result<_>>()?, message));
        }
        let decoder = match task {
            Task::Encode => None,
            Task::Decode(errors) => {
                let radius = errors.max(code.dimensions().unique_radius());
                // The estimates are for any points, and would refuse the longest cyclic codes.
                let limits = Limits::new().max_multiplications(u64::MAX).max_bytes(u64::MAX);
                Some(Decoder::with_options(code, &Options::new().radius(radius).limits(limits))?)
            }
        };
        Ok(Self { code: code.clone(), items, decoder })
    }

    /// A function that does the next `count` items at each call, and panics on a wrong result.
    pub(crate) fn runner(&self) -> impl FnMut(usize) {
        let mut items = self.items.iter().cycle();
        let mut encoder = self.code.encoder();
        let mut worker = self.decoder.as_ref().map(Decoder::worker);
        let mut found = Decoding::default();
        move |count| {
            for (input, expected) in items.by_ref().take(count) {
                let is_right = match &mut worker {
                    None => encoder.encode(input).is_ok_and(|codeword| codeword == expected),
                    Some(worker) => {
                        worker.decode_into(input, &[], &mut found).is_ok()
                            && found.candidates().iter().any(|found| found.message() == expected)
                    }
                };
                assert!(is_right, "a word of {:?} came out wrong", self.code);
            }
        }
    }
}
