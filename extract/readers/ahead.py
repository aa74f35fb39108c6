"""Reading a PDF's text on another core while the program loads, which takes about as long.

The helper gives up on whatever is slow, locked or faulty. The file is then read as usual, with the usual errors.
"""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from extract.readers.cores import cores

if TYPE_CHECKING:
    from extract.pages import Document

# Not through multiprocessing, whose workers would first import the command line.
_HELPER = "import sys; sys.path[:] = sys.argv[2:]; from extract.readers.helper import main; main(sys.argv[1])"
_started: dict[Path, tuple["subprocess.Popen[bytes]", Callable[[], None]]] = {}


def read_ahead(path: Path, meanwhile: Callable[[], None]) -> None:
    """`meanwhile` is called before the pages are waited for, and never if they are not asked for."""
    with suppress(OSError, ValueError):
        if sys.executable and cores() > 1 and path.is_file():
            command = [sys.executable, "-P", "-c", _HELPER, os.fspath(path), *sys.path]
            quiet = subprocess.DEVNULL
            helper = subprocess.Popen(command, stdin=quiet, stdout=subprocess.PIPE, stderr=quiet)
            atexit.register(_stop, helper)
            _started[path] = helper, meanwhile


def taken_over(path: Path) -> "list[Document]":
    """The opening pages that were set aside for screening, if any, and then the whole. Empty if it was not read."""
    if path not in _started:
        return []
    helper, meanwhile = _started.pop(path)
    meanwhile()
    with suppress(EOFError, pickle.UnpicklingError):
        assert helper.stdout
        documents: list[Document] = pickle.load(helper.stdout)
        return documents
    return []


def _stop(helper: "subprocess.Popen[bytes]") -> None:
    with helper:
        helper.kill()
