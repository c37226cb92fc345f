//! The error locators a(X²)·u + b(X²)·v of one degree e.
//!
//! The degrees of a and b add up to at most e − t − 1, and a/b equals v/u at every error. If both are
//! constants, a count of equal ratios finds them. Otherwise a/b is a root of an interpolation polynomial
//! through all the ratios. A position that is guessed to be wrong lowers that sum by one.
//!
//! A solution that vanishes at as many points as its degree is the locator of a codeword. So the search
//! needs only the values of u and v.

use std::collections::BTreeSet;

use gf::{Binary16, Field};
use gs_interp::InterpolationError;
use minimise::{Algorithm, Conditions};
use multitrial_plan::{BinaryTrial, Side};
use polymat::Interrupt;
use rootfind::RootFinder;

use super::basis::{Row, first_basis};
use super::code::BinaryCode;
use crate::error::TrialError;

/// The ways to turn one word into a word of the Goppa code, as far as the trials have found them.
pub(crate) struct ErrorPatterns<'a> {
    /// The erased positions, in order.
    erased: &'a [usize],
    /// The bases for the word with zeros at its erasures, and then with ones if it has any. One of the two
    /// words is wrong at no more than half of the erasures.
    bases: Vec<[Row; 2]>,
    search: LocatorSearch<'a>,
    /// The positions to flip in the word with zeros at its erasures.
    patterns: BTreeSet<Vec<usize>>,
    max_patterns: usize,
}

/// The memory for trying one guess.
struct LocatorSearch<'a> {
    code: &'a BinaryCode,
    /// The basis of the solutions that vanish at the guessed positions.
    rows: [Row; 2],
    scratch: Vec<u16>,
    /// For each element, how often it is the ratio. All counts are zero between two guesses.
    counts: Vec<u32>,
    /// The roots of each locator that has been found.
    found: Vec<Vec<usize>>,
}

impl<'a> ErrorPatterns<'a> {
    /// Prepares the trials for the word with these `bits`, which are zero at the sorted `erased` positions.
    pub(crate) fn new(
        code: &'a BinaryCode,
        mut bits: Vec<bool>,
        erased: &'a [usize],
        max_patterns: usize,
    ) -> Self {
        let mut bases = vec![first_basis(code, &bits)];
        if !erased.is_empty() {
            erased.iter().for_each(|&position| bits[position] = true);
            bases.push(first_basis(code, &bits));
        }
        let search = LocatorSearch {
            code,
            rows: Default::default(),
            scratch: vec![0; bits.len()],
            counts: vec![0; 1 << code.field.modulus().ilog2()],
            found: Vec::new(),
        };
        Self { erased, bases, search, patterns: BTreeSet::new(), max_patterns }
    }

    /// Runs the next trial of the plan, and gives the patterns at its `distance`. Each pattern lists the
    /// positions to flip, in order and with the erased positions that hold a 1.
    pub(crate) fn run(
        &mut self,
        trial: &BinaryTrial,
        distance: usize,
    ) -> Result<Vec<&[usize]>, TrialError> {
        for (filling, basis) in self.bases.iter().enumerate() {
            let mut guess = trial.first_guess();
            loop {
                Interrupt::checkpoint();
                self.search.try_guess(basis, trial, guess.side(Side::Wrong))?;
                for mut pattern in self.search.found.drain(..) {
                    if filling == 1 {
                        let erased = BTreeSet::from_iter(self.erased.iter().copied());
                        pattern = BTreeSet::from_iter(pattern)
                            .symmetric_difference(&erased)
                            .copied()
                            .collect();
                    }
                    self.patterns.insert(pattern);
                }
                if self.patterns.len() > self.max_patterns {
                    return Err(TrialError::ListTooLong { candidates: self.max_patterns });
                }
                if !trial.advance(&mut guess) {
                    break;
                }
            }
        }
        let is_error = |position: &&usize| self.erased.binary_search(position).is_err();
        let is_due = |pattern: &&[usize]| pattern.iter().filter(is_error).count() == distance;
        Ok(self.patterns.iter().map(Vec::as_slice).filter(is_due).collect())
    }
}

