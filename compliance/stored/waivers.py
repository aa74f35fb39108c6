"""Findings that a person has accepted, each with a reason."""

import unicodedata
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from compliance.results import DocumentResult, Finding, Waiver
from compliance.stored.files import read_marked_text, read_toml, refuse_unknown_keys, write_atomically
from extract.errors import UsageError

VERSION = 1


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
    mine = [waiver for waiver in waivers if _is_for(waiver, result.file)]
    raised = {finding.id for finding in result.findings}
    silent = {*not_run, *(outcome.rule for outcome in result.outcomes if outcome.status == "undetermined")}
    stale = tuple(waiver for waiver in mine if waiver.id not in raised and _rule_of(waiver) not in silent)
    return result.model_copy(update={"findings": waived(result.findings, mine), "stale_waivers": stale})


def waived(findings: Iterable[Finding], waivers: Iterable[Waiver]) -> tuple[Finding, ...]:
    reasons = {waiver.id: waiver.reason for waiver in waivers}
    return tuple(
        each.model_copy(update={"waived": reasons[each.id]}) if each.id in reasons else each for each in findings
    )


def _waiver(table: dict[str, object], number: int, path: Path) -> Waiver:
    refuse_unknown_keys(table, Waiver.model_fields, path)
    fields = {}
    for name, field in Waiver.model_fields.items():
        value = table.get(name, "")
        if not isinstance(value, str) or (field.is_required() and not value.strip()):
            raise UsageError("waiver_incomplete", path=path, number=number, name=name)
        fields[name] = unicodedata.normalize("NFC", value.strip().replace("\N{NO-BREAK SPACE}", " "))
    return Waiver(**fields)


def _rule_of(waiver: Waiver) -> str:
    return waiver.id.rpartition("-")[0]


def _is_for(waiver: Waiver, file: str) -> bool:
    name, pattern = unicodedata.normalize("NFC", file).casefold(), waiver.file.casefold()
    return not pattern or name == pattern or fnmatchcase(name, pattern)
