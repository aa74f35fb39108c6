"""Remarks: sentences of the catalogue, with their blanks as plain data."""

import datetime
from collections.abc import Mapping
from decimal import Decimal

from pydantic import JsonValue

from compliance.results import Remark
from extract.errors import TaryfaError
from rules.verdicts import Value


def remark(key: str, /, **values: Value) -> Remark:
    return Remark(key=key, values=plain_values(values))


def remark_of(error: Exception) -> Remark:
    """An error as an entry of the catalogue's errors."""
    if isinstance(error, TaryfaError):
        return remark(error.cause, **error.values)
    return remark("internal", detail=error_line(error))


def error_line(error: Exception) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split())[:300]


def plain_values(values: Mapping[str, Value]) -> dict[str, JsonValue]:
    return {name: _plain(value) for name, value in values.items()}


def _plain(value: Value) -> JsonValue:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return plain_values(value)
    return [_plain(item) for item in value]
