//! Share files.

use std::collections::HashSet;

use multitrial_share_files::{ShareFile, ShareFormat};
use multitrial_text::read_shares;

use crate::input::{Input, comparable};

/// The setting is the format.
pub(crate) const SEEDS: &[&[u8]] = &[
    b"0Keys of the safe\nUnseal Key 1: ABEiM6q7AQ==\n- `ffee ddcc bbaa 02` # mine\nInitial Root Token: hvs.x9",
    b"0Key 1: 6a6b02\nKey Shares: 5\nOperation nonce: 7e40b8dd-69d6-fa28-40c3-bd6de319a8ff",
    b"0{\"keys\": [\"696801\",\n\"6a6b02\"], \"keys_base64\": [\"aWgB\", \"\\/\\u002BsC\"]}",
    b"0unseal_keys_b64:\n- aWgB\n- amsC\nunseal_shares: 2",
    b"1```\n| 1-6968 |\r\n* 2\xe2\x80\x930x6A6B\n```",
    b"2safe #2-1-00aa\n# safe #2-2-00bb\nShare 3: safe #2-03-00cc # mine",
];

pub(crate) fn run(data: &[u8]) {
    let mut input = Input(data);
    let format = input.one_of(ShareFormat::ALL);
    let [whole, chunked] =
        [input.whole(), input.chunked()].map(|source| comparable(read_shares(source, format, 40)));
    assert_eq!(whole, chunked);

    let text = String::from_utf8_lossy(input.0);
    let lines = Vec::from_iter(text.lines());
    let Ok(file) = ShareFile::parse(format, &lines) else { return };
    let points = file.points();
    assert!(points.iter().all(|(_, y)| !y.is_empty() && y.len() == points[0].1.len()));
    assert_eq!(points.iter().map(|(x, _)| x).collect::<HashSet<_>>().len(), points.len());
    assert!(file.lines().len() == points.len() && file.lines().is_sorted());
    assert!(file.lines().iter().all(|line| (1..=lines.len()).contains(line)));

    // Written out plainly, the shares read the same.
    let plain = Vec::from_iter(points.iter().map(|(x, y)| {
        let y = String::from_iter(y.iter().map(|byte| format!("{byte:02x}")));
        if format == ShareFormat::Vault { format!("{y}{x:02x}") } else { format!("{x}-{y}") }
    }));
    let again = ShareFile::parse(format, &Vec::from_iter(plain.iter().map(String::as_str)));
    assert_eq!(again.unwrap().points(), points);
}
