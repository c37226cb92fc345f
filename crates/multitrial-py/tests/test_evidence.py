"""Every result says how sure it is, for every kind of word and every way to decode."""

import math
import pickle
import warnings
from pathlib import Path

import numpy as np
import pytest

import multitrial as mt
from multitrial.reedsolo import RSCodec

CODE = mt.Code(256, n=40, k=20, first_root=1)
SMALL = mt.Code(17, n=16, k=4)
STORED = Path(__file__).parent / "stored"


def sent(count, seed):
    messages = np.random.default_rng(seed).integers(256, size=(count, 20), dtype=np.uint8)
    return messages, CODE.encode(messages)


def ratios_of(words, size=8.0):
    return size * (1.0 - 2.0 * np.unpackbits(words, axis=-1))


def log10_chance(order, n, k, distance):
    near = sum(math.comb(n, errors) * (order - 1) ** errors for errors in range(distance + 1))
    return math.log10(near) - (n - k) * math.log10(order)


def test_hard_words_alone_in_a_batch_and_in_frames():
    _, words = sent(6, 1)
    erased = np.zeros(words.shape, bool)
    words[1, :10] ^= np.arange(1, 11, dtype=np.uint8)
    words[2] = np.random.default_rng(2).integers(256, size=40)
    erased[3, :20] = True
    erased[4, :21] = True
    erased[5, 10:28] = True
    words[5, 0] ^= 1
    expected = ["complete", "complete", "complete", "unchecked", "none", "complete"]

    alone = [CODE.decode(word, erasures=mask) for word, mask in zip(words, erased, strict=True)]
    batch = CODE.decode_batch(words, erasures=erased)
    frames = CODE.decode_frames(words.tobytes(), erasures=erased.ravel())
    assert [found.evidence for found in alone] == expected
    assert batch.evidence.tolist() == [found.evidence for found in batch] == expected
    assert frames.evidence == tuple(expected)
    assert batch.has_answer.tolist() == [True, True, False, True, False, True]
    assert [found.answer is not None for found in alone] == batch.has_answer.tolist()
    assert batch.is_doubtful.tolist() == [found.is_doubtful for found in alone]
    assert batch.is_doubtful.tolist() == [False, False, False, True, False, False]
    assert (frames.recovered, frames.is_doubtful) == (False, True)
    for chance in (alone[5][0].log10_chance, batch[5][0].log10_chance, frames.log10_chances[5]):
        assert chance == pytest.approx(log10_chance(256, 22, 20, 1))
    assert "unchecked" in repr(alone[3])
    assert "doubtful" in repr(batch) and "doubtful" in repr(frames)
    assert CODE.decode_batch(words[:0]).evidence.shape == (0,)


def test_noise_never_gives_a_sure_answer_past_half_the_distance():
    noise = np.random.default_rng(3).integers(17, size=(600, 16))
    batch = SMALL.decode_batch(noise, radius=8)
    assert (batch.distances > 6).sum() > 30
    for found in filter(None, batch):
        chance = log10_chance(17, 16, 4, found[0].distance)
        assert found[0].log10_chance == pytest.approx(chance)
        assert found.is_doubtful == (found[0].distance > 6 and chance > -3)
        assert (found.answer is None) == (len(found) > 1)


def test_reliabilities_with_erasures():
    messages, words = sent(3, 4)
    words[:, 5:21] ^= np.random.default_rng(5).integers(1, 256, (3, 16), dtype=np.uint8)
    ratios = ratios_of(words)
    erased = np.zeros(words.shape, bool)
    erased[:2, 5:21] = True

    batch = CODE.decode_soft(ratios, erasures=erased, effort=1)
    assert batch.evidence.tolist() == ["likely", "likely", "none"]
    assert np.array_equal(batch.messages[:2], messages[:2])
    assert np.array_equal(batch.messages[2], words[2, :20])
    alone = CODE.decode_soft(ratios[0], erasures=range(5, 21), effort=1)
    assert (alone, alone.answer.errors, alone.complete) == (batch[0], [], False)
    frames = CODE.decode_frames(ratios, soft="bits", erasures=erased.repeat(8), effort=1)
    assert frames.data == batch.messages.tobytes()
    with pytest.raises(ValueError, match="40"):
        CODE.decode_soft(ratios[0], erasures=[40])
    with pytest.raises(ValueError, match="shape"):
        CODE.decode_soft(ratios, erasures=erased[:2])


