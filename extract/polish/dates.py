"""Dates in words and in digits."""

import datetime
import re
from collections.abc import Iterator

from extract.polish.numbers import roman
from extract.polish.text import Span, fold

MONTHS = ("stycz", "lut", "mar", "kwie", "maj", "czerw", "lip", "sierp", "wrze", "pazdz", "listop", "grud")
_DATE = re.compile(
    r"(?<![\d/])(?<!\d\.)(?:(?P<year_first>(?:19|20)\d\d)[-./](?P<month_second>\d\d)[-./](?P<day_last>\d\d)"
    r"|(?P<day>\d{1,2})(?:-?go)?"
    rf"(?:\.? ?(?P<word>{'|'.join(MONTHS)})[a-z]{{0,7}}[ .]{{0,2}}"
    r"|[-./ ] ?(?P<roman>[ivx]{1,4})[-./ ] ?|[-./] ?(?P<month>\d{1,2})[-./] ?)"
    r"(?P<year>(?:19|20)\d\d|(?<=\d[-./]\d\d[-./])\d\d(?= ?r\b)))(?!\d)"
)


def dates(text: str) -> Iterator[tuple[datetime.date, Span]]:
    for match in _DATE.finditer(fold(text)):
        if match["word"]:
            month = MONTHS.index(match["word"]) + 1
        elif match["roman"]:
            month = roman(match["roman"].upper()) or 0
        else:
            month = int(match["month"] or match["month_second"])
        try:
            year = int(match["year"] or match["year_first"])
            day = datetime.date(year if year > 99 else 2000 + year, month, int(match["day"] or match["day_last"]))
        except ValueError:
            continue
        yield day, match.span()
