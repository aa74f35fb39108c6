"""Statements that a table makes: billing periods by group, and coefficients by the length of a contract."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage
from extract.records.base import Quantity
from extract.records.statements import Customers, Statement
from extract.subjects.statements.amounts import period_of
from extract.subjects.statements.slots import length_of
from extract.subjects.statements.tokens import Token

Tokens = Callable[[Passage], list[Token]]
LONGEST_HEADER = 80
HEADER_DEPTH = 3
_MONTHS = {"month": 1, "monthly": 1, "quarter": 3, "quarterly": 3, "halfyear": 6, "year": 12, "yearly": 12}


def tabled_statements(section: Section, matters: set[str], tokens: Tokens) -> Iterator[Statement]:
    for grid in (piece for piece in section.pieces if isinstance(piece, Grid)):
        if "rozlicz" in section.whole.folded:
            yield from _periods(grid, tokens)
        if "short_term" in matters and "coefficient" in _senses(section.whole, tokens):
            yield from _coefficients(grid, tokens)


def _senses(passage: Passage, tokens: Tokens) -> set[str]:
    return {token.sense for token in tokens(passage)}


def _stated(matter: str, cell: Passage, token: Token, value: Decimal, unit: str, **slots: object) -> Statement:
    amount = Quantity(value=value, unit=unit, source=cell.source(token.span))
    return Statement.model_validate(
        {"matter": matter, "mode": "must", "amount": amount, "source": amount.source} | slots
    )


def _periods(grid: Grid, tokens: Tokens) -> Iterator[Statement]:
    """The groups may run down the table or across it."""
    for rows in (grid.rows, [list(column) for column in zip(*grid.rows, strict=False)]):
        headers = {
            column: cell
            for row in rows[:HEADER_DEPTH]
            for column, cell in enumerate(row)
            if len(cell.text) < LONGEST_HEADER and "rozlicz" in cell.folded and _names_the_period(tokens(cell))
        }
        for column, header in headers.items():
            for row in (row for row in rows if column < len(row) and row[column] is not header):
                names = [n for cell in dict.fromkeys(row) for t in tokens(cell) if t.sense == "groups" for n in t.names]
                if names and (found := _months(tokens(row[column]), header)):
                    bound = "at_most" if "atmost" in _senses(row[column], tokens) else None
                    customers = Customers(groups=tuple(names))
                    yield _stated("billing_period", row[column], *found, "m-c", customers=customers, bound=bound)


def _names_the_period(tokens: list[Token]) -> bool:
    senses = [token.sense for token in tokens if token.kind != "joints"]
    return "billingperiod" in senses[:2] or senses[:2] in (["span", "settle"], ["unknown", "settle"])


def _months(tokens: list[Token], header: Passage) -> tuple[Token, Decimal] | None:
    for token in tokens:
        period = period_of(token, tokens) if token.sense == "period" else None
        if token.sense == "each":
            return token, Decimal(1)
        if period and period[1] in ("months", "years"):
            return token, period[0] * (12 if period[1] == "years" else 1)
        if token.sense in _MONTHS:
            return token, Decimal(_MONTHS[token.sense])
        if (
            token.sense == "number"
            and token.value
            and not tokens[1:]
            and any(m in header.folded for m in ("mies", "m-c"))
        ):
            return token, token.value
    return None


def _coefficients(grid: Grid, tokens: Tokens) -> Iterator[Statement]:
    """The length stands above the figure or beside it. A column of whole numbers counts rows, months or days."""
    for row in grid.rows:
        for column, cell in enumerate(row):
            own = tokens(cell)
            if len(own) != 1 or own[0].sense != "number" or not own[0].value or own[0].value >= 100:
                continue
            line = [other[column] for other in grid.rows if column < len(other)]
            is_headed = any("coefficient" in _senses(header, tokens) for header in line[:HEADER_DEPTH])
            is_priced = any(sign in header.folded for header in line[:HEADER_DEPTH] for sign in ("zl", "gr/", "kwh"))
            if not is_priced and (is_headed or any("," in other.text for other in line)) and column:
                labels = (*reversed(line[:HEADER_DEPTH]), *row, *grid.captions[:1])
                months = next((m for label in labels if (m := _length(tokens(label))) is not None), None)
                yield _stated("short_term", cell, own[0], own[0].value, "", months=months)


def _length(tokens: list[Token]) -> Decimal | None:
    """ "II kwartał" is a season, and no length."""
    is_season = len(tokens) == 2 and any(token.sense == "quarter" for token in tokens)
    lengths = [months for token in tokens if (months := length_of(token, tokens)) is not None]
    starts = [token.value for token in tokens if token.sense == "number" and token.value and token.value >= 1]
    return min([*lengths, *starts]) if lengths and not is_season else None
