//! Both algorithms against exhaustive search, and against planted roots in large fields.

use gf::{Field, FieldSpec, FieldVisitor, FiniteField, Prime16};
use polymat::Poly;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rootfind::{Algorithm, RootError, RootFinder};

const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::RothRuckenstein, Algorithm::DivideAndConquer, Algorithm::Auto];

/// `q` · (Y − root).
fn with_root<F: Field>(field: &F, q: &[Poly<F::Elem>], root: &Poly<F::Elem>) -> Vec<Poly<F::Elem>> {
    let mut product = [&[Poly::zero()], q].concat();
    for (term, factor) in product.iter_mut().zip(q) {
        *term = term.sub(field, &factor.mul(field, root));
    }
    product
}

fn value<F: Field>(field: &F, q: &[Poly<F::Elem>], f: &Poly<F::Elem>) -> Poly<F::Elem> {
    q.iter().rfold(Poly::zero(), |high, low| high.mul(field, f).add(field, low))
}

fn polys(count: std::ops::Range<usize>, len: usize) -> impl Strategy<Value = Vec<Poly<u16>>> {
    prop::collection::vec(prop::collection::vec(0..3u16, 0..=len).prop_map(Poly::from), count)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default() })]

    /// Over F_3, random roots often repeat or share their first terms.
    #[test]
    fn roots_are_those_of_an_exhaustive_search(cofactor in polys(1..4, 5), planted in polys(0..5, 5), max_degree in 0..4usize, terms in 0..14usize) {
        let field = Prime16::new(3).unwrap();
        prop_assume!(cofactor.iter().any(|row| !row.is_zero()));
        let q = planted.iter().fold(cofactor, |q, root| with_root(&field, &q, root));
        let all = (0..81u16).map(|number| Poly::from([27, 9, 3, 1].map(|unit| number / unit % 3).to_vec()));
        let expected: Vec<_> = all.filter(|f| f.degree() <= Some(max_degree) && value(&field, &q, f).is_zero()).collect();
        prop_assert_eq!(&rootfind::roots(&field, &q, max_degree).unwrap(), &expected);
        let mut lists = Vec::new();
        for algorithm in ALGORITHMS {
            let mut finder = RootFinder::new(field.clone()).algorithm(algorithm);
            prop_assert_eq!(&finder.polynomial_roots(&q, max_degree).unwrap(), &expected);
            let starts: Vec<_> = finder.series_roots(&q, terms).unwrap().map(|start| Poly::from(start.to_vec())).collect();
            prop_assert!(starts.len() < q.len());
            for start in &starts {
                prop_assert!(value(&field, &q, start).coefficients().iter().take(terms).all(|&c| c == 0));
            }
            for mut root in planted.iter().filter(|_| terms > 0).cloned() {
                root.truncate(&field, terms);
                prop_assert!(starts.contains(&root));
            }
            lists.push(starts);
        }
        prop_assert!(lists[0] == lists[1] && lists[1] == lists[2]);
    }

    /// A third of the planted denominators vanish at X = 0, and some are zero.
    #[test]
    fn fractions_are_those_of_an_exhaustive_search(cofactor in polys(1..3, 4), parts in polys(0..9, 3), above in 0..3usize, below in 0..3usize) {
        let field = Prime16::new(3).unwrap();
        let q = parts.chunks_exact(2).fold(cofactor, |q, root| {
            let mut product: Vec<_> = [&[Poly::zero()], &q[..]].concat().iter().map(|row| row.mul(&field, &root[1])).collect();
            product.iter_mut().zip(&q).for_each(|(term, row)| *term = term.sub(&field, &row.mul(&field, &root[0])));
            product
        });
        prop_assume!(q.iter().any(|row| !row.is_zero()));
        let all = |degree: usize| (0..3u16.pow(degree as u32 + 1)).map(|number| Poly::from([1, 3, 9].map(|unit| number / unit % 3).to_vec()));
        let divides = |a: &Poly<u16>, b: &Poly<u16>| b.div_rem(&field, a).unwrap().1.is_zero();
        let is_root = |[n, d]: &[Poly<u16>; 2]| {
            let cleared = q.iter().enumerate().map(|(j, row)| (j + 1..q.len()).fold(row.clone(), |row, _| row.mul(&field, d)));
            d.leading() == Some(1)
                && value(&field, &cleared.collect::<Vec<_>>(), n).is_zero()
                && !all(2).any(|g| g.degree() > Some(0) && divides(&g, n) && divides(&g, d))
        };
        let expected: Vec<_> = all(above).flat_map(|n| all(below).map(move |d| [n.clone(), d])).filter(is_root).collect();
        for algorithm in ALGORITHMS {
            let mut finder = RootFinder::new(field.clone()).algorithm(algorithm);
            let found = finder.rational_roots(&q, above, below).unwrap();
            prop_assert!(found.len() == expected.len() && expected.iter().all(|root| found.contains(root)), "{found:?}");
        }
    }
}

