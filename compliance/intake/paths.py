"""From the files and folders that a user names to the files to read."""

# Unlike pathlib's, the tests of os.path never raise on a name that is too long or a folder that is closed.
# ruff: noqa: PTH110, PTH112, PTH113
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from compliance.stored.outputs import Written, as_written, read_ledger
from extract.errors import InputError

DOCUMENT_SUFFIXES = frozenset(
    {".pdf", ".docx", ".doc", ".odt", ".rtf", ".txt", ".md", ".tif", ".tiff", ".jpg", ".jpeg", ".png"}
)
# Hidden files, and the lock and temporary files that Word keeps beside an open document.
SKIPPED_PREFIXES = (".", "~")
SKIPPED_FOLDERS = frozenset({"__MACOSX", "$RECYCLE.BIN"})


def find_inputs(paths: Iterable[Path]) -> list[Path]:
    """Each file once, in the order given. A folder stands for the documents in it and below it, except own reports."""
    found: dict[str, Path] = {}
    for path in paths:
        files = list(_documents_in(path)) if os.path.isdir(path) else [path]
        # An empty folder stays in the list, to be reported like any input that cannot be read.
        for file in files or [path]:
            found.setdefault(os.path.normcase(os.path.realpath(file)), file)
    return list(found.values())


def shown(name: Path | str) -> str:
    """A name in a foreign code page holds bytes that no report can encode."""
    return str(name).encode(errors="replace").decode()


def refuse_folder(path: Path) -> None:
    if os.path.isdir(path):
        raise InputError("folder_without_documents", path=path, suffixes=" ".join(sorted(DOCUMENT_SUFFIXES)))


def _documents_in(folder: Path) -> Iterator[Path]:
    closed: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=closed.append):
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in SKIPPED_FOLDERS)
        ledger = read_ledger(Path(parent))
        for name in sorted(names):
            if _is_document(path := Path(parent, name)) and not _is_own_report(path, ledger):
                yield path
    yield from (Path(error.filename) for error in closed)


def _is_document(path: Path) -> bool:
    if path.name.startswith(SKIPPED_PREFIXES) or path.suffix.lower() not in DOCUMENT_SUFFIXES:
        return False
    # Opening a pipe would wait for ever. A file that cannot be examined is kept, to be reported.
    return os.path.isfile(path) or not os.path.exists(path)


def _is_own_report(path: Path, ledger: Mapping[str, Written]) -> bool:
    written = as_written(path, ledger)
    return written is not None and written.is_report and written.is_intact(path)
