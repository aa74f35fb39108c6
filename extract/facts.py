"""The records as flat rows, for spreadsheets and other programs."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from extract.records.base import Quantity, Range, Source
from extract.records.tariff import Tariff

COLUMNS = ("kind", "item", "field", "value", "unit", "certain", "clause", "page")
_CLASSIC_LIMITS = ("hydrogen_sulphide", "mercury", "total_sulphur", "mercaptan_sulphur")


@dataclass(frozen=True)
class Fact:
    kind: str
    item: str
    field: str
    value: Decimal | str
    unit: str
    source: Source

    def row(self) -> tuple[str, ...]:
        """In the order of COLUMNS."""
        value = f"{self.value:f}" if isinstance(self.value, Decimal) else self.value
        place = (self.source.clause or "", str(self.source.page or ""))
        return (self.kind, self.item, self.field, value, self.unit, "yes" if self.source.certain else "no", *place)


def flat_facts(tariff: Tariff) -> list[Fact]:
    parts = (_identity, _groups, _rates, _standards, _connection, _fees)
    unique: dict[object, Fact] = {}
    for fact in (fact for part in parts for fact in part(tariff)):
        unique.setdefault((fact.kind, fact.item, fact.field, fact.value), fact)
    return list(unique.values())


def _quantities(kind: str, item: str, **fields: Quantity | None) -> Iterator[Fact]:
    return (
        Fact(kind, item, field, amount.value, amount.unit, amount.source) for field, amount in fields.items() if amount
    )


def _identity(tariff: Tariff) -> Iterator[Fact]:
    decision = tariff.decision
    stated = {
        "operator": tariff.operator,
        "number": tariff.number,
        "decision_date": decision.date,
        "case_number": decision.case_number,
        "opened": decision.opened,
        "valid_from": decision.valid_from,
        "valid_until": decision.valid_until,
    }
    yield from (Fact("tariff", "", field, str(said.value), "", said.source) for field, said in stated.items() if said)
    yield from _quantities("tariff", "", period=decision.period)
    yield from (Fact("tariff", "", "gas", gas.value, "", gas.source) for gas in tariff.gases)
    yield from (Fact("tariff", "", "activity", activity.value, "", activity.source) for activity in tariff.activities)


def _bounds(kind: str, item: str, name: str, band: Range | None, ladder: Sequence[Range | None]) -> Iterator[Fact]:
    if band is None:
        return
    above = band.above
    # "od 111" after "do 110" is the same as "above 110".
    if (
        above
        and band.includes_lower
        and any(other and other.up_to and other.up_to.value == above.value - 1 for other in ladder)
    ):
        above = above.model_copy(update={"value": above.value - 1})
    yield from _quantities(kind, item, **{f"{name}_above": above, f"{name}_up_to": band.up_to})


def _groups(tariff: Tariff) -> Iterator[Fact]:
    capacities, annuals = [group.capacity for group in tariff.groups], [group.annual for group in tariff.groups]
    shapes = {(group.name, _shape(group.capacity), _shape(group.annual)) for group in tariff.groups}
    differs = Counter(name for name, _, _ in shapes)
    for group in tariff.groups:
        item = f"{group.name}@{group.area}" if differs[group.name] > 1 else group.name
        yield from _bounds("group", item, "capacity", group.capacity, capacities)
        yield from _bounds("group", item, "annual", group.annual, annuals)


def _shape(band: Range | None) -> tuple[object, ...]:
    return (band.above and band.above.value, band.up_to and band.up_to.value) if band else ()


def _rates(tariff: Tariff) -> Iterator[Fact]:
    """Of kind `rate` there is one row for each item and field; further variants of it are of kind `rate_variant`."""
    areas = Counter(group for group, _ in {(rate.group, rate.area) for rate in tariff.rates})
    sides = Counter(group for group, _ in {(rate.group, rate.point) for rate in tariff.rates})
    seen = set()
    for rate in tariff.rates:
        item = rate.printed_name or (f"{rate.group}@{rate.area}" if rate.area and areas[rate.group] > 1 else rate.group)
        item += f"@{rate.point}" if rate.point and sides[rate.group] > 1 else ""
        kind = "engine_rate" if rate.kind == "gas_price_engine" else "rate"
        if (item, rate.kind) in seen:
            kind, item = "rate_variant", f"{item}@{rate.variant or ''}"
        seen.add((item, rate.kind))
        yield from _quantities(kind, item, **{rate.kind: rate.amount})
        yield from _quantities("gross_rate", item, **{rate.kind: rate.gross})


def _standards(tariff: Tariff) -> Iterator[Fact]:
    for credit in tariff.credits:
        yield from _quantities("credit" if credit.kind else "other_credit", credit.kind or "", amount=credit.amount)
    for penalty in tariff.penalties:
        yield from _quantities(
            "technical_multiplier" if penalty.past_technical_limits else "multiplier",
            penalty.kind,
            factor=penalty.factor,
        )
    for limit in tariff.quality:
        kind = "quality" if limit.parameter in _CLASSIC_LIMITS else "other_quality"
        yield from _quantities(kind, limit.parameter, maximum=limit.maximum, minimum=limit.minimum)


def _connection(tariff: Tariff) -> Iterator[Fact]:
    ladder = [band.capacity for band in tariff.connection]
    for number, band in enumerate(tariff.connection, 1):
        yield from _bounds("connection", str(number), "capacity", band.capacity, ladder)
        yield from _quantities(
            "connection", str(number), lump_sum=band.lump_sum, per_capacity=band.per_capacity, per_metre=band.per_metre
        )


def _fees(tariff: Tariff) -> Iterator[Fact]:
    for side in tariff.side_amounts:
        yield from _quantities("side_amount", side.label, **{side.kind: side.amount})
    for fee in tariff.fees:
        yield from _quantities("fee", "+".join(fee.services), **{fee.occasion: fee.amount})
