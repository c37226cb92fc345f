//! Each fast algorithm against its definition, on both sides of every cut-off.

use gf::{Backend, Field, FieldSpec, FieldVisitor, FiniteField};
use polymat::{Points, Poly, PolyMatrix, Product};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy)]
enum Check {
    Products,
    Windows,
    Sparse,
    Division,
    Matrices,
    Points,
    Digits,
    FewPowers,
    Subspaces,
}

fn on_every_kind_of_field(check: Check) {
    for order in ["256", "2^12", "2^16", "257", "2013265921", "2^31-1", "2^64-59", "2^64-2^32+1"] {
        for backend in [Backend::Portable, Backend::best()] {
            FieldSpec::new(order.parse().unwrap())
                .unwrap()
                .with_backend(backend)
                .visit(check)
                .unwrap();
        }
    }
}

impl FieldVisitor for Check {
    type Output = ();

    fn visit<F: FiniteField>(self, field: F) {
        let mut cases = Cases { field, rng: ChaCha8Rng::seed_from_u64(1) };
        match self {
            Self::Products => cases.products(),
            Self::Windows => cases.windows(),
            Self::Sparse => cases.sparse(),
            Self::Division => cases.division(),
            Self::Matrices => cases.matrices(),
            Self::Points => cases.points(),
            Self::Digits => cases.digits(),
            Self::FewPowers => cases.few_powers(),
            Self::Subspaces => cases.subspaces(),
        }
    }
}

/// Distinct powers of one element, from its third on, if the field has so many.
fn progression<F: FiniteField>(field: &F, len: usize) -> Option<Vec<F::Elem>> {
    (2..40).filter_map(|number| field.element_u64(number)).find_map(|ratio| {
        let powers =
            std::iter::successors(Some(field.pow(ratio, 3)), |&x| Some(field.mul(x, ratio)));
        let list = Vec::from_iter(powers.take(len));
        list.iter().skip(1).all(|&x| x != list[0]).then_some(list)
    })
}

struct Cases<F> {
    field: F,
    rng: ChaCha8Rng,
}

impl<F: FiniteField> Cases<F> {
    /// Half the lengths lie next to a power of two.
    fn len(&mut self, most_bits: u32) -> usize {
        let power = 1 << self.rng.random_range(1..=most_bits);
        self.rng.random_range(if self.rng.clone().random() {
            0..power
        } else {
            power - 2..power + 3
        })
    }

    fn elements(&mut self, len: usize) -> Vec<F::Elem> {
        let Some(order) = self.field.order().to_u64() else {
            let (field, is_largest) = (&self.field, self.rng.random_ratio(1, 4));
            let mut element = || match is_largest {
                true => field.neg(field.one()),
                false => field.pow(field.embed(self.rng.random()), 17),
            };
            return (0..len).map(|_| element()).collect();
        };
        let least = if self.rng.random_ratio(1, 8) { order - 1 } else { 0 };
        (0..len)
            .map(|_| self.field.element_u64(self.rng.random_range(least..order)).unwrap())
            .collect()
    }

    fn poly(&mut self, most_bits: u32) -> Poly<F::Elem> {
        let len = self.len(most_bits);
        let coefficients = self.elements(len);
        Poly::new(&self.field, coefficients)
    }

    fn plain_product(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        let mut product = Poly::zero();
        for (power, &c) in a.coefficients().iter().enumerate() {
            product.add_multiple(&self.field, c, power, b.coefficients());
        }
        product
    }

    fn products(&mut self) {
        for round in 0..150 {
            let (a, b) = match round {
                0..4 => (self.elements(1025 + 600 * round), self.elements(2049)),
                _ => (self.poly(11).into_coefficients(), self.poly(11).into_coefficients()),
            };
            // Packed rows have zeros at regular places, which the chooser counts on.
            let zero = self.field.zero();
            let thinned = |list: Vec<F::Elem>, period: usize| -> Vec<_> {
                let keeps = |i: usize| round % 3 < 2 || i % period < 2;
                list.into_iter().enumerate().map(|(i, c)| if keeps(i) { c } else { zero }).collect()
            };
            let (a, b) = (thinned(a, 3 + round % 11), thinned(b, 5));
            let (skip, len) =
                if round % 2 == 0 { (0, a.len() + b.len()) } else { (self.len(11), self.len(12)) };
            let start = self.elements(len);
            let run = |product: Product| {
                let mut dst = start.clone();
                product.add_to(&self.field, &mut dst, skip, &a, &b);
                dst
            };
            let expected = run(Product::Schoolbook);
            for product in [Product::Auto, Product::Karatsuba, Product::Fourier] {
                assert!(
                    run(product) == expected,
                    "{product:?} {} {} {skip} {len}",
                    a.len(),
                    b.len()
                );
            }
        }
    }

