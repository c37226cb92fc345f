"""What goes in comes out, and nothing is truncated or wrapped."""

import array
import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import multitrial as mt

CODE = mt.Code(256, n=6, k=2, first_root=0)
MESSAGE = [72, 105]
WORD = [0, *CODE.encode(MESSAGE)[1:]]


def unaligned(word):
    return np.frombuffer(b"\0" + np.array(word, np.uint32).tobytes(), np.uint32, offset=1)


@pytest.mark.parametrize(
    "make",
    [
        bytes,
        bytearray,
        list,
        tuple,
        unaligned,
        *(lambda word, t=t: np.array(word, t) for t in [*"BhHiQqO", ">u2", ">i8"]),
        lambda word: np.repeat(np.array(word, np.uint8), 3)[::3],
        lambda word: np.array(word[::-1])[::-1],
    ],
)
def test_a_container_comes_back(make):
    word = make(WORD)
    message = CODE.decode(word)[0].message
    for result, expected in ((message, MESSAGE), (CODE.encode(message), CODE.encode(MESSAGE))):
        assert type(result) is type(word)
        assert getattr(result, "dtype", None) == getattr(word, "dtype", None)
        assert list(result) == expected
    assert CODE.decode_batch([word, word]).messages.tolist() == [MESSAGE] * 2


def test_other_containers():
    assert CODE.decode(memoryview(bytes(WORD)))[0].message == bytes(MESSAGE)
    assert CODE.decode(iter(WORD))[0].message == MESSAGE
    assert CODE.decode(array.array("H", WORD))[0].message == MESSAGE
    assert CODE.encode([b"Hi", b"Hi"]) == [CODE.encode(b"Hi")] * 2
    assert CODE.encode(np.array(MESSAGE, np.int8)).tolist() == CODE.encode(MESSAGE)
    wide = mt.Code(2**127 - 1, n=2, k=2).encode(np.array([2**63, 2**63], np.uint64))
    assert wide.tolist() == [2**64, 3 * 2**63]


def test_batches_of_any_layout():
    words = np.array([WORD, [1, 2, 3, 4, 5, 7], WORD[::-1]], np.uint8)
    frozen = np.broadcast_to(words, words.shape)
    expected = [CODE.decode(word) for word in words]
    assert [len(found) for found in expected] == [1, 0, 0]
    for layout in (frozen, np.asfortranarray(words), np.repeat(words, 2, 0)[::2], words.tolist()):
        batch = CODE.decode_batch(layout)
        assert list(batch) == batch[:] == expected
        assert batch[-1] == expected[2]
        assert (batch.counts.tolist(), batch.distances.tolist()) == ([1, 0, 0], [1, -1, -1])
        assert batch.messages.tolist() == [MESSAGE, [1, 2], WORD[:-3:-1]]
        assert batch.codewords[0].tolist() == CODE.encode(MESSAGE)
    for nothing in (words[:0], []):
        assert CODE.decode_batch(nothing).messages.shape == (0, 2)
    assert CODE.encode(np.zeros((0, 2), int)).shape == (0, 6)
    with pytest.raises(IndexError):
        batch[3]