def test_an_unlikely_candidate_is_no_answer():
    code = mt.Code(8, n=7, k=3, first_root=1)
    batch = code.decode_soft(np.random.default_rng(6).normal(0, 1.5, (60, 21)), all=True, effort=9)
    probabilities = np.array([found[0].probability for found in batch])
    assert 0 < batch.has_answer.sum() < 60
    assert np.array_equal(batch.has_answer, probabilities > 0.5)
    assert np.array_equal(batch.evidence, np.where(probabilities > 0.5, "likely", "none"))
    assert np.array_equal(batch.is_doubtful, probabilities < 0.999)


def test_alternatives_alone_in_a_batch_jointly_and_in_frames():
    messages, words = sent(2, 7)
    received = words.copy()
    received[1, 4:18] ^= np.arange(1, 15, dtype=np.uint8)
    rows = received.tolist()
    for position in range(4, 18):
        rows[1][position] = {rows[1][position], int(words[1, position])}
    assert not CODE.decode(received[1])

    batch = CODE.decode_batch(rows)
    assert np.array_equal(batch.messages, messages)
    assert list(batch) == [CODE.decode(row) for row in rows]
    assert batch[1][0].log10_chance == CODE.decode(rows[1])[0].log10_chance
    assert CODE.decode_joint(rows).messages == messages.tolist()
    others = {40 + position: {words[1, position]} for position in range(4, 18)}
    assert CODE.decode_frames(received.tobytes(), alternatives=others).data == messages.tobytes()
    stream = CODE.stream()
    first = stream.push(received.tobytes()[:42])
    later = {offset - 42: bytes(symbols) for offset, symbols in others.items()}
    second = stream.push(received.tobytes()[42:], alternatives=later)
    assert first.data + second.data == messages.tobytes()


def test_joint_words_of_symbols_and_of_reliabilities():
    messages, words = sent(5, 8)
    words[:4, 10:25] ^= np.random.default_rng(9).integers(1, 256, (4, 15), dtype=np.uint8)
    hard = CODE.decode_joint(words)
    assert (hard.evidence, hard.is_doubtful) == (("likely",) * 4 + ("complete",), False)
    assert not CODE.decode_soft(ratios_of(words), effort=1).has_answer[:4].any()
    soft = CODE.decode_joint(ratios_of(words), soft="bits", effort=1)
    assert np.array_equal(soft.messages, messages)
    assert (soft.evidence, soft.together) == (("likely",) * 5, hard.together)
    frame = ratios_of(np.ascontiguousarray(words.T))
    found = CODE.decode_frames(frame, soft="bits", interleave=5, joint=True, effort=1)
    assert found.data == messages.T.tobytes()
    with pytest.raises(ValueError, match="one word"):
        CODE.decode_joint(ratios_of(words[0]), soft="bits")


def test_fits_and_secrets():
    assert mt.fit({x: 3 * x for x in range(6)}, 2**61 - 1, k=2).evidence == "complete"
    assert mt.fit({1: 3, 2: 5}, 101, k=2).evidence == "unchecked"
    assert mt.fit({1: 3, 2: 5, 3: 8}, 2**61 - 1).evidence == "none"
    checked = mt.fit_shares("1-6968\n2-6a6b\n3-0000\n4-6c6d", "bytes", k=2)
    assert (checked.evidence, checked.is_doubtful) == ("complete", False)
    unchecked = mt.fit_shares("1-6968\n2-6a6b", "bytes", k=2)
    assert (unchecked.evidence, unchecked.is_doubtful) == ("unchecked", True)


@pytest.mark.filterwarnings("error")
def test_reedsolo_warns_once_of_blocks_that_may_be_wrong():
    codec = RSCodec(4, 10)
    word = codec.encode(b"eighteen bytes....")
    assert codec.decode(b"??" + word[2:])[0] == b"eighteen bytes...."
    with pytest.warns(RuntimeWarning, match="block 1 and 1 more may be wrong") as caught:
        assert codec.decode(word, erase_pos=[*range(10, 14), *range(20, 24)])[1] == word
    assert [warning.filename for warning in caught] == [__file__]

    # A last block of one byte is a repetition code, and noise often has two equal bytes.
    wide = RSCodec(10, radius=9)
    accepted = 0
    for noise in np.random.default_rng(10).integers(256, size=(100, 11), dtype=np.uint8):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                wide.decode(noise.tobytes())
            except mt.reedsolo.ReedSolomonError:
                continue
        accepted += 1
        assert len(caught) == 1
    assert accepted > 5


