"""A person's confirmation or correction of a value that was read."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from extract.errors import UsageError
from extract.polish.dates import dates
from extract.records.base import Quantity, Record, Source, Stated
from extract.records.tariff import Tariff

CERTAIN = {"certain": True, "corrected": True}
SETTABLE_DATES = ("date", "opened")
"""They select the law, so a person may give them even where none was read."""
_AMOUNT = re.compile(r"-?\d{1,12}(?:[.,]\d{1,8})?")
_DOT_GROUPED = re.compile(r"-?[1-9]\d{0,2}(?:\.\d{3}){1,4},\d{1,8}")


@dataclass(frozen=True)
class ReadValue:
    path: str
    """Fields and places, parted by dots: `rates.3.amount`."""
    value: Any
    """None for a date of the decision that was not read."""
    unit: str
    source: Source
    owner: Record
    """The record that the value is a field of, such as a rate or a credit."""


def values_of(tariff: Tariff) -> list[ReadValue]:
    decision = tariff.decision
    unread = [
        ReadValue(f"decision.{name}", None, "", (decision.undated if name == "date" else None) or Source(), decision)
        for name in SETTABLE_DATES
        if getattr(decision, name) is None
    ]
    return [*unread, *_values_in(tariff, "", tariff)]


def correct(tariff: Tariff, path: str, text: str | None = None) -> Tariff:
    """The tariff with the value at `path` set to `text`, as a person types it, or confirmed if there is no text."""
    read = next((each for each in values_of(tariff) if each.path == path), None)
    if read is None or (read.value is None and text is None):
        raise UsageError("no_such_value", path=path)
    value = read.value if text is None else _parsed(text.strip(), read)
    content = tariff.model_dump()
    *steps, last = (int(step) if step.isdecimal() else step for step in path.split("."))
    above: list[Any] = [content]
    for step in steps:
        above.append(above[-1][step] if not isinstance(above[-1][step], tuple) else _as_list(above[-1], step))
    holder = above[-1]
    holder[last] = (holder[last] or {}) | {"value": value, "source": read.source.model_dump() | CERTAIN}
    if path == "decision.date":
        holder["undated"] = None
    _confirm_owner(above[1:])
    try:
        return Tariff.model_validate(content)
    except ValidationError as error:
        raise UsageError("correction_not_allowed", path=path, value=text) from error


def _values_in(node: object, path: str, owner: Record) -> Iterator[ReadValue]:
    if isinstance(node, Quantity | Stated):
        yield ReadValue(path, node.value, node.unit if isinstance(node, Quantity) else "", node.source, owner)
    elif isinstance(node, Record) and not isinstance(node, Source):
        for name, child in node:
            yield from _values_in(child, f"{path}.{name}".lstrip("."), node)
    elif isinstance(node, tuple | dict):
        for place, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _values_in(child, f"{path}.{place}", owner)


def _as_list(parent: Any, step: int | str) -> Any:
    parent[step] = list(parent[step])
    return parent[step]


def _confirm_owner(records: list[Any]) -> None:
    """A finding may rest on the whole record, which a person has seen once all its values are certain."""
    owner = next((each for each in reversed(records) if isinstance(each, dict) and "source" in each), None)
    if owner and owner["source"] and _all_certain([field for name, field in owner.items() if name != "source"]):
        owner["source"] |= CERTAIN


def _all_certain(node: object) -> bool:
    if isinstance(node, dict):
        return node.get("certain", True) is not False and _all_certain(list(node.values()))
    return all(map(_all_certain, node)) if isinstance(node, list | tuple) else True


def _parsed(text: str, read: ReadValue) -> object:
    if read.value is None or isinstance(read.value, datetime.date):
        found = [day for day, _ in dates(text)]
        if len(found) != 1:
            raise UsageError("bad_date", value=text, name=read.path)
        return found[0]
    if isinstance(read.value, Decimal):
        return _amount(text)
    if not text:
        raise UsageError("correction_not_allowed", path=read.path, value=text)
    return text


def _amount(text: str) -> Decimal:
    """A lone dot is a decimal point here, unlike in a tariff: that is how the records show a value."""
    digits = "".join(text.split()).replace("−", "-")
    if _DOT_GROUPED.fullmatch(digits):
        digits = digits.replace(".", "")
    if not _AMOUNT.fullmatch(digits):
        raise UsageError("correction_not_a_number", value=text)
    return Decimal(digits.replace(",", "."))
