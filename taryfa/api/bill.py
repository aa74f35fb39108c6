"""One customer's charge under a tariff."""

import datetime
import os
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, Unpack

from compliance.billing.bills import activities_billed, bill_for, needs_use, own_units
from compliance.billing.editions import are_rivals, decided_on
from compliance.billing.orders import Order
from compliance.billing.results import Bill, Customer, Measure, Period
from compliance.intake.tariffs import Progress, tariff_of
from compliance.results import Remark
from extract.collecting import once_each
from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.wording import worded
from taryfa.options.amounts import calorific_value_of, number_of, percent_of, period_from, typed_measure
from taryfa.options.commands import Amount, BillOptions
from taryfa.options.declaring import takes_options
from taryfa.options.settings import settings_of
from taryfa.options.shared import LangOption
from taryfa.options.values import PathLike, as_date

AS_GIVEN = ("area", "gas", "prepaid", "readings", "group", "variant", "protected", "point")
LocalGap = tuple[Remark, tuple[str, ...]]
"""An instruction that was not applied, and the only clauses that it may concern."""


@takes_options
def bill(
    source: PathLike | Tariff | Iterable[PathLike | Tariff],
    *,
    lang: LangOption = "pl",
    progress: Progress | None = None,
    **options: Unpack[BillOptions],
) -> Bill:
    """One customer's charge, under one tariff or several: a seller's and an operator's, an old and a new.

    An amount is a number in the tariff's own unit, or text such as `"5000 m3"`. Where the charge cannot be worked out
    or is in doubt, `complete` is false, and `missing`, `doubts` and `uncertain` say why.
    """
    period = period_from(
        options["month"], options["first_day"], options["last_day"], options["months"], options["hours"]
    )
    heat, vat = calorific_value_of(options["calorific_value"]), percent_of(options["vat"], "--vat")
    factor = options["correction"]
    correction = None if factor is None else number_of(str(factor), "--correction", Decimal("0.01"), Decimal(10))
    changes, settings = _changes(options, period), settings_of(options)
    sources = [source] if isinstance(source, str | os.PathLike | Tariff) else list(source)
    if not sources:
        raise UsageError("argument_missing", name="FILE", command="taryfa bill")
    read = [tariff_of(each, settings, progress) for each in sources]
    tariffs, doubts, local = _amended(once_each(read), period)
    customer = _customer(options, tariffs)
    before = tuple(typed_measure(each, customer.use.unit, "--use-before") for each in _listed(options["use_before"]))
    order = Order(customer, period, options["activity"], options["excise"], vat, heat, correction, changes, before)
    result = bill_for(tariffs, order, settings, doubts)
    unsure = {source.clause for charge in result.charges for source in charge.uncertain}
    if met := [gap for gap, clauses in local if not unsure.isdisjoint(clauses)]:
        result = bill_for(tariffs, order, settings, [*doubts, *met])
    aside = (gap for gap, _ in local if gap not in met)
    return worded(result.model_copy(update={"notices": (*result.notices, *aside)}), lang)


def _amended(given: Sequence[Tariff], period: Period) -> tuple[list[Tariff], list[Remark], list[LocalGap]]:
    """Each amendment gives way to its tariff as amended. The earlier text stays, for the days before the change."""
    local: list[LocalGap] = []
    tariffs, doubts = [each for each in given if each.kind != "amendment"], list[Remark]()
    amendments = (each for each in given if each.kind == "amendment")
    for amendment in sorted(amendments, key=decided_on):
        from compliance.checking.amendments import apply_amendment

        earlier = (each for each in tariffs if decided_on(each) <= decided_on(amendment))
        if not (own := [each for each in earlier if not are_rivals(each, amendment)]):
            tariffs.append(amendment)
            continue
        base = max(reversed(own), key=decided_on)
        consolidated = apply_amendment(amendment, base)
        local += consolidated.local_gaps()
        doubts += [gap for gap in consolidated.gaps if all(gap != each for each, _ in local)]
        if amended := consolidated.tariff:
            tariffs = [*(each for each in tariffs if period.first_day or each is not base), amended]
    return tariffs, doubts, local


def _customer(options: BillOptions, tariffs: Sequence[Tariff]) -> Customer:
    def measure(amount: Amount | None, unit: str, name: str) -> Measure | None:
        return None if amount is None else typed_measure(amount, unit, name)

    activities = activities_billed(tariffs, options["activity"], options["group"])
    units = own_units(tariffs, activities)
    use = measure(options["use"], units.amount, "--use")
    if use is None and needs_use(tariffs, activities, options["group"], options["point"]):
        raise UsageError("argument_missing", name="--use", command="taryfa bill")
    use = use or Measure(value=Decimal(0), unit=units.amount)
    pressure = None if options["pressure"] is None else str(options["pressure"]).lower().removesuffix("mpa")
    return Customer(
        **{name: given for name, given in options.items() if name in AS_GIVEN},
        use=use,
        capacity=measure(options["capacity"], units.capacity, "--capacity"),
        yearly_use=measure(options["yearly_use"], use.unit if use.unit in ("m3", "MWh") else "kWh", "--yearly-use"),
        pressure=None if pressure is None else number_of(pressure, "--pressure", Decimal(0), Decimal(30)),
        packages=None if options["packages"] is None else typed_measure(options["packages"], "", "--packages").value,
        working_volume=measure(options["working_volume"], units.amount, "--working-volume"),
        injection=measure(options["injection"], units.capacity, "--injection"),
        withdrawal=measure(options["withdrawal"], units.capacity, "--withdrawal"),
    )


def _changes(options: BillOptions, period: Period) -> tuple[datetime.date, ...]:
    days = sorted(set(filter(None, (as_date(each, "--change") for each in _listed(options["change"])))))
    first, last = period.first_day, period.last_day
    if (days or _listed(options["use_before"])) and not (first and last and all(first < day <= last for day in days)):
        raise UsageError("change_outside_period")
    return tuple(days)


def _listed(given: object) -> list[Any]:
    """An option that may be repeated."""
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(given)
    return [] if given is None else [given]
