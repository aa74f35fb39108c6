"""From the amounts, periods and customers that a caller gives to checked ones."""

import os
import re
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from compliance.billing.customers import STANDARD_CUSTOMERS
from compliance.billing.measures import PLAUSIBLE_KWH_PER_M3, rounded
from compliance.billing.periods import period_of
from compliance.billing.results import Customer, Measure, Period
from compliance.results import Remark
from compliance.spreadsheets.amounts import AmbiguousNumber, parse_measure
from compliance.spreadsheets.customers import load_customers
from extract.errors import UsageError
from taryfa.options.market import Amount
from taryfa.options.values import DateLike, PathLike, as_date

MONTH = re.compile(r"(?P<year>\d{4})[-.](?P<month>\d\d?)|(?P<polish_month>\d\d?)[-./](?P<polish_year>\d{4})")
CALORIFIC_UNIT = re.compile(r" ?(kwh|mj) ?/ ?m[3³]$", re.IGNORECASE)


def measure_of(amount: Amount, unit: str, name: str) -> Measure:
    try:
        return parse_measure(amount if isinstance(amount, str) else Decimal(str(amount)), unit)
    except AmbiguousNumber as error:
        raise UsageError("amount_ambiguous", name=name, value=amount) from error
    except (ValueError, ArithmeticError) as error:
        raise UsageError("bad_amount", name=name, value=amount, unit="/h" if "/" in unit else "") from error


def number_of(text: str, name: str, low: Decimal, high: Decimal) -> Decimal:
    """A small number, in which a comma or a point can only be the decimal mark."""
    digits = text.strip().replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,4}(\.[0-9]{1,20})?", digits) or not low <= Decimal(digits) <= high:
        raise UsageError("value_out_of_range", name=name, low=low, high=high)
    return Decimal(digits)


def calorific_value_of(amount: Amount | None) -> Decimal | None:
    """In kWh/m³, unless it is given with MJ/m³."""
    if amount is None:
        return None
    unit = CALORIFIC_UNIT.search(str(amount))
    low, high = PLAUSIBLE_KWH_PER_M3
    size = Decimal("3.6") if unit and unit[1].lower() == "mj" else Decimal(1)
    value = number_of(CALORIFIC_UNIT.sub("", str(amount)), "--calorific-value", low * size, high * size)
    # Natural gas has at most 13 kWh/m³ and at least 18 MJ/m³, so a bare number above this is likely the latter.
    if not unit and value > 15:
        raise UsageError("calorific_unit_needed", value=amount)
    return rounded(value / size, 3)


def period_from(
    month: str | None, first_day: DateLike | None, last_day: DateLike | None, months: int | None, hours: int | None
) -> Period:
    if month is None:
        return period_of(as_date(first_day, "--from"), as_date(last_day, "--to"), months, hours)
    if first_day or last_day:
        raise UsageError("period_given_twice")
    match = MONTH.fullmatch(month.strip())
    number = int(match["month"] or match["polish_month"]) if match else 0
    if not match or not 1 <= number <= 12:
        raise UsageError("bad_month", value=month)
    return period_of(as_date(f"{match['year'] or match['polish_year']}-{number}-1", "--month"), None, months, hours)


def customers_of(given: PathLike | Iterable[Customer] | None, notices: list[Remark]) -> tuple[Customer, ...]:
    if isinstance(given, str | os.PathLike):
        return load_customers(Path(given), notices)
    customers = tuple(given or STANDARD_CUSTOMERS)
    if len({customer.name for customer in customers}) < len(customers):
        raise UsageError("customers_need_names")
    return customers