struct Planted;

impl FieldVisitor for Planted {
    type Output = ();

    fn visit<F: FiniteField>(self, field: F) {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        let order = field.order().to_u64().unwrap_or(u64::MAX);
        let mut random = |len| {
            Poly::new(
                &field,
                (0..len).map(|_| field.element_u64(rng.random_range(1..order)).unwrap()).collect(),
            )
        };
        // The longest passes the cut-off of fast products, which one field is enough to show.
        for len in [1, 9, if order == 2_013_265_921 { 150 } else { 20 }] {
            let (twice, other) = (random(len), random(len));
            let mut near = twice.clone();
            near.add_multiple(&field, field.one(), len * 2 / 3, &[field.one()]);
            let roots = [twice.clone(), near, other, Poly::zero(), random(len)];
            let cofactor = vec![random(len + 3), random(4), random(len + 9)];
            let q =
                roots.iter().chain([&twice]).fold(cofactor, |q, root| with_root(&field, &q, root));
            for algorithm in ALGORITHMS {
                let found = RootFinder::new(field.clone())
                    .algorithm(algorithm)
                    .polynomial_roots(&q, len - 1)
                    .unwrap();
                assert!(roots.iter().all(|root| found.contains(root)), "{} {len}", field.order());
                assert!(found.iter().all(|root| roots.contains(root)));
            }
        }
    }
}

#[test]
fn planted_roots_are_found_in_every_kind_of_field() {
    for order in
        ["1021", "1024", "1031", "2048", "3^7", "2^16", "2^64", "2013265921", "2^64-59", "2^127-1"]
    {
        FieldSpec::new(order.parse().unwrap()).unwrap().visit(Planted).unwrap();
    }
}

#[test]
fn a_fraction_is_a_series_root_and_no_polynomial_root() {
    let mut finder = RootFinder::new(Prime16::new(17).unwrap());
    let q = [Poly::from(vec![16]), Poly::from(vec![1, 15])];
    assert_eq!(finder.series_roots(&q, 6).unwrap().collect::<Vec<_>>(), [[1, 2, 4, 8, 16, 15]]);
    assert_eq!(finder.polynomial_roots(&q, usize::MAX), Ok(vec![]));
    assert!(matches!(finder.series_roots(&q, usize::MAX).err(), Some(RootError::Memory { .. })));
    assert_eq!(finder.polynomial_roots(&[Poly::zero()], 3), Err(RootError::Zero));
    assert!(matches!(
        finder.polynomial_roots(&[Poly::from(vec![17])], 3),
        Err(RootError::NotAnElement { .. })
    ));
}

/// In GF(p²) no shift from the prime field tells two of its own elements apart.
#[test]
fn roots_in_a_subfield_split_as_fast_as_others() {
    let field = gf::Counting::new(gf::OddExtension::new(251, 2).unwrap());
    let roots = [vec![1], vec![2]].map(Poly::from);
    let q = roots.iter().fold(vec![Poly::one(&field)], |q, root| with_root(&field, &q, root));
    assert_eq!(RootFinder::new(field.clone()).polynomial_roots(&q, 0).unwrap(), roots);
    assert!(field.multiplications() < 3000);
}

/// The algorithms give the same roots, so only their work shows which one ran.
#[test]
fn dividing_and_conquering_takes_fewer_multiplications() {
    // Long enough for sub-quadratic products to pay.
    const TERMS: usize = 8000;
    let field = gf::Counting::new(Prime16::new(257).unwrap());
    let row = |constant| {
        Poly::from(
            (0..TERMS).map(|i| (constant + (i * i % 257) as u16) % 257).collect::<Vec<u16>>(),
        )
    };
    let q = [0, 1, 5, 9, 2].map(row);
    let [one_by_one, halving, chosen] = ALGORITHMS.map(|algorithm| {
        let (mut finder, before) =
            (RootFinder::new(field.clone()).algorithm(algorithm), field.multiplications());
        assert!(finder.series_roots(&q, TERMS).unwrap().len() > 0);
        field.multiplications() - before
    });
    assert!(2 * halving < one_by_one && chosen == halving, "{one_by_one} {halving} {chosen}");
}
