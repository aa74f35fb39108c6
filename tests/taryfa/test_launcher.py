import os
import shlex
import subprocess
import sys
import time
import webbrowser
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import ProxyHandler, build_opener, url2pathname

import platformdirs
import pytest

from support.command_line import taryfa
from taryfa.cli import launcher
from taryfa.cli.commands.shortcut import shortcut_file

pytestmark = pytest.mark.usefixtures("desk")


@pytest.fixture
def desktop(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_desktop_path", lambda: tmp_path / "Pulpit")
    return tmp_path / "Pulpit"


@pytest.mark.skipif(sys.platform != "linux", reason="starts a desktop entry")
def test_the_shortcut_opens_the_page_with_no_terminal(desktop, tmp_path):
    assert [taryfa("shortcut").code for _ in range(2)] == [0, 0]
    command = shlex.split((desktop / "Taryfa.desktop").read_text(encoding="utf-8").split("Exec=")[1].splitlines()[0])
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > {opened}.part && mv {opened}.part {opened}\n', encoding="utf-8")
    browser.chmod(0o755)
    variables = os.environ | {"BROWSER": str(browser), "TARYFA_DATA_DIR": str(tmp_path / "data")}
    with subprocess.Popen([*command, "--port", "0"], env=variables, stdin=subprocess.DEVNULL) as page:
        try:
            deadline = time.monotonic() + 60
            while not opened.exists() and page.poll() is None and time.monotonic() < deadline:
                time.sleep(0.05)
            with build_opener(ProxyHandler({})).open(opened.read_text(encoding="utf-8").strip()) as answer:
                assert b'lang="pl"' in answer.read()
        finally:
            page.terminate()


def test_a_file_of_that_name_is_not_replaced(desktop):
    taryfa("shortcut")
    (path,) = desktop.iterdir()
    path.write_bytes(b"moje")
    assert (taryfa("shortcut").code, path.read_bytes()) == (2, b"moje")


def test_on_windows_it_starts_python_without_a_console():
    name, text = shortcut_file("win32", "C:\\Users\\Łucja 100%\\python.exe", ["--lang", "pl"], "")
    assert name == "Taryfa.cmd"
    assert text.split("\r\n")[1].startswith('@start "" "C:\\Users\\Łucja 100%%\\pythonw.exe" "-P" "-m"')


def test_a_failure_is_shown_in_a_window(monkeypatch):
    shown = []
    monkeypatch.setattr(webbrowser, "open", shown.append)
    monkeypatch.setenv("TARYFA_LAUNCHED", "")
    for name, value in {"argv": ["taryfa-review", "--law", "brak.toml"], "stdout": None, "stderr": None}.items():
        monkeypatch.setattr(sys, name, value)
    assert launcher.main() == 2
    note = Path(url2pathname(urlparse(shown[0]).path))
    assert "brak.toml" in note.read_text(encoding="utf-8-sig")
    note.unlink()
