"""Finds Tesseract."""

import os
import subprocess
from functools import cache

from extract.readers.programs import NO_WINDOW, find_program


def tesseract_path() -> str | None:
    if os.environ.get("TARYFA_OCR", "").lower() == "rapidocr":
        return None
    return find_program(("tesseract",), "Tesseract-OCR")


@cache
def reads_polish(tesseract: str) -> bool:
    command, quiet = [tesseract, "--list-langs"], subprocess.DEVNULL
    try:
        return (
            b"pol"
            in subprocess.check_output(command, stdin=quiet, stderr=quiet, timeout=20, creationflags=NO_WINDOW).split()
        )
    except (OSError, subprocess.SubprocessError):
        return False
