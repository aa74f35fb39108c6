"""What a table is for. Every reader of tables asks this first, so that no table is read as what it only resembles."""

from dataclasses import dataclass
from typing import Literal
from weakref import WeakKeyDictionary

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage, filled_cells
from extract.polish.units import is_money, is_rate_unit
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.shapes.headers import is_price_unit, price_units, states_price_unit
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
LONGEST_SYMBOL, LONGEST_BAND = 14, 32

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

    @property
    def is_by_group(self) -> bool:
        return self.says("groups.header") or any(is_group_name(cell.text) for cell in [*self.head, *self.body])

    @property
    def columns(self) -> list[Passage]:
        """The labels that say what its money is, and not merely in what unit."""
        priced = [cell for cell in self.head if cell.has("tables.money") or states_price_unit(cell)]
        return [cell for cell in priced if not is_price_unit(cell)]

    def says(self, concept: str) -> bool:
        return any(cell.has(concept) for cell in self.head)

    def is_all(self, concept: str) -> bool:
        """One column may be for something that the table is not."""
        return bool(self.columns) and all(label.has(concept) for label in self.columns)

    def lists(self, concept: str) -> bool:
        return 2 * sum(stub.has(concept) for stub in self.stubs) > len(self.stubs)


def purpose_of(section: Section, grid: Grid) -> Purpose:
    if grid not in _known:
        _known[grid] = _purpose(section, grid, _signs(section, grid))
    return _known[grid]


def context_of(section: Section, grid: Grid) -> list[Passage]:
    """What introduces a table, nearest first: its captions, the opening of the list that it is in, and the titles."""
    before = section.pieces[: section.pieces.index(grid)][-1:]
    if before and isinstance(first := before[0], Grid) and first.rows[0][0].text == grid.rows[0][0].text:
        # It goes on from the page before, with other columns.
        return context_of(section, first)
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
    money = {unit for label in [*head, *body, *around[:2]] for unit in price_units(label)}
    return _Signs(head, body, stubs, around, money)


def _is_datum(cell: Passage) -> bool:
    """A figure, but not the number of a row or a column."""
    return cell.text[:1].isdigit() and len(cell.text.rstrip(".)")) > 2 - cell.text.isdigit()


def _purpose(section: Section, grid: Grid, signs: _Signs) -> Purpose:
    if _is_legend(grid, signs):
        return "legend"
    if _is_example(section, grid, signs):
        return "example"
    if _holds_money(signs) and not _is_of_quantities(signs):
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


def _is_example(section: Section, grid: Grid, signs: _Signs) -> bool:
    """It binds nobody: a worked example, or old rates shown for comparison."""
    openings = [*grid.captions, *section.titles]
    if any(label.has("purposes.example_opening") for label in openings) or signs.says("purposes.example"):
        return True
    is_reckoning = signs.says("purposes.consumption") and signs.says("purposes.amount_due")
    return is_reckoning or any(label.has("purposes.example") or label.has("purposes.old") for label in signs.around[:1])


def _holds_money(signs: _Signs) -> bool:
    if not any(cell.text[:1].isdigit() or cell.has("fees.at_cost") for cell in signs.body):
        return any(is_money(figure.unit) for cell in signs.body for figure in cell.figures)
    if any(map(states_price_unit, [*signs.head, *signs.body])):
        return True
    if signs.says("purposes.coefficients") or signs.says("purposes.quantities"):
        return False
    # With its header lost, a table of rates still has names of groups beside amounts.
    is_headless = not any(cell.has("document.table_header") for cell in signs.head) and signs.is_by_group
    named = is_headless or any(label.has("tables.money") for label in [*signs.head, *signs.stubs, *signs.around[:1]])
    in_grosze = any("," in cell.text and amounts_in(cell) for cell in signs.body)
    is_scaled = any(label.has("purposes.coefficients") for label in signs.around[:1])
    return not signs.lists("purposes.quality") and (bool(signs.money) or (named and in_grosze and not is_scaled))


def _is_of_quantities(signs: _Signs) -> bool:
    """What lump quantities of gas are worth is no fee."""
    return signs.says("purposes.consumption") and any(label.has("purposes.quantities") for label in signs.around[:1])


def _without_money(signs: _Signs) -> Purpose:
    for labels in (signs.head, signs.around[:1], signs.body, signs.around[1:]):
        for name in ("coefficients", "quantities", "discounts", "credits", "groups"):
            if any(label.has(f"purposes.{name}") for label in labels):
                return name
    return "groups" if signs.is_by_group else "unknown"


