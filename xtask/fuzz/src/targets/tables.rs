//! Points and matrices.

use std::collections::HashSet;

use multitrial_text::{Source, read_matrix, read_points};

use crate::input::{Input, assert_elements};

const MAX_POINTS: usize = 50;
const MAX_DEGREE: u32 = 40;
const MAX_MEMORY: u64 = 1 << 20;

/// The settings are the field, the format, the flags, and 0 or 1 for points or 2 for a matrix.
pub(crate) const SEEDS: &[&[u8]] = &[
    b"0000Shares\nname,X (index),y\n\"a, b\",1,76\nc,2,?\nTotal,3,76",
    b"0000x;y\n1;5\n2;7\n4;11\n7;23",
    b"1001{1: 7, 2: 3|4, 1: 5}\n[(3, -1), (4, None)]",
    b"2000[{\"x\": 1, \"y\": a^3}, {'y': 2,\n'x': 3, 'tags': [1]}]",
    b"4100x y\n3ff 01\n2 ??",
    b"4240\x01\x00\x02\x03\x02\x00\xff\x01",
    b"1002[[[1],[6,0,3]],[[],[0,2]]]",
    b"1002A matrix\n[        1 3*x^2 + 6]\n[(x - 3)(x - 4)^2    2x]",
    b"2002matrix(GF(16)['x'], [[(z4 + 1)*x + z4, 0], [1, x^2]])\n# transform",
];

pub(crate) fn run(data: &[u8]) {
    let mut input = Input(data);
    let field = input.field();
    let spelling = input.spelling();
    let kind = input.below(3);
    if kind == 2 {
        let Ok(matrix) = read_matrix(input.whole(), field, MAX_DEGREE, MAX_MEMORY) else { return };
        assert!(matrix.rows().iter().all(|row| row.len() == matrix.column_count()));
        for entry in matrix.rows().iter().flatten() {
            assert!(entry.len() <= MAX_DEGREE as usize + 1);
            assert_elements(field, entry.as_slice());
        }
        return;
    }
    let Ok(points) = read_points(input.whole(), field, spelling, kind == 1, MAX_POINTS) else {
        return;
    };
    let count = points.xs.len();
    assert!(count <= MAX_POINTS && points.ys.len() == count);
    assert_eq!(points.xs.iter().collect::<HashSet<_>>().len(), count);
    assert_elements(field, points.xs.as_slice());
    assert_elements(field, points.ys.as_slice());

    // Written out plainly, the points read the same.
    let mut plain = String::new();
    for (index, (x, y)) in points.xs.iter().zip(points.ys.iter()).enumerate() {
        plain += &format!("{x} {y}\n");
        if points.erased.contains(&index) {
            plain += &format!("{x} ?\n");
        }
        for (_, other) in points.alternatives.iter().filter(|(at, _)| *at == index) {
            plain += &format!("{x} {other}\n");
        }
    }
    let again = read_points(Source::from_bytes(plain), field, Default::default(), true, usize::MAX);
    assert_eq!(again.unwrap(), points);
}
