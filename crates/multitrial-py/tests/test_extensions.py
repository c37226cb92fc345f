"""Extensions of large primes."""

import pickle
import random

import pytest

import multitrial as mt

BABY_BEAR = 2013265921


def test_the_commands_vectors(vectors):
    for case in vectors("extensions"):
        words = case["run"].split()[1:]
        flags = dict(zip(words[::2], words[1::2], strict=True))
        points = [int(point) for point in flags["--points"].split(",")]
        modulus = flags.get("--modulus")
        code = mt.Code(flags["--field"], k=int(flags["-k"]), points=points, modulus=modulus)
        word = [int(symbol) for symbol in case["input"].split()]
        found = code.decode(word, radius=int(flags["--radius"]))
        expected = [list(map(int, each["message"])) for each in case["want"][0]["candidates"]]
        assert [each.message for each in found] == expected


@pytest.mark.parametrize("order", [257**2, BABY_BEAR**4, BABY_BEAR**16, (2**255 - 19) ** 2])
def test_codes_and_results_survive_pickling(order):
    rng = random.Random(1)
    code = mt.Code(order, n=16, k=4)
    message = [rng.randrange(order) for _ in range(4)]
    word = [rng.randrange(order) for _ in range(7)] + code.encode(message)[7:]
    found = pickle.loads(pickle.dumps(code)).decode(word)
    assert [each.message for each in pickle.loads(pickle.dumps(found))] == [message]


def test_the_default_modulus_is_a_binomial():
    assert mt.Code(BABY_BEAR**4, n=4, k=2).modulus == BABY_BEAR**4 + BABY_BEAR - 11
    with pytest.raises(ValueError, match="no default modulus"):
        mt.Code("(2^31-1)^4", n=4, k=2)
