"""`multitrial.reedsolo` beside the package that it stands in for."""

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


def test_a_radius_goes_past_half_the_distance():
    data = bytes(range(20))
    word = RSCodec(40).encode(data)
    word[:24] = bytes(byte ^ (index * index + 1) % 251 for index, byte in enumerate(word[:24]))
    with pytest.raises(ReedSolomonError):
        RSCodec(40).decode(word)
    assert RSCodec(40, radius=24).decode(word)[0] == RSCodec(40).decode(word, radius=24)[0] == data