    /// Windows that are shorter than a factor, around the length at which Karatsuba's split begins.
    fn windows(&mut self) {
        let limit =
            if size_of::<F::Elem>() == 1 { 1024 } else { (16 * self.field.lanes()).max(32) };
        let lens = [limit, limit + 1, limit + 2, 2 * limit + 3];
        for (short, len) in lens.into_iter().flat_map(|short| lens.map(|len| (short, len))) {
            let (a, b, start) =
                (self.elements(short), self.elements(short + len), self.elements(len));
            for skip in [0, 1, short / 2, short - 1, short + 1, short + len / 2] {
                let [expected, auto, karatsuba] =
                    [Product::Schoolbook, Product::Auto, Product::Karatsuba].map(|product| {
                        let mut dst = start.clone();
                        product.add_to(&self.field, &mut dst, skip, &a, &b);
                        dst
                    });
                assert!(auto == expected && karatsuba == expected, "{short} {skip} {len}");
            }
        }
    }

    /// A long factor with few terms, on both sides of the density at which it is cut into pieces.
    fn sparse(&mut self) {
        for terms in [0, 1, 2, 20, 33, 34, 35, 90] {
            let (mut a, b) = (vec![self.field.zero(); 1120], self.elements(1200));
            for (index, term) in self.elements(terms).into_iter().enumerate() {
                a[if index < 2 { 1119 * index } else { self.rng.random_range(0..1120) }] = term;
            }
            for (skip, len) in [(0, 2400), (0, 1100), (700, 1100), (1200, 1200)] {
                let start = self.elements(len);
                let [expected, auto] = [Product::Schoolbook, Product::Auto].map(|product| {
                    let mut dst = start.clone();
                    product.add_to(&self.field, &mut dst, skip, &a, &b);
                    dst
                });
                assert!(auto == expected, "{terms} {skip} {len}");
            }
        }
    }

    /// Fewer and shorter cases than `products` and `matrices`, for slow fields.
    fn digits(&mut self) {
        assert!(Product::is_quasi_linear(&self.field));
        for round in 0..16 {
            let (a, b) = (self.poly(7), self.poly(8));
            let (skip, len) = if round % 2 == 0 { (0, 400) } else { (self.len(6), self.len(7)) };
            let start = self.elements(len);
            let [expected, auto, fourier] = [Product::Schoolbook, Product::Auto, Product::Fourier]
                .map(|product| {
                    let mut dst = start.clone();
                    product.add_to(&self.field, &mut dst, skip, a.coefficients(), b.coefficients());
                    dst
                });
            assert!(auto == expected && fourier == expected, "{:?}, {round}", self.field.order());
        }
        self.cancelling_product();
    }

    /// Sets too long for a table, with each number of powers at which the way changes.
    fn few_powers(&mut self) {
        let (field, len) = (self.field.clone(), 9000 / size_of::<F::Elem>().isqrt());
        let counted = (1..).map_while(|number| field.element_u64(number));
        let few = (len.ilog2() as usize).pow(2);
        for list in [progression(&field, len).unwrap(), counted.take(len).collect()] {
            let points = Points::new(&field, list.clone()).unwrap();
            assert!(points.vanishing() == &Poly::from_roots(&field, &list));
            for i in [0, 1, len / 2, len - 1] {
                let others = list.iter().filter(|&&x| x != list[i]);
                let product = others
                    .fold(points.weights()[i], |all, &x| field.mul(all, field.sub(list[i], x)));
                assert_eq!(product, field.one());
            }
            for count in [1, 2, 16, 17, 32, 33, 65, few, few + 1, 257, 513, 4 * few, 4 * few + 1] {
                let (coefficients, mut terms) = (self.elements(count), self.elements(len - count));
                let (mut values, mut sums) = (list.clone(), coefficients.clone());
                points.evaluate(&field, &mut values, &coefficients);
                let poly = Poly::new(&field, coefficients);
                for i in (0..len).rev().step_by(97) {
                    assert_eq!(values[i], poly.evaluate(&field, list[i]), "{count}, {i}");
                }
                points.power_sums(&field, &mut sums, &terms);
                let ones = vec![field.one(); len];
                for sum in sums {
                    assert_eq!(sum, field.dot(&terms, &ones), "{count}");
                    field.mul_slice(&mut terms, &list);
                }
            }
        }
    }

