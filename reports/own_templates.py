"""Files in an office's template folder that nothing will ever read, most often for a misspelt name."""

import warnings
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from reports.catalogue import Catalogue
from reports.plain import one_line
from reports.templating import FOLDER

PAPER = "letter.docx"
"""An office may give it, though there is no built-in one."""
SOURCES = (".j2", ".typ", ".css", ".js")
NEVER_TEMPLATES = (".pdf", ".json", ".xlsx", ".xml", ".png", ".jpg", ".svg")


class TemplateWarning(UserWarning):
    """A file of the template folder looks like a template, and is not used."""


def warn_of_unused(folder: Path, words: Catalogue) -> None:
    """No error, since a folder may hold anything else besides."""
    for path, meant in unused_templates(folder):
        message = words.say("errors.template_misspelt" if meant else "errors.template_unused", path=path, meant=meant)
        warnings.warn(one_line(message), TemplateWarning, stacklevel=3)


def unused_templates(folder: Path) -> Iterator[tuple[Path, str]]:
    """Each with the name that was probably meant, if there is one."""
    known = {path.name: path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.*")} | {PAPER: PAPER}
    files = [path for pattern in ("*", "peers/*") for path in sorted(folder.glob(pattern)) if path.is_file()]
    sources = b"".join(path.read_bytes() for path in files if path.suffix in SOURCES)
    for path in files:
        name = path.name
        is_named = any(f"{start}{name}{end}".encode() in sources for start, end in ('""', "''", '/"', "/'"))
        if is_named or path.suffix.lower() in NEVER_TEMPLATES or name.startswith((".", "~$")):
            continue
        near = get_close_matches(name.lower(), known, n=1, cutoff=0.8)
        meant = known[near[0]] if near else ""
        # Beside the template itself, a like name is a spare copy.
        if meant and not (folder / meant).is_file():
            yield path, meant
        elif not meant and path.suffix in (".j2", ".typ"):
            yield path, ""
