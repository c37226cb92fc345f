//! The lines of a text, as every reader of cells takes them.

use super::matlab::Display;
use super::named_field::NamedField;
use crate::bytes::{Feed, Source, read_lines};
use crate::error::Result;
use crate::tokens::code::Rewriter;
use crate::tokens::grammar::Grammar;

/// Hands over the lines, with source code rewritten as plain lists and the rows of a MATLAB display
/// joined. A line that names another field ends the reading, as it may hold for all that follows.
pub(crate) fn read_text(
    source: Source,
    grammar: Grammar<'_>,
    mut take: impl FnMut(Feed<'_, str>) -> Result<()>,
) -> Result<()> {
    let mut display = Display::new(grammar.row_len, grammar.max_bytes);
    let mut rewriter = Rewriter::new(grammar);
    let named = grammar.field.map(NamedField::new);
    read_lines(source, |feed| {
        let Feed::Piece(number, line) = feed else { return take(Feed::Pause) };
        let mut take = |number, line: &str| take(Feed::Piece(number, line));
        let checked = named.as_ref().map_or(Ok(()), |named| named.check(number, line));
        match checked.and_then(|()| rewriter.rewrite(number, line)) {
            Ok(line) => display.read(number, line, &mut take),
            Err(error) => display.close(&mut take).and(Err(error)),
        }
    })?;
    display.close(&mut |number, line| take(Feed::Piece(number, line)))?;
    rewriter.finish()
}
