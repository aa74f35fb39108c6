"""Declaring rules and finding them."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.law import Law
from rules.verdicts import Severity, Verdict

Judge = Callable[[Tariff, Law], Iterable[Verdict]]
RULE_PACKAGES = ("rules.statutory", "rules.consistency")


@dataclass(frozen=True)
class Rule:
    """A rule that yields nothing has passed, so it must yield `Undetermined` when it found nothing to judge."""

    name: str
    judge: Judge
    severity: Severity
    topic: str
    law: tuple[str, ...] = ()
    """The law's parameters that it applies. It is not applicable on a date when none of them is in force."""
    activities: tuple[Activity, ...] = ()
    """It is not applicable to a tariff that covers none of these; empty means every tariff."""
    needs_whole: bool = False
    """It judges what is absent: not applicable to an extract or amendment, undetermined if a page is unread."""


def rule(
    name: str,
    severity: Severity,
    *,
    law: Iterable[str] = (),
    activities: Iterable[Activity] = (),
    needs_whole: bool = False,
) -> Callable[[Judge], Rule]:
    """Make a rule of a generator. Its topic is the name of its module."""

    def declare(judge: Judge) -> Rule:
        topic = judge.__module__.rpartition(".")[2].replace("_", "-")
        return Rule(name, judge, severity, topic, tuple(law), tuple(activities), needs_whole)

    return declare


@cache
def built_in_rules() -> tuple[Rule, ...]:
    found: dict[str, Rule] = {}
    for package in RULE_PACKAGES:
        for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
            members = vars(importlib.import_module(module.name)).values()
            found |= {member.name: member for member in members if isinstance(member, Rule)}
    return tuple(found.values())
