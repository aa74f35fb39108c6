"""One customer's charge under a tariff."""

from decimal import Decimal
from typing import Unpack

from compliance.billing.bills import Order, bill_for, billing_unit
from compliance.billing.results import Bill, Customer
from compliance.intake.tariffs import Progress, tariff_of
from extract.records.tariff import Tariff
from reports.wording import worded
from taryfa.options.amounts import calorific_value_of, measure_of, number_of, period_from
from taryfa.options.declaring import takes_options
from taryfa.options.market import BillOptions
from taryfa.options.settings import settings_of
from taryfa.options.shared import LangOption
from taryfa.options.values import PathLike


@takes_options
def bill(
    source: PathLike | Tariff,
    *,
    lang: LangOption = "pl",
    progress: Progress | None = None,
    **options: Unpack[BillOptions],
) -> Bill:
    """One customer's charge. An amount is a number in the tariff's own unit, or text such as `"5000 m3"`.

    Where the charge cannot be worked out, `complete` is false and `missing` says why.
    """
    period = period_from(
        options["month"], options["first_day"], options["last_day"], options["months"], options["hours"]
    )
    factor, vat = calorific_value_of(options["calorific_value"]), options["vat"]
    percent = None if vat is None else number_of(str(vat).removesuffix("%"), "--vat", Decimal(0), Decimal(100))
    settings = settings_of(options)
    tariff = tariff_of(source, settings, progress)
    order = Order(
        _customer(options, billing_unit(tariff)), period, options["activity"], options["excise"], percent, factor
    )
    return worded(bill_for(tariff, order, settings), lang)


def _customer(options: BillOptions, tariff_unit: str) -> Customer:
    used, capacity, yearly = (
        measure_of(options["use"], tariff_unit, "--use"),
        options["capacity"],
        options["yearly_use"],
    )
    unit = "m3" if used.unit == "m3" else "kWh"
    return Customer(
        use=used,
        capacity=None if capacity is None else measure_of(capacity, f"{tariff_unit}/h", "--capacity"),
        yearly_use=None if yearly is None else measure_of(yearly, unit, "--yearly-use"),
        area=options["area"],
        gas=options["gas"],
        prepaid=options["prepaid"],
        readings=options["readings"],
        group=options["group"],
        variant=options["variant"],
    )
