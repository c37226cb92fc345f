"""The command's vectors, whose answers come from exhaustive search and other programs."""

import pytest

import multitrial as mt


def ints(value):
    if isinstance(value, list):
        return [ints(item) for item in value]
    return None if value is None else int(value)


def brief(candidate):
    return candidate["distance"], ints(candidate["message"]), ints(candidate["codeword"])


def briefs(found):
    return [(each.distance, each.message, each.codeword) for each in found]


def keywords(flags):
    """The command's flags as keywords."""
    words = flags.split()
    pairs = zip(words[::2], words[1::2], strict=True)
    return {
        name.lstrip("-").replace("-", "_"): int(value) if value.isdigit() else value
        for name, value in pairs
    }


@pytest.mark.parametrize(
    "name", ["decode", "erasures", "fields", "one-more", "high-rate", "search"]
)
def test_whole_lists(vectors, name):
    options = {"search": True, "method": "interpolant"} if name == "search" else {}
    for case in (case for case in vectors(name) if "list" in case):
        points, multipliers = ints(case["points"]), ints(case["multipliers"])
        code = mt.Code(case["field"], k=case["k"], points=points, multipliers=multipliers)
        word, everything = ints(case["received"]), [brief(each) for each in case["list"]]
        found = code.decode(word, radius=case["radius"], all=True, **options)
        assert briefs(found) == everything
        for each in found:
            assert each.errors == [
                i for i, x in enumerate(word) if x not in (None, each.codeword[i])
            ]
        batch = code.decode_batch([word], radius=case["radius"], **options)
        assert briefs(batch[0]) == [each for each in everything if each[0] == everything[0][0]]


def test_standard_codes(vectors):
    for case in vectors("standard"):
        code, sent = mt.Code(**keywords(case["flags"])), case["sent"]
        assert code.encode(ints(sent["message"])) == ints(sent["codeword"])
        found = code.decode(ints(case["received"]), radius=case["radius"], all=True)
        assert briefs(found).count(brief(sent)) == 1


def test_popov_forms(vectors):
    for case in vectors("popov"):
        reduced = mt.reduce(ints(case["matrix"]), case["field"], form="popov", shift=case["shift"])
        assert (reduced.rank, reduced.matrix) == (case["rank"], ints(case["popov"]))
