//! Arrays pasted from source code and consoles.

use multitrial_text::{InputFormat, Source, Spelling, WordReader, read_points};

use crate::collect::{field, ratios, words};

fn read(order: &str, spelling: impl Into<Spelling>, text: &str) -> Result<Vec<Vec<u64>>, String> {
    let field = field(order);
    let read = words(WordReader::new(&field, 4).spelling(spelling), Source::from_bytes(text));
    Ok(read.all()?.iter().map(|word| word.symbols.as_slice().to_vec().unwrap()).collect())
}

fn bytes(text: &str) -> Result<Vec<Vec<u64>>, String> {
    read("256", InputFormat::Text, text)
}

#[test]
fn one_array_in_each_language() {
    for text in [
        // C and C++
        "static const uint8_t d[4] = {0x65, 0xC8, 0x00, 0x7};",
        "#include <stdint.h>\n/* The word,\n   as sent */\nuint8_t d[N] =\n{\n  101u, 200U, // data\n  0UL, /* 9, */ 07,\n};",
        "unsigned char word_bin[] = {\n  0x65, 0xc8, 0x00, 0x07\n};\nunsigned int word_bin_len = 4;",
        "signed char d[] = { 101, -56, -0, 7 };",
        "(const uint8_t[]){101, (unsigned char) 200, 0, 7}",
        "std::vector<std::uint8_t> v{101, 200, 0, 7};",
        "constexpr std::array<uint8_t, 4> a = {{101, 200, 0, 7}};",
        "auto v = std::vector<int>{101, 200, 0, 7};",
        "$1 = {101, 200, 0, 7}",
        "{0x65u, 0xc8u, 0u, 7u}",
        "{ 101, 200, // data\n0, 7 }",
        // Java and Kotlin
        "byte[] b = {101, -56, 0, 7};",
        "private static final byte B[] = new byte[] { 0x65, (byte) 0xC8, 0, (byte)7 };",
        "new byte[]{101, -0x38, 0, 7}",
        "r = new int[] {101, 200, 0, 7};",
        "{101, (byte) -56, 0, 7}",
        "0x65, (byte) 0xc8, 0, 7,",
        "long[] r = {101L, 2_00L, 0L, 0b111L};",
        "List<Integer> r = List.of(101, 200, 0, 7);",
        "val r = byteArrayOf(101, 200, 0, 7)",
        // Go
        "[]byte{0x65, 0xc8, 0x0, 0x7}",
        "word := [...]uint8{101, 200,\n\t0, 7,\n}",
        "var word = [4]int8{101, -56, 0, 7}",
        "[101 200 0 7]",
        // JavaScript
        "Uint8Array(4) [ 101, 200, 0, 7 ]",
        "Int8Array(4) [\n  101, -56,\n    0,   7\n]",
        "const word = new Uint8Array([101, 200, 0, 7]);",
        "const word: number[] = [101, 200, 0, 7] as const;",
        "let word = Buffer.from([0x65, 0xc8, 0, 7])",
        "Uint8Array.of(101, 200, 0, 7)",
        "<Buffer 65 c8 00 07>",
        "(4) [101, 200, 0, 7]",
        "[ 101n, 200n, 0n, 7n ]",
        // Rust
        "let word: [u8; 4] = [101, 200, 0, 7];",
        "pub const WORD: &[u8] = &[0x65, 0xc8_u8, 0, 7];",
        "let mut word: Vec<i8> = vec![101, -56, 0, 7];",
        "vec![101u8, 200, 0, 7]",
        "[101i8, -56, 0, 7].to_vec()",
        "let word = *b\"e\\xc8\\x00\\x07\";",
    ] {
        assert_eq!(bytes(text), Ok(vec![vec![101, 200, 0, 7]]), "{text}");
    }
}

#[test]
fn several_words() {
    for text in [
        "uint8_t d[2][4] = {{1, 2, 3, 4},\n {5, 6, 7, 255}};",
        "[][]uint8{[]uint8{0x1, 0x2, 0x3, 0x4}, []uint8{0x5, 0x6, 0x7, 0xff}}",
        "byte[][] d = {\n {1, 2, 3, 4},\n new byte[] {5, 6, 7, -1}\n};",
        "let d = vec![vec![1, 2, 3, 4], vec![5, 6, 7, 255]];",
        "int a[] = {1, 2, 3, 4};\n\n// The second\nint b[] = {5, 6, 7, 255};",
        "byte[] a = {1, 2, 3, 4};\n5 6 7 255",
        "[ Uint8Array(4) [ 1, 2, 3, 4 ], Uint8Array(4) [ 5, 6, 7, 255 ] ]",
        "[\n  Uint8Array(4) [ 1, 2, 3, 4 ],\n  Uint8Array(4) [ 5, 6, 7, 255 ]\n]",
    ] {
        assert_eq!(bytes(text), Ok(vec![vec![1, 2, 3, 4], vec![5, 6, 7, 255]]), "{text}");
    }
}

