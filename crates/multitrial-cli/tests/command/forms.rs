//! Each way to write the input gives what the clean form gives.

use crate::run::run;

/// With k = n every word is its own codeword, so the output shows exactly what was read.
pub(crate) fn same(arguments: &str, clean: &str, forms: &[&str]) {
    same_as(arguments, clean, "", forms);
}

/// The forms are read with `flags`, and the clean one without.
pub(crate) fn same_as(arguments: &str, clean: &str, flags: &str, forms: &[&str]) {
    let expected = run(&format!("{arguments} --to json"), clean);
    let arguments = format!("{arguments} --to json {flags}");
    assert!(expected.status == 0 && !expected.bytes.is_empty(), "{expected:?}");
    for form in forms {
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{form}").encode_utf16().flat_map(bytes).collect()
        };
        let saved: [Vec<u8>; 5] = [
            form.as_bytes().into(),
            format!("\u{feff}# saved\r\n\r\n{}\r\n", form.replace('\n', "\r\n")).into(),
            form.replace('\n', "\r").into(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
        ];
        for bytes in saved {
            let outcome = run(&arguments, bytes);
            assert_eq!(
                (outcome.status, outcome.stdout()),
                (0, expected.stdout()),
                "{form:?}: {}",
                outcome.stderr
            );
        }
    }
}

#[test]
fn one_word() {
    #[rustfmt::skip]
    same("decode --field 37 -n 3 -k 3", "12 31 36", &[
        "12,31,36", "12;31;36", "12\t31\t36", "[12, 31, 36]", "(12, 31, 36)", "{12, 31, 36}", "[ 12 31 36 ]",
        "0xc 0x1F 0X24", "12.0 31. 3.6e+01", "12 -6 -1", "12, −6, +36", "\"12\",\"31\",\"36\"", "'12' '31' '36'",
        "\"12 31 36\"", "12,31,36,", ",12,31,36,,", "12; 31; 36;", "12 31 36 # a note", "[12,\n 31,\n 36,\n]",
        "[12; 31; 36]", "GF([12, 31, 36], order=37)", "array([12, 31, 36])", "np.array([12, 31,\n 36], dtype=uint8)",
        "vector(GF(37), [12, 31, 36])", "[np.int64(12), np.int64(31), np.int64(36)]", "r = [12, 31, 36]",
        "{\"codeword\":[12,31,36]}", "12\u{a0}31\u{a0}36", "Received words, 2026\n,,\nc0,c1,c2\n12,31,36\n,,",
        "sep=;\n12;31;36", "Out[3]: [12, 31, 36]", "Out[12]= {12, 31, 36}", "Out[3]:\narray([12, 31, 36])", "```csv\n12,31,36\n```",
        "#NOTE, as received\n####\n12,31,36",
    ]);
}

#[test]
fn several_words_and_erasures() {
    #[rustfmt::skip]
    same("decode --field 11 -n 3 -k 1", "2 ? 2\n4 4 ?", &[
        "[[2, None, 2], [4, 4, None]]", "[[2,null,2],\n [4,4,null]]", "[2 ? 2; 4 4 ?]", "[2 ? 2;\n4 4 ?;]",
        "[2 ? 2]\n\n[4 4 ?]", "(2, ?, 2), (4, 4, ?)", "GF([[2, ?, 2],\n    [4, 4, ?]], order=11)",
    ]);
}

#[test]
fn extension_field_elements() {
    #[rustfmt::skip]
    same("decode --field 2^4 -n 4 -k 4", "11 10 2 1", &[
        "(a^3 + a + 1, a^3 + a, a, 1)", "[z4^3 + z4 + 1   z4^3 + z4   z4   1]", "α^7 α^9 α α^15", "a^3+a+1 a**3+a a 1",
        "GF([α^3 + α + 1, α^3 + α, α, 1], order=2^4)", "x^3+x+1, x^3+x, x, 1",
    ]);
    same("decode --field 9 -n 3 -k 3", "7 5 6", &["2*a + 1, a - 1, -a", "[2α + 1  α + 2  2α]"]);
    same("decode --field 9 -n 3 -k 3", "7 3 1", &["2*a + 1, a, 1"]);
}

