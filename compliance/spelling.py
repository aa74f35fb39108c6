"""What people type: dates in their several forms, and misspelt names."""

import datetime
from collections.abc import Iterable
from contextlib import suppress


def typed_date(text: str) -> datetime.date | None:
    for form in ("%Y-%m-%d", "%d.%m.%Y", "%d-%m-%Y"):
        with suppress(ValueError):
            day = datetime.datetime.strptime(text.strip(), form).date()
            if 1900 < day.year < 2200:
                return day
    return None


def nearest(word: str, known: Iterable[str]) -> str:
    """What a misspelt word was probably meant to be, or an empty string."""
    from difflib import get_close_matches

    candidates = sorted(known)
    close = get_close_matches(word.lower(), candidates, n=1) or [name for name in candidates if word.lower() in name]
    return close[0] if close else ""
