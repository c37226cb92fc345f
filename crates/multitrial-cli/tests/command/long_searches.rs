//! The note that a search can take long. The words have no errors, so no search is really made.

use crate::run::run;

const NOTE: &str = "note: a word that needs the whole radius";

#[test]
fn only_a_search_over_a_wide_field_gets_the_note() {
    let word = "7 ".repeat(255);
    let decode =
        |field| run(&format!("decode --field {field} -n 255 -k 223 --search --radius 19"), &word);
    let wide = decode("2^512");
    assert!(wide.status == 0 && wide.stderr.starts_with(NOTE), "{wide:?}");
    assert!(wide.stderr.contains("of 19 takes about"), "{wide:?}");
    let narrow = decode("2^8");
    assert!(narrow.status == 0 && !narrow.stderr.contains(NOTE), "{narrow:?}");
}

#[test]
fn points_and_shares_get_the_note() {
    let search = "-k 20 --search --radius 29";
    let points: String = (1..=60).map(|x| format!("{x} 7\n")).collect();
    let shares: String = (1..=60).map(|x| format!("{x}-{:0128x}\n", 7)).collect();
    for outcome in [
        run(&format!("fit --field 2^512 {search}"), points),
        run(&format!("fit --shares bytes --field 2^512 {search}"), shares),
    ] {
        assert!(outcome.status == 0 && outcome.stderr.starts_with(NOTE), "{outcome:?}");
    }
}
