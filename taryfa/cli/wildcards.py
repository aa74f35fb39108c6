"""Windows shells leave *.pdf to the program. It is expanded on every system, where the word stands for files."""

import glob
import os
from collections.abc import Iterator, Sequence
from typing import Any

from typer.core import TyperArgument

FILES = ("FILE", "PATH", "OLD", "NEW")


def expanded(words: Sequence[str], parameters: Sequence[Any]) -> Iterator[str]:
    """The value of an option such as --select or --output stays as it is, and so does a pattern that fits nothing."""
    options = {flag: each for each in parameters if not isinstance(each, TyperArgument) for flag in each.opts}
    takes_files = any(isinstance(each, TyperArgument) and _reads_files(each) for each in parameters)
    for before, word in zip(["", *words], words, strict=False):
        option = options.get(before)
        is_file = _reads_files(option) if option and not option.is_flag else takes_files
        yield from (is_file and _matches(word)) or [word]


def _reads_files(parameter: Any) -> bool:
    return parameter.name != "output" and (parameter.metavar or "").startswith(FILES)


def _matches(word: str) -> list[str]:
    if not ("*" in word or "?" in word) or word.startswith("-") or os.path.lexists(word):
        return []
    # Brackets are common in names, and no wildcard on Windows.
    found = glob.glob(word.replace("[", "[[]"), recursive=True)  # noqa: PTH207
    # Word keeps ~$name.docx beside an open document.
    return sorted(path for path in found if not os.path.basename(path).startswith("~$"))  # noqa: PTH119
