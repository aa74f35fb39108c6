"""Credits, fees, multipliers, connection fees and quality limits beside their predecessors."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from compliance.alignment.pairing import paired
from compliance.billing.measures import percent_change
from compliance.billing.names import plain
from compliance.diffing.results import AmountChange, Status, Subject, one_sided
from extract.records.base import Quantity, Range
from extract.records.tariff import Tariff

LONGEST_NAME = 120


@dataclass(frozen=True)
class ComparedAmount:
    subject: Subject
    names: tuple[str, ...]
    quantity: Quantity | None
    """None for a credit or a fee that the tariff has, but gives no figure for."""
    scope: str | None = None


def amount_changes(old: Tariff, new: Tariff) -> tuple[AmountChange, ...]:
    pairs = paired(
        list(amounts_of(old)),
        list(amounts_of(new)),
        [lambda amount: (amount.subject, tuple(map(plain, amount.names)), plain(amount.scope))],
        [lambda amount: None if amount.subject == "connection" else (amount.subject, amount.names)],
    )
    changes = [_change(before, after, old, new) for before, after in pairs]
    return tuple(sorted(changes, key=lambda change: get_args(Subject).index(change.subject)))


def amounts_of(tariff: Tariff) -> Iterator[ComparedAmount]:
    for credit in tariff.credits:
        yield ComparedAmount("credits", (credit.kind or _own_words(credit.source.quote),), credit.amount)
    for fee in tariff.fees:
        occasion = () if fee.occasion == "ordered" else (fee.occasion,)
        for service in fee.services or (_own_words(fee.source.quote),):
            yield ComparedAmount("fees", tuple(dict.fromkeys((service, *occasion))), fee.amount, fee.scope)
    for penalty in tariff.penalties:
        if penalty.factor and not penalty.past_technical_limits:
            yield ComparedAmount("penalties", (penalty.kind,), penalty.factor)
    for band in tariff.connection:
        for part in ("lump_sum", "per_capacity", "per_metre"):
            if quantity := getattr(band, part):
                yield ComparedAmount(
                    "connection", (f"connection_{part}", *filter(None, [band.gas])), quantity, _band(band.capacity)
                )
    for limit in tariff.quality:
        for bound in filter(None, (limit.maximum, limit.minimum)):
            yield ComparedAmount("quality", (limit.parameter, *filter(None, [limit.gas])), bound)


def _change(before: ComparedAmount | None, after: ComparedAmount | None, old: Tariff, new: Tariff) -> AmountChange:
    amount = after or before
    assert amount
    was, now = (each.quantity if each else None for each in (before, after))
    status: Status
    if before and after:
        status = "unchanged" if (was and (was.value, was.unit)) == (now and (now.value, now.unit)) else "changed"
    else:
        status = one_sided(added=before is None, old=old, new=new, subject=amount.subject)
    return AmountChange(
        status=status,
        subject=amount.subject,
        names=amount.names,
        scope=amount.scope,
        old=was,
        new=now,
        percent=percent_change(was.value, now.value) if was and now and was.unit == now.unit else None,
        certain=all(each.source.certain for each in (was, now) if each),
    )


def _own_words(quote: str) -> str:
    """Without the figures, which are what may change."""
    return " ".join(word for word in quote[:LONGEST_NAME].split() if any(map(str.isalpha, word)))


def _band(limits: Range | None) -> str | None:
    if limits is None or not limits.unit:
        return None
    low = f"{limits.above.value:f} {'≤' if limits.includes_lower else '<'} " if limits.above else ""
    high = f" {'≤' if limits.includes_upper else '<'} {limits.up_to.value:f}" if limits.up_to else ""
    return f"{low}b{high} {limits.unit.replace('m3', 'm³')}"
