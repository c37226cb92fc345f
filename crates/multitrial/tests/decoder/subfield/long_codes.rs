//! Codes that are too large for exhaustive search, and the radii that they are given.

use multitrial::gf::{Binary8, Binary16, Binary64};
use multitrial::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::codes::{bch, damaged, goppa, random_codeword};

fn assert_corrects(
    code: &Code<Binary16>,
    radius: usize,
    errors: impl IntoIterator<Item = usize>,
) -> Plan {
    let rng = &mut ChaCha8Rng::seed_from_u64(radius as u64);
    let decoder =
        Decoder::with_options(code.clone(), &Options::new().radius(radius).mode(Mode::All))
            .unwrap();
    for errors in errors {
        let sent = random_codeword(rng, code);
        let found = decoder.decode(&damaged(rng, code, &sent, errors)).unwrap();
        assert!(
            found.candidates().iter().any(|candidate| candidate.codeword() == sent),
            "{errors}"
        );
        assert!(
            found.candidates().iter().all(|candidate| code.parent().contains(candidate.codeword()))
        );
    }
    decoder.plan().clone()
}

#[test]
fn binary_codes_reach_past_the_ordinary_johnson_bound() {
    assert_corrects(&bch(63, 11), 15, 10..=15);
    assert_corrects(&bch(255, 18), 20, 18..=20);
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    assert_corrects(&goppa(rng, 10, 900, 50).unwrap(), 52, [50, 51, 52]);
}

#[test]
fn interpolation_finds_locators_with_many_degrees_of_freedom() {
    let plan = assert_corrects(&bch(255, 45), 55, [53, 54, 55, 55]);
    assert!(plan.binary_trials().filter(|(trial, _)| trial.shape().is_some()).count() > 2);
}

/// The numbers of errors cross every width of the remainder's register, and the last has no tables.
#[test]
fn packed_sectors_are_repaired_in_place() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (length, radius) in [(4148, 4), (4200, 8), (1024, 17), (8528, 24), (1500, 60), (2047, 110)]
    {
        let code = bch(length, radius);
        let decoder =
            Decoder::with_options(code.clone(), &Options::new().radius(radius + 1)).unwrap();
        let sent = random_codeword(rng, &code);
        let padding = ((1u16 << (length.next_multiple_of(8) - length)) - 1) as u8;
        let padded = |word: &[u16]| {
            let mut bytes = code.pack(word);
            *bytes.last_mut().unwrap() |= padding;
            bytes
        };
        for errors in [0, 1, 2, radius - 1, radius, radius + 1, radius + 2] {
            let word = damaged(rng, &code, &sent, errors);
            let mut bytes = padded(&word);
            let outcome = decoder.worker().correct_packed(&mut bytes).unwrap();
            let is_in_reach = errors <= radius + 1;
            // With t = 4, chance puts other codewords within t + 1 errors.
            if radius > 4 || errors <= radius {
                assert_eq!(outcome.distance(), is_in_reach.then_some(errors));
                assert_eq!(bytes, padded(if is_in_reach { &sent } else { &word }));
            }
        }
        assert!(decoder.worker().correct_packed(&mut [0; 3]).is_err());
    }
}

#[test]
fn the_radius_follows_the_chance_and_the_binary_bound() {
    let plan = |code: Code<Binary16>, options: Options| {
        Decoder::with_options(code, &options).map(|decoder| decoder.plan().clone())
    };
    assert_eq!(plan(bch(63, 11), Options::new()).unwrap().radius(), 11);
    assert_eq!(plan(bch(127, 10), Options::new()).unwrap().radius(), 11);
    assert_eq!(plan(bch(63, 11), Options::new().radius(Radius::Max)).unwrap().radius(), 15);
    assert_eq!(plan(bch(31, 2), Options::new().radius(Radius::Max)).unwrap().radius(), 3);
    let refusal = plan(bch(63, 11), Options::new().radius(16)).unwrap_err().to_string();
    assert!(refusal.contains("allows 15") && refusal.contains("A search reaches 16"), "{refusal}");
    assert_eq!(plan(bch(63, 11), Options::new().radius(16).search(true)).unwrap().radius(), 16);
    assert!(plan(bch(63, 11), Options::new().radius(usize::MAX).search(true)).is_err());
    assert!(plan(bch(4200, 100), Options::new().radius(150).search(true)).is_err());

    // An extended BCH code is no Goppa code, and reaches its binary bound by its parent's guesses.
    let extended =
        || Code::new(Binary16::new(4).unwrap(), 16, 9).unwrap().subfield_subcode().unwrap();
    assert_eq!(plan(extended(), Options::new().radius(Radius::Max)).unwrap().radius(), 7);

    // One word in 200 lies within 11 errors of the (63, 16) code.
    let chance = Decoder::new(bch(63, 11)).unwrap().chances().log10(11, 0);
    assert!((10f64.powf(-chance) - 181.0).abs() < 10.0, "{chance}");
}

#[test]
fn every_type_of_binary_field_has_the_binary_trials() {
    let options = Options::new().radius(15);
    let bytes = Code::bch(Binary8::with_modulus(0x43).unwrap(), 63, 11).unwrap();
    let mut word = vec![0; 63];
    word[20..35].fill(1);
    let found = Decoder::with_options(bytes, &options.clone().mode(Mode::All))
        .unwrap()
        .decode(&word)
        .unwrap();
    assert!(found.candidates().iter().any(|candidate| candidate.message() == [0; 16]));
    assert!(
        Decoder::with_options(Code::bch(Binary64::new(6).unwrap(), 63, 11).unwrap(), &options)
            .is_ok()
    );
}

#[test]
fn alternatives_and_refusals_keep_to_the_subfield() {
    let decoder = Decoder::new(bch(31, 2)).unwrap();
    let mut word = [0; 31];
    word[..4].fill(1);
    let found = decoder.decode_with_alternatives(&word, &[], &[(0, 0), (1, 0)]).unwrap();
    assert!(found.candidates().iter().any(|candidate| candidate.codeword() == [0; 31]));
    let refusal = |result: Result<(), Error>| result.unwrap_err().to_string();
    assert!(
        refusal(decoder.decode_with_alternatives(&word, &[], &[(0, 2)]).map(drop))
            .contains("subfield")
    );
    assert!(refusal(decoder.decode_together(&[Word::new(&word); 2]).map(drop)).contains("jointly"));
    assert!(
        refusal(Decoder::with_options(bch(31, 2), &Options::new().joint(true)).map(drop))
            .contains("jointly")
    );
    word[5] = 2;
    assert!(
        refusal(decoder.decode(&word).map(drop))
            .contains("2 at position 5 of the word is outside the subfield")
    );
    assert!(decoder.decode_with_erasures(&word, &[5]).is_ok());
}
