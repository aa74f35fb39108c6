"""What a connection to the network costs."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from extract.records.base import Quantity
from extract.records.identity import Gas
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry, history
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import NETWORKS, by_value, nothing_found
from rules.statutory.holding import (
    held_against,
    not_understood,
    nothing_stated,
    passes,
    stated,
    verdicts_on,
)
from rules.statutory.sizes import gases_of, volume_thresholds
from rules.verdicts import Breach, Undetermined, Verdict

MJ_PER_KWH = Decimal("3.6")
RICHEST_GAS = Decimal("1.25")
"""How far the real calorific value may lie above the statutory minimum."""
_GASES: dict[Gas, str] = {"E": "high_methane", "nitrogen_rich": "nitrogen_rich"}
FITTING = Norm(
    "fitting", "fitting_is_free", "must_not", unless=("subgroup_two", "rebuilt"), keys={"allowed": "fitting_charged"}
)
METER = Norm("connection_meter", "connection_meter_included", "must_not", unless=("subgroup_two",))
CABINET = Norm("cabinet", "cabinet_cost", "must_not", unless=("subgroup_two",), keys={"allowed": "excluded"})
ELEMENTS = Norm("standard_elements", "standard_elements", needs=("main_valve", "reducer"))
NETWORK_OF = {"A": "high_pressure", "B": "other_network", "C": "network_business"}


@rule("connection-terms", "review", law=["standard_elements", "connection_groups"], activities=NETWORKS)
def connection_terms(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    verdicts: list[Verdict] = []
    for each in stated(tariff, ELEMENTS.matter):
        if not each.amount or (each.amount.unit == "m3/h" and each.bound != "at_least"):
            verdicts += verdicts_on(tariff, law, replace(ELEMENTS, amount="at_least" if each.amount else None), [each])
    for letter, network in NETWORK_OF.items():
        norm = Norm("connection_group", "connection_groups", None, base=(network,), beside=("network_business",))
        own = [each for each in stated(tariff, norm.matter) if each.customers.groups == (letter,)]
        verdicts += verdicts_on(tariff, law, norm, own)
    yield from verdicts or [nothing_found(tariff)]


@rule("connection-base-length", "violation", law=["connection_base_length"], activities=["distribution"])
def connection_base_length(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry, statements = law["connection_base_length"], stated(tariff, "lump_sum_length", "per_metre_length")
    lump_sums = [each.amount for each in statements if each.amount and each.matter == "lump_sum_length"]
    lengths = [each.amount for each in statements if each.amount]
    yield from passes([each for each in statements if each.amount and each.amount.value == entry.number], entry)
    if not lengths:
        yield nothing_stated(tariff, "connection")
    has_right = any(length.value == entry.number for length in lengths)
    has_right_lump_sum = any(length.value == entry.number for length in lump_sums)
    for length, also in by_value(lengths):
        if length.value != entry.number:
            # Beside the statutory length, another may be a further step of the rate for each metre.
            is_lump_sum = any(other.value == length.value for other in lump_sums)
            arguable = has_right and (not is_lump_sum or (has_right_lump_sum and length.value > 2 * entry.number))
            # Nor is the longest connection that the rates apply to a base length.
            arguable = arguable or (not is_lump_sum and length.value > 2 * entry.number)
            basis = [entry.provision]
            yield Breach(
                "wrong",
                length.source,
                length.value,
                entry.number,
                "m",
                basis,
                also=also,
                severity="review" if arguable else None,
            )


@rule(
    "connection-share",
    "violation",
    law=[
        "connection_share.new",
        "connection_share.nonstandard",
        "transmission_connection_in_full",
        "connection_by_rates",
    ],
    activities=NETWORKS,
)
def connection_share(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    verdicts = [
        *_shares(tariff, law, "connection_share", "nonstandard_share"),
        *not_understood(tariff, "connection_share"),
    ]
    by_rates = [each for each in stated(tariff, "connection_by_rates") if set(each.customers.groups) <= {"B"}]
    verdicts += (
        verdicts_on(tariff, law, Norm("connection_by_rates", "connection_by_rates", None), by_rates) if verdicts else []
    )
    yield from verdicts or [nothing_found(tariff)]


@rule(
    "connection-rebuild-fee",
    "violation",
    law=["connection_share.rebuild", "connection_share.enlargement", "connection_share.meter_change", "rebuild_as_new"],
    activities=NETWORKS,
)
def connection_rebuild_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    as_new = [
        each for each in stated(tariff, "rebuild_as_new") if each.cases.get("more_capacity") and each.mode == "must"
    ]
    verdicts = list(_shares(tariff, law, "rebuild_share", "meter_change_share"))
    if as_new and not law.has("rebuild_as_new"):
        # For groups A and C this comes to the statutory share, and for group B it may.
        basis = [law["connection_share.enlargement.B"].provision]
        earlier = history("rebuild_as_new")[-1].provision
        verdicts.append(Breach("as_new", as_new[0].source, basis=basis, severity="review", earlier_law=earlier))
    elif as_new:
        verdicts += passes(as_new, law["rebuild_as_new"])
    yield from verdicts or [nothing_found(tariff)]


@rule(
    "connection-fitting-fee",
    "review",
    law=["fitting_is_free", "connection_meter_included"],
    activities=["distribution"],
)
def connection_fitting_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, FITTING, METER)


@rule("connection-subgroup-threshold", "violation", law=["connection_subgroup_capacity"], activities=["distribution"])
def connection_subgroup_threshold(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    bounds = [
        (each, each.amount)
        for each in stated(tariff, "subgroup_bound")
        if each.amount and not each.cases.get("subgroup_two")
    ]
    if not bounds:
        yield nothing_found(tariff)
    for bound, capacity in bounds:
        limits = volume_thresholds(tariff, law, "connection_subgroup_capacity", _gas(bound))
        if not limits or capacity.unit not in ("m3/h", "kWh/h"):
            yield Undetermined("no_capacity_threshold")
        elif _is_among_several(law, capacity, [each for _, each in bounds]) or any(
            _is_equivalent(tariff, law, capacity, _gas(bound), limit.number) for limit in limits
        ):
            yield from passes([bound] if bound.bound != "at_least" else [], *limits)
        else:
            in_volume = capacity.unit == "m3/h"
            yield Breach(
                "wrong" if in_volume else "in_energy",
                capacity.source,
                capacity.value,
                limits[0].number if in_volume else None,
                capacity.unit,
                basis=[limits[0].provision],
                values={"limit": limits[0].number},
                severity=None if in_volume else "review",
            )


@rule("connection-cabinet-cost", "review", law=["cabinet_cost"], activities=["distribution"])
def connection_cabinet_cost(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if law["cabinet_cost"].value == "excluded":
        yield from held_against(tariff, law, replace(CABINET, mode=None, unless=()))
        return
    earlier = law.earlier("cabinet_cost", "excluded")
    for verdict in held_against(tariff, law, CABINET):
        yield replace(verdict, earlier_law=earlier) if isinstance(verdict, Breach) else verdict


def _work(clause: Statement) -> str | None:
    if clause.matter == "rebuild_share":
        return {True: "enlargement", False: "rebuild", None: None}[clause.cases.get("more_capacity")]
    return {"connection_share": "new"}.get(clause.matter, clause.matter.removesuffix("_share"))


def _shares(tariff: Tariff, law: Law, *matters: str) -> Iterator[Verdict]:
    is_transmission = tariff.covers("transmission") and not tariff.covers("distribution")
    for clause in stated(tariff, *matters):
        work, found = _work(clause), clause.amount
        groups = clause.customers.groups or ("A",) * bool(clause.cases.get("high_pressure"))
        if not found or clause.mode == "must_not" or clause.cases.get("subgroup_one"):
            continue
        shares = {group: entry.number for group, entry in law.family(f"connection_share.{work}").items()}
        entries = law.family(f"connection_share.{work}")
        if work == "new" and is_transmission and (in_full := law.get("transmission_connection_in_full")):
            groups = groups or ("A",)
            shares, entries = dict.fromkeys(groups, Decimal(1)), dict.fromkeys(groups, in_full)
        elif work == "new" and groups == ("B",) and (by_rates := law.get("connection_by_rates")):
            yield Breach(
                "by_outlay", found.source, basis=[by_rates.provision], severity=None if clause.whole else "review"
            )
        elif work == "enlargement" and found.value > 1 and (as_new := law.get("rebuild_as_new")):
            yield _share_breach(clause, found, Decimal(1), as_new, [], is_transmission)
        meant = [group for group in shares if group in (groups or (("A", "B") if work != "new" else ()))]
        if wrong := [group for group in meant if shares[group] != found.value]:
            yield _share_breach(clause, found, shares[wrong[0]], entries[wrong[0]], wrong, is_transmission)
        elif meant:
            yield from passes([clause], *(entries[group] for group in meant))


def _share_breach(
    clause: Statement, found: Quantity, due: Decimal, entry: LawEntry, wrong: list[str], is_transmission: bool
) -> Breach:
    work, groups = str(_work(clause)), clause.customers.groups
    # The clause may be meant for group C, or for parts that are not needed but merely wished for.
    is_vague = found.value == 1 and (work == "nonstandard" or (work != "rebuild" and not groups))
    is_muddled = work != "rebuild" and "C" in groups and len(groups) > 1
    is_kinder = found.value < due and not (is_transmission and work == "new")
    return Breach(
        work,
        found.source,
        (found.value * 100).normalize(),
        (due * 100).normalize(),
        "%",
        basis=[entry.provision],
        values={"groups": wrong if groups else []},
        subject="".join(wrong),
        severity="review" if is_kinder or is_vague or is_muddled or clause.customers.qualified else None,
    )


def _gas(bound: Statement) -> Gas | None:
    named: list[Gas] = [gas for gas, case in _GASES.items() if bound.cases.get(case)]
    return named[0] if len(named) == 1 else None


def _is_among_several(law: Law, capacity: Quantity, every: list[Quantity]) -> bool:
    """A clause that gives both statutory figures is right, whichever gas each was taken to be for."""
    statutory = {entry.number for entry in law.family("connection_subgroup_capacity").values()}
    return capacity.value in statutory and statutory <= {each.value for each in every}


def _is_equivalent(tariff: Tariff, law: Law, found: Quantity, gas: Gas | None, limit: Decimal) -> bool:
    if found.unit == "m3/h":
        return found.value == limit
    minima = law.family("calorific_minimum")
    gases = [each for each in gases_of(tariff, gas) if each in minima] or list(minima)
    least = [limit * minima[each].number / MJ_PER_KWH for each in gases]
    return any(energy - 1 <= found.value <= energy * RICHEST_GAS for energy in least)
