"""The options of each command but `check`."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Literal, TypedDict

from taryfa.options.declaring import Option
from taryfa.options.shared import (
    BatchOptions,
    DateOptions,
    DraftOptions,
    FileOption,
    LawOptions,
    ReadingOptions,
    RuleOptions,
)
from taryfa.options.values import DateLike, PathLike

if TYPE_CHECKING:
    from compliance.billing.results import Customer
    from compliance.diffing.results import Volume

Amount = Decimal | int | float | str
# Spelled out, since importing the records would slow down --help.
Gas = Literal["E", "Lw", "Ls", "Ln", "Lm", "nitrogen_rich", "coke_oven", "propane_butane", "other"]
Activity = Literal["sales", "distribution", "transmission", "storage", "lng"]
ActivityOption = Annotated[Activity | None, Option(help="law_activity")]


class PricingOptions(TypedDict, total=False):
    calorific_value: Annotated[Amount | None, Option("N", str | None)]


class CustomerOptions(PricingOptions, total=False):
    customers: Annotated["PathLike | Iterable[Customer] | None", FileOption()]


class CompareOptions(CustomerOptions, DraftOptions, RuleOptions, BatchOptions, total=False):
    pass


class DiffOptions(CustomerOptions, DraftOptions, RuleOptions, ReadingOptions, total=False):
    volumes: Annotated["PathLike | Iterable[Volume] | None", FileOption()]


class OrderOptions(TypedDict, total=False):
    use: Annotated[Amount | None, Option("AMOUNT", str | None, help="bill_use")]
    capacity: Annotated[Amount | None, Option("AMOUNT", str | None, help="bill_capacity")]
    yearly_use: Annotated[Amount | None, Option("AMOUNT", str | None, help="bill_yearly")]
    month: Annotated[str | None, Option("MONTH", help="bill_month")]
    first_day: Annotated[DateLike | None, Option("DATE", str | None, flags=("--from",), help="bill_from")]
    last_day: Annotated[DateLike | None, Option("DATE", str | None, flags=("--to",), help="bill_to")]
    months: Annotated[int | None, Option("N", least=1, help="bill_months")]
    hours: Annotated[int | None, Option("N", least=1, help="bill_hours")]
    area: Annotated[str | None, Option("TEXT", flags=("--area", "--site"), help="bill_area")]
    gas: Annotated[Gas | None, Option(help="bill_gas")]
    prepaid: Annotated[bool, Option(default=False, help="bill_prepaid")]
    readings: Annotated[int | None, Option("N", least=1, help="bill_readings")]
    group: Annotated[str | None, Option("NAME", help="bill_group")]
    variant: Annotated[str | None, Option("TEXT", help="bill_variant")]
    activity: Annotated[Activity | None, Option(help="bill_activity")]
    excise: Annotated[Literal["none", "heating", "engine"], Option(default="none", help="bill_excise")]
    vat: Annotated[Amount | None, Option("PERCENT", str | None, help="bill_vat")]
    pressure: Annotated[Amount | None, Option("MPA", str | None, help="bill_pressure")]
    protected: Annotated[bool, Option(default=False, help="bill_protected")]
    change: Annotated[DateLike | Iterable[DateLike] | None, Option("DATE", list[str] | None, help="bill_change")]
    use_before: Annotated[Amount | Iterable[Amount] | None, Option("AMOUNT", list[str] | None, help="bill_before")]
    correction: Annotated[Amount | None, Option("N", str | None, help="bill_correction")]
    point: Annotated[Literal["entry", "exit"] | None, Option(help="bill_point")]
    packages: Annotated[int | None, Option("N", least=1, help="bill_packages")]
    working_volume: Annotated[Amount | None, Option("AMOUNT", str | None, help="bill_working_volume")]
    injection: Annotated[Amount | None, Option("AMOUNT", str | None, help="bill_injection")]
    withdrawal: Annotated[Amount | None, Option("AMOUNT", str | None, help="bill_withdrawal")]


class BillOptions(OrderOptions, PricingOptions, DateOptions, LawOptions, ReadingOptions, total=False):
    pass


class FixOptions(DateOptions, RuleOptions, total=False):
    cache: Annotated[bool, Option(default=True, help="no_cache")]


class InForceOptions(DateOptions, LawOptions, total=False):
    pass


class ApplicationOptions(ReadingOptions, DateOptions, LawOptions, total=False):
    pass
