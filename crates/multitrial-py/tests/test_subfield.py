"""BCH and Goppa codes, beside `bchlib` and `galois`."""

import itertools
import pickle
import random

import bchlib
import galois
import numpy as np
import pytest

import multitrial as mt


def flipped(word, positions):
    damaged = bytearray(word)
    for position in positions:
        damaged[position // 8] ^= 0x80 >> position % 8
    return bytes(damaged)


@pytest.mark.parametrize(("t", "m", "size"), [(8, 13, 512), (4, 13, 512), (5, 7, 9), (2, 6, 4)])
def test_sectors_are_those_of_bchlib(t, m, size):
    theirs = bchlib.BCH(t, m=m)
    code = mt.Code.bch(t=t, n=8 * size + theirs.ecc_bits)
    assert (code.k, code.field, code.modulus) == (8 * size, 2**m, theirs.prim_poly)
    source = random.Random(t)
    data = [source.randbytes(size) for _ in range(3)] + [bytes(size), b"\xff" * size]
    sectors = [block + theirs.encode(block) for block in data]
    assert code.encode(data) == sectors
    assert code.encode_frames(b"".join(data)) == b"".join(sectors)

    errors = [sorted(source.sample(range(code.n), t)) for _ in data]
    received = list(map(flipped, sectors, errors))
    found = code.decode(received[0]).answer
    assert (found.message, found.codeword, list(found.errors)) == (data[0], sectors[0], errors[0])
    batch = code.decode_batch(received)
    assert batch.messages.tobytes() == b"".join(data)
    assert pickle.loads(pickle.dumps(batch))[1].answer.message == data[1]
    assert code.decode_frames(b"".join(received)).data == b"".join(data)


def plain_field(order):
    """A field that `galois` does not spend seconds compiling."""
    return galois.GF(order, compile="python-calculate")


@pytest.mark.parametrize(
    ("prime", "order", "n", "distance", "first_root"),
    [(2, 16, 15, 7, 1), (2, 16, 15, 4, 0), (2, 64, 21, 5, 1), (3, 9, 8, 4, 1)],
)
def test_the_codes_of_galois(prime, order, n, distance, first_root):
    field = plain_field(prime)
    theirs = galois.BCH(
        n, d=distance, field=field, extension_field=plain_field(order), c=first_root
    )
    code = mt.Code.from_galois(theirs)
    assert (code.n, code.k, code.subfield) == (theirs.n, theirs.k, field.order)
    messages = field.Random((6, theirs.k), seed=1)
    words = code.encode(messages)
    assert type(words) is field
    assert np.array_equal(words, theirs.encode(messages))
    words[:, 2] += field(1)
    assert np.array_equal(code.decode_batch(words).messages, messages)
    assert np.array_equal(code.decode(words[0]).answer.message, messages[0])


def test_goppa_lists_are_those_of_an_exhaustive_search():
    field = plain_field(16)
    polynomial = galois.Poly([1, 1, 8], field=field)
    code = mt.Code.goppa(field, polynomial, range(16))
    assert code == mt.Code.goppa(16, [8, 1, 1], range(16))
    messages = np.array(list(itertools.product([0, 1], repeat=code.k)), np.uint8)
    codewords = code.encode(messages)
    assert np.array_equal(codewords[:, code.message_positions], messages)
    points = field.elements
    for power in range(2):
        checks = np.array(points**power / polynomial(points))
        assert not np.bitwise_xor.reduce(codewords * checks, axis=1).any()
    for word in np.random.default_rng(1).integers(0, 2, (20, 16), np.uint8):
        near = codewords[(codewords != word).sum(axis=1) <= 3]
        found = code.decode(word, radius=3, all=True)
        assert sorted(one.codeword.tolist() for one in found) == sorted(near.tolist())


def test_bits_erasures_and_ratios():
    code = mt.Code.bch(3, 15)
    message = [0, 1, 1, 1, 0]
    codeword = code.encode(message)
    assert code.encode(bytes(message)) == bytes(codeword)
    assert code.encode(bytearray(b"\x77")) == bytearray(b"\x70\xa6")
    assert code.decode([None] * 6 + codeword[6:]).answer.message == message
    assert code.decode(b"\x8c\xa7", erasures=range(6)).answer.message == b"\x70"
    ratios = 4.0 - 8.0 * np.array(codeword)
    ratios[:5] *= -0.1
    assert code.decode_soft(ratios).answer.message.tolist() == message


def test_codes_are_stored_by_their_keywords():
    ternary = mt.Code(27, n=26, k=20, first_root=1, subfield=True)
    for code in (mt.Code.bch(t=11, n=63), mt.Code.goppa(16, [8, 1, 1], range(16)), ternary):
        for copy in (pickle.loads(pickle.dumps(code)), eval(repr(code), {"Code": mt.Code})):
            assert copy == code
            assert copy.encode([1] * code.k) == code.encode([1] * code.k)
    for named in ({"field": 64}, {"field": "2^6"}, {"modulus": 0x43}):
        assert mt.Code.bch(11, 63, **named) == mt.Code.bch(11, 63)
    assert mt.Code.bch(11, 63, field=plain_field(64)).modulus == 0x5B


def test_params():
    found = mt.params(code=mt.Code.bch(11, 63))
    assert (found.k, found.parent_k, found.subfield, found.johnson_radius) == (16, 41, 2, 15)
    assert found.message_positions == tuple(range(16))
    assert mt.params(code=mt.Code(17, n=16, k=4)) == mt.params(16, 4, field=17)


def test_identify():
    theirs = bchlib.BCH(5, prim_poly=0x1069)
    data = [random.Random(seed).randbytes(256) for seed in range(3)]
    sectors = [flipped(block + theirs.encode(block), [9, 700]) for block in data]
    code = mt.Code.bch(5, 2108, modulus=0x1069)
    (found,) = mt.identify([b"\xff" * 264, *sectors])
    assert (found.code, found.flags) == (code, "--bch 5 -n 2108 --field 4096 --modulus 0x1069")
    bits = np.unpackbits(np.frombuffer(sectors[0], np.uint8))[:2108]
    assert mt.identify(bits)[0].code == code


def test_refusals():
    code = mt.Code.bch(3, 15)
    with pytest.raises(ValueError, match="position 2 of the message is outside the subfield"):
        code.encode([0, 1, 2, 1, 0])
    with pytest.raises(ValueError, match="outside the subfield"):
        code.decode([99] + [0] * 14)
    with pytest.raises(ValueError, match="Goppa polynomial has the root 2"):
        mt.Code.goppa(16, [6, 1, 1], range(16))
    with pytest.raises(ValueError, match="no message bits"):
        mt.Code.bch(3, 10)
    with pytest.raises(ValueError, match="cannot go with"):
        mt.Code(16, n=15, k=5, bch=3)
    with pytest.raises(ValueError, match="subcode"):
        code.decode_joint([[0] * 15] * 2)
