"""Files that hold what a reviewer typed. Each has a copy of its last good state, and a damaged one is never erased."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Generic, TypeVar

from compliance.stored.files import json_bytes, write_atomically
from extract.errors import TaryfaError
from extract.records.base import Record

T = TypeVar("T")
R = TypeVar("R", bound=Record)


class KeptFile(Generic[T]):
    def __init__(self, path: Path, parse: Callable[[Path], T]) -> None:
        self.path = path
        self.copy = path.with_name(f"{path.name}.bak")
        self._parse = parse
        self._parsed: dict[Path, tuple[bytes, T | None]] = {}

    @property
    def is_damaged(self) -> bool:
        return self.path.exists() and self.parsed(self.path) is None

    @property
    def readable(self) -> Path | None:
        """The file or, if it is damaged, its copy. A file that was deleted stays deleted."""
        path = self.copy if self.is_damaged else self.path
        return None if self.parsed(path) is None else path

    def load(self) -> T | None:
        content = self.parsed(self.path)
        return self.parsed(self.copy) if content is None and self.path.exists() else content

    def parsed(self, path: Path) -> T | None:
        """The same object for as long as the bytes stay the same, which makes a change cheap to notice."""
        try:
            content = path.read_bytes()
        except OSError:
            return None
        known = self._parsed.get(path)
        if known is None or known[0] != content:
            known = content, None
            with suppress(TaryfaError, OSError, ValueError):
                known = content, self._parse(path)
            self._parsed[path] = known
        return known[1]

    def write(self, content: bytes, parsed: T | None = None) -> None:
        with self.changing():
            write_atomically(self.path, content)
        if parsed is not None:
            self._parsed[self.path] = content, parsed

    def delete(self) -> None:
        for path in self.path.parent.glob(f"{self.path.name}*"):
            path.unlink()

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Within it the file is sound or absent."""
        if self.is_damaged:
            self.path.replace(self.path.with_name(f"{self.path.name}.{time.time_ns()}.damaged"))
            if self.parsed(self.copy) is not None:
                write_atomically(self.path, self.copy.read_bytes())
        yield
        write_atomically(self.copy, self.path.read_bytes())


class KeptRecord(KeptFile[R]):
    def __init__(self, path: Path, model: type[R]) -> None:
        super().__init__(path, lambda file: model.model_validate_json(file.read_text(encoding="utf-8-sig")))

    def save(self, record: R) -> None:
        self.write(json_bytes(record), record)
