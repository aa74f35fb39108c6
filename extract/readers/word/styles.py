"""Properties that a paragraph or a run takes from its style and from those it is based on."""

import re

from extract.readers.word.package import Element, W, child, number, value

_HEADING = re.compile(r"heading \d|title|nagłówek \d|tytuł", re.IGNORECASE)
_BODY_LEVEL = 9


class Styles:
    def __init__(self, root: Element) -> None:
        self._styles = {style.get(f"{W}styleId"): style for style in root.iterchildren(f"{W}style")}

    def lineage(self, name: str | None) -> list[Element]:
        """The style, then the one it is based on, and so on."""
        found: list[Element] = []
        while (style := self._styles.get(name)) is not None and style not in found:
            found.append(style)
            name = value(style, "basedOn")
        return found

    def of_paragraph(self, paragraph: Element) -> list[Element]:
        """The paragraph and its styles, the nearest first."""
        return [paragraph, *self.lineage(value(paragraph, "pPr", "pStyle"))]

    def of_run(self, run: Element, paragraph_styles: list[Element]) -> list[Element]:
        """The sets of properties that bear on a run, the nearest first."""
        holders = [run, *self.lineage(value(run, "rPr", "rStyle")), *paragraph_styles]
        return [found for holder in holders if (found := child(holder, "rPr")) is not None]


def inherited(holders: list[Element], *names: str) -> Element:
    return next((found for holder in holders if (found := child(holder, *names)) is not None), None)


def is_heading(holders: list[Element]) -> bool:
    level = number(inherited(holders, "pPr", "outlineLvl"))
    if level is not None:
        return level < _BODY_LEVEL
    return any(_HEADING.fullmatch(value(style, "name") or "") for style in holders[1:])
