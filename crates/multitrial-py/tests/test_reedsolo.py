"""`multitrial.reedsolo` beside the package that it stands in for."""

import array
import ctypes
import pickle
import random
from contextlib import suppress

import numpy as np
import pytest
import reedsolo
from hypothesis import given, settings
from hypothesis import strategies as st

from multitrial.reedsolo import ReedSolomonError, RSCodec

FIELDS = [
    {},
    {"prim": 0x187, "fcr": 120},
    {"prim": 0x11B, "generator": 3, "fcr": 1},
    {"nsize": 40, "fcr": 300},
    {"nsize": 300},
    {"c_exp": 4},
    {"c_exp": 6, "nsize": 30, "fcr": 1},
    {"c_exp": 5, "generator": 3},
    {"c_exp": 10, "prim": 0x409, "nsize": 50},
    {"c_exp": 12, "nsize": 60},
]


def same(ours, theirs):
    return type(ours) is type(theirs) and ours == theirs


@settings(max_examples=250)
@given(st.sampled_from(FIELDS), st.integers(1, 12), st.floats(0, 2.5), st.integers())
def test_the_same_results(field, nsym, blocks, seed):
    ours, theirs, draw = (
        RSCodec(nsym, **field),
        reedsolo.RSCodec(nsym, **field),
        random.Random(seed),
    )
    for name in ("nsym", "nsize", "fcr", "prim", "generator", "c_exp", "field_charac"):
        assert getattr(ours, name) == getattr(theirs, name)
    data = [draw.randrange(2**ours.c_exp) for _ in range(int(blocks * (ours.nsize - nsym)))]
    word = ours.encode(data)
    assert same(word, theirs.encode(data))

    erased, is_within = [], True
    for start in range(0, len(word), ours.nsize):
        lost = draw.randint(0, nsym)
        wrong = draw.randint(0, (nsym - lost) // 2) + (draw.random() < 0.15)
        is_within &= 2 * wrong + lost <= nsym
        places = draw.sample(range(start, min(start + ours.nsize, len(word))), lost + wrong)
        erased += places[:lost]
        for place in places:
            word[place] ^= draw.randrange(1, 2**ours.c_exp)
    assert ours.check(word) == theirs.check(word)

    for only_erasures in (False, True):
        arguments, expected = {"erase_pos": erased, "only_erasures": only_erasures}, None
        with suppress(reedsolo.ReedSolomonError, ZeroDivisionError):
            expected = theirs.decode(word, **arguments)
        try:
            found = ours.decode(word, **arguments)
        except ReedSolomonError:
            # The original now and then returns a codeword past half the distance.
            assert expected is None or not is_within
        else:
            assert all(map(same, found, expected))


def test_the_other_methods():
    ours, theirs = RSCodec(9, 40), reedsolo.RSCodec(9, 40, single_gen=False)
    for arguments in ({}, {"errors": 3}, {"erasures": 4}, {"errors": 1, "erasures": 9}):
        assert ours.maxerrata(**arguments) == theirs.maxerrata(**arguments)
    for arguments in ({"errors": 5}, {"erasures": 10}):
        with pytest.raises(ReedSolomonError):
            ours.maxerrata(**arguments)
    assert list(ours.chunk(b"abcde", 2)) == list(theirs.chunk(b"abcde", 2))
    word = ours.encode(b"hello", 4)
    assert word == theirs.encode(b"hello", 4)
    assert ours.decode(word, 4) == theirs.decode(word, 4)
    assert ours.decode(b"\0\1\0") == theirs.decode(b"\0\1\0")
    assert ours.encode(np.array([1, 2])) == ours.encode(b"\1\2") == ours.encode("\1\2")
    assert pickle.loads(pickle.dumps(ours)).encode(b"hello", 4) == word
    with pytest.raises(ValueError, match="nsym"):
        RSCodec(255)


ARRAYS = [
    *(lambda items, t=t: np.array(items, t) for t in ["u1", "<u2", ">u2", "i2", "u4", "i4", "u8"]),
    lambda items: np.repeat(np.array(items, "<u2"), 2)[::2],
    lambda items: array.array("H", items),
    lambda items: memoryview(array.array("H", items)),
    lambda items: (ctypes.c_uint16 * len(items))(*items),
]


@pytest.mark.parametrize("make", ARRAYS)
@pytest.mark.parametrize("field", [{}, {"c_exp": 12}])
def test_arrays_are_read_as_by_the_original(make, field):
    data = make([1, 0, 200, 7, 7, 255])
    assert same(RSCodec(8, **field).encode(data), reedsolo.RSCodec(8, **field).encode(data))


def test_wide_items_are_bytes():
    ours, theirs = RSCodec(4), reedsolo.RSCodec(4)
    data = np.arange(0, 60000, 100, dtype="<u2")
    assert ours.encode(data[:100]) == theirs.encode(data[:100])
    word = np.frombuffer(ours.encode(data[:100]), "<u2")
    assert ours.decode(word) == theirs.decode(word)
    # The original puts 251 items in a block, which is then too long for it to decode.
    assert theirs.decode(ours.encode(data))[0] == data.tobytes()
    with pytest.warns(RuntimeWarning, match="eight bytes"):
        assert ours.encode(np.array([1, 2], np.int64)) == theirs.encode(b"\1\2")


@pytest.mark.parametrize("nsym", [1, 4, 10, 11, 39])
@pytest.mark.parametrize("length", [0, 1, 29, 30, 31, 36, 37, 100])
def test_a_call_can_give_another_nsym(nsym, length):
    ours, data = RSCodec(10, 40), random.Random(length).randbytes(length)
    word = ours.encode(data, nsym)
    assert word == reedsolo.RSCodec(nsym, 40).encode(data)
    assert all(ours.check(word, nsym))
    for start in range(0, len(word), 40) if nsym > 1 else ():
        word[start] ^= 1
    assert ours.decode(word, nsym)[0] == reedsolo.RSCodec(10, 40).decode(word, nsym)[0] == data
    with pytest.raises(ValueError, match="nsym = 40"):
        ours.encode(data, 40)


def test_a_radius_goes_past_half_the_distance():
    data = bytes(range(20))
    word = RSCodec(40).encode(data)
    word[:24] = bytes(byte ^ (index * index + 1) % 251 for index, byte in enumerate(word[:24]))
    with pytest.raises(ReedSolomonError):
        RSCodec(40).decode(word)
    assert RSCodec(40, radius=24).decode(word)[0] == RSCodec(40).decode(word, radius=24)[0] == data
