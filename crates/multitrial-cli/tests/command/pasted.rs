//! Values as Python, Java, MATLAB and SageMath print them, and the formats beside text.

use crate::forms::{same, same_as};
use crate::refusals::refused;
use crate::run::run;

const BYTES: &str = "decode --field 256 -n 4 -k 4";
const TWO_WORDS: &str = "39 92 10 200\n65 0 255 35";

#[test]
fn python_bytes_and_literals() {
    #[rustfmt::skip]
    same(BYTES, TWO_WORDS, &[
        "b\"'\\\\\\n\\xc8\"\nb'A\\x00\\xff#'", "bytearray(b'\\'\\\\\\n\\310')\nbytes(b'A\\0\\xFF#') # second",
        "[b'\\'\\\\\\n\\xc8', b'A\\x00\\xff#']", "r = (b'\\'\\\\'\n     b'\\n\\xc8')\nOut[2]: b'A\\x00\\xff#'",
        "(bytearray(b'\\'\\\\\\n\\xc8'),\n bytearray(b'A\\x00\\xff#'))", "0b100111 0o134 0B1010 0O310\n0x41 0b0 255 0o43",
    ]);
    for (text, cause) in
        [("b'a\\qcd'", "repr"), ("b'abé'", "repr"), ("b'ab\\x1'", "repr"), ("b'abc'", "3 symbols")]
    {
        refused(BYTES, text, &[cause]);
    }
}

#[test]
fn signed_bytes() {
    same_as(BYTES, TWO_WORDS, "--signed", &["[39, 92, 10, -56]\n{65, -0, -1, 35}"]);
    refused(&format!("{BYTES} --signed"), "1 2 3 -129", &["-128 to 127"]);
    refused(BYTES, "1 2 3 -56", &["--signed"]);
}

#[test]
fn bits_octal_and_base64() {
    #[rustfmt::skip]
    same_as(BYTES, TWO_WORDS, "--from bits", &[
        "00100111010111000000101011001000\n01000001 00000000 11111111 00100011",
        "0010 0111 0101 1100 0000 1010 1100 1000\n[0,1,0,0,0,0,0,1,0,0,0,0,0,0,0,0,1,1,1,1,1,1,1,1,0,0,1,0,0,0,1,1]",
    ]);
    same_as("decode --field 8 -n 3 -k 1", "5 ? 5\n? 2 2", "--from bits", &["101 ? 101\n0?1010010"]);
    same_as(BYTES, TWO_WORDS, "--from octal", &["047 134 12 310\n101000377043"]);
    same_as("decode --field 64 -n 2 -k 2", "9 63\n1 8", "--from octal", &["1177\n001 010"]);
    #[rustfmt::skip]
    same_as(BYTES, TWO_WORDS, "--from base64", &[
        "J1wKyEEA/yM=", "J1wKyA==\nQQD/Iw==", "J1wKyA\nQQD_Iw", "J1wK\n\nyEEA /yM=", "b'J1wKyA=='\n\"QQD/Iw==\",",
    ]);
    same_as(BYTES, TWO_WORDS, "--from hex", &["b'275c0ac8'\n4100FF23"]);
    refused(&format!("{BYTES} --from bits"), "0010 0111 01", &["8 binary digits"]);
    refused(&format!("{BYTES} --from octal"), "1 2 3 8", &["not octal"]);
    let broken = run(
        "decode --field 256 -n 4 -k 4 --first-root 0 --from base64 --to hex",
        "J1wKyA==\nnot base64!\n",
    );
    assert!(broken.status == 2 && broken.stderr.contains("line 2"), "{broken:?}");
    assert_eq!(broken.stdout(), "275c0ac8\n");

    let (wide, number) = ("decode --field 2^127-1 -n 1 -k 1", (1u128 << 100) + 12345);
    same_as(wide, &number.to_string(), "--from bits", &[&format!("{number:0127b}")]);
    same(wide, &number.to_string(), &[&format!("{number:#o}"), &format!("{number:#b}")]);
}

