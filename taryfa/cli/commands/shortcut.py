"""taryfa shortcut: an icon on the desktop that opens the review page."""

import re
import shlex
import sys
from pathlib import Path

from extract.errors import UsageError
from taryfa.cli.streams import write_text
from taryfa.options.configuration import find_configuration
from taryfa.options.shared import LangOption

LAUNCHER = "taryfa.cli.launcher"


def shortcut(lang: LangOption = "pl") -> None:
    from platformdirs import user_desktop_path

    from compliance.stored.files import write_atomically
    from reports.catalogue import catalogue

    words = catalogue(lang)
    arguments = ["--lang", lang]
    if configuration := find_configuration(Path.cwd()):
        arguments += ["--config", str(configuration)]
    name, content = shortcut_file(sys.platform, sys.executable, arguments, words.say("help.shortcut_name"))
    path = user_desktop_path() / name
    if path.is_file() and LAUNCHER.encode() not in path.read_bytes():
        raise UsageError("shortcut_name_taken", path=path)
    write_atomically(path, content.encode())
    path.chmod(0o755)
    write_text(words.say("help.shortcut_made", path=path) + "\n")


def shortcut_file(platform: str, python: str, arguments: list[str], comment: str) -> tuple[str, str]:
    """Its name and its text. It names the interpreter in full, so it needs nothing on the PATH."""
    # -P keeps files on the desktop from being imported.
    command = [python, "-P", "-m", LAUNCHER, *arguments]
    if platform == "win32":
        command[0] = re.sub(r"(?i)python\.exe$", "pythonw.exe", python)
        line = " ".join(f'"{word.replace("%", "%%")}"' for word in command)
        # The code page comes first, for a path with Polish letters.
        return "Taryfa.cmd", f'@chcp 65001 >nul\r\n@start "" {line}\r\n'
    if platform == "darwin":
        return "Taryfa.command", f"#!/bin/sh\nexec {shlex.join(command)}\n"
    line = " ".join(map(_desktop_word, command))
    entry = {"Type": "Application", "Name": "Taryfa", "Comment": comment, "Exec": line, "Icon": "x-office-document"}
    return "Taryfa.desktop", "[Desktop Entry]\n" + "".join(f"{key}={value}\n" for key, value in entry.items())


def _desktop_word(word: str) -> str:
    """A desktop entry is unescaped twice: as a value, and then as a command."""
    quoted = re.sub(r'(["`$\\])', r"\\\1", word)
    return '"' + quoted.replace("\\", "\\\\").replace("%", "%%") + '"'
