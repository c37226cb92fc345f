//! Tokens of `ssss` that have a `#` where a comment could start, such as `#1` and `safe #2`.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::format::ShareFormat;
use crate::line::{DASHES, comment_starts, without_label};
use crate::share::read;

/// `ssss-split` takes no longer token.
const MAX_TOKEN_LEN: usize = 128;

/// For each line, its share if that has the commonest token with a `#`. All shares of a secret have one
/// token, so a share that was commented out differs from the others, and stays a comment.
pub(crate) fn hashed_shares<'a>(lines: &[&'a str]) -> Vec<Option<&'a str>> {
    let found = Vec::from_iter(lines.iter().map(|line| token_and_share(line)));
    let mut counts = HashMap::new();
    for (token, _) in found.iter().flatten() {
        *counts.entry(*token).or_insert(0) += 1;
    }
    // A share that was commented out has the true token at the end of its own.
    let is_commented = |token: &str| {
        let inner = token.strip_prefix('#').map(str::trim_start);
        inner.is_some_and(|inner| counts.contains_key(inner))
    };
    let live = counts.iter().filter(|(token, _)| !is_commented(token));
    let commonest = live.max_by_key(|&(token, count)| (count, Reverse(token))).map(|own| *own.0);
    let with_token = |(token, share)| (Some(token) == commonest).then_some(share);
    found.iter().map(|own| own.and_then(with_token)).collect()
}

/// The shortest start of the line that is a share with a `#` in its token.
fn token_and_share(line: &str) -> Option<(&str, &str)> {
    let ends = comment_starts(line).take(MAX_TOKEN_LEN).chain([line.len()]);
    ends.map(|end| without_label(&line[..end], ShareFormat::Ssss)).find_map(|share| {
        let (head, _y) = share.rsplit_once(DASHES)?;
        let (token, _x) = head.rsplit_once(DASHES)?;
        (token.contains('#') && read(share, ShareFormat::Ssss).is_ok()).then_some((token, share))
    })
}
