"""What the other readers have made records of."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from extract.layout.passage import Passage
from extract.polish.text import for_quoting
from extract.records.base import Quantity, Record, Source
from extract.records.credits import Credit
from extract.records.tariff import Tariff

Figures = set[tuple[str | None, Decimal]]
OPENING = 60
"""So many characters of a passage are sought in a quote, which may be cut."""


class Recorded:
    def __init__(self, tariff: Tariff) -> None:
        fees = [fee for fee in tariff.fees if fee.services]
        credits = [credit for credit in tariff.credits if credit.source.certain and _is_read_whole(credit)]
        tables = (tariff.groups, tariff.rates, tariff.connection, tariff.quality, tariff.terms.gas_limits)
        self.in_prose = _figures(
            (*tables, fees, tariff.credits, tariff.wage, tariff.penalties, tariff.calorific_values)
        )
        """A fee for no known service accounts for nothing in prose."""
        self.in_tables = self.in_prose | _figures((tariff.fees, tariff.side_amounts))
        self.doubtful = {(each.source.clause, each.value) for each in _quantities(tables) if not each.source.certain}
        wage = [tariff.wage.source] if tariff.wage and tariff.wage.series else []
        self._entries = _by_clause([*(fee.source for fee in fees), *(credit.source for credit in credits), *wage])
        self._citations = _by_clause(citation.source for citation in tariff.links.citations)
        self.with_formulas = {formula.source.clause for formula in tariff.formulas if formula.terms}
        self._symbols: defaultdict[str | None, list[tuple[str, list[str]]]] = defaultdict(list)
        for formula in tariff.formulas:
            for symbol in (formula.result, *formula.symbols):
                if symbol and symbol.source and (symbol.role or formula.special):
                    names: list[str] = [name for name in (symbol.role, formula.special, *symbol.traits) if name]
                    self._symbols[symbol.source.clause].append((symbol.source.quote, names))

    def is_entry(self, passage: Passage) -> bool:
        """A credit of a known kind, or a fee for a known service."""
        return _is_quoted(passage, self._entries[passage.clause])

    def is_citation(self, passage: Passage) -> bool:
        return _is_quoted(passage, self._citations[passage.clause])

    def legend_of(self, passage: Passage) -> list[str]:
        """The role and the traits of the symbol that the passage explains, and the kind of its formula."""
        return next((names for quote, names in self._symbols[passage.clause] if _is_quoted(passage, [quote])), [])


def _is_read_whole(credit: Credit) -> bool:
    """A notice of an outage has its days, in whatever words."""
    return bool(credit.kind and (credit.days or not credit.kind.startswith("outage_notice")))


def _by_clause(sources: Iterable[Source]) -> defaultdict[str | None, list[str]]:
    quotes: defaultdict[str | None, list[str]] = defaultdict(list)
    for source in sources:
        quotes[source.clause].append(source.quote)
    return quotes


def _is_quoted(passage: Passage, quotes: list[str]) -> bool:
    text = for_quoting(passage.text) if quotes else ""
    return any(text[:OPENING] in quote or (len(quote) > OPENING // 4 and quote[:OPENING] in text) for quote in quotes)


def _figures(records: object) -> Figures:
    return {(quantity.source.clause, quantity.value) for quantity in _quantities(records)}


def _quantities(node: object) -> Iterator[Quantity]:
    if isinstance(node, Quantity):
        yield node
    elif isinstance(node, tuple | list):
        for each in node:
            yield from _quantities(each)
    elif isinstance(node, Record):
        yield from _quantities([value for name, value in node.__dict__.items() if value and name != "source"])
