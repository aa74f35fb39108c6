"""The clauses and list items that a pointer may reach, and what they hold."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from extract.layout.body import Body, Grid, Section
from extract.layout.passage import Passage
from extract.polish.units import is_money
from extract.records.links import Expectation
from extract.subjects.links.pointers import Level, Pointer, insertion_of, path_of, pointers

Path = tuple[int, ...]
_STRUCK = re.compile(r"[(\[]?(?:skreslon|uchylon|wykreslon)[aeoy][)\]]?[.,;]?")
_AMOUNT_IN_A_CELL = re.compile(r"\| \d[\d ,.]{2}")
_ALPHABET = "abcdefghijklmnopqrstuvwxyz"


@dataclass(frozen=True, eq=False)
class Target:
    section: Section
    family: tuple[Section, ...]
    """The clause and those under it."""
    item: str | None = None

    @cached_property
    def _item_lines(self) -> list[Passage]:
        return [line for line in self.section.paragraphs if self.item and line.item == self.item]

    @cached_property
    def passages(self) -> list[Passage]:
        """An item is read with the words that introduce its list."""
        lines = self._item_lines
        if not lines or lines[-1].text.endswith(":"):
            return [section.whole for section in self.family]
        return [*(line.lead for line in lines[:1] if line.lead), *lines]

    @cached_property
    def item_found(self) -> bool | None:
        """None wherever a lost letter could explain why it is not there."""
        if self.item is None:
            return None
        if any(_STRUCK.fullmatch(line.folded) for line in self._item_lines):
            return False
        if self._item_lines or re.search(
            rf"(?<![\w.])(?<!lit\. )(?<!pkt ){self.item}(?:\)|\.? \|)", self.section.whole.text
        ):
            return True
        paragraphs = self.section.paragraphs
        listed = [line for line in paragraphs if line.listed]
        labels = {line.item for line in listed} - {None}
        if any(isinstance(piece, Grid) for piece in self.section.pieces) and not labels:
            return None
        if not labels:
            return None if listed or any(line.text.endswith(":") for line in paragraphs) else False
        may_be_lost = len(listed) + listed[-1].text.endswith((",", ";")) >= _place(self.item)
        return None if may_be_lost or any(label and label > self.item for label in labels) else False

    @property
    def counted_item(self) -> list[Passage]:
        """The item's first line. Where the letters were lost it is found by counting, which is only a guess."""
        listed = [line for line in self.section.paragraphs if line.listed]
        if not self.item or any(line.item for line in listed):
            return self._item_lines[:1]
        return listed[_place(self.item) - 1 : _place(self.item)]

    @cached_property
    def _has_table(self) -> bool:
        return any(isinstance(piece, Grid) for section in self.family for piece in section.pieces)

    @cached_property
    def prints_amounts(self) -> bool:
        """Not only the units in the legend of a formula."""
        figures = (figure for passage in self.passages for figure in passage.figures)
        is_tabled = any(_AMOUNT_IN_A_CELL.search(passage.text) for passage in self.passages)
        return is_tabled or any(is_money(figure.unit) for figure in figures)

    def holds(self, expected: Expectation) -> bool:
        if expected == "table":
            return self._has_table or any(passage.has("links.holds.table") for passage in self.passages)
        if expected == "amounts":
            printed = self._has_table or self.prints_amounts or self._mentions("amounts")
            return printed and any(line.has("links.charge") for line in (*self.passages, *self.above))
        if expected == "formula" and any("=" in passage.text for passage in self.passages):
            return True
        return self._mentions(expected)

    def _mentions(self, expected: Expectation) -> bool:
        return any(passage.has(f"links.holds.{expected}") for passage in self.passages)

    @cached_property
    def pointers(self) -> list[Pointer]:
        return list(pointers(self.section.whole))

    def cites(self, section: Section) -> bool:
        path = path_of(section.number)
        return any(each.path == path for each in self.pointers)

    @cached_property
    def above(self) -> list[Passage]:
        """The titles over it, and the words that open the clause that it is a part of."""
        parent = self.section.parent
        return [*self.section.titles, *(parent.paragraphs[:1] if parent else ())]


