"""The values that were read from a tariff, named so that a person can confirm or correct them."""

import datetime

from compliance.intake.corrections import ReadValue, values_of
from extract.records.connection import ConnectionBand
from extract.records.tariff import Tariff
from reports import locale
from reports.catalogue import Catalogue
from reports.plain import capitalised, one_line, shortened
from reports.views.findings import place_of

NAMING_FIELDS = "name group area variant kind parameter services work direction gas scope"
"""The fields that tell a record from the others of its kind."""


def corrections_in(tariff: Tariff, words: Catalogue) -> tuple[str, ...]:
    lines = []
    for read in values_of(tariff):
        if read.source.corrected:
            place = place_of(read.source, words)
            value = " ".join(filter(None, (typed(read, words), locale.unit(read.unit, words.lang))))
            lines.append(one_line(f"{full_label(read, tariff, words)}: {value}" + (f" ({place})" if place else "")))
    return tuple(lines)


def subject_of(read: ReadValue, words: Catalogue) -> str:
    key = f"report.subject.{read.path.partition('.')[0]}"
    return words.say(key if words.has(key) else "report.subject.operator")


def full_label(read: ReadValue, tariff: Tariff, words: Catalogue) -> str:
    return f"{subject_of(read, words)} – {label_of(read, tariff, words)}"


def label_of(read: ReadValue, tariff: Tariff, words: Catalogue) -> str:
    """The names of the records on the value's path, then of its field: W-1, moc umowna, do."""
    parts: list[str] = []
    node: object = tariff
    for step in read.path.split("."):
        if isinstance(node, tuple):
            node = node[int(step)]
            parts += [words.say("report.band", number=int(step) + 1)] if isinstance(node, ConnectionBand) else []
            parts += _names(node, words)
        else:
            node = node[step] if isinstance(node, dict) else getattr(node, step)
            parts += [words.say(f"report.field.{step}")] if words.has(f"report.field.{step}") else []
    return one_line(", ".join(dict.fromkeys(parts)) or capitalised(shortened(read.source.quote, 70)) or read.path)


def typed(read: ReadValue, words: Catalogue) -> str:
    """The value as a person would type it."""
    if read.value is None:
        return ""
    if isinstance(read.value, datetime.date):
        return read.value.strftime("%d.%m.%Y")
    if isinstance(read.value, bool):
        return words.say(f"report.field.{read.value}".lower())
    if isinstance(read.value, str):
        return name_of(read.value, words)
    # Ungrouped, since an English 1,000 would be read back as a decimal comma.
    return locale.number(read.value, words.lang).replace(",", "," if words.lang == "pl" else "")


def _names(record: object, words: Catalogue) -> list[str]:
    names = []
    for field in NAMING_FIELDS.split():
        value = getattr(record, field, None)
        for each in value if isinstance(value, tuple) else (value,):
            if isinstance(each, str) and each:
                names.append(each if field in ("name", "group") else shortened(name_of(each, words), 80))
    return names


def name_of(key: str, words: Catalogue) -> str:
    return words.say(f"report.field.{key}") if words.has(f"report.field.{key}") else words.name(key)
