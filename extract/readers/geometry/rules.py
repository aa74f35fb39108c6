"""Strokes joined into the long rules that the eye sees."""

from collections.abc import Iterable
from dataclasses import dataclass

from extract.readers.geometry.sheet import Stroke

_SAME_LINE = 1.6
_BRIDGED_GAP = 2.6


@dataclass(slots=True)
class Ruling:
    """A horizontal rule lies `at` a height and runs across; a vertical one the other way about."""

    at: float
    start: float
    end: float
    joints: tuple[float, ...] = ()
    """Where its pieces meet. Programs that draw each cell's border give the columns away so."""

    @property
    def length(self) -> float:
        return self.end - self.start

    def overlap(self, start: float, end: float) -> float:
        return max(0.0, min(self.end, end) - max(self.start, start))


def rules_of(strokes: Iterable[Stroke]) -> tuple[list[Ruling], list[Ruling]]:
    """The horizontal rules and the vertical ones."""
    across, down = [], []
    for stroke in strokes:
        width, height = stroke.right - stroke.left, stroke.bottom - stroke.top
        if width >= height or height < 2:
            across.append(Ruling((stroke.top + stroke.bottom) / 2, stroke.left, stroke.right))
        if height >= width or width < 2:
            down.append(Ruling((stroke.left + stroke.right) / 2, stroke.top, stroke.bottom))
    return joined(across), joined(down)


def joined(pieces: Iterable[Ruling]) -> list[Ruling]:
    levels: list[list[Ruling]] = []
    for piece in sorted(pieces, key=lambda piece: piece.at):
        if not levels or piece.at - levels[-1][0].at > _SAME_LINE:
            levels.append([])
        levels[-1].append(piece)
    return [rule for level in levels for rule in _end_to_end(level) if rule.length > 3.5]


def _end_to_end(level: list[Ruling]) -> list[Ruling]:
    rules: list[Ruling] = []
    for piece in sorted(level, key=lambda piece: piece.start):
        last = rules[-1] if rules else None
        if last is None or piece.start > last.end + _BRIDGED_GAP:
            rules.append(Ruling(piece.at, piece.start, piece.end))
            continue
        if piece.length > 8 and last.length > 8 and piece.start > last.end - _BRIDGED_GAP:
            last.joints += (piece.start,)
        last.end = max(last.end, piece.end)
    return rules


def positions(values: Iterable[float], tolerance: float) -> list[float]:
    """The distinct places among values that are each a little off."""
    groups: list[list[float]] = []
    for value in sorted(values):
        if not groups or value - groups[-1][-1] > tolerance:
            groups.append([])
        groups[-1].append(value)
    return [sum(group) / len(group) for group in groups]


def median(values: Iterable[float]) -> float:
    """The `statistics` module takes longer to import than a page takes to read."""
    ordered = sorted(values)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2