def test_every_way_to_erase():
    mask, word = [False, True, False, True, False, False], np.array(WORD)
    word[mask] = 999
    expected = CODE.decode([None if lost else x for x, lost in zip(WORD, mask, strict=True)])
    assert (expected[0].message, expected[0].errors) == (MESSAGE, [0])
    for erasures in ([3, 1], {1, 3}, np.array([1, 3]), range(1, 4, 2), mask, np.array(mask)):
        assert CODE.decode(word, erasures=erasures) == expected
    assert CODE.decode(np.ma.array(word, mask=mask)) == expected
    assert CODE.decode_batch([word, word], erasures=[mask, mask])[1] == expected
    assert CODE.decode_batch(np.ma.array([word, word], mask=[mask, mask]))[1] == expected
    assert CODE.decode([None] * 6).radius is None


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda: CODE.decode([1.0] * 6), TypeError, "position 0 of the word.*float"),
        (lambda: CODE.decode(np.ones(6)), TypeError, "float64"),
        (lambda: CODE.decode(np.ones(6, bool)), TypeError, "bool"),
        (lambda: CODE.decode("abcdef"), TypeError, "not str"),
        (lambda: CODE.decode(set(range(6))), TypeError, "not set"),
        (lambda: CODE.decode(6), TypeError, "not int"),
        (lambda: CODE.decode([0, 256, 0, 0, 0, 0]), ValueError, "256 at position 1"),
        (lambda: CODE.decode(np.array([0, 0, -1, 0, 0, 0], np.int8)), ValueError, "2.*negative"),
        (lambda: CODE.decode([2**64] * 6), ValueError, "18446744073709551616 at"),
        (lambda: CODE.decode([10**9999] * 6), ValueError, "1024 bits"),
        (lambda: CODE.decode(b""), ValueError, "has 0 symbols"),
        (lambda: CODE.decode(np.zeros((1, 6), int)), ValueError, r"shape \(1, 6\)"),
        (lambda: CODE.decode(np.array(6)), ValueError, r"shape \(\)"),
        (lambda: CODE.decode(WORD, erasures=[6]), ValueError, "no position 6"),
        (lambda: CODE.decode(WORD, erasures=[-1]), ValueError, "erasures.*negative"),
        (lambda: CODE.decode(WORD, erasures=[True]), ValueError, "mask"),
        (lambda: CODE.decode(WORD, radius=2**64), ValueError, "too large"),
        (lambda: CODE.decode(WORD, radius=5), ValueError, "largest radius"),
        (lambda: CODE.decode(WORD, method="fast"), ValueError, "'multi-trial'"),
        (lambda: CODE.decode(WORD, radious=1), TypeError, "radious"),
        (lambda: CODE.decode_batch(np.zeros((2, 3), int)), ValueError, "row of 6"),
        (lambda: CODE.decode_batch([WORD, WORD[1:], [0, *WORD]]), ValueError, "row 1.*has 5"),
        (lambda: CODE.decode_batch([WORD, [300] * 6]), ValueError, "row 1: 300"),
        (lambda: CODE.decode_batch([WORD], erasures=[1]), ValueError, "shape"),
        (lambda: CODE.decode_batch([WORD], threads=0), ValueError, "threads"),
        (lambda: CODE.encode([1, None]), ValueError, "erased"),
        (lambda: mt.Code(257, n=6, k=2).encode(b"Hi"), ValueError, "bytes cannot"),
        (lambda: mt.Code(12, n=6, k=2), ValueError, "prime or a power"),
        (lambda: mt.Code(17.0, n=6, k=2), TypeError, "float"),
        (lambda: mt.Code(17, n=-6, k=2), ValueError, "n: -6 is negative"),
        (lambda: mt.Code(17, n=6), ValueError, "dimension"),
        (lambda: mt.Code(17, n=6, k=2, size=1), TypeError, "size"),
        (lambda: mt.Code(2**61 - 1, n=2**31, k=2), ValueError, "limit"),
        (lambda: mt.Code(256, n=6, k=2, modulus="x^8 + 1"), ValueError, "reducible"),
        (lambda: mt.Code.standard("cd"), ValueError, "ccsds"),
        (lambda: mt.fit([(1, 2), (1, 3)], 17, k=1), ValueError, "the same"),
        (lambda: mt.fit([(1, 2, 3)], 17, k=1), ValueError, "has 3"),
        (lambda: mt.fit([(None, 2)], 17, k=1), ValueError, "no x"),
        (lambda: mt.reduce([[[1]], []], 7), ValueError, "row 1"),
        (lambda: mt.reduce([[[7]]], 7), ValueError, "outside the field"),
        (lambda: mt.reduce([[[1]]], 7, shift=[2**70]), ValueError, "overflow"),
        (lambda: mt.params(4, 5), ValueError, "k"),
    ],
)
def test_bad_input_names_its_cause(call, kind, cause):
    with pytest.raises(kind, match=cause):
        call()


def test_an_endless_word_ends():
    for word in (itertools.repeat(1), range(2**40)):
        with pytest.raises(ValueError, match="over"):
            CODE.decode(word)


ANYTHING = st.recursive(
    st.none() | st.integers(-2, 300) | st.integers() | st.floats() | st.binary() | st.text(),
    lambda inner: st.lists(inner, max_size=7) | st.lists(inner, min_size=6, max_size=6),
)


@settings(max_examples=300)
@given(ANYTHING, ANYTHING, ANYTHING)
def test_any_arguments_give_a_result_or_an_ordinary_exception(a, b, c):
    for call, kind in (
        (lambda: CODE.decode(a, erasures=b), mt.Decoding),
        (lambda: CODE.decode(WORD, radius=a, max_memory=b), mt.Decoding),
        (lambda: CODE.decode_batch(a, erasures=b), mt.Batch),
        (lambda: CODE.encode(a), (list, bytes)),
        (lambda: mt.Code(a, n=b, k=c), mt.Code),
        (lambda: mt.Code(256, points=a, k=b, modulus=c), mt.Code),
        (lambda: mt.fit(a, 257, k=b), mt.Decoding),
        (lambda: mt.reduce(a, 257, shift=b), mt.Reduced),
        (lambda: mt.params(a, b, radius=c), mt.Params),
    ):
        try:
            result = call()
        except (TypeError, ValueError) as error:
            assert str(error)
        else:
            assert isinstance(result, kind)
