"""What a table is for. Every reader of tables asks this first, so that no table is read as what it only resembles."""

from dataclasses import dataclass
from typing import Literal, cast
from weakref import WeakKeyDictionary

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage, filled_cells
from extract.polish.units import is_money, is_rate_unit, units
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.shapes.tables import amounts_in

Purpose = Literal[
    "rates", "regasification", "connection", "credits", "fees", "side_fees", "discounts", "surcharges", "example",
    "groups", "quality", "coefficients", "quantities", "legend", "unknown",
]  # fmt: skip
"""`rates` and `regasification` may also give the criteria of their groups. `side_fees` recur, as rates do, but are
for something beside the main service. `quantities` are the lump quantities of illegal consumption, and `legend`
explains symbols or terms."""

PRICED: tuple[Purpose, ...] = ("rates", "regasification", "connection", "credits", "fees", "side_fees")
"""In these, every amount of money belongs in a record."""

DEEPEST_HEADER = 4
LONGEST_SYMBOL = 14

_known: WeakKeyDictionary[Grid, Purpose] = WeakKeyDictionary()


@dataclass
class _Signs:
    """What tells a table's purpose."""

    head: list[Passage]
    """The cells above its first figure."""
    body: list[Passage]
    stubs: list[Passage]
    """The longest label of each row that has a figure."""
    around: list[Passage]
    """The sentences and titles that introduce it, nearest first."""
    money: set[str]
    """The units of money that it or its caption states."""

    def says(self, concept: str) -> bool:
        return any(cell.has(concept) for cell in self.head)

    def lists(self, concept: str) -> bool:
        return 2 * sum(stub.has(concept) for stub in self.stubs) > len(self.stubs)


def purpose_of(section: Section, grid: Grid) -> Purpose:
    if grid not in _known:
        _known[grid] = _purpose(grid, _signs(section, grid))
    return _known[grid]


def context_of(section: Section, grid: Grid) -> list[Passage]:
    """What introduces a table, nearest first: its captions, the opening of the list that it is in, and the titles."""
    opening = section.parent.paragraphs[-1:] if section.parent else []
    leads = [lead for lead in opening if lead.text.endswith(":")]
    return list(dict.fromkeys([*grid.captions, *section.titles[:1] * bool(section.title), *leads, *section.titles]))


def _signs(section: Section, grid: Grid) -> _Signs:
    rows = [filled_cells(row) for row in grid.rows]
    first = next((index for index, row in enumerate(rows) if any(map(_is_datum, row))), 1)
    first = min(first, DEEPEST_HEADER)
    head, body = (list(dict.fromkeys(cell for row in part for cell in row)) for part in (rows[:first], rows[first:]))
    worded = ([cell for cell in row if not _is_datum(cell)] for row in rows[first:] if any(map(_is_datum, row)))
    stubs = [max(labels, key=lambda cell: len(cell.text), default=Passage("")) for labels in worded]
    around = [sentence for passage in context_of(section, grid) for sentence in reversed(passage.sentences)]
    priced = (label for label in [*head, *body, *around[:2]] if _may_name_money(label))
    money = {unit for label in priced for unit, _ in units(label.text) if is_money(unit)}
    return _Signs(head, body, stubs, around, money)


def _may_name_money(label: Passage) -> bool:
    return "zl" in label.folded or "gr" in label.folded or "pln" in label.folded


def _is_datum(cell: Passage) -> bool:
    """A figure, but not the number of a row or a column."""
    return cell.text[:1].isdigit() and len(cell.text.rstrip(".)")) > 2 - cell.text.isdigit()


def _purpose(grid: Grid, signs: _Signs) -> Purpose:
    if _is_legend(grid, signs):
        return "legend"
    if any(label.has("purposes.example") for label in [*signs.head, *signs.around[:3]]):
        return "example"
    if _holds_money(signs):
        return _of_money(signs)
    is_measured = any(cell.has("purposes.quality") for cell in [*signs.head, *signs.body])
    return "quality" if is_measured and not signs.says("groups.header") else _without_money(signs)


def _is_legend(grid: Grid, signs: _Signs) -> bool:
    if any(map(amounts_in, signs.body)):
        return False
    symbols = [row[0] for row in grid.rows if len(row[0].text) <= LONGEST_SYMBOL and not is_group_name(row[0].text)]
    is_opened = any(label.has("formulas.legend_opening") for label in signs.around[:1]) or all(
        any(cell.text.startswith(("-", "–", "—")) for cell in row[1:2]) and len(row[-1].text) > LONGEST_SYMBOL
        for row in grid.rows
    )
    return signs.says("purposes.legend") or (is_opened and 2 * len(symbols) > len(grid.rows))


