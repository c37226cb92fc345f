"""What goes in comes out, and nothing is truncated or wrapped."""

import array
import ctypes
import itertools
import mmap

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


def memory_map(data):
    mapped = mmap.mmap(-1, len(data))
    mapped.write(data)
    return mapped


BYTE_BUFFERS = [
    lambda data: (ctypes.c_uint8 * len(data)).from_buffer_copy(data),
    lambda data: ctypes.create_string_buffer(data, len(data)),
    lambda data: memoryview((ctypes.c_uint8 * len(data)).from_buffer_copy(data)),
    lambda data: memoryview(ctypes.create_string_buffer(data, len(data))),
    lambda data: memoryview(data).cast("c"),
    memory_map,
]


@pytest.mark.parametrize("make", BYTE_BUFFERS)
def test_a_buffer_of_bytes_serves_wherever_bytes_do(make):
    assert list(CODE.decode(make(bytes(WORD)))[0].message) == MESSAGE
    assert list(CODE.encode(make(b"Hi"))) == CODE.encode(MESSAGE)
    assert CODE.decode_batch([make(bytes(WORD))]).messages.tolist() == [MESSAGE]
    assert CODE.decode(WORD, erasures=make(b"\0"))[0].errors == []

    stream = CODE.encode_frames(b"data", sync=b"GO", mask=b"\xf0\x81")
    framing = {"sync": make(b"GO"), "mask": make(b"\xf0\x81")}
    assert CODE.encode_frames(make(b"data"), **framing) == stream
    assert CODE.decode_frames(make(stream), **framing).data == b"data"

    word = mt.Code.standard("dvb", n=20).encode(b"data")
    assert mt.identify(make(word))[0] == mt.identify(word)[0]
    codec = mt.reedsolo.RSCodec(4)
    assert codec.encode(make(b"Hi")) == bytes(CODE.encode(MESSAGE))
    assert codec.decode(make(bytes(WORD)))[0] == b"Hi"


@pytest.mark.parametrize("item", [ctypes.c_uint8, ctypes.c_int32, ctypes.c_uint16.__ctype_be__])
def test_ctypes_arrays_of_numbers(item):
    words = (item * 6 * 2)(tuple(WORD), tuple(WORD))
    messages = (item * 2 * 3)(*[tuple(MESSAGE)] * 3)
    assert CODE.decode(words[0])[0].message == MESSAGE
    assert CODE.encode(messages) == [CODE.encode(MESSAGE)] * 3
    for rows in (words, memoryview(words)):
        assert CODE.decode_batch(rows).messages.tolist() == [MESSAGE] * 2
    with pytest.raises(ValueError, match="one dimension"):
        CODE.decode(words)


def test_a_stream_is_no_buffer_of_signed_or_wide_numbers():
    for item in (ctypes.c_int8, ctypes.c_uint16, ctypes.c_float):
        with pytest.raises(TypeError, match="uint8"):
            CODE.decode_frames((item * 6)())


@pytest.mark.parametrize(
    "make",
    [
        list,
        np.array,
        lambda mask: list(np.array(mask)),
        lambda mask: iter(np.array(mask)),
        lambda mask: [np.array(lost) for lost in mask],
        lambda mask: [mask[0], *np.array(mask[1:])],
        lambda mask: (ctypes.c_bool * len(mask))(*mask),
    ],
)
def test_any_booleans_are_a_mask(make):
    # Four erasures leave no room for an error, so only these positions give the message.
    mask = [False, False, True, True, True, True]
    word = bytes([*MESSAGE, 1, 2, 3, 4])
    assert CODE.decode(word, erasures=make(mask))[0].message == b"Hi"
    assert CODE.decode_frames(word * 2, erasures=make(mask * 2)).data == b"HiHi"
    assert CODE.decode_frames(word * 2, erasures=make(mask * 2)).distances == (0, 0)
    assert mt.reedsolo.RSCodec(4).decode(word, erase_pos=make(mask))[2] == bytes([2, 3, 4, 5])
    for call in (CODE.decode, CODE.decode_frames):
        with pytest.raises(ValueError, match="mask of erasures has 5 entries"):
            call(word, erasures=make(mask[1:]))


def test_a_mask_of_a_stream_counts_symbols():
    code = mt.Code(2**16, n=3, k=1, first_root=0)
    stream = b"\0\0\0\0" + code.encode_frames(b"Hi")[4:]
    assert code.decode_frames(stream, erasures=[True, True, False]).data == b"Hi"


def test_a_boolean_is_no_number():
    for truth in (True, np.True_, np.array(False)):
        for call in (
            lambda truth: CODE.decode(WORD, erasures=[truth, 3]),
            lambda truth: CODE.decode([truth, *WORD[1:]]),
            lambda truth: CODE.decode(WORD, radius=truth),
        ):
            with pytest.raises(TypeError, match="expected an integer"):
                call(truth)
    with pytest.raises(ValueError, match="mask"):
        mt.reedsolo.RSCodec(4).decode(WORD, erase_pos=[np.True_, 3])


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
