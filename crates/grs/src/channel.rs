//! Seeded random messages and errors.

use std::ops::Range;

use gf::{FiniteField, Integer};
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::CodeError;

/// A source of messages and errors. Within a release, a seed gives the same messages and errors on
/// any machine.
#[derive(Clone, Debug)]
pub struct Channel(pub(crate) ChaCha8Rng);

impl Channel {
    /// The channel of this seed.
    pub fn new(seed: u64) -> Self {
        Self::with_stream(seed, 0)
    }

    /// One of a seed's independent streams. If each trial has its own stream, the order of the
    /// trials does not matter.
    pub fn with_stream(seed: u64, stream: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(stream);
        Self(rng)
    }

    /// Uniformly random elements, without end.
    pub fn symbols<F: FiniteField>(&mut self, field: &F) -> impl Iterator<Item = F::Elem> {
        let order_bits = field.order().bits();
        let small_order = field.order().to_u64();
        let draw = move || match small_order {
            Some(order) => field.element_u64(self.0.random_range(0..order)),
            None => {
                let mut words: Vec<u64> =
                    (0..order_bits.div_ceil(64)).map(|_| self.0.next_u64()).collect();
                *words.last_mut()? >>= order_bits.next_multiple_of(64) - order_bits;
                field.element(&Integer::from_words(&words)?)
            }
        };
        std::iter::repeat_with(draw).flatten()
    }

    /// Changes exactly `errors` symbols, each to a random other symbol, and returns their positions
    /// in order.
    ///
    /// # Errors
    /// If the word has fewer than `errors` symbols.
    pub fn add_errors<F: FiniteField>(
        &mut self,
        field: &F,
        word: &mut [F::Elem],
        errors: usize,
    ) -> Result<Vec<usize>, CodeError> {
        let positions = self.positions(word.len(), errors)?;
        self.change(field, word, &positions);
        Ok(positions)
    }

    /// The q-ary symmetric channel: changes each symbol with probability `rate`, and returns the
    /// positions changed.
    ///
    /// # Errors
    /// If `rate` is not between 0 and 1.
    pub fn add_noise<F: FiniteField>(
        &mut self,
        field: &F,
        word: &mut [F::Elem],
        rate: f64,
    ) -> Result<Vec<usize>, CodeError> {
        if !(0.0..=1.0).contains(&rate) {
            return Err(CodeError::Rate { rate });
        }
        let positions: Vec<usize> = (0..word.len()).filter(|_| self.0.random_bool(rate)).collect();
        self.change(field, word, &positions);
        Ok(positions)
    }

    /// The burst channel: changes `len` neighbouring symbols of a frame from a random start, each
    /// to a random other symbol, and returns their positions.
    ///
    /// # Errors
    /// If the frame has fewer than `len` symbols.
    pub fn add_burst<F: FiniteField>(
        &mut self,
        field: &F,
        frame: &mut [F::Elem],
        len: usize,
    ) -> Result<Range<usize>, CodeError> {
        let too_long = CodeError::TooManyErrors { errors: len, length: frame.len() };
        let start = self.0.random_range(0..=frame.len().checked_sub(len).ok_or(too_long)?);
        self.change(field, frame, &Vec::from_iter(start..start + len));
        Ok(start..start + len)
    }

    /// Changes exactly `columns` columns of interleaved words, each to a random other column, and
    /// returns their positions in order. A word may keep its symbol in a column that is changed.
    ///
    /// # Errors
    /// If a word has fewer than `columns` symbols. No words at all count as one empty word.
    pub fn add_column_errors<F: FiniteField>(
        &mut self,
        field: &F,
        words: &mut [impl AsMut<[F::Elem]>],
        columns: usize,
    ) -> Result<Vec<usize>, CodeError> {
        let length = words.iter_mut().map(|word| word.as_mut().len()).min().unwrap_or(0);
        let positions = self.positions(length, columns)?;
        let mut symbols = self.symbols(field);
        let depth = words.len();
        for &position in &positions {
            let mut errors = Vec::new();
            while errors.iter().all(|&error| field.is_zero(error)) {
                errors = symbols.by_ref().take(depth).collect();
            }
            for (word, error) in words.iter_mut().map(AsMut::as_mut).zip(errors) {
                word[position] = field.add(word[position], error);
            }
        }
        Ok(positions)
    }

    fn positions(&mut self, length: usize, errors: usize) -> Result<Vec<usize>, CodeError> {
        if errors > length {
            return Err(CodeError::TooManyErrors { errors, length });
        }
        let mut positions = rand::seq::index::sample(&mut self.0, length, errors).into_vec();
        positions.sort_unstable();
        Ok(positions)
    }

    fn change<F: FiniteField>(&mut self, field: &F, word: &mut [F::Elem], positions: &[usize]) {
        let errors = self.symbols(field).filter(|&error| !field.is_zero(error));
        for (&position, error) in positions.iter().zip(errors) {
            word[position] = field.add(word[position], error);
        }
    }
}
