"""Automatic numbering, counted as Word counts it."""

import re
from dataclasses import dataclass, replace

from extract.readers.characters import mended
from extract.readers.word.package import Element, W, child, number, switch, value
from extract.readers.word.styles import Styles, inherited

_PLACEHOLDER = re.compile(r"%([1-9])")
_ROMAN = dict(
    zip((1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), "M CM D CD C XC L XL X IX V IV I".split(), strict=True)  # noqa: SIM905
)
_LARGEST_SPELLED = 4000


@dataclass(frozen=True, slots=True)
class _Level:
    pattern: str = ""
    format: str = "decimal"
    start: int = 1
    style: str | None = None
    legal: bool = False
    """Every level is shown in Arabic figures, whatever its own format."""
    restarts_under: int | None = None


@dataclass(slots=True)
class _List:
    family: str
    """Lists made from one definition share their counters."""
    levels: dict[int, _Level]
    restarts: set[int]
    """The levels that start afresh when this list first uses them."""


class Numbering:
    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        self._definitions = {own.get(f"{W}abstractNumId"): own for own in root.iterchildren(f"{W}abstractNum")}
        self._instances = {own.get(f"{W}numId"): own for own in root.iterchildren(f"{W}num")}
        self._lists: dict[str, _List] = {}
        self._counters: dict[str, dict[int, int]] = {}

    def label(self, holders: list[Element]) -> str:
        """The number of the next paragraph, given with its styles. Each call counts."""
        name = value(inherited(holders, "pPr", "numPr", "numId"))
        if name is None or name not in self._instances:
            return ""
        own = self._lists.get(name) or self._lists.setdefault(name, self._list(self._instances[name]))
        depth = _depth(holders, own)
        if depth not in own.levels:
            return ""
        level, counters = own.levels[depth], self._advance(own, depth)
        if level.format == "bullet":
            return level.pattern if level.pattern in ("-", "–", "—") else "–"

        def spelled(found: re.Match[str]) -> str:
            shown = own.levels.get(int(found[1]) - 1, _Level())
            return _spelled(counters.get(int(found[1]) - 1, shown.start), "decimal" if level.legal else shown.format)

        return mended(_PLACEHOLDER.sub(spelled, level.pattern)).strip()

    def _advance(self, own: _List, depth: int) -> dict[int, int]:
        counters = self._counters.setdefault(own.family, {})
        for restarted in [index for index in own.restarts if index <= depth]:
            own.restarts.remove(restarted)
            counters.pop(restarted, None)
        for upper in range(depth):
            counters.setdefault(upper, own.levels.get(upper, _Level()).start)
        counters[depth] = counters[depth] + 1 if depth in counters else own.levels[depth].start
        for lower, level in own.levels.items():
            if lower > depth and (level.restarts_under is None or depth < level.restarts_under):
                counters.pop(lower, None)
        return counters

    def _list(self, instance: Element) -> _List:
        family = value(instance, "abstractNumId") or ""
        for style in self._styles.lineage(value(self._definitions.get(family), "numStyleLink"))[:1]:
            family = value(self._instances.get(value(style, "pPr", "numPr", "numId")), "abstractNumId") or family
        definition = self._definitions.get(family)
        listed = [] if definition is None else definition.findall(f"{W}lvl")
        own = _List(family, {_index(level): _level(level) for level in listed}, set())
        for override in instance.iterchildren(f"{W}lvlOverride"):
            depth, start = _index(override), number(override, "startOverride")
            if (level := child(override, "lvl")) is not None:
                own.levels[depth] = _level(level)
            if start is not None and depth in own.levels:
                own.levels[depth] = replace(own.levels[depth], start=start)
                own.restarts.add(depth)
        return own


def _index(element: Element) -> int:
    text = element.get(f"{W}ilvl", "0")
    return int(text) if text.isdecimal() and len(text) == 1 else 0


def _level(level: Element) -> _Level:
    return _Level(
        (value(level, "lvlText") or "")[:100],
        value(level, "numFmt") or "decimal",
        number(level, "start") or 0,
        value(level, "pStyle"),
        bool(switch(level, "isLgl")),
        number(level, "lvlRestart"),
    )


def _depth(holders: list[Element], own: _List) -> int:
    """The level named by the paragraph or a style of it, or else the level that names such a style."""
    for holder in holders:
        if (depth := number(holder, "pPr", "numPr", "ilvl")) is not None:
            return depth
        for depth, level in own.levels.items():
            if level.style and level.style == holder.get(f"{W}styleId"):
                return depth
    return 0


def _spelled(count: int, form: str) -> str:
    if form in ("none", "bullet"):
        return ""
    if form.endswith("Letter") and 0 < count < _LARGEST_SPELLED:
        text = chr(ord("A") + (count - 1) % 26) * ((count - 1) // 26 + 1)
    elif form.endswith("Roman") and 0 < count < _LARGEST_SPELLED:
        text = ""
        for worth, sign in _ROMAN.items():
            times, count = divmod(count, worth)
            text += sign * times
    else:
        text = f"{count:02}" if form == "decimalZero" else str(count)
    return text.lower() if form.startswith("lower") else text
