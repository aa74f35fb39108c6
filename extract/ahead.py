"""Making a PDF's records on another core, so that the program loads meanwhile.

    this process    reads the pages     | loads rules, law and reports | checks
    the helper      loads the readers   | makes the records            |

Whatever is slow, locked or faulty is given up. The file is then read as usual, with the usual errors.
"""

import atexit
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

# Not through multiprocessing, whose workers would first import the command line.
_HELPER = "import sys; sys.path[:] = sys.argv[2:]; from extract.helper import main; main(sys.argv[1])"
_started: dict[Path, tuple["subprocess.Popen[bytes]", Callable[[], None]]] = {}


def read_ahead(path: Path, meanwhile: Callable[[], None]) -> None:
    """`meanwhile` is called before the records are waited for, and never if they are not asked for."""
    command = [sys.executable, "-P", "-S", "-c", _HELPER, str(path), *sys.path]
    try:
        helper = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    except (OSError, TypeError, ValueError):
        return
    atexit.register(_stop, helper)
    try:
        assert helper.stdin
        with helper.stdin:
            helper.stdin.write(_pickled_pages(path))
        _started[path] = helper, meanwhile
    except Exception:
        _stop(helper)


def taken_over(path: Path) -> bytes:
    """The records as JSON. Empty if the file was not read ahead, or was given up; cut short if the helper died."""
    if path not in _started:
        return b""
    helper, meanwhile = _started.pop(path)
    meanwhile()
    assert helper.stdout
    return helper.stdout.read()


def _pickled_pages(path: Path) -> bytes:
    from extract.readers.opening import open_document
    from extract.readers.options import ReadOptions

    return pickle.dumps(open_document(path, ReadOptions(cache=False, only_if_quick=True)))


def _stop(helper: "subprocess.Popen[bytes]") -> None:
    with helper:
        helper.kill()
