//! Many words at once.

use std::ops::Range;

use multitrial::Outcome;

use crate::{Code, Decoder, Decoding, Error, Interrupt, Slice, Symbols, Threads, Word};

/// The interrupt is checked once for this many words.
const CHECKPOINT_WORDS: usize = 16;

/// The results for many words. They share a few long lists, so a word costs no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Batch {
    /// The code's n.
    length: usize,
    /// The code's k.
    dimension: usize,
    rows: Vec<Row>,
    /// The message, the codeword and the errors of each word's first candidate.
    messages: Symbols,
    codewords: Symbols,
    errors: Vec<usize>,
    /// The whole result of each word that has several candidates, with the word's index, in order.
    with_several: Vec<(usize, Decoding)>,
}

/// One word's outcome, and where its errors lie in the shared list.
#[derive(Clone, Debug, PartialEq)]
struct Row {
    outcome: Outcome,
    errors: Range<usize>,
}

/// Equality is reflexive, since the floating-point numbers of an outcome are never NaN.
impl Eq for Row {}

impl Decoder {
    /// Decodes words of any kind on these threads.
    ///
    /// # Errors
    /// If [`decode_word`](Self::decode_word) refuses a word, or the threads cannot be started. The
    /// error names the first such word.
    pub fn decode_words(&self, words: &[Word<'_>], threads: Threads) -> Result<Batch, Error> {
        Batch::concatenate(threads.map(words.len(), |part| {
            let mut batch = Batch::new(self.code());
            let mut worker = self.worker();
            let mut found = Decoding::default();
            for index in part {
                Interrupt::checkpoint();
                worker
                    .decode_word_into(words[index], &mut found)
                    .map_err(|error| error.in_row(index))?;
                batch.push(self.code(), &words[index], &found);
            }
            Ok(batch)
        })?)
    }

    /// Decodes words that are concatenated. `erased` holds offsets into `words`.
    ///
    /// ```
    /// use multitrial_dyn::{Code, Decoder, Threads};
    ///
    /// let decoder = Decoder::new(&Code::new(&"7".parse()?, 3, 1)?)?;
    /// let batch = decoder.decode_batch(&[5, 5, 2, 0, 0, 4], &[3, 4], Threads::default())?;
    /// assert_eq!(batch.messages(), &[5, 4].into());
    /// assert_eq!(batch.get(0).unwrap().candidates()[0].errors(), [2]);
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an offset is past the end, [`decode_with_erasures`](Self::decode_with_erasures) refuses a
    /// word, or the threads cannot be started. The error names the first such word.
    pub fn decode_batch<'a>(
        &self,
        words: impl Into<Slice<'a>>,
        erased: &[usize],
        threads: Threads,
    ) -> Result<Batch, Error> {
        let words = words.into();
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        if let Some(&last) = erased.last() {
            check_offset(last, words.len())?;
        }
        let count = words.len().div_ceil(self.code().length());
        Batch::concatenate(threads.map(count, |part| self.decode_part(words, &erased, part))?)
    }

    /// Decodes the words whose indices are in `part`. `erased` must be sorted.
    fn decode_part(
        &self,
        words: Slice<'_>,
        erased: &[usize],
        part: Range<usize>,
    ) -> Result<Batch, Error> {
        let length = self.code().length();
        let mut batch = Batch::new(self.code());
        let mut worker = self.worker();
        let mut found = Decoding::default();
        let mut erasures = Vec::new();
        batch.rows.reserve(part.len());
        for index in part {
            if index % CHECKPOINT_WORDS == 0 {
                Interrupt::checkpoint();
            }
            let start = index * length;
            let end = start + length;
            let later = &erased[erased.partition_point(|&offset| offset < start)..];
            erasures.clear();
            erasures.extend(later.iter().take_while(|&&offset| offset < end).map(|&at| at - start));
            let word = Word::new(words.slice(start..end)).with_erasures(&erasures);
            worker.decode_word_into(word, &mut found).map_err(|error| error.in_row(index))?;
            batch.push(self.code(), &word, &found);
        }
        Ok(batch)
    }
}

