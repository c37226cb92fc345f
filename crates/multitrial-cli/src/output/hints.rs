//! Hints on what to try next. A hint suggests only flags that the command would accept.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use multitrial_dyn::{Code, Decoder, Dimensions, Error, Field, Options};

use super::Tally;
use crate::input::{InputFormat, Spelling};
use crate::note::note;

/// The order of the smallest field that `identify` searches.
const LEAST_IDENTIFIED_ORDER: u64 = 4;
/// The order of the largest field that `identify` searches.
pub(crate) const LARGEST_IDENTIFIED_ORDER: u64 = 1 << 16;

/// Suggests a larger radius for words that have no candidates.
pub(crate) struct Hints<'a> {
    field: &'a Field,
    options: &'a Options,
    code: Dimensions,
    /// A subfield subcode, whose reach does not follow from its n and k.
    subcode: Option<&'a Code>,
    /// The extra flag that the next radius needs, or `None` if that radius is out of reach. The key
    /// is the word's n and k, and the radius that has failed. Answers are cached because planning a
    /// radius that is refused takes a while.
    flag_cache: Mutex<HashMap<(Dimensions, usize), Option<&'static str>>>,
}

impl<'a> Hints<'a> {
    pub(crate) fn new(field: &'a Field, options: &'a Options, code: Dimensions) -> Self {
        Self { field, options, code, subcode: None, flag_cache: Mutex::default() }
    }

    pub(crate) fn for_code(code: &'a Code, options: &'a Options) -> Self {
        let subcode = code.subfield().map(|_| code);
        Self { subcode, ..Self::new(code.field(), options, code.dimensions()) }
    }

    /// The sentence for a word without candidates. `word` has the word's own n and k, after any
    /// shortening and with its erased positions left out.
    pub(super) fn nothing_within(&self, radius: usize, word: Dimensions) -> String {
        let next = radius + 1;
        if self.subcode.is_some() && word != self.code {
            // Only a decoder knows a subcode's reach, and it plans for whole words.
            return format!("nothing within distance {radius}");
        }
        // The radius must be accepted for the whole code, and must also be in reach for this word.
        let fits = |options: Options| {
            let options = options.radius(next);
            if let Some(code) = self.subcode {
                return Decoder::with_options(code, &options)
                    .is_ok_and(|decoder| decoder.plan().list_fits());
            }
            [self.code, word]
                .into_iter()
                .all(|code| self.field.plan(&options, code).is_ok_and(|plan| plan.list_fits()))
        };
        let flag = || match fits(self.options.clone()) {
            true => Some(""),
            false => fits(self.options.clone().search(true)).then_some(" --search"),
        };
        let mut cache = self.flag_cache.lock().unwrap_or_else(PoisonError::into_inner);
        match *cache.entry((word, radius)).or_insert_with(flag) {
            Some(flag) => format!("nothing within distance {radius}; try --radius {next}{flag}"),
            None => format!("nothing within distance {radius}, and no larger radius is in reach"),
        }
    }
}

/// The end of the message for a radius that only a search reaches.
pub(crate) fn suggest_search(error: &anyhow::Error) -> String {
    let radius = error.downcast_ref().and_then(Error::largest_by_search);
    radius.map(|radius| format!(": give --search --radius {radius}")).unwrap_or_default()
}

/// Suggests `identify` if most words have failed and that command can search their field.
pub(crate) fn suggest_identify(tally: Tally, code: &Code, spelling: Spelling, frame_flags: &str) {
    let field = code.field();
    let length = code.length();
    let is_prime_or_binary =
        field.spec().degree() == 1 || field.spec().characteristic() == 2.into();
    let orders = (length as u64 + 1).max(LEAST_IDENTIFIED_ORDER)..=LARGEST_IDENTIFIED_ORDER;
    let order = field.order().to_u64().filter(|order| is_prime_or_binary && orders.contains(order));
    let most_failed = tally.words() > 1 && 2 * tally.none > tally.words();
    let is_searched = code.subfield().is_none() || code.is_binary();
    let Some(order) = order.filter(|_| most_failed && is_searched) else {
        return;
    };
    let from = Some(spelling.format).filter(|&format| format != InputFormat::Text);
    let flags = [
        from.map(|format| format!(" --from {}", format.name())),
        spelling.signed.then(|| " --signed".into()),
        spelling.wrap.then(|| " --wrap".into()),
        (spelling.little_endian && spelling.format.is_binary()).then(|| " --little-endian".into()),
    ];
    let flags: String = flags.into_iter().flatten().collect();
    // The field of a binary code's roots is part of what may be wrong.
    let field = if code.is_binary() { String::new() } else { format!(" --field {order}") };
    note(format_args!(
        "note: most words failed. If the code may be another, try `multitrial identify{field} -n {length}{flags}{frame_flags}`"
    ));
}

/// Warns that no ratio of the whole input was negative.
pub(crate) fn warn_of_unsigned_ratios() {
    note(format_args!(
        "warning: no ratio is negative, so every bit reads as 0. If the values are unsigned, subtract \
        them from their midpoint, or give bytes with --from u8 and bits with --from bits"
    ));
}
