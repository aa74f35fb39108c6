"""Replacing, adding, striking and renumbering whole clauses and items."""

import re
from dataclasses import replace
from itertools import pairwise

from extract.amendments.draft import (
    AmendedPlace,
    AmendedText,
    Unit,
    find_item,
    item_at,
    items_in,
    key_of,
    marker_in,
    parted,
    rewritten,
)
from extract.amendments.instructions import Instruction, NotAppliedError, Path
from extract.layout.body import Grid, Piece
from extract.layout.markers import ITEM_STYLES
from extract.layout.passage import Passage
from extract.subjects.links.pointers import Level

STRUCK = "(skreślono)"
"""Keeps the letter of a struck item, so that a reference to it is known to be broken and not misread."""


def replace_units(draft: AmendedText, order: Instruction) -> list[Unit]:
    paths, content = order.address.paths, order.content
    if order.address.annex and paths == ((),):
        return [_replace_annex(draft, order)]
    if paths == ((),) or (len(paths) == 1 and not order.address.exact):
        # The new wording itself says what it replaces.
        labels = _own_labels(content)
        is_itself = len(labels) == 1 and paths[0] and _same(labels[0], draft.find(paths[0]).unit.label)
        paths = paths if is_itself else tuple((*paths[0], (Level.POINT, label)) for label in labels)
    if not paths or (not order.address.exact and marker_in(content[0]) is None):
        raise NotAppliedError("not_understood")
    places = [draft.find(path) for path in paths]
    chunks = _chunks(content, [_label(place) for place in places])
    edits = [(place, _numbered(chunk, place, draft, order)) for place, chunk in zip(places, chunks, strict=True)]
    for place, chunk in sorted(edits, key=lambda edit: -edit[0].span[0]):
        place.unit.pieces[slice(*place.span)] = chunk
        if not place.item:
            draft.units = [unit for unit in draft.units if unit is place.unit or not unit.lies_in(place.unit)]
    return [place.unit for place in places]


def strike_units(draft: AmendedText, order: Instruction) -> list[Unit]:
    places = [place for place in draft.places(order.address) if place]
    if not places or not order.address.exact:
        raise NotAppliedError("not_understood")
    for place in sorted(places, key=lambda place: -place.span[0]):
        first = place.unit.pieces[place.span[0]]
        if place.item and isinstance(first, Passage):
            place.unit.pieces[slice(*place.item)] = [rewritten(first, parted(first)[0] + STRUCK, order.passage)]
        else:
            draft.struck += [unit.number for unit in draft.family(place.unit)]
            draft.units = [unit for unit in draft.units if not unit.lies_in(place.unit)]
    return [place.unit for place in places]


def add_units(draft: AmendedText, order: Instruction) -> list[Unit]:
    address = order.address
    if address.annex and address.paths == ((),):
        draft.units.append(Unit("", order.content, added=True))
        return draft.units[-1:]
    paths = address.paths
    if paths == address.scope:
        paths = tuple((*paths[0], (Level.POINT, label)) for label in _own_labels(order.content))
    if not paths:
        raise NotAppliedError("not_understood")
    anchor = draft.find(address.anchors[0]) if address.anchors else None
    units, before = [], address.side == "before"
    for path, chunk in zip(paths, _chunks(order.content, [path[-1][1] for path in paths]), strict=True):
        anchor = _add(draft, path, chunk, anchor, before)
        units.append(anchor.unit)
        before = False
    return units


def renumber_units(draft: AmendedText, order: Instruction, latest: Unit | None) -> list[Unit]:
    if not order.numbers:
        return _number_in_order(draft, order, latest)
    places = [place for place in draft.places(order.address) if place]
    if len(places) != len(order.numbers):
        raise NotAppliedError("not_understood")
    for place, path in zip(places, order.numbers, strict=True):
        _relabel(draft, place, path[-1][1], order)
    # The letter of a struck item has passed to another, or is past the end.
    for unit in {place.unit for place in places if place.item}:
        unit.pieces = [piece for piece in unit.pieces if isinstance(piece, Grid) or not piece.text.endswith(STRUCK)]
    return [place.unit for place in places]


