"""The law as it stands for one case."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from rules.law.entries import Act, AverageWage, LawData, LawEntry, LawValue, WageSeries
from rules.law.loading import bundled
from rules.law.overlay import overlaid
from rules.verdicts import Provision

LONGEST_PROCEEDINGS = datetime.timedelta(days=550)


@dataclass(frozen=True)
class Law:
    as_of: datetime.date
    """The day of the decision."""
    opened: datetime.date | None
    """The day the proceedings opened. If unknown, they are taken to fall under the newest text."""
    data: LawData = field(repr=False, compare=False)

    def get(self, parameter: str) -> LawEntry | None:
        entries = reversed(self.data.parameters.get(parameter, ()))
        entry = next((entry for entry in entries if entry.in_force(self.as_of, self.opened or self.as_of)), None)
        return replace(entry, cited_on=self.as_of) if entry and entry.act.often_amended else entry

    def during(self, parameter: str, first: datetime.date, last: datetime.date) -> list[LawEntry]:
        """For what goes by the days of supply: the entries in force on any of these days, oldest first."""
        entries = self.data.parameters.get(parameter, ())
        overlapping = (entry for entry in entries if entry.since <= last and first <= (entry.until or first))
        return [replace(entry, cited_on=self.as_of) for entry in overlapping]

    def __getitem__(self, parameter: str) -> LawEntry:
        if entry := self.get(parameter):
            return entry
        raise KeyError(f"{parameter} is not in force on {self.as_of}")

    def family(self, name: str) -> dict[str, LawEntry]:
        """The parameters `name.x` that are in force, by x."""
        prefix = f"{name}."
        members = (parameter for parameter in self.data.parameters if parameter.startswith(prefix))
        return {member.removeprefix(prefix): entry for member in members if (entry := self.get(member))}

    def has(self, parameter: str) -> bool:
        """Whether this parameter, or any of the family of this name, is in force."""
        return bool(self.get(parameter) or self.family(parameter))

    def earlier(self, parameter: str, value: LawValue) -> Provision | None:
        """The latest provision that once gave the parameter this value, which it no longer has."""
        current = self.get(parameter)
        if current and current.value == value:
            return None
        entries = reversed(self.data.parameters.get(parameter, ()))
        past = (entry for entry in entries if entry.until and entry.until < self.as_of)
        last = next((entry for entry in past if entry.value == value), None)
        return last.provision.model_copy(update={"until": last.until}) if last else None

    def wage(self, series: WageSeries, year: int) -> AverageWage | None:
        return self.data.wages.get((series, year))

    @property
    def acts(self) -> Mapping[str, Act]:
        """Every known act, in force or not."""
        return self.data.acts

    @property
    def state(self) -> str | None:
        entry = self.get("legal_state")
        return str(entry.value) if entry else None

    @property
    def wage_year(self) -> int | None:
        return self.as_of.year - 1 if self.state else None

    @property
    def opened_matters(self) -> bool:
        return self.opened is None and Law(self.as_of, self.as_of - LONGEST_PROCEEDINGS, self.data).state != self.state

    @property
    def verified_until(self) -> datetime.date:
        return self.data.verified_until

    @property
    def data_version(self) -> str:
        return self.data.version


def law_for(as_of: datetime.date, opened: datetime.date | None = None, overlays: Sequence[Path] = ()) -> Law:
    data = bundled()
    for path in overlays:
        data = overlaid(data, Path(path))
    return Law(as_of, opened, data)


def history(parameter: str) -> list[LawEntry]:
    """Every value that a parameter, or the family of this name, has had, oldest first."""
    named = bundled().parameters.items()
    entries = [entry for name, entries in named if f"{name}.".startswith(f"{parameter}.") for entry in entries]
    return sorted(entries, key=lambda entry: entry.since)
