"""How a `Matrix` is made, shown, stored and refused."""

import copy
import itertools
import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import multitrial as mt
from multitrial.polymat import Matrix, interpolant_basis, matrix_generator, pade, roots

SQUARE = Matrix([["x^12 + 2*x", 0], [3, "x"]], 7)
SINGULAR = Matrix([["x", "x^2"], [1, "x"]], 7)
WIDE = Matrix([[1, 2, 3]], 7)
AES = Matrix([[1]], 256, modulus=0x11B)


def samples():
    return [SQUARE, AES, Matrix([], 9, columns=3), Matrix([[[0, 2**100], 0]], 2**127 - 1)]


def test_every_form_of_an_entry():
    entries = [
        [1, 0, 2, 0],
        (1, 0, 2),
        "2*x^2 + 1",
        "1 - 5x**2",
        b"\1\0\2",
        np.array([1, 0, 2], np.uint8),
        np.array([1, 0, 2], object),
        [np.int64(1), 0, 2],
    ]
    assert Matrix([entries], 7).tolist() == [[[1, 0, 2]] * len(entries)]
    constants = Matrix([[0, 3, np.uint8(4), np.array(5), "6", range(0)]], 7)
    assert constants.tolist() == [[[], [3], [4], [5], [6], []]]
    assert Matrix([["a^8*t + 3"]], 256).tolist() == [[[3, 0x1D]]]
    assert mt.reduce([["x^2 - 1"], ["x + 1"]], 7, form="popov").matrix == [[[1, 1]]]


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_every_form_of_the_rows():
    rows = [[1, 2], [3, 0]]
    array = np.array(rows)
    forms = [array, np.matrix(rows), array[..., None], map(iter, rows), memoryview(array)]
    for form in [*forms, array.astype(object), Matrix(rows, "GF(7)")]:
        assert Matrix(form, 7).tolist() == [[[1], [2]], [[3], []]]
    assert mt.reduce(SQUARE, 7) == mt.reduce(SQUARE.tolist(), 7)
    matrix = Matrix(array, 7)
    array[0, 0] = 5
    matrix.tolist()[0][0].append(1)
    assert matrix[0, 0] == [1]


def test_printing():
    assert str(SQUARE) == "[x^12 + 2*x  0]\n[         3  x]"
    assert repr(SQUARE) == "Matrix([['x^12 + 2*x', '0'],\n        ['3', 'x']], 7)"
    assert r"{rr} x^{12} + 2 x & 0 \\ 3 & x \end{array}" in SQUARE._repr_latex_()
    for sample in samples():
        assert eval(repr(sample)) == sample
    large = Matrix(np.ones((20, 20, 9), int), 7)
    assert (repr(large), large._repr_latex_()) == (
        "<Matrix over GF(7): 20 × 20, of degree 8>",
        None,
    )
    assert str(large).count("x^8") == 400


def test_equal_matrices_have_equal_fields_and_hashes():
    assert len({AES, Matrix([[[1, 0]]], "2^8", modulus="x^8 + x^4 + x^3 + x + 1")}) == 1
    assert Matrix([[1]], 256, modulus=0x11D) == Matrix([[1]], 256) != AES
    assert Matrix([[1]], 7) not in (Matrix([[1]], 11), Matrix([[2]], 7), [[[1]]], 1)


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
def test_pickles(protocol):
    assert pickle.loads(pickle.dumps(samples(), protocol)) == copy.deepcopy(samples()) == samples()
    assert b"_native" not in pickle.dumps(SQUARE, protocol)


