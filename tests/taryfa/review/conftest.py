import pytest

from support.reviewer import Reviewer


@pytest.fixture
def empty(tmp_path, monkeypatch):
    monkeypatch.setenv("TARYFA_CACHE_DIR", str(tmp_path / "cache"))
    return Reviewer(tmp_path / "dane użytkownika")


@pytest.fixture
def reviewer(empty):
    return empty.add()