#[test]
fn wrapped_lines() {
    same_as(
        BYTES,
        TWO_WORDS,
        "--wrap",
        &["39\n92 10\n\n200 65 0\n255 35", "[39, 92, 10,\n200, 65, 0, 255, 35]"],
    );
    same_as(
        BYTES,
        TWO_WORDS,
        "--wrap --from hex",
        &["275c0\nac841\n00ff2\n3", "27 5c 0a\nc8 41 0\nff 23"],
    );
    same_as(BYTES, TWO_WORDS, "--wrap --from base64", &["J1wKy\nEEA/y\nM="]);
    same_as("decode --field 8 -n 2 -k 2", "5 1\n2 7", "--wrap --from bits", &["10100\n10101\n11"]);

    let arguments = "decode --field 17 -n 3 -k 1 --wrap --to hex";
    let outcome = run(arguments, "5 5\n5 6 99\n6 7 7 7 1");
    assert_eq!((outcome.status, outcome.stdout()), (2, "05\n00\n07\n"));
    assert!(outcome.stderr.contains("`99`") && outcome.stderr.contains("1 of 3"), "{outcome:?}");
    let outcome = run(arguments, "5 5 5\n6 ... 6\n7 7 7");
    assert_eq!((outcome.status, outcome.stdout()), (2, "05\n"));
    refused(&format!("{BYTES} --wrap --from bits"), "101 11 10110 1", &["unequal"]);
}

#[test]
fn raw_symbols_of_any_width() {
    for (field, width) in [("257", 2), ("2^24", 3), ("2^61-1", 8), ("2^89-1", 12)] {
        let code = format!("--field {field} -n 3 -k 2");
        let mut big = vec![0; 3 * width];
        // 256 + x at 1, 2 and 3 is 257, 258 and 259, or in GF(2^24) their exclusive or.
        for (index, symbol) in big.chunks_mut(width).enumerate() {
            let value = if field == "257" { [0, index as u8] } else { [1, index as u8 + 1] };
            symbol[width - 2..].copy_from_slice(&value);
        }
        let little: Vec<u8> =
            big.chunks(width).flat_map(|symbol| symbol.iter().rev()).copied().collect();
        for (flag, bytes) in [("", big), ("--little-endian", little)] {
            assert_eq!(run(&format!("encode {code} --to raw {flag}"), "256 1").bytes, bytes);
            let decoded = run(&format!("decode {code} --from raw {flag}"), &bytes);
            assert!(decoded.stdout().contains("message    256 1\n"), "{decoded:?}");
        }
    }
    refused("decode --field 257 -n 1 -k 1 --from raw", [1, 1], &["symbol 257"]);
    let fitted = run("fit --field 257 -k 1 --from raw --little-endian --to hex", [1, 0, 0, 1]);
    assert_eq!(fitted.stdout(), "0100\n");
}

#[test]
fn matlab_and_octave_displays() {
    let title = "r = GF(2^8) array. Primitive polynomial = D^8+D^4+D^3+D^2+1 (285 decimal)\n\nArray elements = \n\n";
    let blocks = "  Columns 1 through 3\n\n  39 92 10\n  65  0 255\n\n  Column 4\n\n 200\n  35\n";
    #[rustfmt::skip]
    same(BYTES, TWO_WORDS, &[
        &format!("{title}{blocks}"), &format!("{title}  2×4 uint32 matrix\n\n 39 92 10 200\n 65 0 255 35\n"),
        &format!("{title} 39\n 92\n 10\n 200\n\n{title} 65 0 255 35"),
        "r =\nGF(2^8) array. Primitive Polynomial = D^8+D^4+D^3+D^2+1 (decimal 285)\n\nArray elements =\n\n \
         Columns 1 and 2:\n\n 39 92\n 65 0\n\n Columns 3 and 4:\n\n 10 200\n 255 35",
    ]);
    refused(
        &format!("{BYTES} --modulus 0x11b"),
        format!("{title}{blocks}"),
        &["0x11d", "--modulus"],
    );
    refused("decode --field 257 -n 4 -k 4", format!("{title}{blocks}"), &["order 256"]);
    refused(BYTES, blocks.replace("Column 4", "Column 5"), &["lacks some columns"]);
}

