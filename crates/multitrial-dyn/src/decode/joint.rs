//! Decoding interleaved words together.

use multitrial::{JointPlan, Together};

use super::batch::check_offset;
use super::decoder::check_word;
use crate::{Candidate, Decoder, Decoding, Error, Slice, Word};

/// The results for a group of interleaved words: a [`multitrial::JointDecoding`] over any field.
#[derive(Clone, Debug, PartialEq)]
pub struct JointDecoding {
    radius: usize,
    words: Vec<Decoding>,
    together: Vec<Option<Together>>,
}

impl Decoder {
    /// Decodes interleaved words alone and then together, as
    /// [`multitrial::Decoder::decode_together`] does.
    ///
    /// # Errors
    /// If the radius is out of reach for this many words, or [`decode_word`](Self::decode_word)
    /// refuses one of them.
    pub fn decode_together(&self, words: &[Word<'_>]) -> Result<Vec<Decoding>, Error> {
        let field = self.code().symbol_field();
        for (index, word) in words.iter().enumerate() {
            check_word(field, word).map_err(|error| error.in_row(index))?;
        }
        Ok(self.typed.decode_together(field.largest(), words)?)
    }

    /// The plan for `interleave` words that are decoded together.
    ///
    /// # Errors
    /// If so many words do not reach the radius within the limits.
    pub fn joint_plan(&self, interleave: usize) -> Result<JointPlan, Error> {
        Ok(self.typed.joint_plan(interleave)?)
    }

    /// Decodes as [`decode_together`](Self::decode_together) does, for words that are concatenated.
    /// `erased` holds offsets into `words`.
    ///
    /// ```
    /// use multitrial_dyn::{Code, Decoder};
    ///
    /// let decoder = Decoder::new(&Code::new(&"65521".parse()?, 5, 2)?)?;
    /// let found = decoder.decode_joint(&[7, 7, 7, 100, 2020, 9, 9, 9, 555, 31], &[])?;
    /// assert_eq!(found.unique().unwrap()[1].message(), &[9, 0].into());
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an offset is past the end, or [`decode_together`](Self::decode_together) refuses the
    /// words.
    pub fn decode_joint<'a>(
        &self,
        words: impl Into<Slice<'a>>,
        erased: &[usize],
    ) -> Result<JointDecoding, Error> {
        self.decode_rows(words.into(), erased)
    }

    fn decode_rows(&self, words: Slice<'_>, erased: &[usize]) -> Result<JointDecoding, Error> {
        let length = self.code().length();
        let symbols = words.len();
        let mut erasures_by_word = vec![Vec::new(); symbols.div_ceil(length)];
        for &offset in erased {
            check_offset(offset, symbols)?;
            erasures_by_word[offset / length].push(offset % length);
        }
        let mut rows = Vec::with_capacity(erasures_by_word.len());
        for (index, erasures) in erasures_by_word.iter().enumerate() {
            rows.push(
                Word::new(words.slice(index * length..(index + 1) * length))
                    .with_erasures(erasures),
            );
        }
        let words = self.decode_together(&rows)?;
        let together = words.iter().map(|word| word.outcome().together()).collect();
        Ok(JointDecoding { radius: self.joint_plan(words.len())?.radius(), words, together })
    }
}

impl JointDecoding {
    /// The most wrong columns that decoding the words together could have corrected.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The codeword of each word, if every word has exactly one.
    pub fn unique(&self) -> Option<Vec<&Candidate>> {
        self.words.iter().map(Decoding::unique).collect()
    }

    /// The result for each word. A word that was decoded [together](Self::together) with others has
    /// one candidate and no radius.
    pub fn words(&self) -> &[Decoding] {
        &self.words
    }

    /// For each word, the evidence for its codeword if the other words were needed to find it.
    pub fn together(&self) -> &[Option<Together>] {
        &self.together
    }
}
