"""A person's confirmation or correction of a value that was read."""

import datetime
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeVar, cast

from pydantic import ValidationError

from extract.errors import UsageError
from extract.polish.dates import dates
from extract.records.base import Quantity, Record, Source, Stated
from extract.records.identity import Decision
from extract.records.tariff import Tariff

N = TypeVar("N")

DERIVED = ("statements", "excerpts", "clauses", "contents")
"""Fields of a tariff that hold its text, or that follow the values corrected elsewhere."""
NEVER_ZERO = (".factor", ".wage_divisor")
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
    unread = [_unread_date(tariff, name) for name in SETTABLE_DATES if getattr(tariff.decision, name) is None]
    return [*unread, *_values_in(tariff, "", tariff)]


def value_at(tariff: Tariff, path: str) -> ReadValue | None:
    node: object = tariff
    owner: Record = tariff
    for step in path.split("."):
        owner = node if isinstance(node, Record) else owner
        node = child_of(node, step)
    if isinstance(node, Quantity | Stated):
        return _read_value(node, path, owner)
    name = path.removeprefix("decision.")
    return _unread_date(tariff, name) if name != path and name in SETTABLE_DATES else None


def correct(tariff: Tariff, path: str, text: str | None = None) -> Tariff:
    """The tariff with the value at `path` set to `text`, as a person types it, or confirmed if there is no text."""
    read = value_at(tariff, path)
    if read is None or (read.value is None and text is None):
        raise UsageError("no_such_value", path=path)
    value = read.value if text is None else _parsed(text.strip(), read)
    stated = {"value": value, "source": read.source.model_copy(update=CERTAIN)}
    try:
        corrected: Tariff = _corrected(tariff, path.split("."), stated)
    except ValidationError as error:
        raise UsageError("correction_not_allowed", path=path, value=text) from error
    if path == "decision.date":
        return with_child(corrected, "decision", corrected.decision.model_copy(update={"undated": None}))
    return corrected


def restored(node: N, as_read: object, path: str) -> N:
    """With the value at `path` as it was read. The records around it are then as doubtful as they were."""
    step, _, rest = path.partition(".")
    first = child_of(as_read, step)
    changed = with_child(node, step, restored(child_of(node, step), first, rest) if rest else first)
    values = list(_values_in(changed, "", changed)) if isinstance(changed, Record) and _has_source(changed) else None
    if values is not None and not (any(each.source.corrected for each in values) and _all_certain(values)):
        return with_child(changed, "source", child_of(as_read, "source"))
    return with_child(changed, "undated", child_of(as_read, "undated")) if _is_decision_date(node, path) else changed


def child_of(node: object, step: str) -> Any:
    """None where there is no such field or place."""
    if isinstance(node, tuple):
        return node[int(step)] if step.isdecimal() and int(step) < len(node) else None
    return (node if isinstance(node, dict) else vars(node) if isinstance(node, Record) else {}).get(step)


def with_child(node: N, step: str, child: object) -> N:
    if isinstance(node, Record):
        return node.model_copy(update={step: child})
    if isinstance(node, tuple):
        return cast(N, (*node[: int(step)], child, *node[int(step) + 1 :]))
    return cast(N, {**cast(dict[str, object], node), step: child})


def typed_amount(text: str, unit: str = "") -> Decimal:
    """A lone dot is a decimal point here, unlike in a tariff: that is how the records show a value."""
    digits = "".join(text.split()).replace("−", "-")
    if _DOT_GROUPED.fullmatch(digits):
        digits = digits.replace(".", "")
    if not _AMOUNT.fullmatch(digits):
        raise UsageError("correction_not_a_number", value=text)
    if digits.startswith("-") and unit != "°C":
        raise UsageError("correction_negative", value=text)
    return Decimal(digits.replace(",", "."))


def _unread_date(tariff: Tariff, name: str) -> ReadValue:
    source = (tariff.decision.undated if name == "date" else None) or Source()
    return ReadValue(f"decision.{name}", None, "", source, tariff.decision)


def _is_decision_date(node: object, path: str) -> bool:
    return isinstance(node, Decision) and path == "date"


def _read_value(node: Quantity | Stated[Any], path: str, owner: Record) -> ReadValue:
    return ReadValue(path, node.value, node.unit if isinstance(node, Quantity) else "", node.source, owner)


def _values_in(node: object, path: str, owner: Record) -> Iterator[ReadValue]:
    if isinstance(node, Quantity | Stated):
        yield _read_value(node, path, owner)
    elif isinstance(node, Record) and not isinstance(node, Source):
        for name, child in vars(node).items():
            if path or name not in DERIVED:
                yield from _values_in(child, f"{path}.{name}".lstrip("."), node)
    elif isinstance(node, tuple | dict):
        for place, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _values_in(child, f"{path}.{place}", owner)


def _corrected(node: Any, steps: list[str], stated: dict[str, object]) -> Any:
    """Only the records on the way are copied, so that a large tariff costs no more than a small one."""
    step, *rest = steps
    child = child_of(node, step)
    if rest:
        child = _corrected(child, rest, stated)
    elif isinstance(node, Record):
        # The record knows which values its field may take.
        child = getattr(node.model_validate(dict(node) | {step: dict(child or ()) | stated}), step)
    else:
        child = child.model_validate(dict(child) | stated)
    node = with_child(node, step, child)
    # A finding may rest on the whole record, which a person has seen once all its values are certain.
    if _has_source(node) and _all_certain(_values_in(node, "", node)):
        return with_child(node, "source", node.source.model_copy(update=CERTAIN))
    return node


def _has_source(node: object) -> bool:
    return isinstance(child_of(node, "source"), Source)


def _all_certain(values: Iterable[ReadValue]) -> bool:
    return all(each.source.certain for each in values)


def _parsed(text: str, read: ReadValue) -> object:
    if read.value is None or isinstance(read.value, datetime.date):
        found = [day for day, _ in dates(text)]
        if len(found) != 1:
            raise UsageError("bad_date", value=text, name=read.path)
        return found[0]
    if isinstance(read.value, Decimal):
        amount = typed_amount(text, read.unit)
        if not amount and read.path.endswith(NEVER_ZERO):
            raise UsageError("correction_zero")
        return amount
    if not text:
        raise UsageError("correction_not_allowed", path=read.path, value=text)
    return text
