"""The values that were read, as fields that a reviewer can confirm, correct or put back."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, get_args, get_origin

from compliance.intake.corrections import ReadValue, correct, values_of
from compliance.results import Finding
from extract.records.base import Record, Source
from extract.records.tariff import Tariff
from reports import locale
from reports.catalogue import Catalogue
from reports.plain import capitalised, flattened
from reports.views.findings import place_of
from reports.views.rates import Certainty, certainty
from reports.views.values import label_of, name_of, subject_of, typed


@dataclass(frozen=True)
class Field:
    read: ReadValue
    subject: str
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


def value_fields(tariff: Tariff, as_read: Tariff, words: Catalogue) -> list[Field]:
    first = {read.path: read for read in values_of(as_read)}
    fields = []
    for read in values_of(tariff):
        if read.value is None or isinstance(read.value, tuple | Record):
            continue
        choices = _choices(read, words)
        earlier = first.get(read.path, read)
        fields.append(
            Field(
                read=read,
                subject=subject_of(read, words),
                label=capitalised(flattened(label_of(read, tariff, words))),
                text=str(read.value) if choices or isinstance(read.value, str) else typed(read, words),
                choices=choices,
                unit=locale.unit(read.unit, words.lang),
                place=place_of(read.source, words),
                certainty=certainty(read.source),
                was="" if earlier.value == read.value else typed(earlier, words),
            )
        )
    return fields


def values_behind(finding: Finding, fields: list[Field]) -> list[Field]:
    """The values read at a finding's places or listed in its table. Failing those, all of its clause."""
    places: list[Finding | Source] = [finding, *finding.also]
    listed = [row.found for row in finding.rows]
    in_clause = [field for field in fields if finding.clause and field.read.source.clause == finding.clause]
    paths = {field.read.path for field in in_clause if field.read.value in listed}
    paths |= {field.read.path for field in fields if any(_same_place(field.read.source, place) for place in places)}
    return [field for field in fields if field.read.path in paths] or in_clause


def reverted(tariff: Tariff, as_read: Tariff, path: str) -> Tariff:
    """The tariff as read, with every correction but the one at `path`."""
    first = {read.path: read.value for read in values_of(as_read)}
    for read in values_of(tariff):
        if read.path != path and read.path in first:
            if read.value != first[read.path]:
                text = format(read.value, "f") if isinstance(read.value, Decimal) else str(read.value)
                as_read = correct(as_read, read.path, text)
            elif read.source.corrected:
                as_read = correct(as_read, read.path)
    return as_read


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
