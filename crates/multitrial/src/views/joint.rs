//! Joint decoding of words that are given as slices, and its result.

use gf::FiniteField;
use multitrial_word::{Candidate, Decoding, Together, Word};

use crate::decoder::Decoder;
use crate::error::Error;

impl<F: FiniteField> Decoder<F> {
    /// [`decode_together`](Self::decode_together) for words that have only symbols and erasures.
    /// `erased` is empty, or has a list of positions for each word.
    ///
    /// # Errors
    /// As [`decode_together`](Self::decode_together), or if `erased` has another number of lists.
    pub fn decode_joint<W: AsRef<[F::Elem]>>(
        &self,
        words: &[W],
        erased: &[&[usize]],
    ) -> Result<JointDecoding<F::Elem>, Error> {
        if !erased.is_empty() && erased.len() != words.len() {
            return Err(Error::ErasureLists { len: erased.len(), expected: words.len() });
        }
        let mut words = Vec::from_iter(words.iter().map(|symbols| Word::new(symbols.as_ref())));
        for (word, erasures) in words.iter_mut().zip(erased) {
            *word = word.with_erasures(erasures);
        }
        let mut solver = self.joint_solver(words.len())?;
        let words = self.decode_with_solver(&mut solver, &words)?;
        let together = words.iter().map(|word| word.outcome().together()).collect();
        Ok(JointDecoding { radius: solver.radius(), words, together })
    }
}

/// The result for each of some interleaved words.
#[derive(Clone, Debug, PartialEq)]
pub struct JointDecoding<E> {
    radius: usize,
    words: Vec<Decoding<E>>,
    together: Vec<Option<Together>>,
}

impl<E> JointDecoding<E> {
    /// The columns that words were tried together for.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The codeword of each word, if every word has exactly one.
    pub fn unique(&self) -> Option<Vec<&Candidate<E>>> {
        self.words.iter().map(Decoding::unique).collect()
    }

    /// What each word gave. One that was decoded [together](Self::together) with others has one
    /// candidate, and no [radius](Decoding::radius) that this is complete for.
    pub fn words(&self) -> &[Decoding<E>] {
        &self.words
    }

    /// For each word, the evidence for its codeword if it needed the others.
    pub fn together(&self) -> &[Option<Together>] {
        &self.together
    }
}
