//! Arrays from the source code and the consoles of C, C++, Java, Go, JavaScript and Rust. Their lines are
//! rewritten as plain lists, without declarations, types, casts, suffixes and comments.

mod literal;
mod prefix;
mod rewriter;
mod types;

pub(super) use rewriter::Rewriter;