#[test]
fn a_negative_number_means_what_its_type_and_the_field_say() {
    for (order, text, first) in [
        ("2^16", "short[] r = {-2, 0, 0, 0};", 0xfffe),
        ("2^64", "long[] r = {-1L, 0, 0, 0};", u64::MAX),
        ("257", "byte[] r = {-56, 0, 0, 0};", 200),
        ("257", "int[] r = {-56, 0, 0, 0};", 201),
        ("17", "int8_t r[] = {-1, 0, 0, 0};", 16),
    ] {
        assert_eq!(read(order, InputFormat::Text, text), Ok(vec![vec![first, 0, 0, 0]]), "{text}");
    }
}

#[test]
fn code_whose_value_is_not_its_list_is_refused() {
    for (text, cause) in [
        ("int r[] = {010, 2, 3, 4};", "octal"),
        ("char r[] = {'1', '2', '3', '4'};", "character"),
        ("let r = [[1; 2], [3; 4]];", "repeats"),
        ("int r[4] = {[1] = 2, [3] = 4};", "places"),
        ("int[] r = {1, 2, 3, -56};", "--signed"),
        ("byte[] r = {1, 2, 3, -129};", "negative"),
        ("int r[] = {1, 2, 3, 8 / 2};", "`/`"),
        ("Uint8Array(255) [ 1, 2, 3,\n ... 252 more items ]", "leaves symbols out"),
        ("const r = new Uint8Array(4);", "is not data"),
        ("/* 1 2 3 4\n1 2 3 4", "not closed"),
        ("int r[] =\n\n", "no array follows"),
        ("r [1, 2, int s[] = {1, 2, 3, 4}", "outside the bracket"),
        // The type of one array says nothing of the next.
        ("byte[] a = {1, 2, 3, 4};\n[1, 2, 3, -56]", "--signed"),
    ] {
        assert!(bytes(text).is_err_and(|fault| fault.contains(cause)), "{text}: {:?}", bytes(text));
    }
    let coordinates = Source::from_bytes("int x[] = {1, 2};\nint y[] = {5, 6};");
    let points = read_points(coordinates, &field("17"), Spelling::default(), false, 9);
    assert!(points.unwrap_err().to_string().contains("one coordinate"));
}

#[test]
fn hexadecimal_and_floats_keep_their_letters() {
    for text in
        ["uint8_t d[] = {0x1f, 0x0d, 0xb, 0x10};", "[1f, 0d, 0b, 10]", "<Buffer 1f 0d 0b 10>"]
    {
        assert_eq!(read("256", InputFormat::Hex, text), Ok(vec![vec![31, 13, 11, 16]]), "{text}");
    }
    for text in [
        "float llr[] = {1.5f, -2.e-1f, .0625F, 8};",
        "vec![1.5_f32, -0.2, 6.25e-2, 8f32]",
        "Float32Array(4) [ 1.5, -0.2, 0.0625, 8 ]",
    ] {
        let (read, ending) = ratios(InputFormat::Text, Source::from_bytes(text));
        assert_eq!((read, ending), (vec![1.5, -0.2, 0.0625, 8.0], Ok(false)), "{text}");
    }
}

#[test]
fn sagemath_and_galois_above_2_to_the_64_are_not_taken_for_the_pentanomial() {
    for text in [
        "vector(GF(2^80), [0, 1, 0, z80^79])",
        "vector(GF(2^80, 'a'), [0, 1, 0, a^79])",
        "(0, 1, 0, z80^79)",
        "sage: F.<a> = GF(2^80)\n(0, 1, 0, a^79)",
        "Finite Field in a of size 2^80\n(0, 1, 0, a^79)",
        "GF([0, 1, 0, 77], order=2^80)",
        "vector(GF(2^80, 'a', modulus='conway'), [0, 1, 0, a])",
    ] {
        let read = read("2^80", InputFormat::Text, text);
        assert!(read.is_err_and(|fault| fault.contains("modulus")), "{text}");
    }
    for (order, text) in [
        ("2^64", "vector(GF(2^64), [0, 1, z64, z64^3])"),
        ("2^80", "Words over GF(2^80)\n(0, 1, a, a^3)"),
        ("2^80", "vector(GF(2^80, 'a', modulus=x^80+x^9+x^4+x^2+1), [0, 1, a, a^3])"),
        ("2^89-1", "vector(GF(2^89-1), [0, 1, 2, 8])"),
    ] {
        assert_eq!(read(order, InputFormat::Text, text), Ok(vec![vec![0, 1, 2, 8]]), "{text}");
    }
}
