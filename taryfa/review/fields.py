"""The values that were read, as fields that a reviewer can confirm, correct or put back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin

from compliance.intake.corrections import ReadValue, value_at, values_of
from compliance.results import Finding
from extract.records.base import Record, Source
from extract.records.tariff import Tariff
from reports import locale
from reports.catalogue import Catalogue
from reports.plain import capitalised, flattened
from reports.views.findings import place_of
from reports.views.rates import Certainty, certainty
from reports.views.values import label_of, name_of, typed

MOST_BEHIND = 30
"""A clause may hold a table of a thousand rates, and those have a tab of their own."""


@dataclass(frozen=True)
class EditableValue:
    read: ReadValue
    label: str
    text: str
    """What the input holds."""
    choices: dict[str, str]
    """The names of the values allowed, where they are few."""
    unit: str
    place: str
    certainty: Certainty
    was: str
    """The value as it was read, if it has been changed."""
    added: bool
    state: object


def value_fields(tariff: Tariff, as_read: Tariff, words: Catalogue, among: Iterable[ReadValue]) -> list[EditableValue]:
    return [_field(read, tariff, as_read, words) for read in among]


def correctable(tariff: Tariff) -> list[ReadValue]:
    return [read for read in values_of(tariff) if not (read.value is None or isinstance(read.value, tuple | Record))]


def values_behind(finding: Finding, by_clause: Mapping[str | None, list[ReadValue]]) -> list[ReadValue]:
    """The values read at a finding's places or listed in its table. Failing those, all of its clause."""
    places: list[Finding | Source] = [finding, *finding.also]
    listed = [row.found for row in finding.rows]
    in_clause = by_clause.get(finding.clause, []) if finding.clause else []
    behind = {read.path: read for read in in_clause if read.value in listed}
    for place in places[:MOST_BEHIND]:
        behind |= {read.path: read for read in by_clause.get(place.clause, []) if _same_place(read.source, place)}
    return (list(behind.values()) or in_clause)[:MOST_BEHIND]


def state_of(read: ReadValue | None) -> object:
    return read and (read.value, read.source.corrected, read.source.quote)


def _field(read: ReadValue, tariff: Tariff, as_read: Tariff, words: Catalogue) -> EditableValue:
    choices = _choices(read, words)
    earlier = value_at(as_read, read.path) if read.source.corrected else None
    return EditableValue(
        read=read,
        label=capitalised(flattened(label_of(read, tariff, words))),
        text=str(read.value) if choices or isinstance(read.value, str) else typed(read, words),
        choices=choices,
        unit=locale.unit(read.unit, words.lang),
        place=place_of(read.source, words),
        certainty=certainty(read.source),
        was=typed(earlier, words) if earlier and earlier.value != read.value else "",
        added=read.source.corrected and (earlier is None or earlier.value is None),
        state=state_of(read),
    )


def _same_place(source: Source, place: Finding | Source) -> bool:
    if (source.clause, source.page) != (place.clause, place.page):
        return False
    if source.box and place.box:
        x, y = (source.box[0] + source.box[2]) / 2, (source.box[1] + source.box[3]) / 2
        return place.box[0] <= x <= place.box[2] and place.box[1] <= y <= place.box[3]
    return bool(source.quote) and source.quote in place.quote


def _choices(read: ReadValue, words: Catalogue) -> dict[str, str]:
    if isinstance(read.value, bool):
        return {str(each): words.say(f"report.field.{each}".lower()) for each in (True, False)}
    fields = type(read.owner).model_fields
    name = next(step for step in reversed(read.path.split(".")) if step in fields)
    allowed = _literals(fields[name].annotation) if isinstance(read.value, str) else []
    return {each: name_of(each, words) for each in allowed}


def _literals(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return [str(each) for each in get_args(annotation)]
    if value := getattr(annotation, "model_fields", {}).get("value"):
        return _literals(value.annotation)
    return [each for argument in get_args(annotation) for each in _literals(argument)]
