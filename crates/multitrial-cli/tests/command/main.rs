//! Tests that run the `multitrial` command as its users do.

mod doubts;
mod extensions;
mod forms;
mod frames;
#[cfg(unix)]
mod joint;
mod links;
mod long_searches;
mod manual;
mod output;
mod pasted;
mod refusals;
mod run;
mod satellites;
mod sessions;
mod shares;
mod soft;
#[cfg(target_os = "linux")]
mod streams;
mod subfield;
mod vectors;