    fn division(&mut self) {
        for _ in 0..80 {
            let (a, b, len) = (self.poly(12), self.poly(11), self.len(11));
            let field = &self.field;
            match a.div_rem(field, &b) {
                None => assert!(b.is_zero()),
                Some((quotient, remainder)) => {
                    assert!(remainder.degree() < b.degree());
                    assert_eq!(self.plain_product(&quotient, &b).add(field, &remainder), a);
                }
            }
            let mut series = a.clone();
            if series.divide_series(field, b.coefficients(), len) {
                let mut error = self.plain_product(&series, &b).sub(field, &a);
                error.truncate(field, len);
                assert!(error.is_zero() && series.coefficients().len() <= len);
            } else {
                assert!(field.is_zero(b.evaluate(field, field.zero())) && series == a);
            }
        }
    }

    fn matrices(&mut self) {
        for round in 0..30 {
            let [rows, inner, columns] = [(); 3].map(|()| self.rng.random_range(0..5));
            let mut matrix = |rows, columns| {
                PolyMatrix::from_fn(rows, columns, |_, _| {
                    let (entry, power) = (
                        self.elements(
                            [0, 1, 40 * round, 40 * round][self.rng.clone().random_range(0..4)],
                        ),
                        self.len(5),
                    );
                    let mut poly = Poly::zero();
                    poly.add_multiple(&self.field, self.field.one(), power, &entry);
                    poly
                })
            };
            let (a, b) = (matrix(rows, inner), matrix(inner, columns));
            let (start, len, field) = (self.len(10), self.len(10), &self.field);
            let expected = PolyMatrix::from_fn(rows, columns, |i, j| {
                let terms = (0..inner).map(|l| self.plain_product(&a[i][l], &b[l][j]));
                terms.fold(Poly::zero(), |sum, term| sum.add(field, &term))
            });
            assert!(a.mul(field, &b).unwrap() == expected);
            let window = PolyMatrix::from_fn(rows, columns, |i, j| {
                let coefficients = expected[i][j].coefficients().iter().skip(start).take(len);
                Poly::new(field, coefficients.copied().collect())
            });
            assert!(a.mul_window(field, &b, start..start + len).unwrap() == window);
        }
        self.cancelling_product();
    }

    /// (a, 1) · (b, c − ab) = c.
    fn cancelling_product(&mut self) {
        let [a, b, c] =
            [900, 700, 500].map(|len| Poly::new(&self.field.clone(), self.elements(len)));
        let field = &self.field;
        let right = vec![vec![b.clone()], vec![c.sub(field, &a.mul(field, &b))]];
        let left = PolyMatrix::from_rows(vec![vec![a, Poly::one(field)]]).unwrap();
        let product = left.mul_cancelling(field, &PolyMatrix::from_rows(right).unwrap(), 500);
        assert_eq!(product.unwrap().entries(), [c]);
    }

    fn points(&mut self) {
        let order = self.field.order().to_u64().unwrap();
        let lens = [0, 1, 2, 17, 64, 65, 128, 129, 256, 257, 384, 385, 512, 513, 1024, 1100];
        let lists = lens.into_iter().filter(|&len| len <= order).flat_map(|len| {
            let counted = (0..len).map(|i| self.field.element_u64(i * 7 % order).unwrap());
            [counted.collect(), progression(&self.field, len as usize).unwrap_or_default()]
        });
        self.check_points(lists.collect());
    }