def samples():
    """The results in `stored/version-2.pickle`."""
    tiny = mt.Code(256, n=6, k=2, first_root=1)
    return [
        tiny.decode(b"\0\0\0\0\0\1"),
        tiny.decode(b"Hi....", erasures=[2, 3, 4, 5]),
        tiny.decode(b"\0\0\0\1\2\3", radius=3),
        tiny.decode_joint([b"\0\0\0\1\2\3", b"\0\0\0\4\6\5", b"\0\0\0\7\7\1"]),
        tiny.decode_frames(b"\0\0\0\0\0\1Hi....", erasures=[8, 9, 10, 11]),
        mt.fit_shares("1-6968\n2-6a6b", "bytes", k=2),
        tiny.decode_batch([b"\0\0\0\0\0\1", [None] * 6]),
    ]


def verdict(result):
    return np.asarray(result.evidence).tolist(), np.asarray(result.is_doubtful).tolist()


def test_pickles_keep_the_evidence():
    expected = list(map(verdict, samples()))
    assert list(map(verdict, pickle.loads(pickle.dumps(samples())))) == expected
    stored = pickle.loads((STORED / "version-2.pickle").read_bytes())
    assert list(map(verdict, stored)) == expected
    assert stored[:4] == samples()[:4]
    assert (stored[4].data, stored[4].lost, stored[4].faults) == (b"\0\0Hi", 0, ())


def test_pickles_without_evidence_get_what_their_figures_imply():
    stored = pickle.loads((STORED / "version-1.pickle").read_bytes())
    assert verdict(stored[3]) == ("complete", False)
    # Three errors in six symbols are past half the distance, with a chance above 1/1000.
    assert stored[6][0][0].log10_chance > -3
    assert verdict(stored[6]) == (["complete"] * 3, True)
    # That stream has no radius, so nothing shows that its list was complete.
    assert verdict(stored[7]) == (["likely"], False)
    assert (stored[7].probabilities, stored[7].faults) == ((None,), ())
    assert verdict(stored[8]) == ("complete", False)
    assert verdict(stored[10]) == ("likely", False)
    assert verdict(stored[12]) == (["complete"] * 3, [False] * 3)


@pytest.mark.parametrize(
    ("radius", "complete", "figures", "expected"),
    [
        (3, True, [], ("complete", False)),
        (None, True, [], ("none", False)),
        (None, False, [], ("none", False)),
        (3, True, [{"log10_chance": -2.0}], ("complete", True)),
        (3, True, [{"log10_chance": -0.2}], ("unchecked", True)),
        (3, True, [{"log10_chance": math.nan}], ("unchecked", True)),
        (3, True, [{}], ("unchecked", True)),
        (3, False, [{"log10_chance": -9.0}], ("likely", False)),
        (None, False, [{"probability": 0.9}], ("likely", True)),
        (None, False, [{"probability": 0.4}], ("none", True)),
    ],
)
def test_the_evidence_of_bare_figures(radius, complete, figures, expected):
    candidates = [mt.Candidate(message=[0], codeword=[0] * 9, errors=[1], **own) for own in figures]
    assert verdict(mt.Decoding(radius=radius, candidates=candidates, complete=complete)) == expected


def test_an_old_stream_is_never_surer_than_a_new_one():
    old_names = vars(pickle.loads((STORED / "version-1.pickle").read_bytes())[7]).keys()
    old_names -= {"evidence", "probabilities", "is_doubtful"}
    messages, words = sent(2, 11)
    frames = CODE.encode_frames(messages.tobytes(), sync=b"SYNC")
    for new, evidence in [
        (CODE.decode_frames(words.tobytes(), erasures=range(20)), ("unchecked", "likely")),
        (CODE.decode_frames(frames[:44] + bytes(43) + frames[44:], sync=b"SYNC"), ("likely",) * 2),
    ]:
        old = mt.DecodedStream.__new__(mt.DecodedStream)
        old.__setstate__({name: getattr(new, name) for name in old_names})
        assert (old.evidence, old.is_doubtful, new.is_doubtful) == (evidence, True, True)


def test_a_sought_k_of_one_that_misses_points_warns():
    points = [(x, 0 if x < 4 else x * x + 5) for x in range(1, 10)]
    with pytest.warns(RuntimeWarning, match="give k"):
        assert mt.fit(points, 65521)[0].message == [0]
