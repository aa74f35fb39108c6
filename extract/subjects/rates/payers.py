"""Whom a figure of a table is for: groups, or in a tariff without them, points and forms of service."""

import re

from extract.layout.passage import Passage
from extract.polish.text import fold, for_quoting, without_footnote_marks
from extract.records.rates import Point
from extract.subjects.labels.group_names import groups_named, names_in_cell, snapped
from extract.subjects.rates.kinds import point_among
from extract.subjects.shapes.headers import states_price_unit
from extract.subjects.shapes.places import Place
from extract.subjects.shapes.tables import DataRow, amounts_in, is_blank

LONGEST_NAME, LONGEST_MISREAD = 80, 12
_MISREAD_MARK = "\"'”’*)"
_SIDES = ("wejście", "wyjście", "wejścia", "wyjścia")
_SUBSCRIPT = re.compile(r"_\{?")
_CODE = re.compile(r"[A-ZŁŚŻ]{1,4}(?:[-_/.]\S+|\d\w*)(?=$| [(–—-])")
_CODED_SIDE = re.compile(r"P?(W[EY])(?![^\W\d_])")
_CODED_SIDES: dict[str, Point] = {"WE": "entry", "WY": "exit"}
_WHERE = re.compile(r" (?:ze?|do|na)(?: (?!wynos|oraz|i )[^\W\d]+){1,3}")


class Payers:
    """Of one table. A label is read once, however many figures stand under it."""

    def __init__(self, rows: list[DataRow], known: list[str]) -> None:
        self._rows, self.known, self._is_known = rows, known, set(known).__contains__
        self._names: dict[tuple[Passage, bool], list[str]] = {}
        self._around: dict[Passage, list[str]] = {}

    def groups(self, place: Place) -> list[str]:
        return _in_area(self._groups(place), [*place.near, *place.outer[: len(place.row.banners) + 1]])

    def _groups(self, place: Place) -> list[str]:
        row = place.row
        corner = [label for path in row.headers[:2] for label in path]
        across = any(label.has("groups.header") for label in [*place.headers[1:], *corner])
        for index in reversed(range(place.column)):
            cell, headed = row.cells[index], any(label.has("groups.header") for label in row.headers[index])
            is_label = not amounts_in(cell) and (self._is_known(cell.text) or not is_blank(cell))
            if is_label and (names := self._in_label(cell, headed and not describes(cell))):
                return names
        for label in place.headers:
            if names := self._in_label(label, across and not describes(label) and len(label.text) < 9):
                return names
        for label in place.outer[: max(2, len(row.banners) + 1)]:
            if label not in self._around:
                self._around[label] = self._but(label) or groups_named(label.text, self.known)
            if names := self._around[label] or self._printed(label, headed=False):
                return names
        is_for_all = len(self.known) == 1 or any(label.has("groups.every_group") for label in place.outer[:2])
        return self.known if is_for_all else []

    def _in_label(self, label: Passage, headed: bool) -> list[str]:
        if (label, headed) not in self._names:
            self._names[label, headed] = self._but(label) or self._collective(label) or self._printed(label, headed)
        return self._names[label, headed]

    def _collective(self, label: Passage) -> list[str]:
        if self._printed(label, headed=False):
            return []
        return self._rest() if label.has("rates.other_groups") else self.known * label.has("groups.every_group")

    def _but(self, label: Passage) -> list[str]:
        """For a label that names groups only to leave them out."""
        cut = next((start for start, _ in label.find("formulas.except")), None)
        excluded = [] if cut is None else groups_named(label.text[cut:], self.known)
        if not excluded:
            return []
        before = label.part(0, cut)
        among = self._rest() if before.has("rates.other_groups") else groups_named(before.text, self.known)
        return [name for name in among or self.known if name not in excluded]

    def _rest(self) -> list[str]:
        labels = {label for row in self._rows for label in (*row.cells, *(h for path in row.headers for h in path))}
        named = {name for label in labels for name in self._printed(label, headed=False)}
        return [name for name in self.known if name not in named]

    def _printed(self, label: Passage, headed: bool) -> list[str]:
        if self._is_known(label.text):
            return [label.text]
        known = self.known
        is_word = 1 < len(label.text) <= LONGEST_MISREAD and label.text[0].isalpha()
        if is_word and self._is_known(whole := snapped(label.text.rstrip(_MISREAD_MARK), known)):
            return [whole]
        names = [snapped(name, known) for name in names_in_cell(label.text, known, under_group_header=headed)]
        return list(dict.fromkeys(member for name in names for member in groups_named(name, known) or [name]))


