"""Which files a waiver is for. Its `file` is a name or, with a slash, a path; either may be a glob."""

import os
import unicodedata
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PureWindowsPath

from compliance.results import Waiver


def is_for(waiver: Waiver, file: str, read_from: str = "") -> bool:
    """`read_from` is the name of the document that saved records were read from."""
    if not has_path(waiver):
        names = (Path(file).name, read_from)
        return not waiver.file or any(_fits(name, waiver.file) for name in names if name)
    start, pattern = _split(waiver)
    files = [file, str(Path(file).parent / Path(read_from).name)] if read_from else [file]
    for whole in (os.path.abspath, os.path.realpath):
        top = Path(whole(start)).parts
        for parts in (Path(whole(each)).parts for each in files):
            if _folded(*parts[: len(top)]) == _folded(*top) and _lies_in(parts[len(top) :], pattern):
                return True
    return False


def is_only_for(waiver: Waiver, file: str) -> bool:
    """Whether a waiver that is for this file names it outright."""
    return PureWindowsPath(waiver.file).name == Path(file).name


def has_path(waiver: Waiver) -> bool:
    return "/" in waiver.file or "\\" in waiver.file


def names_something(waiver: Waiver) -> bool:
    """Whether there is a file or a folder at the waiver's path."""
    return _exists(*_split(waiver))


def starting_in(waiver: Waiver, folder: Path) -> Waiver:
    """A path starts in the waiver file's folder, unless it leads somewhere only from the working one."""
    if not has_path(waiver):
        return waiver
    own, working = (waiver.model_copy(update={"folder": each.absolute()}) for each in (folder, Path()))
    return own if names_something(own) or not names_something(working) else working


def _split(waiver: Waiver) -> tuple[Path, tuple[str, ...]]:
    """The folder that the path starts in, and the pattern of each step down from it."""
    path = Path(os.path.normpath(waiver.file.replace("\\", "/")))
    steps_up = bool(path.anchor) + path.parts.count("..")
    return Path(waiver.folder or ".", *path.parts[:steps_up]), path.parts[steps_up:]


def _lies_in(parts: Sequence[str], pattern: Sequence[str]) -> bool:
    """A folder stands for all that is below it, and `**` for any number of folders."""
    if not pattern:
        return True
    if pattern[0] == "**":
        return any(_lies_in(parts[skipped:], pattern[1:]) for skipped in range(len(parts)))
    return bool(parts) and _fits(parts[0], pattern[0]) and _lies_in(parts[1:], pattern[1:])


def _exists(folder: Path, pattern: Sequence[str]) -> bool:
    if not pattern:
        return True
    if pattern[0] == "**":
        return any(_exists(Path(below), pattern[1:]) for below, _, _ in os.walk(folder))
    try:
        return any(_fits(each.name, pattern[0]) and _exists(each, pattern[1:]) for each in folder.iterdir())
    except (OSError, ValueError):
        return False


def _fits(name: str, pattern: str) -> bool:
    name, pattern = _folded(name, pattern)
    return name == pattern or fnmatchcase(name, pattern)


def _folded(*names: str) -> list[str]:
    return [unicodedata.normalize("NFC", name).casefold() for name in names]
