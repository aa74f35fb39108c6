"""Findings that a person has accepted, each with a reason."""

import datetime
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from compliance.remarks import remark
from compliance.results import DocumentResult, Finding, Waiver
from compliance.spelling import typed_date
from compliance.stored.files import read_marked_text, read_toml, refuse_unknown_keys, write_atomically
from compliance.stored.scopes import has_path, is_for, starting_in
from extract.errors import UsageError

VERSION = 1
TEXTS = ("id", "reason", "rule", "file")
MOST_NAMED = 3
"""Of the waivers for other files: many operators may have the same fault in the same clause."""


def load_waivers(path: Path) -> tuple[Waiver, ...]:
    content = read_toml(path, VERSION)
    refuse_unknown_keys(content, ["waiver"], path)
    tables = content.get("waiver", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise UsageError("waivers_not_tables", path=path)
    return tuple(_waiver(table, number, path) for number, table in enumerate(tables, 1))


def save_waivers(path: Path, waivers: Iterable[Waiver]) -> None:
    """Make the file hold these waivers. Comments in it stay, except those within a waiver that goes."""
    import tomlkit

    wanted = list(dict.fromkeys(_waiver(each.model_dump(), number, path) for number, each in enumerate(waivers, 1)))
    present = load_waivers(path) if path.exists() else ()
    document = tomlkit.parse(read_marked_text(path) if path.exists() else f"version = {VERSION}\n")
    for place in reversed(range(len(present))):
        if present[place] not in wanted:
            del document["waiver"][place]
    for waiver in wanted:
        if waiver not in present:
            document.setdefault("waiver", tomlkit.aot()).append(waiver.model_dump(exclude_defaults=True))
    write_atomically(path, tomlkit.dumps(document).encode())


def with_waivers(result: DocumentResult, waivers: Sequence[Waiver], not_run: Iterable[str] = ()) -> DocumentResult:
    """Mark the waived findings. A waiver without one is stale, unless its rule did not run or could not tell."""
    read_from = result.tariff.file if result.tariff else ""
    mine = [waiver for waiver in waivers if is_for(waiver, result.file, read_from)]
    findings = _marked(result.findings, mine)
    raised = {name for each in findings for name in each.ids}
    counted = {name for each in findings if each.waived is None for name in each.ids}
    silent = {*not_run, *(outcome.rule for outcome in result.outcomes if outcome.status == "undetermined")}
    stale = tuple(waiver for waiver in mine if waiver.id not in raised and _rule_of(waiver) not in silent)
    expired = tuple(waiver for waiver in mine if waiver.id in counted)
    notices = [remark("waiver_expired", id=each.id, reason=each.reason, expires=each.expires) for each in expired]
    elsewhere = [waiver for waiver in waivers if waiver.id in counted and waiver not in mine]
    notices += [remark("waiver_for_another_file", id=each.id, file=each.file) for each in elsewhere[:MOST_NAMED]]
    changes = {"findings": findings, "stale_waivers": stale, "expired_waivers": expired}
    return result.model_copy(update=changes | {"notices": (*notices, *result.notices)})


def waived(findings: Iterable[Finding], waivers: Sequence[Waiver]) -> tuple[Finding, ...]:
    """Mark findings across tariffs. Only a path narrows a waiver here, to those that name the file."""
    return tuple(
        marked
        for finding in findings
        for marked in _marked([finding], [each for each in waivers if _concerns(each, finding)])
    )


def _concerns(waiver: Waiver, finding: Finding) -> bool:
    if waiver.id not in finding.ids:
        return False
    return not has_path(waiver) or any(is_for(waiver, file) for file in finding.files)


def _marked(findings: Iterable[Finding], waivers: Iterable[Waiver]) -> tuple[Finding, ...]:
    today = datetime.date.today()
    reasons = {waiver.id: waiver.reason for waiver in waivers if (waiver.expires or today) >= today}
    given = ((each, next((reasons[name] for name in each.ids if name in reasons), None)) for each in findings)
    return tuple(each.model_copy(update={"waived": reason}) if reason is not None else each for each, reason in given)


def _waiver(table: dict[str, object], number: int, path: Path) -> Waiver:
    refuse_unknown_keys(table, [*TEXTS, "expires"], path)
    fields: dict[str, object] = {"expires": _day(table.get("expires"), number, path)}
    for name in TEXTS:
        value = table.get(name, "")
        if not isinstance(value, str) or (Waiver.model_fields[name].is_required() and not value.strip()):
            raise UsageError("waiver_incomplete", path=path, number=number, name=name)
        fields[name] = unicodedata.normalize("NFC", value.strip().replace("\N{NO-BREAK SPACE}", " "))
    return starting_in(Waiver.model_validate(fields), path.parent)


def _day(value: object, number: int, path: Path) -> datetime.date | None:
    if value is None or isinstance(value, datetime.date):
        return value.date() if isinstance(value, datetime.datetime) else value
    if day := typed_date(str(value)):
        return day
    raise UsageError("waiver_bad_date", path=path, number=number, value=value)


def _rule_of(waiver: Waiver) -> str:
    return waiver.id.rpartition("-")[0]
