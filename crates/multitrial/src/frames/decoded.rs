//! The result for one frame.

use grs::FrameFormat;

use crate::{Chances, Error, Together};

/// What became of one word of a frame.
#[derive(Clone, Debug, PartialEq)]
pub struct WordOutcome {
    pub(super) length: usize,
    pub(super) erasures: usize,
    pub(super) radius: Option<usize>,
    pub(super) candidates: usize,
    /// The distance and the chance of the closest.
    pub(super) closest: Option<(usize, f64)>,
    pub(super) joint_radius: Option<usize>,
    pub(super) together: Option<Together>,
    pub(super) fault: Option<Box<Error>>,
}

impl WordOutcome {
    /// Its symbols: fewer than n in a short frame.
    pub fn length(&self) -> usize {
        self.length
    }

    /// How many of them were erased.
    pub fn erasures(&self) -> usize {
        self.erasures
    }

    /// As [`Decoding::radius`](crate::Decoding::radius).
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// How many candidates it has. It is repaired only if there is exactly one.
    pub fn count(&self) -> usize {
        self.candidates
    }

    /// The distance of the closest candidate.
    pub fn distance(&self) -> Option<usize> {
        self.closest.map(|(distance, _)| distance)
    }

    /// The [chance](crate::Chances) of the closest candidate.
    pub fn log10_chance(&self) -> Option<f64> {
        self.closest.map(|(_, chance)| chance)
    }

    /// The columns that the frame's words were tried together for, if they were.
    pub fn joint_radius(&self) -> Option<usize> {
        self.joint_radius
    }

    /// The evidence for its candidate, if that needed the other words. It then has no
    /// [`radius`](Self::radius).
    pub fn together(&self) -> Option<Together> {
        self.together
    }

    /// Why it could not be decoded at all: a symbol outside the field, or a limit.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_deref()
    }

    /// Takes a later trial's radius and candidates. `chances` are those of the whole code.
    pub(super) fn amend(
        &mut self,
        counts: (Option<usize>, usize),
        distance: Option<usize>,
        together: Option<Together>,
        chances: &Chances,
    ) {
        ((self.radius, self.candidates), self.together) = (counts, together);
        if let Some(together) = together {
            self.closest = distance.zip(Some(together.log10_chance()));
        } else if self.closest.is_none() {
            let chance = |distance| chances.shortened(self.length).log10(distance, self.erasures);
            self.closest = distance.map(|distance| (distance, chance(distance)));
        }
    }
}

/// The words of one frame. To decode into the same one again reuses its memory.
#[derive(Clone, Debug, Default)]
pub struct DecodedFrame {
    pub(super) outcomes: Vec<WordOutcome>,
    pub(super) words: Vec<u8>,
    pub(super) messages: Vec<u8>,
    body: Vec<u8>,
    /// The erased positions of each word.
    pub(super) erased: Vec<Vec<usize>>,
}

impl DecodedFrame {
    /// One for each word. A frame with fewer data symbols than words has none for those that hold
    /// no data.
    pub fn outcomes(&self) -> &[WordOutcome] {
        &self.outcomes
    }

    /// The repaired words, for [`FrameFormat::write_frame`]. The others are as received.
    pub fn words(&self) -> &[u8] {
        &self.words
    }

    /// The messages, for [`FrameFormat::write_data`]. A word that is not repaired gives its received
    /// data, or zeros if the code is not systematic.
    pub fn messages(&self) -> &[u8] {
        &self.messages
    }

    /// The logarithm of the chance that noise would decode as well as this frame has.
    pub fn log10_chance(&self) -> f64 {
        let chances = |together: bool| {
            let words =
                self.outcomes.iter().filter(move |word| word.together.is_some() == together);
            words.filter_map(WordOutcome::log10_chance).map(|word| word.min(0.0))
        };
        // Words that were found together share one chance.
        chances(false).sum::<f64>() + chances(true).fold(0.0, f64::min)
    }

    /// Takes a body apart into its words and their erasures.
    pub(super) fn read(
        &mut self,
        format: &FrameFormat,
        body: &[u8],
        erased: &[usize],
    ) -> Result<(), Error> {
        let (depth, symbols) = (format.interleave(), body.len() / format.symbol_len());
        self.outcomes.clear();
        self.messages.clear();
        self.words.clear();
        format.check_body(body.len())?;
        check_erasures(erased, symbols)?;
        body.clone_into(&mut self.body);
        format.read_body(&mut self.body, &mut self.words);
        self.erased.resize(depth, Vec::new());
        self.erased.iter_mut().for_each(Vec::clear);
        if !erased.is_empty() {
            erased.iter().for_each(|position| self.erased[position % depth].push(position / depth));
            for positions in &mut self.erased {
                positions.sort_unstable();
                positions.dedup();
            }
        }
        Ok(())
    }
}

pub(super) fn check_erasures(offsets: &[usize], symbols: usize) -> Result<(), Error> {
    let past = offsets.iter().find(|&&offset| offset >= symbols);
    past.map_or(Ok(()), |&offset| Err(Error::ErasurePastEnd { offset, symbols }))
}
