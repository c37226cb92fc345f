//! The decoder's tests. They share one program, so that it is compiled once for each field.

mod allocation;
mod contract;
mod damage;
mod differential;
mod exhaustive;
mod few_checks;
mod frames;
mod high_rates;
mod identify;
mod joint;
mod limits;
mod links;
mod long_codes;
mod plans;
mod recovery;
#[cfg(feature = "serde")]
mod round_trips;
mod search;
mod shares;
mod soft;
#[cfg(feature = "serde")]
mod stored;
mod streams;
mod subfield;
