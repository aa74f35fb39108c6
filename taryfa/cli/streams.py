"""Standard output and error: any encoding, a reader that leaves early, and progress for a person only."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from extract.errors import UsageError

if TYPE_CHECKING:
    from compliance.results import Remark, Report
    from reports.locale import Lang

LOOKALIKES = {
    **dict.fromkeys("„”“", '"'),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("–—−─━", "-"),
    **dict.fromkeys("│┃▌", "|"),
    **dict.fromkeys("·•×", "*"),
    "ł": "l",
    "Ł": "L",
    "≤": "<=",
    "≥": ">=",
    "§": "par.",
    "µ": "u",
    "μ": "u",
    "→": "->",
    "←": "<",
    "↑": "^",
    "✓": "+",
    "✗": "x",
}


def prepare_streams() -> None:
    """A console that lacks a letter shows the nearest one that it has."""
    codecs.register_error("lookalike", _lookalikes)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="lookalike")


def write_text(text: str) -> None:
    """Text for a person, in the console's encoding."""
    with _reader_may_leave():
        sys.stdout.write(text)


def write_bytes(data: bytes) -> None:
    with _reader_may_leave():
        sys.stdout.buffer.write(data)


def complain(error: "Exception | Remark", lang: "Lang", file: Path | str | None = None) -> None:
    from reports.wording import explain

    message = explain(error, lang)
    tell(f"taryfa: {message}" if file is None else f"taryfa: {file}: {message}")


def complain_of_unread(report: "Report") -> None:
    for document in report.documents:
        if document.error:
            complain(document.error, report.lang, document.file)


def tell(message: str) -> None:
    """One line on standard error. File names come from anywhere, so control characters are taken out."""
    print("".join(" " if unicodedata.category(each) == "Cc" else each for each in message), file=sys.stderr)


@contextmanager
def progress_bar(counted: str, lang: "Lang") -> Iterator[Callable[[int, int], None] | None]:
    """Count `files` or `pages` on a terminal. Nothing is drawn, or imported, until there is something to count."""
    if not sys.stderr.isatty():
        yield None
        return
    with ExitStack() as stack:
        started = cache(lambda: stack.enter_context(_bar(counted, lang)))
        yield lambda done, total: started()(done, total)


@contextmanager
def _bar(counted: str, lang: "Lang") -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    from reports.catalogue import catalogue

    label = catalogue(lang).say(f"help.progress_{counted}")
    columns = label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(label)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def _reader_may_leave() -> Iterator[None]:
    """After `| head` has had enough, the command still ends with its own exit code."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if not isinstance(error, BrokenPipeError) and not (os.name == "nt" and error.errno == 22):
            raise UsageError("cannot_write", path="stdout", detail=error.strerror) from error


def _lookalikes(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_lookalike, error.object[error.start : error.end])), error.end


def _lookalike(character: str) -> str:
    plain = LOOKALIKES.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return plain or ("+" if "─" <= character <= "╿" else "?")
