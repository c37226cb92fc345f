//! The search for binary BCH codes, on words that are multiples of a generator polynomial.

use gf::{Binary8, Binary16, Field, FieldSpec};
use grs::Channel;
use multitrial_identify::{BitLayout, IdentifyError, find_bch};

/// A seeded source of bytes and bits.
struct Noise(Channel);

impl Noise {
    fn bytes(&mut self, len: usize) -> Vec<u8> {
        self.0.symbols(&Binary8::new(8).unwrap()).take(len).collect()
    }

    fn bits(&mut self, len: usize) -> Vec<u8> {
        self.bytes(len).iter().map(|byte| byte & 1).collect()
    }

    fn flip(&mut self, word: &mut [u8], errors: usize) {
        self.0.add_errors(&Binary8::new(1).unwrap(), word, errors).unwrap();
    }

    /// A random multiple of `generator` that has `length` bits, with some of them flipped.
    fn word(&mut self, generator: &[u8], length: usize, errors: usize) -> Vec<u8> {
        let mut word = vec![0; length];
        let factor = self.bits(length + 1 - generator.len());
        for shift in (0..factor.len()).filter(|&shift| factor[shift] == 1) {
            word[shift..].iter_mut().zip(generator).for_each(|(sum, bit)| *sum ^= bit);
        }
        self.flip(&mut word, errors);
        word
    }
}

/// The product of X − r over the conjugates r of x, x², …, x^2t, with its highest coefficient first.
fn generator(modulus: u32, designed_errors: usize) -> Vec<u8> {
    let field = Binary16::with_modulus(modulus).unwrap();
    let mut roots = Vec::new();
    let mut product = vec![1];
    for exponent in 1..=2 * designed_errors as u64 {
        let mut root = field.pow(2, exponent);
        while !roots.contains(&root) {
            let factor = product.clone();
            product.push(0);
            field.axpy(&mut product[1..], root, &factor);
            roots.push(root);
            root = field.mul(root, root);
        }
    }
    product.into_iter().map(|bit| bit as u8).collect()
}

/// Packs the bits, and takes the padding from the low bits of `padding`.
fn pack(bits: &[u8], padding: u8) -> Vec<u8> {
    let byte = |bits: &[u8]| {
        let bit = |index| bits.get(index).copied().unwrap_or(padding >> (7 - index) & 1);
        (0..8).fold(0, |high, index| high << 1 | bit(index))
    };
    bits.chunks(8).map(byte).collect()
}

/// The modulus, t, n and k of the code that is found.
fn facts(words: &[Vec<u8>], layout: BitLayout) -> Option<(u32, usize, usize, usize)> {
    let found = find_bch(words, layout, None).unwrap()?;
    let modulus = found.field().modulus().unwrap().to_u64().unwrap() as u32;
    Some((modulus, found.designed_errors(), found.length(), found.dimension()))
}

#[test]
fn codes_are_found_from_bits_and_under_any_padding() {
    let mut noise = Noise(Channel::new(1));
    let codes = [
        (0x25, 2, 31),
        (0x67, 11, 63),
        (0x89, 3, 100),
        (0x187, 18, 255),
        (0x211, 1, 300),
        (0x409, 5, 250),
    ];
    for (modulus, designed_errors, length) in codes {
        let generator = generator(modulus, designed_errors);
        let expected = Some((modulus, designed_errors, length, length + 1 - generator.len()));
        let word = |index| noise.word(&generator, length, index % (designed_errors + 1));
        let words = Vec::from_iter((0..20).map(word));
        assert_eq!(facts(&words, BitLayout::Unpacked), expected);
        for paddings in [vec![0; 20], vec![0xff; 20], noise.bytes(20)] {
            let packed = words.iter().zip(&paddings).map(|(word, &padding)| pack(word, padding));
            assert_eq!(facts(&Vec::from_iter(packed), BitLayout::Packed), expected, "{paddings:?}");
        }
    }
}

