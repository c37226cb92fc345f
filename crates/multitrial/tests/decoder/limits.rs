//! A limit that is raised without bound still refuses what no machine holds.

use multitrial::gf::Prime16;
use multitrial::gs_interp::Interpolator;
use multitrial::polymat::Poly;
use multitrial::rootfind::RootFinder;
use multitrial::{Dimensions, Limits, Options};

#[test]
fn saturated_estimates_are_past_every_limit() {
    let field = Prime16::new(17).unwrap();
    let mut interpolator =
        Interpolator::new(field.clone(), &[1, 2, 3, 4], 2).unwrap().max_bytes(u64::MAX);
    for size in [1 << 20, 1 << 31, usize::MAX] {
        assert!(interpolator.construct(size, size).is_err());
        assert!(interpolator.interpolate(size, size).is_err());
    }
    let q = [Poly::from(vec![1]), Poly::from(vec![1])];
    for terms in [1 << 50, usize::MAX] {
        assert!(
            RootFinder::new(field.clone()).max_bytes(u64::MAX).series_roots(&q, terms).is_err()
        );
    }
    let limits =
        Limits::new().max_length(usize::MAX).max_bytes(u64::MAX).max_multiplications(u64::MAX);
    let code = Dimensions::new(1 << 30, 1 << 28).unwrap();
    assert!(Options::new().limits(limits).radius(code.johnson_radius()).plan(code).is_err());
}
