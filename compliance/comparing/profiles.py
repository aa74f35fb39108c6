"""What a comparison keeps of each tariff, and how one tariff is recognised in several files.

The text is let go, so that hundreds of tariffs fit in memory.
"""

import zlib
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PureWindowsPath

from compliance.alignment.operators import operator_key
from compliance.billing.measures import gases_of
from compliance.billing.names import name_key
from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge, yearly_charges
from compliance.checking.dating import date_tariff
from compliance.comparing.contents import Item, contents_of
from compliance.comparing.fixed import fixed_values, wage_year_of
from compliance.comparing.results import MatrixCell, Peer
from compliance.diffing.changes import amounts_of
from compliance.settings import Settings
from extract.records.base import Quantity
from extract.records.tariff import Tariff
from rules.peers.market import Member

LEAST_OVERLAP = 0.8
"""Of two readings of one tariff, either may have missed a few values."""
MOST_RIVALS = 20
COMPARED_RECORDS = {"file", "kind", "reading", "operator", "gases", "activities", "decision", "groups", "rates"}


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
    named: list[tuple[Hashable, Quantity]] = [((name_key(rate.group), rate.kind), rate.amount) for rate in tariff.rates]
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
        case_number=name_key(decision.case_number.value) if decision.case_number else "",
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


@dataclass(eq=False)
class Profile(Member):
    peer: Peer
    fingerprint: Fingerprint
    charges: list[YearlyCharge]
    contents: dict[Item, MatrixCell]
    records: bytes
    """The groups and rates as compressed JSON: only a tariff that is part of a series needs them again."""

    def tariff(self) -> Tariff:
        return Tariff.model_validate_json(zlib.decompress(self.records))


def profile_of(
    file: str, tariff: Tariff, settings: Settings, customers: Sequence[Customer], calorific_value: Decimal | None
) -> Profile:
    dating = date_tariff(tariff.decision, settings, tariff.links.citations)
    name = tariff.operator.value if tariff.operator else None
    date = tariff.decision.date.value if tariff.decision.date else None
    peer = Peer(
        file=file,
        operator=name,
        date=date or settings.as_of,
        state=dating.law.state,
        wage_year=wage_year_of(tariff, dating.law),
        activities=tuple(dict.fromkeys(stated.value for stated in tariff.activities)),
        gases=tuple(gases_of(tariff)),
    )
    return Profile(
        **peer.model_dump(include={"file", "date", "state", "wage_year"}),
        peer=peer,
        name=name or PureWindowsPath(file).name,
        operator=operator_key(name or "") or tariff.sha256 or file,
        day=dating.law.as_of,
        date_is_certain=dating.origin != "uncertain",
        law_is_certain=not dating.rivals and not dating.later,
        fingerprint=fingerprint_of(tariff),
        fixed=list(fixed_values(tariff, dating)),
        charges=list(yearly_charges(tariff, customers, calorific_value)),
        contents=contents_of(tariff),
        records=zlib.compress(tariff.model_dump_json(include=COMPARED_RECORDS).encode(), 1),
        is_whole=tariff.kind == "tariff",
    )


def latest_of_each(profiles: Iterable[Profile]) -> list[Profile]:
    """Each operator's newest tariff for each set of activities and gases, so that a series has one voice."""
    latest: dict[Hashable, Profile] = {}
    for profile in profiles:
        key = profile.operator, frozenset(profile.peer.activities), frozenset(profile.peer.gases)
        if key not in latest or (profile.is_whole, profile.day) > (latest[key].is_whole, latest[key].day):
            latest[key] = profile
    return list(latest.values())
