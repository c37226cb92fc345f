//! Shares from pairs and from text.

use multitrial_share_files::{ShareError, ShareFile, ShareFormat};

#[test]
fn pairs_are_checked_as_lines_are() {
    let from_pairs = |pairs: &[(u64, &[u8])]| {
        ShareFile::new(ShareFormat::Bytes, pairs.iter().map(|&(x, y)| (x, y.to_vec())).collect())
    };
    let from_lines = |lines: &[&str]| ShareFile::parse(ShareFormat::Bytes, lines);
    assert_eq!(
        from_pairs(&[(7, b"a"), (9, b"b")]).unwrap(),
        from_lines(&["7-61", "9-62"]).unwrap()
    );
    assert_eq!(from_pairs(&[(7, b"a"), (7, b"b")]), from_lines(&["7-61", "7-62"]));
    assert_eq!(
        from_pairs(&[(1, b"a"), (2, b"bb"), (3, b"cc")]),
        from_lines(&["1-61", "2-6262", "3-6363"])
    );
    assert!(matches!(from_pairs(&[]), Err(ShareError::TooFew { count: 0, .. })));
    assert!(matches!(from_pairs(&[(1, b"")]), Err(ShareError::Malformed { line: 1, .. })));
}