/// Checks that an erased offset lies within `len` symbols.
pub(crate) fn check_offset(offset: usize, len: usize) -> Result<(), Error> {
    let list = "symbols for the erased offsets";
    let expected = offset.saturating_add(1);
    if offset < len { Ok(()) } else { Err(Error::Count { list, len, expected }) }
}

impl Batch {
    /// How many words there are.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether the batch has no words.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The result for one word, if there is such a word.
    pub fn get(&self, index: usize) -> Option<Decoding> {
        if let Ok(place) = self.with_several.binary_search_by_key(&index, |entry| entry.0) {
            return Some(self.with_several[place].1.clone());
        }
        let Row { outcome, errors } = self.rows.get(index)?;
        let mut found = Decoding::default();
        found.restart(*outcome);
        if outcome.count() == 1 {
            let row =
                |all: &Symbols, len| all.as_slice().slice(index * len..(index + 1) * len).into();
            let candidate = found.push();
            candidate.message = row(&self.messages, self.dimension);
            candidate.codeword = row(&self.codewords, self.length);
            candidate.errors = self.errors[errors.clone()].to_vec();
            candidate.log10_chance = outcome.log10_chance();
            candidate.probability = outcome.probability();
        }
        Some(found)
    }

    /// The k message symbols of each word's first candidate. A word without candidates has its
    /// [`received_message`](crate::Code::received_message).
    pub fn messages(&self) -> &Symbols {
        &self.messages
    }

    /// The n symbols of each word's first candidate. A word without candidates has zeros.
    pub fn codewords(&self) -> &Symbols {
        &self.codewords
    }

    /// All that each word's result says, apart from its symbols.
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = &Outcome> {
        self.rows.iter().map(|row| &row.outcome)
    }

    /// How many candidates each word has.
    pub fn counts(&self) -> impl ExactSizeIterator<Item = usize> {
        self.outcomes().map(Outcome::count)
    }

    /// The distance of each word's first candidate, if it has one.
    pub fn distances(&self) -> impl ExactSizeIterator<Item = Option<usize>> {
        self.outcomes().map(Outcome::distance)
    }

    fn new(code: &Code) -> Self {
        Self { length: code.length(), dimension: code.dimension(), ..Self::default() }
    }

    #[inline]
    fn push(&mut self, code: &Code, word: &Word<'_>, found: &Decoding) {
        let start = self.errors.len();
        if let Some(first) = found.candidates().first() {
            self.messages.extend_from_slice(first.message());
            self.codewords.extend_from_slice(first.codeword());
            self.errors.extend_from_slice(first.errors());
        } else {
            self.messages.extend_from_slice(&code.received_message(&word.hard_decision()));
            self.codewords.resize(self.codewords.len() + self.length);
        }
        if found.candidates().len() > 1 {
            self.with_several.push((self.len(), found.clone()));
        }
        self.rows.push(Row { outcome: found.outcome(), errors: start..self.errors.len() });
    }

    /// Joins the parts into one batch, or returns the error of the first part that has failed.
    fn concatenate(parts: Vec<Result<Self, Error>>) -> Result<Self, Error> {
        let count = parts.iter().flatten().map(Self::len).sum::<usize>();
        let mut parts = parts.into_iter();
        let mut whole = parts.next().unwrap_or_else(|| Ok(Self::default()))?;
        whole.rows.reserve(count - whole.len());
        parts.try_for_each(|part| part.map(|part| whole.append(part)))?;
        Ok(whole)
    }

    fn append(&mut self, later: Self) {
        let earlier_words = self.len();
        let earlier_errors = self.errors.len();
        self.rows.extend(later.rows.into_iter().map(|row| Row {
            errors: earlier_errors + row.errors.start..earlier_errors + row.errors.end,
            ..row
        }));
        self.messages.extend_from_slice(&later.messages);
        self.codewords.extend_from_slice(&later.codewords);
        self.errors.extend(later.errors);
        self.with_several.extend(
            later.with_several.into_iter().map(|(index, found)| (earlier_words + index, found)),
        );
    }
}