    /// From 0 and from 1, scaled, and then with the last point out of step.
    fn subspaces(&mut self) {
        let field = &self.field;
        let number = |t: u64| field.element_u64(t).unwrap();
        let lens = [16, 17, 32, 33, 64, 65, 128, 129, 255, 256, 257, 258, 512, 700];
        let lists = lens.into_iter().filter(|&len| len < 200 || size_of::<F::Elem>() <= 8);
        let lists = lists.flat_map(|len| {
            let scaled = (0..len).map(|t| field.mul(number(t), number(0x9d5))).collect();
            let [counted, stray] =
                [len, 2 * len + 1].map(|last| (1..len).chain([last]).map(number));
            [scaled, counted.collect(), stray.collect()]
        });
        let lists = lists.collect();
        // These count through a subspace twice.
        let twice = Points::new(field, (0..512).map(|t| number(t % 256)).collect()).unwrap_err();
        assert!(matches!(twice, polymat::PointsError::Repeated { first: 0, second: 256, .. }));
        self.check_points(lists);
    }

    fn check_points(&mut self, lists: Vec<Vec<F::Elem>>) {
        for list in lists {
            let (len, zero) = (list.len(), self.field.zero());
            let points = Points::new(&self.field, list.clone()).unwrap();
            assert_eq!(points.vanishing(), &Poly::from_roots(&self.field, &list));
            for count in [0, 3, len / 2, len, len + 5000 / (len + 1)] {
                let (coefficients, field) = (self.elements(count), &self.field);
                let poly = Poly::new(field, coefficients.clone());
                let (mut values, mut again, mut sums) =
                    (list.clone(), list.clone(), vec![zero; count.min(len)]);
                points.evaluate(field, &mut values, &coefficients);
                assert!(list.iter().map(|&x| poly.evaluate(field, x)).eq(values.iter().copied()));
                points.interpolate(field, &mut again, &values);
                assert_eq!(
                    Poly::new(field, again),
                    poly.div_rem(field, points.vanishing()).unwrap().1
                );
                points.power_sums(field, &mut sums, &values);
                for sum in sums {
                    assert_eq!(
                        sum,
                        values.iter().fold(zero, |total, &term| field.add(total, term))
                    );
                    field.mul_slice(&mut values, &list);
                }
            }
            if len > 2 {
                let repeated =
                    Points::new(&self.field, [&list[..], &list[1..2]].concat()).unwrap_err();
                assert!(
                    matches!(repeated, polymat::PointsError::Repeated { first: 1, second, .. } if second == len)
                );
            }
        }
    }
}

#[test]
fn all_products_agree() {
    on_every_kind_of_field(Check::Products);
}

#[test]
fn windows_of_products_agree() {
    on_every_kind_of_field(Check::Windows);
}

#[test]
fn products_with_few_terms_agree() {
    on_every_kind_of_field(Check::Sparse);
}

#[test]
fn division_undoes_multiplication() {
    on_every_kind_of_field(Check::Division);
}

#[test]
fn matrix_products_are_sums_of_products() {
    on_every_kind_of_field(Check::Matrices);
}

#[test]
fn point_sets_agree_with_horner() {
    on_every_kind_of_field(Check::Points);
}

#[test]
fn points_that_count_through_a_subspace_agree_with_horner() {
    for (order, backend) in [("2^12", Backend::Portable), ("2^16", Backend::best())]
        .into_iter()
        .chain(["2^20", "2^128"].map(|order| (order, Backend::best())))
    {
        let spec = FieldSpec::new(order.parse().unwrap()).unwrap().with_backend(backend);
        spec.visit(Check::Subspaces).unwrap();
    }
}

#[test]
fn large_primes_and_odd_extensions_multiply_by_their_digits() {
    let primes = ["2^32-5", "2^65-49", "2^127-1", "2^255-19", "2^256-189", "2^521-1", "2^1024-105"];
    for order in primes.into_iter().chain(["9", "3^8", "3^10", "5^5", "7^3", "251^2"]) {
        FieldSpec::new(order.parse().unwrap()).unwrap().visit(Check::Digits).unwrap();
    }
}

