"""From what a caller or a command line gives to checked settings."""

import datetime
import os
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from compliance.checking.selection import all_rules, is_selected, refuse_unknown
from compliance.results import Report, Waiver
from compliance.settings import Settings
from compliance.stored.baseline import load_baseline
from compliance.stored.waivers import load_waivers
from extract.errors import UsageError
from reports.listings.rulebook import rule_topics
from rules.law import law_for

PathLike = str | os.PathLike[str]
DateLike = datetime.date | str


def settings_of(
    *,
    as_of: DateLike | None = None,
    opened: DateLike | None = None,
    law: PathLike | Iterable[PathLike] | None = None,
    select: str | Iterable[str] | None = None,
    ignore: str | Iterable[str] | None = None,
    waivers: PathLike | Iterable[Waiver] | None = None,
    baseline: PathLike | Report | None = None,
    password: str | None = None,
    cache: bool = True,
    jobs: int | None = None,
) -> Settings:
    """Whatever is wrong with these is refused here, before any document is read."""
    settings = Settings(
        as_of=as_date(as_of, "--as-of"),
        opened=as_date(opened, "--opened"),
        overlays=as_paths(law or ()),
        select=_patterns(select),
        ignore=_patterns(ignore),
        waivers=load_waivers(Path(waivers)) if isinstance(waivers, str | os.PathLike) else tuple(waivers or ()),
        baseline=load_baseline(Path(baseline)) if isinstance(baseline, str | os.PathLike) else baseline,
        password=password,
        cache=cache,
        jobs=jobs,
    )
    if settings.as_of and settings.opened and settings.opened > settings.as_of:
        raise UsageError("opened_after_decision", as_of=settings.as_of, opened=settings.opened)
    if settings.overlays:
        law_for(datetime.date.today(), None, settings.overlays)
    if settings.select or settings.ignore:
        refuse_unknown((*settings.select, *settings.ignore), rule_topics())
    if settings.waivers:
        return replace(settings, cross_rules=frozenset(rule_topics()) - {rule.name for rule in all_rules()})
    return settings


def as_paths(paths: PathLike | Iterable[PathLike]) -> tuple[Path, ...]:
    return (Path(paths),) if isinstance(paths, str | os.PathLike) else tuple(map(Path, paths))


def as_date(value: DateLike | None, name: str) -> datetime.date | None:
    if isinstance(value, datetime.datetime):
        return value.date()
    if not isinstance(value, str):
        return value
    for form in ("%Y-%m-%d", "%d.%m.%Y", "%d-%m-%Y"):
        with suppress(ValueError):
            day = datetime.datetime.strptime(value.strip(), form).date()
            if 1900 < day.year < 2200:
                return day
    raise UsageError("bad_date", value=value, name=name)


def one_of(value: str | None, choices: Collection[str], name: str) -> None:
    if value is not None and value not in choices:
        raise UsageError("bad_choice", name=name, choices=", ".join(choices))


def refuse_idle_check(settings: Settings) -> None:
    """A check that runs no rule would pass anything."""
    narrowed = settings.select or settings.ignore
    if narrowed and not any(is_selected(rule.name, rule.topic, settings) for rule in all_rules()):
        raise UsageError("no_rule_selected")


def _patterns(given: str | Iterable[str] | None) -> tuple[str, ...]:
    texts = [given] if isinstance(given, str) else given or ()
    return tuple(pattern for text in texts for pattern in text.replace(",", " ").split())
