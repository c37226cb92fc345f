"""Threads, processes, pickles and Ctrl-C."""

import copy
import multiprocessing
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import multitrial as mt

CODE = mt.Code("2^8", n=64, k=25)
random = np.random.default_rng(1)
MESSAGES = random.integers(0, 256, (24, 25), dtype=np.uint8)
WORDS = CODE.encode(MESSAGES)
for errors, word in enumerate(WORDS):
    word[:errors] ^= random.integers(1, 256, errors, dtype=np.uint8)


def test_threads_share_a_code():
    def decode(turn):
        index = turn % 24
        # More radii than a code keeps decoders for.
        return CODE.decode(WORDS[index], radius=index)[0].message

    with ThreadPoolExecutor(6) as pool:
        assert np.array_equal(list(pool.map(decode, range(96))), np.tile(MESSAGES, (4, 1)))
        for batch in pool.map(lambda count: CODE.decode_batch(WORDS, threads=count), [1, 2, 3] * 2):
            assert np.array_equal(batch.messages, MESSAGES)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_processes_take_a_code_and_return_results(start):
    # A fork has none of the threads that this starts.
    expected = list(CODE.decode_batch(WORDS))
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert pool.map_async(CODE.decode, WORDS).get(300) == expected
        assert list(pool.apply_async(CODE.decode_batch, [WORDS]).get(300)) == expected


def samples():
    cyclic = mt.Code(256, modulus=0x11B, n=6, k=2, first_root=1, root_step=2, generator=3)
    return [
        cyclic,
        mt.Code.standard("ccsds", n=40),
        mt.Code(2**127 - 1, k=1, points=[5, 2**100], multipliers=[1, 2], backend="portable"),
        cyclic.decode(b"\0\0\0\0\0\1"),
        mt.params(16, 4, radius=6),
        mt.reduce([[[0, 1]], [[1]]], 7, transform=True),
        cyclic.decode_joint([b"\0\0\0\1\2\3", b"\0\0\0\4\6\5", b"\0\0\0\7\7\1"]),
        cyclic.decode_frames(b"\0\0\0\0\0\1"),
        mt.fit_shares("1-6968\n2-6a6b\n3-0000\n4-6c6d", "bytes", k=2),
        mt.identify(mt.Code.standard("dvb", n=20).encode(MESSAGES[:2, :4]))[0],
        cyclic.decode_soft([np.inf] * 48),
        mt.params(16, 4, interleave=3).joint,
    ]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles(protocol):
    for sample in samples():
        assert pickle.loads(pickle.dumps(sample, protocol)) == copy.deepcopy(sample) == sample
    batch = CODE.decode_batch(WORDS[:3])
    again = pickle.loads(pickle.dumps(batch, protocol))
    assert list(again) == list(batch)
    for name in ("messages", "codewords", "counts", "distances"):
        assert np.array_equal(getattr(again, name), getattr(batch, name))


def test_stored_pickles_open():
    stored = pickle.loads((Path(__file__).parent / "stored/version-1.pickle").read_bytes())
    assert stored[:4] == samples()[:4]
    # A field that has another name now would open without an error.
    for old, new in zip(stored[4:10], samples()[4:10], strict=True):
        assert vars(old).keys() <= vars(new).keys()
    assert stored[7].data == b"\0\0" and stored[8].unique.value == b"hi"
    assert (stored[6].errors, stored[9].code.k) == ([3, 4, 5], 4)
    assert stored[10][0].probability == pytest.approx(1)
    assert (stored[4].default_radius, stored[4].radii[0].radius, stored[5].rank) == (8, 6, 1)
    assert stored[11] == samples()[11]
    assert list(stored[12]) == list(CODE.decode_batch(WORDS[:3]))


LONG_CALLS = [
    "code.decode(word, radius='max')",
    "code.decode_batch([word] * 3, radius='max', threads=2)",
    "mt.Code.standard('ccsds').decode(word[:255] % 256, radius=19, search=True)",
    "mt.Code(2**521 - 1, n=2**19, k=5)",
    "mt.reduce(random.integers(0, 2**60, (8, 8, 4000)), 2**521 - 1, form='hermite')",
    "code.interpolate(word, 18, 58)",
    "mt.polymat.Matrix(random.integers(0, 2**60, (9, 8, 2000)), 2**521 - 1).left_kernel()",
    "mt.polymat.Matrix(random.integers(0, 2**60, (8, 8, 2)), 2**521 - 1).inverse_series(40000)",
]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGINT to send")
@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(call):
    # The timer's thread runs only if the call lets go of the interpreter's lock.
    script = f"""
import os, signal, threading, numpy as np, multitrial as mt
signal.signal(signal.SIGINT, signal.default_int_handler)
random, code = np.random.default_rng(1), mt.Code(1009, n=1000, k=100)
word = random.integers(0, 1009, 1000)
threading.Timer(1, os.kill, [os.getpid(), {signal.SIGINT:d}]).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped", code.decode([1] + [0] * 999, radius="max")[0].errors)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert (done.stdout, done.stderr) == (b"stopped [0]\n", b"")


def search(seed):
    """The errors found in a CCSDS word that has 18."""
    word = np.zeros(255, np.uint8)
    word[seed::14][:18] = np.arange(1, 19)
    return mt.Code.standard("ccsds").decode(word, radius=18, search=True)[0].errors


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_search_takes_its_threads_in_a_fork_too():
    with pytest.raises(ValueError, match="search=True, radius=18"):
        mt.Code.standard("ccsds").decode(bytes(255), radius=18)
    assert mt.params(code="ccsds", search=True, radius=18).radii[0].guesses > 1000
    assert search(0) == list(range(0, 252, 14))
    start = "fork" if "fork" in multiprocessing.get_all_start_methods() else "spawn"
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.apply_async(search, [1]).get(300) == list(range(1, 253, 14))
