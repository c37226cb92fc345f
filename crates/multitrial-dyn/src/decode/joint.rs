//! Decoding interleaved words together.

use multitrial::Together;

use super::batch::check_offset;
use crate::{Candidate, Decoder, Decoding, Error, Slice};

/// The result for each of some interleaved words, as [`multitrial::JointDecoding`] is.
#[derive(Clone, Debug, PartialEq)]
pub struct JointDecoding {
    pub(crate) radius: usize,
    pub(crate) words: Vec<Decoding>,
    pub(crate) together: Vec<Option<Together>>,
}

impl Decoder {
    /// As [`multitrial::Decoder::decode_joint`], for words that stand one after the other. `erased`
    /// holds offsets into `words`.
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
    /// As that, and if an offset is past the end.
    pub fn decode_joint<'a>(
        &self,
        words: impl Into<Slice<'a>>,
        erased: &[usize],
    ) -> Result<JointDecoding, Error> {
        self.decode_rows(words.into(), erased)
    }

    fn decode_rows(&self, words: Slice<'_>, erased: &[usize]) -> Result<JointDecoding, Error> {
        let (field, length, symbols) = (self.code().field(), self.code().length(), words.len());
        let mut lists = vec![Vec::new(); symbols.div_ceil(length)];
        for &offset in erased {
            check_offset(offset, symbols)?;
            lists[offset / length].push(offset % length);
        }
        for (index, erased) in lists.iter().enumerate() {
            let word = words.slice(index * length..symbols.min((index + 1) * length));
            field.check("word", word, erased).map_err(|error| error.in_row(index))?;
        }
        let erased = Vec::from_iter(lists.iter().map(Vec::as_slice));
        Ok(self.typed.decode_joint(field.largest(), words, &erased)?)
    }
}

impl JointDecoding {
    /// The columns that words were tried together for.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The codeword of each word, if every word has exactly one.
    pub fn unique(&self) -> Option<Vec<&Candidate>> {
        self.words.iter().map(Decoding::unique).collect()
    }

    /// What each word gave. One that was decoded [together](Self::together) with others has one
    /// candidate, and no radius.
    pub fn words(&self) -> &[Decoding] {
        &self.words
    }

    /// For each word, the evidence for its codeword if it needed the others.
    pub fn together(&self) -> &[Option<Together>] {
        &self.together
    }
}