impl LocatorSearch<'_> {
    /// Finds the locators of the trial's degree that vanish at the `guessed` positions. It may find locators
    /// of lower degree too, and always finds the one of degree up to t if nothing is guessed.
    fn try_guess(
        &mut self,
        basis: &[Row; 2],
        trial: &BinaryTrial,
        guessed: &[usize],
    ) -> Result<(), TrialError> {
        for (row, first) in self.rows.iter_mut().zip(basis) {
            row.degree = first.degree;
            row.values.clone_from(&first.values);
        }
        guessed.iter().for_each(|&position| self.force_root(position));

        // If b is zero then a is a constant, since a(X²) is a square and a locator has no double root.
        let errors = trial.errors();
        for row in self.rows.iter().filter(|row| row.degree <= errors) {
            self.found.extend(all_roots(&row.values, row.degree));
        }
        let bound = |row: &Row| Some(errors.checked_sub(row.degree)? / 2);
        match (self.rows.each_ref().map(bound), trial.shape()) {
            ([Some(a), Some(b)], Some(shape)) => return self.interpolate(errors, [a, b], shape),
            ([Some(_), Some(_)], None) => self.count_ratios(errors, errors - guessed.len()),
            _ => {}
        }
        Ok(())
    }

    /// Keeps the solutions that vanish at this position, by one step of Kötter's iteration.
    fn force_root(&mut self, position: usize) {
        let field = &self.code.field;
        self.rows.sort_by_key(|row| (row.values[position] == 0, row.degree));
        let [pivot, other] = &mut self.rows;
        let inverse = field.inv(pivot.values[position]).unwrap_or(0);
        let factor = field.mul(other.values[position], inverse);
        field.axpy(&mut other.values, factor, &pivot.values);

        let squares = &self.code.squares;
        let root = squares[position];
        self.scratch.iter_mut().zip(squares).for_each(|(value, square)| *value = square ^ root);
        field.mul_slice(&mut pivot.values, &self.scratch);
        pivot.degree += 2;
    }

    /// Finds the locators u + c·v, where u has the degree `errors` and v one less. Apart from the guessed
    /// positions, such a locator has so many `further` roots.
    fn count_ratios(&mut self, errors: usize, further: usize) {
        let field = &self.code.field;
        self.rows.sort_by_key(|row| row.degree);
        let [v, u] = &self.rows;
        let ratios = &mut self.scratch;
        field.inv_slice(ratios, &v.values);
        field.mul_slice(ratios, &u.values);

        // The ratio 0 also stands for a zero of v. Its locator is u, which has been tried.
        let mut frequent = Vec::new();
        for &ratio in &*ratios {
            let count = &mut self.counts[usize::from(ratio)];
            *count += 1;
            if *count as usize == further && ratio != 0 {
                frequent.push(ratio);
            }
        }
        ratios.iter().for_each(|&ratio| self.counts[usize::from(ratio)] = 0);
        for ratio in frequent {
            self.scratch.copy_from_slice(&u.values);
            field.axpy(&mut self.scratch, ratio, &v.values);
            self.found.extend(all_roots(&self.scratch, errors));
        }
    }

    /// Finds the locators whose a and b have at most the degrees `bounds`, as roots a/b of a Q(X², Y).
    fn interpolate(
        &mut self,
        errors: usize,
        bounds: [usize; 2],
        shape: (usize, usize),
    ) -> Result<(), TrialError> {
        let code = self.code;
        let field = &code.field;
        let (multiplicity, list_size) = shape;
        let [u, v] = self.rows.each_ref().map(|row| &row.values);

        // The plan has been held to the caller's memory limit already.
        let mut conditions = Conditions::new(list_size + 1).max_bytes(u64::MAX);
        let mut powers = vec![1; list_size + 1];
        for ((&square, &u), &v) in code.squares.iter().zip(u).zip(v) {
            if u == 0 && v == 0 {
                continue;
            }
            let ratio = field.inv(u).map(|inverse| field.mul(v, inverse));
            for power in 0..list_size {
                powers[power + 1] = field.mul(powers[power], ratio.unwrap_or(0));
            }
            // Each Hasse derivative in Y has its own block. A binomial coefficient is odd exactly if its
            // upper index has all bits of its lower index.
            for order in 0..multiplicity {
                let term = |column: usize, power: usize| match ratio {
                    _ if power > 0 => 0,
                    Some(_) if column & order == order => powers[column - order],
                    Some(_) => 0,
                    None => u16::from(column + order == list_size),
                };
                conditions
                    .push(square, multiplicity - order, term)
                    .map_err(InterpolationError::from)?;
            }
        }
        let weight = |column: usize| column * bounds[0] + (list_size - column) * bounds[1];
        let shift = Vec::from_iter((0..=list_size).map(|column| weight(column) as i64));
        let basis = conditions
            .interpolant_basis(field, &shift, Algorithm::Auto)
            .map_err(InterpolationError::from)?;

        // Row j leads in column j.
        let degree = |&row: &usize| basis[row][row].degree().unwrap_or(0) + weight(row);
        let shortest = (0..=list_size).min_by_key(degree).unwrap_or(0);
        let mut finder = RootFinder::<Binary16>::new(field.clone()).max_bytes(u64::MAX);
        for fraction in finder.rational_roots(&basis[shortest], bounds[0], bounds[1])? {
            let [mut sum, mut term] =
                fraction.each_ref().map(|part| code.evaluate(part.coefficients(), &code.squares));
            field.mul_slice(&mut sum, u);
            field.mul_slice(&mut term, v);
            field.add_slice(&mut sum, &term);
            self.found.extend(all_roots(&sum, errors));
        }
        Ok(())
    }
}

/// The positions of the zeros among a polynomial's `values`, if they are as many as its `degree`.
fn all_roots(values: &[u16], degree: usize) -> Option<Vec<usize>> {
    let zeros: u32 = values.iter().map(|&value| u32::from(value == 0)).sum();
    (zeros as usize == degree).then(|| (0..values.len()).filter(|&i| values[i] == 0).collect())
}
