import shutil
from pathlib import Path

import pytest

from support.command_line import DEMO_PDF, DEMO_TEXT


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
