"""Streams of frames: of bytes or reliabilities, whole or a piece at a time."""

import array
import ctypes
import os
import signal
import subprocess
import sys

import numpy as np
import pytest

import multitrial as mt

CCSDS = mt.Code.standard("ccsds")
CODE = mt.Code(256, n=40, k=20, first_root=1)
MARKER = bytes.fromhex("1acffc1d")
FRAMING = {"interleave": 2, "sync": MARKER, "mask": "ccsds"}
FRAME_LEN = 84
DATA = np.random.default_rng(1).bytes(6 * 40)
FRAMES = CODE.encode_frames(DATA, **FRAMING)


def signs(stream):
    return 1 - 2 * np.unpackbits(np.frombuffer(stream, np.uint8)).astype(np.int8)


def in_pieces(stream, values, seed):
    cuts = sorted(np.random.default_rng(seed).integers(len(values), size=30))
    bounds = zip([0, *cuts], [*cuts, len(values)], strict=True)
    return [*(stream.push(values[start:end]) for start, end in bounds), stream.end()]


def test_soft_frames_give_what_their_words_give_bare():
    framing = {"interleave": 4, "sync": MARKER, "mask": "ccsds"}
    rng = np.random.default_rng(2)
    data = rng.bytes(5 * 4 * 223)
    sent = signs(CCSDS.encode_frames(data, **framing))
    variance = 255 / 223 / (2 * 10 ** (5.5 / 10))
    ratios = (2 / variance * (sent + rng.normal(0, variance**0.5, len(sent)))).astype(np.float32)
    # The mask is what a frame of zeros is sent as.
    mask = signs(CCSDS.encode_frames(bytes(len(data)), **framing))
    bodies = (ratios * mask).reshape(5, -1)[:, 32:].reshape(5, 255, 4, 8)
    bare = CCSDS.decode_soft(bodies.transpose(0, 2, 1, 3).reshape(20, -1), effort=2)
    assert bare.distances.max() > 16

    # The stream starts in the middle of a byte.
    found = CCSDS.decode_frames([1.0, -1.0, 2.0, *ratios], soft="bits", effort=2, **framing)
    assert found.data == bare.messages.reshape(5, 4, 223).transpose(0, 2, 1).tobytes()
    assert (found.evidence, found.skipped) == (tuple(bare.evidence), 3)
    assert found.probabilities == tuple(word[0].probability if word else None for word in bare)


@pytest.mark.parametrize(
    "make",
    [
        list,
        lambda values: values,
        lambda values: values.astype(">f2"),
        lambda values: values.reshape(-1, 8) * 1e300,
        lambda values: values * 1e-300,
        lambda values: np.repeat(values, 2)[::2],
        lambda values: array.array("f", values),
        lambda values: memoryview(values.tobytes()).cast("b"),
        lambda values: (ctypes.c_int8 * len(values))(*values),
    ],
)
def test_ratios_come_in_any_container(make):
    ratios = 9 * signs(FRAMES)
    ratios[100:130] *= -1
    found = CODE.decode_frames(make(ratios), soft="bits", **FRAMING)
    assert (found.data, found.repaired, found.recovered) == (DATA, FRAMES, True)


def test_frames_of_weights_and_of_lists():
    code = mt.Code(17, n=12, k=3, systematic=True)
    rng = np.random.default_rng(3)
    words = code.encode(rng.integers(17, size=(6, 3)))
    weights = np.exp(2.5 * (2.5 * np.eye(17)[words] + rng.normal(size=(6, 12, 17))))
    weights /= weights.sum(axis=2, keepdims=True)
    erased = rng.random((6, 12)) < 0.15
    bare = code.decode_soft(weights, erasures=erased)
    assert bare.distances.max() > 1
    expected = bare.messages.reshape(3, 2, 3).transpose(0, 2, 1).tobytes()

    frames = weights.reshape(3, 2, 12, 17).transpose(0, 2, 1, 3).reshape(3, 24, 17)
    masks = erased.reshape(3, 2, 12).transpose(0, 2, 1).reshape(3, 24)
    listed = [[dict(enumerate(row)) for row in frame] for frame in frames]
    for soft, given in (("symbols", frames), ("listed", listed)):
        found = code.decode_frames(given, soft=soft, interleave=2, erasures=masks.ravel())
        assert (found.data, found.evidence) == (expected, tuple(bare.evidence))
        stream = code.stream(soft=soft, interleave=2)
        with pytest.raises((TypeError, ValueError), match="list of frames"):
            stream.push(given[0])
        pairs = zip(given, masks, strict=True)
        assert b"".join(stream.push([frame], erasures=own).data for frame, own in pairs) == expected


