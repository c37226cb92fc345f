"""Exits, forks and small stacks. Each test has a process of its own, which may crash or hang."""

import os
import subprocess
import sys

import pytest

PRELUDE = """
import contextlib, os, signal, sys, threading, time, warnings
import numpy as np
import multitrial as mt

def repeat_in_background(call):
    def repeat():
        while True:
            call()
    threading.Thread(target=repeat, daemon=True).start()

def in_fork(is_right):
    warnings.simplefilter("ignore", DeprecationWarning)
    child = os.fork()
    if child == 0:
        signal.alarm(60)
        os._exit(0 if is_right() else 1)
    assert os.waitpid(child, 0)[1] == 0, "the child hung or was wrong"
"""

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="the system cannot fork")


def run(script, prelude=PRELUDE):
    """The output of a script that must end without a fault."""
    command = [sys.executable, "-c", prelude + script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize(
    "call",
    [
        # NumPy releases the interpreter's lock while it copies or scans an array.
        "refused(code.decode, np.broadcast_to(0, 10**6))",
        "refused(code.encode, np.broadcast_to(0, 10**6))",
        "code.decode_batch(words[:9].T.copy().T, threads=1).messages",
        "refused(code.decode_soft, np.broadcast_to(np.float16('nan'), (1, 2040)))",
        # Python code that the native module calls may release the lock too.
        "code.decode(slowly(0) for _ in range(255))",
        "code.decode_batch(slowly(word) for word in words)",
        "code.decode_batch([], threads=SlowNumber())",
        "mt.fit([(1, SlowNumber())], 17, k=1)",
        "repr(mt.Candidate(message=SlowNumber(), codeword=[], errors=[]))",
    ],
)
def test_the_interpreter_exits_while_a_daemon_thread_is_in_a_call(call):
    script = f"""
def slowly(value):
    time.sleep(0.001)
    return value

def refused(method, argument):
    # Such a call spends its time in reading the array.
    with contextlib.suppress(ValueError):
        method(argument)

class SlowNumber:
    def __index__(self):
        return slowly(1)
    def __repr__(self):
        return slowly("1")

class Lingering:
    # This gives the daemon threads time to wake while the interpreter shuts down.
    def __del__(self, sleep=time.sleep):
        sleep(0.1)

sys.modules["lingering"] = Lingering()
code = mt.Code.standard("ccsds")
words = np.zeros((100, 255), np.int64)
for _ in range(3):
    repeat_in_background(lambda: {call})
time.sleep(0.2)
print("done")
"""
    for _ in range(2):
        assert run(script) == "done\n"


def test_an_exit_handler_can_wait_for_a_thread_that_decodes():
    # A handler that is registered before the import runs after the package's own handler.
    script = """
import atexit, threading
asked = threading.Event()
atexit.register(lambda: (asked.set(), worker.join()))
import multitrial as mt

def work():
    asked.wait()
    print(mt.Code(17, n=4, k=1).decode([5, 5, 5, 0])[0].message)

worker = threading.Thread(target=work, daemon=True)
worker.start()
"""
    assert run(script, prelude="") == "[5]\n"


@needs_fork
def test_a_thread_that_waits_for_input_blocks_neither_a_fork_nor_the_exit():
    script = """
code = mt.Code(17, n=4, k=1)
reading = threading.Event()

def never():
    reading.set()
    threading.Event().wait()

repeat_in_background(lambda: code.decode_batch(iter(never, None)))
reading.wait()
in_fork(lambda: code.decode([5, 5, 5, 0])[0].message == [5])
print("done")
"""
    assert run(script) == "done\n"


@needs_fork
def test_a_fork_while_another_thread_changes_the_thread_count():
    script = """
code = mt.Code(17, n=4, k=1)
words = [[5, 5, 5, 0]] * 8
repeat_in_background(lambda: [code.decode_batch(words, threads=count) for count in (7, 8)])
for _ in range(100):
    time.sleep(0.002)
    in_fork(lambda: code.decode_batch(words, threads=2).messages.tolist() == [[5]] * 8)
print("done")
"""
    assert run(script) == "done\n"


@needs_fork
@pytest.mark.parametrize("field", ["2^16", "2^61-1"])
def test_a_fork_while_another_thread_builds_the_tables_of_a_code(field):
    script = f"""
def decodes(code):
    word = code.encode(list(range(300)))
    word[7] ^= 1
    return code.decode_batch([word], radius=1, threads=1).messages.tolist() == [list(range(300))]

def use_a_new_code():
    global latest
    latest = mt.Code("{field}", k=300, points=range(1, 1200, 3), systematic=True)
    decodes(latest)

latest = mt.Code("{field}", n=400, k=300)
repeat_in_background(use_a_new_code)
for _ in range(12):
    time.sleep(0.01)
    in_fork(lambda: decodes(latest))
print("done")
"""
    assert run(script) == "done\n"


@needs_fork
def test_a_fork_while_another_thread_makes_the_arrays_of_a_batch():
    script = """
code = mt.Code(17, n=4, k=1)
words = np.full((2000, 4), 5, ">i8")

def use_a_new_batch():
    global latest
    latest = code.decode_batch(words, threads=1)
    latest.messages, latest.codewords

use_a_new_batch()
repeat_in_background(use_a_new_batch)
for _ in range(100):
    time.sleep(0.001)
    in_fork(lambda: (latest.messages == 5).all() and (latest.codewords == 5).all())
print("done")
"""
    assert run(script) == "done\n"


@pytest.mark.parametrize(
    "field",
    [
        *("2^8", "2^10", "2^16", "2^32", "2^64", "2^128", "2^512", "3^5", "3^10"),
        *("251", "257", "2013265921", "2^61-1", "2^255-19", "2^521-1", "2^1024-105"),
    ],
)
def test_every_way_to_decode_fits_the_stack_of_a_musl_thread(field):
    script = f"""
def work():
    code = mt.Code("{field}", n=16, k=4)
    message = [1, 2, 3, 4]
    sent = code.encode(message)
    word = [0 if symbol else 1 for symbol in sent[:7]] + sent[7:]
    for method in ("multi-trial", "lee-osullivan", "interpolant"):
        for shortcuts in (False, True):
            found = code.decode(word, radius=8, all=True, method=method, shortcuts=shortcuts)
            assert message in [candidate.message for candidate in found]
    assert code.decode([None, {{sent[1], word[1]}}] + word[2:])[0].message == message
    assert code.decode_batch([word] * 2, radius=7, threads=1).messages.tolist() == [message] * 2
    assert code.decode_joint([word, sent]).messages == [message] * 2
    listed = [{{symbol: 0.9}} for symbol in word[:5] + sent[5:]]
    for method in ("multi-trial", "koetter-vardy"):
        assert code.decode_soft(listed, method=method, effort=2)[0].message == message
    if code.field % 2 == 0 and code.field <= 2**64:
        bits = code.field.bit_length() - 1
        ratios = [9 - 18 * (symbol >> bit & 1) for symbol in sent for bit in reversed(range(bits))]
        ratios[: 7 * bits : bits] = [-ratio / 9 for ratio in ratios[: 7 * bits : bits]]
        assert code.decode_soft(ratios, soft="bits")[0].message.tolist() == message
    width = ((code.field - 1).bit_length() + 7) // 8
    stream = code.encode_frames(bytes(8 * width), interleave=2, sync=b"SYNC")
    assert code.decode_frames(stream, interleave=2, sync=b"SYNC").data == bytes(8 * width)
    assert mt.fit(zip(code.points, sent), "{field}")[0].message == message
    assert mt.reduce([[[0, 0, 1], 0], [[1, 1], 1]], "{field}", form="hermite").rank == 2
    assert mt.params(16, 4, field="{field}").unique_radius == 6

    long = mt.Code("{field}", n=100, k=20, systematic=True)
    word = long.encode(message * 5)
    word[:42] = range(42)
    assert long.decode(word, radius=42)[0].message == message * 5
    if code.field in (2**8, 2**10):
        cyclic = mt.Code("{field}", n=40, k=20, first_root=1)
        words = cyclic.encode([message * 5, list(range(20))])
        assert mt.identify(words, "{field}")[0].code.k == 20
    print("done")

threading.stack_size(128 * 1024)
threading.Thread(target=work).start()
"""
    assert run(script) == "done\n"
