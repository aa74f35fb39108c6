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
    if unloaded := _unloaded_library(error):
        return remark("missing_runtime", detail=error_line(unloaded))
    return remark("internal", detail=error_line(error))


def _unloaded_library(error: BaseException) -> BaseException | None:
    """Python's own words for a DLL that Windows cannot find. A library may raise another error over them."""
    cause = error.__cause__ or error.__context__
    if cause and (deeper := _unloaded_library(cause)):
        return deeper
    is_unloaded = any(words in str(error) for words in ("DLL load failed", "(or one of its dependencies)"))
    return error if is_unloaded and isinstance(error, ImportError | OSError) else None


def error_line(error: BaseException) -> str:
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
