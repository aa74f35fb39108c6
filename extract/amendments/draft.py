"""A tariff's text while it is being amended: its clauses as printed, and the way to a place in them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extract.amendments.instructions import Address, NotAppliedError, Path
from extract.layout.body import Piece
from extract.layout.line_kinds import explains_symbols
from extract.layout.markers import ITEM_STYLES, Marker, marker_of
from extract.layout.passage import Passage
from extract.layout.tree import openings_in, parent_number, split_annexes
from extract.subjects.links.pointers import Level, insertion_of, path_of

Key = tuple[tuple[int, ...], str]
"""A clause's number however it is cited: its ordinals, and the letter of an inserted one."""


def key_of(number: str) -> Key:
    return path_of(number), insertion_of(number)


def marker_in(piece: Piece) -> Marker | None:
    return marker_of(piece.text) if isinstance(piece, Passage) else None


@dataclass(eq=False)
class Unit:
    """A clause without its sub-clauses, or an annex."""

    number: str
    """As it was before the amendment, since that is how instructions cite it."""
    pieces: list[Piece]
    """The first begins with the number as it is now."""
    parent: "Unit | None" = None
    added: bool = False

    @property
    def label(self) -> str:
        marker = marker_in(self.pieces[0]) if self.number else None
        return marker.label if marker else ""

    def lies_in(self, other: "Unit") -> bool:
        return self is other or (self.parent is not None and self.parent.lies_in(other))


@dataclass(frozen=True)
class AmendedPlace:
    """A clause with all that is under it, or else an item: some pieces of the clause."""

    unit: Unit
    item: tuple[int, int] | None = None

    @property
    def span(self) -> tuple[int, int]:
        return self.item or (0, len(self.unit.pieces))


Slot = tuple[Unit, int]


class AmendedText:
    def __init__(self, text: list[Piece]) -> None:
        pieces, openings = openings_in(text)
        starts = [opening.index for opening in openings]
        self.units = [Unit("", before)] if (before := pieces[: starts[0] if starts else None]) else []
        self.struck: list[str] = []
        latest: dict[str, Unit] = {}
        for opening, end in zip(openings, [*starts[1:], len(pieces)], strict=False):
            own, annexes = split_annexes(pieces[opening.index : end])
            latest[opening.number] = Unit(opening.number, own, latest.get(parent_number(opening, latest)))
            self.units.append(latest[opening.number])
            while annexes:
                annex, annexes = split_annexes(annexes)
                self.units.append(Unit("", annex))

    def text(self) -> list[Piece]:
        return [piece for unit in self.units for piece in unit.pieces]

    def family(self, head: Unit) -> list[Unit]:
        return [unit for unit in self.units if unit.lies_in(head)]

    def slots(self, place: AmendedPlace | None) -> Iterator[Slot]:
        """Every piece of a place, or of the whole tariff."""
        if place and place.item:
            return ((place.unit, index) for index in range(*place.item))
        units = self.family(place.unit) if place else self.units
        return ((unit, index) for unit in units for index in range(len(unit.pieces)))

    def places(self, address: Address) -> list[AmendedPlace | None]:
        if address.annex and address.paths == ((),):
            return [AmendedPlace(self._annex(address.annex))]
        return [self.find(path) if path else None for path in address.paths]

    def find(self, path: Path) -> AmendedPlace:
        place = None
        for level, label in path:
            place = self._step(place, level, label)
        if place is None:
            raise NotAppliedError("no_place")
        return place

    def clause(self, outer: Unit | None, level: Level, label: str) -> Unit | None:
        """A number may count from the clause that it is cited in, or from the start of the tariff."""
        own, letter = key_of(label)
        if not own:
            return None
        keys = [(own, letter)]
        if outer:
            keys.insert(0 if len(own) == 1 or not outer.number[0].isdigit() else 1, key_of(f"{outer.number} {label}"))
        # In a tariff of paragraphs, "§ 2" and "rozdział 2" are different things.
        of_paragraphs = any(unit.number.startswith("§") for unit in self.units)
        for key in keys:
            found = [unit for unit in self.units if unit.number and key_of(unit.number) == key]
            if outer:
                found = [unit for unit in found if unit is not outer and (unit.lies_in(outer) or len(own) > 1)]
            if of_paragraphs and level in (Level.CHAPTER, Level.PARAGRAPH):
                found = [unit for unit in found if unit.number.startswith("§") == (level == Level.PARAGRAPH)]
            found = [unit for unit in found if not unit.added] or found
            if len(found) > 1:
                raise NotAppliedError("ambiguous")
            if found:
                return found[0]
        return None

    def _step(self, place: AmendedPlace | None, level: Level, label: str) -> AmendedPlace:
        outer = place.unit if place else None
        may_be_clause = level != Level.LETTER and not (place and place.item)
        if may_be_clause and (unit := self.clause(outer, level, label)):
            return AmendedPlace(unit)
        if place and (item := find_item(place, label)):
            return item
        # "pkt 4.2.3" may be the third item of clause 4.2.
        stem, _, last = label.rpartition(".")
        holder = self.clause(outer, level, stem) if may_be_clause else None
        if holder and (item := find_item(AmendedPlace(holder), last)):
            return item
        raise NotAppliedError("no_place")

    def _annex(self, label: str) -> Unit:
        for unit in self.units:
            first = unit.pieces[0]
            if not unit.number and isinstance(first, Passage) and label in first.words.words[1:3]:
                return unit
        raise NotAppliedError("no_place")


def items_in(place: AmendedPlace) -> list[tuple[int, Marker]]:
    start, end = place.span
    marked = ((index, marker_in(place.unit.pieces[index])) for index in range(start + 1, end))
    return [(index, marker) for index, marker in marked if marker and marker.style in (*ITEM_STYLES, "single")]


def find_item(place: AmendedPlace, label: str) -> AmendedPlace | None:
    found = [index for index, marker in items_in(place) if label and marker.label == label]
    if len(found) > 1:
        raise NotAppliedError("ambiguous")
    return item_at(place, found[0]) if found else None


def item_at(place: AmendedPlace, start: int) -> AmendedPlace:
    """An item runs to the next of its list. The last one holds only what is nested in it, and its formula."""
    markers = dict(items_in(place))
    style = markers[start].style
    opened = min(index for index, marker in markers.items() if marker.style == style)
    closing = {style, *(marker.style for index, marker in markers.items() if index < opened)}
    end = next((index for index, marker in markers.items() if index > start and marker.style in closing), None)
    if end is None:
        pieces, end = place.unit.pieces, start + 1
        while end < place.span[1] and (end in markers or _belongs(pieces[end], pieces[end - 1])):
            end += 1
    return AmendedPlace(place.unit, (start, end))


def _belongs(piece: Piece, before: Piece) -> bool:
    if isinstance(before, Passage) and before.text.endswith(":"):
        return True
    return isinstance(piece, Passage) and explains_symbols(piece)


def rewritten(old: Passage, text: str, by: Passage) -> Passage:
    """A paragraph or a cell with other words, which now stands where the amendment gives them."""
    return replace(old, text=text, page=by.page, lines=by.lines, doubtful=(*old.doubtful, *by.doubtful))


def parted(passage: Passage) -> tuple[str, str]:
    """Its number or letter with the space after it, and its words."""
    marker = marker_of(passage.text)
    length = marker.length if marker else 0
    return (f"{passage.text[:length].rstrip()} " if length else ""), passage.text[length:]
