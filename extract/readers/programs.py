"""Finding and starting other programs."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
"""Otherwise Windows opens a console for each one that is started from a desktop shortcut."""
_SUFFIXES = (".com", ".exe") if os.name == "nt" else ("",)
_WINDOWS_ROOTS = ("PROGRAMFILES", "PROGRAMW6432", "PROGRAMFILES(X86)", "LOCALAPPDATA")
_MAC_FOLDERS = ("/Applications/LibreOffice.app/Contents/MacOS", "/opt/homebrew/bin")


def find_program(names: Sequence[str], windows_folder: str) -> str | None:
    """On the PATH, or where its installer puts it. Never in the working folder, which holds files sent by others.

    That rules out `shutil.which`, which on Windows looks there first.
    """
    on_path = map(Path, (entry.strip('"') for entry in os.environ.get("PATH", "").split(os.pathsep)))
    for folder in (*on_path, *_installed(windows_folder)):
        for file in (folder / f"{name}{suffix}" for name in names for suffix in _SUFFIXES):
            if folder.is_absolute() and os.path.isfile(file) and os.access(file, os.X_OK):  # noqa: PTH113
                return str(file)
    return None


def _installed(windows_folder: str) -> Iterator[Path]:
    for root in filter(None, map(os.environ.get, _WINDOWS_ROOTS)):
        yield from (Path(root, windows_folder), Path(root, "Programs", windows_folder))
    yield from map(Path, _MAC_FOLDERS)