#[test]
fn binary_fields_of_up_to_32_bits_multiply_by_a_transform() {
    for order in ["2^17", "2^24", "2^31", "2^32"] {
        FieldSpec::new(order.parse().unwrap()).unwrap().visit(Check::Digits).unwrap();
    }
}

#[test]
fn a_long_progression_passes_from_tables_to_one_product() {
    for order in ["2^20", "3^7"] {
        FieldSpec::new(order.parse().unwrap()).unwrap().visit(Check::Points).unwrap();
    }
}

#[test]
fn long_point_sets_take_few_powers_without_their_tree() {
    for order in ["2^16", "2013265921", "2^64"] {
        FieldSpec::new(order.parse().unwrap()).unwrap().visit(Check::FewPowers).unwrap();
    }
}

#[test]
fn a_progression_may_fill_its_group_but_not_pass_it() {
    let field = gf::Prime16::new(17).unwrap();
    let powers = |len| Vec::from_iter((0..len).map(|i| field.pow(3, i + 2)));
    for len in 2..=16 {
        let points = Points::new(&field, powers(len)).unwrap();
        assert_eq!(points.vanishing(), &Poly::from_roots(&field, &powers(len)));
    }
    let repeated = Points::new(&field, powers(18)).unwrap_err();
    assert!(matches!(repeated, polymat::PointsError::Repeated { first: 0, second: 16, .. }));
}

#[test]
fn products_pass_the_end_of_a_fields_transform() {
    // 7681 has transforms of 512 points.
    let field = gf::Prime32::new(7681).unwrap();
    assert_eq!(field.transform().unwrap().max_len(), 512);
    Check::Products.visit(field);
}

#[test]
fn shapes_are_checked_and_kept() {
    let field = gf::Prime16::new(5).unwrap();
    let entry = |c: &[u16]| Poly::from(c.to_vec());
    let ragged = PolyMatrix::from_rows(vec![vec![entry(&[1])], vec![]]).unwrap_err();
    assert!(ragged.to_string().starts_with("row 1 has 0 entries"));
    let rows = vec![vec![entry(&[1, 0]), entry(&[0, 1, 3])], vec![entry(&[]), entry(&[2])]];
    let mut matrix = PolyMatrix::from_rows(rows).unwrap();
    assert!(matrix.mul(&field, &PolyMatrix::zeros(3, 1)).is_err());
    assert!(PolyMatrix::zeros(1 << 20, 0).mul(&field, &PolyMatrix::zeros(0, 1 << 20)).is_err());
    matrix.push_row()[1] = entry(&[4]);
    assert_eq!(matrix.to_string(), "[1  3*x^2 + x]\n[0          2]\n[0          4]");
    matrix.retain_rows(|row| row[0].is_zero());
    matrix.push_row();
    assert_eq!(matrix.to_string(), "[0  2]\n[0  4]\n[0  0]");
}

#[test]
fn points_must_be_distinct_elements() {
    use polymat::PointsError::*;
    let new = |points: &[u16]| Points::new(&gf::Prime16::new(17).unwrap(), points.to_vec());
    assert!(matches!(new(&[4, 1, 2, 1]), Err(Repeated { first: 1, second: 3, .. })));
    assert!(matches!(new(&[1, 18]), Err(NotAnElement { position: 1, .. })));
}

#[test]
fn strided_copies_take_every_mth_place() {
    let field = gf::Prime16::new(101).unwrap();
    for (stride, len, terms) in
        (0..10).flat_map(|s| (0..30).flat_map(move |len| (0..6).map(move |terms| (s, len, terms))))
    {
        let (poly, step) = (Poly::from(Vec::from_iter(1..=terms as u16)), stride.max(1));
        let mut slice = vec![100; len];
        poly.scatter(&mut slice, stride);
        let expected = |i| if i % step == 0 && i / step < terms { i / step + 1 } else { 100 };
        assert!(slice.iter().map(|&c| usize::from(c)).eq((0..len).map(expected)));
        let mut back = poly.clone();
        back.gather(&field, &slice, stride);
        assert!(back.coefficients().iter().eq((0..len.div_ceil(step)).map(|i| &slice[i * step])));
    }
}
