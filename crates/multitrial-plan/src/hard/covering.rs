//! Sets of guesses, of which one holds for any τ errors among n positions.
//!
//! A guess takes some positions as wrong and punctures the code there, or as right and shortens the
//! code there. Either leaves an easier problem. Fewer than τ errors are covered
//! too: counting right positions as wrong loses no codeword.

/// The positions that are taken as wrong, and the positions that are taken as right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Guess {
    pub(crate) wrong: Vec<usize>,
    pub(crate) right: Vec<usize>,
}

/// What a guess takes a position to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The position holds an error.
    Wrong,
    /// The position holds the symbol that was sent.
    Right,
}

/// The size of a guess: how many positions it takes as wrong, and how many as right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Counts {
    pub(crate) wrong: usize,
    pub(crate) right: usize,
}

/// A set of guesses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Covering {
    /// The first `span` positions are cut into `groups`, so that one group has `size` positions of
    /// this side. The guesses are the subsets of that size in each group.
    Groups { side: Side, size: usize, span: usize, groups: usize },
    /// The first positions are taken both ways, one after another, until the numbers of wrong and
    /// right positions are among the `stops`, which are sorted.
    Tree { stops: Vec<Counts> },
}

impl Side {
    /// How many of `length` positions are on this side, if `errors` of them are wrong.
    #[inline]
    pub fn members(self, length: usize, errors: usize) -> usize {
        match self {
            Self::Wrong => errors,
            Self::Right => length - errors,
        }
    }
}

impl Counts {
    pub(super) fn with_more(self, side: Side, count: usize) -> Self {
        match side {
            Side::Wrong => Self { wrong: self.wrong + count, ..self },
            Side::Right => Self { right: self.right + count, ..self },
        }
    }
}

impl Guess {
    /// The positions that are taken to be on `side`, in rising order.
    #[inline]
    pub fn side(&self, side: Side) -> &[usize] {
        match side {
            Side::Wrong => &self.wrong,
            Side::Right => &self.right,
        }
    }

    fn side_mut(&mut self, side: Side) -> &mut Vec<usize> {
        match side {
            Side::Wrong => &mut self.wrong,
            Side::Right => &mut self.right,
        }
    }
}

impl Covering {
    /// The most groups for which the pigeonhole principle puts `size` members of the side in one
    /// group. `size` is at most the number of members. For each member that the principle can
    /// spare, the span leaves out a position.
    pub(super) fn groups(side: Side, size: usize, length: usize, errors: usize) -> Self {
        let members = side.members(length, errors);
        let (groups, spare) = match size {
            0 | 1 => (1, members.saturating_sub(1)),
            _ => ((members - 1) / (size - 1), (members - 1) % (size - 1)),
        };
        Self::Groups { side, size, span: length - spare, groups }
    }

    /// The number of guesses.
    pub(super) fn count(&self) -> f64 {
        match *self {
            Self::Groups { size, span, groups, .. } => {
                let len = span / groups;
                let longer = span % groups;
                let shorter = (groups - longer) as f64 * binomial(len, size);
                if longer == 0 {
                    shorter
                } else {
                    shorter + longer as f64 * binomial(len + 1, size)
                }
            }
            Self::Tree { ref stops } => {
                // `paths[w]` counts the paths of the current depth that take w positions as wrong.
                let mut paths = vec![1.0];
                let mut total = 0.0;
                while paths.iter().any(|&count| count > 0.0) {
                    let depth = paths.len() - 1;
                    let mut deeper = vec![0.0; paths.len() + 1];
                    for (wrong, &count) in paths.iter().enumerate() {
                        if stops.binary_search(&Counts { wrong, right: depth - wrong }).is_ok() {
                            total += count;
                        } else {
                            deeper[wrong..][..2].iter_mut().for_each(|sum| *sum += count);
                        }
                    }
                    paths = deeper;
                }
                total
            }
        }
    }

    /// Whether each error pattern meets a guess that holds its first positions of the guessed side.
    pub(crate) fn is_in_order(&self) -> bool {
        matches!(self, Self::Groups { groups: 1, .. })
    }

    pub(crate) fn first(&self) -> Guess {
        let mut guess = Guess::default();
        match *self {
            Self::Groups { side, size, .. } => guess.side_mut(side).extend(0..size),
            Self::Tree { ref stops } => descend(stops, &mut guess),
        }
        guess
    }

    /// Moves to the next guess, if there is one. Consecutive guesses share their first positions.
    pub(crate) fn advance(&self, guess: &mut Guess) -> bool {
        match *self {
            Self::Groups { side, size, span, groups } => {
                let chosen = guess.side_mut(side);
                let Some(&first) = chosen.first() else { return false };
                // The groups of `len` + 1 positions come first, and end at `border`.
                let len = span / groups;
                let border = span % groups * (len + 1);
                let end_after = |position: usize| match position.checked_sub(border) {
                    None => (position + 1).next_multiple_of(len + 1),
                    Some(past) => border + (past + 1).next_multiple_of(len),
                };
                let end = end_after(first);
                let movable = (0..size).rfind(|&index| chosen[index] + size - index < end);
                let (index, start) = movable.map_or((0, end), |index| (index, chosen[index] + 1));
                chosen[index..].iter_mut().zip(start..).for_each(|(place, next)| *place = next);
                start < span && start + size - index <= end_after(start)
            }
            Self::Tree { ref stops } => {
                let Some(last) = guess.wrong.pop() else { return false };
                guess.right.retain(|&position| position < last);
                guess.right.push(last);
                descend(stops, guess);
                true
            }
        }
    }
}

/// Takes further positions as wrong until the guess reaches a stop.
fn descend(stops: &[Counts], Guess { wrong, right }: &mut Guess) {
    while stops.binary_search(&Counts { wrong: wrong.len(), right: right.len() }).is_err() {
        wrong.push(wrong.len() + right.len());
    }
}

/// C(`len`, `size`). The product stops early once it has overflowed to infinity.
fn binomial(len: usize, size: usize) -> f64 {
    let Some(rest) = len.checked_sub(size) else { return 0.0 };
    let step = |count: f64, index: usize| {
        Some(count * (len - index) as f64 / (index + 1) as f64).filter(|count| count.is_finite())
    };
    (0..size.min(rest)).try_fold(1.0, step).unwrap_or(f64::INFINITY)
}
