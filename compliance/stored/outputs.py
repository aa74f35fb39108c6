"""Telling the program's own output from a user's files: by the hash that each file had when it was written.

A folder of reports keeps these in a ledger, which travels with it. For any other output they are in the data folder.
"""

import hashlib
import json
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Literal
from urllib.parse import unquote

from compliance.stored.files import json_bytes, write_atomically
from extract.cache import Cache, cache_key
from extract.folders import data_folder
from extract.records.base import Record

LEDGER = ".taryfa-reports"
INDEXES = ("index.html", "index.json")
COMPARISON = "comparison"


class Written(Record):
    sha256: str = ""
    """Empty while the file is being written, when any content counts as ours."""
    is_report: bool = True
    source: str = ""
    """The tariff's path, from the folder of reports."""
    source_sha256: str = ""
    result: str = ""
    """A hash of what the check found."""

    def is_intact(self, path: Path) -> bool:
        return not self.sha256 or self.sha256 == sha256_of(path)


class Ledger(Record):
    version: Literal[1] = 1
    files: dict[str, Written] = {}


def sha256_of(path: Path) -> str:
    """Empty for anything but a file that can be read."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


def read_ledger(folder: Path) -> dict[str, Written]:
    try:
        files = Ledger.model_validate_json((folder / LEDGER).read_bytes()).files
    except (OSError, ValueError):
        files = dict(_from_index(folder))
    # What a ledger lists may be deleted, so it speaks for its own folder only.
    return {name: written for name, written in files.items() if name == PureWindowsPath(name).name != ".."}


def save_ledger(folder: Path, files: Mapping[str, Written]) -> None:
    write_atomically(folder / LEDGER, json_bytes(Ledger(files=dict(files))))


def remember(path: Path, content: bytes, *, is_report: bool) -> None:
    written = Written(sha256=hashlib.sha256(content).hexdigest(), is_report=is_report)
    if path.name in (ledger := read_ledger(path.parent)) and not ledger[path.name].sha256:
        save_ledger(path.parent, ledger | {path.name: written})
    else:
        _memory().put(_key(path), written.model_dump_json().encode())


def as_written(path: Path, ledger: Mapping[str, Written]) -> Written | None:
    """What the program last wrote at this path, if anything. `ledger` is that of the path's folder."""
    if path.name in ledger:
        return ledger[path.name]
    with suppress(ValueError):
        return Written.model_validate_json(stored) if (stored := _memory().get(_key(path))) else None
    return None


def _memory() -> Cache:
    return Cache("written", data_folder())


def _key(path: Path) -> str:
    return cache_key(os.fsencode(os.path.normcase(os.path.realpath(path))))


def _from_index(folder: Path) -> Iterator[tuple[str, Written]]:
    """Without a ledger, as the first release left a folder: the index, and what it links to that is no newer."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        page, data = (folder / name for name in INDEXES)
        links = re.findall(r'href="(?:\./)?([^"/]+)"', page.read_text(encoding="utf-8"))
        stems = tuple(PureWindowsPath(each["file"]).name for each in json.loads(data.read_bytes())["documents"])
        reports = [folder / name for name in map(unquote, links) if name.startswith(stems)]
        older = [path for path in reports if path.is_file() and path.stat().st_mtime <= page.stat().st_mtime]
        compared = folder.glob(f"{COMPARISON}.*") if f"{COMPARISON}.html" in links else ()
        yield from ((path.name, Written(sha256=sha256_of(path))) for path in (page, data, *older, *compared))
