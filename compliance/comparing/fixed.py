"""The values of a tariff that the law fixes, each beside the value due."""

from collections.abc import Iterator
from decimal import Decimal

from compliance.billing.measures import Converter, conversion_for, in_unit_of, rounded
from compliance.billing.offers import offers_of
from compliance.checking.dating import Dating
from compliance.checking.judging import judge
from compliance.checking.selection import registry
from extract.records.base import Quantity, Source
from extract.records.tariff import Tariff
from rules.law import Law
from rules.peers.market import FixedValue, Standing, Topic
from rules.statutory.wages import due_years, printed_credits, series_of, source_wage

QUALITY_UNITS = {
    "hydrogen_sulphide": "mg/m3",
    "mercury": "µg/m3",
    "total_sulphur": "mg/m3",
    "mercaptan_sulphur": "mg/m3",
}
UNREGULATED_GASES = ("coke_oven", "propane_butane", "other")


def fixed_values(tariff: Tariff, dating: Dating) -> Iterator[FixedValue]:
    """Of several values for one thing, the one that is due, if it is among them."""
    law = dating.law
    values: dict[tuple[Topic, str], FixedValue] = {}
    found = [*_credits(tariff, dating), *_multipliers(tariff, dating), *_quality(tariff, law), *_excise(tariff, law)]
    for each in found if law.state else ():
        if (each.topic, each.name) not in values or each.value == each.due:
            values[each.topic, each.name] = each
    yield from values.values()


def wage_year_of(tariff: Tariff, law: Law) -> int | None:
    """Under the 2008 regulation either of two years may be due. The credits then show which was taken."""
    if not law.has("credit_wage"):
        return None
    credits, years = printed_credits(tariff, law), due_years(tariff, law)
    wages = {year: law.wage(series_of(law), year) for year in years}
    fitting = [year for year, wage in wages.items() if wage and any(each.follows_from(wage.amount) for each in credits)]
    return (fitting or [year for year in reversed(years) if wages[year] is None] or years)[0]


def _credits(tariff: Tariff, dating: Dating) -> Iterator[FixedValue]:
    law, year = dating.law, wage_year_of(tariff, dating.law)
    if year is None:
        return
    wage, basis = law.wage(series_of(law), year), (law["credit_wage"].provision,)
    standing = _standing("service-credit-amount", tariff, dating)
    for credit in printed_credits(tariff, law):
        due = credit.due(wage.amount) if wage and wage.verified else None
        amount, used = credit.amount, source_wage(credit, law, credit.share.number)
        yield FixedValue("credit", credit.kind, amount.value, "zł", amount.source, due, basis, standing, used)


def _multipliers(tariff: Tariff, dating: Dating) -> Iterator[FixedValue]:
    for penalty in tariff.penalties:
        entry, factor = dating.law.get(f"{penalty.kind}_multiplier"), penalty.factor
        if entry and factor and not penalty.past_technical_limits:
            rule = f"{penalty.kind.replace('_', '-')}-multiplier"
            standing = "open" if factor.value == entry.number else _standing(rule, tariff, dating)
            due, basis = entry.number, (entry.provision,)
            yield FixedValue("multiplier", penalty.kind, factor.value, "", factor.source, due, basis, standing)


def _quality(tariff: Tariff, law: Law) -> Iterator[FixedValue]:
    maxima = law.family("quality_maximum")
    unregulated = all(stated.value in UNREGULATED_GASES for stated in tariff.gases) and bool(tariff.gases)
    for limit in () if unregulated else tariff.quality:
        entry, most = maxima.get(limit.parameter), limit.maximum
        if entry and most and most.unit == QUALITY_UNITS.get(limit.parameter) and limit.gas not in UNREGULATED_GASES:
            standing: Standing = "lawful" if most.value <= entry.number else "open"
            due, basis = entry.number, (entry.provision,)
            yield FixedValue("quality", limit.parameter, most.value, most.unit, most.source, due, basis, standing)


def _excise(tariff: Tariff, law: Law) -> Iterator[FixedValue]:
    """For each gas, the middle one of its groups' differences: one group's slip is for the tariff's own check."""
    differences: dict[str, list[tuple[Decimal, Source]]] = {}
    for offer in offers_of(tariff, "sales"):
        if offer.gas and "gas_price" in offer.rates and "gas_price_heating" in offer.rates:
            bare, heating = offer.rates["gas_price"][0].amount, offer.rates["gas_price_heating"][0].amount
            difference = Quantity(value=heating.value - bare.value, unit=heating.unit)
            value = in_unit_of(difference, "gr/kWh", Converter(conversion_for(tariff, offer.gas)))
            if value is not None and bare.unit == heating.unit:
                source = heating.source if bare.source.certain else bare.source
                differences.setdefault(offer.gas, []).append((rounded(value, 3), source))
    for gas, found in differences.items():
        value, source = sorted(found, key=lambda each: each[0])[len(found) // 2]
        usual = law.family("excise_difference").get(gas)
        yield FixedValue("excise", gas, value, "gr/kWh", source, usual.number if usual else None, standing="doubtful")


def _standing(name: str, tariff: Tariff, dating: Dating) -> Standing:
    judgement = judge(registry()[name], tariff, dating)
    if judgement.outcome.status == "passed" or {each.severity for each in judgement.findings} == {"note"}:
        return "lawful"
    # A doubt about the reading or the date lowers the mismatch by itself, and says so.
    is_firm = any(finding.severity == "violation" or finding.lowered for finding in judgement.findings)
    return "open" if is_firm else "doubtful"
