//! Criterion benchmarks, from the kernels up to the decoder.

use std::hint::black_box;

use benches::{BABY_BEAR, Minimisation, ROWS, dense_matrix, lattice};
use criterion::{BenchmarkId, Criterion, Throughput};
use multitrial::gf::{Backend, Binary8, Binary16, FiniteField, Prime16, Prime32};
use multitrial::polymat::{Points, Poly, Product};
use multitrial::rootfind::{Algorithm, RootFinder};
use multitrial::{Channel, Options, Standard};

fn random<F: FiniteField>(field: &F, len: usize) -> Vec<F::Elem> {
    Channel::new(len as u64).symbols(field).take(len).collect()
}

fn baby_bear() -> Prime32 {
    Prime32::new(BABY_BEAR).unwrap()
}

fn axpy<F: FiniteField>(criterion: &mut Criterion, field: &F, backend: Backend) {
    const LEN: usize = 2048;
    let mut row = random(field, LEN);
    let source = random(field, LEN + 1);
    let mut group = criterion.benchmark_group(format!("gf/axpy/{}", field.order()));
    group.throughput(Throughput::Elements(LEN as u64));
    group.bench_function(backend.name(), |b| {
        b.iter(|| field.axpy(&mut row, black_box(source[LEN]), &source))
    });
}

fn products<F: FiniteField>(criterion: &mut Criterion, field: &F) {
    let mut group = criterion.benchmark_group(format!("polymat/product/{}", field.order()));
    for len in [64, 256, 1024, 4096] {
        let a = random(field, len);
        let mut sum = random(field, 2 * len);
        for product in [Product::Schoolbook, Product::Karatsuba, Product::Fourier, Product::Auto] {
            let name = BenchmarkId::new(format!("{product:?}"), len);
            group.bench_function(name, |b| b.iter(|| product.add_to(field, &mut sum, 0, &a, &a)));
        }
    }
}

fn points(criterion: &mut Criterion) {
    let field = baby_bear();
    let points = Points::new(&field, (0..4096).collect()).unwrap();
    let input = random(&field, 4096);
    let mut output = vec![0; 4096];
    criterion.bench_function("polymat/evaluate/4096", |b| {
        b.iter(|| points.evaluate(&field, &mut output, &input))
    });
    criterion.bench_function("polymat/interpolate/4096", |b| {
        b.iter(|| points.interpolate(&field, &mut output, &input))
    });
}

fn minimisation(criterion: &mut Criterion) {
    let field = baby_bear();
    let mut group = criterion.benchmark_group("minimise");
    group.sample_size(10);
    for (size, degree) in [(8, 256), (8, 4096), (32, 256), (32, 4096)] {
        let work =
            Minimisation::new(field.clone(), lattice(&field, size, degree), vec![0; size], degree);
        group.bench_function(format!("{size}x{size}/{degree}"), |b| b.iter(|| work.reduce()));
    }
    for gap in [0, 1_000_000_000] {
        let work = Minimisation::new(
            field.clone(),
            dense_matrix(&field, 15, 50),
            (0..15).map(|j| j * gap).collect(),
            750,
        );
        group.bench_function(format!("15x15/gap-{gap}"), |b| b.iter(|| work.reduce()));
    }
}

fn roots(criterion: &mut Criterion) {
    let field = baby_bear();
    let mut group = criterion.benchmark_group("rootfind");
    // Q(0, Y) = Y (Y + 1) (Y + 2) has three simple roots.
    let q: Vec<_> = [0, 2, 3, 1]
        .into_iter()
        .map(|c| Poly::new(&field, [vec![c], random(&field, 1024 + c as usize)].concat()))
        .collect();
    for algorithm in [Algorithm::RothRuckenstein, Algorithm::DivideAndConquer] {
        let mut finder = RootFinder::new(field.clone()).algorithm(algorithm);
        group.bench_function(format!("{algorithm:?}"), |b| {
            b.iter(|| assert_eq!(finder.series_roots(&q, 1024).unwrap().len(), 3))
        });
    }
}

fn codes(criterion: &mut Criterion) {
    let code = Standard::Ccsds.byte_code(None, None).unwrap();
    let message = random(code.field(), code.dimension());
    criterion.bench_function("grs/encode/ccsds", |b| b.iter(|| code.encode(&message)));
    let mut group = criterion.benchmark_group("multitrial");
    group.sample_size(20);
    for row in ROWS {
        let mut work = row.workload(Backend::best(), Options::new());
        group.bench_function(row.name, |b| b.iter(|| work.run(1)));
    }
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    for backend in Backend::available() {
        axpy(criterion, &Binary8::new(8).unwrap().with_backend(backend).unwrap(), backend);
        axpy(criterion, &Binary16::new(16).unwrap().with_backend(backend).unwrap(), backend);
        axpy(criterion, &Prime16::new(257).unwrap().with_backend(backend).unwrap(), backend);
        axpy(criterion, &baby_bear().with_backend(backend).unwrap(), backend);
    }
    products(criterion, &baby_bear());
    products(criterion, &Binary16::new(16).unwrap());
    products(criterion, &Prime32::new(i32::MAX as u32).unwrap());
    points(criterion);
    minimisation(criterion);
    roots(criterion);
    codes(criterion);
    criterion.final_summary();
}
