"""From the files and folders that a user names to the files to read."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from extract.errors import InputError

DOCUMENT_SUFFIXES = frozenset({".pdf", ".docx", ".doc", ".odt", ".rtf", ".txt", ".md"})
# Hidden files, and the lock and temporary files that Word keeps beside an open document.
SKIPPED_PREFIXES = (".", "~")
SKIPPED_FOLDERS = frozenset({"__MACOSX", "$RECYCLE.BIN"})
OUTPUT_MARK = ".taryfa-reports"
"""Lies in a folder that --output-dir wrote, so that the next run does not take the reports for tariffs."""


def find_inputs(paths: Iterable[Path]) -> list[Path]:
    """Each file once, in the order given. A folder stands for the documents in it and below it, by name."""
    found: dict[str, Path] = {}
    for path in paths:
        files = list(_documents_in(path)) if os.path.isdir(path) else [path]  # noqa: PTH112 (never raises)
        # An empty folder stays in the list, to be reported like any input that cannot be read.
        for file in files or [path]:
            found.setdefault(os.path.normcase(os.path.realpath(file)), file)
    return list(found.values())


def refuse_folder(path: Path) -> None:
    if os.path.isdir(path):  # noqa: PTH112 (never raises)
        raise InputError("folder_without_documents", path=path, suffixes=" ".join(sorted(DOCUMENT_SUFFIXES)))


def _documents_in(folder: Path) -> Iterator[Path]:
    closed: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=closed.append):
        folders[:] = sorted(name for name in folders if _is_entered(Path(parent, name)))
        for name in sorted(names):
            if not name.startswith(SKIPPED_PREFIXES) and Path(name).suffix.lower() in DOCUMENT_SUFFIXES:
                yield Path(parent, name)
    yield from (Path(error.filename) for error in closed)


def _is_entered(folder: Path) -> bool:
    skipped = folder.name.startswith(".") or folder.name in SKIPPED_FOLDERS
    return not skipped and not os.path.exists(folder / OUTPUT_MARK)  # noqa: PTH110 (never raises)
