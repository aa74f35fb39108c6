"""The quality of the gas. A limit stricter than the law's is lawful."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from extract.records.base import Quantity
from extract.records.quality import QualityLimit
from extract.records.tariff import Tariff
from extract.records.terms import GasLimit
from rules.law import Law, LawEntry
from rules.registry import rule
from rules.statutory.breaches import nothing_found
from rules.statutory.holding import nothing_stated
from rules.statutory.sizes import NITROGEN_RICH, gases_of
from rules.verdicts import Breach, NotApplicable, Satisfied, Undetermined, Verdict

UNITS = {
    "calorific_value": "MJ/m3",
    "mercury": "µg/m3",
    "dew_point_summer": "°C",
    "dew_point_winter": "°C",
    "oxygen": "%",
    "carbon_dioxide": "%",
}
FACTORS = {("mg/m3", "µg/m3"): Decimal(1000), ("µg/m3", "mg/m3"): Decimal("0.001"), ("kWh/m3", "MJ/m3"): Decimal("3.6")}
ZERO_CELSIUS = Decimal("273.15")
ROUNDING = {"K": Decimal("0.2"), "kWh/m3": Decimal("0.2")}
"""What a value converted from this unit may be off by, in the law's unit."""


@rule("gas-quality-limit", "violation", law=["quality_maximum", "calorific_minimum", "quality_derogation"])
def gas_quality_limit(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    natural = [limit for limit in tariff.quality if not {"coke_oven", "other"} & set(gases_of(tariff, limit.gas))]
    if not tariff.was_read("quality"):
        yield Undetermined("not_read", {"subject": "quality"})
    elif not natural:
        yield NotApplicable("no_quality_limits") if tariff.quality else nothing_stated(tariff, "quality_credits")
    elif not any(law.has(f"quality_maximum.{each.parameter}") or each.minimum for each in natural):
        yield NotApplicable("not_in_force")
    for limit in natural:
        if limit.parameter == "calorific_value":
            if limit.minimum and (entry := _calorific_minimum(tariff, law, limit)):
                yield from _compared(tariff, law, "too_low", limit, limit.minimum, entry)
        elif limit.maximum and (entry := law.get(f"quality_maximum.{limit.parameter}")):
            yield from _compared(tariff, law, "too_high", limit, limit.maximum, entry)


@rule(
    "gas-composition-limit",
    "violation",
    law=["quality_maximum.hydrogen", "quality_minimum", "wobbe_minimum", "wobbe_maximum"],
)
def gas_composition_limit(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.terms.gas_limits:
        yield nothing_found(tariff)
    elif {"coke_oven", "other", "propane_butane"} & set(gases_of(tariff, None)):
        yield NotApplicable("no_quality_limits")
    elif not any(any(_range(tariff, law, limit)) for limit in tariff.terms.gas_limits):
        yield NotApplicable("not_in_force")
    else:
        for limit in tariff.terms.gas_limits:
            yield from _outside(tariff, law, limit)


def _range(tariff: Tariff, law: Law, limit: GasLimit) -> tuple[LawEntry | None, LawEntry | None]:
    """The Wobbe index may be that of any gas that the tariff is for."""
    if limit.property != "wobbe_index":
        return law.get(f"quality_minimum.{limit.property}"), law.get(f"quality_maximum.{limit.property}")
    gases = gases_of(tariff, None) or ["E", "nitrogen_rich"]
    meant = [name for gas in gases for name in (NITROGEN_RICH if gas == "nitrogen_rich" else [gas])]
    least, most = ([e for gas in meant if (e := law.get(f"wobbe_{end}.{gas}"))] for end in ("minimum", "maximum"))
    return min(least, key=lambda e: e.number, default=None), max(most, key=lambda e: e.number, default=None)


def _outside(tariff: Tariff, law: Law, limit: GasLimit) -> Iterator[Verdict]:
    """The Wobbe index and the density may only describe the gas, so they are for review."""
    found = limit.bound
    unit = "MJ/m3" if limit.property == "wobbe_index" else found.unit
    value, slack = _converted(found, unit) or Decimal(0), ROUNDING.get(found.unit, 0)
    least, most = _range(tariff, law, limit)
    in_doubt = limit.property in ("wobbe_index", "relative_density")
    if limit.property == "hydrogen" and (fitted := law.get("quality_derogation.fit_for_hydrogen")):
        # The network may be fit for hydrogen though the tariff does not say so.
        in_doubt = value <= fitted.number
        most = fitted if _ground_of(tariff, found) == "fit_for_hydrogen" else most
    for key, entry, sign in (("too_low", least, -1), ("too_high", most, 1)):
        if entry and sign * (value - entry.number) > slack:
            breach = Breach(
                key,
                found.source,
                value,
                entry.number,
                unit,
                basis=[entry.provision],
                values={"parameter": limit.property},
                subject=limit.property,
                severity="review" if in_doubt else None,
            )
            yield _unless_allowed(tariff, law, found, breach)
        elif entry:
            yield Satisfied([found.source], [entry.provision])


def _unless_allowed(tariff: Tariff, law: Law, found: Quantity, breach: Breach) -> Verdict:
    """Whether a special network is out of reach of the usual quality takes judgement."""
    ground = _ground_of(tariff, found)
    entry = law.get(f"quality_derogation.{ground}")
    if ground == "on_request":
        # What the regulation of 2004 allowed on request was not read.
        return Satisfied([found.source], [entry.provision]) if entry else replace(breach, severity="review")
    if ground == "special_network" and entry:
        return replace(breach, severity="review", basis=[*breach.basis, entry.provision])
    return breach


def _ground_of(tariff: Tariff, found: Quantity) -> str | None:
    own = (each for each in tariff.derogations if each.source.clause == found.source.clause)
    return next((each.ground for each in own if found.value in each.figures), None)


def _calorific_minimum(tariff: Tariff, law: Law, limit: QualityLimit) -> LawEntry | None:
    """Where the gas is in doubt, that of the leanest."""
    minima = law.family("calorific_minimum")
    gases = gases_of(tariff, limit.gas) or list(minima)
    subgroups = [stated.value for stated in tariff.gases if stated.value in NITROGEN_RICH and stated.value in minima]
    meant = [name for gas in gases for name in ((subgroups or NITROGEN_RICH) if gas == "nitrogen_rich" else [gas])]
    if "propane_butane" in meant:
        return None
    return min((minima[gas] for gas in meant if gas in minima), key=lambda entry: entry.number, default=None)


def _compared(
    tariff: Tariff, law: Law, key: str, limit: QualityLimit, found: Quantity, entry: LawEntry
) -> Iterator[Verdict]:
    unit = UNITS.get(limit.parameter, "mg/m3")
    value = _converted(found, unit)
    if value is None:
        yield Undetermined("not_read", {"subject": "quality"})
        return
    excess = value - entry.number if key == "too_high" else entry.number - value
    if excess > ROUNDING.get(found.unit, 0):
        # The right figure with mg for µg is more likely a lost sign than a limit a thousand times laxer.
        slip = found.unit != unit and found.value == entry.number
        breach = Breach(
            key,
            found.source,
            value,
            entry.number,
            unit,
            basis=[entry.provision],
            values={"parameter": limit.parameter},
            subject=f"{limit.parameter} {limit.gas or ''}",
            severity="review" if slip else None,
        )
        yield _unless_allowed(tariff, law, found, breach)
    else:
        yield Satisfied([found.source], [entry.provision])


def _converted(found: Quantity, unit: str) -> Decimal | None:
    if found.unit == unit:
        return found.value
    if (found.unit, unit) == ("K", "°C"):
        return found.value - ZERO_CELSIUS
    factor = FACTORS.get((found.unit, unit))
    return found.value * factor if factor else None
