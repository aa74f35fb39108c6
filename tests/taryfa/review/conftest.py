import shutil

import pytest

from support.reviewer import Reviewer

FOLDER = "dane użytkownika"


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("TARYFA_CACHE_DIR", str(tmp_path / "cache"))


@pytest.fixture
def empty(tmp_path):
    return Reviewer(tmp_path / FOLDER)


@pytest.fixture(scope="session")
def first_upload(tmp_path_factory):
    return Reviewer(tmp_path_factory.mktemp("review") / FOLDER).add()


@pytest.fixture
def reviewer(first_upload, tmp_path):
    """At the demo, in a copy of a folder where it has been read."""
    reviewer = Reviewer(shutil.copytree(first_upload.folder, tmp_path / FOLDER))
    reviewer.url = first_upload.url
    return reviewer
