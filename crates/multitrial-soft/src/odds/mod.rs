//! How probable each found codeword is, and when the search may stop. Nothing here depends on the
//! field's type.
//!
//! A *reading* of a word gives a probability to each word that may have been sent. A codeword's
//! *score* under a reading is its probability times q^(n−k). If the word is noise, the scores of all
//! codewords add up to 1 on average, whatever the reading. So noise reaches a score of S at most
//! once in S words. All scores are kept as natural logarithms.
//!
//! | Reading | File | Serves |
//! |---|---|---|
//! | The reliabilities at face value | `ledger.rs`, `far.rs` | Every word, unless it contradicts them |
//! | The ratios times some factor | `scales.rs` | Bits from a demodulator that does not know its scale |
//! | Only the number of wrong symbols | `nearness.rs` | Bits after an impulse or an inverted burst |
//!
//! `dependent.rs` counts the rivals that a codeword has if the weak bits use only some of the checks.

mod dependent;
mod far;
mod ledger;
mod nearness;
mod scales;

pub(crate) use dependent::DependentBits;
pub(crate) use ledger::Odds;
