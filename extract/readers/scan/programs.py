"""Finds and runs Tesseract."""

import os
import shutil
import subprocess
from functools import cache
from pathlib import Path


def tesseract_path() -> str | None:
    if os.environ.get("TARYFA_OCR", "").lower() == "rapidocr":
        return None
    if found := shutil.which("tesseract"):
        return found
    # The Windows installer leaves its folder off the PATH.
    programs = os.environ.get("PROGRAMFILES")
    return shutil.which("tesseract", path=Path(programs, "Tesseract-OCR")) if programs else None


@cache
def reads_polish(tesseract: str) -> bool:
    return "pol" in (output_of([tesseract, "--list-langs"], b"", 20) or "").split()


def output_of(command: list[str], given: bytes, seconds: float) -> str | None:
    """None if the program fails or takes too long."""
    # Pages are read side by side already, and its own threads only get in each other's way.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(command, input=given, capture_output=True, env=environment, timeout=seconds, check=True)
    except (OSError, subprocess.SubprocessError):
        return None
    return done.stdout.decode(errors="replace")