def _number_in_order(draft: AmendedText, order: Instruction, latest: Unit | None) -> list[Unit]:
    siblings = [unit for unit in draft.units if latest and unit.parent is latest.parent and unit.label[-1:].isdigit()]
    if not siblings or (latest in draft.units and not latest.added):
        raise NotAppliedError("not_understood")
    for ordinal, unit in enumerate(siblings, 1):
        if (label := re.sub(r"\d+$", str(ordinal), unit.label)) != unit.label:
            _relabel(draft, AmendedPlace(unit), label, order)
    return siblings


def _relabel(draft: AmendedText, place: AmendedPlace, label: str, order: Instruction) -> None:
    old = _label(place)
    if ("." in old) != ("." in label):
        raise NotAppliedError("misfit")
    inner = [] if place.item else [unit for unit in draft.family(place.unit) if unit.label.startswith(f"{old}.")]
    for unit, index in [(place.unit, place.span[0]), *((unit, 0) for unit in inner)]:
        if isinstance(first := unit.pieces[index], Passage):
            unit.pieces[index] = rewritten(first, first.text.replace(old, label, 1), order.passage)


def _label(place: AmendedPlace) -> str:
    marker = marker_in(place.unit.pieces[place.span[0]])
    return marker.label if marker else ""


def _same(one: str, other: str) -> bool:
    return one == other or (bool(key_of(one)[0]) and key_of(one) == key_of(other))


def _own_labels(content: list[Piece]) -> list[str]:
    """The numbers in new wording that are of the same rank as its first."""
    if not (first := marker_in(content[0])) or not first.label:
        return []
    markers = filter(None, map(marker_in, content))
    return [marker.label for marker in markers if (marker.style, len(marker.parts)) == (first.style, len(first.parts))]


def _chunks(content: list[Piece], labels: list[str]) -> list[list[Piece]]:
    """The wording of each of several clauses."""
    starts = [0]
    for label in labels[1:]:
        marked = ((index, marker_in(piece)) for index, piece in enumerate(content) if index > starts[-1])
        if (start := next((index for index, marker in marked if marker and _same(marker.label, label)), None)) is None:
            raise NotAppliedError("no_text")
        starts.append(start)
    return [content[start:end] for start, end in pairwise([*starts, len(content)])]


def _numbered(chunk: list[Piece], place: AmendedPlace, draft: AmendedText, order: Instruction) -> list[Piece]:
    """New wording may leave out the number, or the title above a table or above sub-clauses."""
    old = place.unit.pieces[slice(*place.span)]
    first, marker, label = chunk[0], marker_in(chunk[0]), _label(place)
    if marker and _same(marker.label, label):
        is_title = isinstance(old[0], Passage) and old[0].heading and isinstance(first, Passage) and len(chunk) > 1
        return [replace(first, heading=True) if is_title and isinstance(first, Passage) else first, *chunk[1:]]
    if isinstance(first, Grid):
        tables = [index for index, piece in enumerate(old) if isinstance(piece, Grid)]
        return [*old[: tables[0] if tables else 1], *chunk]
    inner = [unit.label for unit in draft.family(place.unit)[1:2]]
    if marker and not place.item and marker.label in inner:
        return [old[0], *chunk]
    if marker and marker.style == "single" and label.endswith(f".{marker.label}") and isinstance(first, Passage):
        first, marker = first.part(marker.length), None
    if not isinstance(old[0], Passage) or (marker and (marker.style not in ITEM_STYLES or place.item)):
        raise NotAppliedError("misfit")
    if marker:
        return [old[0], *chunk]
    return [rewritten(first, parted(old[0])[0] + first.text, first), *chunk[1:]]


def _replace_annex(draft: AmendedText, order: Instruction) -> Unit:
    (place,) = filter(None, draft.places(order.address))
    first = order.content[0]
    has_title = isinstance(first, Passage) and first.has("document.annex")
    place.unit.pieces[0 if has_title else 1 :] = order.content
    return place.unit


