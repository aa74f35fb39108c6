"""Older word-processor formats and drawings, converted by LibreOffice where it is installed."""

import subprocess
import tempfile
from pathlib import Path
from typing import Literal

from extract.errors import InputError
from extract.readers import limits
from extract.readers.programs import NO_WINDOW, find_program

FILTERS = {"docx": "docx:MS Word 2007 XML", "pdf": "pdf"}


def find_libreoffice() -> str | None:
    return find_program(("soffice", "libreoffice"), "LibreOffice/program")


def converted(data: bytes, extension: str, target: Literal["docx", "pdf"] = "docx") -> bytes:
    program = find_libreoffice()
    if program is None:
        raise InputError("needs_libreoffice", extension=extension)
    with tempfile.TemporaryDirectory(prefix="taryfa-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        source = folder / f"draft.{extension}"
        source.write_bytes(data)
        # A profile of its own lets it run beside the user's open LibreOffice, and beside other workers.
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        _run([program, profile, "--headless", "--convert-to", FILTERS[target], "--outdir", name, str(source)])
        result = source.with_suffix(f".{target}")
        if not result.is_file():
            raise InputError("conversion_failed", extension=extension)
        return result.read_bytes()


def _run(command: list[str]) -> None:
    quiet, seconds = subprocess.DEVNULL, limits.CONVERSION_SECONDS
    try:
        subprocess.run(command, stdin=quiet, stdout=quiet, stderr=quiet, timeout=seconds, creationflags=NO_WINDOW)
    except subprocess.TimeoutExpired:
        raise InputError("conversion_too_slow", limit=seconds) from None
    except OSError as error:
        raise InputError("libreoffice_broken", reason=error.strerror) from None
