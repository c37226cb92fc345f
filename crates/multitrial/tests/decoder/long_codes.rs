//! Codes past exhaustive search, where the fast paths run: the word that was sent must be listed.

use multitrial::gf::{Backend, FieldSpec, FieldVisitor, FiniteField};
use multitrial::*;

use crate::contract::transmit;

struct Sizes(usize, usize);

impl FieldVisitor for Sizes {
    type Output = ();

    fn visit<F: FiniteField>(self, field: F) {
        let code = Code::new(field, self.0, self.1).unwrap();
        let mut channel = Channel::new(1);
        let options =
            Options::new().radius(Dimensions::new(self.0, self.1).unwrap().radius(2, 3).unwrap());
        let decoders =
            [options.clone(), options.clone().reencode(false).method(Method::BeelenBrander)]
                .map(|options| Decoder::with_options(code.clone(), &options).unwrap());
        for (decoder, erasures) in decoders.iter().zip([3, 0]) {
            for errors in decoder.plan().steps().iter().filter_map(|step| step.radius()) {
                let [sent, word] = transmit(&code, &mut channel, errors);
                let wrong = (0..self.0).filter(|&i| sent[i] != word[i]).take(erasures);
                let found =
                    decoder.decode_with_erasures(&word, &wrong.collect::<Vec<_>>()).unwrap();
                assert!(found.unique().unwrap().codeword() == sent, "{:?}", code.field().order());
            }
        }
    }
}

#[test]
fn the_sent_word_is_found_at_each_trials_radius() {
    let codes = [
        ("256", 256, 130),
        ("257", 257, 120),
        ("2^16", 2700, 700),
        ("2013265921", 1500, 500),
        ("2^31-1", 1500, 500),
        ("2^64", 300, 100),
    ];
    for (order, n, k) in codes {
        FieldSpec::new(order.parse().unwrap()).unwrap().visit(Sizes(n, k)).unwrap();
    }
}

/// The fields take the prime field's NTT or other primes', with packed elements or numbered ones.
#[test]
fn extensions_of_large_primes_decode_long_words() {
    let orders = ["2013265921^4", "2013265921^5", "(2^31-1)^2", "(2^61-1)^3", "257^2"];
    let numbered = ["(2^64-2^32+1)^5", "(2^127-1)^2", "7^9"];
    for (orders, n) in [(&orders[..], 900), (&numbered[..], 300)] {
        for order in orders {
            FieldSpec::new(order.parse().unwrap()).unwrap().visit(Sizes(n, n / 3)).unwrap();
        }
    }
}

/// Here 2τ < k, so roots come through Padé approximation.
#[test]
fn high_rates_decode_on_every_back_end() {
    for backend in Backend::available() {
        let code = Code::new(gf::Binary8::new(8).unwrap().with_backend(backend).unwrap(), 255, 150)
            .unwrap();
        let (decoder, mut channel) = (Decoder::new(code.clone()).unwrap(), Channel::new(2));
        assert!(2 * decoder.plan().radius() < 150 && decoder.plan().multiplicity() > 1);
        for errors in 52..=decoder.plan().radius() {
            let [sent, word] = transmit(&code, &mut channel, errors);
            assert_eq!(decoder.decode(&word).unwrap().unique().unwrap().codeword(), sent);
        }
    }
}
