//! The monomials of power decoding, which have one variable for each word.

use std::collections::HashMap;
use std::ops::Range;

/// The exponents of all monomials up to a degree, numbered by rising degree. The constant is number 0.
pub(crate) struct Exponents {
    list: Vec<Vec<usize>>,
    numbers: HashMap<Vec<usize>, usize>,
    /// For each degree, the number of monomials of lower degree.
    starts: Vec<usize>,
}

impl Exponents {
    pub(crate) fn new(variables: usize, degree: usize) -> Self {
        let mut list = vec![vec![0; variables]];
        let mut starts = vec![0, 1];
        for last in 0..degree {
            for lower in starts[last]..starts[last + 1] {
                // Variables join in rising order, so each monomial is made once.
                for variable in last_variable(&list[lower])..variables {
                    let mut higher = list[lower].clone();
                    higher[variable] += 1;
                    list.push(higher);
                }
            }
            starts.push(list.len());
        }
        Self { numbers: list.iter().cloned().zip(0..).collect(), list, starts }
    }

    /// The numbers of the monomials whose degree lies in this range.
    pub(crate) fn of_degrees(&self, degrees: Range<usize>) -> Range<usize> {
        self.starts[degrees.start]..self.starts[degrees.end]
    }

    pub(crate) fn get(&self, number: usize) -> &[usize] {
        &self.list[number]
    }

    pub(crate) fn degree(&self, number: usize) -> usize {
        self.list[number].iter().sum()
    }

    /// The number of a monomial times a variable. The product must be within the greatest degree.
    pub(crate) fn times(&self, number: usize, variable: usize) -> usize {
        let mut product = self.list[number].clone();
        product[variable] += 1;
        self.numbers[&product]
    }

    /// A monomial and a variable whose product has this number, which must not be 0.
    pub(crate) fn split(&self, number: usize) -> (usize, usize) {
        let mut lower = self.list[number].clone();
        let variable = last_variable(&lower);
        lower[variable] -= 1;
        (self.numbers[&lower], variable)
    }

    /// The number of the quotient of two monomials, if the division is exact.
    pub(crate) fn quotient(&self, number: usize, divisor: usize) -> Option<usize> {
        let pairs = self.list[number].iter().zip(&self.list[divisor]);
        let quotient: Option<Vec<_>> = pairs.map(|(a, &b)| a.checked_sub(b)).collect();
        Some(self.numbers[&quotient?])
    }

    /// The degree of each product of `count` rows of a basis, above the least such degree. The rows
    /// have these `degrees`. Variable t stands for row t + 1, and row 0 supplies the other factors.
    pub(crate) fn shift(&self, degrees: &[i64], count: usize) -> Vec<i64> {
        let least = degrees.iter().min().unwrap_or(&0);
        let degree = |number| {
            let powers = [count - self.degree(number)].into_iter().chain(self.list[number].clone());
            powers.zip(degrees).map(|(power, degree)| power as i64 * (degree - least)).sum()
        };
        self.of_degrees(0..count + 1).map(degree).collect()
    }
}

fn last_variable(exponent: &[usize]) -> usize {
    exponent.iter().rposition(|&power| power > 0).unwrap_or(0)
}
