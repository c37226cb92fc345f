import pickle

import numpy as np
import pytest

import multitrial as mt

CCSDS = mt.Code.standard("ccsds-dual")


def frame(depth, columns):
    rng = np.random.default_rng(columns)
    messages = rng.integers(256, size=(depth, 223), dtype=np.uint8)
    words = CCSDS.encode(messages)
    words[:, 50 : 50 + columns] ^= rng.integers(1, 256, size=(depth, columns), dtype=np.uint8)
    return messages, words


def test_words_that_fail_alone_decode_together():
    messages, words = frame(5, 26)
    assert not CCSDS.decode(words[0])
    found = CCSDS.decode_joint(words)
    assert found
    assert found.messages.dtype == np.uint8
    assert (found.messages == messages).all()
    assert (found.radius, found.errors) == (26, list(range(50, 76)))
    assert found.together == (True,) * 5
    assert all(not word.complete and word[0].log10_chance < -30 for word in found)
    assert CCSDS.decode_joint([bytes(word) for word in words]).messages == list(
        map(bytes, messages)
    )
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found
    assert copy[4][0].log10_chance == found[4][0].log10_chance


def test_a_failure_is_false_and_keeps_what_decoded():
    messages, words = frame(3, 40)
    words[1] = CCSDS.encode(messages[1])
    found = CCSDS.decode_joint(words)
    assert not found
    assert (found.messages, [len(word) for word in found]) == (None, [0, 1, 0])
    assert not CCSDS.decode_joint(frame(5, 26)[1], radius=25)
    assert not any(word.complete for word in CCSDS.decode_joint(frame(5, 26)[1]))


def test_erasures_are_a_mask_or_none():
    messages, words = frame(5, 28)
    mask = np.zeros(words.shape, dtype=bool)
    mask[:, 50:60] = True
    assert (CCSDS.decode_joint(words, erasures=mask).messages == messages).all()
    listed = np.where(mask, None, words).tolist()
    assert CCSDS.decode_joint(listed).messages == messages.tolist()


def test_unfit_input_is_refused():
    with pytest.raises(ValueError, match="choose 26"):
        CCSDS.decode_joint(frame(5, 1)[1], radius=30)
    with pytest.raises(ValueError, match="254"):
        CCSDS.decode_joint([bytes(255), bytes(254)])


def test_the_vectors(vectors):
    for case in vectors("joint"):
        flags = case["run"].split()
        if "--shares" in flags:
            found = mt.fit_shares(case["input"], "vault", k=int(flags[flags.index("-k") + 1]))
            assert found.joint
            assert found.unique.value.hex() == case["want"][0]["candidates"][0]["value"]
        elif "input_hex" in case:
            depth = int(flags[flags.index("--interleave") + 1])
            stream = bytes.fromhex(case["input_hex"])
            found = CCSDS.decode_frames(stream, interleave=depth, joint=True)
            assert found.data.hex() == case["want_hex"]


def test_params_has_the_reach_of_a_depth():
    assert mt.params(255, 223).joint == ()
    (only,) = mt.params(520, 128, interleave=2, radius=288).joint
    assert (only.radius, only.multiplicity, only.list_size) == (288, 2, 3)
