//! The checks of a subfield subcode, and the positions of its message.
//!
//! A check over GF(p^m) is m checks over GF(p), one for each digit of its coefficients. Elimination
//! takes its pivots from the end of the word, so the other positions are the earliest that determine a
//! codeword.

use gf::Prime64;
use polymat::Interrupt;

use super::binary::BinaryRows;
use super::odd::OddRows;
use crate::CodeError;

/// The most machine words that the checks may take, which is 1 GiB.
const MAX_WORDS: f64 = (1u64 << 27) as f64;

/// The most operations on machine words that elimination may take, which is a few minutes.
const MAX_OPERATIONS: f64 = 1e12;

/// What a subfield subcode adds to its parent code. [`Code::subfield`](crate::Code::subfield) gives it.
#[derive(Debug)]
pub struct Subfield {
    order: u64,
    length: usize,
    rows: Rows,
    message_positions: Vec<usize>,
}

#[derive(Debug)]
enum Rows {
    Binary(BinaryRows),
    Odd(OddRows),
}

impl Subfield {
    /// The subcode over GF(`order`) of a code that has so many `checks` over a field of this `degree`.
    /// Each call of `next_check` writes the numbers of one check's coefficients.
    pub(crate) fn new(
        order: u64,
        degree: u32,
        length: usize,
        checks: usize,
        next_check: &mut dyn FnMut(&mut [u64]),
    ) -> Result<Self, CodeError> {
        let count = checks as f64 * f64::from(degree);
        let width = if order == 2 { length.div_ceil(64) } else { length };
        let words = count.min(length as f64) * width as f64;
        if words > MAX_WORDS || words * count > MAX_OPERATIONS {
            let requirement = "needs too many parity checks at this length; choose a shorter code, or fewer errors";
            return Err(CodeError::Subcode { requirement });
        }
        let mut rows = match order {
            2 => Rows::Binary(BinaryRows::new(length)),
            _ => Rows::Odd(OddRows::new(Prime64::new(order)?)),
        };
        let mut numbers = vec![0; length];
        for _ in 0..checks {
            next_check(&mut numbers);
            for place in 0..degree {
                Interrupt::checkpoint();
                match &mut rows {
                    Rows::Binary(rows) => rows.insert(&numbers, place),
                    Rows::Odd(rows) => {
                        let unit = order.pow(place);
                        rows.insert(numbers.iter().map(|number| number / unit % order).collect());
                    }
                }
            }
            if rows.pivots().len() == length {
                return Err(CodeError::NoMessage { length });
            }
        }
        let mut is_free = vec![true; length];
        rows.pivots().iter().for_each(|&pivot| is_free[pivot] = false);
        let message_positions = (0..length).filter(|&position| is_free[position]).collect();
        Ok(Self { order, length, rows, message_positions })
    }

    /// The prime p. The code's symbols are the elements that are numbered below p.
    #[inline]
    pub fn order(&self) -> u64 {
        self.order
    }

    /// Where a codeword holds its message, in rising order. These are the earliest positions that
    /// determine a codeword.
    #[inline]
    pub fn message_positions(&self) -> &[usize] {
        &self.message_positions
    }

    /// One column of a parity-check matrix over GF(p), whose n − k rows are independent.
    ///
    /// # Panics
    /// If the position is not below n.
    pub fn check_column(&self, position: usize) -> impl Iterator<Item = u64> {
        assert!(position < self.length, "there is no position {position}");
        (0..self.rows.pivots().len()).map(move |check| match &self.rows {
            Rows::Binary(rows) => rows.entry(check, position),
            Rows::Odd(rows) => rows.entry(check, position),
        })
    }

    /// Whether the message is the first k symbols of its codeword.
    #[inline]
    pub(crate) fn has_leading_message(&self) -> bool {
        self.message_positions.last() == Some(&(self.message_positions.len() - 1))
    }

    /// The numbers of the codeword whose message has these numbers.
    pub(crate) fn encode(&self, message: &[u64]) -> Vec<u64> {
        let mut word = vec![0; self.length];
        for (&position, &number) in self.message_positions.iter().zip(message) {
            word[position] = number;
        }
        match &self.rows {
            Rows::Binary(rows) => rows.complete(&mut word),
            Rows::Odd(rows) => rows.complete(&mut word),
        }
        word
    }
}

impl Rows {
    fn pivots(&self) -> &[usize] {
        match self {
            Self::Binary(rows) => &rows.pivots,
            Self::Odd(rows) => &rows.pivots,
        }
    }
}
