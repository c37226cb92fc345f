//! Guesses: what is planned and refused, and that threads change nothing.

use multitrial::gf::{Binary8, Prime16};
use multitrial::polymat::Interrupt;
use multitrial::*;

use crate::contract::transmit;
use crate::high_rates::between;

fn plan(options: Options, n: usize, k: usize) -> Result<Plan, Error> {
    options.plan_over(&Binary8::new(8).unwrap(), Dimensions::new(n, k).unwrap())
}

#[test]
fn only_a_search_passes_the_johnson_bound() {
    let radius = |options: Options, n, k| plan(options, n, k).unwrap().radius();
    let (max, search) = (Options::new().radius(Radius::Max), Options::new().search(true));
    for (n, k, default, largest, searched) in
        [(255, 223, 16, 17, 19), (16, 4, 8, 9, 12), (10, 8, 1, 1, 2)]
    {
        assert_eq!(radius(search.clone(), n, k), default);
        assert_eq!(radius(max.clone(), n, k), largest);
        assert_eq!(radius(max.clone().search(true), n, k), searched);
    }
}

#[test]
fn refusals_name_what_a_search_reaches() {
    let cost = plan(Options::new().radius(18).search(true), 255, 223).unwrap().cost();
    for (radius, reached) in [(18, Some(18)), (25, Some(19)), (33, None)] {
        let error = plan(Options::new().radius(radius), 255, 223).unwrap_err();
        let Error::OutOfReach { largest, search, .. } = error else { panic!("{error}") };
        assert_eq!((largest, search.map(|search| search.largest)), (Some(17), reached));
        assert_eq!(search.is_some_and(|search| search.cost == cost), radius == 18);
        assert_eq!(error.to_string().contains("search"), reached.is_some());
    }
    // Under the bound, a search has the limits held against its shortcuts.
    let tight = Options::new().radius(34).limits(Limits::new().max_multiplications(200_000_000));
    let refusal = plan(tight.clone(), 255, 191);
    assert!(matches!(refusal, Err(Error::PastLimits { largest: Some(33), search: Some(_), .. })));
    assert!(plan(tight.search(true), 255, 191).is_ok());
    let searched = |radius, n, k| plan(Options::new().radius(radius).search(true), n, k);
    assert!(matches!(searched(20, 255, 223), Err(Error::PastLimits { largest: Some(19), .. })));
    assert!(matches!(searched(33, 255, 223), Err(Error::OutOfReach { largest: Some(19), .. })));
    // The guesses are few, but every four positions give a codeword.
    assert!(matches!(searched(4, 255, 251), Err(Error::PastLimits { largest: Some(3), .. })));
}

#[test]
fn erasures_keep_a_radius_past_the_bound_only_in_a_search() {
    let code = Code::new(Prime16::new(17).unwrap(), 16, 4).unwrap();
    let radius = |options: Options| {
        let decoder = Decoder::with_options(code.clone(), &options).unwrap();
        decoder.decode_with_erasures(&[1; 16], &[0, 1, 2]).unwrap().radius().unwrap()
    };
    let [given, max] = [8.into(), Radius::Max].map(|radius| Options::new().radius(radius));
    assert_eq!([radius(given.clone()), radius(max.clone())], [6, 6]);
    assert_eq!([radius(given.search(true)), radius(max.search(true))], [8, 9]);
}

/// Under the bound, interpolation gives the list too. Past it, both planted codewords must be there.
#[test]
fn guesses_with_plans_list_what_they_should() {
    let (field, mut channel) = (Binary8::new(6).unwrap(), Channel::new(1));
    let code = Code::new(field, 64, 25).unwrap();
    let options = Options::new().mode(Mode::All).search(true);
    let direct = [Step::Interpolate { multiplicity: 10, list_size: 16 }, Step::FindRoots];
    let [direct, under, past] =
        [options.clone().steps(direct), options.clone().radius(24), options.radius(25)]
            .map(|options| Decoder::with_options(code.clone(), &options).unwrap());
    assert!(under.plan().guesses() > 1 && past.plan().guesses() > under.plan().guesses());
    let word = between(&code, &mut channel, 24);
    assert_eq!(under.decode(&word), direct.decode(&word));
    // The erasure hides one error, and leaves a radius that needs guesses again.
    let found = under.decode_with_erasures(&between(&code, &mut channel, 25), &[3]).unwrap();
    assert!(found.candidates().iter().map(Candidate::distance).eq([15, 24]));
    let found = past.decode(&between(&code, &mut channel, 25)).unwrap();
    assert!(found.candidates().iter().map(Candidate::distance).eq([15, 25]));
}

#[cfg(feature = "rayon")]
#[test]
fn the_list_does_not_depend_on_the_threads() {
    let code = Code::new(Prime16::new(31).unwrap(), 30, 5).unwrap();
    let [_, word] = transmit(&code, &mut Channel::new(2), 21);
    let options = Options::new().radius(22).mode(Mode::All).search(true);
    let decoder = Decoder::with_options(code, &options).unwrap();
    let run = |threads| {
        let (mut found, mut progress) = (Decoding::default(), Vec::new());
        let observe = |event: Event<'_, u16>| {
            if let Event::Guessing { radius: 22, done, total, .. } = event {
                progress.push((done, total));
            }
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| decoder.worker().decode_observed(&word, &[], &mut found, observe)).unwrap();
        assert_eq!(progress[0], (0, decoder.plan().guesses()));
        assert!(progress.is_sorted() && progress.iter().all(|(done, total)| done < total));
        (found, progress.len())
    };
    let (alone, portions) = run(1);
    assert!(alone.candidates().len() > 20 && portions > 2, "{portions}");
    assert!([2, 5].into_iter().all(|threads| run(threads).0 == alone));
}

#[test]
fn a_search_can_be_interrupted_and_leaves_its_worker_sound() {
    let code = Standard::Ccsds.byte_code(None, None).unwrap();
    let decoder =
        Decoder::with_options(code.clone(), &Options::new().radius(19).search(true)).unwrap();
    let (mut worker, mut found, mut channel) =
        (decoder.worker(), Decoding::default(), Channel::new(3));
    let [_, word] = transmit(&code, &mut channel, 30);
    assert!(Interrupt::new(|| true).run(|| worker.decode_into(&word, &[], &mut found)).is_err());
    let [sent, word] = transmit(&code, &mut channel, 17);
    worker.decode_into(&word, &[], &mut found).unwrap();
    assert_eq!(found.unique().unwrap().codeword(), sent);
}

/// Someone who chooses the word can make its list far longer than chance would.
#[test]
fn a_searched_list_past_the_memory_limit_is_an_error() {
    let code = Code::new(gf::Prime32::new(2_013_265_921).unwrap(), 60, 2).unwrap();
    let limits = Limits::new().max_bytes(200_000);
    let options = Options::new().radius(57).mode(Mode::All).search(true).limits(limits);
    let word: Vec<u32> = (0..60).map(|i| i % 3).collect();
    let result = Decoder::with_options(code, &options).unwrap().decode(&word);
    assert!(matches!(result, Err(Error::ListTooLong { .. })));
}
