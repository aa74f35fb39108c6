"""What every tariff of an activity must lay down."""

from collections.abc import Iterator
from typing import get_args

from extract.records.base import Source
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import rule
from rules.statutory.holding import raised, stated
from rules.verdicts import Breach, Satisfied, Verdict


@rule("mandatory-content", "review", law=["mandatory_content"], activities=get_args(Activity), needs_whole=True)
def mandatory_content(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The regulator does approve tariffs that leave out what the operator never does, so this is for review."""
    lists = [law[f"mandatory_content.{activity.value}"] for activity in tariff.activities]
    present = _present(tariff)
    if "comprehensive" in present and tariff.covers("sales") and not tariff.covers("distribution", "transmission"):
        lists += filter(None, [law.get("mandatory_content.comprehensive")])
    missing = {subject: entry for entry in lists for subject in entry.names if subject not in present}
    if "connection" in missing and (explained := raised(tariff, "no_connections")):
        yield Breach("no_connections", explained, basis=[missing.pop("connection").provision])
    if missing:
        values = {"subjects": [f"content_{name}" for name in missing]}
        yield Breach("missing", basis=list(dict.fromkeys(entry.provision for entry in missing.values())), values=values)
    else:
        yield Satisfied(_openings(tariff), list(dict.fromkeys(entry.provision for entry in lists)))


def _openings(tariff: Tariff) -> list[Source]:
    """Where the groups, the rates, the credits and the fees begin."""
    subjects = tariff.groups, [rate.amount for rate in tariff.rates], tariff.credits, tariff.fees
    return [records[0].source for records in subjects if records]


def _present(tariff: Tariff) -> set[str]:
    penalties = {penalty.kind for penalty in tariff.penalties}
    recorded = (subject for subject, found in recorded_content(tariff).items() if found)
    subjects = (each.matter.partition("subject.")[2] for each in tariff.statements)
    return {*subjects, *penalties, *recorded}


def recorded_content(tariff: Tariff) -> dict[str, object]:
    """The subjects that records show, each with what is true if they do."""
    kinds = {rate.kind for rate in tariff.rates}
    points = {rate.point for rate in tariff.rates if rate.kind == "transmission_capacity"}
    return {
        "groups": tariff.groups,
        "gas_prices": any(kind.startswith("gas_price") for kind in kinds),
        "subscription": "subscription" in kinds,
        "network_rates": any(kind.startswith(("distribution", "transmission")) for kind in kinds),
        "entry_rates": points != {"exit"},
        "exit_rates": points != {"entry"},
        "storage_rates": any(kind.startswith("storage") for kind in kinds),
        "lng_fixed_rate": "regasification_capacity" in kinds,
        "lng_variable_rate": "regasification_variable" in kinds,
        "non_transmission": any(side.kind == "side_fee" for side in tariff.side_amounts),
        "connection": tariff.connection or stated(tariff, "connection_share"),
        "service_credits": tariff.credits,
        "suspension_fee": any({"suspension", "resumption"} & set(fee.services) for fee in tariff.fees),
        "ordered_services": any(fee.occasion == "ordered" for fee in tariff.fees),
    }
