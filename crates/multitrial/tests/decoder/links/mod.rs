//! Streams as a demodulator writes them: at any offset, sign and scale, and under line codes.

mod formats;
mod satellite;
mod slips;
mod station;
