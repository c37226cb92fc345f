//! Many words at once.

use std::ops::Range;

use crate::{Decoder, Decoding, Error, Interrupt, Slice, Symbols, Threads};

/// The results for many words. They share a few long lists, so a word costs no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Batch {
    /// n and k.
    size: (usize, usize),
    words: Vec<Word>,
    /// Those of each word's first candidate.
    messages: Symbols,
    codewords: Symbols,
    errors: Vec<usize>,
    /// The results that hold more than that, by the word's index.
    others: Vec<(usize, Decoding)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Word {
    radius: Option<usize>,
    count: usize,
    errors: Range<usize>,
}

impl Decoder {
    /// Decodes words that stand one after the other. `erased` holds offsets into `words`.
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
    /// For the first word that [`decode_with_erasures`](Self::decode_with_erasures) refuses, or if
    /// the threads cannot be started.
    pub fn decode_batch<'a>(
        &self,
        words: impl Into<Slice<'a>>,
        erased: &[usize],
        threads: Threads,
    ) -> Result<Batch, Error> {
        let (words, mut erased) = (words.into(), erased.to_vec());
        erased.sort_unstable();
        erased.last().map_or(Ok(()), |&last| check_offset(last, words.len()))?;
        let count = words.len().div_ceil(self.code().length());
        let mut parts =
            threads.map(count, |part| self.decode_part(words, &erased, part))?.into_iter();
        let first = parts.next().unwrap_or_else(|| Ok(Batch::default()))?;
        parts.try_fold(first, |whole, part| Ok(whole.join(part?)))
    }

    fn decode_part(
        &self,
        words: Slice<'_>,
        erased: &[usize],
        part: Range<usize>,
    ) -> Result<Batch, Error> {
        let (code, length) = (self.code(), self.code().length());
        let mut batch = Batch { size: (length, code.dimension()), ..Batch::default() };
        let (mut worker, mut found, mut own) = (self.worker(), Decoding::default(), Vec::new());
        for index in part {
            if index % 16 == 0 {
                Interrupt::checkpoint();
            }
            let (start, end) = (index * length, (index + 1) * length);
            let later = &erased[erased.partition_point(|&offset| offset < start)..];
            own.clear();
            own.extend(later.iter().take_while(|&&offset| offset < end).map(|&at| at - start));
            let word = words.slice(start..end);
            worker.decode_into(word, &own, &mut found).map_err(|error| error.in_row(index))?;
            batch.push(&found, || {
                // An erased symbol may be any number at all.
                let mut known: Vec<_> = word.iter().collect();
                own.iter().for_each(|&position| known[position] = Default::default());
                code.received_message(&Symbols::from_iter(known))
            });
        }
        Ok(batch)
    }
}

/// Checks an erasure's offset into so many symbols.
pub(crate) fn check_offset(offset: usize, len: usize) -> Result<(), Error> {
    let (list, expected) = ("symbols for the erased offsets", offset.saturating_add(1));
    if offset < len { Ok(()) } else { Err(Error::Count { list, len, expected }) }
}

impl Batch {
    /// How many words there are.
    pub fn len(&self) -> usize {
        self.words.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The result for one word, if there is such a word.
    pub fn get(&self, index: usize) -> Option<Decoding> {
        if let Ok(place) = self.others.binary_search_by_key(&index, |other| other.0) {
            return Some(self.others[place].1.clone());
        }
        let (word, (length, dimension)) = (self.words.get(index)?, self.size);
        let mut found = Decoding::default();
        found.restart(word.radius);
        if word.count == 1 {
            let row =
                |all: &Symbols, len| all.as_slice().slice(index * len..(index + 1) * len).into();
            let candidate = found.push();
            candidate.message = row(&self.messages, dimension);
            candidate.codeword = row(&self.codewords, length);
            candidate.errors = self.errors[word.errors.clone()].to_vec();
        }
        Some(found)
    }

    /// The k symbols of each word's first candidate. A word without one has its
    /// [`received_message`](crate::Code::received_message).
    pub fn messages(&self) -> &Symbols {
        &self.messages
    }

    /// The n symbols of each word's first candidate. A word without one has zeros.
    pub fn codewords(&self) -> &Symbols {
        &self.codewords
    }

    /// How many candidates each word has.
    pub fn counts(&self) -> impl ExactSizeIterator<Item = usize> {
        self.words.iter().map(|word| word.count)
    }

    /// The distance of each word's first candidate, if it has one.
    pub fn distances(&self) -> impl ExactSizeIterator<Item = Option<usize>> {
        self.words.iter().map(|word| (word.count > 0).then_some(word.errors.len()))
    }

    fn push(&mut self, found: &Decoding, stand_in: impl FnOnce() -> Symbols) {
        let (count, start) = (found.candidates().len(), self.errors.len());
        if let Some(first) = found.candidates().first() {
            self.messages.extend_from_slice(first.message());
            self.codewords.extend_from_slice(first.codeword());
            self.errors.extend_from_slice(first.errors());
        } else {
            self.messages.extend_from_slice(&stand_in());
            self.codewords.resize(self.codewords.len() + self.size.0);
        }
        if count > 1 {
            self.others.push((self.len(), found.clone()));
        }
        self.words.push(Word { radius: found.radius(), count, errors: start..self.errors.len() });
    }

    fn join(mut self, later: Self) -> Self {
        let (words, errors) = (self.len(), self.errors.len());
        self.words.extend(later.words.into_iter().map(|word| Word {
            errors: errors + word.errors.start..errors + word.errors.end,
            ..word
        }));
        self.messages.extend_from_slice(&later.messages);
        self.codewords.extend_from_slice(&later.codewords);
        self.errors.extend(later.errors);
        self.others.extend(later.others.into_iter().map(|(index, found)| (words + index, found)));
        self
    }
}
