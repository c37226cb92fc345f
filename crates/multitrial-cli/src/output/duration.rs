//! The note that a search can take long.

use std::time::Duration;

use multitrial_dyn::Plan;

use crate::note::note;

/// A plan that is expected to end sooner than this gets no note.
const LONG: Duration = Duration::from_secs(60);
/// The units in which a time is given, with their seconds, from the largest down.
const UNITS: [(&str, f64); 4] =
    [("years", 365.0 * 86_400.0), ("days", 86_400.0), ("hours", 3600.0), ("minutes", 60.0)];

/// Says about how long the worst word takes, if that is over a minute.
pub(crate) fn note_long_search(plan: &Plan) {
    let time = plan.estimated_time();
    if time > LONG {
        note(format_args!(
            "note: a word that needs the whole radius of {} takes about {} on one thread; \
            a smaller --radius ends sooner",
            plan.radius(),
            in_words(time)
        ));
    }
}

/// A time of over a minute, in the largest unit that it fills twice.
fn in_words(time: Duration) -> String {
    let counts = UNITS.map(|(unit, seconds)| (time.as_secs_f64() / seconds, unit));
    match counts.into_iter().find(|&(count, _)| count >= 2.0) {
        Some((count, unit)) => format!("{count:.0} {unit}"),
        None => "a minute or two".into(),
    }
}

#[cfg(test)]
#[test]
fn a_time_is_given_in_its_natural_unit() {
    let times = [61, 120, 7000, 7200, 100_000, 400_000, 100_000_000];
    let expected =
        ["a minute or two", "2 minutes", "117 minutes", "2 hours", "28 hours", "5 days", "3 years"];
    assert_eq!(times.map(|seconds| in_words(Duration::from_secs(seconds))), expected);
}
