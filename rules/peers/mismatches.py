"""What the law fixes must agree among tariffs under the same legal state and wage year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median_low
from typing import Literal

from extract.collecting import gathered
from rules.peers.market import FixedValue, Market, Member, PeerBreach, Topic
from rules.registry import rule
from rules.verdicts import Comparison

Ground = Literal["law", "majority", "undecided", "lawful"]
Entry = tuple[Member, FixedValue]

# A grosz of rounding in a credit; in the excise, the calorific value that the seller assumed.
TOLERANCES: dict[Topic, Decimal] = {"credit": Decimal("0.01"), "excise": Decimal("0.02")}
MOST_NAMED = 3
MULTIPLIERS = ("overrun_multiplier", "restriction_multiplier", "illegal_consumption_multiplier")


@dataclass(frozen=True)
class Departure:
    own: FixedValue
    reference: Decimal
    peers: Sequence[Member]
    """Those that have the reference value or, if none has, all that were compared."""
    agreeing: int


@rule("peer-credit-mismatch", "warning", law=["credit_share"], reads="peers")
def peer_credit_mismatch(market: Market) -> Iterator[PeerBreach]:
    return _mismatches(market, "credit")


@rule("peer-multiplier-mismatch", "warning", law=MULTIPLIERS, reads="peers")
def peer_multiplier_mismatch(market: Market) -> Iterator[PeerBreach]:
    return _mismatches(market, "multiplier")


@rule("peer-quality-mismatch", "warning", law=["quality_maximum"], reads="peers")
def peer_quality_mismatch(market: Market) -> Iterator[PeerBreach]:
    return _mismatches(market, "quality")


@rule("peer-excise-mismatch", "review", law=["excise_rate"], reads="peers")
def peer_excise_mismatch(market: Market) -> Iterator[PeerBreach]:
    return _mismatches(market, "excise")


def _mismatches(market: Market, topic: Topic) -> Iterator[PeerBreach]:
    entries = ((tariff, each) for tariff in market.tariffs for each in tariff.fixed if each.topic == topic)
    cohorts = gathered(((own.state, own.wage_year, each.name, each.due), (own, each)) for own, each in entries)
    departures = gathered(
        ((own, ground), each) for cohort in cohorts.values() for own, ground, each in _departures(cohort)
    )
    return (_breach(tariff, ground, own) for (tariff, ground), own in departures.items())


def _departures(entries: list[Entry]) -> Iterator[tuple[Member, Ground, Departure]]:
    values = [each.value for _, each in entries]
    tolerance = TOLERANCES.get(entries[0][1].topic, Decimal(0))
    if max(values) - min(values) <= tolerance:
        return
    ground, reference = _reference(entries, tolerance)
    agreeing = [tariff for tariff, each in entries if abs(each.value - reference) <= tolerance]
    peers = agreeing or [tariff for tariff, _ in entries]
    for tariff, each in entries:
        allowed = each.standing == "lawful" and ground == "law"
        # A credit or a multiplier that its own check allows rests on other law or another wage.
        if abs(each.value - reference) > tolerance and (not allowed or each.topic == "quality"):
            yield tariff, "lawful" if allowed else ground, Departure(each, reference, peers, len(agreeing))


def _reference(entries: list[Entry], tolerance: Decimal) -> tuple[Ground, Decimal]:
    """The law decides, even against a majority. Without it each operator has one vote."""
    if (due := entries[0][1].due) is not None:
        return "law", due
    certain = [(tariff, each) for tariff, each in entries if each.source.certain] or entries
    votes = list({tariff.operator: each.value for tariff, each in certain}.values())
    middle = median_low(votes)
    backing = sum(abs(vote - middle) <= tolerance for vote in votes)
    return "majority" if backing > 1 and 2 * backing > len(votes) else "undecided", middle


def _breach(tariff: Member, ground: Ground, departures: list[Departure]) -> PeerBreach:
    # One departure read with certainty shows that the tariff is out; the doubtful ones may be misreadings.
    departures = [each for each in departures if each.own.source.certain] or departures
    first = departures[0]
    wages = {each.own.taken_from for each in departures}
    used = wages.pop() if len(wages) == 1 else None
    doubtful = ground != "law" or first.own.standing == "doubtful"
    named = [peer.name for peer in first.peers[: min(first.agreeing, MOST_NAMED)]]
    return PeerBreach(
        key=ground,
        source=first.own.source,
        also=[each.own.source for each in departures[1:] if each.own.topic != "credit"],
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
            "agreeing_names": named,
            "agreeing_others": max(0, first.agreeing - len(named)),
            "wage_year": tariff.wage_year,
            "used_wage": used.amount if used else None,
            "used_year": used.year if used else None,
        },
        severity="note" if ground == "lawful" else "review" if doubtful else None,
        tariff=tariff,
        peers=first.peers,
        date_in_doubt=not tariff.law_is_certain,
    )
