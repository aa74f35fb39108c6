"""Which rules there are, and which of them are to run."""

from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase
from functools import cache

from compliance.settings import Settings
from compliance.spelling import nearest
from extract.errors import UsageError
from rules.registry import Reads, Rule, built_in_rules

ENTRY_POINT_GROUP = "taryfa.rules"


@cache
def registry() -> Mapping[str, Rule]:
    """Every rule by its name: the built-in ones, then those that other installed packages add."""
    from importlib.metadata import entry_points

    rules = {rule.name: rule for rule in built_in_rules()}
    for point in sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda point: point.name):
        try:
            rule = point.load()
        except Exception as error:
            raise UsageError("plugin_broken", plugin=point.value, detail=repr(error)) from error
        if not isinstance(rule, Rule):
            raise UsageError("plugin_not_a_rule", plugin=point.value)
        if rule.name in rules:
            raise UsageError("plugin_name_taken", plugin=point.value, name=rule.name)
        rules[rule.name] = rule
    return rules


def all_rules(reads: Reads = "tariff") -> tuple[Rule, ...]:
    return tuple(rule for rule in registry().values() if rule.reads == reads)


def rule_topics() -> dict[str, str]:
    return {name: rule.topic for name, rule in registry().items()}


def is_selected(name: str, topic: str, settings: Settings) -> bool:
    chosen = not settings.select or _matches(name, topic, settings.select)
    return chosen and not _matches(name, topic, settings.ignore)


def refuse_unknown(patterns: Iterable[str], topics: Mapping[str, str]) -> None:
    """A misspelt name would silently switch rules off. `topics` gives each known rule's topic."""
    for pattern in patterns:
        if not any(_matches(name, topic, [pattern]) for name, topic in topics.items()):
            raise UsageError("unknown_rule", name=pattern, nearest=nearest(pattern, {*topics, *topics.values()}))


def _matches(name: str, topic: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(name, pattern) or pattern == topic for pattern in patterns)
