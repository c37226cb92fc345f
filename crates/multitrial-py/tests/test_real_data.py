"""Frames, conventions, chances and shares, on the command's vectors."""

import math
import pickle

import numpy as np
import pytest

import multitrial as mt

CCSDS = {"sync": bytes.fromhex("1ACFFC1D"), "mask": "ccsds"}


def named(cases, name):
    return next(case for case in cases if case["name"] == name)


def streams(case):
    return bytes.fromhex(case["input_hex"]), bytes.fromhex(case["want_hex"])


def test_frames(vectors):
    code, framing = mt.Code.standard("ccsds-dual"), {"interleave": 5, "short_last": True, **CCSDS}
    data, sent = streams(named(vectors("tools"), "depth 5 and a short last frame, encoding"))
    received, _ = streams(named(vectors("tools"), "depth 5 and a short last frame, with bursts"))
    assert code.encode_frames(np.frombuffer(data, np.uint8), **framing) == sent
    found = code.decode_frames(bytearray(received), **framing)
    assert (found.data, found.repaired, found.recovered, found.skipped) == (data, sent, True, 9)
    assert found.counts == (1,) * 10
    assert max(found.log10_chances) < -10
    assert pickle.loads(pickle.dumps(found)) == found
    assert not code.decode_frames(received, radius=3, **framing).recovered


def test_a_reedsolo_file_with_erasures(vectors):
    received, data = streams(named(vectors("frames"), "erased offsets across words"))
    found = mt.Code.standard("reedsolo").decode_frames(received, erasures=range(250, 265))
    assert found.data == data


@pytest.mark.parametrize(
    ("data", "keywords", "error", "cause"),
    [
        (bytes(1), {}, ValueError, "last block"),
        (b"\xff" * 4, {}, ValueError, "outside the field"),
        (b"", {"interleave": 0}, ValueError, "interleave"),
        (b"", {"mask": "ff"}, ValueError, "mask"),
        (b"", {"sync": "47"}, TypeError, "sync"),
        (b"", {"depth": 2}, TypeError, "depth"),
        (np.zeros(4, np.int64), {}, TypeError, "uint8"),
    ],
)
def test_unfit_frames(data, keywords, error, cause):
    code = mt.Code.standard("p25", n=4, k=2)
    for method in (code.encode_frames, code.decode_frames):
        with pytest.raises(error, match=cause):
            method(data, **keywords)


def test_identify(vectors):
    case = named(vectors("frames"), "identify, lowest first")
    words = [[int(symbol) for symbol in line.split()] for line in case["identify"].splitlines()]
    low, high = mt.identify(np.array(words))
    for word in words:
        codeword = low.code.decode(word).unique.codeword
        assert low.code.decode(word).unique.message == codeword[-case["k"] :]
        assert high.code.decode(word).unique.message == codeword[: case["k"]]
    assert mt.identify(bytes(words[0]))[0].code == low.code
    assert mt.identify([[1, 5, 2, None, 3]], 7) == []
    with pytest.raises(ValueError, match="word 1: 65536"):
        mt.identify([[1], [65536]])


def test_a_candidate_has_its_chance():
    code, words = mt.Code(256, n=4, k=2), [[5, 5, 5, 6], [1, None, 2, None]]
    expected = pytest.approx([math.log10(1021 / 65536), 0])
    batch = code.decode_batch(words)
    for found in ([code.decode(word) for word in words], batch, pickle.loads(pickle.dumps(batch))):
        assert [each.unique.log10_chance for each in found] == expected
    assert code.decode([1, None, 2, 3], erasures=[1, 3, 3]).unique.log10_chance == 0


def test_fit_finds_k_and_a_value():
    points = {1: 3, 2: 5, 3: None, 4: 9, 5: 1, 6: 13}
    only = mt.fit(points, "2^1024-105", at=10).unique
    assert (only.message, only.value, only.errors) == ([1, 2], 21, [4])
    assert pickle.loads(pickle.dumps(only)).value == 21
    assert mt.fit({1: 3, 2: 5, 3: 8}, 2**61 - 1).radius is None


def test_shares(vectors):
    for case in vectors("shares")[:7]:
        found = mt.fit_shares(case["input"], case["run"].split()[2])
        want = case["want"][0]["candidates"][0]
        assert (found.k, found.unique.value.hex()) == (3, want["value"])
        assert list(found.unique.errors) == want["errors"]
        assert "value" not in repr(found)
        assert pickle.loads(pickle.dumps(found)) == found
    lines = ["1-80", "2-1d", "3-9d"]
    assert mt.fit_shares(lines, "bytes", k=2, modulus=0x11D, at=4).unique.value == b"\x3a"
    assert not mt.fit_shares(["1-80", "2-1d", "3-9e"], "bytes", k=2, radius=0)
    with pytest.raises(ValueError, match="line 4 has the same x"):
        mt.fit_shares([*lines, "3-00"], "bytes", k=2)
