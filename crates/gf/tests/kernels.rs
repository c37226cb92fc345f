//! Every back end of this processor against the portable one, at every length and alignment.

use gf::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Runs all kernels on seeded data, and returns everything that they wrote, margins included.
struct Transcript;

impl FieldVisitor for Transcript {
    type Output = Vec<Vec<u64>>;

    fn visit<F: FiniteField>(self, field: F) -> Self::Output {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let order = field.order().to_u64().unwrap_or(u64::MAX);
        // The extremes are where a missing reduction shows.
        let pool: Vec<F::Elem> = (0..6000)
            .map(|_| [0, order - 1, rng.random_range(0..order)][rng.random_range(0..8usize).min(2)])
            .map(|number| field.element_u64(number).unwrap())
            .collect();
        // A cache line's worth of elements holds every alignment, and four every kind of tail.
        let (mut transcript, line) = (Vec::new(), 64usize.div_ceil(size_of::<F::Elem>()));
        let mut record = |offset: usize, len: usize, kernel: &dyn Fn(&mut [F::Elem])| {
            let mut buffer = pool[..offset + len + line + 1].to_vec();
            kernel(&mut buffer[offset..offset + len]);
            transcript.push(buffer.into_iter().map(|a| field.number_u64(a)).collect());
        };
        for (len, offset) in
            (0..=4 * line + 20).flat_map(|len| (0..line).map(move |offset| (len, offset)))
        {
            let (src, c) = (&pool[1000 + offset * 7..][..len], pool[len + offset]);
            record(offset, len, &|dst| match (len + offset) % 4 {
                0 => field.scale(dst, c),
                1 => field.add_slice(dst, src),
                2 => field.sub_slice(dst, src),
                _ => field.mul_slice(dst, src),
            });
            record(offset, len, &|dst| field.axpy(dst, c, src));
        }
        for round in 0..600 {
            let most = match (size_of::<F::Elem>(), round % 20) {
                (9.., _) => 24,
                (8, _) => [24, 24, 24, 250][round % 4],
                (.., 0) => 2500,
                (.., 1..5) => 70,
                _ => 300,
            };
            let [len, a, b, skip, stride] = [(); 5].map(|()| rng.random_range(0..most));
            let (a, b) = (&pool[round..][..a], &pool[2 * round + 1000..][..b]);
            let offset = round % 64;
            record(offset, len, &|dst| field.axpy(dst, pool[round], b));
            record(offset, len, &|dst| field.convolve(dst, skip, a, b));
            record(offset, len, &|dst| field.combine_rows(dst, a, &pool[round..], stride));
            record(0, 1, &|dst| dst[0] = field.dot(a, b));
        }
        // Narrow rows have a kernel of their own, which leaves the last rows of a matrix to `axpy`.
        for (len, rows) in (0..=13).flat_map(|len| [0, 1, 2, 16, 41].map(|rows| (len, rows))) {
            let weights = &pool[70 * len..][..rows];
            for (stride, end) in [(len, len * rows), (len, pool.len()), (64, pool.len())] {
                record(rows, len, &|dst| field.combine_rows(dst, weights, &pool[..end], stride));
            }
        }
        record(0, 9, &|dst| field.convolve(dst, usize::MAX, &pool, &pool));
        record(0, 9, &|dst| field.combine_rows(dst, &pool, &pool, usize::MAX));
        transcript
    }
}

#[test]
fn back_ends_write_what_the_portable_one_writes() {
    for order in [
        "2^256-189",
        "2^65-49",
        "2^521-1",
        "2",
        "32",
        "256",
        "1024",
        "2^16",
        "2^40",
        "2^64",
        "2^127-1",
        "2^144-83",
        "2^145-151",
        "2^32+15",
        "2^64-59",
        "2^64-2^32+1",
        "17",
        "65521",
        "65537",
        "2^32-5",
    ] {
        let spec = FieldSpec::new(order.parse().unwrap()).unwrap();
        let run = |backend| spec.clone().with_backend(backend).visit(Transcript).unwrap();
        let expected = run(Backend::Portable);
        for backend in Backend::available().skip(1) {
            for (call, (got, expected)) in run(backend).iter().zip(&expected).enumerate() {
                assert_eq!(got, expected, "order {order}, {backend}, call {call}");
            }
        }
    }
}

struct WrappedProducts;

impl FieldVisitor for WrappedProducts {
    type Output = ();

    /// Operands longer than the transform are reduced, so that a·b and (a·b)·1 agree.
    fn visit<F: FiniteField>(self, field: F) {
        let transform = field.transform().unwrap();
        let mut rng = ChaCha8Rng::seed_from_u64(4);
        for len in (0..12).map(|depth| 1 << depth) {
            let [a, b]: [Vec<_>; 2] = [2 * len + 1, len / 2 + 1].map(|len| {
                (0..len).map(|_| field.element_u64(rng.random_range(0..65536)).unwrap()).collect()
            });
            let wrapped = |a: &[F::Elem], b: &[F::Elem]| {
                let [mut x, mut y, mut sum, mut scratch] =
                    [(); 4].map(|()| vec![field.zero(); len]);
                transform.forward(&mut x, a, &mut scratch);
                transform.forward(&mut y, b, &mut scratch);
                transform.multiply_add(&mut sum, &x, &y);
                transform.inverse(&mut sum, &mut scratch);
                sum
            };
            let mut product = vec![field.zero(); a.len() + b.len()];
            field.convolve(&mut product, 0, &a, &b);
            assert_eq!(wrapped(&a, &b), wrapped(&product, &[field.one()]));
            assert_eq!(wrapped(&a[..len], &[field.one()]), a[..len]);
        }
    }
}

#[test]
fn transforms_multiply_modulo_their_modulus() {
    let primes = ["2^62-2^16+1", "65537", "2013265921", "2^32-2^20+1", "2^64-2^32+1"];
    for order in ["2^16", "2^17", "2^31", "2^32", "2^64"].into_iter().chain(primes) {
        for backend in Backend::available() {
            let spec = FieldSpec::new(order.parse().unwrap()).unwrap().with_backend(backend);
            spec.visit(WrappedProducts).unwrap();
        }
    }
}

/// Transformed values that are all p − 1 give the largest unreduced sums.
#[test]
fn a_sum_of_many_terms_equals_its_products_one_at_a_time() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for prime in [193, 65537, 2_013_265_921, 2_147_483_137, 2_147_483_713, 4_294_966_657] {
        for backend in Backend::available() {
            let field = Prime32::new(prime).unwrap().with_backend(backend).unwrap();
            let transform = field.transform().unwrap();
            let mut values = vec![prime - 1; 200];
            values
                .extend((0..400).map(|_| [0, rng.random_range(0..prime)][rng.random_range(0..2)]));
            for len in (0..7).map(|depth| 1 << depth) {
                for (count, starts) in [0, 1, 2, 3, 8, 301].into_iter().zip([500, 100].repeat(3)) {
                    let terms = Vec::from_iter(
                        (0..count).map(|_| [(); 2].map(|()| rng.random_range(0..starts))),
                    );
                    let mut sum = values[180..][..len].to_vec();
                    let mut expected = sum.clone();
                    transform.multiply_add_terms(&mut sum, &values, &terms);
                    for &[a, b] in &terms {
                        transform.multiply_add(&mut expected, &values[a..], &values[b..]);
                    }
                    assert_eq!(sum, expected, "{prime}, {backend}, {count} terms of {len}");
                }
            }
        }
    }
}
