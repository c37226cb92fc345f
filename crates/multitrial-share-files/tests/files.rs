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

fn parse(format: ShareFormat, text: &str) -> Result<ShareFile, ShareError> {
    ShareFile::parse(format, &Vec::from_iter(text.lines()))
}

const HEX: [&str; 2] = ["00112233445566778899aabbccddeeff01", "fbefff0102030405060708090a0b0c0d02"];
const BASE64: [&str; 2] = ["ABEiM0RVZneImaq7zN3u/wE=", "++//AQIDBAUGBwgJCgsMDQI="];
const NONCE: &str = "7e40b8dd-69d6-fa28-40c3-bd6de319a8ff";

#[test]
fn vault_prints_keys_among_other_things() {
    let expected = ShareFile::parse(ShareFormat::Vault, &HEX).unwrap();
    let [hex1, hex2] = HEX;
    let [first, second] = BASE64;
    let escaped = BASE64.map(|key| key.replace('/', "\\/").replace('+', "\\u002B"));
    for (text, lines) in [
        (
            format!(
                "$ vault operator rekey -nonce={NONCE}\nRekey operation nonce: {NONCE}\nUnseal Key (will be hidden):\n\
                Key                      Value\n---                      -----\nNonce                    {NONCE}\n\
                Rekey Progress           2/3\nKey 1: {first}\nKey 2: {second}\n\nOperation nonce: {NONCE}\n\n\
                Vault rekeyed with 2 key shares and a key threshold of 2. Please securely\ndistribute the key shares."
            ),
            [8, 9],
        ),
        (
            format!(
                "Key Shares: 2\nRekey Progress: 2/2\nKey 1: {hex1}\nKey 2: {hex2}\nRoot Token: hvs.x9Y8z7"
            ),
            [3, 4],
        ),
        (
            format!(
                "{{\n  \"recovery_keys_b64\": [],\n  \"unseal_keys_b64\": [\n    \"{first}\",\n    \"{second}\"\n  ],\n  \
                \"unseal_keys_hex\": [\n    \"{hex1}\",\n    \"{hex2}\"\n  ],\n  \"unseal_shares\": 2,\n  \"root_token\": \"hvs.x9Y8z7\"\n}}"
            ),
            [4, 5],
        ),
        (
            format!(
                "{{\"nonce\":\"{NONCE}\",\"complete\":true,\"keys\":{HEX:?},\"keys_base64\":{BASE64:?},\"pgp_fingerprints\":[\"00ff\"]}}"
            ),
            [1, 1],
        ),
        (
            format!(
                "{{'keys': None, 'recovery_keys_base64': ['{}',\n'{}']}}",
                escaped[0], escaped[1]
            ),
            [1, 2],
        ),
        (
            format!(
                "recovery_keys_b64: []\nroot_token: hvs.x9Y8z7\nunseal_keys_b64:\n- {first}\n- {second}\n\
                unseal_keys_hex:\n- \"{hex1}\"\n- {hex2}\nunseal_shares: 2"
            ),
            [4, 5],
        ),
        (format!("keys:\n- {first}\nFound later\n{second}"), [2, 4]),
    ] {
        let file =
            parse(ShareFormat::Vault, &text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!((file.points(), file.lines()), (expected.points(), &lines[..]), "{text}");
    }
    let damaged = format!("{{\"keys\": [\n\"{hex1}\",\n\"{hex2}0\"]}}");
    assert!(matches!(
        parse(ShareFormat::Vault, &damaged),
        Err(ShareError::Malformed { line: 3, .. })
    ));
}

#[test]
fn a_token_may_have_a_hash_anywhere_and_a_share_can_still_be_commented_out() {
    for token in ["#1", "#", "safe #2", "a#b", "my-safe # 2", "# x #"] {
        let text = format!(
            "# Shares\n{token}-1-00aa\n# {token}-2-00bb\n#{token}-4-00dd\nShare 3: {token}-3-00cc # mine"
        );
        let file =
            parse(ShareFormat::Ssss, &text).unwrap_or_else(|error| panic!("{token}: {error}"));
        assert_eq!(file.points(), [(1, vec![0, 0xaa]), (3, vec![0, 0xcc])], "{token}");
    }
    let file = parse(ShareFormat::Ssss, "#old-1-00aa\n#old-2-00bb\n3-00cc").unwrap();
    assert_eq!(file.lines(), [3]);
}

#[test]
fn the_first_share_of_a_line_settles_a_tie_of_lengths() {
    for _ in 0..20 {
        let read = parse(ShareFormat::Vault, r#"{"keys": ["aabb01", "aabbcc02"]}"#);
        assert!(matches!(read, Err(ShareError::Length { len: 3, expected: 2, .. })));
    }
}
