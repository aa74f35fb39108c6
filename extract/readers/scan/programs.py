"""Finds and runs Tesseract."""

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
    return "pol" in (output_of([tesseract, "--list-langs"], b"", 20) or "").split()


def output_of(command: list[str], given: bytes, seconds: float) -> str | None:
    """None if the program fails or takes too long."""
    # Pages are read side by side already, and its own threads only get in each other's way.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(
            command,
            input=given,
            capture_output=True,
            env=environment,
            timeout=seconds,
            check=True,
            creationflags=NO_WINDOW,
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return done.stdout.decode(errors="replace")
