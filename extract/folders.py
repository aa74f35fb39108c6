"""The program's own folders. Drafts of tariffs are confidential, so other accounts are kept out of them."""

import errno
import os
from pathlib import Path


def cache_folder() -> Path:
    if chosen := os.environ.get("TARYFA_CACHE_DIR"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("taryfa", appauthor=False)


def data_folder() -> Path:
    if chosen := os.environ.get("TARYFA_DATA_DIR"):
        return Path(chosen).absolute()
    from platformdirs import user_data_path

    return user_data_path("taryfa", appauthor=False)


def private_folder(root: Path, name: str) -> Path:
    """Make the folder `name` in `root`, or close it again if it was opened. Raises `OSError` if it is another's.

    A root that is there already is left as it is, since the user may have named one that serves other ends too.
    """
    folder = root / name
    root.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder.mkdir(mode=0o700, exist_ok=True)
    # On Windows a folder takes its rights from the user's profile, or from the mode given above.
    if hasattr(os, "geteuid"):
        status = folder.stat()
        if status.st_uid != os.geteuid() and os.geteuid() != 0:
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(folder))
        if status.st_mode & 0o077:
            folder.chmod(0o700)
    return folder
