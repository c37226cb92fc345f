//! The meta-converse of Polyanskiy, Poor and Verdú, for a symmetric memoryless channel.
//!
//! Let the *surprise* of one use of the channel be −ln of the probability that the receiver gives
//! to the symbol sent, if it takes all A symbols for equally likely. Let S be the sum over N uses.
//! A code of M words has the redundancy ρ = N ln A − ln M. Then for every t, any decoder loses at
//! least
//!
//! E[min(1, e^(S − t))] − e^(ρ − t)
//!
//! of the words. That is the meta-converse whose auxiliary distribution is the output under uniform
//! input. On the binary symmetric channel it is the sphere-packing bound.
//!
//! The distribution of S is computed by convolution on a grid. Both of the ways in which the grid
//! errs can only lower the result, so the result is still a bound.

/// The most steps that a grid may have. A convolution takes the square of this.
const MAX_STEPS: usize = 2048;
/// The tails of a distribution are dropped where they hold less than this.
const NEGLIGIBLE: f64 = 1e-18;
/// The least width of a grid, for a channel whose surprise is always the same.
const LEAST_WIDTH: f64 = 1e-3;

/// A surprise, and its probability.
#[derive(Clone, Copy)]
pub(crate) struct Atom {
    pub(crate) surprise: f64,
    pub(crate) mass: f64,
}

/// The bound for `uses` uses of a channel whose surprise has these atoms, and a `redundancy` in
/// nats.
pub(crate) fn least_loss(atoms: &[Atom], uses: usize, redundancy: f64) -> f64 {
    let single = Grid::new(atoms);
    let sum = (0..uses.ilog2()).rev().fold(single.clone(), |half, bit| {
        let even = half.convolve(&half);
        if uses >> bit & 1 == 1 { even.convolve(&single) } else { even }
    });
    // The bound is linear in e^(−t) between the places of the grid, so one of them is the best t.
    let mut tails = sum.masses.clone();
    for index in (1..tails.len()).rev() {
        tails[index - 1] += tails[index];
    }
    let mut below = 0.0;
    let mut best = 0f64;
    for (index, (mass, tail)) in sum.masses.iter().zip(tails).enumerate() {
        let threshold = sum.start + sum.step * index as f64;
        best = best.max(tail + below - (redundancy - threshold).exp());
        below = (below + mass) * (-sum.step).exp();
    }
    best.min(1.0)
}

/// A distribution on the places `start + i · step`.
#[derive(Clone)]
struct Grid {
    start: f64,
    step: f64,
    masses: Vec<f64>,
}

impl Grid {
    fn new(atoms: &[Atom]) -> Self {
        let total: f64 = atoms.iter().map(|atom| atom.mass).sum();
        let kept = || atoms.iter().filter(|atom| atom.mass > NEGLIGIBLE * total);
        let (start, end) = xtask::results::extent(kept().map(|atom| atom.surprise));
        let step = (end - start).max(LEAST_WIDTH) / MAX_STEPS as f64;
        let mut grid = Self { start, step, masses: vec![0.0; MAX_STEPS + 1] };
        kept().for_each(|atom| grid.add(atom.surprise - start, atom.mass / total));
        grid
    }

    /// Shares a mass between the two places around `offset`, and keeps the mean of e^S. That
    /// describes a channel that tells the receiver a little more, and so cannot raise the bound.
    fn add(&mut self, offset: f64, mass: f64) {
        let index = ((offset / self.step) as usize).min(self.masses.len() - 2);
        let share = (offset - self.step * index as f64).exp_m1() / self.step.exp_m1();
        let upper = mass * share.clamp(0.0, 1.0);
        self.masses[index] += mass - upper;
        self.masses[index + 1] += upper;
    }

    /// The same distribution with twice the step.
    fn coarser(&self) -> Self {
        let masses = vec![0.0; (self.masses.len() / 2).max(1) + 1];
        let mut grid = Self { start: self.start, step: 2.0 * self.step, masses };
        for (index, &mass) in self.masses.iter().enumerate() {
            grid.add(self.step * index as f64, mass);
        }
        grid
    }

    /// The distribution of a sum. The step of `other` is this grid's, divided by a power of two.
    fn convolve(&self, other: &Self) -> Self {
        if other.step < self.step {
            return self.convolve(&other.coarser());
        }
        let mut masses = vec![0.0; self.masses.len() + other.masses.len() - 1];
        for (index, &mass) in self.masses.iter().enumerate().filter(|&(_, &mass)| mass > 0.0) {
            masses[index..]
                .iter_mut()
                .zip(&other.masses)
                .for_each(|(sum, factor)| *sum += mass * factor);
        }
        let first = masses.iter().position(|&mass| mass > NEGLIGIBLE).unwrap_or(0);
        let last = masses.iter().rposition(|&mass| mass > NEGLIGIBLE).unwrap_or(0);
        let start = self.start + other.start + self.step * first as f64;
        let sum = Self { start, step: self.step, masses: masses[first..=last].to_vec() };
        if last - first > MAX_STEPS { sum.coarser() } else { sum }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::LN_2;

    use super::*;

    fn symmetric(p: f64) -> [Atom; 2] {
        [1.0 - p, p].map(|mass| Atom { surprise: -mass.ln(), mass })
    }

    /// A perfect code that corrects t errors loses exactly the words with more.
    #[test]
    fn perfect_codes_meet_the_bound() {
        // The codes of Hamming and Golay, and a repetition code.
        for (n, k, t) in [(7, 4, 1), (23, 12, 3), (1023, 1013, 1), (9, 1, 4)] {
            for p in [0.1f64, 1e-2, 1e-3] {
                let mut term = (1.0 - p).powi(n);
                let mut lost = 0.0;
                for errors in 1..=n {
                    term *= f64::from(n - errors + 1) / f64::from(errors) * p / (1.0 - p);
                    lost += if errors > t { term } else { 0.0 };
                }
                let bound = least_loss(&symmetric(p), n as usize, f64::from(n - k) * LN_2);
                assert!(
                    (0.98..1.0 + 1e-6).contains(&(bound / lost)),
                    "({n}, {k}) at {p}: {bound}, {lost}"
                );
            }
        }
    }

    #[test]
    fn a_clean_channel_loses_nothing_and_a_dead_one_leaves_a_guess() {
        assert!(least_loss(&[Atom { surprise: 0.0, mass: 1.0 }], 100, 0.0) < 1e-12);
        let guess = least_loss(&symmetric(0.5), 10, 8.0 * LN_2);
        assert!((guess - 0.75).abs() < 1e-9, "{guess}");
    }
}
