"""A user's additions to the law data, checked and laid over it."""

import datetime
import difflib
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any, get_args

from extract.errors import UsageError
from rules.law.entries import LawData, LawEntry, WageSeries
from rules.law.loading import entry_of, flattened, parse, wage_of

FORMAT_VERSION = 1
LARGEST_FILE = 1_000_000
LARGEST_NUMBER = 10**9

_FILE_KEYS = {"format_version": "number", "verified_until": "date", "wages": "table", "parameters": "table"}
_WAGE_KEYS = {"amount": "number", "published": "date", "position": "number", "verified": "truth"}
_ENTRY_KEYS = {"act": "text", "place": "text", "since": "date", "until": "date", "verified": "truth"}
_SHAPES: dict[type, str] = {
    int: "number", Decimal: "number", str: "text", bool: "truth", datetime.date: "date", dict: "table",
    list: "list", tuple: "list",
}  # fmt: skip


def overlaid(data: LawData, path: Path) -> LawData:
    overlay = _Overlay(path)
    content = overlay.read()
    wages, parameters = dict(data.wages), dict(data.parameters)
    for series, years in content.get("wages", {}).items():
        overlay.among(series, get_args(WageSeries), f"wages.{series}")
        for year, fields in overlay.shaped(years, "table", f"wages.{series}").items():
            where = f"wages.{series}.{year}"
            if not (len(year) == 4 and year.isdecimal()):
                raise overlay.error("law_year_wrong", key=where)
            overlay.table(fields, _WAGE_KEYS, where, required=("amount",))
            wages[series, int(year)] = wage_of(series, int(year), fields)
    for name, entries in flattened(content.get("parameters", {})):
        where = f"parameters.{name}"
        overlay.among(name, tuple(parameters), where)
        added = [overlay.entry(fields, name, data) for fields in overlay.shaped(entries, "list", where)]
        parameters[name] += tuple(added)
    verified_until = content.get("verified_until", data.verified_until)
    return replace(data, verified_until=verified_until, wages=wages, parameters=parameters)


class _Overlay:
    def __init__(self, path: Path) -> None:
        self.path = path

    def error(self, cause: str, **values: object) -> UsageError:
        return UsageError(cause, file=self.path, **values)

    def read(self) -> dict[str, Any]:
        try:
            with self.path.open("rb") as file:
                raw = file.read(LARGEST_FILE + 1)
            if len(raw) > LARGEST_FILE:
                raise self.error("law_file_too_large")
            content = parse(raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
        except OSError as error:
            raise self.error("law_file_unreadable", detail=error.strerror) from error
        except (ValueError, RecursionError) as error:
            raise self.error("law_file_syntax", detail=error) from error
        if content.get("format_version") != FORMAT_VERSION:
            raise self.error("law_file_version", version=FORMAT_VERSION)
        self.table(content, _FILE_KEYS, "")
        return content

    def entry(self, fields: Any, name: str, data: LawData) -> LawEntry:
        where = f"parameters.{name}"
        shape = _SHAPES[type(data.parameters[name][0].value)]
        self.table(fields, _ENTRY_KEYS | {"value": shape}, where, required=("value", "act", "place", "since"))
        self.among(fields["act"], tuple(data.acts), f"{where}.act = {fields['act']}")
        for member in fields["value"] if shape == "list" else ():
            self.shaped(member, "text", f"{where}.value")
        entry = entry_of(fields, data.acts)
        if entry.until and entry.until < entry.since:
            raise self.error("law_dates_reversed", key=where)
        return entry

    def table(self, table: Any, shapes: Mapping[str, str], where: str, required: tuple[str, ...] = ()) -> None:
        for key, value in self.shaped(table, "table", where).items():
            path = f"{where}.{key}".lstrip(".")
            self.among(key, tuple(shapes), path)
            self.shaped(value, shapes[key], path)
        for key in required:
            if key not in table:
                raise self.error("law_key_missing", key=f"{where}.{key}")

    def shaped(self, value: Any, shape: str, where: str) -> Any:
        if _SHAPES.get(type(value)) != shape:
            raise self.error("law_value_wrong", key=where, shape=shape)
        if shape == "number" and not (Decimal(value).is_finite() and abs(value) < LARGEST_NUMBER):
            raise self.error("law_value_wrong", key=where, shape=shape)
        if shape == "number" and value <= 0 and "dew_point" not in where:
            raise self.error("law_value_wrong", key=where, shape="positive")
        return value

    def among(self, name: str, known: tuple[str, ...], where: str) -> None:
        if name not in known:
            nearest = difflib.get_close_matches(name, known, n=4, cutoff=0)
            raise self.error("law_key_unknown", key=where, known=", ".join(nearest))
