"""A small store on disk for results that are slow to make, addressed by what they were made from."""

import hashlib
import os
import threading
import zlib
from contextlib import suppress
from pathlib import Path

from extract.folders import cache_folder, private_folder


def cache_key(*parts: bytes | str) -> str:
    """A key that changes with any of its parts: the content, the version of the code, the settings."""
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part if isinstance(part, bytes) else part.encode(errors="replace")).digest())
    return digest.hexdigest()


class Cache:
    """One named shelf of the store. It never fails: a damaged entry is a miss and a full disk stores nothing."""

    def __init__(self, name: str, root: Path | None = None) -> None:
        self._root, self._name = root or cache_folder(), name

    def get(self, key: str) -> bytes | None:
        try:
            if not (self._root / self._name / key).exists():
                return None
            # The stream's checksum exposes an entry that was cut short or altered.
            return zlib.decompress((private_folder(self._root, self._name) / key).read_bytes())
        except (OSError, zlib.error):
            return None

    def put(self, key: str, value: bytes) -> None:
        draft = self._root / self._name / f"{key}.{os.getpid()}.{threading.get_ident()}.part"
        try:
            folder = private_folder(self._root, self._name)
            draft.write_bytes(zlib.compress(value, 1))
            draft.replace(folder / key)
        except OSError:
            with suppress(OSError):
                draft.unlink()
