"""What the caption of a set of rates says: for which days it holds, and for whom."""

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from compliance.billing.orders import DAY
from extract.polish.dates import MONTHS, dates
from extract.polish.text import fold

_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*"
YEAR_LEFT_OUT = re.compile(
    rf"(\d\d? {_MONTH}|\d\d?\.\d\d\.?)(?= (?:do|-) (?:dnia )?\d\d?(?: {_MONTH} |\.\d\d\.)(20\d\d))"
)
WHOLE_YEAR = re.compile(r"\b(?:w|na|dla) (?:rok\w? )?(20\d\d)\b")
OPENING = re.compile(r"\b(od|po|do|przed)(?: dni\w+)? ?$|(-) ?$")
SEASON = re.compile(
    rf"\b(?:od|do) (?:dnia )?(?:\d\d? )?{_MONTH}|\b(?:sezon|zim|letni|lat[oe]|miesiac(?:ach|e|u)\b|kwarta|polrocz)"
)
PROTECTED = re.compile(r"chronion|uprawnion|62 ?b|zamroz|ochron|ostatni\w+ .{0,40}2022")
THE_REST = re.compile(
    r"pozostal|\binn\w+ niz|\bnie ?(?:objet|chronion|uprawnion|wymienion|bedac)|wyjatkiem|wylaczeniem"
)
FILLER = re.compile(
    r"(?:staw|cen|oplat|obowiaz|stos|okres|dni|tabel|netto|rok|wlacznie|dystryb|gaz|paliw|uslug|zmienn|stal|wynos|konc|nastepuj|poniz|ustal|poczaw|pobier|przyjm)"
)

EVERY_YEAR = re.compile(rf"\bod (?:dnia )?(\d\d? )?({_MONTH}) do (?:dnia |konca )?(\d\d? )?({_MONTH})")

DayOfYear = tuple[int, int]


class Caption(NamedTuple):
    since: datetime.date | None = None
    until: datetime.date | None = None
    protected: bool | None = None
    """True for the customers whom the price freeze protects, False for the rest, None if it names neither."""
    conditions: frozenset[str] = frozenset()
    """The words that say something else."""
    seasonal: bool = False
    season: tuple[DayOfYear, DayOfYear] | None = None
    """Its first and last day in every year."""

    @property
    def is_dated(self) -> bool:
        return bool(self.since or self.until or self.season)

    def holds_on(self, day: datetime.date) -> bool:
        if self.season:
            (first, last), own = self.season, (day.month, day.day)
            return first <= own <= last if first <= last else not last < own < first
        return (self.since or day) <= day <= (self.until or day)


@lru_cache(maxsize=1024)
def caption_of(variant: str | None) -> Caption:
    text = YEAR_LEFT_OUT.sub(_with_year, fold(variant or ""))
    protected = False if THE_REST.search(text) else True if PROTECTED.search(text) else None
    since, until = _days(text)
    # The frozen rates are described by the year that they come from.
    if protected and until and until.year == 2022:
        since = until = None
    words = (word for word in re.findall(r"[a-z]{4,}", text) if not FILLER.match(word) and not word.startswith(MONTHS))
    conditions = frozenset(words if protected is None else ())
    return Caption(since, until, protected, conditions, bool(SEASON.search(text)), _season(text))


def turning_days(variants: Sequence[str | None], first: datetime.date, last: datetime.date) -> set[datetime.date]:
    """The days on which one of these sets starts to hold, or no longer holds."""
    captions = {caption for variant in variants if (caption := caption_of(variant)).is_dated}
    days = (first + DAY * count for count in range(1, (last - first).days + 1)) if captions else ()
    return {day for day in days if any(each.holds_on(day) != each.holds_on(day - DAY) for each in captions)}


def _season(text: str) -> tuple[DayOfYear, DayOfYear] | None:
    match = EVERY_YEAR.search(text)
    if not match or re.search(r"20\d\d", text):
        return None
    first, last = (next(n for n, stem in enumerate(MONTHS, 1) if match[part].startswith(stem)) for part in (2, 4))
    return (first, int(match[1] or 1)), (last, int(match[3] or 31))


def _with_year(match: re.Match[str]) -> str:
    return f"{match[1]} {match[2]}" if match[1][-1].isalpha() else f"{match[1].rstrip('.')}.{match[2]}"


def _days(text: str) -> tuple[datetime.date | None, datetime.date | None]:
    """A date that no `od` or `do` opens is an act's or a decision's."""
    since = until = bare = None
    for day, (start, _) in dates(text):
        opening = OPENING.search(text[:start])
        word = opening and (opening[1] or opening[2])
        if word in ("od", "po"):
            since = since or day + DAY * (word == "po")
        elif word in ("do", "przed"):
            until = day - DAY * (word == "przed")
        elif word and (since or bare):
            since, until = since or bare, day
        else:
            bare = day
    if not since and not until and (year := WHOLE_YEAR.search(text)):
        return datetime.date(int(year[1]), 1, 1), datetime.date(int(year[1]), 12, 31)
    return since, until
