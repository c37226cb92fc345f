//! The fields of Plonky3 and of `ff`, through `PrimeAdapter`.
#![allow(unexpected_cfgs, missing_docs, reason = "the derive macro writes such code")]

use ff::PrimeField;
use gf::laws::check_finite_field;
use gf::{Field, FiniteField, Integer, Prime64, PrimeAdapter};
use p3_baby_bear::BabyBear;
use p3_field::{PrimeCharacteristicRing, PrimeField64};
use p3_goldilocks::Goldilocks;

#[derive(PrimeField)]
#[PrimeFieldModulus = "170141183460469231731687303715884105727"]
#[PrimeFieldGenerator = "43"]
#[PrimeFieldReprEndianness = "little"]
struct Mersenne([u64; 2]);

fn agrees_with_the_built_in_field<T: PrimeField64>(prime: u64) {
    let field = PrimeAdapter::from_one(T::ONE, |a| a.as_canonical_u64().into()).unwrap();
    assert_eq!((field.order(), check_finite_field(&field)), (prime.into(), Ok(())));
    let (own, [a, b]) = (Prime64::new(prime).unwrap(), [prime - 5, prime / 3]);
    let [x, y] = [a, b].map(|number| field.element_u64(number).unwrap());
    assert_eq!(
        field.mul(x, field.inv(y).unwrap()).as_canonical_u64(),
        own.mul(a, own.inv(b).unwrap())
    );
}

#[test]
fn plonky3() {
    agrees_with_the_built_in_field::<BabyBear>(2_013_265_921);
    agrees_with_the_built_in_field::<Goldilocks>(0xffff_ffff_0000_0001);
    assert!(PrimeAdapter::from_one(BabyBear::TWO, |a| a.as_canonical_u64().into()).is_err());
}

#[test]
fn a_type_derived_with_ff() {
    let one = <Mersenne as ff::Field>::ONE;
    let field =
        PrimeAdapter::from_one(one, |a| Integer::from_le_bytes(a.to_repr().as_ref()).unwrap())
            .unwrap();
    assert_eq!((field.order(), check_finite_field(&field)), ("2^127-1".parse().unwrap(), Ok(())));
    assert_eq!(field.inv(Mersenne::from(7)), Some(ff::Field::invert(&Mersenne::from(7)).unwrap()));

    let backwards =
        PrimeAdapter::from_one(one, |a| Integer::from_be_bytes(a.to_repr().as_ref()).unwrap());
    assert!(backwards.unwrap_err().to_string().contains("least residue"));
}
