//! BCH, Goppa and other subfield subcodes.

mod codes;
mod differential;
mod frames;
mod long_codes;
mod soft;
