//! The released items that now live in lower crates, used only through their released paths.
//!
//! This file also compiles and passes in release 0.1.0, so it must not use a later item.

use multitrial::gf::{Binary8, FieldSpec, Integer};
use multitrial::{
    BasisView, Candidate, Chances, Code, Cost, Decoder, Decoding, Dimensions, Error, Event,
    Identified, IdentifyError, JointDecoding, JointPlan, Limits, Method, Mode, Options, Plan,
    PlannedStep, Radius, Reliabilities, SearchReach, Secret, Secrets, ShareError, ShareFormat,
    Shares, SoftDecoder, SoftDecoding, SoftError, SoftMethod, SoftOptions, Spread, Stage, Standard,
    Step, Together, fit_shares, identify, log10_chance_codewords,
};

const MESSAGE: &[u8] = b"a weather report";

/// A (40, 16) code, which corrects 12 errors at half its distance.
fn code() -> Code<Binary8> {
    Standard::Rs41.byte_code(Some(40), None).unwrap()
}

/// The codeword of [`MESSAGE`], with errors in its first positions that differ from `seed` to `seed`.
fn received(errors: u8, seed: u8) -> Vec<u8> {
    let mut word = code().encode(MESSAGE).unwrap();
    for (symbol, position) in word.iter_mut().zip(0..errors) {
        *symbol ^= (u32::from(position + 2).pow(u32::from(seed)) % 251) as u8;
    }
    word
}

#[test]
fn plans() {
    let limits = Limits::new().max_length(16).max_multiplications(1 << 30).max_bytes(1 << 30);
    let options = Options::new().radius(Radius::Errors(8)).mode(Mode::All).limits(limits);
    let options = options.method(Method::MultiTrial).spread(Spread::Never);
    let dimensions = Dimensions::new(16, 4).unwrap();
    let plan: Plan = options.plan(dimensions).unwrap();
    assert_eq!((plan.dimensions(), plan.mode(), plan.radius()), (dimensions, Mode::All, 8));
    assert_eq!((plan.start(), plan.multiplicity(), plan.list_size()), ((1, 1), 2, 4));
    assert_eq!(plan.guesses(), 0);

    let last: PlannedStep = *plan.steps().last().unwrap();
    assert_eq!((last.step(), last.radius()), (Step::FindRoots, Some(8)));
    assert_eq!((last.multiplicity(), last.list_size()), (2, 4));
    let cost: Cost = plan.cost();
    assert!(cost.multiplications() < 1 << 30 && cost.bytes() < 1 << 30);
    assert_eq!(Method::ALL[0].name(), "multi-trial");
}

#[test]
fn refusals() {
    let refused = Options::new().radius(18).plan(Dimensions::new(255, 223).unwrap());
    let Err(Error::OutOfReach { search: Some(SearchReach { cost, largest, .. }), .. }) = refused
    else {
        panic!("{refused:?}");
    };
    assert_eq!(largest, 18);
    assert!(cost.to_string().starts_with("6.3e7 multiplications"));
}

#[test]
fn results_and_chances() {
    let decoder = Decoder::new(code()).unwrap();
    let found: Decoding<u8> = decoder.decode(&received(3, 1)).unwrap();
    assert_eq!(found.radius(), Some(decoder.plan().radius()));
    assert_eq!(found.candidates().len(), 1);
    let candidate: &Candidate<u8> = found.unique().unwrap();
    assert_eq!(candidate.message(), MESSAGE);
    assert_eq!(candidate.codeword(), received(0, 1));
    assert_eq!((candidate.errors(), candidate.distance()), (&[0, 1, 2][..], 3));

    // One in 256^24 words is a codeword.
    let expected = -24.0 * 256f64.log10();
    let order = Integer::from(256);
    let dimensions = Dimensions::new(40, 16).unwrap();
    let mut chances = Chances::new(dimensions, &order);
    assert!((chances.log10(0, 0) - expected).abs() < 1e-6);
    assert!((chances.log10_with_alternatives(0, 0, &[]) - expected).abs() < 1e-6);
    assert!((log10_chance_codewords(dimensions, &order, 0) - expected).abs() < 1e-6);
}

