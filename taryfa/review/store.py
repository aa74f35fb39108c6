"""The documents under review, a folder each. All that the page knows of a document is in its folder."""

import datetime
import hashlib
import re
import shutil
import threading
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any, TypeVar

from compliance.application.cells import Application
from compliance.intake.additions import with_corrections_of
from compliance.results import Waiver
from compliance.stored.files import json_bytes, write_atomically
from compliance.stored.waivers import load_waivers, save_waivers
from extract.errors import UsageError
from extract.folders import private_folder
from extract.records.tariff import Tariff
from extract.saved import load_records
from reports.listings.reading import ListedOutline
from reports.plain import one_line
from taryfa.review.kept import KeptFile, KeptRecord
from taryfa.review.lines import PrintedLines
from taryfa.review.notes import Notes, Unsent, salvaged

T = TypeVar("T")

PICTURE_SUFFIXES = (".tif", ".tiff", ".jpg", ".jpeg", ".png")
KNOWN_SUFFIXES = (".pdf", ".docx", ".doc", ".odt", ".rtf", ".txt", ".md", ".json", *PICTURE_SUFFIXES)
_KEY = re.compile(r"[0-9a-f]{16}")


class StoredDocument:
    def __init__(self, folder: Path) -> None:
        self.folder, self.key = folder, folder.name
        self.notes_file = KeptRecord(folder / "review.json", Notes)
        self.records_file = KeptFile(folder / "records.json", load_records)
        self.waivers_file = KeptFile(folder / "waivers.toml", load_waivers)
        self.application_file = KeptFile(folder / "application.xlsx", read_workbook)
        self._unsent_file = KeptRecord(folder / "unsent.json", Unsent)
        self._as_read_file = KeptFile(folder / "as-read.json", load_records)
        self._set_aside_file = KeptFile(folder / "records-before.json", load_records)
        self._outline_file = KeptRecord(folder / "text.json", ListedOutline)
        self._lines_file = KeptRecord(folder / "lines.json", PrintedLines)
        self._remembered: dict[str, tuple[object, Any]] = {}

    @property
    def original(self) -> Path:
        stored = (self.folder / f"tariff{suffix}" for suffix in (*KNOWN_SUFFIXES, ""))
        return next(filter(Path.is_file, stored), self.folder / "tariff")

    @property
    def is_read(self) -> bool:
        return self.records_file.path.is_file()

    @property
    def is_draft(self) -> bool:
        """Only a draft has other drafts."""
        return self.notes().is_draft or self.notes().case is not None

    @property
    def damaged(self) -> list[KeptFile[Any]]:
        files = self.notes_file, self.records_file, self.waivers_file, self.application_file, self._unsent_file
        return [file for file in files if file.is_damaged]

    def remembered(self, name: str, state: object, make: Callable[[], T]) -> T:
        """What `make` gave when the state was last the same."""
        known = self._remembered.get(name)
        if known is None or known[0] != state:
            known = self._remembered[name] = state, make()
        value: T = known[1]
        return value

    def notes(self) -> Notes:
        """There are always some, so that no damage can hide a draft from whoever wants it deleted."""
        file = self.notes_file
        if notes := file.load() or file.parsed(file.copy):
            return notes
        added, content = datetime.datetime.now(datetime.UTC), b""
        with suppress(OSError):
            added = datetime.datetime.fromtimestamp(self.original.stat().st_mtime, datetime.UTC)
        with suppress(OSError):
            content = file.path.read_bytes()
        return salvaged(content, Notes(name=self.original.name, added=added))

    def update_notes(self, **changes: object) -> None:
        self.notes_file.save(self.notes().model_copy(update=changes))

    def unsent(self) -> dict[str, dict[str, str]]:
        return (self._unsent_file.load() or Unsent()).forms

    def keep_unsent(self, form: str, fields: dict[str, str]) -> None:
        """No fields leave nothing of that form."""
        self._save_unsent({name: texts for name, texts in (self.unsent() | {form: fields}).items() if texts})

    def _save_unsent(self, forms: dict[str, dict[str, str]]) -> None:
        if forms != self.unsent():
            self._unsent_file.save(Unsent(forms=forms))

    def records(self) -> Tariff:
        """Under the name that the reviewer knows, and not that of the stored copy."""
        tariff, name = self.records_file.load(), self.notes().name
        if tariff is None:
            raise UsageError("review_records_damaged", path=self.records_file.path)
        return self.remembered("records", (tariff, name), lambda: tariff.model_copy(update={"file": name}))

    def as_read(self) -> Tariff:
        return self._as_read_file.load() or self.records()

    def save_records(self, tariff: Tariff) -> None:
        """Under the stored copy's name again, by which the command line finds the pages."""
        stored = tariff.model_copy(update={"file": self.original.name})
        self.records_file.write(json_bytes(stored), stored)

    def forget_reading(self, *, keeps_corrections: bool) -> None:
        if keeps_corrections and (readable := self.records_file.readable):
            write_atomically(self._set_aside_file.path, readable.read_bytes())
        self.records_file.path.unlink(missing_ok=True)

    def save_reading(self, tariff: Tariff, text: ListedOutline | PrintedLines | None) -> None:
        if text:
            file = self._outline_file if isinstance(text, ListedOutline) else self._lines_file
            write_atomically(file.path, text.model_dump_json().encode())
        before, as_read = self._set_aside_file.load(), self._as_read_file.load()
        corrected = with_corrections_of(before, as_read, tariff) if before and as_read else tariff
        write_atomically(self._as_read_file.path, json_bytes(tariff))
        self.save_records(corrected)
        self._set_aside_file.path.unlink(missing_ok=True)

    def outline(self) -> ListedOutline | None:
        return self._outline_file.load()

    def lines(self) -> PrintedLines | None:
        return self._lines_file.load()

    def application(self) -> Application | None:
        """Under the name that it was uploaded with."""
        name, workbook = self.notes().application, self.application_file.load()
        if name is None or workbook is None:
            return None
        return self.remembered("application", (name, workbook), lambda: replace(workbook, file=name))

    def waivers(self) -> tuple[Waiver, ...]:
        return self.waivers_file.load() or ()

    def rename_findings(self, names: Mapping[str, str]) -> None:
        """Move all that was written on them to their new ids, where it does not displace anything."""
        notes, waivers = self.notes(), self.waivers()
        free = {old: new for old, new in names.items() if all(each.id != new for each in waivers)}
        self.save_waivers(each.model_copy(update={"id": free.get(each.id, each.id)}) for each in waivers)
        upheld, wordings = _renamed(notes.upheld, names), _renamed(notes.wordings, names)
        if (upheld, wordings) != (notes.upheld, notes.wordings):
            self.update_notes(upheld=upheld, wordings=wordings)
        self.rename_forms(names)

    def rename_forms(self, names: Mapping[str, str]) -> None:
        self._save_unsent(_renamed(self.unsent(), names))

    def save_waivers(self, waivers: Iterable[Waiver]) -> None:
        if (wanted := tuple(waivers)) != self.waivers():
            with self.waivers_file.changing():
                save_waivers(self.waivers_file.path, wanted)


