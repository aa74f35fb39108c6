"""Recognising one tariff in several files, such as a PDF and its transcript."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from compliance.alignment.operators import operator_key
from compliance.billing.names import plain
from compliance.diffing.amounts import amounts_of
from extract.records.base import Quantity
from extract.records.tariff import Tariff

LEAST_OVERLAP = 0.8
"""Of two readings of one tariff, either may have missed a few values."""
MOST_RIVALS = 20


@dataclass(frozen=True)
class Fingerprint:
    sha256: str
    form: str
    edition: Hashable
    """The kind of document and the date of its decision."""
    operator: str
    case_number: str
    values: Mapping[int, Decimal | None]
    """Each rate and statutory amount under the hash of its name; None where its reading is uncertain."""

    @property
    def certain(self) -> int:
        return sum(value is not None for value in self.values.values())

    def is_copy_of(self, other: "Fingerprint") -> bool:
        # Two readers may take the operator's name from different places, but the case number is the same.
        same_case = self.form != other.form and self.case_number and self.case_number == other.case_number
        shared = self.values.keys() & other.values.keys()
        return (
            bool(same_case or self.operator == other.operator)
            and len(shared) >= LEAST_OVERLAP * max(len(self.values), len(other.values), 1)
            and all(len({self.values[key], other.values[key]} - {None}) < 2 for key in shared)
        )


def fingerprint_of(tariff: Tariff) -> Fingerprint:
    named: list[tuple[Hashable, Quantity]] = [((plain(rate.group), rate.kind), rate.amount) for rate in tariff.rates]
    for each in amounts_of(tariff) if named else ():
        if each.quantity and each.subject in ("credits", "penalties", "quality"):
            named.append(((each.subject, each.names[0]), each.quantity))
    seen: dict[Hashable, int] = defaultdict(int)
    values = {}
    for name, quantity in named:
        seen[name] += 1
        values[hash((name, seen[name]))] = quantity.value if quantity.source.certain else None
    decision = tariff.decision
    return Fingerprint(
        sha256=tariff.sha256,
        form=tariff.reading.form,
        edition=(tariff.kind, decision.date.value if decision.date else None),
        operator=operator_key(tariff.operator.value) if tariff.operator else "",
        case_number=plain(decision.case_number.value) if decision.case_number else "",
        values=values,
    )


def same_tariffs(prints: Mapping[int, Fingerprint]) -> list[list[int]]:
    """The places of each tariff's files, the best read first."""
    tariffs: list[list[int]] = []
    candidates: dict[Hashable, list[list[int]]] = defaultdict(list)
    for place, own in sorted(prints.items()):
        # Corrected records keep their file's hash, so the hash alone does not make a copy.
        exact = (own.sha256, own.operator, own.edition, hash(frozenset(own.values.items()))) if own.sha256 else place
        keys = [(own.edition, name) for name in (own.operator, own.case_number) if name]
        rivals = (places for key in keys for places in candidates[key][-MOST_RIVALS:])
        twins = candidates[exact] or [places for places in rivals if own.is_copy_of(prints[places[0]])]
        if twins:
            twins[0].append(place)
            continue
        tariffs.append([place])
        for key in (exact, *keys):
            candidates[key].append(tariffs[-1])
    return [sorted(places, key=lambda place: -prints[place].certain) for places in tariffs]
