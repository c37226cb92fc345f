import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parents[3]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def vectors():
    """Reads a file of the command's vectors."""

    def read(name):
        path = ROOT / "crates/multitrial-cli/tests/vectors" / f"{name}.jsonl"
        cases = [json.loads(line) for line in path.read_text().splitlines()]
        assert cases
        return cases

    return read
