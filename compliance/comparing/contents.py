"""Which clauses, credits and fees a tariff has."""

from collections.abc import Iterator
from typing import Literal, get_args

from compliance.comparing.fixed import UNREGULATED_GASES
from compliance.comparing.results import MatrixCell
from compliance.diffing.changes import amounts_of
from extract.records.credits import CreditKind
from extract.records.fees import Service
from extract.records.penalties import PenaltyKind
from extract.records.quality import QualityParameter
from extract.records.tariff import Tariff

Subject = Literal["clauses", "credits", "fees", "penalties", "quality"]
Item = tuple[Subject, str]

CLAUSE_TOPICS = ("correction", "suspension", "connection", "short_term", "interruptible", "reverse", "prepaid")
ITEMS: tuple[Item, ...] = (
    *(("clauses", name) for name in CLAUSE_TOPICS),
    *(("penalties", name) for name in get_args(PenaltyKind)),
    *(("credits", name) for name in get_args(CreditKind)),
    *(("fees", name) for name in get_args(Service)),
    *(("quality", name) for name in get_args(QualityParameter)),
)
FOR_EVERY_ACTIVITY = ("correction", "billing_info", "complaint_delay")
FOR_SELLERS = ("meter_data_access",)
FOR_SMALL_CUSTOMERS = ("prepaid", "prepaid_meter", "outage_notice_small")
ABSENT, UNKNOWN = MatrixCell(presence="absent"), MatrixCell(presence="unknown")


def contents_of(tariff: Tariff) -> dict[Item, MatrixCell]:
    """Only the items that concern the tariff, or that it has all the same."""
    found: dict[tuple[str, str], MatrixCell] = {}
    for key, cell in _present(tariff):
        if key not in found or (found[key].value is None and cell.value is not None):
            found[key] = cell
    return {
        item: found.get(item) or (ABSENT if _would_have_been_read(tariff, item) else UNKNOWN)
        for item in ITEMS
        if item in found or _concerns(tariff, item)
    }


def _present(tariff: Tariff) -> Iterator[tuple[tuple[str, str], MatrixCell]]:
    for amount in amounts_of(tariff):
        figure = amount.quantity
        stated = {"value": figure.value, "unit": figure.unit, "clause": figure.source.clause} if figure else {}
        yield (amount.subject, amount.names[0]), MatrixCell(presence="present", **stated)
    for penalty in tariff.penalties:
        yield ("penalties", penalty.kind), MatrixCell(presence="present", clause=penalty.source.clause)
    for clause in tariff.clauses:
        for topic in set(clause.topics).intersection(CLAUSE_TOPICS):
            yield ("clauses", topic), MatrixCell(presence="present", clause=clause.number)


def _concerns(tariff: Tariff, item: Item) -> bool:
    subject, name = item
    if name in FOR_EVERY_ACTIVITY:
        return True
    if name in FOR_SELLERS:
        return tariff.covers("sales")
    if subject == "quality" and any(stated.value in UNREGULATED_GASES for stated in tariff.gases):
        return False
    if name in FOR_SMALL_CUSTOMERS and not any(rate.kind == "distribution_monthly" for rate in tariff.rates):
        return False
    return tariff.covers("distribution")


def _would_have_been_read(tariff: Tariff, item: Item) -> bool:
    """A credit or fee of no known kind may be the missing one, and so may a clause on a penalty that gave no record."""
    subject, name = item
    unnamed = {
        "credits": any(credit.kind is None for credit in tariff.credits),
        "fees": any(not fee.services and fee.occasion == "ordered" for fee in tariff.fees),
        "penalties": any(name in clause.topics for clause in tariff.clauses),
        "clauses": not tariff.clauses,
    }
    return tariff.kind == "tariff" and tariff.was_read(subject) and not unnamed.get(subject)
