//! A warmed decoder allocates nothing for codes over bytes.

use multitrial::gf::{Backend, Binary8};
use multitrial::*;

use crate::contract::transmit;

#[test]
fn a_warmed_worker_does_not_allocate() {
    for backend in Backend::available() {
        let field = Binary8::new(8).unwrap().with_backend(backend).unwrap();
        let code = |n, k| Code::new(field.clone(), n, k).unwrap();
        let ccsds = Standard::Ccsds.code(
            Binary8::with_modulus(0x187).unwrap().with_backend(backend).unwrap(),
            None,
            None,
        );
        for (code, radius, words) in [
            (code(16, 4), 8, 500),
            (code(64, 25), 23, 50),
            (code(255, 120), 74, 12),
            (code(70, 44), 14, 50),
            (ccsds.unwrap(), 17, 50),
        ] {
            let decoder =
                Decoder::with_options(code.clone(), &Options::new().radius(radius)).unwrap();
            let (mut channel, mut output) = (Channel::new(1), Decoding::default());
            let mut allocations = |errors, erasures| {
                let [sent, word] = transmit(&code, &mut channel, errors);
                let erased: Vec<usize> =
                    (0..word.len()).filter(|&i| sent[i] != word[i]).take(erasures).collect();
                let counted = allocation_counter::measure(|| {
                    decoder.worker().decode_into(&word, &erased, &mut output).unwrap()
                });
                assert_eq!(output.unique().unwrap().codeword(), sent);
                counted.count_total
            };
            assert!(allocations(radius, 0) > 0);
            for round in 0..words {
                assert_eq!(
                    allocations(if round % 2 == 0 { radius } else { round % radius }, 0),
                    0,
                    "{radius}, {round}"
                );
            }
            allocations(radius, 2);
            for round in 0..words {
                assert_eq!(
                    allocations(radius - round % 4, 2),
                    0,
                    "{radius}, {round}, with erasures"
                );
            }
        }
    }
}

#[test]
fn a_warmed_code_encodes_without_allocating() {
    let field = gf::Binary16::new(16).unwrap();
    let cyclic = |n, k| CodeBuilder::cyclic(field.clone(), n, k, Cyclic::new(0)).build();
    for code in [cyclic(544, 514), cyclic(65535, 65503), Code::new(field.clone(), 300, 100)] {
        let code = code.unwrap();
        let message: Vec<_> = Channel::new(1).symbols(&field).take(code.dimension()).collect();
        let (expected, mut codeword) = (code.encode(&message).unwrap(), vec![0; code.length()]);
        let counted =
            allocation_counter::measure(|| code.encode_into(&message, &mut codeword).unwrap());
        assert!(counted.count_total == 0 && codeword == expected, "{}", code.length());
    }
}