#[test]
fn events() {
    let decoder = Decoder::new(code()).unwrap();
    let mut stages = Vec::new();
    let mut bases = 0;
    let mut last_found = 0;
    let observe = |event: Event<'_, u8>| match event {
        Event::Stage(stage) => stages.push(stage),
        Event::Minimised { basis, .. } => {
            let _: BasisView<'_, u8> = basis;
            bases += 1;
        }
        Event::Trial { found, .. } => last_found = found,
        _ => {}
    };
    let mut found = Decoding::default();
    decoder.worker().decode_observed(&received(3, 1), &[], &mut found, observe).unwrap();
    assert!(stages.contains(&Stage::Minimisation));
    assert_eq!((bases, last_found), (1, 1));
}

#[test]
fn joint_decoding() {
    let options = Options::new().joint(true);
    let plan: JointPlan = options.joint_plan(Dimensions::new(40, 16).unwrap(), 3).unwrap();
    assert_eq!((plan.radius(), plan.multiplicity(), plan.list_size()), (18, 1, 1));
    assert_eq!(plan.cost().multiplications(), 2 * 24 * 18);

    let words = [1, 2, 5].map(|seed| received(16, seed));
    let decoder = Decoder::with_options(code(), &options).unwrap();
    let found: JointDecoding<u8> = decoder.decode_joint(&words, &[]).unwrap();
    assert_eq!((found.radius(), found.words().len()), (18, 3));
    assert!(found.unique().unwrap().iter().all(|candidate| candidate.message() == MESSAGE));
    let together: Together = found.together()[0].unwrap();
    assert_eq!(together.columns(), 16);
    assert!(together.log10_chance() < -6.0);
}

#[test]
fn soft_decoding() {
    let order = Integer::from(256);
    let word = received(2, 1);
    let ratio = |symbol: u8, bit: u8| if symbol >> bit & 1 == 0 { 4.0 } else { -4.0 };
    let ratios = word.iter().flat_map(|&symbol| (0..8).rev().map(move |bit| ratio(symbol, bit)));
    let reliabilities = Reliabilities::bits(&order, &ratios.collect::<Vec<f32>>()).unwrap();
    assert_eq!((reliabilities.len(), reliabilities.is_empty()), (40, false));

    let options = SoftOptions::new().effort(1).mode(Mode::Closest).limits(Limits::new());
    let decoder = SoftDecoder::with_options(code(), &options.method(SoftMethod::MultiTrial));
    let found: SoftDecoding<u8> = decoder.unwrap().decode(&reliabilities).unwrap();
    assert_eq!(found.likeliest().unwrap().message(), MESSAGE);
    assert_eq!(found.hard_decision(), word);
    assert_eq!(found.probabilities().len(), found.candidates().len());
    assert_eq!(SoftMethod::ALL[1].name(), "koetter-vardy");

    let silent = Reliabilities::symbols(&Integer::from(2), &[0.0, 0.0]);
    assert!(matches!(silent, Err(SoftError::NoSymbol { position: 0, .. })));
}

#[test]
fn shares() {
    let lines = ["1-6968", "2-6a6b", "3-0000", "4-6c6d"];
    let shares = Shares::parse(ShareFormat::Bytes, &lines).unwrap();
    assert_eq!((shares.lines().len(), shares.ignored().len()), (4, 0));
    let field: Result<FieldSpec, Error> = shares.field();
    assert_eq!(field.unwrap().order(), Integer::from(256));

    let field = Binary8::with_modulus(0x11b).unwrap();
    let found: Secrets = fit_shares(field, &shares, Some(2), 0, &Options::new()).unwrap();
    let secret: &Secret = &found.candidates()[0];
    assert_eq!((secret.value(), secret.errors()), (&b"hi"[..], &[2][..]));
    assert_eq!(ShareFormat::ALL[2].name(), "ssss");

    let repeated = Shares::parse(ShareFormat::Bytes, &["1-69", "1-6a"]);
    assert!(matches!(repeated, Err(ShareError::RepeatedX { .. })));
}

#[test]
fn identifying() {
    let word: Vec<_> = received(1, 1).into_iter().map(u16::from).collect();
    let found: Identified = identify(&[word], None).unwrap().remove(0);
    assert_eq!((found.length(), found.dimension()), (40, 16));
    assert_eq!(found.standard(), Some(Standard::Rs41));
    assert_eq!(found.cyclic(), Standard::Rs41.cyclic(24));
    assert_eq!(found.field().order(), Integer::from(256));
    assert_eq!(found.flags(), "--code rs41 -n 40 -k 16");
    assert!(found.log10_chance() < -4.0);
    assert_eq!(identify::<&[u16]>(&[], None), Err(Error::Identify(IdentifyError::NoWords)));
}
