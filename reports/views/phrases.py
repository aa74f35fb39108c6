"""Amounts, changes and descriptions that the three reports share."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from compliance.billing.measures import rounded
from compliance.billing.results import Conversion, Customer, Measure
from compliance.results import Remark
from extract.records.base import Quantity, Range
from extract.records.groups import Group
from reports import locale
from reports.catalogue import catalogue
from reports.locale import Lang
from reports.plain import capitalised, one_line
from reports.views.findings import place_of
from reports.views.page import ShownCell, ShownText

NOTHING = "—"
DOUBT = " (?)"
MOST_NAMES = 12


class Phrases:
    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        self.words = catalogue(lang)

    def __call__(self, key: str, /, **values: object) -> str:
        return one_line(self.words.say(f"peers.{key}", **values))

    def report(self, key: str, /, **values: object) -> str:
        return self.words.say(f"report.{key}", **values)

    def name(self, key: str | None) -> str:
        """A name from the catalogue, to open a cell or a heading with. Any other text stays as it is."""
        name = self.words.name(key or "")
        return one_line(capitalised(name) if self.words.has(f"names.{key}") else name)

    def joined(self, *parts: str | None) -> str:
        return one_line(", ".join(filter(None, parts)))

    def some(self, names: Sequence[str]) -> str:
        return self("and_others", names=names[:MOST_NAMES], count=len(names[MOST_NAMES:]))

    def number(self, value: Decimal | None, places: int = 2, *, certain: bool = True) -> str:
        if value is None:
            return NOTHING
        return locale.number(rounded(value, places), self.lang).replace("-", "−") + ("" if certain else DOUBT)

    def money(self, value: Decimal) -> str:
        return f"{self.number(value)}{locale.NO_BREAK}zł"

    def signed(self, value: Decimal | None, places: int = 2) -> str:
        return ("+" if value and value > 0 else "") + self.number(value, places)

    def percent(self, value: Decimal | None) -> str:
        return NOTHING if value is None else f"{self.signed(value, 1)}%"

    def change(self, percent: Decimal | None) -> ShownCell:
        return ShownCell(self.percent(percent), tone=direction(percent))

    def quantity(self, amount: Quantity | Measure | None, *, unit: bool = True) -> str:
        if amount is None:
            return NOTHING
        doubt = DOUBT if isinstance(amount, Quantity) and not amount.source.certain else ""
        return one_line(locale.amount(amount.value, amount.unit if unit else "", self.lang)) + doubt

    def unit(self, name: str) -> str:
        return one_line(locale.unit(name, self.lang))

    def customer(self, customer: Customer) -> str:
        use = self("a_year", amount=self.quantity(customer.use))
        return self.joined(use, self.quantity(customer.capacity) if customer.capacity else None)

    def customers(self, customers: Iterable[Customer]) -> ShownText:
        described = [f"{self.words.name(each.name)} ({self.customer(each)})" for each in customers]
        return ShownText(f"{self('bills_legend')} {self('customers_legend', customers=described)}")

    def criteria(self, group: Group | None) -> str:
        if group is None:
            return NOTHING
        readings = group.readings_per_year and self("readings", count=group.readings_per_year.value)
        ranges = map(self._range, (group.capacity, group.annual, group.pressure, group.unevenness))
        parts = *ranges, readings, group.prepaid and self("prepaid")
        return "; ".join(part for part in parts if part) or NOTHING

    def conversions(self, conversions: Iterable[Conversion | None]) -> list[ShownText]:
        return [ShownText(text) for text in dict.fromkeys(self.conversion(each) for each in conversions if each)]

    def conversion(self, conversion: Conversion) -> str:
        place = place_of(conversion.source, self.words) if conversion.source else ""
        return self(f"conversion.{conversion.origin}", value=conversion.kwh_per_m3, place=place)

    def _range(self, limits: Range | None) -> str:
        if limits is None or not (limits.above or limits.up_to):
            return ""
        low, high = "from" if limits.includes_lower else "above", "up_to" if limits.includes_upper else "below"
        bounds = {low: limits.above, high: limits.up_to}
        parts = (self(key, value=self.quantity(bound, unit=False)) for key, bound in bounds.items() if bound)
        return " ".join(parts) + locale.NO_BREAK + self.unit(limits.unit)


def direction(change: Decimal | None) -> str:
    return "" if not change else "rise" if change > 0 else "fall"


def messages(remarks: Sequence[Remark]) -> list[str]:
    return list(dict.fromkeys(one_line(each.message) for each in remarks))
