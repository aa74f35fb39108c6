"""Changes inside a clause: words, sentences, paragraphs, a title, a formula, a definition."""

import re
from dataclasses import replace

from extract.amendments.draft import (
    AmendedPlace,
    AmendedText,
    Slot,
    Unit,
    item_at,
    items_in,
    marker_in,
    parted,
    rewritten,
)
from extract.amendments.footnote_edits import footnotes_meant
from extract.amendments.instructions import Address, Instruction, NotAppliedError
from extract.amendments.table_edits import put_cell
from extract.amendments.table_places import cells_meant
from extract.layout.body import Grid, Piece
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage
from extract.polish.text import fold

_LOOSE_PUNCTUATION = re.compile(r" (?=[,.;:)])|(?<= ) |,(?= ?[,.;])")


def swap_words(draft: AmendedText, order: Instruction) -> list[Unit]:
    """Nothing is changed unless all the old words are found in every place named."""
    if Passage(order.address.description).has("amendments.inflected"):
        raise NotAppliedError("not_understood")
    texts: dict[tuple[Slot, Passage], str] = {}
    for place in draft.places(order.address):
        searched = _searched(draft, place, order)
        for old, new in order.swaps:
            texts |= _swapped({key: texts.get(key, key[1].text) for key in searched}, old, new, order)
    for ((unit, index), passage), text in texts.items():
        changed = rewritten(passage, text, order.passage)
        if isinstance(grid := unit.pieces[index], Grid):
            put_cell(grid, passage, changed)
        else:
            unit.pieces[index] = changed
    return [unit for (unit, _), _ in texts]


def _searched(draft: AmendedText, place: AmendedPlace | None, order: Instruction) -> list[tuple[Slot, Passage]]:
    address, slots = order.address, list(draft.slots(place))
    if address.part == "footnote":
        slots = footnotes_meant(slots, address)
    elif cells := cells_meant(slots, address):
        return cells
    if place and address.part in ("title", "lead", "paragraph", "dash", "entry", "formula"):
        slots = [(unit, index) for unit, start, end in _stretches(draft, place, address) for index in range(start, end)]
    return [((unit, index), passage) for unit, index in slots for passage in _passages(unit.pieces[index])]


def _passages(piece: Piece) -> list[Passage]:
    return list(dict.fromkeys(cell for row in piece.rows for cell in row)) if isinstance(piece, Grid) else [piece]


def _swapped(
    texts: dict[tuple[Slot, Passage], str], old: str, new: str, order: Instruction
) -> dict[tuple[Slot, Passage], str]:
    # A cell leaves its unit to the header.
    figures = [Passage(text).figures for text in (old, new)]
    bare = [text[slice(*found[0].span)] for text, found in zip((old, new), figures, strict=True) if len(found) == 1]
    is_amount = len(bare) == 2 and old.startswith(bare[0]) and figures[0][0].end >= len(old) - 1
    in_one_unit = is_amount and figures[0][0].unit == figures[1][0].unit
    for wanted, given in [(old, new), (bare[0], bare[1])] if in_one_unit else [(old, new)]:
        pattern = _pattern(wanted)
        found = {key: spans for key, text in texts.items() if (spans := _spans(pattern, key[1], text, order.address))}
        if not found:
            continue
        is_repeated = sum(map(len, found.values())) > 1
        if is_repeated and is_amount and not Passage(order.address.description).has("amendments.everywhere"):
            raise NotAppliedError("ambiguous")
        return {key: _put(texts[key], spans, given) for key, spans in found.items()}
    raise NotAppliedError("no_words")


def _pattern(words: str) -> re.Pattern[str]:
    """Whole words and whole numbers: "30" is not in "130" or "30,5"."""
    start = r"(?<!\w)(?<!\d[.,])" if words[:1].isalnum() else ""
    end = r"(?!\w|[.,]\d)" if words[-1:].isalnum() else ""
    return re.compile(start + re.escape(fold(words)) + end if words else r"(?!)")


def _spans(pattern: re.Pattern[str], passage: Passage, text: str, address: Address) -> list[tuple[int, int]]:
    marker = marker_in(passage)
    start, end = marker.length if marker else 0, len(text)
    if address.part == "sentence" and address.positions:
        sentences = Passage(text[start:]).sentences
        if abs(position := address.positions[0]) > len(sentences):
            return []
        sentence = sentences[position - (position > 0)].text
        start = text.index(sentence, start)
        end = start + len(sentence)
    return [found.span() for found in pattern.finditer(fold(text), start, end)]


def _put(text: str, spans: list[tuple[int, int]], words: str) -> str:
    for start, end in reversed(spans):
        text = text[:start] + words + text[end:]
    return text if words else _LOOSE_PUNCTUATION.sub("", text).strip()


def edit_part(draft: AmendedText, order: Instruction) -> list[Unit]:
    places = draft.places(order.address)
    if order.action != "strike" and len(places) > 1:
        raise NotAppliedError("ambiguous")
    units = []
    for place in places:
        if order.address.part == "entry":
            units += _edit_stretches(_entries(draft, place, order), order)
        elif place is None:
            raise NotAppliedError("no_place")
        elif order.address.part in ("sentence", None):
            units.append(_edit_sentences(place, order))
        else:
            units += _edit_stretches(_stretches(draft, place, order.address), order)
    return units


_Stretch = tuple[Unit, int, int]


