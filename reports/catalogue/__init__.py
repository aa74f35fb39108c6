"""Every sentence that a user reads, in Polish and English side by side.

A key's first part names a folder here, whose files are merged: `errors.empty_file`. Rules have a file each, so that a
check loads only those it needs: `rules.group-gap.says.gap`. An entry is a table with `pl` and `en`, each a Jinja
template with the filters of `Catalogue.filters`. The result is plain text, which a page must still escape.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import tomli
from jinja2 import Environment, StrictUndefined, Template

from reports import locale
from reports.locale import Lang

FOLDER = Path(__file__).parent
_PLAIN_BLANK = re.compile(r"\{\{ (\w+)(?:\|(number|amount|unit|date|series|name)(?:\(([a-z_]+)\))?)? \}\}")


@cache
def _load(folder: str, stem: str = "") -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for path in [FOLDER / folder / f"{stem}.toml"] if stem else sorted((FOLDER / folder).glob("*.toml")):
        if path.is_file():
            merged |= tomli.loads(path.read_text(encoding="utf-8"))
    return merged


@cache
def _title(rule: str) -> Any:
    """Every report names every rule, so a title that fills the first line of its file is read alone."""
    path = FOLDER / "rules" / f"{rule}.toml"
    first = path.read_text(encoding="utf-8").partition("\n")[0] if path.is_file() else ""
    return tomli.loads(first)["title"] if first.startswith("title = {") else None


def entry(key: str) -> Any:
    """What stands under a dotted key, or None."""
    folder, *path = key.split(".")
    if folder == "rules" and path[1:] == ["title"] and (title := _title(path[0])):
        return title
    node: Any = _load(folder, path.pop(0)) if folder == "rules" else _load(folder)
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
        }
        self._environment = Environment(undefined=StrictUndefined)
        self._environment.filters.update(self.filters)
        self._templates: dict[str, Template] = {}

    def has(self, key: str) -> bool:
        found = entry(key)
        return isinstance(found, dict) and self.lang in found

    def say(self, key: str, /, **values: object) -> str:
        if not self.has(key):
            raise KeyError(f"the catalogue has no entry {key}")
        text: str = entry(key)[self.lang]
        # A Polish date ends in "r.", which also ends a sentence.
        return self._filled(text, values).replace(f"{locale.NO_BREAK}r..", f"{locale.NO_BREAK}r.")

    def _filled(self, text: str, values: dict[str, object]) -> str:
        """Compiling a template takes a millisecond, and most sentences have only plain blanks."""
        if "{" not in _PLAIN_BLANK.sub("", text):
            return _PLAIN_BLANK.sub(lambda blank: self._blank(values, *blank.groups()), text)
        if text not in self._templates:
            self._templates[text] = self._environment.from_string(text)
        return self._templates[text].render(values)

    def _blank(self, values: dict[str, object], name: str, filter_name: str | None, argument: str | None) -> str:
        arguments = [values[name], *([values[argument]] if argument else [])]
        return self.filters[filter_name](*arguments) if filter_name else str(values[name])

    def name(self, key: object) -> str:
        """The name of a kind, an act or a state; anything else is returned as it is."""
        return self.say(f"names.{key}") if self.has(f"names.{key}") else str(key)

    def value(self, value: object, unit: str = "") -> str:
        """A finding's found or expected value, whether an amount, a name or text. Clause 10.3 is not a number."""
        if value is None:
            return "—"
        is_text = (isinstance(value, str) and not unit) or locale.as_decimal(value) is None
        return self.name(value) if is_text else locale.amount(value, unit, self.lang)


@cache
def catalogue(lang: Lang) -> Catalogue:
    return Catalogue(lang)
