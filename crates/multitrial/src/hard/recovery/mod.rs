//! List recovery: a position may hold any of several symbols.
//!
//! A few alternatives are cheapest to try one combination at a time. Many need one interpolation
//! through all of them.

use gf::FiniteField;
use gs_interp::Zeros;
use multitrial_plan::{RecoveryPlanner, RecoveryShape, Request, max_candidates};

use crate::interpolation::codewords_through;
use crate::{Candidate, Decoder, Decoding, Error, Mode, Radius};

/// Up to this many combinations keep the radius of a plain word, whatever they cost.
const FEW_COMBINATIONS: f64 = 64.0;

impl<F: FiniteField> Decoder<F> {
    /// The codewords near a word that has further symbols at some positions. Each of the
    /// `alternatives` is such a position and its symbol. A codeword's errors are the positions, not
    /// erased, where it has none of the word's symbols.
    ///
    /// The list is complete for the radius that it states. With few alternatives that is the radius
    /// of a plain word. With many, a radius that was given holds if it is in reach within the limits,
    /// and otherwise the word gets what s ≤ 4 reaches. It has none if not even 0 is in reach.
    ///
    /// ```
    /// use multitrial::{Code, Decoder, gf::Prime16};
    ///
    /// let decoder = Decoder::new(Code::new(Prime16::new(17)?, 5, 2)?)?;
    /// let found = decoder.decode_with_alternatives(&[9, 9, 4, 5, 0], &[], &[(0, 2), (1, 3)])?;
    /// assert_eq!(found.candidates()[0].codeword(), [2, 3, 4, 5, 6]);
    /// assert_eq!(found.candidates()[0].errors(), [4]);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`decode_with_erasures`](Self::decode_with_erasures), for the alternatives too.
    pub fn decode_with_alternatives(
        &self,
        word: &[F::Elem],
        erased: &[usize],
        alternatives: &[(usize, F::Elem)],
    ) -> Result<Decoding<F::Elem>, Error> {
        let (code, request) = (self.code(), self.request());
        let sets = self.sets(word, erased, alternatives)?;
        let sizes = Vec::from_iter(sets.iter().map(Vec::len));
        let shapes =
            RecoveryPlanner::new(&sizes, code.dimension(), size_of::<F::Elem>(), request.limits());
        let planned = shapes.plan(request.radius());
        let combinations: f64 = sizes.iter().map(|&size| size.max(1) as f64).product();
        let cost = combinations * self.plan().cost().multiplications() as f64;
        let is_short = match request.radius() {
            Radius::Errors(radius) => planned.last().is_none_or(|last| last.radius() < radius),
            _ => false,
        };
        let is_paid = cost <= request.limits().cost().multiplications() as f64;

        let mut found = Decoding::default();
        if combinations == 1.0 || is_paid && (combinations <= FEW_COMBINATIONS || is_short) {
            self.try_combinations(&sets, erased, &mut found)?;
        } else {
            found.radius = planned.last().map(|last| last.radius());
            // A small multiplicity that finds a codeword has found the closest.
            let first =
                if request.mode() == Mode::All { planned.len().saturating_sub(1) } else { 0 };
            for shape in &planned[first..] {
                self.interpolate(&sets, shape, &mut found)?;
                if found.count > 0 {
                    break;
                }
            }
        }
        found.sort(|&a, &b| code.field().compare(a, b));
        if request.mode() == Mode::Closest {
            found.keep_closest();
        }
        Ok(found)
    }