#[test]
fn a_dump_may_be_mostly_erased_and_zero_sectors() {
    let mut noise = Noise(Channel::new(2));
    let generator = generator(0x201b, 4);
    let mut sectors = Vec::new();
    for index in 0..60 {
        let mut blank = vec![u8::from(index % 3 > 0); 4152];
        noise.flip(&mut blank, index % 4);
        sectors.push(pack(&blank, 0));
    }
    sectors.push(noise.bytes(519));
    sectors.extend([3, 1].map(|errors| pack(&noise.word(&generator, 4148, errors), 0)));
    assert_eq!(facts(&sectors, BitLayout::Packed), Some((0x201b, 4, 4148, 4096)));
}

#[test]
fn one_worn_sector_is_enough_for_a_strong_code() {
    let sector = Noise(Channel::new(3)).word(&generator(0x4443, 24), 8528, 20);
    assert_eq!(facts(&[pack(&sector, 0)], BitLayout::Packed), Some((0x4443, 24, 8528, 8192)));
}

#[test]
fn noise_and_patterns_give_no_code() {
    let mut noise = Noise(Channel::new(4));
    for round in 0..40 {
        let len = [1, 2, 4, 8, 13][round % 5];
        let words = Vec::from_iter((0..=round).map(|_| noise.bytes(len)));
        assert_eq!(facts(&words, BitLayout::Packed), None, "{words:?}");
    }
    assert_eq!(facts(&[vec![0; 40], vec![0xff; 40]], BitLayout::Packed), None);
    assert_eq!(facts(&[vec![], vec![]], BitLayout::Packed), None);

    // This pattern is a word of a Hamming code, as many patterns are of some such code.
    let pattern = noise.word(&generator(0x11d, 1), 40, 0);
    let shifted = |shift: usize| [vec![0; shift], pattern.clone(), vec![0; 160 - shift]].concat();
    assert_eq!(facts(&Vec::from_iter((0..30).map(shifted)), BitLayout::Unpacked), None);
    let copy = |padding| pack(&shifted(0)[..153], padding);
    assert_eq!(facts(&Vec::from_iter((0..30).map(copy)), BitLayout::Packed), None);
    let periodic = Vec::from_iter((0..8).map(|_| noise.bits(15).repeat(17)));
    assert_eq!(facts(&periodic, BitLayout::Unpacked), None);
}

#[test]
fn a_given_field_is_the_only_one_searched() {
    let word = [Noise(Channel::new(5)).word(&generator(0x201b, 6), 160, 1)];
    let field = FieldSpec::new(8192.into()).unwrap();
    let under = |modulus: u64| field.clone().with_modulus(modulus.into()).unwrap();
    let find = |field: Option<&FieldSpec>| find_bch(&word, BitLayout::Unpacked, field).unwrap();
    for field in [field.clone(), under(0x201b)] {
        assert_eq!(
            find(Some(&field)).unwrap().flags(),
            "--bch 6 -n 160 --field 8192 --modulus 0x201b"
        );
    }
    assert_eq!(find(Some(&under(0x2027))), None);
}

#[test]
fn bad_words_and_fields_are_refused() {
    let refusal = |words: &[Vec<u8>], order: u64| {
        let field = FieldSpec::new(order.into()).unwrap();
        find_bch(words, BitLayout::Unpacked, Some(&field)).unwrap_err()
    };
    assert_eq!(refusal(&[], 16), IdentifyError::NoWords);
    assert!(matches!(refusal(&[vec![0], vec![]], 16), IdentifyError::Length { index: 1, .. }));
    assert!(matches!(refusal(&[vec![0, 2]], 16), IdentifyError::NotABit { symbol: 2, .. }));
    assert!(matches!(refusal(&[vec![0; 16]], 16), IdentifyError::TooLong { .. }));
    assert!(matches!(refusal(&[vec![0; 9]], 17), IdentifyError::FieldOfRoots { .. }));
}