def test_stored_pickles_open_and_later_ones_are_refused():
    stored = (Path(__file__).parent / "stored/polymat-1.pickle").read_bytes()
    assert pickle.loads(stored) == samples()
    state = pickle.BININT1 + b"\1" + pickle.BUILD
    later = pickle.dumps(SQUARE, 2).replace(state, pickle.BININT1 + b"\2" + pickle.BUILD)
    with pytest.raises(ValueError, match="stored in version 2"):
        pickle.loads(later)


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: Matrix([[1], [1, 2]], 7), ValueError, "row 1"),
        (lambda: Matrix([[1]], 7, columns=2), ValueError, "2 are needed"),
        (lambda: Matrix([[1, [0, 7]]], 7), ValueError, "outside the field"),
        (lambda: Matrix([[1, -1]], 7), ValueError, "row 0, column 1: -1 is negative"),
        (lambda: Matrix([[1.0]], 7), TypeError, "float"),
        (lambda: Matrix([[True]], 7), TypeError, "bool"),
        (lambda: Matrix([[[1, None]]], 7), ValueError, "erased"),
        (lambda: Matrix(np.ma.masked_equal([[1, 2]], 2), 7), ValueError, "erased"),
        (lambda: Matrix(np.ones((2, 2)), 7), TypeError, "float64"),
        (lambda: Matrix(np.ones((1, 1, 2, 2), int), 7), ValueError, "shape"),
        (lambda: Matrix(["12"], 7), TypeError, "str"),
        (lambda: Matrix([1, 2], 7), TypeError, "row 0"),
        (lambda: Matrix([["x + y"]], 7), ValueError, "second variable"),
        (lambda: Matrix([["x^9999999"]], 7), ValueError, "degree past"),
        (lambda: Matrix([[1]], 6), ValueError, "6"),
        (lambda: Matrix(SQUARE, 11), ValueError, r"over GF\(7\)"),
        (lambda: SQUARE + WIDE, ValueError, "2 × 2 matrix and a 1 × 3"),
        (lambda: SQUARE @ WIDE, ValueError, "2 columns"),
        (lambda: SQUARE + 1, TypeError, "unsupported"),
        (lambda: SQUARE * SQUARE, TypeError, "with @"),
        (lambda: SQUARE * 7, ValueError, "outside the field"),
        (lambda: AES - Matrix([[1]], 256), ValueError, "0x11b, and the other .* 0x11d"),
        (lambda: AES @ Matrix([[1]], 7), ValueError, "one field"),
        (lambda: AES.solve_left(Matrix([[1]], 7)), ValueError, "one field"),
        (lambda: AES.right_divmod(Matrix([[1]], 7)), ValueError, "one field"),
        (lambda: AES.relation_basis(Matrix([[1]], 7)), ValueError, "one field"),
        (lambda: SQUARE[2, 0], IndexError, "no row 2"),
        (lambda: SQUARE[0, -3], IndexError, "no column -3"),
        (lambda: SQUARE[0, 2**70], IndexError, "no column"),
        (lambda: SQUARE[0], TypeError, "a row and a column"),
        (lambda: SQUARE[0, 0.0], TypeError, "float"),
        (lambda: SQUARE.degrees(shift=[0]), ValueError, "1 entries"),
        (lambda: SQUARE.degrees(shift=[0, 2**63 - 1]), ValueError, "overflow"),
        (lambda: SQUARE.popov(shift=[0, 0.5]), TypeError, "shift"),
        (lambda: SQUARE.popov(shift=[0, True]), TypeError, "bool"),
        (lambda: SQUARE.popov(method="auto"), TypeError, "method"),
        (lambda: SQUARE.hermite(shift=[0, 0]), TypeError, "shift"),
        (lambda: SQUARE.left_kernel(form="smith"), ValueError, "no form"),
        (lambda: WIDE.left_kernel(shift=[0, 0, 0]), ValueError, "1 are needed"),
        (lambda: WIDE.approximant_basis([4]), ValueError, "1 orders for 3 columns"),
        (lambda: WIDE.approximant_basis(-1), ValueError, "negative"),
        (lambda: WIDE.determinant(), ValueError, "square"),
        (lambda: WIDE.inverse_series(3), ValueError, "square"),
        (lambda: SQUARE.inverse_series(3), ValueError, "singular at X = 0"),
        (lambda: SINGULAR.solve_left(SQUARE), ValueError, "singular"),
        (lambda: SQUARE.right_divmod(SINGULAR), ValueError, "divisor is singular"),
        (lambda: SQUARE.relation_basis(SINGULAR), ValueError, "modulus is singular"),
        (lambda: WIDE.right_divmod(SQUARE), ValueError, "must be 3 × 3"),
        (lambda: interpolant_basis([1, 2], [[1]], 7), ValueError, "1 rows of values"),
        (lambda: interpolant_basis([1], [[1]], 7, orders=[1, 1]), ValueError, "2 orders"),
        (lambda: interpolant_basis([7], [[1]], 7), ValueError, "points is outside"),
        (lambda: interpolant_basis(["x"], [[1]], 7), ValueError, "constant"),
        (lambda: matrix_generator([], 7), ValueError, "empty"),
        (lambda: matrix_generator([[[1]], [[1, 2]]], 7), ValueError, "term 1: every term"),
        (lambda: matrix_generator([SQUARE], 7), ValueError, "constant"),
        (lambda: pade([7], 7, 1, 1), ValueError, "series is outside"),
        (lambda: roots([0, []], 7, 1), ValueError, "zero polynomial"),
        (lambda: roots("y - x", 7, 1), TypeError, "str"),
        (lambda: mt.Code(7, n=3, k=1).interpolate([1, 2], 1, 1), ValueError, "word"),
        (lambda: mt.Code(7, n=3, k=1).interpolate([1, 2, 7], 1, 1), ValueError, "outside"),
        (lambda: mt.Code(7, n=3, k=1).interpolate([1, 2, 3], 2, 1), ValueError, "s ≤ ℓ"),
    ],
)
def test_refusals_name_their_cause(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: Matrix([], 7, columns=2**40),
        lambda: Matrix([["x^1000000"] * 100], 2**521 - 1),
        lambda: Matrix([[1]] * 20000, 7) @ Matrix([[1] * 20000], 7),
        lambda: Matrix([[1]] * 20000, 7) * "x^1000000",
        lambda: str(Matrix([[[1] * 10**5]] + [[0]] * 10**4, 7)),
        lambda: Matrix([], 7, columns=10**6).right_kernel(),
        lambda: SQUARE.left_kernel(max_memory=10),
        lambda: SQUARE.popov(max_memory=10),
        lambda: SQUARE.approximant_basis(2**40),
        lambda: AES.inverse_series(2**62),
        lambda: interpolant_basis([1], [[1]], 7, orders=2**40),
        lambda: pade([1], 7, 2**63, 2**63),
        lambda: roots([1] * 10**5, 7, 1),
        lambda: mt.Code(7, n=3, k=1).interpolate([1, 2, 3], 10**6, 10**6),
    ],
)
def test_sizes_past_the_limits_are_refused(call):
    with pytest.raises(ValueError, match="limit"):
        call()


