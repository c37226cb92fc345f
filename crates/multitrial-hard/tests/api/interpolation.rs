//! `codewords_through` finds every codeword whose score is high enough, and `interpolate` gives
//! the least Q(X, Y) of a word.

use gf::Field;
use grs::Channel;
use gs_interp::{InterpolationError, Zeros};
use minimise::{BasisRequest, Conditions};
use multitrial_hard::{TrialError, codewords_through, interpolate};
use multitrial_word::Word;
use polymat::{Pivot, Poly};

use crate::exhaustive::{TinyCode, below};

/// The least weighted degree whose monomials outnumber the conditions. Some Q has at most this
/// degree.
fn degree_bound(conditions: usize, dimension: usize, list_size: usize) -> usize {
    let monomials = |degree: usize| -> usize {
        (0..=list_size).map(|power| (degree + 1).saturating_sub(power * (dimension - 1))).sum()
    };
    (0..).find(|&degree| monomials(degree) > conditions).unwrap()
}

#[test]
fn every_codeword_that_scores_above_the_degree_bound_is_found() {
    let mut channel = Channel::new(7);
    let mut required = 0;
    for dimension in 1..=3 {
        let tiny = TinyCode::new(11, 10, dimension);
        for round in 0..40 {
            // The zeros lie on two codewords. The table has a multiplicity for each point and
            // value.
            let mut table = [[0; 11]; 10];
            for bound in [5, 1 + round % 5] {
                let entry = &tiny.entries[below(&mut channel, tiny.entries.len())];
                for (row, &value) in table.iter_mut().zip(&entry.values) {
                    row[usize::from(value)] = below(&mut channel, bound);
                }
            }
            let mut zeros = Zeros::new();
            for (position, row) in table.iter().enumerate() {
                (0..11).for_each(|value| zeros.push(position, value, row[usize::from(value)]));
            }
            let list_size = 1 + round % 6;
            let found = codewords_through(&tiny.code, &zeros, list_size).unwrap();
            assert!(found.len() <= list_size);
            assert!(found.iter().all(|values| tiny.entries.iter().any(|e| e.values == *values)));

            let conditions = table.as_flattened().iter().map(|m| m * (m + 1) / 2).sum();
            let bound = degree_bound(conditions, dimension, list_size);
            for entry in &tiny.entries {
                let scores = table.iter().zip(&entry.values).map(|(row, &y)| row[usize::from(y)]);
                if scores.sum::<usize>() > bound {
                    assert!(found.contains(&entry.values), "{table:?} with ℓ = {list_size}");
                    required += 1;
                }
            }
        }
    }
    assert!(required > 60, "{required}");
}

#[test]
fn no_zeros_and_the_list_size_zero_give_no_codewords() {
    let code = TinyCode::new(5, 5, 2).code;
    assert_eq!(codewords_through(&code, &Zeros::new(), 3), Ok(vec![]));
    let mut zeros = Zeros::new();
    (0..5).for_each(|position| zeros.push(position, 1, 1));
    assert_eq!(codewords_through(&code, &zeros, 1), Ok(vec![vec![1; 5]]));
    assert_eq!(codewords_through(&code, &zeros, 0), Ok(vec![]));
}

#[test]
fn unfit_zeros_and_too_much_memory_are_refused() {
    let code = TinyCode::new(5, 5, 2).code;
    let refusal = |mut zeros: Zeros<u16>, position, value, list_size| {
        zeros.push(position, value, 1);
        match codewords_through(&code, &zeros, list_size) {
            Err(TrialError::Interpolation(error)) => error,
            other => panic!("{other:?}"),
        }
    };
    assert!(matches!(refusal(Zeros::new(), 5, 0, 1), InterpolationError::Position { .. }));
    assert!(refusal(Zeros::new(), 0, 5, 1).to_string().contains("field"));
    for (zeros, list_size) in [(Zeros::new().max_bytes(8), 1), (Zeros::new(), usize::MAX)] {
        assert!(matches!(refusal(zeros, 0, 0, list_size), InterpolationError::Memory { .. }));
    }
}

/// Q of a word against the shortest row of the zeros' module, which is built here from the Taylor
/// expansion of each monomial and has no re-encoding.
#[test]
fn a_words_q_is_the_least_with_its_zeros() {
    let mut channel = Channel::new(8);
    for round in 0..60 {
        let dimension = 1 + round % 3;
        let multiplicity = 1 + round / 3 % 3;
        let list_size = multiplicity + round / 9 % 3;
        let tiny = TinyCode::new(7, 6, dimension);
        let field = tiny.code.field();
        let symbols = tiny.damaged_word(&mut channel, round % 5);
        let erasures = Vec::from_iter(0..[0, 1, 0, 5, 6][round % 5]);
        let alternatives = [(5, below(&mut channel, 7) as u16), (4, symbols[4])];
        let word = Word::new(&symbols).with_erasures(&erasures).with_alternatives(&alternatives);

        let mut conditions = Conditions::new(list_size + 1);
        for (position, symbol) in symbols.iter().copied().enumerate().chain(alternatives) {
            let x = tiny.code.points().as_slice()[position];
            let y = field.mul(symbol, field.inv(tiny.code.multipliers()[position]).unwrap());
            for lowest in (0..multiplicity).filter(|_| !erasures.contains(&position)) {
                // This is the coefficient of Y^lowest in (Y + y)^column.
                let term = |column: usize, power: usize| {
                    let expanded = Poly::from_roots(field, &vec![field.neg(y); column]);
                    expanded.coefficients().get(lowest).filter(|_| power == 0).map_or(0, |&c| c)
                };
                conditions.push(x, multiplicity - lowest, term).unwrap();
            }
        }
        let weights = Vec::from_iter((0..=list_size).map(|power| (power * (dimension - 1)) as i64));
        let basis = BasisRequest::default().shift(&weights).interpolant_basis(field, &conditions);
        let basis = basis.unwrap();
        let shortest = basis.rows().min_by_key(|row| Pivot::of(row, &weights)).unwrap();
        assert_eq!(interpolate(&tiny.code, word, multiplicity, list_size).unwrap(), shortest);
    }
}

#[test]
fn a_word_or_parameters_that_do_not_fit_give_no_q() {
    let code = TinyCode::new(5, 5, 2).code;
    let word = Word::new(&[1, 2, 3, 4, 0]);
    for (multiplicity, list_size) in [(0, 1), (2, 1), (1, usize::MAX), (1 << 20, 1 << 20)] {
        let refusal = interpolate(&code, word, multiplicity, list_size);
        assert!(matches!(refusal, Err(TrialError::Interpolation(_))));
    }
    for unfit in [Word::new(&[1, 2]), Word::new(&[5; 5]), word.with_erasures(&[5])] {
        assert!(matches!(interpolate(&code, unfit, 1, 1), Err(TrialError::Code(_))));
    }
}
