"""Tesseract kept running from page to page, since its start takes a seventh as long as a page."""

import os
import subprocess
import threading
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from extract.readers.programs import NO_WINDOW

_OPTIONS = ("stdin", "stdout", "-l", "pol", "--psm", "6", "--dpi", "200")
_SETTINGS = (
    "stream_filelist=1",
    "tessedit_create_tsv=1",
    # The lines are level and light already, so its own searches for inverted print and fixed pitch only cost time.
    "tessedit_do_invert=0",
    "textord_all_prop=1",
    "textord_disable_pitch_test=1",
)
_BLANK = b"P5 8 8 255\n" + b"\xff" * 64
_NEW_PAGE = b"1\t"


class Tesseract:
    """Each thread gets a process of its own."""

    def __init__(self, program: str) -> None:
        self._program = program
        self._sessions: dict[int, _Session] = {}

    def table_of(self, picture: bytes, seconds: float) -> list[str]:
        """The rows of its TSV. None are given if it fails or takes too long, and the next page starts it anew."""
        thread = threading.get_ident()
        try:
            if thread not in self._sessions:
                self._sessions[thread] = _Session(self._program)
            return self._sessions[thread].read(picture, seconds)
        except (OSError, EOFError):
            if failed := self._sessions.pop(thread, None):
                failed.close()
            return []

    def close(self) -> None:
        while self._sessions:
            self._sessions.popitem()[1].close()


class _Session:
    """It takes a picture only by the name of a file, which stays in a private folder while it is read."""

    def __init__(self, program: str) -> None:
        with ExitStack() as opened:
            self._folder = Path(opened.enter_context(TemporaryDirectory(prefix="taryfa-", ignore_cleanup_errors=True)))
            (self._folder / "blank.pgm").write_bytes(_BLANK)
            self._process = opened.enter_context(_started(program, self._folder))
            opened.callback(self._process.kill)
            self._opened = opened.pop_all()

    def read(self, picture: bytes, seconds: float) -> list[str]:
        assert self._process.stdin and self._process.stdout
        page = self._folder / "page.pgm"
        page.write_bytes(picture)
        alarm = threading.Timer(seconds, self._process.kill)
        alarm.start()
        try:
            # Nothing marks the end of a page but the start of another.
            self._process.stdin.write(b"page.pgm\nblank.pgm\n")
            self._process.stdin.flush()
            rows: list[str] = []
            pages = 0
            for row in self._process.stdout:
                pages += row.startswith(_NEW_PAGE)
                if pages == 2:
                    return rows
                rows.append(row.decode(errors="replace").rstrip("\r\n"))
            raise EOFError
        finally:
            alarm.cancel()
            page.unlink()

    def close(self) -> None:
        with suppress(OSError):
            self._opened.close()


def _started(program: str, folder: Path) -> "subprocess.Popen[bytes]":
    """In the folder, since on Windows it cannot open a path with Polish letters."""
    command = [program, *_OPTIONS, *(part for setting in _SETTINGS for part in ("-c", setting))]
    # Pages are read side by side already, and its own threads only get in each other's way.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    if models := environment.get("TESSDATA_PREFIX"):
        environment["TESSDATA_PREFIX"] = str(Path(models).absolute())
    pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
    return subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=quiet, cwd=folder, env=environment, creationflags=NO_WINDOW
    )
