"""`Code.from_galois`, and arrays of `galois`, beside that package."""

from functools import cache

import galois
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import multitrial as mt

FIELDS = [(17, None), (2**4, None), (2**6, 0x6D), (2**8, 0x11B), (3**3, None), (257, None)]


@cache
def field(order, modulus=None):
    # Compiling would take longer than all the tests.
    return galois.GF(order, irreducible_poly=modulus, compile="python-calculate")


@settings(max_examples=60)
@given(st.data())
def test_the_same_codewords_and_messages(data):
    GF = field(*data.draw(st.sampled_from(FIELDS)))
    n = data.draw(st.sampled_from([n for n in galois.divisors(GF.order - 1) if 2 < n < 22]))
    k, c = data.draw(st.integers(1, n - 1)), data.draw(st.integers(0, 20))
    alpha = GF.primitive_root_of_unity(n) ** data.draw(st.sampled_from(galois.totatives(n)))
    theirs = galois.ReedSolomon(n, k, field=GF, alpha=alpha, c=c)
    ours, seed = mt.Code.from_galois(theirs), data.draw(st.integers(0, 99))

    messages = GF.Random((3, k), seed=seed)
    words = ours.encode(messages)
    assert type(words) is GF
    assert np.array_equal(words, theirs.encode(messages))
    places = np.random.default_rng(seed).choice(n, theirs.t, replace=False)
    words[:, places] += GF.Random((3, theirs.t), low=1, seed=seed)
    batch = ours.decode_batch(words)
    assert type(batch.messages) is type(ours.decode(words[0])[0].message) is GF
    assert np.array_equal(batch.messages, messages)
    assert batch.distances.tolist() == [theirs.t] * 3


def test_fields_too_large_for_machine_integers():
    GF = galois.GF(2**89 - 1, primitive_element=3, verify=False)
    code, message = mt.Code(GF, n=6, k=2), GF([2**88, 5])
    word = code.encode(message)
    assert np.array_equal(word, galois.Poly(message, order="asc")(GF.Range(1, 7)))
    assert code.decode(list(word))[0].message == [2**88, 5]
    assert type(code.decode(word)[0].message) is GF


def test_another_field_is_refused():
    code, other = mt.Code(256, n=3, k=1), field(2**8, 0x11B)([1, 1, 1])
    for word in (other, list(other), field(17)([1, 1, 1])):
        with pytest.raises(ValueError, match="is over GF"):
            code.decode(word)
    with pytest.raises(TypeError, match="ReedSolomon"):
        mt.Code.from_galois(field(17))
    with pytest.raises(ValueError, match="systematic=True"):
        mt.Code.from_galois(galois.ReedSolomon(16, 4, field=field(17), systematic=False))


def test_polynomials_are_matrix_entries():
    GF = field(17)
    matrix = [[galois.Poly.Str("x^3", GF), 0], [galois.Poly([2, 1, 1], GF), GF(1)]]
    assert mt.reduce(matrix, GF) == mt.reduce([[[0, 0, 0, 1], []], [[1, 1, 2], [1]]], 17)
