"""Finding an entry of the catalogue, and filling its blanks."""

import re
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tomli

from reports import locale
from reports.locale import Lang

if TYPE_CHECKING:
    from jinja2 import Environment, Template

FOLDER = Path(__file__).parent
_ARGUMENTS = r"[a-z_]+|'[^',\\]*'(?:, '[^',\\]*')*"
_FILTER = re.compile(rf"\|(number|amount|unit|date|series|name|cited|plural|map(?=\('name'\)))(?:\(({_ARGUMENTS})\))?")
_PLAIN_BLANK = re.compile(r"\{\{ (\w+)((?:" + _FILTER.pattern + r")*) \}\}")
_SECOND_STOP = re.compile(rf"(?:(?<={locale.NO_BREAK}r\.)|(?<=\.[A-Za-z]\.)|(?<=\. [a-z]\.))\.(?!\.)")
"""The stop of "r.", "S.A." or "o.o." also ends a sentence."""


@cache
def _load(folder: str, stem: str = "") -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for path in [FOLDER / folder / f"{stem}.toml"] if stem else sorted((FOLDER / folder).glob("*.toml")):
        if path.is_file():
            merged |= tomli.loads(path.read_text(encoding="utf-8"))
    return merged


@cache
def _rule(name: str) -> dict[str, Any]:
    """What a rule does not word itself is that of the rule that it is `like`. Its `remedy` serves every message."""
    own = _load("rules", name)
    model = _load("rules", own["like"]) if "like" in own else {}
    usual = {"remedy": remedy} if (remedy := own.get("remedy") or model.get("remedy")) else {}
    says = {key: usual | said for key, said in (model.get("says", {}) | own.get("says", {})).items()}
    return own | {"says": says} if says else own


@cache
def _title(rule: str) -> Any:
    """Every report names every rule, so a title that fills the first line of its file is read alone."""
    try:
        first = (FOLDER / f"rules/{rule}.toml").read_bytes().partition(b"\n")[0].decode().rstrip()
    except OSError:
        return None
    return tomli.loads(first)["title"] if first.startswith("title = {") else None


def entry(key: str) -> Any:
    """What stands under a dotted key, or None."""
    folder, *path = key.split(".")
    if folder == "rules" and path[1:] == ["title"] and (title := _title(path[0])):
        return title
    node: Any = _rule(path.pop(0)) if folder == "rules" else _load(folder)
    for part in path:
        node = node.get(part) if isinstance(node, dict) else None
    return node


class Catalogue:
    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        self.filters: dict[str, Callable[..., str]] = {
            "number": lambda value, places=None: locale.number(value, lang, places),
            "amount": lambda value, unit="zł": locale.amount(value, unit, lang),
            "unit": lambda name: locale.unit(name, lang),
            "date": lambda value: locale.date(value, lang),
            "series": lambda items: locale.series(items, lang),
            "plural": lambda count, *forms: locale.plural(count, forms, lang),
            "name": self.name,
            "cited": lambda clause: "" if clause == "—" else f" ({self.clause(clause)})",
        }
        self._templates: dict[str, Template] = {}

    @cached_property
    def _environment(self) -> "Environment":
        from jinja2 import Environment, StrictUndefined

        environment = Environment(undefined=StrictUndefined, optimized=False)
        environment.filters.update(self.filters)
        return environment

    def has(self, key: str) -> bool:
        found = entry(key)
        return isinstance(found, dict) and self.lang in found

    def say(self, key: str, /, **values: object) -> str:
        if not self.has(key):
            raise KeyError(f"the catalogue has no entry {key}")
        text: str = entry(key)[self.lang]
        return _SECOND_STOP.sub("", self._filled(text, values))

    def _filled(self, text: str, values: dict[str, object]) -> str:
        """Loading Jinja takes a twentieth of a whole check, and most sentences have only plain blanks."""
        if "{" not in _PLAIN_BLANK.sub("", text):
            return _PLAIN_BLANK.sub(lambda blank: self._blank(values, blank[1], blank[2]), text)
        if text not in self._templates:
            self._templates[text] = self._environment.from_string(text)
        return self._templates[text].render(values)

    def _blank(self, values: dict[str, object], name: str, filters: str) -> str:
        value: Any = values[name]
        for step, listed in _FILTER.findall(filters):
            arguments = [each[1:-1] if each[0] == "'" else values[each] for each in listed.split(", ") if each]
            value = list(map(self.name, value)) if step == "map" else self.filters[step](value, *arguments)
        return str(value)

    def name(self, key: object) -> str:
        """The name of a kind, an act or a state; anything else is returned as it is."""
        return self.say(f"names.{key}") if self.has(f"names.{key}") else str(key)

    def clause(self, number: str) -> str:
        """As a tariff is cited: pkt 4.2, but § 4."""
        return number if number.startswith("§") else self.say("report.at_clause", clause=number)

    def value(self, value: object, unit: str = "") -> str:
        """A finding's found or expected value, whether an amount, a name or text. Clause 10.3 is not a number."""
        if value is None:
            return "—"
        is_text = (isinstance(value, str) and not unit) or locale.as_decimal(value) is None
        return self.name(value) if is_text else locale.amount(value, unit, self.lang)


@cache
def catalogue(lang: Lang) -> Catalogue:
    return Catalogue(lang)
