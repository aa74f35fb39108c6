"""Reading the law data that ships with the program."""

import datetime
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import tomli

from rules.law.entries import ELI, Act, AverageWage, ConsolidatedText, LawData, LawEntry, LawValue, WageSeries

FOLDER = Path(__file__).with_name("data")
DAY = datetime.timedelta(days=1)


@cache
def bundled() -> LawData:
    files: dict[str, Any] = {
        path.stem: parse(path.read_text(encoding="utf-8")) for path in sorted(FOLDER.glob("*.toml"))
    }
    edition = files.pop("edition")
    acts = {key: _act(key, fields) for key, fields in files.pop("acts").items()}
    wages = {
        (series, int(year)): wage_of(series, int(year), fields)
        for series, years in files.pop("wages").items()
        for year, fields in years.items()
    }
    parameters = {
        name: tuple(entry_of(fields, acts) for fields in entries)
        for table in files.values()
        for name, entries in flattened(table)
    }
    return LawData(edition["version"], edition["verified_until"], acts, parameters, wages)


def parse(text: str) -> dict[str, Any]:
    return tomli.loads(text, parse_float=Decimal)


def flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, content in table.items():
        if isinstance(content, dict):
            yield from flattened(content, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", content


def entry_of(fields: Mapping[str, Any], acts: Mapping[str, Act]) -> LawEntry:
    """An entry lasts as long as its act, unless it names dates or the amendments that bound it."""
    act = acts[fields["act"]]
    added_by, ended_by = (acts[fields[key]] if key in fields else None for key in ("added_by", "ended_by"))
    since = fields.get("since", (added_by or act).since)
    until = fields.get("until", ended_by.since - DAY if ended_by else act.until)
    value = _value(fields.get("value", True))
    return LawEntry(value, act, fields["place"], since, until, fields.get("verified", True), added_by, ended_by)


def wage_of(series: WageSeries, year: int, fields: Mapping[str, Any]) -> AverageWage:
    published, position = fields.get("published"), fields.get("position")
    journal = f"M.P. {year + 1} poz. {position}" if position else ""
    url = ELI.format(journal="MP", year=year + 1, position=position) if position else ""
    return AverageWage(series, year, Decimal(fields["amount"]), published, journal, url, fields.get("verified", True))


def _act(key: str, fields: dict[str, Any]) -> Act:
    texts = tuple(ConsolidatedText(**text) for text in fields.pop("consolidated", ()))
    url = ELI.format(journal="DU", year=fields["year"], position=fields["position"])
    return Act(key=key, url=url, consolidated=texts, **fields)


def _value(value: Any) -> LawValue:
    if isinstance(value, list):
        return tuple(value)
    return value if isinstance(value, bool | str) else Decimal(value)