@pytest.mark.parametrize("soft", [None, "bits"])
@pytest.mark.parametrize("threads", [1, 3])
def test_pieces_give_what_the_whole_stream_gives(soft, threads):
    damaged = bytearray(b"junk" + FRAMES * 3)
    damaged[100:140] = np.random.default_rng(4).bytes(40)
    damaged[300:300] = b"!"
    del damaged[700:730]
    values = bytes(damaged) if soft is None else 6.0 * signs(damaged)
    keywords = {"soft": soft, "effort": soft and 1, **FRAMING}
    whole = CODE.decode_frames(values, **keywords)
    assert whole.data.startswith(DATA[:40]) and whole.data.endswith(DATA) and whole.cut == 1

    parts = in_pieces(CODE.stream(threads=threads, **keywords), values, threads)
    assert b"".join(part.data for part in parts) == whole.data
    assert b"".join(part.repaired for part in parts) == whole.repaired
    assert sum((part.evidence for part in parts), ()) == whole.evidence
    for name in ("skipped", "cut", "lost", "doubtful_gaps", "dropouts", "suspects_mask"):
        assert getattr(parts[-1], name) == getattr(whole, name)


def test_a_pause_gives_the_frame_that_waits_for_the_next_marker():
    stream = CODE.stream(**FRAMING)
    assert stream.push(FRAMES[:FRAME_LEN]).data == b""
    assert stream.pause().data == DATA[:40]
    with pytest.raises(ValueError, match="past the 3 values"):
        stream.push(b"abc", erasures=[3])
    blanked = FRAMES[FRAME_LEN : FRAME_LEN + 4] + bytes(36) + FRAMES[FRAME_LEN + 40 :]
    assert stream.push(blanked, erasures=range(4, 40)).data + stream.end().data == DATA[40:]
    with pytest.raises(ValueError, match="has ended"):
        stream.push(b"")


def test_what_a_stream_had_besides_its_frames():
    def with_second_frame(replacement):
        stream = FRAMES[:FRAME_LEN] + replacement + FRAMES[2 * FRAME_LEN :]
        return CODE.decode_frames(stream, **FRAMING)

    noise = np.random.default_rng(5).bytes(FRAME_LEN)
    clean = CODE.decode_frames(FRAMES, **FRAMING)
    assert (clean.recovered, clean.is_doubtful, clean.lost) == (True, False, 0)
    lost = with_second_frame(noise)
    assert (lost.recovered, lost.lost, lost.data) == (False, 1, DATA[:40] + DATA[80:])
    gap = with_second_frame(noise[:-2])
    assert (gap.recovered, gap.doubtful_gaps, gap.is_doubtful) == (True, 1, True)

    framing = {"sync": MARKER, "mask": "ccsds"}
    frames = CCSDS.encode_frames(b"Telemetry is mostly text and zeros.".ljust(223) * 8, **framing)
    dropout = CCSDS.decode_frames(frames[:263] + bytes(255) + frames[518:], **framing)
    assert (dropout.recovered, dropout.dropouts, dropout.evidence[1]) == (False, 1, "none")
    flipped = frames[:259] + bytes(byte ^ 255 for byte in frames[259:518]) + frames[518:]
    inverted = CCSDS.decode_frames(flipped, **framing)
    assert (inverted.inverted, inverted.is_doubtful) == (1, True)
    assert not CCSDS.decode_frames(frames, **framing).suspects_mask
    unmasked = CCSDS.decode_frames(frames, sync=MARKER)
    assert (unmasked.recovered, unmasked.suspects_mask, unmasked.is_doubtful) == (True, True, True)


def test_drop_failed_leaves_out_a_frame_with_a_failed_word():
    damaged = bytearray(FRAMES)
    damaged[FRAME_LEN + 4 : 2 * FRAME_LEN : 2] = np.random.default_rng(6).bytes(40)
    assert len(CODE.decode_frames(damaged, **FRAMING).data) == len(DATA)
    found = CODE.decode_frames(damaged, drop_failed=True, **FRAMING)
    assert found.data == DATA[:40] + DATA[80:]
    assert found.repaired == FRAMES[:FRAME_LEN] + FRAMES[2 * FRAME_LEN :]
    assert (found.recovered, found.counts[:5]) == (False, (1, 1, 0, 1, 1))
    parts = in_pieces(CODE.stream(drop_failed=True, **FRAMING), damaged, 7)
    assert b"".join(part.data for part in parts) == found.data


def test_a_stream_goes_on_past_a_faulty_word():
    code = mt.Code(17, n=6, k=2, systematic=True)
    good = code.encode_frames(b"\1\2")
    values = good + b"\xff" * 6 + good
    with pytest.raises(ValueError, match=r"word 1: .*outside the field"):
        code.decode_frames(values)
    for found in (code.stream().push(values), code.decode_frames(values, drop_failed=True)):
        assert (found.evidence, found.recovered) == (("complete", "none", "complete"), False)
        ((index, reason),) = found.faults
        assert index == 1 and "outside the field" in reason


