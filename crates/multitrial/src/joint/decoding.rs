//! The result for words that are decoded together.

use crate::{Candidate, Decoding};

/// The evidence for a codeword that was found with the help of other words. It is a likely answer,
/// and no complete list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Together {
    pub(super) columns: usize,
    pub(super) log10_chance: f64,
}

impl Together {
    /// In how many columns the word and those that helped it are wrong: at most the radius.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The logarithm of a bound on the chance that noise in the place of the words that were found
    /// would decode as well. It says nothing of errors that someone has chosen.
    pub fn log10_chance(&self) -> f64 {
        self.log10_chance
    }
}

/// The result for each of some interleaved words.
#[derive(Clone, Debug, PartialEq)]
pub struct JointDecoding<E> {
    pub(super) radius: usize,
    pub(super) words: Vec<Decoding<E>>,
    pub(super) together: Vec<Option<Together>>,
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
