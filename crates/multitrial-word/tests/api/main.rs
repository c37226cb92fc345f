//! Tests of the public API: the chances, the rules of evidence, and the stored forms.

mod chances;
mod evidence;
mod results;
#[cfg(feature = "serde")]
mod stored;
