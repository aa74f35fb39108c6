"""Numbers, dates, units and lists as each language writes them."""

import datetime
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from typing import Literal

from babel import Locale
from babel.lists import format_list
from babel.numbers import format_decimal

Lang = Literal["pl", "en"]
LOCALES = {"pl": "pl_PL", "en": "en_GB"}
ENGLISH_UNITS = {"m-c": "month", "rok": "year", "doba": "day"}
NO_BREAK = "\N{NO-BREAK SPACE}"


def as_decimal(value: object) -> Decimal | None:
    try:
        number = Decimal(str(value))
    except InvalidOperation:
        return None
    return number if number.is_finite() else None


def number(value: object, lang: Lang, places: int | None = None) -> str:
    """Keep the decimal places that the value has, since 7,0 and 0,3600 are how a tariff prints them."""
    amount = as_decimal(value)
    if amount is None:
        return str(value)
    if places is None:
        places = max(0, -int(amount.as_tuple().exponent))
    # Polish leaves four digits ungrouped.
    whole = "0" if lang == "pl" and abs(amount) < 10_000 else "#,##0"
    pattern = f"{whole}.{'0' * places}" if places else whole
    return format_decimal(amount, pattern, locale=LOCALES[lang])


def unit(name: str, lang: Lang) -> str:
    if lang == "en":
        name = "/".join(ENGLISH_UNITS.get(part, part) for part in name.split("/"))
    return name.replace("m3", "m³")


def amount(value: object, unit_name: str, lang: Lang) -> str:
    return f"{number(value, lang)}{NO_BREAK}{unit(unit_name, lang)}" if unit_name else number(value, lang)


def date(value: datetime.date | str, lang: Lang) -> str:
    from babel.dates import format_date

    day = datetime.date.fromisoformat(value) if isinstance(value, str) else value
    text = format_date(day, "d MMMM y", locale=LOCALES[lang])
    return f"{text}{NO_BREAK}r." if lang == "pl" else text


def series(items: Iterable[object], lang: Lang) -> str:
    return format_list([str(item) for item in items], locale=LOCALES[lang])


def plural(count: object, forms: tuple[str, ...], lang: Lang) -> str:
    """Polish takes the forms for 1, 2 and 5; English those for 1 and 2."""
    category = Locale.parse(LOCALES[lang]).plural_form(Decimal(str(count)))
    return forms[{"one": 0, "few": 1}.get(category, -1)]