class ClauseIndex:
    def __init__(self, body: Body) -> None:
        self.by_path: dict[Path, list[Section]] = defaultdict(list)
        self._family: dict[Section, list[Section]] = defaultdict(list)
        self._targets: dict[tuple[Section, str | None], Target] = {}
        for section in body.sections:
            if not _STRUCK.fullmatch(section.whole.folded):
                self.by_path[path_of(section.number)].append(section)
            for above in lineage(section):
                self._family[above].append(section)
        self._before = {section: before for before, section in pairwise(body.sections)}
        self._struck = set(map(path_of, body.struck))
        self.has_paragraphs = any(section.number.startswith("§") for section in body.sections)

    def target(self, section: Section, item: str | None = None) -> Target:
        if (section, item) not in self._targets:
            self._targets[section, item] = Target(section, tuple(self._family[section]), item)
        return self._targets[section, item]

    def reached(self, pointer: Pointer, origin: Section) -> list[Target]:
        """Every reading of the pointer that exists: numbers may count from the document or from the chapter."""
        paths = _readings(pointer, origin) if pointer.path else []
        found = [section for each in paths for section in self.by_path.get(each, ())]
        whole = [self.target(each, pointer.letter) for each in found if insertion_of(each.number) == pointer.insertion]
        # "3.2.a" is cited as "pkt 3.2 lit. a" too, and item a) of 3.2 as "pkt 3.2.a".
        if pointer.letter and not pointer.insertion:
            whole += [self.target(each) for each in found if insertion_of(each.number) == pointer.letter]
        elif not whole and not pointer.letter and pointer.insertion:
            whole = [self.target(each, pointer.insertion) for each in found if not insertion_of(each.number)]
        items = [
            self.target(section, str(each[-1]))
            for each in paths
            if each[:-1]
            for section in self.by_path.get(each[:-1], ())
        ]
        # An item of a numbered list is cited like a clause; "ust. 1 pkt 9" names one even if it is missing.
        named = len(pointer.labels.keys() & {Level.SUBSECTION, Level.POINT, Level.SUBPOINT}) > 1
        return whole + [item for item in items if item.item_found or (named and not whole)]

    def lettered(self, letter: str | None, origin: Section, cited: list[Target]) -> list[Target]:
        """A bare letter is in its own clause, in one just cited, in the one above, or in the nearest list before it."""
        own = self.target(origin, letter)
        if own.item_found:
            return [own]
        before = self._before.get(origin)
        while before and before.parent is origin.parent and not any(line.listed for line in before.paragraphs):
            before = self._before.get(before)
        near = (self.target(each, letter) for each in (*(t.section for t in cited), origin.parent, before) if each)
        has_letters = any(line.item for line in origin.paragraphs)
        return [target for target in near if target.item_found is not False and (cited or not has_letters)] or [own]

    def neighbours(self, path: Path) -> list[Section]:
        """Those whose number differs in one place, as after a slip or a renumbering."""
        return [
            section
            for other, sections in self.by_path.items()
            if len(other) == len(path) and sum(a != b for a, b in zip(other, path, strict=True)) == 1
            for section in sections
        ]

    def beside(self, target: Target) -> list[Target]:
        """The other items of its list, or the nearest clauses of its rank."""
        section = target.section
        if target.item:
            items = dict.fromkeys(line.item for line in section.paragraphs if line.item and line.item != target.item)
            return [self.target(section, item) for item in items]
        path = path_of(section.number)
        near = (each for step in (-1, 1, -2, 2) for each in self.by_path.get((*path[:-1], path[-1] + step), ()))
        return [self.target(each) for each in near]

    def may_hide(self, path: Path) -> bool:
        """Whether the number stands inside the text of the clause before it, so that only its reading failed."""
        if not path or path in self._struck:
            return False
        before = self.by_path.get((*path[:-1], path[-1] - 1)) or (
            self.by_path.get(path[:-1]) if path[-1] == 1 else None
        )
        printed = rf"{path[-1]}\.|{'[.] ?'.join(map(str, path))}\.?"
        number = re.compile(rf"(?:^\W?|[.:;|] )(?<!pkt\. )(?<!ust\. )(?:{printed})[ |]{{0,3}}[A-ZĄĆĘŁŃÓŚŹŻ]")
        return any(number.search(line.text) for section in before or () for line in self._family[section][-1].passages)


def _readings(pointer: Pointer, origin: Section) -> list[Path]:
    path, levels = pointer.path, pointer.labels.keys() - {Level.LETTER}
    if Level.CHAPTER in levels and len(levels) > 1 and (pointer.dotted or Level.PARAGRAPH in levels):
        # "Rozdział 4 pkt 4.2" and "rozdział II § 5" name the chapter twice.
        return [path, path[1:]]
    if levels & {Level.CHAPTER, Level.PARAGRAPH} or not pointer.labels[min(levels)][0].isdigit():
        return [path]
    restarts = not origin.number[0].isdigit()
    above = [each for each in lineage(origin) if each.number.startswith("§") or not origin.number.startswith("§")]
    roots = above[-1:] if pointer.dotted else above
    relative = [(*path_of(root.number), *path) for root in roots]
    if pointer.dotted:
        return [*relative, path] if restarts else [path, *relative]
    return relative if restarts and len(path_of(origin.number)) > 1 else [*relative, path]


def _place(item: str) -> int:
    return int(item) if item.isdecimal() else _ALPHABET.find(item) + 1


def lineage(section: Section) -> list[Section]:
    """The clause and those above it, nearest first."""
    return [section, *lineage(section.parent)] if section.parent else [section]
