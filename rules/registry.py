"""Declaring rules and finding them."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TYPE_CHECKING, Literal

from extract.records.identity import Activity
from rules.verdicts import Breach, Severity, Verdict

if TYPE_CHECKING:
    from extract.records.tariff import Tariff
    from rules.edits import Edit
    from rules.law import Law

Judge = Callable[..., Iterable[Verdict]]
Fixer = Callable[[Breach, "Tariff", "Law"], Iterable["Edit"]]
Reads = Literal["tariff", "application", "peers"]
"""What a rule is given: the `Tariff` and the `Law`; those and the figures of an application; or the `Market`."""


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
    reads: Reads = "tariff"
    fixers: list[Fixer] = field(default_factory=list, compare=False, repr=False)
    """The ways to correct a breach, in the order in which they are tried."""

    def given(self, figures: object) -> "Rule":
        """With an application's figures filled in, it runs like any rule on one tariff."""
        return replace(self, judge=lambda tariff, law: self.judge(tariff, law, figures))


def rule(
    name: str,
    severity: Severity,
    *,
    law: Iterable[str] = (),
    activities: Iterable[Activity] = (),
    needs_whole: bool = False,
    reads: Reads = "tariff",
) -> Callable[[Judge], Rule]:
    """Make a rule of a generator. Its topic is the name of its module, or what it reads besides a tariff."""

    def declare(judge: Judge) -> Rule:
        topic = judge.__module__.rpartition(".")[2].replace("_", "-") if reads == "tariff" else reads
        return Rule(name, judge, severity, topic, tuple(law), tuple(activities), needs_whole, reads)

    return declare


def fixes(*rules: Rule) -> Callable[[Fixer], Fixer]:
    """Give these rules a generator that yields the edits which correct a breach, or nothing if it cannot tell."""

    def declare(fixer: Fixer) -> Fixer:
        for each in rules:
            each.fixers.append(fixer)
        return fixer

    return declare


@cache
def built_in_rules() -> tuple[Rule, ...]:
    found: dict[str, Rule] = {}
    for module in pkgutil.walk_packages(importlib.import_module("rules").__path__, "rules."):
        members = vars(importlib.import_module(module.name)).values()
        found |= {member.name: member for member in members if isinstance(member, Rule)}
    return tuple(found.values())
