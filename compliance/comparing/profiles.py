"""What a comparison keeps of each tariff. The text is let go, so that hundreds of tariffs fit in memory."""

import zlib
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PureWindowsPath

from compliance.alignment.operators import operator_key
from compliance.billing.measures import gases_of
from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge, yearly_charges
from compliance.checking.dating import date_tariff
from compliance.comparing.contents import Item, contents_of
from compliance.comparing.copies import Fingerprint, fingerprint_of
from compliance.comparing.fixed import fixed_values, wage_year_of
from compliance.comparing.results import MatrixCell, Peer
from compliance.settings import Settings
from extract.records.tariff import Tariff
from rules.peers.market import Member

COMPARED_RECORDS = {"file", "kind", "reading", "operator", "gases", "activities", "decision", "groups", "rates"}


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