def describes(label: Passage) -> bool:
    """It says what the figure is, and not whom it is for."""
    return label.has("rates.any_label") or states_price_unit(label)


def name_without_group(place: Place, *, by_points: bool) -> tuple[str, bool]:
    """The point, the form of service or the facility, as printed, and whether nothing else may be its name.

    Empty if the rate is for everybody.
    """

    def rank(label: Passage) -> tuple[bool, ...]:
        """A bare "wejście" only says which side a named point is on."""
        is_about, is_name, is_payer = (_is_headed(place, label, kind) for kind in ("about", "name", "payer"))
        return label.text.lower() not in _SIDES, not is_about, bool(_code(label)), is_name, _is_payer(label), is_payer

    labels = [*place.stubs, *filter(_code, place.headers)]
    plain = [label for label in labels if not (label.has("rates.component") or states_price_unit(label))]
    if not plain:
        return point_name(place.labels) if by_points else "", True
    best = max(plain, key=rank)
    is_sure = any(rank(best)[2:]) or sum(rank(label) == rank(best) for label in plain) == 1
    return for_quoting(_code(best) or without_footnote_marks(best.text)).strip(" :,")[:LONGEST_NAME], is_sure


def point_of(place: Place) -> Point | None:
    """A description may tell it from the other end: the exit to a store is "wejście do magazynu"."""
    above = (headers for cell, headers in place.row.places() if cell in place.stubs[:1])
    labels = [*place.near, *next(above, []), *place.outer]
    coded = (_CODED_SIDES[found[1]] for label in place.near if (found := _CODED_SIDE.match(label.text)))
    return next(coded, None) or point_among(sorted(labels, key=lambda label: _is_headed(place, label, "about")))


def _is_headed(place: Place, label: Passage, kind: str) -> bool:
    return any(each.has(f"rates.{kind}") for cell, above in place.row.places() if cell is label for each in above)


def _code(label: Passage) -> str:
    """Alone, or before its description."""
    found = _CODE.match(without_footnote_marks(label.text))
    return found[0] if found and not describes(label) else ""


def _is_payer(label: Passage) -> bool:
    """The symbol of a point may be printed with a subscript: E_{WY}."""
    return Passage(_SUBSCRIPT.sub("", label.text)).has("rates.payer") or label.has("rates.payer")


def point_name(labels: list[Passage]) -> str:
    """Of "stawka w punkcie wejścia z magazynu wynosi", "punkty wejścia z magazynu"."""
    point = point_among(labels)
    if point is None:
        return ""
    label = next(label for label in labels if point_among([label]))
    where = _WHERE.match(label.text, label.find(f"rates.points.{point}")[0][1])
    return f"punkty {'wejścia' if point == 'entry' else 'wyjścia'}{where[0] if where else ''}"


def _in_area(groups: list[str], labels: list[Passage]) -> list[str]:
    """A row "W-1" stands for W-1_PN and W-1_PD, and each column then says which of them it is for."""
    suffixes = {name.rpartition("_")[2] for name in groups if "_" in name}
    if len(suffixes) < 2 or any(name in label.text for name in groups for label in labels):
        return groups
    for label in labels:
        if len(named := [suffix for suffix in suffixes if fold(suffix) in label.words.words]) == 1:
            return [name for name in groups if name.endswith(f"_{named[0]}")]
    return list(dict.fromkeys(name.rpartition("_")[0] or name for name in groups))
