"""What all rules on an application share: two amounts held against each other, and the cells that are lacking."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from extract.collecting import gathered
from extract.records.base import Source
from extract.records.tariff import Tariff
from rules.application.amounts import Lack, Reckoning, in_ranges, rounded, unit_slips
from rules.application.figures import Figures
from rules.law import Law
from rules.registry import Rule, rule
from rules.steps import Step
from rules.verdicts import Breach, NotApplicable, Provision, Satisfied, Severity, Undetermined, Value, Verdict

Said = Verdict | Lack
Check = Callable[[Figures, Law], Iterable[Said]]
MOST_PLACES_NAMED = 12


@dataclass(frozen=True)
class Weighing:
    found: Reckoning
    due: Reckoning
    unit: str = "zł"
    places: int = 2
    source: Source | None = None
    """Where in the tariff it belongs; by default at its first rate."""

    @cached_property
    def lacks(self) -> tuple[Lack, ...]:
        if lacks := (*self.found.lacks, *self.due.lacks):
            return tuple(lack for lack in lacks if lack.cause == "not_set") or lacks
        return () if self.unit == "%" else unit_slips(self.found, self.due)

    @property
    def difference(self) -> Decimal:
        return self.found.value - self.due.value

    @property
    def tolerance(self) -> Decimal:
        return self.found.slack + self.due.slack

    @property
    def is_over(self) -> bool:
        return not self.lacks and self.difference > self.tolerance

    @property
    def is_under(self) -> bool:
        return not self.lacks and -self.difference > self.tolerance

    def verdicts(self, basis: Sequence[Provision], over: str = "", under: str = "", **about: Any) -> Iterator[Said]:
        """What is lacking; or else a breach, under the key for the side that it is out on; or else a pass."""
        if self.lacks:
            yield from self.lacks
        elif key := over if self.is_over else under if self.is_under else "":
            yield self.breach(key, basis, **about)
        else:
            yield Satisfied(self._sources[:1] if self.source else self._sources, basis)

    def breach(
        self,
        key: str,
        basis: Sequence[Provision],
        subject: str = "",
        severity: Severity | None = None,
        **values: Value,
    ) -> Breach:
        source = next(iter(self._sources), None)
        gap = (self.found - self.due).named("sum_difference", "", self.unit, self.places)
        tolerance = Step(label="sum_tolerance", value=rounded(self.tolerance, self.places), unit=self.unit)
        return Breach(
            key,
            source,
            rounded(self.found.value, self.places),
            rounded(self.due.value, self.places),
            self.unit,
            basis,
            {"difference": abs(gap.steps[-1].value), "tolerance": tolerance.value, **values},
            # A doubtful rate anywhere in the sum lowers the finding.
            also=[each for each in self._sources if each != source and not each.certain],
            subject=subject,
            severity=severity,
            steps=(*gap.steps, tolerance) if tolerance.value else gap.steps,
            cells=in_ranges((*self.due.all_cells, *self.found.all_cells)),
        )

    @property
    def _sources(self) -> tuple[Source, ...]:
        return (*filter(None, [self.source]), *self.found.sources, *self.due.sources)


def application_rule(name: str, severity: Severity, *parameters: str) -> Callable[[Check], Rule]:
    """Makes a rule of a check. All that the check lacks is told at once, so that one visit can fill it in."""

    def declare(check: Check) -> Rule:
        def judge(tariff: Tariff, law: Law, figures: Figures) -> Iterator[Verdict]:
            said = [figures.refusal] if figures.refusal else list(check(figures, law))
            verdicts = [each for each in said if not isinstance(each, Lack)]
            lacks = [each for each in said if isinstance(each, Lack)]
            yield from verdicts
            if faults := [lack for lack in lacks if lack.cause != "not_set"]:
                yield Undetermined("application_lacks", lacks_listed(faults))
                if any(lack.cause == "scale" for lack in faults):
                    yield Undetermined("application_scale", incomplete=True)
            elif not verdicts:
                yield NotApplicable("application_limit_not_set" if lacks else "application_nothing_to_check")

        return rule(name, severity, law=parameters, reads="application")(judge)

    return declare


def lacks_listed(lacks: Iterable[Lack]) -> dict[str, Value]:
    causes = gathered(lacks)
    named = {cause: in_ranges(places) for cause, places in causes.items()}
    return {
        "lacks": [
            {"cause": f"lack_{cause}", "places": places[:MOST_PLACES_NAMED], "more": len(places[MOST_PLACES_NAMED:])}
            for cause, places in named.items()
        ]
    }


def cited(law: Law, *parameters: str) -> list[Provision]:
    return [entry.provision for name in parameters if (entry := law.get(name))]


def exact(amount: Reckoning) -> Reckoning:
    """For a limit that holds for the rates as they are printed."""
    return replace(amount, slack=Decimal(0))