    /// The distinct symbols of each position; none if it is erased.
    fn sets(
        &self,
        word: &[F::Elem],
        erased: &[usize],
        alternatives: &[(usize, F::Elem)],
    ) -> Result<Vec<Vec<F::Elem>>, Error> {
        let (code, field) = (self.code(), self.code().field());
        code.check_positions(erased)?;
        code.check_positions(&Vec::from_iter(alternatives.iter().map(|own| own.0)))?;
        if word.len() != code.length() {
            code.check_word(word)?;
        }
        let mut sets = Vec::from_iter(word.iter().map(|&symbol| vec![symbol]));
        alternatives.iter().for_each(|&(position, symbol)| sets[position].push(symbol));
        erased.iter().for_each(|&position| sets[position].clear());
        let stray = |set: &Vec<_>| {
            set.iter().copied().find(|&a| !field.contains(a)).unwrap_or(field.zero())
        };
        code.check_word(&Vec::from_iter(sets.iter().map(stray)))?;
        for set in sets.iter_mut().filter(|set| set.len() > 1) {
            let mut numbers = std::collections::BTreeSet::new();
            set.retain(|&symbol| numbers.insert(field.number(symbol)));
        }
        Ok(sets)
    }

    /// A codeword that is near the sets is as near one of their combinations.
    fn try_combinations(
        &self,
        sets: &[Vec<F::Elem>],
        erased: &[usize],
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), Error> {
        let (field, mut worker, mut own) =
            (self.code().field(), self.worker(), Decoding::default());
        let mut word =
            Vec::from_iter(sets.iter().map(|set| set.first().copied().unwrap_or(field.zero())));
        let mut digits = vec![0; sets.len()];
        loop {
            polymat::Interrupt::checkpoint();
            worker.decode_into(&word, erased, &mut own)?;
            found.radius = own.radius;
            for Candidate { message, codeword, errors } in own.candidates() {
                // It counts under the one combination that has its symbols, and else the first.
                let is_own = |&position: &usize| {
                    digits[position] == 0 && !sets[position].contains(&codeword[position])
                };
                if errors.iter().all(is_own) {
                    let (message, codeword, errors) =
                        (message.clone(), codeword.clone(), errors.clone());
                    add(found, Candidate { message, codeword, errors }, self.request())?;
                }
            }
            let has_next = |&position: &usize| digits[position] + 1 < sets[position].len();
            let Some(next) = (0..sets.len()).find(has_next).filter(|_| own.radius.is_some()) else {
                return Ok(());
            };
            digits[..next].fill(0);
            digits[next] += 1;
            (0..=next).filter(|&i| !sets[i].is_empty()).for_each(|i| word[i] = sets[i][digits[i]]);
        }
    }

    fn interpolate(
        &self,
        sets: &[Vec<F::Elem>],
        shape: &RecoveryShape,
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), Error> {
        let (code, zero) = (self.code(), self.code().field().zero());
        let mut zeros = Zeros::new().max_bytes(u64::MAX);
        for rank in 0..shape.largest_set() {
            let mut values =
                Vec::from_iter(sets.iter().map(|set| set.get(rank).copied().unwrap_or(zero)));
            code.symbols_to_values(&mut values);
            let takes_part = |&position: &usize| {
                (rank + 1..=shape.largest_set()).contains(&sets[position].len())
            };
            (0..sets.len())
                .filter(takes_part)
                .for_each(|i| zeros.push(i, values[i], shape.multiplicity()));
        }
        for mut codeword in codewords_through(code, &zeros, shape.list_size())? {
            let mut message = Vec::new();
            code.values_to_message(&mut message, &codeword);
            code.values_to_symbols(&mut codeword);
            let is_error = |&i: &usize| !sets[i].is_empty() && !sets[i].contains(&codeword[i]);
            let errors = Vec::from_iter((0..sets.len()).filter(is_error));
            if errors.len() <= shape.radius() {
                add(found, Candidate { message, codeword, errors }, self.request())?;
            }
        }
        Ok(())
    }
}

fn add<E>(
    found: &mut Decoding<E>,
    candidate: Candidate<E>,
    request: &Request,
) -> Result<(), Error> {
    let max_bytes = request.limits().cost().bytes();
    let candidates = max_candidates(
        candidate.codeword.len(),
        candidate.message.len(),
        size_of::<E>(),
        max_bytes,
    );
    if found.count == candidates {
        return Err(Error::ListTooLong { candidates });
    }
    *found.next_slot() = candidate;
    found.count += 1;
    Ok(())
}
