"""Reading and writing the files that users keep: configuration, waivers, baselines and reports."""

import codecs
import os
import threading
import time
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomli
from pydantic_core import to_json

from compliance.spelling import nearest
from extract.errors import UsageError

DRAFTS = ".taryfa.*.part"
PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)
"""Seconds between the tries at a file that another program holds open."""


def read_marked_text(path: Path) -> str:
    """UTF-8, or what a byte-order mark declares: Notepad and PowerShell's `>` both write one."""
    try:
        data = path.read_bytes()
    except FileNotFoundError as error:
        raise UsageError("settings_file_missing", path=path) from error
    except OSError as error:
        raise UsageError("settings_file_unreadable", path=path, detail=error.strerror) from error
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise UsageError("settings_file_encoding", path=path) from error
    if "\0" in text:
        raise UsageError("settings_file_encoding", path=path)
    # Text pasted from Word brings no-break spaces, which nobody could see to mend.
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\N{NO-BREAK SPACE}", " ")


def read_toml(path: Path, version: int) -> dict[str, Any]:
    """The file's content without its `version`, which is 1 where it is left out."""
    try:
        content = tomli.loads(read_marked_text(path))
    except tomli.TOMLDecodeError as error:
        raise UsageError("settings_file_syntax", path=path, detail=error) from error
    if (found := content.pop("version", 1)) != version:
        raise UsageError("settings_file_version", path=path, found=repr(found), known=version)
    return content


def refuse_unknown_keys(table: Mapping[str, object], known: Collection[str], path: Path) -> None:
    for key in table:
        if key not in known:
            raise UsageError("settings_key_unknown", path=path, name=key, nearest=nearest(key, known))


def json_bytes(records: object) -> bytes:
    """A record, or a list of them, as a JSON file."""
    return to_json(records, indent=2) + b"\n"


def write_atomically(path: Path, data: bytes) -> None:
    """The file holds its old content or all of the new, whenever the run is cut short."""
    draft = path.parent / DRAFTS.replace("*", f"{os.getpid()}.{threading.get_ident()}")
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe must be written to, not replaced.
            path.write_bytes(data)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(draft.name)
        with draft.open("wb") as file:
            if target.exists() and os.name != "nt":
                draft.chmod(target.stat().st_mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _once_free(lambda: draft.replace(target))
    except OSError as error:
        raise UsageError("cannot_write", path=path, detail=error.strerror) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def remove(path: Path) -> None:
    try:
        _once_free(lambda: path.unlink(missing_ok=True))
    except OSError as error:
        raise UsageError("cannot_write", path=path, detail=error.strerror) from error


def _once_free(change: Callable[[], object]) -> object:
    """Windows refuses to change a file that is open. A virus scanner lets go of it in a moment, and Word does not."""
    for pause in PAUSES:
        with suppress(PermissionError):
            return change()
        time.sleep(pause)
    return change()
