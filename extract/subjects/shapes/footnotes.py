"""The footnotes of tables, beyond the table that they stand under."""

import re
from collections import defaultdict
from collections.abc import Iterator

from extract.layout.body import Body, Grid, Section
from extract.layout.passage import Passage
from extract.polish.amounts import MARK, mark_name
from extract.subjects.shapes.places import footnotes_of

_NUMBER = r"tab(?:el\w+|\.) (?:nr )?(\d+[a-z]?)\b"
_CAPTION = re.compile(_NUMBER)
_SAME_AS = re.compile(rf"\W*(?:\w+ ){{0,2}}(?:jak|patrz|zob\w*\.?) (?:(?:\S+ ){{0,4}}{_NUMBER}|(?:po)?wyzej)\W*")
_STARS = re.compile(r"\*+")
_NO_NOTE = Passage("")


def followed_footnotes(body: Body) -> Iterator[dict[str, Passage]]:
    """For each table in turn. One that has no note for a mark shares those of its chapter."""
    own = list(_own_footnotes(body))
    shared: dict[Section, dict[str, Passage]] = defaultdict(dict)
    for (section, _), notes in zip(body.grids(), own, strict=True):
        # A sign that two tables explain differently says nothing of a third.
        known = shared[section.chapter]
        known |= {mark: note if known.get(mark, note).text == note.text else _NO_NOTE for mark, note in notes.items()}
    for section in body.sections:
        for line in (line for line in section.paragraphs if line.has("tables.star_key") or line.text.startswith("*")):
            stars = _STARS.search(line.text)
            shared[section.chapter].setdefault(stars[0] if stars else "*", line)
    for (section, _), notes in zip(body.grids(), own, strict=True):
        yield shared[section.chapter] | notes


def _own_footnotes(body: Body) -> Iterator[dict[str, Passage]]:
    """A note that says only "jak w tabeli 2" or "jak wyżej" gives way to the one it means."""
    earlier: dict[str | None, dict[str, Passage]] = {None: {}}
    for section, grid in body.grids():
        notes = footnotes_of(section, grid)
        for mark, note in notes.items():
            if same := _SAME_AS.fullmatch(note.folded):
                notes[mark] = earlier.get(same[1], {}).get(mark, note)
        earlier[None] |= notes
        if number := next(filter(None, (_CAPTION.match(caption.folded) for caption in grid.captions)), None):
            earlier[number[1]] = notes
        yield notes


def notes_to(cell: Passage, notes: dict[str, Passage]) -> list[Passage]:
    called = (notes.get(mark_name(mark[0])) for mark in MARK.finditer(cell.text))
    return [note for note in called if note and note.text]


def called_footnotes(section: Section) -> list[Passage]:
    """Those whose mark stands in a cell of their table, which tells them from the items of a list."""
    called = []
    for grid in (piece for piece in section.pieces if isinstance(piece, Grid)):
        marks = {mark_name(mark[0]) for row in grid.rows for cell in row for mark in MARK.finditer(cell.text)}
        called += [note for mark, note in footnotes_of(section, grid).items() if mark in marks]
    return called
