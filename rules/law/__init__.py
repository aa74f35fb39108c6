"""The law as dated data: every value has its act, its place in it and its days in force."""

import datetime
from collections.abc import Sequence
from pathlib import Path

from rules.law.entries import Act, AverageWage, LawEntry
from rules.law.loading import bundled
from rules.law.lookup import Law
from rules.law.overlay import overlaid

__all__ = ["Act", "AverageWage", "Law", "LawEntry", "history", "law_for"]


def law_for(as_of: datetime.date, opened: datetime.date | None = None, overlays: Sequence[Path] = ()) -> Law:
    data = bundled()
    for path in overlays:
        data = overlaid(data, Path(path))
    return Law(as_of, opened, data)


def history(parameter: str) -> list[LawEntry]:
    """Every value that a parameter, or the family of this name, has had, oldest first."""
    named = bundled().parameters.items()
    entries = [entry for name, entries in named if f"{name}.".startswith(f"{parameter}.") for entry in entries]
    return sorted(entries, key=lambda entry: entry.since)