def _add(draft: AmendedText, path: Path, chunk: list[Piece], anchor: AmendedPlace | None, before: bool) -> AmendedPlace:
    level, label = path[-1]
    outer = draft.find(path[:-1]) if path[:-1] else None
    marker = marker_in(chunk[0])
    if marker and not _same(marker.label, label):
        raise NotAppliedError("misfit")
    is_item = bool(anchor.item if anchor else level == Level.LETTER or (marker and marker.style in ITEM_STYLES))
    if not marker:
        prefix = {Level.PARAGRAPH: f"§ {label}."}.get(level, f"{label})" if is_item else f"{label}.")
        if isinstance(first := chunk[0], Passage):
            chunk = [rewritten(first, f"{prefix} {first.text}", first), *chunk[1:]]
        else:
            chunk = [Passage(prefix), *chunk]
    if not is_item:
        return _add_clause(draft, outer.unit if outer else None, label, chunk, anchor.unit if anchor else None, before)
    if (holder := outer or (anchor and AmendedPlace(anchor.unit))) is None:
        raise NotAppliedError("no_place")
    return _add_item(holder, label, chunk, anchor, before)


def _add_item(
    holder: AmendedPlace, label: str, chunk: list[Piece], anchor: AmendedPlace | None, before: bool
) -> AmendedPlace:
    marker = marker_in(chunk[0])
    alike = ((index, other) for index, other in items_in(holder) if marker and other.style == marker.style)
    earlier = [index for index, other in alike if marker and other.parts <= marker.parts]
    taken = find_item(holder, label)
    if taken and isinstance(old := holder.unit.pieces[taken.span[0]], Passage) and not old.text.endswith(STRUCK):
        raise NotAppliedError("number_taken")
    if anchor is None and not earlier:
        raise NotAppliedError("no_place")
    at = (anchor or item_at(holder, earlier[-1])).span[0 if before else 1]
    start, end = taken.span if taken else (at, at)
    holder.unit.pieces[start:end] = chunk
    return AmendedPlace(holder.unit, (start, start + len(chunk)))


def _add_clause(
    draft: AmendedText, outer: Unit | None, label: str, chunk: list[Piece], anchor: Unit | None, before: bool
) -> AmendedPlace:
    """Without a word on where, it goes by its number."""
    stem = label[:-1].rstrip(".") if label[-1].islower() else label
    above, dot, _ = stem.rpartition(".")
    parent = draft.clause(outer, Level.POINT, above) or outer or (anchor and anchor.parent)
    if dot and parent is None and not any(unit.label.startswith(f"{above}.") for unit in draft.units):
        raise NotAppliedError("no_place")
    marker = marker_in(chunk[0])
    is_paragraph = marker is not None and marker.style == "paragraph"
    siblings = [unit for unit in draft.units if unit.parent is parent and unit.number]
    if anchor is None:
        paragraphs = [unit for unit in draft.units if unit.number.startswith("§") and " ust" not in unit.number]
        peers = paragraphs if is_paragraph else siblings
        anchor = next((unit for unit in reversed(peers) if key_of(unit.label) < key_of(label)), None)
    if anchor:
        family = draft.family(anchor)
        at = draft.units.index(family[0]) if before else draft.units.index(family[-1]) + 1
    else:
        at = draft.units.index(parent) + 1 if parent else 0
    model = anchor or next(iter(siblings), None)
    if model and model.number.endswith(model.label) and model.parent is parent:
        number = model.number.removesuffix(model.label) + label
    else:
        number = label if "." in label or not parent else f"{parent.number}.{label}"
    if parent is None and not is_paragraph and isinstance(chunk[0], Passage) and len(chunk) > 1:
        chunk = [replace(chunk[0], heading=True), *chunk[1:]]
    draft.units.insert(at, Unit(number, chunk, parent, added=True))
    return AmendedPlace(draft.units[at])