class Store:
    def __init__(self, folder: Path) -> None:
        # Held while a document is changed or deleted, since requests and the reader run in threads.
        self.lock = threading.RLock()
        self._opened: dict[str, StoredDocument] = {}
        try:
            self.folder = private_folder(folder, "documents")
        except OSError as error:
            raise UsageError("cannot_write", path=folder, detail=error.strerror) from error

    def add(self, name: str, content: bytes) -> StoredDocument:
        """The same content given again is the same document, with all that was decided on it."""
        key = hashlib.sha256(content).hexdigest()[:16]
        with self.lock:
            if not self.find(key):
                notes = Notes(name=shown_name(name) or key, added=datetime.datetime.now(datetime.UTC))
                self._open(key).notes_file.save(notes)
            document = self._open(key)
            if not document.original.exists():
                suffix = PureWindowsPath(name).suffix.lower()
                write_atomically(document.original.with_suffix(suffix if suffix in KNOWN_SUFFIXES else ""), content)
        return document

    def find(self, key: str | None) -> StoredDocument | None:
        return self._open(key) if key and _KEY.fullmatch(key) and (self.folder / key).is_dir() else None

    def documents(self) -> list[StoredDocument]:
        """The newest first."""
        with self.lock:
            found = filter(None, (self.find(folder.name) for folder in self.folder.glob("*")))
            return sorted(found, key=lambda document: document.notes().added, reverse=True)

    def delete(self, document: StoredDocument) -> None:
        """A document that cannot be deleted in full stays on the list."""
        with self.lock:
            try:
                shutil.rmtree(document.folder)
            except OSError as error:
                raise UsageError("cannot_delete", path=document.folder, detail=error.strerror) from error
            self._opened.pop(document.key, None)

    def _open(self, key: str) -> StoredDocument:
        return self._opened.get(key) or self._opened.setdefault(key, StoredDocument(self.folder / key))


def _renamed(written: Mapping[str, T], names: Mapping[str, str]) -> dict[str, T]:
    """A key is a finding's id, or the name of a form that ends with one."""
    renamed = dict(written)
    for key in written:
        form, colon, old = key.rpartition(":")
        if (new := form + colon + names.get(old, old)) not in renamed:
            renamed[new] = renamed.pop(key)
    return renamed


def read_workbook(path: Path) -> Application:
    from compliance.application.workbook import load_application

    return load_application(path)


def shown_name(uploaded: str) -> str:
    return one_line(PureWindowsPath(uploaded).name)[-200:]