def _holds_money(signs: _Signs) -> bool:
    if not any(cell.text[:1].isdigit() or cell.has("fees.at_cost") for cell in signs.body):
        return any(is_money(figure.unit) for cell in signs.body for figure in cell.figures)
    in_cells = (unit for cell in [*signs.head, *signs.body] if _may_name_money(cell) for unit, _ in units(cell.text))
    if any(map(is_money, in_cells)):
        return True
    if signs.says("purposes.coefficients") or signs.says("purposes.quantities"):
        return False
    named = any(label.has("tables.money") for label in [*signs.head, *signs.stubs, *signs.around[:1]])
    in_grosze = any("," in cell.text and amounts_in(cell) for cell in signs.body)
    is_scaled = any(label.has("purposes.coefficients") for label in signs.around[:1])
    return not signs.lists("purposes.quality") and (bool(signs.money) or (named and in_grosze and not is_scaled))


def _without_money(signs: _Signs) -> Purpose:
    for labels in (signs.head, signs.around[:1], signs.body, signs.around[1:]):
        for name in ("coefficients", "quantities", "discounts", "credits", "groups"):
            if any(label.has(f"purposes.{name}") for label in labels):
                return cast(Purpose, name)
    return "groups" if any(is_group_name(cell.text) for cell in [*signs.head, *signs.body]) else "unknown"


def _of_money(signs: _Signs) -> Purpose:
    recurs = any(is_rate_unit(unit) for unit in signs.money)
    by_group = signs.says("groups.header") or any(is_group_name(cell.text) for cell in [*signs.head, *signs.body])
    if kind := _of_connection(signs, may_be_rates=recurs and by_group):
        return kind
    if _is_discount(signs):
        return "discounts"
    if recurs or (not signs.money and (by_group or signs.says("purposes.rate"))):
        return _recurring(signs, by_group=by_group)
    for labels in (signs.head, *([label] for label in signs.around), signs.stubs):
        for name in ("credits", "fees", "surcharges"):
            if any(label.has(f"purposes.{name}") for label in labels):
                return cast(Purpose, name)
        if by_group and any(label.has("purposes.rate") for label in labels):
            return "rates"
    return "unknown"


def _of_connection(signs: _Signs, *, may_be_rates: bool) -> Purpose | None:
    """The connection fee itself, or what is added to it or taken off it."""
    cells = [*signs.head, *signs.body]
    is_ladder = any(cell.has("connection.capacity") for cell in cells)
    if not is_ladder and not any(label.has("topics.connection") for label in [*cells, *signs.around]):
        return None
    if any(label.has("connection.other_table") for label in [*signs.head, *signs.around[:1]]):
        return None
    labels = [*cells, *signs.around[:2]] if is_ladder else cells
    is_fee = any(label.has("connection.lump_sum") or label.has("connection.per_metre") for label in labels)
    is_extra = any(label.has("purposes.connection_extra") for label in [*signs.head, *signs.around[:1]])
    has_base = any(cell.has("connection.base") and not cell.has("purposes.connection_extra") for cell in cells)
    if (is_extra or signs.lists("purposes.connection_extra")) and not has_base and not may_be_rates:
        return "discounts" if _is_discount(signs) else "surcharges"
    is_announced = is_ladder and any(label.has("formulas.connection_fee") for label in [*cells, *signs.around[:2]])
    return "connection" if is_fee or (is_announced and not may_be_rates) else None


def _is_discount(signs: _Signs) -> bool:
    """A column of discounts beside the rates does not make a table of discounts."""
    if any(cell.has("purposes.rate") and not cell.has("purposes.discounts") for cell in [*signs.head, *signs.stubs]):
        return any(label.has("purposes.reduced_by") for label in signs.around[:1])
    announced = any(label.has("purposes.discounts") for label in signs.around[:1])
    return not signs.says("topics.credits") and (signs.says("purposes.discounts") or announced)


def _recurring(signs: _Signs, *, by_group: bool) -> Purpose:
    """The nearest words that name a service decide whether these are its rates or something beside them."""
    names_work = signs.says("purposes.work") and not by_group
    is_main = signs.lists("purposes.main_service") or (signs.lists("purposes.rate") and not names_work)
    for labels in (signs.head, *([label] for label in signs.around)):
        if any(label.has("purposes.credits") for label in labels) and not (by_group or is_main):
            return "credits"
        if any(label.has("purposes.side_fees") for label in labels) and not (
            is_main or any(label.has("purposes.main_rates") for label in labels)
        ):
            return "fees" if "zł" in signs.money else "side_fees"
        if any(label.has("purposes.main_rates") for label in labels):
            return "rates"
        if any(label.has("purposes.regasification") for label in labels):
            return "regasification"
    return "fees" if names_work and "zł" in signs.money and not is_main else "rates"
