"""The operations of `multitrial.polymat`, against SageMath's answers and their definitions."""

import itertools
import json
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import multitrial as mt
from multitrial.polymat import Matrix, interpolant_basis, matrix_generator, pade, roots

# There is a field of each type that the native module holds.
FIELDS = [2, 7, 3**5, 2**12, 2**40, 2013265921, 2**61 - 1, 2**127 - 1, 2**521 - 1, 2**128]
FIELDS += [257**2, 2013265921**4, (2**127 - 1) ** 2]


def random_matrix(rng, rows, columns, terms, field):
    def entry():
        return [rng.randrange(field) for _ in range(terms)]

    return Matrix([[entry() for _ in range(columns)] for _ in range(rows)], field, columns=columns)


def diagonal(entries, field):
    size = len(entries)
    return Matrix(
        [[entry * (i == j) for j in range(size)] for i, entry in enumerate(entries)], field
    )


def is_zero(matrix):
    return all(degree is None for degree in matrix.degrees())


def plain(value):
    if isinstance(value, Matrix):
        return value.tolist()
    return [plain(item) for item in value] if isinstance(value, tuple) else value


def test_sagemaths_answers():
    lines = (Path(__file__).parent / "vectors/polymat.jsonl").read_text().splitlines()
    assert len(lines) == 60
    for case in map(json.loads, lines):
        field = case["field"]
        arguments = [
            Matrix(argument["matrix"], field) if isinstance(argument, dict) else argument
            for argument in case["arguments"]
        ]
        method = getattr(Matrix(case["matrix"], field), case["method"])
        assert plain(method(*arguments, **case["keywords"])) == case["want"], case


def test_arithmetic_is_that_of_integers_modulo_the_prime():
    rng = np.random.default_rng(1)
    a, b = rng.integers(0, 7, (2, 2, 3, 4))
    c = rng.integers(0, 7, (3, 2, 5))
    A, B, C = (Matrix(array, 7) for array in (a, b, c))
    product = [
        [sum(np.convolve(a[i, k], c[k, j]) for k in range(3)) % 7 for j in range(2)]
        for i in range(2)
    ]
    assert Matrix(product, 7) == A @ C
    assert Matrix((a + b) % 7, 7) == A + B
    assert Matrix((a - b) % 7, 7) == A - B
    assert Matrix(-a % 7, 7) == -A
    assert Matrix(a.transpose(1, 0, 2), 7) == A.T
    assert 3 * A == A * np.int64(3) == Matrix(3 * a % 7, 7)
    assert "x" * A == np.array([0, 1]) * A == A * [0, 1] == diagonal([[0, 1]] * 2, 7) @ A


def test_entries_slices_and_degrees():
    A = Matrix([["x^2", 0, 3], [0, 0, 0], [1, "x", [1, 2, 0]]], 7)
    assert (A.shape, A.field, A.modulus) == ((3, 3), 7, None)
    assert (A[0, 0], A[0, 1], A[-1, np.int8(-1)]) == ([0, 0, 1], [], [1, 2])
    assert A[0, :] == Matrix([["x^2", 0, 3]], 7)
    assert A[::-2, 1:].tolist() == [[[0, 1], [1, 2]], [[], [3]]]
    assert A[5:, :].shape == (0, 3)
    assert A.degrees() == [2, None, 1]
    assert A.degrees(shift=[-(2**60), 0, -5]) == [-5, None, 1]


@pytest.mark.parametrize("field", FIELDS, ids=lambda field: f"{field.bit_length()} bits")
def test_each_operation_meets_its_definition(field):
    rng = random.Random(field)
    A = random_matrix(rng, 4, 2, 4, field)
    # This matrix is nonsingular at 0, and is not column reduced.
    M = Matrix([[1, "x^3 + 1"], [0, 1]], field) + "x" * random_matrix(rng, 2, 2, 2, field)
    shift = [0, 9, -3, 10**12]
    # A field is the same whether its modulus is given or left to the default.
    assert is_zero(A - Matrix(A.tolist(), field, modulus=A.modulus))

    for method, form in [("weak_popov", "weak-popov"), ("popov", "popov"), ("hermite", "hermite")]:
        keywords = {} if form == "hermite" else {"shift": [4, 0]}
        basis, U = getattr(A, method)(transform=True, **keywords)
        assert basis == getattr(A, method)(**keywords) == (U @ A)[:2, :]
        assert is_zero((U @ A)[2:, :]) and len(U.determinant()) == 1
        assert basis.tolist() == mt.reduce(A.tolist(), field, form=form, **keywords).matrix

    kernel = A.left_kernel(shift=shift)
    assert kernel == U[2:, :].popov(shift=shift) == A.T.right_kernel(shift=shift).T
    assert A.left_kernel(shift=shift, form="weak-popov").popov(shift=shift) == kernel
    assert A.left_kernel(form="hermite") == kernel.hermite()

    powers = Matrix([["x^5", 0], [0, "x^2"]], field)
    assert A.approximant_basis([5, 2], shift=shift) == A.relation_basis(powers, shift=shift)
    assert A.approximant_basis(3) == A.approximant_basis(np.array([3, 3]))
    assert is_zero((A.relation_basis(M) @ A).right_divmod(M)[1])

    Q, R = A.right_divmod(M)
    assert Q @ M + R == A
    N, d = M.solve_left(A)
    assert d * A == N @ M and d[-1] == 1
    error = M.inverse_series(9) @ M - diagonal([1, 1], field)
    assert not any(any(entry[:9]) for row in error.tolist() for entry in row)
    smith = diagonal(M.invariant_factors(), field)
    assert Matrix([[M.determinant()]], field).popov()[0, 0] == smith.determinant()