def test_endless_arguments_end():
    for call in (
        lambda: Matrix([itertools.repeat(1)], 7),
        lambda: SQUARE.popov(shift=itertools.repeat(0)),
        lambda: SQUARE.popov(shift=range(2**40)),
    ):
        with pytest.raises(ValueError, match="has over"):
            call()


ANYTHING = st.recursive(
    st.none() | st.integers(-1, 7) | st.integers() | st.floats() | st.text("x^+*12 ()", max_size=5),
    lambda inner: st.lists(inner, max_size=3),
)


@settings(max_examples=200)
@given(ANYTHING, ANYTHING)
def test_any_arguments_give_a_result_or_an_ordinary_exception(a, b):
    for call, kind in (
        (lambda: Matrix(a, 7).left_kernel(shift=b), Matrix),
        (lambda: Matrix([[a]], 7).invariant_factors(), list),
        (lambda: SQUARE[a, b], list),
        (lambda: a * SQUARE, Matrix),
        (lambda: interpolant_basis(a, b, 7), Matrix),
        (lambda: matrix_generator(a, 7), Matrix),
        (lambda: roots(a, 7, b), list),
    ):
        try:
            result = call()
        except (IndexError, TypeError, ValueError) as error:
            assert str(error)
        else:
            assert isinstance(result, kind)
