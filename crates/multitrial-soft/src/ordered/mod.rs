//! Ordered statistics: the likeliest error patterns of a binary linear code. Nothing here depends on
//! a field. The search needs only a parity-check matrix, a syndrome and the size of each bit's ratio.
//!
//! The weakest independent bits become the *pivots* of an elimination, and the other bits are
//! *free*. Whatever the errors among the pivots are, the syndrome gives them. So only the few errors
//! among the free bits must be guessed (Fossorier and Lin). A guess is put together from two halves
//! that match on some bits of the syndrome (Stern, Dumer; Valembois and Fossorier), so a list of M
//! halves stands for about M² guesses.
//!
//! | Stage | File |
//! |---|---|
//! | The matrix | `checks.rs` |
//! | The bits in order of their cost | `order.rs` |
//! | The pivots | `elimination.rs` |
//! | The 64 rows that guesses are first judged by | `signature.rs` |
//! | The cheapest sets of free bits | `halves.rs` |
//! | The pairs of halves that match | `matching.rs` |
//! | The memory for those two stages | `lists.rs` |
//! | The guesses that are worth completing to an error pattern | `judge.rs` |
//! | The cheapest error patterns | `shortlist.rs` |
//! | All stages in turn, with longer lists and other pivots in each round | `rounds.rs` |

mod checks;
mod elimination;
mod halves;
mod judge;
mod lists;
mod matching;
mod order;
mod rounds;
mod shortlist;
mod signature;
#[cfg(test)]
mod tests;

pub(crate) use checks::{ParityChecks, StoredChecks};
pub(crate) use order::anchor;
pub(crate) use rounds::OrderedStatistics;
