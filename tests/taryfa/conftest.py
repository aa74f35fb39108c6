import pickle
import shutil
from pathlib import Path

import pytest

from extract.pipeline import tariff_from_body
from support.command_line import DEMO_PDF, DEMO_TEXT

READ = {}


@pytest.fixture(autouse=True)
def each_body_read_once(monkeypatch):
    """Most of these tests open the same few files. Each is opened anew, and equal contents share their records."""

    def shared(*arguments):
        key = pickle.dumps(arguments)
        if key not in READ:
            READ[key] = tariff_from_body(*arguments)
        return READ[key]

    monkeypatch.setattr("extract.pipeline.tariff_from_body", shared)


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A working folder that holds the demo as taryfa.pdf and projekt.md, and none of the user's own settings."""
    folder = tmp_path / "Urząd – sprawy bieżące"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name in ("TARYFA_LANG", "TARYFA_DEBUG", "TARYFA_PASSWORD"):
        monkeypatch.delenv(name, raising=False)
    shutil.copy(DEMO_PDF, "taryfa.pdf")
    shutil.copy(DEMO_TEXT, "projekt.md")
    return Path()
