//! Tests that run the `multitrial` command as its users do.

mod forms;
#[cfg(unix)]
mod manual;
mod output;
mod pasted;
mod refusals;
mod run;
mod sessions;
#[cfg(target_os = "linux")]
mod streams;
mod vectors;
