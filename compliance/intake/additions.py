"""Values that a person adds because they were never read, and undoing or keeping any change to the records."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple, get_args

from compliance.alignment.pairing import paired
from compliance.intake.corrections import (
    CERTAIN,
    SETTABLE_DATES,
    ReadValue,
    child_of,
    correct,
    restored,
    value_at,
    values_of,
    with_child,
)
from extract.errors import UsageError
from extract.records.base import Quantity, Range, Record, Source
from extract.records.connection import ConnectionBand
from extract.records.credits import Credit, CreditKind
from extract.records.fees import Fee, Service
from extract.records.groups import Group
from extract.records.penalties import Penalty, PenaltyKind
from extract.records.quality import QualityLimit, QualityParameter
from extract.records.rates import Rate, RateKind
from extract.records.tariff import Tariff

BOUNDS = ("capacity.above", "capacity.up_to")


@dataclass(frozen=True)
class Subject:
    record: type[Record]
    named_by: tuple[str, ...]
    """The fields that tell one record from another. Connection bands have none, and go by their order."""
    kinds: tuple[str, ...]
    """What may be added: the values of the first naming field, or else the fields of the record."""
    field: str | None = None
    """Where the amount goes, if the kind does not say."""
    unit: str | None = None
    """The usual one, if there is one."""


SUBJECTS = {
    "rates": Subject(Rate, ("kind", "group", "area"), get_args(RateKind), "amount"),
    "groups": Subject(Group, ("name", "area"), (*BOUNDS, "annual.above", "annual.up_to")),
    "credits": Subject(Credit, ("kind",), get_args(CreditKind), "amount", "zł"),
    "penalties": Subject(Penalty, ("kind",), get_args(PenaltyKind), "factor", ""),
    "fees": Subject(Fee, ("services",), get_args(Service), "amount", "zł"),
    "connection": Subject(ConnectionBand, (), (*BOUNDS, "lump_sum", "per_capacity", "capacity_offset", "per_metre")),
    "quality": Subject(QualityLimit, ("parameter",), get_args(QualityParameter), "maximum"),
}


class Vacancy(NamedTuple):
    """Where an added value goes."""

    subject: str
    names: Mapping[str, object]
    field: str
    place: int | None = None
    """For a record that has no name."""


class NextDraft(NamedTuple):
    """How to find in another file what was changed in the reading of this one."""

    numbers: Mapping[str, str]
    """The number that each clause has there."""
    place_of: Callable[[ReadValue], Source | None]
    """Where an added value is shown to stand there too."""


def slot_of(subject: str, kind: str, item: str = "", area: str = "") -> Vacancy:
    """`item` is the group, or the number of a connection band."""
    known = SUBJECTS.get(subject)
    if known is None or kind not in known.kinds:
        raise UsageError("addition_kind_missing")
    if (subject == "groups" and not item) or (subject == "connection" and not re.fullmatch("[1-9][0-9]?", item)):
        raise UsageError(f"addition_{subject}_unnamed")
    given = {"kind": kind, "parameter": kind, "services": (kind,), "group": item, "name": item, "area": area or None}
    field = "minimum" if kind == "calorific_value" else known.field or kind
    names = {name: given[name] for name in known.named_by}
    return Vacancy(subject, names, field, None if names else int(item) - 1)


def add(tariff: Tariff, slot: Vacancy, amount: Quantity) -> Tariff:
    """Into the record of that name, or a new one. It settles the unread place that has its quote."""
    records, unread = getattr(tariff, slot.subject), list(tariff.reading.unread)
    named = (place for place, each in enumerate(records) if all(getattr(each, k) == v for k, v in slot.names.items()))
    place = next(named, len(records)) if slot.place is None else min(slot.place, len(records))
    if value_at(tariff, f"{slot.subject}.{place}.{slot.field}"):
        raise UsageError("addition_already_read")
    source = amount.source
    if gap := next((each for each in unread if _is_at(each.source, source) and each.subject == slot.subject), None):
        unread.remove(gap)
        source = gap.source
    amount = amount.model_copy(update={"source": source.model_copy(update=CERTAIN)})
    model = SUBJECTS[slot.subject].record
    fresh = {**slot.names, **({"source": amount.source} if "source" in model.model_fields else {})}
    fields: dict[str, Any] = dict(records[place]) if place < len(records) else fresh
    name, _, bound = slot.field.partition(".")
    fields[name] = with_child(fields.get(name) or Range(), bound, amount) if bound else amount
    reading = tariff.reading.model_copy(update={"unread": tuple(unread)})
    records = with_child(records, str(place), model.model_validate(fields))
    return tariff.model_copy(update={slot.subject: records, "reading": reading})


def is_added(read: ReadValue, as_read: Tariff) -> bool:
    return read.source.corrected and read.path.partition(".")[0] in SUBJECTS and not value_at(as_read, read.path)


def reverted(tariff: Tariff, as_read: Tariff, path: str) -> Tariff:
    """Without the correction or the addition at `path`."""
    read = value_at(tariff, path)
    if read is None or not (value_at(as_read, path) or is_added(read, as_read)):
        raise UsageError("no_such_value", path=path)
    if not is_added(read, as_read):
        return restored(tariff, as_read, path)
    others = [each for each in values_of(tariff) if each.source.corrected and each.path != path]
    subject = path.partition(".")[0]
    # Taking a record out moves those after it, so the subject's other changes are made anew.
    unread = [gap for gap in tariff.reading.unread if gap.subject != subject]
    unread += [gap for gap in as_read.reading.unread if gap.subject == subject]
    reading = tariff.reading.model_copy(update={"unread": tuple(unread)})
    bare = tariff.model_copy(update={subject: getattr(as_read, subject), "reading": reading})
    for other in (each for each in others if each.path.startswith(f"{subject}.")):
        bare = _repeated(bare, other.path, other, tariff, as_read)
    return bare


def with_corrections_of(earlier: Tariff, as_read: Tariff, fresh: Tariff, draft: NextDraft | None = None) -> Tariff:
    """With each change to an earlier reading whose value was read the same way again, in that file or its `draft`."""
    again = _read_again(as_read, fresh, draft.numbers if draft else {})
    for change in (each for each in values_of(earlier) if each.source.corrected):
        first, now = value_at(as_read, change.path), again.get(change.path)
        path = now.path if first and now else None
        if change.path.removeprefix("decision.") in SETTABLE_DATES:
            path = path if draft and getattr(fresh.decision, change.path.partition(".")[2]) else change.path
        elif first is None:
            source = draft.place_of(change) if draft else change.source
            if source:
                path, change = change.path, replace(change, source=source.model_copy(update=CERTAIN))
        elif draft and now and now.source.certain and not first.source.certain:
            # The operator may have written there what was only misread before.
            path = None
        if path:
            with suppress(UsageError):
                fresh = _repeated(fresh, path, change, earlier, as_read)
    return fresh


def _read_again(as_read: Tariff, fresh: Tariff, numbers: Mapping[str, str]) -> dict[str, ReadValue]:
    """By its earlier path, each value that has the same words and has not been corrected since."""
    olds = [
        replace(each, source=each.source.model_copy(update={"clause": numbers[clause]}))
        if (clause := each.source.clause or "") in numbers
        else each
        for each in values_of(as_read)
    ]
    pairs = paired(
        olds,
        values_of(fresh),
        [lambda each: (_likeness(each), each.source.clause, each.path)],
        [lambda each: (_likeness(each), each.source.clause), _likeness],
    )
    return {old.path: new for old, new in pairs if old and new and not new.source.corrected}


def _repeated(tariff: Tariff, path: str, change: ReadValue, earlier: Tariff, as_read: Tariff) -> Tariff:
    """With a change that was made to `earlier`, now at `path`."""
    if not is_added(change, as_read):
        text = format(change.value, "f") if isinstance(change.value, Decimal) else str(change.value)
        now = value_at(tariff, path)
        return correct(tariff, path, None if now and now.value == change.value else text)
    subject, place, field = change.path.split(".", 2)
    record = child_of(getattr(earlier, subject), place)
    names = {name: getattr(record, name) for name in SUBJECTS[subject].named_by}
    amount = Quantity(value=change.value, unit=change.unit, source=change.source)
    return add(tariff, Vacancy(subject, names, field, None if names else int(place)), amount)


def _likeness(read: ReadValue) -> object:
    group = getattr(read.owner, "group", None)
    return re.sub(r"\.\d+", "", read.path), group, str(read.value), tuple(read.source.quote.split())


def _is_at(one: Source, other: Source) -> bool:
    return bool(one.quote) and (one.clause, one.quote.split()) == (other.clause, other.quote.split())
