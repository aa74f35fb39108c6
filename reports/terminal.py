"""Text for a terminal. What comes from a document can neither move the cursor nor be taken for markup."""

import io
import os
import re
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from reports.plain import one_line

if TYPE_CHECKING:
    from rich.console import RenderableType

PLAIN_WIDTH = 80
WIDEST = 100
_BEFORE_NUMBER = re.compile(r"(§|\b(?:art\.|ust\.|pkt|poz\.|Dz\.U\.)) (?=\d)")
STYLES = {
    "violation": "bold red",
    "error": "bold red",
    "warning": "bold yellow",
    "incomplete": "bold yellow",
    "review": "bold blue",
    "note": "bold",
    "waived": "dim",
    "clean": "bold green",
}


def draw(*renderables: "RenderableType", width: int | None = None) -> str:
    """Lay out Rich's tables and texts, in colour if `width` is that of a terminal."""
    from rich.console import Console

    output = io.StringIO()
    console = Console(
        file=output,
        width=width or PLAIN_WIDTH,
        color_system="standard" if _takes_colour(width) else None,
        legacy_windows=False,
        markup=False,
        highlight=False,
        emoji=False,
    )
    for renderable in renderables:
        console.print(renderable)
    return "".join(f"{line.rstrip()}\n" for line in output.getvalue().splitlines())


class Lines:
    """Wrapped paragraphs. Rich is loaded only to colour them, so that a pipeline does not pay for it."""

    def __init__(self, width: int | None = None) -> None:
        self.terminal_width = width
        self.width = max(40, min(width or PLAIN_WIDTH, WIDEST))
        self._coloured = _takes_colour(width)
        self._lines: list[str] = []

    def add(self, text: str, style: str = "", *, label: str = "", label_style: str = "", indent: int = 0) -> None:
        """A paragraph, hanging from its label if it has one."""
        tied = _BEFORE_NUMBER.sub("\\1\N{NO-BREAK SPACE}", one_line(text))
        room = max(20, self.width - indent - len(label))
        for place, line in enumerate(textwrap.wrap(tied, room, break_on_hyphens=False) or [""]):
            opening = " " * len(label) if place else self.paint(label, label_style)
            self.add_as_is(" " * indent + opening + self.paint(line, style))

    def add_list(self, heading: str, items: Sequence[str], style: str) -> None:
        if items:
            self.gap()
            self.add(heading, style)
            for item in items:
                self.add(item, label="- ", indent=1)

    def add_as_is(self, line: str) -> None:
        self._lines.append(line.replace("\N{NO-BREAK SPACE}", " ").rstrip())

    def gap(self) -> None:
        if self._lines and self._lines[-1]:
            self._lines.append("")

    def paint(self, text: str, style: str) -> str:
        if not (self._coloured and style):
            return text
        from rich.style import Style

        return Style.parse(STYLES.get(style, style)).render(text)

    def __str__(self) -> str:
        return "\n".join(self._lines).rstrip() + "\n"


def _takes_colour(width: int | None) -> bool:
    if width is None or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if os.name != "nt":
        return True
    from rich.console import detect_legacy_windows

    return not detect_legacy_windows()
