"""What the law fixes must agree among tariffs under the same legal state and wage year."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median_low
from typing import Literal

from compliance.comparing.fixed import FixedValue, Topic
from compliance.comparing.profiles import Profile
from compliance.results import Finding
from rules.verdicts import Breach, Comparison, Severity

Ground = Literal["law", "majority", "undecided", "lawful"]
Entry = tuple[Profile, FixedValue]

# A grosz of rounding in a credit; in the excise, the calorific value that the seller assumed.
TOLERANCES: dict[Topic, Decimal] = {"credit": Decimal("0.01"), "excise": Decimal("0.02")}


@dataclass(frozen=True)
class Departure:
    own: FixedValue
    reference: Decimal
    peers: Sequence[Profile]
    """Those that have the reference value or, if none has, all that were compared."""
    agreeing: int


def mismatches(profiles: Sequence[Profile]) -> Iterator[Finding]:
    cohorts: dict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for profile in profiles:
        for each in profile.fixed:
            cohorts[profile.peer.state, profile.peer.wage_year, each.topic, each.name, each.due].append((profile, each))
    departures: dict[tuple[Profile, Topic, Ground], list[Departure]] = defaultdict(list)
    for entries in cohorts.values():
        for profile, ground, departure in _departures(entries):
            departures[profile, departure.own.topic, ground].append(departure)
    for (profile, topic, ground), own in departures.items():
        yield _finding(profile, topic, ground, own)


def _departures(entries: list[Entry]) -> Iterator[tuple[Profile, Ground, Departure]]:
    values = [each.value for _, each in entries]
    tolerance = TOLERANCES.get(entries[0][1].topic, Decimal(0))
    if max(values) - min(values) <= tolerance:
        return
    ground, reference = _reference(entries, tolerance)
    agreeing = [profile for profile, each in entries if abs(each.value - reference) <= tolerance]
    peers = agreeing or [profile for profile, _ in entries]
    for profile, each in entries:
        allowed = each.standing == "lawful" and ground == "law"
        # A credit or a multiplier that its own check allows rests on other law or another wage.
        if abs(each.value - reference) > tolerance and (not allowed or each.topic == "quality"):
            yield profile, "lawful" if allowed else ground, Departure(each, reference, peers, len(agreeing))


def _reference(entries: list[Entry], tolerance: Decimal) -> tuple[Ground, Decimal]:
    """The law decides, even against a majority. Without it each operator has one vote."""
    if (due := entries[0][1].due) is not None:
        return "law", due
    certain = [(profile, each) for profile, each in entries if each.source.certain] or entries
    votes = list({profile.operator: each.value for profile, each in certain}.values())
    middle = median_low(votes)
    backing = sum(abs(vote - middle) <= tolerance for vote in votes)
    return "majority" if backing > 1 and 2 * backing > len(votes) else "undecided", middle


def _finding(profile: Profile, topic: Topic, ground: Ground, departures: list[Departure]) -> Finding:
    # One departure read with certainty shows that the tariff is out; the doubtful ones may be misreadings.
    departures = [each for each in departures if each.own.source.certain] or departures
    first = departures[0]
    wages = {each.own.taken_from for each in departures}
    used = wages.pop() if len(wages) == 1 else None
    doubtful = ground != "law" or first.own.standing == "doubtful"
    severity: Severity = "note" if ground == "lawful" else "review" if doubtful else "warning"
    breach = Breach(
        key=ground,
        source=first.own.source,
        also=[each.own.source for each in departures[1:] if topic != "credit"],
        found=first.own.value,
        expected=first.reference,
        unit=first.own.unit,
        basis=[provision for each in departures for provision in each.own.basis],
        rows=[
            Comparison(label=each.own.name, found=each.own.value, expected=each.reference, unit=each.own.unit)
            for each in departures
        ],
        values={
            "count": len(departures),
            "name": first.own.name,
            "agreeing": first.agreeing,
            "wage_year": profile.peer.wage_year,
            "used_wage": used.amount if used else None,
            "used_year": used.year if used else None,
        },
    )
    return profile.finding(f"peer-{topic}-mismatch", severity, breach, first.peers, doubt=not profile.law_is_certain)