@pytest.mark.parametrize(
    ("values", "keywords", "kind", "cause"),
    [
        (bytes(320), {"soft": "bits"}, TypeError, "need a sign"),
        (bytearray(320), {"soft": "bits"}, TypeError, "need a sign"),
        (1.5, {"soft": "bits"}, TypeError, "sequence"),
        ([-1.0] * 319, {"soft": "bits"}, ValueError, "319"),
        ([np.nan] * 320, {"soft": "bits"}, ValueError, "word 0.*NaN"),
        ([-1.0] * 320, {"soft": "bits", "erasures": [320]}, ValueError, "past"),
        ([-1.0] * 320, {"soft": "bits", "radius": 3}, TypeError, "radius"),
        ([-1.0] * 320, {"soft": "bits", "effort": 10}, ValueError, "0 to 9"),
        ([-1.0] * 320, {"soft": "bits", "alternatives": {0: {1}}}, ValueError, "alternatives"),
        ([[0] * 40], {"soft": "listed", "sync": MARKER}, ValueError, "marker"),
        ([[0] * 39], {"soft": "listed"}, ValueError, "39"),
        (bytes(40), {"soft": "bytes"}, ValueError, "'bits'"),
        (bytes(40), {"effort": 1}, TypeError, "effort"),
        (bytes(40), {"alternatives": {40: {1}}}, ValueError, "past"),
        (bytes(40), {"alternatives": {0: {256}}}, ValueError, "no byte"),
        (bytes(40), {"alternatives": [(0, 1)]}, TypeError, "dict"),
        (bytes(40), {"threads": 0}, ValueError, "threads"),
    ],
)
def test_unfit_streams(values, keywords, kind, cause):
    with pytest.raises(kind, match=cause):
        CODE.decode_frames(values, **keywords)


def test_unfit_ratios_for_a_stream():
    with pytest.raises(ValueError, match="17"):
        mt.Code(17, n=6, k=2).stream(soft="bits")
    with pytest.warns(RuntimeWarning, match="no ratio is negative"):
        CODE.decode_frames([3.0] * 320, soft="bits")
    with pytest.warns(RuntimeWarning, match="no ratio is negative"):
        CODE.stream(soft="bits").push([3.0] * 320)


def test_a_stream_that_fails_cannot_go_on():
    stream = CODE.stream()
    stream.push(bytes(41))
    with pytest.raises(ValueError):
        stream.end()
    with pytest.raises(ValueError, match="stopped"):
        stream.push(bytes(39))


def test_a_stream_takes_one_call_at_a_time():
    stream = CODE.stream()

    def erasures():
        with pytest.raises(RuntimeError, match="another call"):
            stream.pause()
        yield 0

    assert stream.push(CODE.encode(DATA[:20]), erasures=erasures()).data == DATA[:20]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it cannot fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_fork_starts_its_own_stream():
    stream = CODE.stream(**FRAMING)
    child = os.fork()
    if child == 0:
        status = 1
        try:
            with pytest.raises(RuntimeError, match="fork"):
                stream.push(FRAMES)
            status = int(CODE.stream(**FRAMING).push(FRAMES).data != DATA[:-40])
        finally:
            os._exit(status)
    assert os.waitpid(child, 0)[1] == 0
    assert stream.push(FRAMES).data == DATA[:-40]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGINT to send")
def test_ctrl_c_stops_a_stream():
    script = f"""
import os, signal, threading, numpy as np, multitrial as mt
signal.signal(signal.SIGINT, signal.default_int_handler)
stream = mt.Code.standard("ccsds").stream(soft="bits", effort=9, threads=2)
noise = np.random.default_rng(1).normal(4, 2.2, 2040 * 2000)
threading.Timer(1, os.kill, [os.getpid(), {signal.SIGINT:d}]).start()
try:
    stream.push(noise)
except KeyboardInterrupt:
    try:
        stream.end()
    except ValueError as error:
        print(error)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert (b"stopped the stream" in done.stdout, done.stderr) == (True, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux counts the memory in KiB")
def test_a_long_stream_takes_constant_memory():
    script = """
import resource, multitrial as mt
code = mt.Code(256, n=255, k=253, first_root=0)
piece = code.encode_frames(bytes(range(253)) * 4000, sync=b"SYNC")
stream = code.stream(sync=b"SYNC")
peaks = []
for _ in range(30):
    assert stream.push(piece, erasures=[7], alternatives={900: b"x"}).recovered
    peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
print(peaks[-1] - peaks[4])
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=600)
    assert int(done.stdout) < 8 * 1024, done.stderr
