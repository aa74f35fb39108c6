"""Numbers, dates, units and lists as each language writes them.

Two languages need few rules, and loading Babel's data for them would take a twentieth of a whole check.
"""

import datetime
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from typing import Literal

Lang = Literal["pl", "en"]
MONTHS = {
    "pl": "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
    "en": "January February March April May June July August September October November December",
}
ENGLISH_UNITS = {"m-c": "month", "rok": "year", "doba": "day"}
POLISH_UNITS = {"times": "razy"}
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
    text = f"{amount:,.{places}f}"
    if lang == "en":
        return text
    # Polish leaves four digits ungrouped.
    return text.replace(",", "" if abs(amount) < 10_000 else NO_BREAK).replace(".", ",")


def unit(name: str, lang: Lang) -> str:
    words = ENGLISH_UNITS if lang == "en" else POLISH_UNITS
    return "/".join(words.get(part, part) for part in name.split("/")).replace("m3", "m³")


def amount(value: object, unit_name: str, lang: Lang) -> str:
    space = "" if unit_name in ("", "%") else NO_BREAK
    return f"{number(value, lang)}{space}{unit(unit_name, lang)}"


def date(value: datetime.date | str, lang: Lang) -> str:
    day = datetime.date.fromisoformat(value) if isinstance(value, str) else value
    text = f"{day.day} {MONTHS[lang].split()[day.month - 1]} {day.year}"
    return f"{text}{NO_BREAK}r." if lang == "pl" else text


def series(items: Iterable[object], lang: Lang) -> str:
    texts = [str(item) for item in items]
    return (" i " if lang == "pl" else " and ").join(filter(None, (", ".join(texts[:-1]), *texts[-1:])))


def plural(count: object, forms: tuple[str, ...], lang: Lang) -> str:
    """Polish takes the forms for 1, 2 and 5; English those for 1 and 2."""
    size = abs(Decimal(str(count)))
    few = lang == "pl" and size % 10 in (2, 3, 4) and size % 100 not in (12, 13, 14)
    return forms[0 if size == 1 else 1 if few else -1]
