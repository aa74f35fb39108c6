import gc
import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


def pytest_sessionstart():
    """The tests keep what they have read, and the collector would search all of it again and again."""
    gc.set_threshold(100_000, 20, 100)


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the published documents in ../shared are not present")
    return SHARED


@pytest.fixture(scope="session", autouse=True)
def private_folders(tmp_path_factory):
    """Keep the tests out of the user's own cache and data."""
    os.environ["TARYFA_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))
    os.environ["TARYFA_DATA_DIR"] = str(tmp_path_factory.mktemp("data"))
