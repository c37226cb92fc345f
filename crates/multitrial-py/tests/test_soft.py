"""Reliabilities, and words with alternatives."""

import itertools
import pickle

import numpy as np
import pytest

import multitrial as mt

CODE = mt.Code(8, n=7, k=3, first_root=1)
CODEWORDS = CODE.encode(np.array(list(itertools.product(range(8), repeat=3))))
BITS = CODEWORDS[..., None] >> np.array([2, 1, 0]) & 1
RATIOS = 1.5 * (1 - 2 * BITS[100:140] + np.random.default_rng(1).normal(0, 1.1, (40, 7, 3)))


def test_the_likeliest_codeword_and_its_probability():
    batch = CODE.decode_soft(RATIOS, effort=9)
    assert 10 < batch.counts.sum() < 40
    for ratios, found, row in zip(RATIOS, batch, batch.codewords, strict=True):
        likelihoods = np.exp(-(BITS * ratios).sum(axis=(1, 2)))
        probability = likelihoods.max() / likelihoods.sum()
        assert (bool(found), found.complete, found.radius) == (probability > 0.5, False, None)
        if found:
            assert np.array_equal(found[0].codeword, CODEWORDS[likelihoods.argmax()])
            assert np.array_equal(found[0].codeword, row)
            assert found[0].probability == pytest.approx(probability, abs=1e-3)
    again = pickle.loads(pickle.dumps(batch))
    assert list(again) == list(batch)
    assert [each.probability for found in again for each in found] == [
        each.probability for found in batch for each in found
    ]


def test_every_shape_and_form():
    expected = list(CODE.decode_soft(RATIOS, threads=1))
    symbols = np.arange(8)[:, None] >> np.array([2, 1, 0]) & 1
    weights = np.exp(-RATIOS @ symbols.T)
    rows = weights / weights.sum(axis=2, keepdims=True)
    listed = [[dict(enumerate(row)) for row in word] for word in rows]
    for words in (RATIOS.reshape(40, 21), np.asfortranarray(RATIOS), 1e-200 * weights, listed):
        assert list(CODE.decode_soft(words, threads=3)) == expected
        assert CODE.decode_soft(words[5]) == expected[5]
    assert CODE.decode_soft(RATIOS[:0]).messages.shape == (0, 3)
    assert len(CODE.decode_soft(RATIOS[0], all=True)) > 1
    assert CODE.decode_soft([0, 0, None, 0, None, None, {1: 0.6}])[0].message == [0, 0, 0]


@pytest.mark.parametrize(
    ("words", "keywords", "kind", "cause"),
    [
        (np.full((2, 21), [0] * 20 + [np.nan]), {}, ValueError, "word 0: position 6.*NaN"),
        ([[[1] * 8] * 7, [[1] * 8] * 6 + [[0] * 8]], {}, ValueError, "word 1: position 6.*zeros"),
        (-np.ones((7, 8)), {}, ValueError, "position 0 has the weight -1"),
        (np.ones((7, 4)), {}, ValueError, r"\(7, 3\) or \(21,\), or \(7, 8\)"),
        (np.ones((7, 8)), {"soft": "bits"}, ValueError, "shape"),
        (np.ones(21, complex), {}, TypeError, "real"),
        ([{1: 0.5}] * 6, {}, ValueError, "6 positions"),
        ([{1.5: 0.5}] * 7, {}, TypeError, "position 0"),
        (np.ones(21), {"effort": 10}, ValueError, "0 to 9"),
        (np.ones(21), {"method": "lee-osullivan"}, ValueError, "koetter-vardy"),
        (np.ones(21), {"shortcuts": False}, TypeError, "limits"),
    ],
)
def test_bad_reliabilities(words, keywords, kind, cause):
    with pytest.raises(kind, match=cause):
        CODE.decode_soft(words, **keywords)


@pytest.mark.parametrize("unsigned", [np.uint8, np.uint16, ">u4", np.uint64])
def test_unsigned_numbers_are_weights_but_no_ratios(unsigned):
    ratios = (255 * BITS[100]).astype(unsigned)
    for words in (ratios, ratios.ravel(), [ratios, ratios], memoryview(ratios)):
        with pytest.raises(TypeError, match="ratios need a sign"):
            CODE.decode_soft(words)
    assert np.array_equal(CODE.decode_soft((128.0 - ratios) / 16)[0].codeword, CODEWORDS[100])
    weights = (1 + 99 * np.eye(8)[CODEWORDS[100]]).astype(unsigned)
    assert np.array_equal(CODE.decode_soft(weights)[0].codeword, CODEWORDS[100])


@pytest.mark.filterwarnings("error")
def test_ratios_without_a_negative_value_get_a_warning():
    for words in (9 * BITS[100], np.abs(RATIOS), np.zeros(21), [np.inf] * 21):
        with pytest.warns(RuntimeWarning, match="no ratio is negative"):
            CODE.decode_soft(words)
    with pytest.warns(RuntimeWarning):
        assert CODE.decode_soft([9] * 21)[0].message.tolist() == [0, 0, 0]
    # One zero word among others is ordinary, and so are positive weights and an empty batch.
    assert CODE.decode_soft(9 - 18 * BITS[:2]).counts.tolist() == [1, 1]
    assert CODE.decode_soft(np.eye(8)[CODEWORDS[100]])
    assert len(CODE.decode_soft(RATIOS[:0])) == 0


def test_recovery_vectors(vectors):
    for case in vectors("recovery"):
        if "list" not in case:
            points = [map(int, line.split()) for line in case["input"].splitlines()]
            found = mt.fit(points, 2**61 - 1, k=5, alternatives=True)
            expected = case["want"][0]["candidates"]
        else:
            code = mt.Code(
                case["field"], **{key: case[key] for key in ("k", "points", "multipliers")}
            )
            word = [set(cell) if isinstance(cell, list) else cell for cell in case["received"]]
            found, expected = code.decode(word, radius=case["radius"], all=True), case["list"]
        assert [each.message for each in found] == [each["message"] for each in expected]


def test_alternatives_only_where_they_mean_something():
    with pytest.raises(ValueError, match="alternatives"):
        CODE.encode([1, {2, 3}, 4])
    with pytest.raises(ValueError, match="empty set"):
        CODE.decode([set()] * 7)
    plain, wider = CODE.decode([0] * 7)[0], CODE.decode([{0, 1}] + [0] * 6)[0]
    assert wider.log10_chance == pytest.approx(plain.log10_chance + np.log10(2))
