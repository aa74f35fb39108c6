"""From the amounts, periods and customers that a caller gives to checked ones."""

import os
import re
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from compliance.billing.measures import PLAUSIBLE_KWH_PER_M3, trimmed
from compliance.billing.orders import period_of
from compliance.billing.results import Customer, Measure, Period
from compliance.billing.yearly import STANDARD_CUSTOMERS
from compliance.results import Remark
from compliance.spreadsheets.amounts import AmbiguousNumber, parse_measure
from compliance.spreadsheets.tables import load_customers
from extract.errors import UsageError
from taryfa.options.commands import Amount
from taryfa.options.values import DateLike, PathLike, as_date

MONTH = re.compile(r"(?P<year>\d{4})[-.](?P<month>\d\d?)|(?P<polish_month>\d\d?)[-./](?P<polish_year>\d{4})")
CALORIFIC_UNIT = re.compile(r" ?(kwh|mj|kj) ?/ ?m[3³]$", re.IGNORECASE)
CALORIFIC_SIZES = {"kwh": Decimal(1), "mj": Decimal("3.6"), "kj": Decimal(3600)}


def typed_measure(amount: Amount, unit: str, name: str) -> Measure:
    try:
        return parse_measure(amount if isinstance(amount, str) else Decimal(str(amount)), unit)
    except AmbiguousNumber as error:
        raise UsageError("amount_ambiguous", name=name, value=amount) from error
    except (ValueError, ArithmeticError) as error:
        raise UsageError("bad_amount", name=name, value=amount, unit="/h" if "/" in unit else "") from error


def number_of(text: str, name: str, low: Decimal, high: Decimal) -> Decimal:
    """A small number, in which a comma or a point can only be the decimal mark."""
    digits = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text.strip()).replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,20})?", digits) or not low <= Decimal(digits) <= high:
        raise UsageError("value_out_of_range", name=name, low=low, high=high)
    return Decimal(digits)


def calorific_value_of(amount: Amount | None) -> Decimal | None:
    """In kWh/m³, unless it is given with MJ/m³ or kJ/m³. It is rounded where it is used."""
    if amount is None:
        return None
    unit = CALORIFIC_UNIT.search(str(amount))
    low, high = PLAUSIBLE_KWH_PER_M3
    size = CALORIFIC_SIZES[unit[1].lower() if unit else "kwh"]
    value = number_of(CALORIFIC_UNIT.sub("", str(amount)), "--calorific-value", low * size, high * size)
    # Natural gas has at most 13 kWh/m³ and at least 18 MJ/m³, so a bare number above this is likely the latter.
    if not unit and value > 15:
        raise UsageError("calorific_unit_needed", value=amount)
    return value / size


def percent_of(amount: Amount | None, name: str) -> Decimal | None:
    if amount is None:
        return None
    percent = number_of(str(amount).strip().removesuffix("%"), name, Decimal(0), Decimal(100))
    if 0 < percent < 1 and "%" not in str(amount):
        raise UsageError("percent_as_fraction", name=name, value=amount, percent=trimmed(percent * 100, 4))
    return percent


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