def test_the_widest_fields_fit_the_stack_of_a_musl_thread():
    script = """
import threading, test_polymat
def work():
    for field in (2**512, 2**1024 - 105):
        test_polymat.test_each_operation_meets_its_definition(field)
        matrix = test_polymat.Matrix([["x + 1"]], field)
        print(len({matrix, eval(repr(matrix), vars(test_polymat))}), matrix[0, 0], matrix)
threading.stack_size(128 * 1024)
threading.Thread(target=work).start()
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parent)
    assert output.splitlines() == [b"1 [1, 1] [x + 1]"] * 2


def test_matrices_without_rows_or_columns():
    empty = Matrix([], 7, columns=2)
    identity = diagonal([1, 1], 7)
    assert Matrix(np.zeros((0, 2, 5), int), 7) == empty != Matrix([], 7)
    assert (empty.tolist(), empty.T.tolist()) == ([], [[], []])
    assert Matrix([[0, 0], [0, 0]], 7) == empty.T @ empty
    assert empty.right_kernel() == empty.T.left_kernel() == empty.T.approximant_basis(4) == identity
    assert identity.left_kernel() == empty.popov() == empty
    assert (Matrix([], 7).determinant(), empty.invariant_factors()) == ([1], [])
    assert identity.solve_left(empty) == (empty, [1])
    assert empty.right_divmod(identity) == (empty, empty)
    assert interpolant_basis([], [], 7, shift=[0, 0]) == identity


def test_interpolants_find_a_fraction_from_its_values():
    def value(x):
        return (x * x + 3) * pow(x + 1, -1, 101) % 101

    points = range(6)
    basis = interpolant_basis(points, [[100, value(x)] for x in points], 101)
    assert basis[0, :] == Matrix([["x^2 + 3", "x + 1"]], 101)
    # Near 1, X² is 1 + 2 (X − 1) + (X − 1)².
    twice = interpolant_basis([1, 0], [[[1, 2, 1], 1], ["x^2", 1]], 7, orders=[3, 2], shift=[0, 4])
    modulus = Matrix([["x^2 * (x - 1)^3"]], 7)
    assert twice == Matrix([["x^2"], [1]], 7).relation_basis(modulus, shift=[0, 4])


def test_pade_approximants():
    assert pade([1, 1, 2, 3, 5, 8], 101, 2, 3) == ([1], [1, 100, 100])
    assert pade("1 + x^2", 101, 1, 1) is None
    assert pade([], 2, 0, 0) == ([], [1])


def test_generators_of_sequences():
    assert matrix_generator([1, 1, 2, 3, 5, 8], 101) == Matrix([["x^2 - x - 1"]], 101)
    rng = np.random.default_rng(2)
    step, left, right = rng.integers(0, 2, (9, 9)), *rng.integers(0, 2, (2, 3, 9))
    sequence = []
    for _ in range(40):
        sequence.append(left @ right[:2].T % 2)
        left = left @ step % 2
    generator = matrix_generator(np.array(sequence[:18]), 2)
    assert generator == matrix_generator((Matrix(term, 2) for term in sequence), 2)
    assert generator == matrix_generator([term.tolist() for term in sequence[:18]], 2)
    assert 1 < len(generator.determinant()) <= 10
    for row, start in itertools.product(generator.tolist(), range(30)):
        terms = (c * sequence[start + k][i] for i, p in enumerate(row) for k, c in enumerate(p))
        assert not (sum(terms) % 2).any()


def test_the_roots_of_a_words_q_are_its_list():
    code = mt.Code(17, k=4, points=range(1, 17), multipliers=[3, 5] * 8)
    rng = random.Random(3)
    for _ in range(20):
        word = code.encode([rng.randrange(17) for _ in range(4)])
        for position in rng.sample(range(16), 8):
            word[position] = rng.randrange(17)
        q = code.interpolate(word, 2, 4)
        found = [f + [0] * (4 - len(f)) for f in roots(q, 17, 3)]
        assert len(q) == 5
        assert all(near.message in found for near in code.decode(word, radius=8, all=True))
    line = mt.Code(7, n=4, k=2)
    sent = line.encode([2, 1])
    assert line.interpolate([None, None, *sent[2:]], 1, 1) == line.interpolate(
        sent, 1, 1, erasures=[0, 1]
    )
    assert line.interpolate(sent, 1, 1) == [[5, 6], [1]]
    assert roots(line.interpolate([{2, 3}, {2, 4}, {2, 5}, {2, 6}], 1, 2), 7, 1) == [[2], [2, 1]]
    assert roots(["-x^2", 0, 1], 7, 1) == [[0, 1], [0, 6]]
    assert roots(["-x^2", 0, 1], 7, 0) == roots([1], 7, 2**60) == []
