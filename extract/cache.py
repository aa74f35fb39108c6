"""A small store on disk for results that are slow to make, addressed by what they were made from."""

import hashlib
import os
import threading
import zlib
from contextlib import suppress
from pathlib import Path


def cache_folder() -> Path:
    if chosen := os.environ.get("TARYFA_CACHE_DIR"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("taryfa", appauthor=False)


def cache_key(*parts: bytes | str) -> str:
    """A key that changes with any of its parts: the content, the version of the code, the settings."""
    digest = hashlib.sha256()
    for part in parts:
        digest.update(hashlib.sha256(part if isinstance(part, bytes) else part.encode(errors="replace")).digest())
    return digest.hexdigest()


class Cache:
    """One named shelf of the store. It never fails: a damaged entry is a miss and a full disk stores nothing."""

    def __init__(self, name: str) -> None:
        self._folder = cache_folder() / name

    def get(self, key: str) -> bytes | None:
        try:
            # The stream's checksum exposes an entry that was cut short or altered.
            return zlib.decompress((self._folder / key).read_bytes())
        except (OSError, zlib.error):
            return None

    def put(self, key: str, value: bytes) -> None:
        draft = self._folder / f"{key}.{os.getpid()}.{threading.get_ident()}.part"
        try:
            # Drafts of tariffs are confidential, so other accounts are kept out.
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            draft.write_bytes(zlib.compress(value, 1))
            draft.replace(self._folder / key)
        except OSError:
            with suppress(OSError):
                draft.unlink()