#[test]
fn a_polynomial_is_a_message() {
    #[rustfmt::skip]
    same("encode --field 17 -n 8 -k 4", "14 13 0 12", &[
        "12*x^3 + 13*x + 14", "f = 14 + 13t - 5t^3", "f(x) = 12x^3 + 13x + 14", "Poly(12x^3 + 13x + 14, GF(17))",
    ]);
    same("encode --code qr -n 8 -k 4", "0 3 1 2", &["(a + 1)*x^2 + x + a"]);
    refused("encode --field 17 -n 8 -k 4", "x^4 + 1", &["k - 1 = 3"]);
    refused("encode --field 17 -n 8 -k 4", "Poly(x + 1, GF(19))", &["order 19"]);
}

#[test]
fn points_as_objects_factors_and_powers() {
    #[rustfmt::skip]
    same("fit --field 101 -k 2", "1 76\n2 ?\n5 0", &[
        "[{\"x\": 1, \"y\": 76}, {\"y\": null, \"x\": 2},\n {\"id\": 9, \"x\": \"5\",\n \"y\": 0, \"tags\": [3]}]",
        "{\n'x': 1,\n'y': 76\n}\n{'x': 2, 'y': None}\n{'X': 5, 'Y': 0}",
    ]);
    for object in ["{\"x\": 1}", "{\"x\": 1, \"y\": 2, \"y\": 3}", "{\"x\": 1, \"y\": [2]}"] {
        refused("fit --field 101 -k 1", object, &["one number for x"]);
    }
    #[rustfmt::skip]
    same("reduce --field 17", "[[[3,6,6,1],[0,2,2]]]", &[
        "[(x + 14)*(x + 13)^2  2*x*(x + 1)]", "[(x - 3)(x - 4)^2, 2x(x+1)]", "[[(x + 14) * (x + 13)^2, (2) * x * (x + 1)]]",
        "((x + 6)*x + 6)*x + 3; x(2x + 2)",
    ]);
    let encode =
        |points: &str| run(&format!("encode --field 16 -k 2 --points {points}"), "0 1").bytes;
    for points in ["a^0..a^4", "1..a^4", "1,α..α^4", "z4^0..=z4^3,3"] {
        assert_eq!(encode(points), b"1 2 4 8 3\n", "{points}");
    }
}

#[test]
fn text_over_another_field_ring_or_generator() {
    for (flags, text, cause) in [
        ("17", "vector(Zmod(19), [1, 2, -3])", "order 19"),
        ("17", "vector(FiniteField(19), [1, 2, 3])", "order 19"),
        ("17", "vector(Integers( 19 ), [1, 2, 3])", "order 19"),
        ("17", "GF([1, 2, 3], order = 19)", "order 19"),
        ("17", "sage: F\nFinite Field of size 19\n(1, 2, 3)", "order 19"),
        ("17", "Ring of integers modulo 19\n(1, 2, 3)", "order 19"),
        ("16", "vector(Zmod(16), [1, 0, 1])", "not the field"),
        ("16", "vector(GF(2, 5), [1, 0, 1])", "order 32"),
        ("16", "vector(GF(16), [1, 2, 3])", "modulo 2"),
        ("16", "vector(F, [1, 3*a, 0])", "modulo 2"),
        ("9", "matrix(F, [[1, 2,\n 3]])", "modulo 3"),
        ("16", "vector(GF(16, 'a', modulus=x^4+x^3+1), [1, a, 0])", "0x19"),
        ("16 --modulus 0x19", "vector(GF(16, 'a'), [1, a^5, 0])", "Conway"),
        ("16 --modulus 0x19", "(1, z4^3, 0)", "Conway"),
        ("256 --modulus 0x11b", "GF([α^25, α, α^198], order=2^8)", "primitive"),
    ] {
        refused(&format!("decode -n 3 -k 3 --field {flags}"), text, &[cause]);
    }
    #[rustfmt::skip]
    same("decode --field 16 -n 3 -k 3", "1 8 3", &[
        "vector(GF(16), [1, z4^3, z4 + 1])", "vector(ZZ, [1, 8, 3])", "vector([1, 8, 3])", "np.matrix([[1, 8, 3]], dtype=int)",
        "vector(GF(2^4, 'a', modulus=x^4+x+1), [1, a^3, a + 1])", "Words over GF(16) with the subfield GF(2)\n1 8 3 # not GF(19)",
    ]);
}
