"""Conformance cases: small documents, each with the result that one rule must give. See docs/adding-a-rule.md."""

import datetime
import re
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.pipeline import tariff_from_text
from fixtures.lone_clauses import cover
from support.applications import application_for

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "conformance" / "cases"
BASE_FOLDERS = (ROOT / "tests" / "conformance" / "bases", ROOT / "fixtures" / "tariffs", ROOT / "fixtures" / "worked")
DEFAULT_DATE = datetime.date(2026, 5, 12)

tariff_of = cache(tariff_from_text)


class Case(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    rule: str
    name: str
    base: str | None = None
    edits: tuple[tuple[str, str], ...] = ()
    text: str = ""
    activity: str = "both"
    as_of: datetime.date | None = None
    opened: datetime.date | None = None
    outcome: Literal["passed", "failed", "not_applicable", "undetermined"]
    count: int = 1
    severity: str | None = None
    key: str | None = None
    clause: str | None = None
    found: str | None = None
    expected: str | None = None
    earlier_law: bool | None = None
    figures: dict[str, float | str] | None = None
    """Gives the case an application: the worked example with these cells changed."""

    def document(self):
        text = base_text(self.base) if self.base else cover(self.activity)
        text = f"{text}\n\n{self.text}"
        for old, new in self.edits:
            assert old in text, f"nothing to replace: {old!r}"
            text = text.replace(old, new)
        return text

    def check(self):
        as_of = self.as_of or (None if self.base else DEFAULT_DATE)
        settings = Settings(as_of=as_of, opened=self.opened or as_of, select=(self.rule,))
        tariff = tariff_of(self.document())
        if self.figures is not None:
            settings = replace(settings, application=application_for(tariff, self.figures, settings))
        return check_tariff(tariff, settings)

    def fits(self, finding):
        """Only what the case states is compared. An empty string stands for no value."""
        stated = self.model_dump(include={"severity", "key", "clause", "found", "expected"}, exclude_none=True)
        same = all(as_text(getattr(finding, field)) == value for field, value in stated.items())
        return same and self.earlier_law in (None, finding.earlier_law is not None)


def as_text(value):
    return "" if value is None else str(value)


@cache
def base_text(base):
    """`distribution: 2, 3` is that tariff's cover with only those chapters."""
    name, _, chapters = base.partition(": ")
    path = next(path for folder in BASE_FOLDERS if (path := folder / f"{name}.md").exists())
    text = path.read_text(encoding="utf-8")
    if not chapters:
        return text
    front, *parts = re.split(r"(?m)^(?=## \d+\. )", text)
    return front.partition("## Spis treści")[0] + "".join(parts[int(number) - 1] for number in chapters.split(","))


@cache
def cases_of(rule):
    """Keys above the first case are the defaults of all of them."""
    path = CASES / f"{rule}.toml"
    defaults = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    tables = defaults.pop("case", [])
    return tuple(Case(rule=rule, **defaults | table) for table in tables)
