//! Decodes over another crate's field: the scalars of the BN254 curve, in `ark-ff`.
#![allow(unexpected_cfgs, reason = "the derive macro tests for a feature of its own crate")]

use ark_ff::{Fp256, MontBackend, MontConfig, PrimeField};
use multitrial::gf::{Integer, PrimeAdapter};
use multitrial::{Channel, Code, Decoder};

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
struct Bn254;
type Scalar = Fp256<MontBackend<Bn254, 4>>;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let number = |a: Scalar| Integer::from_words(&a.into_bigint().0).unwrap_or_default();
    let field = PrimeAdapter::new(Scalar::MODULUS.to_string().parse()?, number)?;
    let code = Code::new(field, 16, 4)?;

    let message = [3, 1, 4, 1].map(Scalar::from);
    let mut word = code.encode(&message)?;
    Channel::new(1).add_errors(&field, &mut word, 8)?;

    let decoding = Decoder::new(code)?.decode(&word)?;
    let found = decoding.unique().ok_or("no single closest codeword")?;
    assert_eq!(found.message(), message);
    println!("corrected the positions {:?}", found.errors());
    Ok(())
}
