"""From the options that were given to checked settings."""

import datetime
import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from compliance.checking.selection import all_rules, is_selected, refuse_unknown, rule_topics
from compliance.intake.tariffs import tariff_of
from compliance.settings import Settings
from extract.errors import InputError, UsageError
from extract.records.tariff import Tariff
from rules.law import law_for
from taryfa.options.declaring import Option, options_in
from taryfa.options.shared import CheckOptions
from taryfa.options.values import PathLike


def settings_of(options: Mapping[str, object]) -> Settings:
    """Whatever is wrong with them is refused here, before any document is read. Other options are passed over."""
    given = [each for each in options_in(CheckOptions) if options.get(each.name) is not None]
    fields = {each.option.setting or each.name: _setting(each.option, options[each.name]) for each in given}
    previous = fields.pop("previous", None)
    settings = Settings(**fields)
    if settings.as_of and settings.opened and settings.opened > settings.as_of:
        raise UsageError("opened_after_decision", as_of=settings.as_of, opened=settings.opened)
    if settings.fail_on_new and not settings.baseline:
        raise UsageError("baseline_needed")
    if settings.overlays:
        law_for(datetime.date.today(), None, settings.overlays)
    if settings.select or settings.ignore:
        refuse_unknown((*settings.select, *settings.ignore), rule_topics())
    if previous is not None:
        settings = replace(settings, previous=_previous(previous, settings))
    return settings


def refuse_idle_check(settings: Settings) -> None:
    """A check that runs no rule would pass anything."""
    narrowed = settings.select or settings.ignore
    rules = (*all_rules(), *(all_rules("application") if settings.application else ()))
    if narrowed and not any(is_selected(rule.name, rule.topic, settings) for rule in rules):
        raise UsageError("no_rule_selected")


def _setting(option: Option, value: Any) -> Any:
    if option.load and isinstance(value, str | os.PathLike):
        return resolve_name(option.load)(Path(value))
    return option.convert(value) if option.convert else value


def _previous(given: PathLike | Tariff, settings: Settings) -> Tariff:
    """Read with the password and the cache of the check itself."""
    try:
        return tariff_of(given, settings)
    except InputError as error:
        error.values["source"] = f"--previous {given}"
        raise