def _stretches(draft: AmendedText, place: AmendedPlace, address: Address) -> list[_Stretch]:
    unit, (start, end) = place.unit, place.span
    if address.part in ("title", "lead"):
        return [(unit, start, start + 1)]
    if address.part == "entry":
        return _defining(draft, place, address)
    if address.part == "dash":
        found = [item_at(place, index).span for index, marker in items_in(place) if marker.style == "dash"]
    else:
        fits = is_formula if address.part == "formula" else bool
        pieces = enumerate(unit.pieces[start:end], start)
        found = [(index, index + 1) for index, piece in pieces if isinstance(piece, Passage) and fits(piece.text)]
    return [(unit, *found[index]) for index in _chosen(address.positions, len(found), default=range(len(found)))]


def _chosen(positions: tuple[int, ...], count: int, default: range) -> list[int]:
    if any(abs(position) > count + 1 for position in positions) or not count:
        raise NotAppliedError("no_place")
    indices = {min(position, count) - 1 if position > 0 else count + position for position in positions}
    return sorted(indices or default)


def _defining(draft: AmendedText, place: AmendedPlace | None, address: Address) -> list[_Stretch]:
    terms = tuple(f"{Passage(term).words.joined}" for term in address.rows)
    found = [
        (unit, index, index + 1)
        for unit, index in draft.slots(place)
        if isinstance(piece := unit.pieces[index], Passage)
        and Passage(re.split(r" [-–—] |:", parted(piece)[1])[0]).words.joined in terms
    ]
    if len(found) != 1:
        raise NotAppliedError("ambiguous" if found else "no_place")
    return found


def _entries(draft: AmendedText, place: AmendedPlace | None, order: Instruction) -> list[_Stretch]:
    if order.action == "add" and not order.address.side and place:
        return [(place.unit, place.span[1] - 1, place.span[1])]
    return _defining(draft, place, order.address)


def _edit_stretches(stretches: list[_Stretch], order: Instruction) -> list[Unit]:
    address = order.address
    if order.action == "add":
        unit, start, end = stretches[-1]
        # "dodaje się akapit drugi" names the new one, and "po akapicie drugim" an old one.
        names_new = not address.side and 0 < max(address.positions, default=0) <= _rank(unit, start, order)
        is_before = address.side == "before" or names_new
        unit.pieces[(at := start if is_before else end) : at] = order.content
        return [unit]
    if len(stretches) > max(1, len(address.positions)):
        raise NotAppliedError("ambiguous")
    for place, (unit, start, end) in reversed(list(enumerate(stretches))):
        old, new = unit.pieces[start], list(order.content) if order.action == "replace" and place == 0 else []
        if isinstance(old, Passage) and (number := parted(old)[0]) and (new or start == 0):
            first = new[0] if new and isinstance(new[0], Passage) else None
            words = parted(first)[1] if first else ""
            new[: bool(first)] = [rewritten(old, (number + words).strip(), first or order.passage)]
        unit.pieces[start:end] = new
    return [unit for unit, _, _ in stretches]


def _rank(unit: Unit, start: int, order: Instruction) -> int:
    markers = (marker_in(piece) for piece in unit.pieces[: start + 1])
    return sum(order.address.part != "dash" or bool(marker and marker.style == "dash") for marker in markers)


def _edit_sentences(place: AmendedPlace, order: Instruction) -> Unit:
    """Words that are added "na końcu" join the last sentence."""
    unit, address = place.unit, order.address
    paragraphs = {index: piece for index in range(*place.span) if isinstance(piece := unit.pieces[index], Passage)}
    if len(paragraphs) > 1 and address.positions and items_in(place):
        # A list makes one sentence of many paragraphs, so counting is a matter of opinion.
        first, last = min(paragraphs), max(paragraphs)
        opening = Passage(parted(paragraphs[first])[1]).sentences
        is_plain = all(0 < position < len(opening) for position in address.positions)
        if not is_plain and not (address.positions == (-1,) and last not in dict(items_in(place))):
            raise NotAppliedError("ambiguous")
    texts = {index: [part.text for part in Passage(parted(piece)[1]).sentences] for index, piece in paragraphs.items()}
    spots = [(index, at) for index, sentences in texts.items() for at in range(len(sentences))]
    words = " ".join(piece.text for piece in order.content if isinstance(piece, Passage))
    is_beyond = any(position > len(spots) for position in address.positions)
    if order.action != "add" and (is_beyond or not address.positions):
        raise NotAppliedError("no_place")
    chosen = [spots[index] for index in _chosen(address.positions, len(spots), range(len(spots) - 1, len(spots)))]
    for rank, (index, at) in reversed(list(enumerate(chosen))):
        if order.action != "add":
            texts[index][at : at + 1] = [words] if order.action == "replace" and rank == 0 else []
        elif address.part is None and not words[:1].isupper():
            last_words = texts[index][at].rstrip(".,;")
            gap = "" if words.startswith(",") else " "
            texts[index][at] = last_words + gap + words.rstrip(".,;") + texts[index][at][len(last_words) :]
        elif rank == 0:
            names_new = not address.side and not is_beyond and max(address.positions, default=0) > 0
            texts[index].insert(at + (not names_new and address.side != "before"), words)
    for index in sorted({index for index, _ in chosen}, reverse=True):
        text = (parted(paragraphs[index])[0] + " ".join(texts[index])).strip()
        by = next((piece for piece in order.content if isinstance(piece, Passage)), order.passage)
        changed = replace(rewritten(paragraphs[index], text, by), heading=False)
        unit.pieces[index : index + 1] = [changed] if text else []
    return unit
