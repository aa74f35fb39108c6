"""Deciding which numbers open clauses, and what each clause is called.

Three schemes are in use: dotted numbers throughout (4.2.11), numbers that start again in each chapter (III.2), and
paragraphs with their sub-sections (§ 5 ust. 2).
"""

from collections import Counter
from dataclasses import dataclass

from extract.layout.line_kinds import is_capitals, looks_like_title
from extract.layout.markers import Marker
from extract.layout.passage import Passage

LONGEST_SKIP = 3


@dataclass
class Opening:
    """A paragraph that opens a clause."""

    index: int
    marker: Marker
    outer: "Opening | None" = None
    """The chapter or § that it stands in."""
    number: str = ""


def clause_openings(marked: list[tuple[int, Passage, Marker]]) -> list[Opening]:
    openings = _Walk(marked).openings()
    _name(openings)
    return openings


class _Walk:
    def __init__(self, marked: list[tuple[int, Passage, Marker]]) -> None:
        self.marked = marked
        self.outers: dict[str, Opening] = {}
        self.outer: Opening | None = None
        self.top = 0
        """The first part of the latest number within the chapter or §."""
        self.carried = 0
        """The same, at the end of the previous chapter, for numbers that run on."""
        self.next_item = 0
        """The number that would continue a numbered list inside the current clause."""
        self.in_dotted = False

    def openings(self) -> list[Opening]:
        found = []
        for (index, passage, marker), ahead in zip(self.marked, self._dotted_ahead(), strict=True):
            if marker.style in ("part", "paragraph"):
                if self._opens_outer(passage, marker):
                    found.append(self._enter(Opening(index, marker)))
            elif self._opens_clause(passage, marker, ahead):
                found.append(Opening(index, marker, self.outer))
                self.top, self.next_item = marker.parts[0], 0
                self.in_dotted = marker.style == "dotted"
            elif marker.style == "single":
                self.next_item = marker.parts[0] + 1
        return found

    def _dotted_ahead(self) -> list[int]:
        """For each marker, the chapter of the next dotted number within the same outer part, or 0."""
        ahead, chapter = [], 0
        for _, _, marker in reversed(self.marked):
            ahead.append(chapter)
            if marker.style in ("dotted", "part", "paragraph"):
                chapter = marker.parts[0] if marker.style == "dotted" else 0
        return ahead[::-1]

    def _opens_outer(self, passage: Passage, marker: Marker) -> bool:
        text = passage.text[marker.length :]
        previous = self.outers.get(marker.style)
        step = marker.parts[0] - (previous.marker.parts[0] if previous else 0)
        if text[:1].islower():
            return False
        return 0 <= step <= LONGEST_SKIP or passage.heading or not text or is_capitals(text)

    def _enter(self, opening: Opening) -> Opening:
        if opening.marker.style == "paragraph":
            opening.outer = self.outers.get("part")
        self.outers[opening.marker.style] = self.outer = opening
        self.carried, self.top, self.next_item = self.top or self.carried, 0, 0
        self.in_dotted = False
        return opening

    def _opens_clause(self, passage: Passage, marker: Marker, ahead: int) -> bool:
        text, number = passage.text[marker.length :], marker.parts[0]
        if marker.style == "dotted":
            in_step = self.top <= number <= self.top + 1 or number == ahead
            return (in_step or text[:1].isupper()) and not Passage(text[:40]).has("document.unit_opening")
        if marker.style not in ("single", "bare") or text[:1].islower():
            return False
        if self.in_dotted and text[:1].isdigit():
            return False
        if marker.inserted:
            return number == self.top and number + 1 != self.next_item
        stands_out = passage.heading or is_capitals(text)
        announced = number == ahead != self.top and looks_like_title(passage, text.rstrip(".:"))
        if marker.style == "bare":
            return number > self.top and (announced or (stands_out and number <= self.top + LONGEST_SKIP))
        if number == self.next_item:
            return number > self.top and (
                stands_out or announced or (number == self.top + 1 and self._is_title(passage, text))
            )
        if self.top == 0:
            return number <= max(LONGEST_SKIP, self.carried + 1) or stands_out or announced
        if ahead == self.top and number != self.top + 1:
            return False
        if number == self.top:
            return number > 1
        return number > self.top and (number <= self.top + LONGEST_SKIP or stands_out or announced)

    @staticmethod
    def _is_title(passage: Passage, text: str) -> bool:
        return looks_like_title(passage, text) and not any(figure.unit for figure in passage.figures)


def _name(openings: list[Opening]) -> None:
    inner = [opening for opening in openings if opening.marker.style not in ("part", "paragraph")]
    homes = Counter(label for label, _ in {(opening.marker.label, id(opening.outer)) for opening in inner})
    restarts = sum(count > 1 for count in homes.values()) > len(homes) // 10
    dotted = [opening for opening in inner if opening.outer and opening.marker.label[0].isdigit()]
    mirrors_chapters = bool(dotted) and not restarts and _mostly_mirror(dotted)
    for opening in openings:
        marker, outer = opening.marker, opening.outer
        if marker.style == "paragraph":
            opening.number = f"§ {marker.label}"
        elif marker.style == "part":
            arabic = f"{marker.parts[0]}{marker.label[-1] if marker.inserted else ''}"
            collides = marker.label.isdigit() and inner and not restarts and not mirrors_chapters
            opening.number = arabic if mirrors_chapters else f"rozdz. {marker.label}" if collides else marker.label
        elif outer and outer.marker.style == "paragraph" and (restarts or len(marker.parts) == 1):
            opening.number = f"{outer.number} ust. {marker.label}"
        elif outer and restarts and marker.label[0].isdigit():
            opening.number = f"{outer.number}.{marker.label}"
        else:
            opening.number = marker.label


def _mostly_mirror(openings: list[Opening]) -> bool:
    """Chapter IV holds 4.1 and 4.2."""
    mirrored = sum(
        len(o.marker.parts) > 1 and o.outer is not None and o.marker.parts[0] == o.outer.marker.parts[0]
        for o in openings
    )
    return mirrored > 0.8 * len(openings)
