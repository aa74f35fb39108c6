"""The documents under review, a folder each. All that the page knows of a document is in its folder."""

import datetime
import hashlib
import re
import shutil
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Literal

from compliance.results import Remark, Waiver
from compliance.stored.files import json_bytes, write_atomically
from compliance.stored.waivers import load_waivers
from extract.errors import UsageError
from extract.folders import private_folder
from extract.records.base import Record
from extract.records.tariff import Tariff
from reports.listings.reading import Outline
from reports.plain import one_line

PICTURE_SUFFIXES = (".tif", ".tiff", ".jpg", ".jpeg", ".png")
KNOWN_SUFFIXES = (".pdf", ".docx", ".doc", ".odt", ".rtf", ".txt", ".md", ".json", *PICTURE_SUFFIXES)
_KEY = re.compile(r"[0-9a-f]{16}")


class Notes(Record):
    """What the command line has no use for."""

    version: Literal[1] = 1
    name: str
    """The name that the file was uploaded under. It is only ever shown."""
    added: datetime.datetime
    error: Remark | None = None
    upheld: dict[str, str] = {}
    """The findings that the reviewer agrees with, by id, each with any remark."""


@dataclass(frozen=True)
class Case:
    folder: Path

    @property
    def key(self) -> str:
        return self.folder.name

    @property
    def original(self) -> Path:
        suffix = PureWindowsPath(self.notes().name).suffix.lower()
        return self.folder / f"tariff{next((known for known in KNOWN_SUFFIXES if known == suffix), '')}"

    @property
    def records_file(self) -> Path:
        return self.folder / "records.json"

    @property
    def as_read_file(self) -> Path:
        return self.folder / "as-read.json"

    @property
    def outline_file(self) -> Path:
        return self.folder / "text.json"

    @property
    def waivers_file(self) -> Path:
        return self.folder / "waivers.toml"

    @property
    def notes_file(self) -> Path:
        return self.folder / "review.json"

    @property
    def is_read(self) -> bool:
        return self.records_file.is_file()

    def notes(self) -> Notes:
        return Notes.model_validate_json(self.notes_file.read_bytes())

    def update_notes(self, **changes: object) -> None:
        _save(self.notes_file, self.notes().model_copy(update=changes))

    def records(self) -> Tariff:
        return _load_records(self.records_file)

    def named_records(self) -> Tariff:
        """Under the name that the reviewer knows, and not that of the stored copy."""
        return self.records().model_copy(update={"file": self.notes().name})

    def as_read(self) -> Tariff:
        return _load_records(self.as_read_file)

    def save_records(self, tariff: Tariff) -> None:
        _save(self.records_file, tariff)

    def save_as_read(self, tariff: Tariff, outline: Outline | None) -> None:
        if outline:
            _save(self.outline_file, outline)
        _save(self.as_read_file, tariff)
        self.save_records(tariff)

    def outline(self) -> Outline | None:
        with suppress(OSError, ValueError):
            return Outline.model_validate_json(self.outline_file.read_bytes())
        return None

    def waivers(self) -> tuple[Waiver, ...]:
        return load_waivers(self.waivers_file) if self.waivers_file.exists() else ()


class Store:
    def __init__(self, folder: Path) -> None:
        # Held while a document is changed or deleted, since requests and the reader run in threads.
        self.lock = threading.RLock()
        try:
            # Drafts of tariffs are confidential, so other accounts are kept out.
            self.folder = private_folder(folder, "documents")
        except OSError as error:
            raise UsageError("cannot_write", path=folder, detail=error.strerror) from error

    def add(self, name: str, content: bytes) -> Case:
        """The same content given again is the same document, with its corrections and waivers."""
        key = hashlib.sha256(content).hexdigest()[:16]
        with self.lock:
            case = self.find(key) or Case(self.folder / key)
            if not self.find(key):
                shown = one_line(PureWindowsPath(name).name)[-200:] or key
                _save(case.notes_file, Notes(name=shown, added=datetime.datetime.now(datetime.UTC)))
            if not case.original.exists():
                write_atomically(case.original, content)
        return case

    def find(self, key: str) -> Case | None:
        if _KEY.fullmatch(key):
            case = Case(self.folder / key)
            with suppress(OSError, ValueError):
                case.notes()
                return case
        return None

    def cases(self) -> list[Case]:
        """The newest first."""
        with self.lock:
            found = filter(None, (self.find(folder.name) for folder in self.folder.glob("*")))
            return sorted(found, key=lambda case: case.notes().added, reverse=True)

    def delete(self, case: Case) -> None:
        with self.lock:
            try:
                # The notes go last, so that a document that cannot be deleted in full stays on the list.
                for file in set(case.folder.glob("*.*")) - {case.notes_file}:
                    file.unlink()
                shutil.rmtree(case.folder)
            except OSError as error:
                raise UsageError("cannot_delete", path=case.folder, detail=error.strerror) from error


def _save(path: Path, record: Record) -> None:
    write_atomically(path, json_bytes(record))


def _load_records(path: Path) -> Tariff:
    try:
        return Tariff.model_validate_json(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise UsageError("review_records_damaged", path=path) from error
