"""What fixes share in taking a breach apart."""

from decimal import Decimal

from extract.records.base import Source
from extract.records.tariff import Tariff
from rules.edits import NoSafeFix
from rules.verdicts import Breach


def places(breach: Breach) -> list[Source]:
    return [*filter(None, [breach.source]), *breach.also]


def clauses(breach: Breach) -> list[Source]:
    """Each clause that it stands in, whole."""
    return [Source(clause=number) for number in dict.fromkeys(place.clause for place in places(breach)) if number]


def amounts(breach: Breach) -> tuple[Decimal, Decimal]:
    """The one found and the one due."""
    if not (isinstance(breach.found, Decimal | int) and isinstance(breach.expected, Decimal | int)):
        raise NoSafeFix
    return Decimal(breach.found), Decimal(breach.expected)


def end_of(tariff: Tariff, number: str | None) -> Source:
    """The last paragraph or row of a clause."""
    text = next((clause.text for clause in tariff.clauses if clause.number == number), "")
    if not text:
        raise NoSafeFix
    return Source(clause=number, quote=text.rpartition("\n")[2])
