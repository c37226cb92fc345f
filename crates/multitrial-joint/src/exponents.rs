//! The monomials in the words, one variable for each.

use std::collections::HashMap;
use std::ops::Range;

/// All exponents up to a degree, numbered by rising degree. Number 0 is the constant's.
pub(crate) struct Exponents {
    list: Vec<Vec<usize>>,
    numbers: HashMap<Vec<usize>, usize>,
    /// For each degree, how many lie below it.
    starts: Vec<usize>,
}

impl Exponents {
    pub(crate) fn new(variables: usize, degree: usize) -> Self {
        let (mut list, mut starts) = (vec![vec![0; variables]], vec![0, 1]);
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

    /// The numbers of those whose degree lies in this range.
    pub(crate) fn of_degrees(&self, degrees: Range<usize>) -> Range<usize> {
        self.starts[degrees.start]..self.starts[degrees.end]
    }

    pub(crate) fn get(&self, number: usize) -> &[usize] {
        &self.list[number]
    }

    pub(crate) fn degree(&self, number: usize) -> usize {
        self.list[number].iter().sum()
    }

    /// The product with a variable, which must be within the degree.
    pub(crate) fn times(&self, number: usize, variable: usize) -> usize {
        let mut product = self.list[number].clone();
        product[variable] += 1;
        self.numbers[&product]
    }

    /// A monomial and a variable whose product is this one, which is not the constant.
    pub(crate) fn split(&self, number: usize) -> (usize, usize) {
        let (mut lower, variable) = (self.list[number].clone(), last_variable(&self.list[number]));
        lower[variable] -= 1;
        (self.numbers[&lower], variable)
    }

    pub(crate) fn quotient(&self, number: usize, divisor: usize) -> Option<usize> {
        let pairs = self.list[number].iter().zip(&self.list[divisor]);
        let quotient: Option<Vec<_>> = pairs.map(|(a, &b)| a.checked_sub(b)).collect();
        Some(self.numbers[&quotient?])
    }

    /// The shifted degrees of the products of `count` rows of these `degrees`, less the least. Variable
    /// t stands for row t + 1, and row 0 makes up the count.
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