#[test]
fn hexadecimal() {
    #[rustfmt::skip]
    same("decode --field 256 -n 3 -k 3 --from hex", "0a ff 41\n7c 00 20", &[
        "0aff41\n7C0020", "a,ff,41\n7c,0,20", "0a:ff:41\n7c:00:20", "0x0aff41\n0x7c0020",
        "00000000: 0aff 417c 0020                           ..A|. ",
        "$ xxd words\n00000000: 0aff 417c 0020  ..A|. \n# end",
        "00000000  0a ff 41 7c 00 20                                 |..A|. |\n00000006",
    ]);
    same("decode --field 1024 -n 3 -k 2 --from hex", "3ff ? 1", &["03ff????0001"]);
}

#[test]
fn points() {
    #[rustfmt::skip]
    same("fit --field 101 -k 3", "1 76\n2 31\n5 0", &[
        "[(1, 76), (2, 31), (5, 0)]", "{1: 76, 2: 31, 5: 0}", "{\"1\": \"76\",\n \"2\": \"31\",\n \"5\": \"0\"}",
        "1: 76\n2: 31\n5: 0", "[[1,76],[2,31],[5,0]]", "(1, 76)\n(2, 31)\n(5, 0)", "[1 76; 2 31; 5 0]", "x y\n1 76\n2 31\n5 0",
        "Shares (März 2026),\n,\nx,y\n1,76\n\n2,31\n,\n5,0", "\"share\";\"value\"\n\"1\";\"76\"\n\"2\";\"31\"\n\"5\";\"0\"",
        "share,X (index)\n76,1\n31,2\n0,5", "Points for x and y\n1 76\n2 31\n5 0", "name,x,y,note\nfirst of all,1,76,ok\nb,2,31,ok\nc,5,0,",
        "y: x\n76: 1\n31: 2\n0: 5", "x_old,x,y\n7,1,76\n8,2,31\n# 3,3,3\n9,5,0", "name,x,y\nMax,1,76\nSumi,2,31\nTotally,5,0",
        "y,x\n76,1\n31,2\n0,5", ",x,y\n0,1,76\n1,2,31\n2,5,0", "holder\tX\tY\n\"the first, of three\"\t1\t76\nsecond\t2\t31\n\t5\t0",
    ]);
    // The last point is the sum of the others, but two are too few to make it a total.
    same("fit --field 101 -k 2", "1 5\n2 10\n3 15", &["x,y\n1,5\n2,10\n3,15"]);
}

#[test]
fn matrices() {
    #[rustfmt::skip]
    same("reduce --field 7 --transform", "[[[1],[6,0,3]],[[],[0,2]]]", &[
        "[        1 3*x^2 + 6]\n[        0       2*x]", "[[1, 3*x^2 - 1], [0, 2x]]", "[1 3*X**2+6; 0 2*X]", "1, 6 + 3*t^2\n0, t + t",
        "matrix(R, [[1, 3*x^2 + 6], [0, 2*x]])", "{\"rank\":2,\"matrix\":[[[1],[6,0,3]],[[],[0,2]]],\"transform\":[[[1]]]}",
        "matrix(GF(7)['x'], [[1, 3*x^2 + 6], [0, 2*x]])",
        "[[[1, 0], [-1, 0, 3]],\n [[0], [0, 2]]]", "A matrix\nleft;right\n1;3*x^2 + 6\n0;2*x",
    ]);
    same(
        "reduce --field 16",
        "[[[2,3],[0,0,4]]]",
        &["[(z4 + 1)*x + z4   z4^2*x^2]", "[3*x + 2  a^2*x^2]", "[(α + 1)x + α, α^2x^2]"],
    );
}

#[test]
fn flags_take_every_spelling_of_a_field_and_a_list() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("points.csv");
    std::fs::write(&file, "\u{feff}point\r\n1\r\n0x2\r\na + 1\r\n\r\n4,\r\n").unwrap();
    let encode = |flags: &str| run(&format!("encode -k 2 {flags}"), "7 200").stdout().to_owned();
    let from_file = format!("--field 256 --points @{}", file.display());
    #[rustfmt::skip]
    let spellings = [
        "--field 2^8 -n 4", "--field GF(2^8) --points 1..4", "--field 0x100 --points 1-2,3..=4", "--field 256 --points [1,2,3,4]",
        "--field 256 -n 4 --modulus 0x11d", "--field 256 -n 4 --modulus x^8+x^4+x^3+x^2+1 --multipliers 1,1,1,1", &from_file,
    ];
    for flags in spellings {
        assert_eq!(encode(flags), "207 138 66 0\n", "{flags}");
    }
    assert_eq!(run("encode --field 9 -n 3 -k 2 --modulus x^2-x-1", "0 3").stdout(), "3 6 4\n");
}
