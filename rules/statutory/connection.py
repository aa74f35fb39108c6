"""What a connection to the network costs."""

from collections.abc import Iterator
from decimal import Decimal

from extract.records.tariff import Tariff
from extract.records.terms import ConnectionShare, ConnectionWork, SubgroupBound
from rules.law import Law, history
from rules.registry import rule
from rules.statutory.breaches import NETWORKS, by_value, nothing_found, objections, surest, unclear
from rules.statutory.sizes import gases_of, volume_thresholds
from rules.verdicts import Breach, Undetermined, Verdict

MJ_PER_KWH = Decimal("3.6")
RICHEST_GAS = Decimal("1.25")
"""How far the real calorific value may lie above the statutory minimum."""


@rule("connection-base-length", "violation", law=["connection_base_length"], activities=["distribution"])
def connection_base_length(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry, figures = law["connection_base_length"], tariff.terms.figures
    lump_sums = figures.get("lump_sum_length", ())
    lengths = [*lump_sums, *figures.get("per_metre_length", ())]
    if not lengths:
        yield nothing_found(tariff, "connection")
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
    law=["connection_share.new", "connection_share.nonstandard", "transmission_connection_in_full"],
    activities=NETWORKS,
)
def connection_share(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _shares(tariff, law, ("new", "nonstandard"))
    yield from unclear(tariff, "share")


@rule(
    "connection-rebuild-fee",
    "violation",
    law=["connection_share.rebuild", "connection_share.enlargement", "connection_share.meter_change", "rebuild_as_new"],
    activities=NETWORKS,
)
def connection_rebuild_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    as_new = tariff.terms.declarations.get("rebuild_as_new")
    if as_new and not law.has("rebuild_as_new"):
        # For groups A and C this comes to the statutory share, and for group B it may.
        basis = [law["connection_share.enlargement.B"].provision]
        earlier = history("rebuild_as_new")[-1].provision
        yield Breach("as_new", as_new[0], basis=basis, severity="review", earlier_law=earlier)
    for verdict in _shares(tariff, law, ("rebuild", "enlargement", "meter_change")):
        if isinstance(verdict, Breach) or not as_new:
            yield verdict


@rule("connection-fitting-fee", "review", law=["fitting_is_free"], activities=["distribution"])
def connection_fitting_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if charges := objections(tariff, law, "fitting_charged", "fitting_is_free"):
        yield from charges
    elif "fitting_free" not in tariff.terms.mentions:
        yield nothing_found(tariff)


@rule("connection-subgroup-threshold", "violation", law=["connection_subgroup_capacity"], activities=["distribution"])
def connection_subgroup_threshold(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.terms.subgroup_bounds:
        yield nothing_found(tariff)
    for bound in tariff.terms.subgroup_bounds:
        limits = volume_thresholds(tariff, law, "connection_subgroup_capacity", bound.gas)
        capacity = bound.capacity
        if not limits or capacity.unit not in ("m3/h", "kWh/h"):
            yield Undetermined("no_capacity_threshold")
        elif not _is_among_several(tariff, law, bound) and not any(
            _is_equivalent(tariff, law, bound, limit.number) for limit in limits
        ):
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
    entry, excluded = law["cabinet_cost"], tariff.terms.declarations.get("cabinet_excluded")
    if excluded and entry.value == "included":
        source, also = surest(excluded)
        yield Breach(
            "excluded", source, basis=[entry.provision], also=also, earlier_law=law.earlier("cabinet_cost", "excluded")
        )
    elif not excluded and "cabinet_included" not in tariff.terms.mentions:
        yield nothing_found(tariff)


def _shares(tariff: Tariff, law: Law, works: tuple[ConnectionWork, ...]) -> Iterator[Verdict]:
    clauses = [
        clause
        for clause in tariff.terms.connection_shares
        if clause.work in works
        and law.has(f"connection_share.{clause.work}")
        and (clause.groups or clause.work != "new")
    ]
    if not clauses:
        yield nothing_found(tariff)
    yield from filter(None, (_share_breach(tariff, law, clause) for clause in clauses))


def _share_breach(tariff: Tariff, law: Law, clause: ConnectionShare) -> Breach | None:
    shares, found = law.family(f"connection_share.{clause.work}"), clause.share
    meant = {group: entry for group, entry in shares.items() if group in (clause.groups or ("A", "B"))}
    wrong = {group: entry for group, entry in meant.items() if entry.number != found.value}
    in_full = tariff.covers("transmission") and found.value == 1
    if not wrong or (in_full and clause.work == "new" and law.has("transmission_connection_in_full")):
        return None
    entry = next(iter(wrong.values()))
    # The Energy Law now has transmission customers pay in full, and it is not known since when.
    arguable = found.value < entry.number or in_full
    # The clause may be meant for group C, or for parts that are not needed but merely wished for.
    is_vague = found.value == 1 and (clause.work == "nonstandard" or (clause.work != "rebuild" and not clause.groups))
    return Breach(
        clause.work,
        found.source,
        (found.value * 100).normalize(),
        (entry.number * 100).normalize(),
        "%",
        basis=[entry.provision],
        values={"groups": list(wrong) if clause.groups else []},
        subject="".join(wrong),
        severity="review" if arguable or is_vague else None,
    )


def _is_among_several(tariff: Tariff, law: Law, bound: SubgroupBound) -> bool:
    """A clause that gives both statutory figures is right, whichever gas each was taken to be for."""
    statutory = {entry.number for entry in law.family("connection_subgroup_capacity").values()}
    return bound.capacity.value in statutory and statutory <= {b.capacity.value for b in tariff.terms.subgroup_bounds}


def _is_equivalent(tariff: Tariff, law: Law, bound: SubgroupBound, limit: Decimal) -> bool:
    found = bound.capacity
    if found.unit == "m3/h":
        return found.value == limit
    minima = law.family("calorific_minimum")
    gases = [gas for gas in gases_of(tariff, bound.gas) if gas in minima] or list(minima)
    least = [limit * minima[gas].number / MJ_PER_KWH for gas in gases]
    return any(energy - 1 <= found.value <= energy * RICHEST_GAS for energy in least)
