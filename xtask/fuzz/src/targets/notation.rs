//! What flags take: a field's order, its modulus, an element, a polynomial, and lists with ranges.

use multitrial_dyn::gf::Integer;
use multitrial_dyn::{Field, Notation};
use multitrial_text::{parse_modulus, read_offsets, read_shift, read_symbol, read_symbol_list};

use crate::input::{Input, assert_elements};

const MAX_LEN: usize = 100;
const MAX_DEGREE: u32 = 200;
/// Finding the modulus of a wider field would take most of the fuzzer's time.
const MAX_OPENED_BITS: usize = 66;

/// The settings are the field, and what is read.
pub(crate) const SEEDS: &[&[u8]] = &[
    b"00GF(2^8)",
    b"002^256-2**32+0x3d1",
    b"01x^8 + x^4 + x^3 + x + 1",
    b"31x^2-x-1",
    b"010x11b",
    b"22(z4 + 1)^7 * a**2 - 0x3",
    b"52-1.2e+01",
    b"23(x + a)^2(x - \xce\xb1^3) + 2x",
    b"04points\n1..5, 7-9\n[a^3..a^9; 0x80]",
    b"053, 10..20\n7",
    b"06[-3, 0, -9..-7]",
];

pub(crate) fn run(data: &[u8]) {
    let mut input = Input(data);
    let field = input.field();
    let kind = input.below(7);
    let text = String::from_utf8_lossy(input.0);
    match kind {
        0 => {
            let Ok(order) = Field::parse_order(&text) else { return };
            assert_eq!(order.to_string().parse::<Integer>(), Ok(order));
            if order.bits() <= MAX_OPENED_BITS
                && let Ok(named) = text.parse::<Field>()
            {
                assert_eq!(named.order(), order);
            }
        }
        1 => {
            let Ok(modulus) = parse_modulus(&text, field.spec()) else { return };
            if let Ok(Ok(changed)) = field.spec().clone().with_modulus(modulus).map(Field::new) {
                assert_eq!(changed.order(), field.order());
            }
        }
        2 => {
            let Ok(element) = read_symbol(&text, field) else { return };
            assert_eq!(read_symbol(&element.to_string(), field).unwrap(), element);
        }
        3 => {
            let read = |text: &str| Notation::new(field).max_degree(MAX_DEGREE).polynomial(text);
            let Ok(terms) = read(&text) else { return };
            let plain =
                terms.iter().map(|(power, coefficient)| format!("{coefficient}*x^{power} + "));
            assert_eq!(read(&(String::from_iter(plain) + "0")), Ok(terms));
        }
        4 => {
            let Ok(list) = read_symbol_list(input.whole(), field, MAX_LEN) else { return };
            assert!(list.len() <= MAX_LEN);
            assert_elements(field, list.as_slice());
        }
        5 => {
            let Ok(offsets) = read_offsets(input.whole(), MAX_LEN) else { return };
            assert!(offsets.len() <= MAX_LEN && offsets.is_sorted());
        }
        // A range of six digits is a million shifts, which are slow to make and show nothing more.
        _ if text.split(|c: char| !c.is_alphanumeric()).any(|cell| cell.len() > 4) => {}
        _ => _ = read_shift(input.whole()),
    }
}