def _of_money(signs: _Signs) -> Purpose:
    recurs = any(is_rate_unit(unit) for unit in signs.money) or signs.says("purposes.per_package")
    by_group = signs.is_by_group
    # A connection is paid once, so its rates are never by the month, the hour or the unit of gas.
    is_once = "zł/m" in signs.money or not any(is_rate_unit(unit) and not unit.endswith(")") for unit in signs.money)
    if is_once and not (recurs and by_group) and (kind := _of_connection(signs)):
        return kind
    if _is_discount(signs, recurs=recurs):
        return "discounts"
    if signs.is_all("purposes.side.surcharge"):
        return "surcharges"
    if recurs or (not signs.money and (by_group or signs.says("purposes.rate"))):
        return _recurring(signs)
    for labels in (signs.head, *([label] for label in signs.around), signs.stubs):
        for name in ("credits", "fees", "surcharges"):
            if any(label.has(f"purposes.{name}") for label in labels):
                return name
        if by_group and any(label.has("purposes.rate") for label in labels):
            return "rates"
    return "fees" if any(label.has("purposes.charge") for label in [*signs.head, *signs.around[:1]]) else "unknown"


def _of_connection(signs: _Signs) -> Purpose | None:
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
    own = [cell for cell in cells if not cell.has("purposes.connection_extra")]
    is_whole = all(any(cell.has(f"connection.{part}") for cell in own) for part in ("lump_sum", "per_metre"))
    is_added = any(label.has("purposes.added", "purposes.connection_extra") for label in signs.around[:1])
    has_base = any(cell.has("connection.base_length") for cell in own) or (is_whole and not is_added)
    if (is_extra or signs.lists("purposes.connection_extra")) and not has_base:
        return "discounts" if _is_discount(signs, recurs=False) else "surcharges"
    # Rows with no words of their own are bands, even if the header that says so is lost.
    is_ladder |= all(
        len(stub.text) < LONGEST_BAND and not any(len(word) > 7 for word in stub.words.words) for stub in signs.stubs
    )
    is_announced = is_ladder and any(label.has("formulas.connection_fee") for label in [*cells, *signs.around[:2]])
    return "connection" if is_fee or (is_announced and not signs.is_by_group) else None


def _is_discount(signs: _Signs, *, recurs: bool) -> bool:
    """A column of discounts beside the rates does not make a table of discounts, nor does an old word for credits."""
    if signs.says("topics.credits") or any(label.has("topics.credits") for label in signs.around):
        # A credit for poor service is a sum of money, and not a rate for a group.
        if not (recurs and signs.is_by_group):
            return False
        if signs.is_all("topics.credits"):
            return True
    if any(cell.has("purposes.rate") and not cell.has("purposes.discounts") for cell in [*signs.head, *signs.stubs]):
        return any(label.has("purposes.reduced_by") for label in signs.around[:1])
    return signs.says("purposes.discounts") or any(label.has("purposes.discounts") for label in signs.around[:1])


def _recurring(signs: _Signs) -> Purpose:
    """The nearest words that name a service decide whether these are its rates or something beside them."""
    aside: Purpose = "fees" if "zł" in signs.money else "side_fees"
    names_work = signs.says("purposes.work") and not signs.is_by_group
    is_main = signs.lists("purposes.main_service")
    names_rates = is_main or (not names_work and (signs.lists("purposes.rate") or signs.says("purposes.rate")))
    if signs.says("purposes.main_rates"):
        return "rates"
    if signs.is_all("purposes.side_fees") and not is_main:
        return aside
    if signs.is_all("purposes.regasification"):
        return "regasification"
    for label in signs.around:
        if label.has("purposes.main_rates"):
            return "rates"
        if label.has("purposes.credits") and not (signs.is_by_group or names_rates):
            return "credits"
        # A side service has its fixed and variable rates too, but only its own caption can say that these are they.
        if label.has("purposes.side_fees") and not (is_main if label is signs.around[0] else names_rates):
            return aside
        if label.has("purposes.regasification"):
            return "regasification"
    is_other = any(label.has("purposes.for_something") for label in signs.around[:1])
    if is_other and not any(label.has("purposes.rate_words") for label in [*signs.head, *signs.stubs]):
        return "side_fees"
    return "fees" if names_work and "zł" in signs.money and not names_rates else "rates"
