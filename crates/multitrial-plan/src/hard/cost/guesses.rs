//! The estimates of trials that try positions, and of the long lists that such trials can give.
//!
//! The constants are empirical. The CCSDS rows of `cargo xtask bench --only goals` time one more
//! error and a search by counting.

use gs_interp::Dimensions;
use multitrial_word::log10_chance_codewords;

use super::arithmetic::Arithmetic;
use super::estimate::Estimate;
use super::interpolation::Path;
use crate::hard::request::Request;
use crate::list::{LIST_SHARE, candidate_bytes};

/// The search for one more error is charged this many multiplications for each pair of positions.
const PAIR_MULTIPLICATIONS: u64 = 2;
/// A line counts only if this many points of one group lie on it. Fewer points would line up by
/// chance too often.
const POINTS_ON_A_LINE: usize = 5;

/// A counting guess is charged this many multiplications for each position that it looks at.
const COUNTING_PER_POSITION: f64 = 6.0;
/// It is also charged this many multiplications for moving to the guess.
const COUNTING_PER_GUESS: f64 = 100.0;
/// Counting keeps this many lists of n values for each position of a guess.
const LISTS_PER_GUESSED_POSITION: usize = 2;
/// It keeps this many further lists for the ratios and their tally.
const SCRATCH_LISTS: usize = 8;

/// Moving to the code that a guess leaves is charged d² multiplications and this many more.
const GUESS_MULTIPLICATIONS: f64 = 2000.0;
/// That move takes this many nanoseconds at any length.
const GUESS_NS: f64 = 500.0;
/// It takes this many more nanoseconds for each position of the word.
const GUESS_NS_PER_POSITION: f64 = 3.0;

/// Making and checking a candidate is charged this many times n² multiplications.
const CANDIDATE_MULTIPLICATIONS: f64 = 4.0;
/// The nanoseconds to allocate a candidate and to put it in the list.
const CANDIDATE_NS: f64 = 500.0;

impl Arithmetic {
    /// The estimate of the first trial and the search for one more error. That search is linear for
    /// an even distance, and runs over pairs of positions for an odd distance.
    pub(in crate::hard) fn one_more(&self, request: &Request, code: Dimensions) -> Estimate {
        let n = code.length() as u64;
        let is_odd = code.minimum_distance() % 2 == 1;
        let pairs = if is_odd { n * n / line_groups(code.unique_radius() + 1) as u64 } else { n };
        let counts = if is_odd { n } else { 1 };
        let time = self.ratios(pairs as f64 / 2.0) + counts as f64 * self.ratios(0.0);
        let multiplications = pairs.saturating_mul(PAIR_MULTIPLICATIONS) as f64;
        let search = Estimate::new(multiplications, 0.0, time, self.slowdowns.counting);
        self.interpolation(request, code, (1, 1), Path::Plain).and(search)
    }

    /// The estimate of one guess of `size` positions, which leaves only `len` ratios to count.
    pub(in crate::hard) fn counting(&self, code: Dimensions, size: usize, len: usize) -> Estimate {
        let len = len as f64;
        let lists = LISTS_PER_GUESSED_POSITION * size + SCRATCH_LISTS;
        let bytes = lists as f64 * code.length() as f64 * self.element_bytes as f64;
        let multiplications = COUNTING_PER_POSITION * len + COUNTING_PER_GUESS;
        Estimate::new(multiplications, bytes, self.ratios(len), self.slowdowns.counting)
    }

    /// The estimate of moving to the code that a guess leaves.
    pub(in crate::hard) fn guess(&self, code: Dimensions) -> Estimate {
        let n = code.length() as f64;
        let d = code.minimum_distance() as f64;
        let time = GUESS_NS + GUESS_NS_PER_POSITION * n + d * self.reduction(d);
        Estimate::new(d * d + GUESS_MULTIPLICATIONS, 0.0, time, self.slowdowns.interpolation)
    }

    /// The estimate of listing the codewords that lie within `radius` by chance. They are counted
    /// only past the Johnson bound.
    pub(in crate::hard) fn list(&self, code: Dimensions, radius: usize) -> Estimate {
        if radius <= code.johnson_radius() {
            return Estimate::new(0.0, 0.0, 0.0, 1.0);
        }
        let count = self.chance_codewords(code, radius);
        let each = CANDIDATE_MULTIPLICATIONS * (code.length() as f64).powi(2);
        let time = count * (CANDIDATE_NS + each * self.vector());
        let bytes = self.limit_for_list(code, count);
        Estimate::new(count * each, bytes, time, self.slowdowns.interpolation)
    }

    /// The mean number of codewords within `radius` of a random word.
    pub(in crate::hard) fn chance_codewords(&self, code: Dimensions, radius: usize) -> f64 {
        10f64.powf(log10_chance_codewords(code, &self.order, radius))
    }

    /// The least memory limit under which a list may hold `count` candidates.
    pub(in crate::hard) fn limit_for_list(&self, code: Dimensions, count: f64) -> f64 {
        let each = candidate_bytes(code.length(), code.minimum_distance(), self.element_bytes);
        count * (LIST_SHARE * each) as f64
    }
}

/// Into how many groups the positions can be cut, so that a line through `errors` of them still
/// has five positions in one group.
pub fn line_groups(errors: usize) -> usize {
    (errors.saturating_sub(1) / (POINTS_ON_A_LINE - 1)).max(1)
}
