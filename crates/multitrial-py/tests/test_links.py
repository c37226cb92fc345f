"""Satellite links, against a transmitter that is written with NumPy."""

import pickle

import numpy as np
import pytest

import multitrial as mt

CODE = mt.Code.standard("ccsds-dual")
FRAMES = {"interleave": 2, "sync": bytes.fromhex("1ACFFC1D"), "mask": "ccsds"}
TAPS = [1, 1, 1, 1, 0, 0, 1], [1, 0, 1, 1, 0, 1, 1]
DATA = np.random.default_rng(1).bytes(446 * 6)


def frame_bits():
    return np.unpackbits(np.frombuffer(CODE.encode_frames(DATA, **FRAMES), np.uint8))


def coded_bits(nrzm):
    bits = np.bitwise_xor.accumulate(frame_bits()) if nrzm else frame_bits()
    first, second = (np.convolve(bits, taps)[: len(bits)] % 2 for taps in TAPS)
    return np.stack([first, 1 - second], axis=1).ravel().astype(np.uint8)


@pytest.mark.parametrize("nrzm", [False, True])
def test_the_inner_code_is_written_and_read_as_bytes(nrzm):
    sent = CODE.encode_frames(DATA, **FRAMES, inner="ccsds", nrzm=nrzm)
    assert sent == np.packbits(coded_bits(nrzm)).tobytes()
    found = CODE.decode_frames(sent, **FRAMES, inner="ccsds", nrzm=nrzm, effort=1)
    assert found.data == DATA and found.recovered and not found.is_doubtful


def test_iteration_gains_frames_in_any_convention():
    levels = (1.0 - 2.0 * coded_bits(False)).reshape(-1, 2)[:, ::-1].ravel()[1:]
    noise = np.random.default_rng(2).normal(0, 0.855, levels.size)
    values = np.clip(np.rint(-25 * (levels + noise)), -127, 127).astype(np.int8)
    link = {**FRAMES, "soft": "bits", "inner": "ccsds"}
    usual = CODE.decode_frames(values, **link, effort=0)
    found = CODE.decode_frames(values, **link, effort=3)
    assert found.data == DATA and found.frames == found.recovered_frames == 6
    assert found.gained >= 6 - usual.recovered_frames > 0
    assert pickle.loads(pickle.dumps(found)) == found

    stream = CODE.stream(**link, effort=3)
    pieces = [stream.push(piece).data for piece in np.array_split(values, 7)]
    assert b"".join(pieces) + stream.end().data == DATA


def test_unaligned_frames_are_found_or_named():
    received = np.packbits(np.concatenate([[1, 0, 1], 1 - frame_bits()])).tobytes()
    missed = CODE.decode_frames(received, **FRAMES)
    assert missed.misreading == "inverted" and not missed.recovered
    found = CODE.decode_frames(received, **FRAMES, unaligned=True)
    assert found.data == DATA and found.skipped == 8 and found.misreading is None


def test_the_long_randomiser_and_grouped_parity():
    sent = CODE.encode_frames(bytes(223), mask="ccsds-long")
    assert sent[:5] == bytes.fromhex("1C71B91BA9")
    grouped = CODE.encode_frames(DATA[:446], interleave=2, grouped_parity=True)
    parities = [bytes(CODE.encode(DATA[word:446:2]))[223:] for word in range(2)]
    assert grouped == DATA[:446] + b"".join(parities)
    assert CODE.decode_frames(grouped, interleave=2, grouped_parity=True).data == DATA[:446]


def test_links_that_cannot_be_decoded_are_refused():
    with pytest.raises(ValueError, match="ccsds"):
        CODE.decode_frames(b"", **FRAMES, inner="turbo")
    with pytest.raises(ValueError, match="marker"):
        CODE.stream(inner="ccsds")
    with pytest.raises(TypeError, match="effort"):
        CODE.decode_frames(b"", **FRAMES, effort=3)
